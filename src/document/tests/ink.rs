//! The pass against the renderer, which draws the file itself.

use hayro::hayro_interpret::InterpreterSettings;
use hayro::hayro_interpret::util::TransformExt;
use hayro::hayro_syntax::Pdf;
use hayro::kurbo::{self, Affine};
use hayro::vello_cpu::color::palette::css::WHITE;
use hayro::vello_cpu::{Pixmap, RasterizerSettings, RenderContext, Resources, TargetInit};
use hayro::{RenderCache, RenderSettings};
use image::GrayImage;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

use super::specimen::Specimen;
use crate::document::raster;
use crate::support::units::{PT_PER_MM, Rect};

const PAPER: u8 = 245;
const PIXELS_PER_MM: f64 = 8.0;
/// The part of a piece that is compared, and the squares that it is compared in, in mm.
const SIDE: u32 = 40;
const SQUARE: u32 = 2;

const STATES: &[&str] = &[
    "q",
    "Q",
    "1 g",
    "0 g",
    "1 G",
    "0.98 g",
    "0 0 0 0 k",
    "0 1 0 0 k",
    "/Pattern cs/P scn",
    "6 w",
    "0 w",
    "1 J",
    "2 J",
    "/Half gs",
    "/Clear gs",
    "/Invert gs",
    "/Thick gs",
    "/OC/Off BDC",
    "/OC/On BDC",
    "EMC",
    "0.8 0.6 -0.6 0.8 30 0 cm",
    "1.5 0 0.4 0.7 0 20 cm",
    "30 30 60 50 re W n",
    "20 20 m 120 40 l 50 120 l W n",
    "1 Tr",
    "2 Tr",
    "3 Tr",
    "7 Tr",
    "4 Tc",
    "9 Tw",
    "160 Tz",
    "8 Ts",
];
const MARKS: &[&str] = &[
    "0 0 30 20 re f",
    "0 0 50 40 re S",
    "0 0 30 0 re f",
    "0 0 m 30 3 l 0 6 l S",
    "0 0 m 0 0 l S",
    "0 0 m 40 60 -20 30 30 0 c b",
    "BT/F 11 Tf(Ag j)Tj[(y)-900(W)2500(_)]TJ ET",
    "BT/F 9 Tf 14 TL 3 1(a b)\"(c)' ET",
    "BT/T3 8 Tf(AA)Tj ET",
    "BT/Missing -12 Tf(fQ)Tj ET",
    "/Form Do",
    "/Group Do",
    "/Borrower Do",
    "20 5 -5 20 0 0 cm/Picture Do",
    "0 0 20 20 re W n/Sh sh",
    "15 0 0 15 0 0 cm BI/W 1/H 1/CS/G/BPC 8 ID ! EI",
    "15 0 0 15 0 0 cm BI/W 8/H 1/IM true ID ! EI",
];

fn command() -> impl Strategy<Value = String> {
    let placed = (select(MARKS), 0..130, 0..130);
    prop_oneof![
        select(STATES).prop_map(String::from),
        placed.prop_map(|(mark, x, y)| format!("q 1 0 0 1 {x} {y} cm {mark} Q")),
    ]
}

