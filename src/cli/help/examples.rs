//! The examples that end each command's help. Most run as they stand in the folder of `mailid sample`.

use clap::Command;

/// The command, what the example does, and what to type after `mailid`.
#[rustfmt::skip]
pub(super) const EXAMPLES: &[(&str, &str, &str)] = &[
    ("ui", "Open the page", "ui"),
    ("ui", "Open it in Dutch", "ui --lang nl"),

    ("sample", "Put files to try in a new folder", "sample try"),

    ("check", "Check a customer's list", "check list.csv"),
    ("check", "Get the list back with its faulty cells coloured", "check list.csv --findings faults.xlsx"),
    ("check", "Read what bpost answered", "check request.xml response.xml"),

    ("optiaddress", "Write the address check to upload", "optiaddress list.csv -o bpost/"),
    ("optiaddress", "Apply bpost's answer to it", "optiaddress list.csv answer.xml -o corrected.xlsx"),

    ("number", "Number a list, to upload on bpost's website", "number list.csv -o numbered.xlsx"),
    ("number", "Number a PDF of letters by the addresses on them", "number invoices.pdf -o invoices.xlsx"),
    ("number", "Write a request for `mailid upload`; give your own date", "number list.csv -o bpost/ --mailing-ref SPRING --date 2027-01-15"),

    ("print", "Print envelopes", "print request.xml response.xml -o envelopes.pdf --manifest run.csv"),
    ("print", "Print a numbered list on sheets of labels", "print numbered.xlsx -o labels.pdf --template a4-labels-14"),
    ("print", "Put the barcodes on the customer's letters", "print invoices.xlsx --letters invoices.pdf -o letters.pdf"),

    ("verify", "Measure each envelope, and see that none is missing", "verify envelopes.pdf --envelope --against run.csv"),
    ("verify", "See that each letter is whole", "verify letters.pdf --against invoices.xlsx --letters invoices.pdf"),
    ("verify", "Measure a scan of a printed piece, with a report to file", "verify scan.png --envelope --report report.html"),

    ("send", "Send labels; give your own printer's address", "send labels.zpl 192.0.2.10"),
    ("send", "Go on from label 438", "send labels.zpl 192.0.2.10 --from 438"),

    ("watch", "Print whatever arrives in the folder inbox, until Ctrl-C", "watch inbox -o printed"),
    ("watch", "Print what is there on labels, and stop", "watch inbox -o printed --template a4-labels-14 --once"),

    ("upload", "Upload a request, with the login under [transfer] in the settings", "upload bpost/MID_0200_12345678_SPRING2027_270104093000_0RQ.XML"),

    ("collect", "Fetch what is new into the folder bpost", "collect bpost --wait"),
    ("collect", "Also clear it from bpost's server", "collect bpost --wait --delete"),

    ("deposit", "Announce a mailing whose pieces weigh 18 g", "deposit request.xml -o deposit.xml --invoice-ref PO-881 --weight 18"),
    ("deposit", "Change that weight", "deposit deposit.xml -o bpost/ --action update --weight 22"),
    ("deposit", "Make it final", "deposit deposit.xml -o bpost/ --action validate"),

    ("mailing", "Withdraw the mailing SPRING", "mailing delete SPRING -o bpost/"),
    ("mailing delete", "Withdraw the mailing SPRING", "mailing delete SPRING -o bpost/"),
    ("mailing reuse", "Use the addresses of SPRING again, as SUMMER in the deposit JUNE", "mailing reuse SPRING --mailing-ref SUMMER --deposit-ref JUNE -o bpost/"),

    ("templates", "List what is built in", "templates"),
    ("templates", "Start your own template from the C5 envelope", "templates c5 -o my-envelope.toml"),

    ("calibrate", "Make a test page for sheets of labels", "calibrate -o test.pdf --template a4-labels-14"),
    ("calibrate", "Make a test label for a Zebra printer", "calibrate -o test.zpl --printer zebra-300"),

    ("ledger", "List the numbers in use", "ledger"),
    ("ledger", "Find the mailing of a piece that came back", "ledger JJBEA10123450000001"),

    ("explain", "Explain one of mailid's codes", "explain quiet-zone"),
    ("explain", "Explain one of bpost's, in French", "explain MID-3010 --lang fr"),

    ("barcode", "Make one barcode to place in a design", "barcode JJBEA10123450000001 -o barcode.svg"),

    ("completions", "Write the script for PowerShell", "completions powershell"),
    ("completions", "Write the script for bash", "completions bash"),

    ("man", "Write all pages into the folder man", "man -o man"),
];

/// `path` is the command's name, after that of any command above it.
pub(super) fn with_examples(command: Command, path: &str) -> Command {
    let header = *command.get_styles().get_header();

    let mut text = format!("{header}Examples:{header:#}");
    for (_, purpose, arguments) in EXAMPLES.iter().filter(|(of, ..)| *of == path) {
        text += &format!("\n  {purpose}:\n    mailid {arguments}");
    }
    command.after_help(text)
}
