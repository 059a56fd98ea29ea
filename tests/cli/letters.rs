//! The shop's own letters, and a template's artwork.

use pdf_writer::{Name, Rect, Ref};

use crate::paper::{self, column, shop};
use crate::support::*;

/// A4 pages that show a tab at 10 mm times their number from the left, and 200 mm down. Even
/// letters lie on their side in a larger media box. `stray` goes on page 3.
fn letters(pages: i32, stray: &str) -> Vec<u8> {
    let mut pdf = pdf_writer::Pdf::new();
    let (tree, logo) = (Ref::new(2), Ref::new(3));
    pdf.catalog(Ref::new(1)).pages(tree);
    pdf.form_xobject(logo, b"% shared logo\n10 10 20 5 re f")
        .bbox(Rect::new(0.0, 0.0, 50.0, 50.0));
    pdf.pages(tree)
        .kids((1..=pages).map(|page| Ref::new(10 * page)))
        .count(pages)
        .resources()
        .x_objects()
        .pair(Name(b"R"), logo);
    for number in 1..=pages {
        let turned = (number - 1) / 2 % 2 == 1;
        let mut page = pdf.page(Ref::new(10 * number));
        page.parent(tree)
            .contents_array([1, 2].map(|part| Ref::new(10 * number + part)));
        match turned {
            true => page
                .media_box(Rect::new(0.0, 0.0, 1000.0, 700.0))
                .crop_box(Rect::new(50.0, 30.0, 891.89, 625.276))
                .rotate(90),
            false => page.media_box(Rect::new(0.0, 0.0, 595.276, 841.89)),
        };
        drop(page);
        // In mm from the visible top left corner; the state is left unbalanced and white on purpose.
        let to_mm = if turned {
            "q 0 2.83465 2.83465 0 50 30 cm"
        } else {
            "q 2.83465 0 0 -2.83465 0 841.89 cm"
        };
        pdf.stream(Ref::new(10 * number + 1), to_mm.as_bytes());
        pdf.stream(
            Ref::new(10 * number + 2),
            format!(
                "/R Do {} 200 5 5 re f {} 1 g",
                10 * number,
                if number == 3 { stray } else { "" }
            )
            .as_bytes(),
        );
    }
    pdf.finish()
}

#[test]
fn each_letter_stays_with_its_piece_in_print_order() {
    let shop = shop();
    shop.write("q.xml", sequenced_request(3))
        .write("r.xml", sequenced_response(&[&[2, 3, 1]]))
        .write("l.pdf", letters(6, ""));
    let print = "print q.xml r.xml -o out.pdf --letters l.pdf --pages-per-piece 2 --printer coarse.toml --manifest m.csv";
    shop.run(print).exits(0);
    let pdf = shop.read("out.pdf");
    let pages = paper::draw(&pdf, 101.6);
    let tabs: Vec<u32> = pages
        .iter()
        .map(|page| {
            (1..=6)
                .find(|number| page[(number * 40 + 10, 810)][0] == 0)
                .unwrap()
        })
        .collect();
    assert_eq!(tabs, [3, 4, 5, 6, 1, 2]);
    for (letter, seq) in pages.chunks(2).zip([2, 3, 1]) {
        let found = paper::barcodes(&letter[0]).remove(0);
        assert_eq!(
            (found.text, found.left),
            (format!("JJBEA{}", generated_number(seq)), 422)
        );
        assert!(paper::barcodes(&letter[1]).is_empty() && letter[1][(60, 50)][0] == 0);
    }
    assert_eq!(memchr::memmem::find_iter(&pdf, "% shared logo").count(), 1);
    assert_eq!(column(&shop.text("m.csv"), "page"), ["1", "3", "5"]);

    shop.write("l.pdf", letters(7, ""))
        .run(print)
        .exits(1)
        .says(&["letter-pages", "7 pages; limit: 6"]);
    shop.write("l.pdf", letters(6, "102 45 0.1 20 re f"))
        .run(print)
        .exits(1)
        .says(&["quiet-zone", "l.pdf, page 3, item 2", "ink of the letter"]);
    shop.write("l.pdf", letters(6, "106 63 30 3 re f"))
        .run(print)
        .exits(1)
        .says(&["error[overlap]"]);
    shop.run(&format!("{print} --template a4-window-right-stamp"))
        .exits(1)
        .says(&["page 3, item 2", "--trust-order", "page 1, item 1"]);
    shop.run(&format!("{print} --template dl"))
        .exits(1)
        .says(&["page-size", "210 x 297 mm"]);
    shop.write("l.pdf", &letters(6, "")[..900])
        .run(print)
        .exits(1)
        .says(&["pdf-broken"]);
}

