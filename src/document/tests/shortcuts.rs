//! The quick ways through a page against the long ones.

use super::specimen::{ANYWHERE, Specimen};
use crate::document::stack::PdfStack;
use crate::document::upright::{Spelling, UprightText};
use crate::support::units::Rect;

const PAPER: u8 = 245;

#[test]
fn glyphs_placed_one_by_one_stand_where_the_general_parser_puts_them() {
    let steps = "<41> Tj\n7.5 0 Td <42> Tj\n-3 0 Td <20> Tj\n60 0 Td <43> Tj\n8 0 Td <44> Tj\n\
        (E) Tj\n9 0 Td <46> Tj 0 -14 Td [(G)-250<48>]TJ(I)Tj";

    for state in ["", "2 Tc 5 Tw 70 Tz 3 Ts", "0.8 0.3 0 1.2 20 60 Tm"] {
        let content = format!("BT/F 10 Tf 20 90 Td {state} {steps} ET");
        // Content that may have a picture in it is left to that parser.
        let specimen = Specimen::new().page("", &content);
        let stack = specimen.page("", &format!("% BI \n{content}")).stack();

        let [quick, general] = [0, 1].map(|page| stack.reader().text(page, ANYWHERE).unwrap());
        assert_eq!((quick.glyphs.len(), general.glyphs.len()), (10, 10));
        for (own, other) in quick.glyphs.iter().zip(&general.glyphs) {
            assert_eq!(own.unicode, other.unicode);
            assert!(own.origin.distance(other.origin) < 1e-4, "{state}: {own:?}");
        }
    }
}

#[test]
fn upright_text_has_clusters_and_lacks_what_is_turned_or_hidden() {
    let content = "BT/F 10 Tf 20 90 Td(a b)Tj/Span<</ActualText(fi)>>BDC(xy)Tj EMC\
        /Mapped 10 Tf<000100020003>Tj/F 10 Tf 0 -50 Td(hidden)Tj 0 1 -1 0 150 60 Tm(turned)Tj ET \
        1 g 10 30 80 25 re f";
    let stack = Specimen::new().page("", content).stack();
    let mut text = UprightText::default();
    stack.reader().upright_text(0, &mut text).unwrap();

    let spelled = text.glyphs.iter().map(|glyph| match glyph.spelling {
        Spelling::Space => "_".into(),
        Spelling::Letter(letter) => letter.to_string(),
        Spelling::Cluster(place) => text.cluster(place).into(),
        Spelling::Unknown => "?".into(),
    });
    assert_eq!(Vec::from_iter(spelled).join(" "), "a _ b fi Ł ff ?");
}

#[test]
fn a_noted_page_answers_as_it_does_without_its_note() {
    let pages = [
        "",
        "BT/F 10 Tf 40 100 Td(An Maes)Tj 0 -12 Td(Meir 1, a line that leaves the window)Tj ET",
        "BT/F 10 Tf 40 100 Td(An Maes)Tj ET 1 g 38 95 20 20 re f",
        "0.9 g 30 80 60 30 re f 0 g BT/F 10 Tf 40 100 Td(An Maes)Tj ET",
        "BT/F 10 Tf 40 10 Td(below)Tj/Unmapped 10 Tf<0024>Tj ET",
    ];
    let specimen = pages
        .iter()
        .fold(Specimen::new(), |it, page| it.page("", page));
    let (plain, mut noted) = (specimen.stack(), specimen.stack());
    noted.keep_notes(Rect::at(10.0, 8.0, 40.0, 20.0), PAPER);
    (0..pages.len()).for_each(|page| noted.reader().note(page, true).unwrap());

    let areas = [
        Rect::at(12.0, 10.0, 30.0, 6.0),
        Rect::at(20.0, 15.0, 30.0, 10.0),
        Rect::at(5.0, 12.0, 60.0, 38.0),
        Rect::at(0.0, 0.0, 8.0, 50.0),
    ];
    for (page, content) in pages.iter().enumerate() {
        let answers = |stack: &PdfStack| {
            let inks = areas.map(|area| {
                let map = stack.reader().ink_map(page, area, PAPER).unwrap();
                let drawn = stack.reader().ink(page, area, PAPER).unwrap();
                (map.ink(area, PAPER), drawn)
            });
            (inks, stack.reader().unseen_text(page).is_some())
        };
        assert_eq!(answers(&noted), answers(&plain), "{content}");
    }
}
