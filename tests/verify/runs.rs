//! Whole runs: reconciliation, letters, samples, and the command with its reports.

use std::fs;
use std::path::PathBuf;
use std::process::Command;

use mailid::{RunOrder, VerifyJob};

use crate::specimen::{Folder, Outcome, Sheet, Symbol, modules};

const BLANK: u32 = 0;
const ADDRESSES: [(&str, &str, &str); 4] = [
    ("Molenweg", "9000", "Gent"),
    ("Rue du Pont", "4000", "Liège"),
    ("Dorpsplein", "2000", "Antwerpen"),
    ("Beukenlaan", "1000", "Brussel"),
];

fn number(piece: u32) -> String {
    format!("1012345{piece:07}")
}

/// One scan a page.
fn scans(folder: &Folder, pieces: &[u32]) -> VerifyJob {
    VerifyJob::new(pieces.iter().enumerate().map(|(page, &piece)| {
        let sheet = if piece == BLANK {
            Sheet::blank((20.0, 10.0))
        } else {
            Sheet::label(&number(piece))
        };
        folder.png(&format!("{page}.png"), &sheet, 254.0)
    }))
}

fn manifest(folder: &Folder, pieces: &[u32]) -> PathBuf {
    let mut text = String::from("position,seq,number,reference,file,page,slot,messages,mailing\n");
    for (&piece, page) in pieces.iter().zip(1..).filter(|(piece, _)| **piece != BLANK) {
        text += &format!(
            "{piece},{piece},JJBEA{},,run.pdf,{page},1,,spring\n",
            number(piece)
        );
    }
    folder.write("manifest.csv", text)
}

fn table(folder: &Folder) -> PathBuf {
    let mut text =
        String::from("SEQ;LAST_NAME;ADDRESS_LINE_1;HOUSE_NUMBER;POSTAL_CODE;CITY;MIDNUMBER\n");
    for ((street, postcode, city), seq) in ADDRESSES.into_iter().zip(1..) {
        text += &format!(
            "{seq};Peeters;{street};7;{postcode};{city};{}\n",
            number(seq)
        );
    }
    folder.write("mailing.csv", text)
}

#[test]
fn a_doubled_number_needs_nothing_to_compare_with() {
    assert_eq!(
        Outcome::of(scans(&Folder::new(), &[1, 2, 1])).errors(),
        ["doubled"]
    );
}

#[test]
fn missing_foreign_and_misplaced_pieces_are_each_reported_once() {
    let folder = Folder::new();
    let listed = manifest(&folder, &[1, 2, 3, 4, 5]);
    let outcome = Outcome::of(scans(&folder, &[5, 1, 2, 9, 4]).against(listed));
    assert_eq!(outcome.errors(), ["foreign", "missing", "out-of-order"]);
    assert_eq!(outcome.pages_of("missing"), [3]);
    let ok: Vec<_> = (0..5)
        .map(|index| outcome.0["symbols"][index]["ok"] == true)
        .collect();
    assert_eq!(ok, [false, true, true, false, true]);
}

#[test]
fn only_a_manifest_or_a_page_count_excuses_a_page_without_barcode() {
    let folder = Folder::new();
    let pages = [1, BLANK, 2, BLANK];
    let run = scans(&folder, &pages);
    assert_eq!(Outcome::of(run.clone()).errors(), ["no-barcode"]);
    assert_eq!(
        Outcome::of(run.clone().against(manifest(&folder, &pages))).errors(),
        [""; 0]
    );
    assert_eq!(
        Outcome::of(run.clone().pages_per_piece(2)).errors(),
        [""; 0]
    );
    assert_eq!(
        Outcome::of(run.pages_per_piece(3)).errors(),
        ["extra-barcode", "no-barcode", "page-count"]
    );
}

#[test]
fn a_sample_spreads_over_the_run_and_misses_only_what_it_looked_for() {
    let folder = Folder::new();
    let listed = manifest(&folder, &[1, 2, 3, 4, 5]);
    let outcome = Outcome::of(
        scans(&folder, &[1, BLANK, 3, 4, BLANK])
            .against(listed)
            .sample(3),
    );
    assert_eq!(
        outcome.texts(),
        [1, 3].map(|piece| format!("JJBEA{}", number(piece)))
    );
    assert_eq!(outcome.pages_of("missing"), [5]);
}

