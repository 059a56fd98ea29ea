//! Sheets, reprints, splitting, bundles and PDF/VT.

use hayro::hayro_syntax::Pdf;
use hayro::hayro_syntax::object::{Array, Dict};

use crate::paper::{self, column, contents, fields, shop, texts};
use crate::support::*;

fn barcodes(seqs: &[usize]) -> Vec<String> {
    seqs.iter()
        .map(|&seq| format!("JJBEA{}", number(seq)))
        .collect()
}

#[test]
fn sheets_fill_by_rows_from_a_start_slot_or_down_the_stack() {
    let shop = shop();
    shop.write("q.xml", plain_request(10));
    let print = |flags: &str| {
        shop.run(&format!("print q.xml -o out.pdf --template a4-labels-8 --printer coarse.toml --manifest m.csv {flags}")).exits(0);
        texts(&shop.read("out.pdf"))
    };
    assert_eq!(
        print("--start-slot 7"),
        [barcodes(&[1, 2]), barcodes(&[3, 4, 5, 6, 7, 8, 9, 10])]
    );
    assert_eq!(column(&shop.text("m.csv"), "slot")[..3], ["7", "8", "1"]);
    assert_eq!(
        print("--impose cut-stack --reverse"),
        [barcodes(&[2, 4, 6, 8, 10]), barcodes(&[1, 3, 5, 7, 9])]
    );
    assert_eq!(column(&shop.text("m.csv"), "position")[..2], ["2", "4"]);
    shop.run("print q.xml -o out.pdf --template a4-labels-8 --start-slot 9")
        .exits(2)
        .says(&["8 slots"]);
    shop.run("print q.xml -o out.zpl --template a4-labels-8 --printer plain.toml")
        .exits(2);
}

#[test]
fn crop_marks_continue_the_cut_lines_and_the_ruler_is_100_mm() {
    let shop = shop();
    shop.write("q.xml", plain_request(1));
    shop.run("print q.xml -o out.png --template a4-cards-2 --printer coarse.toml --crop-marks")
        .exits(0);
    let page = image::open(shop.path("out.png")).unwrap().into_luma8();
    // The first card's corner is at 15, 23.5 mm.
    assert_eq!(
        [(60, 80), (45, 94), (60, 94), (780, 1110)].map(|at| page[at][0]),
        [0, 0, 255, 0]
    );
    shop.run("print q.xml -o out.pdf --crop-marks")
        .exits(2)
        .says(&["margins"]);

    shop.run("calibrate -o ruler.pdf --printer coarse.toml")
        .exits(0);
    let page = paper::draw(&shop.read("ruler.pdf"), 101.6).remove(0);
    let ticks: Vec<u32> = (10..page.width() - 10)
        .filter(|&x| page[(x, 68)][0] < 128)
        .collect();
    assert_eq!(ticks, (10..=110).map(|mm| mm * 4).collect::<Vec<_>>());
}

#[test]
fn a_reprint_is_identical_to_the_full_run() {
    let shop = shop();
    shop.write("q.xml", sequenced_request(9)).write(
        "r.xml",
        sequenced_response(&[&[9, 8, 7, 6], &[5, 4, 3, 2, 1]]),
    );
    let scans = [1, 7, 6, 5, 7].map(|seq| format!("]C0JJBEA{}\r\n", generated_number(seq)));
    shop.write("scans.txt", scans.concat());
    let print = |flags: &str| {
        shop.run(&format!("print q.xml r.xml -o - --edge-marks {flags}"))
            .exits(0)
    };
    let (pages, labels) = (
        contents(&print("--format pdf").stdout),
        print("--format zpl").out(),
    );
    let reset = "^XA^PMN^LRN^MCY^MUd^XZ";
    let labels: Vec<&str> = labels.trim_start_matches(reset).lines().collect();
    for selection in ["--pieces 9,3-5", "--scanned scans.txt"] {
        assert!(
            contents(&print(&format!("--format pdf {selection}")).stdout)
                == [2, 3, 4, 8].map(|index| pages[index].clone())
        );
        assert_eq!(
            print(&format!("--format zpl {selection}"))
                .out()
                .trim_start_matches(reset)
                .lines()
                .collect::<Vec<_>>(),
            [2, 3, 4, 8].map(|index| labels[index])
        );
    }
    shop.run("print q.xml r.xml -o out.pdf --pieces 8-10")
        .exits(2)
        .says(&["no piece 10"]);
    shop.write("scans.txt", "JJBEA10999990000001\n")
        .run("print q.xml r.xml -o out.pdf --scanned scans.txt")
        .exits(1)
        .says(&["scans.txt, line 1"]);
}

