//! Bundles by sort plan, tray and container labels, CERTIFICATION sheets and the job sheet.

use hayro::hayro_syntax::Pdf;
use hayro::hayro_syntax::content::TypedIter;
use hayro::hayro_syntax::content::ops::TypedInstruction;

use crate::paper::{self, column, fields, shop};
use crate::support::*;

const LABELS: &str = "--tray-labels t.zpl --label-printer plain.toml --customer-name Acme";

/// A request for deposit `D77` with an item for each pre-sorting code.
fn coded_request(codes: &[&str]) -> String {
    let items = (1..).zip(codes).map(|(seq, code)| match *code {
        "" => plain_item(seq, true),
        code => plain_item(seq, true).replace(" lang", &format!(r#" psCode="{code}" lang"#)),
    });
    request(&items.collect::<Vec<_>>()).replace(
        " genMID",
        r#" depositIdentifier="D77" depositIdentifierType="depositRef" genMID"#,
    )
}

/// Sorted, its `seq`s run 2 5 7 | 8 | 4 | 1 3 6.
fn shop_with_four_plans() -> Shop {
    let [gent, brussels] = ["Ga-M1-W1", "Ba-M1-W1"];
    let codes = [
        gent, brussels, gent, "Bb-M2-W1", brussels, gent, brussels, "Ba-M1-W2",
    ];
    let shop = shop();
    shop.write("q.xml", coded_request(&codes));
    shop
}

/// The text of each line of each page of one of our PDFs, with its size in pt on `laser-600`.
fn lines(pdf: &[u8]) -> Vec<Vec<(f64, String)>> {
    let lines_of = |content: &Vec<u8>| {
        let mut lines = Vec::new();
        let mut size = 0.0;
        let mut operations = TypedIter::new(content);
        while let Some(operation) = operations.next() {
            match operation {
                TypedInstruction::TextFont(font) => size = font.1.as_f64() * 72.0 / 600.0,
                TypedInstruction::ShowText(text) => {
                    let (codes, _) = text.0.as_bytes().as_chunks::<2>();
                    let codes: Vec<u16> = codes.iter().copied().map(u16::from_be_bytes).collect();
                    lines.push((size, String::from_utf16(&codes).unwrap()));
                }
                _ => {}
            }
        }
        lines
    };
    paper::contents(pdf).iter().map(lines_of).collect()
}

/// All the text of each page.
pub fn pages(pdf: &[u8]) -> Vec<String> {
    let join = |page: Vec<(f64, String)>| page.into_iter().map(|line| line.1 + "\n").collect();
    lines(pdf).into_iter().map(join).collect()
}

#[track_caller]
fn assert_holds(page: &str, parts: &[&str]) {
    for part in parts {
        assert!(page.contains(part), "no \"{part}\" in:\n{page}");
    }
}

#[test]
fn mail_sorted_by_code_has_bundles_separators_and_edge_marks() {
    let shop = shop_with_four_plans();
    let print = "print q.xml -o out.zpl --printer plain.toml --bundles b.csv";

    shop.run(&format!(
        "{print} --sort --separators --edge-marks --manifest m.csv"
    ))
    .exits(0);
    assert_eq!(
        shop.text("b.csv").lines().skip(1).collect::<Vec<_>>(),
        [
            "1,pscode,Ba-M1-W1,3,1,3,,,SPRING",
            "2,pscode,Ba-M1-W2,1,4,4,,,SPRING",
            "3,pscode,Bb-M2-W1,1,5,5,,,SPRING",
            "4,pscode,Ga-M1-W1,3,6,8,,,SPRING",
        ]
    );
    let manifest = shop.text("m.csv");
    assert_eq!(column(&manifest, "seq").join(" "), "2 5 7 8 4 1 3 6");
    assert_eq!(column(&manifest, "page").join(" "), "2 3 4 6 8 10 11 12");

    let zpl = shop.text("out.zpl");
    assert_eq!(
        fields(&zpl)[8],
        ["Ga-M1-W1", "Bundle 4 of 4", "3 pieces, positions 6 to 8"]
    );
    let labels = (1..).zip(zpl.lines());
    let marked = labels.filter(|(_, label)| label.contains("^FO0,296^GB24,80"));
    assert!(marked.map(|(page, _)| page).eq([2, 6, 8, 10]));

    for (level, names) in [("zone", "Ba Bb Ga"), ("centre", "B G")] {
        shop.run(&format!("{print} --sort --bundle-level {level}"))
            .exits(0);
        assert_eq!(column(&shop.text("b.csv"), "name").join(" "), names);
    }
    shop.run(print).exits(2).says(&["--sort pscode"]);
    shop.run(&format!("{print} --sort --bundle-level wave"))
        .exits(2);
}

#[test]
fn mail_that_came_sorted_needs_no_sorting() {
    let shop = shop();
    shop.write(
        "q.xml",
        coded_request(&["G-W1-L1", "G-W1-L1", "B-W1-L1", ""]),
    );

    shop.run("print q.xml -o out.pdf --bundles b.csv").exits(0);
    assert_eq!(
        column(&shop.text("b.csv"), "name"),
        ["G-W1-L1", "B-W1-L1", "Not sorted"]
    );
}

#[test]
fn an_edge_mark_in_the_quiet_zone_stops_a_stream_before_its_first_byte() {
    let shop = shop();
    let mut codes = vec!["Ba-M1-W1"; 600];
    codes.push("Ga-M1-W1");
    shop.write("q.xml", coded_request(&codes)).write(
        "marked.toml",
        r#"piece = { kind = "label", width = 100, height = 50 }
           block = { x = 6, y = 4, width = 90, height = 44 }
           edge_mark = { x = 2, y = 4, width = 3, height = 5 }"#,
    );

    let run =
        shop.run("print q.xml -o - --format zpl --template marked.toml --edge-marks --pieces 2-");
    assert!(run.exits(1).says(&["quiet-zone"]).stdout.is_empty());
}

#[test]
fn a_tray_holds_one_sort_plan_and_its_label_says_what_bpost_asks() {
    let shop = shop_with_four_plans();
    shop.run(&format!(
        "print q.xml -o out.pdf --sort --tray-size 2 {LABELS}"
    ))
    .exits(0)
    .says(&["0 warnings"]);

    let zpl = shop.text("t.zpl");
    let labels = fields(&zpl);
    assert_eq!(
        labels[0],
        [
            "Acme",
            "Zone a",
            "BX",
            "Sorted by sort plan: Ba-M1-W1",
            "Deposit D77",
            "Tray 1 of 6: 2 pieces",
            "Positions 1 to 2",
            "First JJBEA10123450000002",
            "Last JJBEA10123450000005",
        ]
    );
    let trays = labels
        .iter()
        .map(|label| [1, 2, 6].map(|at| label[at]).join(", "));
    assert_eq!(
        trays.skip(1).collect::<Vec<_>>(),
        [
            "Zone a, BX, Position 3",
            "Zone a, BX, Position 4",
            "Zone b, BX, Position 5",
            "Zone a, GX, Positions 6 to 7",
            "Zone a, GX, Position 8",
        ]
    );
}

#[test]
fn labels_agree_with_the_manifest_however_the_run_is_cut() {
    let shop = shop();
    let codes: Vec<_> = (0..40)
        .map(|at| ["Ga-M1-W1", "Ba-M1-W1", "La-M1-W1"][at % 3])
        .collect();
    let unprintable = |request: String, seq: usize| {
        request.replace(
            &format!(r#"code="12" value="{seq}""#),
            r#"code="12" value="&#26481;""#,
        )
    };
    shop.write(
        "q.xml",
        [2, 17, 40]
            .into_iter()
            .fold(coded_request(&codes), unprintable),
    );

    for flags in [
        "",
        "--pieces 3-9,12,25-",
        "--split 7 --reverse --separators",
        "--template a4-labels-8 --impose cut-stack --pieces 5-",
    ] {
        shop.run(&format!(
            "print q.xml -o out.pdf --sort --skip-invalid --manifest m.csv --tray-size 5 {LABELS} {flags}"
        ))
        .exits(1);

        let manifest = shop.text("m.csv");
        let numeric = |name| {
            column(&manifest, name)
                .into_iter()
                .map(|cell| cell.parse().unwrap())
        };
        let mut printed: Vec<(usize, usize)> = numeric("position").zip(numeric("seq")).collect();
        printed.sort();
        let plans = printed.chunk_by(|one, next| codes[one.1 - 1] == codes[next.1 - 1]);
        let trays: Vec<_> = plans.flat_map(|plan| plan.chunks(5)).collect();

        let zpl = shop.text("t.zpl");
        assert_eq!(zpl.lines().count(), trays.len(), "{flags}");
        for (index, (label, tray)) in fields(&zpl).iter().zip(&trays).enumerate() {
            let (first, last) = (tray[0].1, tray[tray.len() - 1].1);
            assert_holds(
                &label.join("\n"),
                &[
                    codes[first - 1],
                    &format!(
                        "Tray {} of {}: {} piece",
                        index + 1,
                        trays.len(),
                        tray.len()
                    ),
                    &format!("First JJBEA{}", number(first)),
                    &format!("Last JJBEA{}", number(last)),
                ],
            );
        }
    }
}

#[test]
fn paperwork_leaves_the_print_data_as_it_is() {
    let shop = shop_with_four_plans();
    shop.run("print q.xml -o bare.pdf --sort --split 5")
        .exits(0);
    shop.run(&format!(
        "print q.xml -o out.pdf --sort --split 5 --tray-size 2 --job-sheet j.pdf {LABELS}"
    ))
    .exits(0);

    assert!(shop.read("bare-001.pdf") == shop.read("out-001.pdf"));
    assert_holds(&pages(&shop.read("j.pdf"))[0], &["5 pieces, 5 pages"]);
}

#[test]
fn a_container_holds_one_zone_of_one_centre_and_a_pallet_gets_two_sheets() {
    let shop = shop_with_four_plans();
    let print =
        "print q.xml -o out.pdf --sort --tray-size 2 --customer-name Acme --container-labels c.pdf";

    shop.run(&format!(
        "{print} --container-size 9 --deposit-number 555 --tray-labels t.pdf"
    ))
    .exits(0);
    let sheets = pages(&shop.read("c.pdf"));
    assert_eq!(sheets.len(), 3);
    assert_holds(
        &sheets[0],
        &[
            "Zone a\nBX",
            "sort plan\nDeposit 555",
            "1 of 3: 4 pieces",
            "Trays 1 to 3",
        ],
    );
    assert_holds(&sheets[1], &["Zone b\nBX", "Tray 4"]);
    assert_holds(&sheets[2], &["Zone a\nGX", "Trays 5 to 6"]);
    assert_eq!(pages(&shop.read("t.pdf")).len(), 2);

    for (file, text, least) in [
        ("c.pdf", "Acme", 36.0),
        ("c.pdf", "Zone a", 36.0),
        ("c.pdf", "BX", 72.0),
        ("t.pdf", "Acme", 36.0),
        ("t.pdf", "Zone a", 36.0),
    ] {
        let page = lines(&shop.read(file)).remove(0);
        let (size, _) = page.iter().find(|line| line.1 == text).unwrap();
        assert!(*size >= least, "{text} has {size} pt in {file}");
    }

    shop.run(&format!("{print} --pallet-size 2")).exits(0);
    let sheets = pages(&shop.read("c.pdf"));
    assert_eq!(sheets.len(), 8);
    assert_eq!(sheets[2], sheets[3]);
    assert_holds(&sheets[2], &["Pallet 2 of 4: 1 piece", "Tray 3"]);
}

#[test]
fn the_zone_comes_from_the_presorting_file_or_is_left_to_write_in() {
    let shop = shop();
    shop.write("q.xml", coded_request(&["G-W2-L2", "X9", ""]));
    shop.run(&format!(
        "print q.xml -o out.pdf --sort --tray-size 9 {LABELS}"
    ))
    .exits(0)
    .says(&[
        "zone of a sort plan",
        "names no sorting centre",
        "\"X9\"",
        "warning[sort-plan]",
    ]);
    let zpl = shop.text("t.zpl");
    let labels = fields(&zpl);
    assert!(labels[0][1].starts_with("Zone _") && labels[0][2] == "GX");
    assert_eq!(labels[2][1..3], ["Not sorted", "No sort plan"]);

    let txt = "Context|PreSortingCodesUpdate|M037_MID|MID|MidPublisher|0100\nHeader|00000000\n\
               PreSortingCode|9000|G-W4-S6|4|1440|NF|2016/10/21 05:00:00|yyyy/MM/dd HH:mm:ss\n";
    let xml = r#"<Parameters><Context requestName="PreSortingCodesUpdate" dataset="M037_MID" sender="MID" receiver="MidPublisher" version="0100"/>
        <Header customerId="00000000"/><PreSortingCodes>
        <PreSortingCode postCode="9000" psCode="G-W4-S6" zone="4" type="NF_Presort" version="122"/>
        </PreSortingCodes></Parameters>"#;
    shop.write("q.xml", plain_request(2));
    for (name, codes) in [("codes.txt", txt), ("codes.xml", xml)] {
        shop.write(name, codes)
            .run(&format!(
                "print q.xml {name} -o out.pdf --sort --tray-size 9 {LABELS}"
            ))
            .exits(0)
            .says(&["--deposit-number", "1 warning"]);
        assert_eq!(fields(&shop.text("t.zpl"))[0][1..3], ["Zone 4", "GX"]);
    }
}

#[test]
fn the_customer_stays_text_and_is_never_cut_or_shrunk() {
    let shop = shop_with_four_plans();
    let print = |file: &str, name: &str| {
        let mut command = shop.command(&format!(
            "print q.xml -o out.pdf --sort --tray-size 9 --tray-labels {file}"
        ));
        if file.ends_with("zpl") {
            command.args(["--label-printer", "plain.toml"]);
        }
        Run::of(command.args(["--customer-name", name]))
    };

    print("t.zpl", "^XZ~JR").exits(0);
    let zpl = shop.text("t.zpl");
    // Four labels, and the reset in front of them.
    assert_eq!(
        (zpl.matches("^XZ").count(), zpl.contains("~JR")),
        (5, false)
    );

    print("t.pdf", r"Zoë) Tj \ (Œ").exits(0);
    assert_holds(&pages(&shop.read("t.pdf"))[0], &[r"Zoë) Tj \ (Œ"]);

    print("t.zpl", "Drukkerij Voorbeeld").exits(0);
    assert_eq!(
        fields(&shop.text("t.zpl"))[0][..2],
        ["Drukkerij", "Voorbeeld"]
    );

    let long = "Koninklijke Drukkerij Voorbeeld en Zonen";
    print("t.zpl", long)
        .exits(1)
        .says(&["label-text", long, "36 pt"]);
    print("t.pdf", long).exits(0);
    print("t.pdf", "東京")
        .exits(1)
        .says(&["label-text", "U+6771"]);
}

#[test]
fn paperwork_that_cannot_be_made_stops_the_run_without_a_file() {
    let shop = shop_with_four_plans();
    shop.write("rs.xml", sequenced_request(2))
        .write("r.xml", sequenced_response(&[&[1, 2]]));
    let before = shop.files("");

    let sorted = "q.xml --sort --customer-name A --tray-size 5";
    for (arguments, code, reason) in [
        (format!("q.xml --tray-size 5 {LABELS}"), 1, "--sort pscode"),
        (
            format!("rs.xml r.xml --tray-size 5 {LABELS}"),
            1,
            "Round & Sequence",
        ),
        (
            format!("{sorted} --tray-labels t.pdf --certification s.pdf"),
            1,
            "mode P",
        ),
        (format!("q.xml --sort {LABELS}"), 2, "--tray-size"),
        (
            format!("q.xml --sort --tray-size 0 {LABELS}"),
            2,
            "1 or more",
        ),
        (
            "q.xml --tray-size 5 --tray-labels t.pdf".into(),
            2,
            "--customer-name",
        ),
        (sorted.into(), 2, "no paperwork"),
        (
            format!("{sorted} --container-labels c.pdf"),
            2,
            "--container-size",
        ),
        (
            format!("{sorted} --container-labels c.zpl --pallet-size 2"),
            2,
            "A4 or A5",
        ),
        (format!("{sorted} --tray-labels t.csv"), 2, ".pdf or .zpl"),
        (format!("{sorted} --job-sheet j.zpl"), 2, ".pdf"),
        (format!("{sorted} --job-sheet out.pdf"), 2, "another output"),
        (
            format!("{sorted} --job-sheet j.pdf --format png"),
            2,
            "proof",
        ),
    ] {
        shop.run(&format!("print {arguments} -o out.pdf"))
            .exits(code)
            .says(&[reason]);
        assert_eq!(shop.files(""), before, "{arguments}");
    }

    shop.write("q.xml", shop.text("q.xml").replacen("Anna", "&#26481;", 1));
    shop.run(&format!(
        "print {sorted} -o out.pdf --tray-labels t.pdf --job-sheet j.pdf"
    ))
    .exits(1);
    assert_eq!(shop.files(""), before);
}

#[test]
fn a_certification_sample_has_three_a4_sheets_a_tray() {
    let shop = shop();
    let sample = |pieces| plain_request(pieces).replace(r#"mode="P""#, r#"mode="C""#);
    let print = |flags: &str| {
        shop.run(&format!(
            "print q.xml -o out.pdf --certification s.pdf {flags}"
        ))
        .exits(0)
    };

    // The guide expects about four trays for 1,000 Small pieces.
    shop.write("q.xml", sample(1000));
    print("").says(&["0 warnings"]);
    assert_eq!(pages(&shop.read("s.pdf")), ["CERTIFICATION\n"; 12]);
    let (width, height) = Pdf::new(shop.read("s.pdf")).unwrap().pages()[0].render_dimensions();
    assert_eq!((width.round(), height.round()), (842.0, 595.0));

    print("--pieces 2- --tray-size 500").says(&["warning[certification]", "999; limit: 1,000"]);
    assert_eq!(pages(&shop.read("s.pdf")).len(), 6);

    shop.write("q.xml", sample(3));
    print("").says(&["certification sample", "1 warning"]);
}

#[test]
fn the_job_sheet_tells_what_was_printed() {
    let shop = shop_with_four_plans();
    shop.write("q.xml", shop.text("q.xml").replacen("Anna", "&#26481;", 1));
    shop.run("print q.xml -o out.pdf --sort --skip-invalid --pieces 2- --tray-size 2 --job-sheet j.pdf --manifest m.csv")
        .exits(1);

    let sheet = pages(&shop.read("j.pdf")).concat();
    assert_holds(
        &sheet,
        &[
            "6\nPieces\n1\nLeft out\n6\nPages\n4\nBundles\n4\nTrays\n",
            "Deposit\nD77",
            "7 of the 8 pieces of the full run",
            "10123450000003 to 10123450000008",
            "JJBEA10123450000005, position 2",
            "JJBEA10123450000006, position 8",
            "missing-glyph",
            "m.csv\nManifest",
            "out.pdf\n6 pieces, 6 pages\nPositions 2 to 8",
            "1\nBa-M1-W1\n2\n2 to 3\n",
            "4\nGa-M1-W1\n2\n7 to 8\n",
        ],
    );
    assert!(!sheet.contains(" more;"));
}

#[test]
fn the_job_sheet_stays_one_page_and_counts_what_it_leaves_out() {
    let shop = shop();
    let codes: Vec<String> = (0..150).map(|at| format!("Ba-M1-W{at:03}")).collect();
    let codes: Vec<&str> = codes.iter().map(String::as_str).collect();
    shop.write("q.xml", coded_request(&codes));
    let long_name = "東".to_owned() + &"long".repeat(50);
    shop.run(&format!(
        "print q.xml -o part.zpl --split 3 --job-sheet j.pdf --customer-name {long_name}"
    ))
    .exits(0);

    let pdf = shop.read("j.pdf");
    let [sheet] = &pages(&pdf)[..] else {
        panic!("not one page");
    };
    let files = 50 - sheet.matches("part-").count();
    let bundles = 150 - sheet.matches("Ba-M1-W").count();
    assert_holds(
        sheet,
        &[
            &format!("and {files} more; --manifest"),
            &format!("and {bundles} more; --bundles"),
            "?longlong",
            "…\n",
        ],
    );

    // At a pixel a millimetre, the outer 12 mm are blank.
    let page = paper::draw(&pdf, 25.4).remove(0);
    let mut ink = page.enumerate_pixels().filter(|(.., grey)| grey[0] < 250);
    assert!(ink.all(|(x, y, _)| (12..198).contains(&x) && (12..285).contains(&y)));
}
