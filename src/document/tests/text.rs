//! Which text a page shows, and where.

use super::specimen::{ANYWHERE, Specimen, text_of};
use crate::document::shown::PageKind;
use crate::support::units::{PT_PER_MM, Rect};

const OLD: &str = "BT/F 10 Tf 20 50 Td(old)Tj ET ";
const NEW: &str = "0 g BT/F 10 Tf 20 50 Td(new)Tj ET ";

fn assert_shown(cases: &[(String, &str)]) {
    for (content, expected) in cases {
        let stack = Specimen::new().page("", content).stack();
        assert_eq!(text_of(&stack, 0), *expected, "{content}");
    }
}

#[test]
fn letters_come_from_the_font_and_are_never_guessed() {
    let set = |commands: &str| format!("BT 20 50 Td {commands} ET");
    assert_shown(&[
        (set(r"/F 10 Tf(Li\350ge \200)Tj"), "Liège €"),
        (set("/Odd 10 Tf<0102>Tj"), "fié"),
        (set("/Mapped 10 Tf<000100020003>Tj"), "Łff?"),
        (set("/Unmapped 10 Tf<00410042>Tj"), "??"),
        (set("/Missing 10 Tf(ab)Tj"), "??"),
        (set("/T3 10 Tf(AA)Tj"), "AA"),
        (
            set("/F 10 Tf/Span<</ActualText<FEFF00EB>>>BDC(e)Tj(\")Tj EMC(l)Tj"),
            "ël",
        ),
        (
            set("/F 10 Tf/Span<</ActualText(Ghent)>>BDC(Brugge)Tj EMC"),
            "Brugge",
        ),
    ]);

    let stack = Specimen::new()
        .page("", &set("/Unmapped 10 Tf<0041>Tj"))
        .stack();
    let glyphs = stack.reader().text(0, ANYWHERE).unwrap().glyphs;
    assert_eq!(&*glyphs[0].font, "ABCDEF+Secret");
}

#[test]
fn text_that_does_not_print_is_not_shown() {
    assert_shown(&[
        (format!("3 Tr {OLD}"), ""),
        (format!("1 g {OLD}"), ""),
        (format!("0 0 0 0 k {OLD}"), ""),
        (format!("/Clear gs {OLD}"), ""),
        (
            format!("/OC/Off BDC {OLD} EMC/OC/NotOff BDC {NEW} EMC"),
            "new",
        ),
        (format!("q 100 0 50 144 re W n {OLD} Q {NEW}"), "new"),
        (format!("0 0 200 144 re 10 40 50 30 re W* n {OLD}"), ""),
        (format!("0 0 200 144 re f {OLD}"), ""),
        (format!("0 0 200 144 re f 1 g {OLD}"), "old"),
    ]);
}

#[test]
fn only_an_opaque_surface_hides_text() {
    assert_shown(&[
        (format!("{OLD} 1 g 15 45 40 15 re f {NEW}"), "new"),
        (format!("{OLD} 1 g 0 0 m 200 0 l 0 144 l f"), ""),
        (format!("{OLD} 1 0 0 1 10 30 cm/Group Do"), ""),
        (format!("{OLD} 100 0 0 100 0 0 cm/Picture Do"), ""),
        (format!("{OLD} 1 g 200 144 m 200 0 l 0 144 l f"), "old"),
        (format!("{OLD} 1 g 0 0 200 144 re 10 40 50 30 re f*"), "old"),
        (format!("{OLD} /Half gs 1 0 0 1 10 30 cm/Group Do"), "old"),
        (format!("{OLD} /Invert gs 1 g 0 0 200 144 re f"), "old"),
        (format!("{OLD} 15 52.5 40 0.7 re f"), "old"),
        (
            format!("{OLD} 100 0 9 9 re W n 1 g 0 0 200 144 re f"),
            "old",
        ),
    ]);
}

/// In Helvetica's metrics, A is 667 wide, a space 278 and i 222.
#[test]
fn glyphs_stand_where_the_standard_puts_them() {
    let content = "BT/F 10 Tf 1 Tc 2 Tw 50 Tz 12 TL 20 100 Td[(A )-1000(i)]TJ(i)' ET";
    let stack = Specimen::new().page("", content).stack();
    let glyphs = stack.reader().text(0, ANYWHERE).unwrap().glyphs;

    let expected = [
        (20.0, 44.0, 3.335),
        (23.835, 44.0, 1.39),
        (31.725, 44.0, 1.11),
        (20.0, 56.0, 1.11),
    ];
    assert_eq!(glyphs.len(), expected.len());
    for (glyph, (x, y, width)) in glyphs.iter().zip(expected) {
        let found = [glyph.origin.x, glyph.origin.y, glyph.advance.x, glyph.em.x];
        for (mm, points) in found.into_iter().zip([x, y, width, 10.0]) {
            assert!((mm * PT_PER_MM - points).abs() < 0.001, "{glyph:?}");
        }
    }

    let second_line = Rect::at(0.0, 18.0, 50.0, 5.0);
    assert_eq!(stack.reader().text(0, second_line).unwrap().glyphs.len(), 1);
}

#[test]
fn a_page_is_blank_a_scan_or_drawn() {
    let picture = "q 200 0 0 144 0 0 cm/Picture Do Q ";
    let strips = "q 200 0 0 72 0 0 cm/Picture Do 1 0 0 1 0 1 cm/Picture Do Q";
    let cases = [
        (String::new(), PageKind::Blank),
        (
            "1 g 0 0 200 144 re f 0 g BT/F 9 Tf 9 9 Td( )Tj ET".into(),
            PageKind::Blank,
        ),
        (format!("/OC/Off BDC {OLD} EMC"), PageKind::Blank),
        (format!("{picture} 3 Tr {OLD}"), PageKind::Scan),
        (format!("{OLD} {picture}"), PageKind::Scan),
        (strips.into(), PageKind::Scan),
        (format!("{picture} {OLD}"), PageKind::Drawn),
        (format!("{OLD} /Half gs {picture}"), PageKind::Drawn),
        ("9 9 m 20 9 l S".into(), PageKind::Drawn),
    ];
    for (content, expected) in cases {
        let stack = Specimen::new().page("", &content).stack();
        assert_eq!(
            stack
                .reader()
                .upright_text(0, &mut Default::default())
                .unwrap(),
            expected,
            "{content}"
        );
    }
}

#[test]
fn a_shared_form_is_seen_as_each_page_places_it() {
    let pages = [
        "/Form Do/Form Do",
        "1 g/Form Do",
        "1 0 0 1 300 0 cm/Form Do",
        "/Form Do",
    ];
    let stack = pages
        .iter()
        .fold(Specimen::new(), |it, page| it.page("", page))
        .stack();

    let mut reader = stack.reader();
    let counts = [0, 1, 2, 3].map(|page| reader.text(page, ANYWHERE).unwrap().glyphs.len());
    assert_eq!(counts, [8, 0, 0, 4]);
}