#[test]
fn reversed_and_cut_stack_runs_are_in_order_when_announced() {
    let folder = Folder::new();
    let run = |pieces: [[u32; 2]; 2]| {
        let sheets = pieces.map(|pieces| {
            let symbols = pieces
                .iter()
                .zip([7.0, 19.0])
                .map(|(&it, y)| Symbol::of(&number(it), (30.0, y)));
            Sheet {
                symbols: symbols.collect(),
                ..Sheet::blank((60.0, 26.0))
            }
        });
        let scans = [0, 1].map(|page| folder.png(&format!("{page}.png"), &sheets[page], 254.0));
        VerifyJob::new(scans).against(table(&folder))
    };
    for (pieces, order) in [
        ([[3, 4], [1, 2]], RunOrder::Reversed),
        ([[1, 3], [2, 4]], RunOrder::CutStack),
    ] {
        assert_eq!(Outcome::of(run(pieces)).errors(), ["out-of-order"]);
        assert_eq!(Outcome::of(run(pieces).order(order)).errors(), [""; 0]);
    }
}

#[test]
fn a_barcode_must_stand_with_its_own_address() {
    let folder = Folder::new();
    let printed = [
        ["MOLENWEG 7", "B-9000 GENT"],
        ["Rue  du Pont, 7", "4000 Liege"],
        ["Beukenlaan 7", "2000 Antwerpen"],
        ["Beukenlaan 7", "ref. 5510007"],
    ];
    let sheets = printed.iter().zip(1..).map(|(lines, piece)| Sheet {
        text: lines
            .iter()
            .copied()
            .zip([(7.0, 16.0), (7.0, 20.0)])
            .collect(),
        ..Sheet::with((60.0, 22.0), &number(piece), |symbol| symbol.centre.1 = 6.0)
    });
    let pdf = folder.pdf("run.pdf", &sheets.collect::<Vec<_>>());
    let outcome = Outcome::of(VerifyJob::new([pdf]).against(table(&folder)));
    assert_eq!(
        (outcome.errors(), outcome.pages_of("wrong-address")),
        (vec!["wrong-address"], vec![3, 4])
    );
}

