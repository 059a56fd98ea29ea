//! Each job of the library, run as a program would.
//!
//! These run on the real clock, so their mailings are due in 2099.

use std::io::ErrorKind;
use std::ops::ControlFlow;
use std::sync::mpsc;
use std::time::Duration;

use mailid::{
    BarcodeJob, Delivery, DepositAction, DepositJob, Error, Input, Ledger, MailId, MailingAction,
    NumberJob, OptiAddressJob, Output, OutputFormat, PrintJob, Printer, RequestFile, RequestFormat,
    RequestMode, RunOrder, Selection, SendJob, TableOptions, Template, TransferJob, VerifyJob,
    WatchEvent, WatchJob,
};

use crate::fixtures::{self, attributes, shop_with};
use crate::peer::Peer;
use crate::support::Shop;

const LABELS: &str = "^XA^FD1^FS^XZ\n^XA^FD2^FS^XZ\n^XA^FD3^FS^XZ\n^XA^FD4^FS^XZ\n";

fn mailing() -> PrintJob {
    PrintJob::new(["reports/request.xml", "reports/response.xml"].map(fixtures::path))
}

fn request_file(shop: &Shop) -> RequestFile {
    RequestFile::new(shop.path("out.xml"))
        .customer_id(4242)
        .account_id(777)
}

#[track_caller]
fn assert_attributes(shop: &Shop, expected: &[(&str, &str)]) {
    for (name, value) in expected {
        let found = attributes(&shop.read("out.xml"), name);
        assert_eq!(found.first().map(String::as_str), Some(*value), "{name}");
    }
}

#[test]
fn a_print_job_reports_its_pieces_pages_and_files() {
    let shop = Shop::new();
    let (sender, progress) = mpsc::channel();

    let report = mailing()
        .template(Template::load("a4-labels-8").unwrap())
        .printer(Printer::load("laser-1200").unwrap())
        .start_slot(8)
        .progress(move |done, total| sender.send((done, total)).unwrap())
        .print(Output::file(shop.path("out")).format(OutputFormat::Pdf))
        .unwrap();

    assert!(report.is_ok());
    assert_eq!(
        (report.pieces(), report.pages(), report.skipped()),
        (3, 2, 0)
    );
    assert_eq!(report.files(), [shop.path("out")]);
    assert!(shop.read("out").starts_with(b"%PDF-"));
    assert_eq!(progress.try_iter().max(), Some((3, 3)));
    assert!(mailing().check().unwrap().explanation().contains("SPRING"));
}

#[test]
fn a_print_job_takes_a_selection_and_calibrates() {
    let shop = Shop::new();
    shop.write("scanned.txt", "JJBEA90123450000002\n");
    let count = |selection| {
        let job = mailing().pieces(selection);
        job.print(Output::file(shop.path("out.zpl")))
            .unwrap()
            .pieces()
    };

    assert_eq!(count("2-".parse().unwrap()), 2);
    assert_eq!(count(Selection::scanned(shop.path("scanned.txt"))), 1);

    PrintJob::default()
        .calibrate(Output::file(shop.path("ruler.zpl")))
        .unwrap();
    assert!(shop.text("ruler.zpl").contains("^XZ"));
}

#[test]
fn each_kind_of_failure_keeps_its_variant() {
    let shop = shop_with("reports");
    let output = || Output::file(shop.path("out.zpl"));
    let faulty = PrintJob::new([shop.path("faulty.xml")]);

    assert!(matches!(faulty.print(output()), Err(Error::Invalid(_))));
    assert!(matches!(Template::load("nonsense"), Err(Error::Usage(_))));
    assert!(matches!(
        PrintJob::new([shop.path("absent.xml")]).print(output()),
        Err(Error::Io { source, .. }) if source.kind() == ErrorKind::NotFound
    ));

    let report = faulty
        .skip_invalid(shop.path("rejects.csv"))
        .print(output())
        .unwrap();
    assert!(!report.is_ok());
    assert_eq!((report.pieces(), report.skipped()), (2, 1));
}

