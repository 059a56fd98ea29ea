//! Both sides of the paper, and counting sheets.

use hayro::hayro_syntax::Pdf;
use hayro::hayro_syntax::object::Dict;

use super::*;

const BLANK: (usize, usize) = (0, 0);

#[test]
fn duplex_starts_each_letter_on_a_new_sheet() {
    let shop = shop(&[3; 2]);
    let print = format!("{PRINT} -o o.pdf --pages-per-piece 3 --manifest m.csv --duplex");

    shop.run(&print)
        .exits(0)
        .says(&["2 pieces on 8 pages (4 sheets)"]);
    let in_order = [(1, 1), (1, 2), (1, 3), BLANK, (2, 1), (2, 2), (2, 3), BLANK];
    assert_eq!(identities(&shop, "o.pdf"), in_order);
    assert!(asks_for(&shop, "o.pdf", "DuplexFlipLongEdge"));
    assert_eq!(column(&shop.text("m.csv"), "page"), ["1", "5"]);
    assert_eq!(column(&shop.text("m.csv"), "sheets"), ["2", "2"]);

    shop.run(&format!("{print} --reverse"))
        .exits(0)
        .says(&["0 warnings"]);
    let reversed = [(2, 3), BLANK, (2, 1), (2, 2), (1, 3), BLANK, (1, 1), (1, 2)];
    assert_eq!(identities(&shop, "o.pdf"), reversed);
    assert_eq!(column(&shop.text("m.csv"), "page"), ["3", "7"]);
}

#[test]
fn a_blank_back_is_of_the_size_of_its_front() {
    let shop = shop(&[3]);
    let print = format!("{PRINT} -o o.pdf --pages-per-piece 3 --duplex");
    let mut pages = pages(&[3]);

    pages[2].size = (148.0, 210.0);
    shop.write("l.pdf", pdf(&pages, None)).run(&print).exits(0);
    let sizes: Vec<_> = drawn(&shop, "o.pdf")
        .iter()
        .map(GrayImage::dimensions)
        .collect();
    assert!(sizes[3] == sizes[2] && sizes[3] != sizes[1], "{sizes:?}");

    pages[1].size = (148.0, 210.0);
    shop.write("l.pdf", pdf(&pages, None))
        .run(&print)
        .exits(1)
        .says(&["page-size", "l.pdf, page 2", "148 x 210 mm"]);
}

#[test]
fn a_document_part_has_its_blank_back() {
    let shop = shop(&[1; 2]);
    let mut profile = vec![0; 132];
    profile[..4].copy_from_slice(&132u32.to_be_bytes());
    profile[8] = 2;
    profile[12..20].copy_from_slice(b"prtrCMYK");
    profile[36..40].copy_from_slice(b"acsp");
    // PDF/X takes no font that is not embedded.
    let mut letters = shop.read("l.pdf");
    while let Some(at) = memchr::memmem::find(&letters, b"BT /F") {
        let length = memchr::memmem::find(&letters[at..], b"ET").unwrap() + 2;
        letters[at..at + length].fill(b' ');
    }
    shop.write("press.icc", profile)
        .write("l.pdf", letters)
        .run(&format!(
            "{PRINT} -o o.pdf --duplex --output-profile press.icc"
        ))
        .exits(0);

    let pdf = Pdf::new(shop.read("o.pdf")).unwrap();
    assert_eq!(pdf.pages().len(), 4);
    for sheet in pdf.pages().chunks(2) {
        let [front, back] = [0, 1].map(|side| sheet[side].raw());
        assert!(back.contains_key("TrimBox") && front.get_ref("DPart") == back.get_ref("DPart"));

        let part: Dict = front.get("DPart").unwrap();
        let ends = ["Start", "End"].map(|key| part.get_ref(key).unwrap().obj_number);
        assert_eq!(
            ends,
            [front, back].map(|page| page.obj_id().unwrap().obj_number)
        );
    }
}

#[test]
fn letters_that_ask_for_both_sides_are_counted_so_and_marked_only_on_a_clear_word() {
    let shop = shop(&[2; 2]);
    shop.write("l.pdf", pdf(&pages(&[2; 2]), Some("DuplexFlipShortEdge")));
    let print = |flags: &str| {
        shop.run(&format!(
            "{PRINT} -o o.pdf --pages-per-piece 2 --manifest m.csv {flags}"
        ))
    };

    print("--inserter omr")
        .exits(1)
        .says(&["error[pdf-duplex]", "--simplex"]);
    for (flags, duplex, sheets) in [
        ("", "DuplexFlipShortEdge", "1"),
        ("--inserter omr --duplex", "DuplexFlipShortEdge", "1"),
        ("--inserter omr --simplex", "Simplex", "2"),
    ] {
        print(flags).exits(0).says(&["0 warnings"]);
        assert!(asks_for(&shop, "o.pdf", duplex), "{flags}");
        assert_eq!(column(&shop.text("m.csv"), "sheets"), [sheets; 2]);
    }
}

#[test]
fn thin_and_thick_letters_make_up_the_whole_run() {
    let shop = shop(&[1, 5, 4, 2, 6]);
    let print = |flags: &str| {
        let run = shop.run(&format!(
            "{PRINT} {ANY_LENGTH} -o o.pdf --duplex --manifest m.csv {flags}"
        ));
        let manifest = shop.text("m.csv");
        (
            run.exits(0),
            ["position", "page", "sheets"].map(|name| column(&manifest, name).join(" ")),
        )
    };

    let (run, columns) = print("--sheets 1-2");
    run.says(&["3 pieces on 8 pages (4 sheets)", "left 2 for another run"]);
    assert_eq!(columns, ["1 3 4", "1 3 7", "1 2 1"]);

    let (run, columns) = print("--sheets 3-");
    run.says(&["2 pieces on 12 pages (6 sheets)", "left 3 for another run"]);
    assert_eq!(columns, ["2 5", "1 7", "3 3"]);
}

#[test]
fn a_reprint_has_the_sides_of_the_full_run() {
    let shop = shop(&[2, 1]);
    shop.write("l.pdf", pdf(&pages(&[2, 1]), Some("DuplexFlipLongEdge")))
        .run(&format!("{PRINT} {ANY_LENGTH} -o o.pdf --pieces 1"))
        .exits(0)
        .says(&["warning[pdf-duplex]", "--duplex"]);
    assert!(!asks_for(&shop, "o.pdf", "Duplex"));
}

#[test]
fn a_run_of_no_letter_is_refused() {
    shop(&[2; 2])
        .run(&format!("{PRINT} -o o.pdf --pages-per-piece 2 --sheets 3-"))
        .exits(1)
        .says(&["no-pieces", "3-; limit: 2-2"]);
}