#[test]
fn bundles_are_listed_separated_marked_and_kept_whole() {
    let shop = shop();
    shop.write("q.xml", sequenced_request(6))
        .write("r.xml", sequenced_response(&[&[6, 5], &[4, 3, 2], &[1]]));
    shop.run("print q.xml r.xml -o out.zpl --printer plain.toml --separators --edge-marks --bundles b.csv --manifest m.csv").exits(0);
    assert_eq!(
        shop.text("b.csv").lines().nth(2),
        Some("2,office,Ga-M1-W1 9001,3,3,5,Ga-M1-W1/9001-Reg-001/1,Ga-M1-W1/9001-Reg-001/3,SPRING")
    );
    assert_eq!(
        column(&shop.text("m.csv"), "page"),
        ["2", "3", "5", "6", "7", "9"]
    );
    let zpl = shop.text("out.zpl");
    assert_eq!(
        fields(&zpl)[3],
        [
            "Ga-M1-W1 9001",
            "Bundle 2 of 3",
            "3 pieces, positions 3 to 5"
        ]
    );
    let marked: Vec<usize> = (1..)
        .zip(zpl.lines())
        .filter(|label| label.1.contains("^FO0,296^GB24,80"))
        .map(|label| label.0)
        .collect();
    assert_eq!(marked, [2, 5, 9]);
    shop.run("print q.xml r.xml -o out.zpl --separators --bundle-level zone")
        .exits(2)
        .says(&["no bundle flags"]);

    shop.run("print q.xml r.xml -o part.pdf --split 4 --printer coarse.toml --template c5 --manifest m.csv").exits(0).says(&["2 files"]);
    assert_eq!(
        texts(&shop.read("part-002.pdf")),
        [4, 3, 2, 1].map(|seq| [format!("JJBEA{}", generated_number(seq))])
    );
    assert_eq!(
        column(&shop.text("m.csv"), "file")[1..3],
        ["part-001.pdf", "part-002.pdf"]
    );
    shop.run("print q.xml r.xml -o part.pdf --split 9")
        .exits(0)
        .says(&["warning[stale-file]", "part-002.pdf"]);
}

#[test]
fn a_bundle_whose_first_piece_is_left_out_begins_with_its_second() {
    let shop = shop();
    let unprintable = sequenced_request(3).replacen("Anna", "&#x4E2D;", 1);
    shop.write("q.xml", unprintable)
        .write("r.xml", sequenced_response(&[&[1, 2, 3]]));
    shop.run("print q.xml r.xml -o out.zpl --skip-invalid --edge-marks --bundles b.csv")
        .exits(1);
    let zpl = shop.text("out.zpl");
    let marked: Vec<_> = zpl
        .lines()
        .map(|label| label.contains("^FO0,296^GB24,80"))
        .collect();
    assert_eq!(marked, [true, false]);
    assert_eq!(column(&shop.text("b.csv"), "first_position"), ["2"]);
}

#[test]
fn calibration_marks_stay_on_the_label_under_a_negative_offset() {
    let shop = shop();
    shop.write("p.toml", "dots_per_mm = 8\noffset_x = -1\n[zpl]");
    shop.run("calibrate -o out.zpl --printer p.toml").exits(0);
    let zpl = shop.text("out.zpl");
    assert!(
        zpl.contains("^FO0,0^GB792,") && !zpl.contains("^FO-"),
        "{zpl}"
    );
}

#[test]
fn pdf_vt_has_a_part_for_each_piece_grouped_by_bundle() {
    let shop = shop();
    let header = |kind: &[u8]| {
        [
            &128u32.to_be_bytes()[..],
            &[0; 8],
            kind,
            &[0; 16],
            b"acsp",
            &[0; 88],
        ]
        .concat()
    };
    shop.write("q.xml", sequenced_request(3))
        .write("r.xml", sequenced_response(&[&[3, 1], &[2]]));
    shop.write("press.icc", header(b"mntrRGB "))
        .run("print q.xml r.xml -o out.pdf --output-profile press.icc")
        .exits(2)
        .says(&["printer"]);
    shop.write("press.icc", header(b"prtrCMYK"))
        .run("print q.xml r.xml -o out.pdf --output-profile press.icc")
        .exits(0);
    let pdf = Pdf::new(shop.read("out.pdf")).unwrap();
    let catalog: Dict = pdf.xref().get(pdf.xref().root_id()).unwrap();
    fn children<'a>(part: &Dict<'a>) -> Vec<Dict<'a>> {
        part.get::<Array>("DParts")
            .unwrap()
            .iter::<Array>()
            .flat_map(|parts| parts.iter::<Dict>())
            .collect()
    }
    let job = catalog
        .get::<Dict>("DPartRoot")
        .unwrap()
        .get("DPartRootNode")
        .unwrap();
    let bundles: Vec<Vec<Dict>> = children(&job).iter().map(children).collect();
    assert_eq!(bundles.iter().map(Vec::len).collect::<Vec<_>>(), [2, 1]);
    for (leaf, page) in bundles.concat().iter().zip(pdf.pages().iter()) {
        assert!(
            leaf.get::<Dict>("Start").unwrap().data() == page.raw().data()
                && page.raw().contains_key("TrimBox")
        );
        assert!(page.raw().get::<Dict>("DPart").unwrap().data() == leaf.data());
    }
    let text = String::from_utf8_lossy(&shop.read("out.pdf")).into_owned();
    for part in [
        "/S/GTS_PDFX",
        "/N 4",
        ">PDF/X-4<",
        ">PDF/VT-1<",
        "GTS_PDFVTModDate>2027-01-04T09:30:00Z",
        "/ModDate(D:20270104093000Z)",
    ] {
        assert!(text.contains(part), "{part}");
    }
}

#[test]
fn completions_and_the_manual_know_every_command() {
    let shop = Shop::new();
    shop.run("completions bash")
        .exits(0)
        .says(&["--pages-per-piece", "calibrate"]);
    shop.run("man").exits(0).says(&[".TH mailid 1"]);
    shop.run("man -o pages").exits(0);
    assert!(shop.text("pages/mailid-print.1").contains(r"\-\-manifest"));
}