#[test]
fn artwork_lies_behind_every_piece_and_may_not_enter_the_quiet_zone() {
    let shop = shop();
    let template = shop.run("templates a4-window-left").exits(0).out();
    shop.write("q.xml", plain_request(2))
        .write("art.pdf", letters(1, ""))
        .write("t.toml", format!("artwork = 'art.pdf'\n{template}"));
    shop.run("print q.xml -o out.pdf --template t.toml --printer coarse.toml")
        .exits(0);
    assert!(
        paper::draw(&shop.read("out.pdf"), 101.6)
            .iter()
            .all(|page| page[(50, 810)][0] == 0 && page[(90, 810)][0] == 255)
    );
    assert_eq!(
        memchr::memmem::find_iter(&shop.read("out.pdf"), "% shared logo").count(),
        1
    );
    shop.write("t.toml", "artwork = 'art.pdf'\n[piece]\nkind = 'label'\nwidth = 210\nheight = 297\n[block]\nx = 19\ny = 200\nwidth = 80\nheight = 40");
    shop.run("check q.xml --template t.toml")
        .exits(1)
        .says(&["left or right", "to ink of the artwork"]);
}

/// One A4 page with this content, and these entries in its page, stream and catalog.
fn page(content: &str, [page, stream, catalog]: [&str; 3]) -> String {
    let objects = [
        format!("<</Type/Catalog/Pages 2 0 R{catalog}>>"),
        "<</Type/Pages/Count 1/Kids[3 0 R]>>".into(),
        format!("<</Type/Page/Parent 2 0 R/MediaBox[0 0 595.276 841.89]/Contents 4 0 R{page}>>"),
        format!(
            "<</Length {}{stream}>>stream\n{content}\nendstream",
            content.len()
        ),
        "<</Type/OCG/Name(proof)>>".into(),
    ];
    let (mut pdf, mut table) = (String::from("%PDF-1.6\n"), String::new());
    for (object, id) in objects.iter().zip(1..) {
        table += &format!("{:010} 00000 n \n", pdf.len());
        pdf += &format!("{id} 0 obj\n{object}\nendobj\n");
    }
    let trailer = format!(
        "trailer<</Size 6/Root 1 0 R>>\nstartxref\n{}\n%%EOF\n",
        pdf.len()
    );
    format!("{pdf}xref\n0 6\n0000000000 65535 f \n{table}{trailer}")
}

const STAMP: &str =
    "print q.xml -o out.pdf --letters l.pdf --pages-per-piece 1 --printer coarse.toml";

