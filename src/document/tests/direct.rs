//! Drawing straight into pixels against the renderer, and where bars are looked for.

use super::specimen::Specimen;
use crate::support::units::{Pitch, Rect};

#[test]
fn simple_marks_get_the_pixels_that_the_renderer_gives() {
    // Baselines lie between two rows of pixels, since the renderer would move them there.
    let cases = [
        "20.3 90.2 0.7 20 re f 21.6 90.2 1.5 20 re f 23.1 90.2 0.05 20 re f",
        "0.2 0.5 0.9 rg 0 0 200 144 re f 1 g 30 100.4 20 9 re f 0.5 g 40 95 99 9.1 re f",
        "25 95 20 20 re W n 0 0 200 144 re f",
        "BT/F 11 Tf 3 96 Td(Rue de l'Eglise 8, 4000)Tj ET 1 g 30 98 9 3 re f",
        "0 0 200 144 re f 1 g BT/Odd 14 Tf 0.8 0 0.4 1 20 96 Tm(Q\\001\\002g)Tj ET",
    ];
    for content in cases {
        for (dpi, area) in [
            (150.0, Rect::at(21, 50, 120, 80)),
            (600.0, Rect::at(85, 200, 480, 320)),
        ] {
            let stack = Specimen::new().page("", content).stack();
            let (mut reader, pitch) = (stack.reader(), Pitch::from_dpi(dpi));
            let direct = reader.grey_if_simple(0, pitch, area).unwrap().unwrap();
            let rendered = reader.grey(0, pitch, area).unwrap();
            assert!(rendered.iter().any(|&level| level < 128), "{content}");

            // The renderer moves a glyph to the next quarter of a pixel, and cuts its curves into
            // lines that are up to another quarter off.
            let (most, most_on_average) = if content.contains("BT") {
                (128, 4)
            } else {
                (3, 1)
            };
            let pairs = direct.iter().zip(rendered.iter());
            let errors: Vec<usize> = pairs.map(|(a, b)| a.abs_diff(*b).into()).collect();
            let worst = errors.iter().max().unwrap();
            let average = errors.iter().sum::<usize>() as f64 / errors.len() as f64;
            assert!(
                *worst <= most && average < f64::from(most_on_average),
                "{worst}, on average {average}, at {dpi} dpi: {content}"
            );
        }
    }
}

#[test]
fn all_else_is_left_to_the_renderer() {
    let cases = [
        "9 9 50 50 re S",
        "9 9 m 50 9 l 9 50 l f",
        "0 0 0 1 k 9 9 50 50 re f",
        "/Half gs 9 9 50 50 re f",
        "/Invert gs 9 9 50 50 re f",
        "/Pattern cs/P scn 9 9 50 50 re f",
        "9 9 m 50 9 l 9 50 l W n 9 9 50 50 re f",
        "20 0 0 20 9 9 cm/Picture Do",
        "BT/T3 8 Tf 20 20 Td(A)Tj ET",
        "BT/F 8 Tf 2 Tr 20 20 Td(A)Tj ET",
        "0 0 22 99 re W n BT/F 8 Tf 20 20 Td(A)Tj ET",
    ];
    for content in cases {
        let stack = Specimen::new().page("", content).stack();
        let (pitch, page) = (Pitch::from_dpi(72.0), Rect::at(0, 0, 200, 144));
        let drawn = stack.reader().grey_if_simple(0, pitch, page).unwrap();
        assert!(drawn.is_none(), "{content}");
    }
}

#[test]
fn text_and_rules_are_no_place_for_bars() {
    let lines = "(Will Lille fill all its little mills, in April?)'".repeat(9);
    let content =
        format!("1 g 0 0 200 144 re f 0 g BT/F 9 Tf 11 TL 5 140 Td{lines}ET 5 9 190 1 re f");
    let stack = Specimen::new().page("", &content).stack();
    assert_eq!(stack.reader().bar_areas(0).unwrap(), []);
}