#[test]
fn a_neighbours_address_or_a_return_address_does_not_pass_for_the_own() {
    let folder = Folder::new();
    let check = |text: &[(&'static str, (f64, f64))]| {
        let sheet = Sheet::with((160.0, 26.0), &number(1), |symbol| {
            symbol.centre = (30.0, 6.0)
        });
        let pdf = folder.pdf(
            "run.pdf",
            &[Sheet {
                text: text.into(),
                ..sheet
            }],
        );
        Outcome::of(
            VerifyJob::new([pdf])
                .against(manifest(&folder, &[1]))
                .against(table(&folder)),
        )
    };
    let block = |name, street, city| {
        vec![
            (name, (7.0, 15.0)),
            (street, (7.0, 19.0)),
            (city, (7.0, 23.0)),
        ]
    };
    let french = check(&block("A. Peeters", "7, Molenweg", "9000 Gent"));
    assert!(french.errors().is_empty() && french.codes("warning").is_empty());
    assert_eq!(
        check(&block("Maes", "Molenweg 7", "9000 Gent")).codes("warning"),
        ["wrong-name"]
    );
    for street in [
        "Molenweg 57",
        "Molenweg 7A",
        "Molenweg 7 bus 2",
        "Molenweg 2 bus 7",
        "Molenweg 7-9",
    ] {
        assert_eq!(
            check(&block("Peeters", street, "9000 Gent")).errors(),
            ["wrong-address"]
        );
    }
    let mut long = block("Peeters", "Molenweg", "9000 Gent");
    long.push(("7", (110.0, 19.0)));
    assert_eq!(check(&long).errors(), [""; 0]);
    let mut elsewhere = block("Peeters", "Molenweg 7", "2000 Antwerpen");
    elsewhere.push(("9000 Gent", (130.0, 5.0)));
    assert_eq!(check(&elsewhere).errors(), ["wrong-address"]);
}

#[test]
fn labels_that_exchanged_barcodes_fail_and_so_does_a_piece_with_two() {
    let folder = Folder::new();
    let symbols = [(1, 6.0), (2, 36.0)].map(|(piece, y)| Symbol::of(&number(piece), (30.0, y)));
    let lines = ["Peeters, Molenweg 7, 9000", "Peeters, Rue du Pont 7, 4000"];
    let run = |heights: [f64; 2]| {
        let text = lines.into_iter().zip(heights.map(|y| (7.0, y))).collect();
        let sheet = Sheet {
            symbols: symbols.to_vec(),
            text,
            ..Sheet::blank((70.0, 55.0))
        };
        let run = VerifyJob::new([folder.pdf("run.pdf", &[sheet])]);
        run.against(manifest(&folder, &[1, 2]))
            .against(table(&folder))
    };
    assert_eq!(Outcome::of(run([16.0, 46.0])).errors(), [""; 0]);
    assert_eq!(
        Outcome::of(run([46.0, 16.0])).errors(),
        ["address-elsewhere"]
    );
    assert!(
        Outcome::of(run([16.0, 46.0]).envelope(true))
            .errors()
            .contains(&"extra-barcode")
    );
    assert_eq!(
        Outcome::of(scans(&folder, &[1, 2]).pages_per_piece(2)).errors(),
        ["extra-barcode"]
    );
}

#[test]
fn a_manifest_must_fit_its_mailing_and_even_a_sample_sees_a_short_file() {
    let folder = Folder::new();
    let foreign = scans(&folder, &[9])
        .against(manifest(&folder, &[9]))
        .against(table(&folder));
    assert_eq!(Outcome::of(foreign).errors(), ["manifest"]);
    let short = scans(&folder, &[1, 2, 3]).against(manifest(&folder, &[1, 2, 3, 4]));
    assert_eq!(Outcome::of(short.sample(2)).pages_of("missing"), [4]);
}

#[test]
fn the_command_reports_and_exits_by_the_verdict() {
    let folder = Folder::new();
    folder.png("good.png", &Sheet::label(&number(1)), 254.0);
    let markup = Sheet::with((70.0, 13.0), &number(1), |it| {
        it.modules = modules("ƁJJBEA<script>")
    });
    folder.png("bad.png", &markup, 254.0);
    let run = |arguments: &[&str]| {
        let mut command = Command::new(env!("CARGO_BIN_EXE_mailid"));
        let output = command
            .current_dir(folder.path(""))
            .arg("verify")
            .args(arguments)
            .output()
            .unwrap();
        (
            output.status.code().unwrap(),
            String::from_utf8(output.stdout).unwrap(),
        )
    };
    let (code, table) = run(&["good.png"]);
    let module = table
        .lines()
        .nth(1)
        .unwrap()
        .split_whitespace()
        .collect::<Vec<_>>()
        .join(" ");
    assert_eq!(
        (code, module.as_str()),
        (0, "module 0.26 mm 0.25 to 0.34 mm pass")
    );
    let (code, json) = run(&["bad.png", "--json", "--report", "report.html"]);
    let outcome = Outcome(serde_json::from_str(&json).unwrap());
    assert_eq!(
        (code, &outcome.0["version"], outcome.errors()),
        (1, &1.into(), vec!["MID-3015"])
    );
    let html = fs::read_to_string(folder.path("report.html")).unwrap();
    assert!(html.contains("data:image/png") && html.contains("JJBEA&#60;script&#62;"));
    assert!(!html.contains("<script"));
    assert_eq!(run(&["absent.png"]).0, 2);
    assert_eq!(run(&["good.png", "--report", "good.png"]).0, 2);
}

#[test]
fn a_response_alone_serves_where_bpost_made_the_numbers() {
    let folder = Folder::new();
    let replies = [(2, 7), (1, 8), (3, 5)].map(|(item, piece)| {
        format!(
            "<Reply seq=\"{piece}\"><Locations><Location tagName=\"Item\" attributeName=\"seq\" attributeValue=\"{item}\"/></Locations>\
             <Messages><Message code=\"MID-4030\" severity=\"INFO\"><MessageContents>\
             <MessageContent key=\"midNum\" value=\"{}\"/></MessageContents></Message></Messages></Reply>",
            number(piece)
        )
    });
    let response = format!(
        "<MailingResponse><Context responseName=\"MailingResponse\" dataset=\"M037_MID\" sender=\"MID\" receiver=\"7\" version=\"0200\"/>\
         <Header customerId=\"7\"/><MailingCreate seq=\"1\" mailingRef=\"spring\"><Status code=\"100\"/>\
         <Replies>{}</Replies></MailingCreate></MailingResponse>",
        replies.concat()
    );
    let outcome =
        Outcome::of(scans(&folder, &[8, 7]).against(folder.write("response.xml", response)));
    assert_eq!(outcome.errors(), ["missing"]);
    assert_eq!(outcome.0["findings"][0]["places"][0]["item"], 3);
}