/// The top left of the piece, whose trim box lies `margin` within the page all round.
fn rendered(file: Vec<u8>, user_unit: f64, margin: f64) -> GrayImage {
    let pdf = Pdf::new(file).unwrap();
    let page = &pdf.pages()[0];
    let to_pixels = Affine::scale(user_unit * PIXELS_PER_MM / PT_PER_MM)
        * Affine::translate(kurbo::Vec2::new(-margin, -margin))
        * page.initial_transform(true).to_kurbo();

    let side = SIDE as u16 * PIXELS_PER_MM as u16;
    let mut context = RenderContext::new(side, side);
    let unhinted = RenderSettings {
        hinting: false,
        ..RenderSettings::default()
    };
    let settings = InterpreterSettings::default();
    hayro::render_into(
        page,
        &RenderCache::new(),
        &settings,
        &unhinted,
        &mut context,
        to_pixels,
    );
    context.flush();

    let mut pixmap = Pixmap::new(side, side);
    let on_white = RasterizerSettings {
        target_init: TargetInit::Clear(WHITE),
        ..RasterizerSettings::default()
    };
    context.render_with(&mut pixmap, &mut Resources::default(), on_white);
    raster::grey(&pixmap)
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 60,
        rng_seed: RngSeed::Fixed(14),
        failure_persistence: None,
        max_shrink_iters: 60,
        ..ProptestConfig::default()
    })]

    #[test]
    fn whatever_is_inked_is_announced(
        commands in prop::collection::vec(command(), 1..14),
        rotation in select(&[0, 90, 180, 270][..]),
        user_unit in select(&[1.0, 0.6, 1.5][..]),
        margin in select(&[0.0, 9.0][..]),
    ) {
        let (right, top) = (200.0 - margin, 144.0 - margin);
        let entries = format!("/Rotate {rotation}/UserUnit {user_unit}/TrimBox[{margin} {margin} {right} {top}]");
        let specimen = Specimen::new().page(&entries, &commands.join("\n"));
        let drawn = rendered(specimen.bytes(), user_unit, margin);

        let stack = specimen.stack();
        let mut reader = stack.reader();
        let whole = Rect::at(0, 0, SIDE, SIDE).map(f64::from);
        let map = reader.ink_map(0, whole, PAPER).unwrap();

        let corners = || (0..SIDE).step_by(SQUARE as usize);
        for (x, y) in corners().flat_map(|x| corners().map(move |y| (x, y))) {
            let square = Rect::at(x, y, SQUARE, SQUARE);
            let pixels = square.map(|mm| mm * PIXELS_PER_MM as u32);
            let row = |y| (pixels.left..pixels.right).map(move |x| (x, y));
            let darkest = (pixels.top..pixels.bottom).flat_map(row).map(|it| drawn[it][0]).min().unwrap();

            // Smoothing differs a little with the corner that a drawing starts from.
            let square = square.map(f64::from);
            if darkest < PAPER - 20 {
                prop_assert!(reader.may_ink(0, square, PAPER).unwrap(), "{square:?}");
                prop_assert!(map.ink(square.grown(0.13, 0.13), PAPER).is_some(), "{square:?}");
            }
        }
    }
}

#[test]
fn a_clear_area_needs_no_drawing() {
    let window = Rect::at(30.0, 10.0, 20.0, 10.0);
    let cases = [
        "BT/F 10 Tf 10 100 Td(beside)Tj 80 -60 Td(below)Tj ET",
        "5 5 190 134 re S",
        "0.99 g 0 0 200 144 re f",
        "0 0 200 144 re f 1 g 50 50 150 94 re f",
        "0 0 50 50 re W n/Sh sh",
        "BT/F 10 Tf 90 100 Td(   )Tj 3 Tr(unseen)Tj ET",
    ];
    for content in cases {
        let stack = Specimen::new().page("", content).stack();
        assert!(
            !stack.reader().may_ink(0, window, PAPER).unwrap(),
            "{content}"
        );
    }
}

#[test]
fn a_drawing_serves_only_pages_that_look_the_same() {
    let tint = "0.9 g 0 0 200 144 re f ";
    let spot = format!("{tint} 0 g 72 72 18 18 re f");
    let pages = [tint, &spot, tint, "0.5 g 0 0 200 144 re f"];
    let stack = pages
        .iter()
        .fold(Specimen::new(), |it, page| it.page("", page))
        .stack();

    let mut reader = stack.reader();
    let area = Rect::at(10.0, 10.0, 30.0, 30.0);
    let found = [0, 1, 2, 3].map(|page| reader.ink_map(page, area, PAPER).unwrap().ink(area, 180));

    // From 25.4 and 19.05 mm, 6.35 mm each way; to the nearest pixel.
    let spot = Rect::at(25.375, 19.0, 6.375, 6.375);
    assert_eq!(found, [None, Some(spot), None, Some(area)]);
}

#[test]
fn of_a_long_list_of_resources_all_that_is_used_is_drawn() {
    let unused: String = (0..20).map(|index| format!("/U{index} 11 0 R")).collect();
    let entries = format!("/Resources<</XObject<<{unused}/A#20b 16 0 R/Picture 13 0 R>>>>");
    let stack = Specimen::new().page(&entries, "/A#20b Do").stack();

    let corner = Rect::at(1.0, 45.0, 1.0, 1.0);
    assert_eq!(stack.reader().ink(0, corner, PAPER).unwrap(), Some(corner));
}

#[test]
fn a_stray_restore_is_taken_as_the_renderer_takes_it() {
    let specimen = Specimen::new().page("", "1 0 0 1 99 0 cm Q 0 124 20 20 re f");
    assert_eq!(rendered(specimen.bytes(), 1.0, 0.0)[(12, 12)][0], 0);

    let corner = Rect::at(1.0, 1.0, 1.0, 1.0);
    assert!(specimen.stack().reader().may_ink(0, corner, PAPER).unwrap());
}