#[test]
fn a_number_job_writes_its_request_and_fills_the_ledger() {
    let shop = Shop::new();
    let ledger = Ledger::at(shop.path("ledger"));
    let list = Input::bytes(
        "list.csv",
        "name,street,zone,city\nAn Maes,Meir 1,2000,Antwerpen\n",
    );

    let written = NumberJob::new(list)
        .table(TableOptions::new().column("POSTAL_CODE", "zone"))
        .ledger(ledger.clone())
        .barcode_id(12345)
        .digits(9)
        .range(40..=49)
        .mailing_reference("SPRING")
        .delivery("2099-01-15")
        .deposit_reference("D1")
        .large(true)
        .prior(true)
        .write(
            request_file(&shop)
                .mode(RequestMode::Certification)
                .file_reference("SPRING2099"),
        )
        .unwrap();

    assert_eq!(written.path(), Some(shop.path("out.xml").as_path()));
    assert_eq!(written.pieces(), 1);
    assert!(!written.findings().has_errors());
    assert!(shop.text("out.xml").contains(">Large<"));
    assert_attributes(
        &shop,
        &[
            ("customerId", "4242"),
            ("accountId", "777"),
            ("mode", "C"),
            ("customerFileRef", "SPRING2099"),
            ("depositIdentifier", "D1"),
            ("priority", "P"),
            ("midNum", "1112345000000040"),
        ],
    );

    let number: MailId = "1112345000000040".parse().unwrap();
    let holdings = ledger.holdings().unwrap();
    assert_eq!(ledger.path(), shop.path("ledger"));
    assert_eq!(ledger.find(&number.barcode_text()).unwrap(), holdings);

    let holding = &holdings[0];
    assert_eq!((&*holding.mailing, &*holding.customer), ("SPRING", "4242"));
    assert_eq!(
        (holding.first, holding.last, holding.count),
        (number, number, 1)
    );
    assert_eq!(holding.held_until, "2099-02-14");
    assert!(holding.made_here && !holding.expired);
}

#[test]
fn an_address_check_carries_its_options() {
    let shop = Shop::new();

    OptiAddressJob::new([fixtures::path("reports/list.csv")])
        .mailing_reference("LOOK")
        .suggestions(3)
        .min_score(80)
        .write(request_file(&shop).mode(RequestMode::Test))
        .unwrap();

    assert_attributes(
        &shop,
        &[
            ("mode", "T"),
            ("mailingRef", "LOOK"),
            ("suggestionsCount", "3"),
            ("suggestionsMinScore", "80"),
        ],
    );
}

#[test]
fn a_deposit_carries_its_terms_under_each_action() {
    let shop = Shop::new();
    let deposit = DepositJob::new([fixtures::path("reports/request.xml")])
        .reference("D1")
        .date("2099-01-14")
        .model("Addressed mail", String::from("jdoe"))
        .bill_to(55)
        .depositor(66)
        .invoice_reference("PO-881")
        .weight(18)
        .pieces(2)
        .metering_number("P123")
        .description("Spring")
        .auto_validate(true);

    assert_eq!(deposit.write(shop.path("out.txt")).unwrap().pieces(), 2);
    let records = "DepositCreate|1|D1|depositRef|SPRING\nContract|55|66|\n\
        Deposit|2099-01-14|Addressed mail|jdoe|PO-881|P123|||Y|Spring\n\
        Item|1\nQuantity|PCE|2\nQuantity|g/PCE|18\n";
    assert!(
        shop.text("out.txt").contains(records),
        "{}",
        shop.text("out.txt")
    );

    for (action, record) in [
        (DepositAction::Update, "DepositUpdate|1|D1"),
        (DepositAction::Validate, "DepositValidate|1|D1"),
        (DepositAction::Delete, "DepositDelete|1|D1"),
    ] {
        deposit
            .clone()
            .action(action)
            .write(shop.path("out.txt"))
            .unwrap();
        assert!(shop.text("out.txt").contains(record), "{record}");
    }
}

#[test]
fn a_mailing_is_deleted_or_reused() {
    let shop = Shop::new();

    let file = RequestFile::new(shop.path("out"))
        .format(RequestFormat::Txt)
        .default_customer_id(1)
        .default_account_id(2);
    MailingAction::delete("OLD").write(file).unwrap();
    assert!(shop.text("out").contains("Header|1|2|P\n"));
    assert!(shop.text("out").contains("MailingDelete|1|OLD\n"));

    MailingAction::reuse("OLD", "NEW", "D1")
        .write(request_file(&shop))
        .unwrap();
    assert_attributes(
        &shop,
        &[
            ("sourceMailingRef", "OLD"),
            ("mailingRef", "NEW"),
            ("depositIdentifier", "D1"),
        ],
    );
}