#[test]
fn artwork_lies_under_the_letter_and_keeps_its_layers_hidden() {
    let shop = shop();
    let layered = [
        "/Resources<</Properties<</P 5 0 R>>>>",
        "",
        "/OCProperties<</OCGs[5 0 R]/D<</OFF[5 0 R]>>>>",
    ];
    let whole = "0 0 600 850 re f";
    let template = shop.run("templates a4-window-right").exits(0).out();
    shop.write("q.xml", plain_request(1))
        .write("t.toml", format!("artwork = 'art.pdf'\n{template}"))
        .write(
            "art.pdf",
            page(
                &format!("1 g {whole} 0 g 72 0 36 36 re f /OC /P BDC {whole} EMC"),
                layered,
            ),
        )
        .write("l.pdf", page("0 0 36 36 re f", [""; 3]));
    let print = format!("{STAMP} --template t.toml");
    shop.run(&print).exits(0);
    let drawn = paper::draw(&shop.read("out.pdf"), 101.6).remove(0);
    assert_eq!([25, 75, 125].map(|x| drawn[(x, 1165)][0]), [0, 255, 0]);
    assert_eq!(
        paper::barcodes(&drawn)[0].text,
        format!("JJBEA{}", number(1))
    );
    shop.write("l.pdf", page("", layered))
        .run(&print)
        .exits(1)
        .says(&["pdf-layers"]);
}

#[test]
fn a_letter_that_would_lose_content_is_refused() {
    let shop = shop();
    shop.write("q.xml", plain_request(1));
    let annotated = |kind| format!("/Annots[<</Subtype/{kind}/F 4/V(Amount due)/Rect[0 0 9 9]>>]");
    let sound = page("0 0 36 36 re f", [""; 3]);
    for (pdf, code) in [
        (page("", [&annotated("Widget"), "", ""]), "pdf-annotations"),
        (
            page("x!not deflate", ["", "/Filter/FlateDecode", ""]),
            "pdf-broken",
        ),
        (
            sound.replace("/Contents 4 0 R", "/Contents 9 0 R"),
            "pdf-broken",
        ),
        (
            sound.replace("/Contents 4 0 R", "/Contents[null]"),
            "pdf-broken",
        ),
    ] {
        shop.write("l.pdf", pdf)
            .run(STAMP)
            .exits(1)
            .says(&[code, "l.pdf, page 1"]);
    }
    shop.write("l.pdf", page("", [&annotated("Link"), "", ""]))
        .run(STAMP)
        .exits(0);
    let font = "/Resources<</Font<</F<</Subtype/Type0/BaseFont/Mincho/DescendantFonts[<<>>]>>>>>>";
    shop.write("l.pdf", page("", [font, "", ""]))
        .run(STAMP)
        .exits(0)
        .says(&["pdf-font", "Mincho"]);
}

#[test]
fn letters_follow_the_request_and_not_the_rows_of_an_aft_response() {
    let shop = shop();
    let table = |rows: [(usize, &str); 3]| {
        let header = "SEQ|LAST_NAME|ADDRESS_LINE_1|POSTAL_CODE|CITY|MIDNUMBER|PRINTORDER\n";
        let row =
            |(seq, order)| format!("{seq}|Maes|Dijk {seq}|9000|Gent|{}|{order}\n", number(seq));
        header.to_owned() + &rows.map(row).concat()
    };
    shop.write("q.csv", table([(2, ""), (1, ""), (3, "")]))
        .write("r.csv", table([(3, "1"), (1, "2"), (2, "3")]))
        .write("l.pdf", letters(6, ""));
    let flags = "-o out.pdf --letters l.pdf --pages-per-piece 2 --printer coarse.toml";
    for files in ["q.csv r.csv", "r.csv q.csv"] {
        shop.run(&format!("print {files} {flags}")).exits(0);
        let pages = paper::draw(&shop.read("out.pdf"), 101.6);
        for (letter, (seq, tab)) in pages.chunks(2).zip([(3, 5), (1, 3), (2, 1)]) {
            assert_eq!(
                paper::barcodes(&letter[0])[0].text,
                format!("JJBEA{}", number(seq))
            );
            assert_eq!(letter[0][(tab * 40 + 10, 810)][0], 0);
        }
    }
    shop.run(&format!("print r.csv {flags}"))
        .exits(1)
        .says(&["letter-order", "name the request"]);
    shop.run(&format!("print q.csv {flags} --reverse"))
        .exits(0)
        .says(&["reverse-letters"]);
}