#[test]
fn a_single_barcode_is_written_and_verified() {
    let shop = Shop::new();
    let number: MailId = "10123450000001".parse().unwrap();

    let warnings = BarcodeJob::new(number.barcode_text())
        .printer(Printer::load("inkjet-300").unwrap())
        .module_mm(0.254)
        .height_mm(8.0)
        .subset_c(false)
        .write(Output::file(shop.path("out.png")))
        .unwrap();
    assert!(!warnings.has_errors());

    let report = VerifyJob::new([shop.path("out.png")])
        .against(fixtures::path("reports/one.csv"))
        .order(RunOrder::Any)
        .html_report(shop.path("report.html"))
        .run()
        .unwrap();
    assert!(report.is_ok(), "{}", report.findings());
    assert_eq!(report.pages_checked(), 1);
    assert!(report.numbers().eq([number]));
    assert!(shop.text("report.html").contains("<html"));

    // Start, 19 characters in subset B, check and stop.
    assert_eq!(
        serde_json::json!(report)["symbols"][0]["modules"],
        21 * 11 + 13
    );
}

#[test]
fn a_watch_job_tells_what_became_of_each_file() {
    let shop = Shop::new();
    for name in ["one.csv", "list.csv", "faulty.xml"] {
        shop.write(
            &format!("in/{name}"),
            fixtures::bytes(&format!("reports/{name}")),
        );
    }
    let job = WatchJob::new(shop.path("in"), shop.path("out"))
        .format(OutputFormat::Zpl)
        .settle(Duration::ZERO);

    let mut printed = Vec::new();
    let mut failed = Vec::new();
    let mut held = Vec::new();
    job.once(|event| match event {
        WatchEvent::Printed(_, report) => printed.extend_from_slice(report.files()),
        WatchEvent::Failed(folder, _) => failed.push(folder.to_owned()),
        WatchEvent::Held(file, _) => held.push(file.to_owned()),
        _ => {}
    })
    .unwrap();
    assert_eq!(printed, [shop.path("out/one/one.zpl")]);
    assert_eq!(failed, [shop.path("out/faulty.failed")]);
    assert_eq!(held, [shop.path("in/list.csv")]);

    let never_again = |event: WatchEvent<'_>| assert!(!matches!(event, WatchEvent::Printed(..)));
    job.run(never_again, || ControlFlow::Break(())).unwrap();
}

#[test]
fn a_send_job_accounts_for_its_labels() {
    let shop = Shop::new();
    shop.write("labels.zpl", LABELS);
    let printer = Peer::silent_printer();

    let delivery = SendJob::new(shop.path("labels.zpl"), printer.address.to_string())
        .first(2)
        .last(3)
        .ask_status(false)
        .send()
        .unwrap();

    assert!(delivery.confirmed().is_empty() && delivery.unsent().is_empty());
    assert_eq!(delivery.uncertain(), 2..4);
    assert_eq!(
        printer.heard().replace('\n', ""),
        "^XA^FD2^FS^XZ^XA^FD3^FS^XZ"
    );
}

#[test]
fn a_failed_send_has_its_delivery_inside_the_io_error() {
    let shop = Shop::new();
    shop.write("labels.zpl", LABELS);
    let printer = Peer::failing_printer();

    let outcome = SendJob::new(shop.path("labels.zpl"), printer.address.to_string()).send();

    let Err(Error::Io { source, .. }) = outcome else {
        panic!("{outcome:?}");
    };
    let delivery = source.downcast::<Delivery>().unwrap();
    assert!(delivery.confirmed().is_empty() && delivery.uncertain().is_empty());
    assert_eq!(delivery.unsent(), 1..5);
}

/// A connection would be noted in the user's own folder, so only the command's tests make one.
#[test]
fn a_transfer_job_checks_before_it_connects_and_hides_its_password() {
    let server = Peer::login_desk();
    let job = TransferJob::new(server.address.to_string(), "shop", "s3cret")
        .upload(fixtures::path("reports/list.csv"));

    assert!(matches!(job.run(|_| {}), Err(Error::Invalid(_))));
    assert!(!format!("{job:?}").contains("s3cret"));
    assert_eq!(server.heard(), "");
}
