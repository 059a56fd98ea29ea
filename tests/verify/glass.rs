//! Pieces on a scanner's glass, photographs, and the text around a barcode.

use std::path::PathBuf;

use image::codecs::jpeg::{JpegEncoder, PixelDensity};
use image::{GrayImage, ImageEncoder, imageops};
use mailid::VerifyJob;

use crate::specimen::{Folder, NUMBER, Outcome, Sheet, Symbol, TEXT};

const DPI: f64 = 254.0;
const PER_MM: f64 = 10.0;
/// The smallest letter, in mm.
const CARD: (f64, f64) = (140.0, 90.0);
const PAPER: u8 = 235;
const DARK: u8 = 20;

/// A card on the glass, whose barcode is 20 mm from its right edge.
#[derive(Clone, Copy)]
struct Card {
    centre: (f64, f64),
    degrees: f64,
    number: Option<&'static str>,
    bottom_margin: f64,
}

impl Card {
    fn at(centre: (f64, f64), degrees: f64) -> Self {
        Self {
            centre,
            degrees,
            number: Some(NUMBER),
            bottom_margin: 35.0,
        }
    }

    fn symbol(&self) -> Option<Symbol> {
        let mut symbol = Symbol::of(self.number?, self.centre);
        let right = CARD.0 / 2.0 - 20.0 - symbol.length() / 2.0;
        let down = CARD.1 / 2.0 - self.bottom_margin - symbol.height / 2.0;

        let (sin, cos) = self.degrees.to_radians().sin_cos();
        symbol.centre.0 += right * cos - down * sin;
        symbol.centre.1 += right * sin + down * cos;
        symbol.degrees = self.degrees;
        Some(symbol)
    }

    /// Its shadow is 15 levels deep, and fades within 0.6 mm.
    fn lay_on(&self, glass: &mut GrayImage, has_shadow: bool) {
        let (sin, cos) = self.degrees.to_radians().sin_cos();
        let width = glass.width() as usize;
        for (y, row) in glass.chunks_exact_mut(width).enumerate() {
            let down = (y as f64 + 0.5) / PER_MM - self.centre.1;
            for (x, level) in row.iter_mut().enumerate() {
                let right = (x as f64 + 0.5) / PER_MM - self.centre.0;
                let outside = ((right * cos + down * sin).abs() - CARD.0 / 2.0)
                    .max((down * cos - right * sin).abs() - CARD.1 / 2.0);
                if outside < 0.0 {
                    *level = PAPER;
                } else if has_shadow && outside < 0.6 {
                    *level -= (25.0 * (0.6 - outside)) as u8;
                }
            }
        }
    }
}

/// A lid as light as the paper leaves only a shadow.
fn scan(size: (f64, f64), lid: u8, cards: &[Card]) -> GrayImage {
    let sheet = Sheet {
        symbols: cards.iter().filter_map(Card::symbol).collect(),
        ..Sheet::blank(size)
    };
    let ink = sheet.pixels(DPI);

    let mut glass = GrayImage::from_pixel(ink.width(), ink.height(), [lid].into());
    for card in cards {
        card.lay_on(&mut glass, lid == PAPER);
    }
    for (level, &ink) in glass.iter_mut().zip(ink.iter()) {
        *level = ink.min(*level);
    }
    glass
}

fn as_envelope(folder: &Folder, pixels: &GrayImage) -> VerifyJob {
    VerifyJob::new([folder.png_of("glass.png", pixels, DPI)]).envelope(true)
}

fn judged(pixels: &GrayImage) -> Outcome {
    Outcome::of(as_envelope(&Folder::new(), pixels))
}

#[test]
fn a_piece_that_lies_askew_is_measured_from_its_own_edges() {
    for (lid, degrees) in [(DARK, 7.0), (PAPER, 173.0)] {
        let outcome = judged(&scan(
            (170.0, 120.0),
            lid,
            &[Card::at((86.0, 59.0), degrees)],
        ));

        assert_eq!(outcome.errors(), [""; 0]);
        assert_eq!(outcome.0["verdict"], "pass");
        assert_eq!(outcome.0["symbols"][0]["piece"]["size_class"], "small");
        outcome.assert_near("skew", 0.0, 0.1);
        outcome.assert_near("bottom_margin", 35.0, 0.25);
        outcome.assert_near("side_margin", 20.0, 0.25);
    }
}

#[test]
fn the_lid_under_a_piece_in_the_corner_is_no_margin() {
    let card = Card {
        bottom_margin: 6.0,
        ..Card::at((70.0, 45.0), 0.0)
    };
    let (folder, pixels) = (Folder::new(), scan((170.0, 130.0), PAPER, &[card]));

    // Its size is no usual one, so it might as well stick out over the glass.
    assert_eq!(judged(&pixels).0["verdict"], "not-judged");

    let outcome = Outcome::of(as_envelope(&folder, &pixels).piece_size(CARD.0, CARD.1));
    assert_eq!(outcome.errors(), ["bottom-margin"]);
    assert_eq!(outcome.0["symbols"][0]["piece"]["cut_edges"], 2);
    outcome.assert_near("bottom_margin", 6.0, 0.25);
}

#[test]
fn pieces_that_overlap_do_not_pass_in_silence() {
    let low = Card {
        bottom_margin: 25.0,
        ..Card::at((85.0, 55.0), 0.0)
    };
    let under = Card {
        number: None,
        ..Card::at((85.0, 65.0), 0.0)
    };
    let (folder, pixels) = (Folder::new(), scan((170.0, 125.0), DARK, &[under, low]));
    assert!(judged(&pixels).codes("warning").contains(&"piece-odd"));

    let stated = Outcome::of(as_envelope(&folder, &pixels).piece_size(CARD.0, CARD.1));
    assert_eq!(stated.0["verdict"], "not-judged");
}

#[test]
fn a_feeders_black_background_is_no_margin() {
    let card = Card {
        bottom_margin: 25.0,
        ..Card::at((81.0, 50.0), 0.0)
    };
    let of_c6 = judged(&scan((162.0, 114.0), DARK, &[card]));
    assert_eq!(of_c6.errors(), ["bottom-margin"]);
    of_c6.assert_near("bottom_margin", 25.0, 0.25);
}

#[test]
fn pieces_in_a_row_are_judged_apart_and_in_any_order() {
    let card = |y: f64, number| Card {
        number,
        ..Card::at((75.0, y), 0.0)
    };
    let cards = [
        card(50.0, Some("10123450000002")),
        card(144.0, None),
        card(238.0, Some(NUMBER)),
    ];
    let folder = Folder::new();
    let list = "midnum,name,street,zip,city\n\
        10123450000001,An,Meir 1,2000,Antwerpen\n10123450000002,Jo,Meir 2,2000,Antwerpen\n";

    let job = as_envelope(&folder, &scan((150.0, 290.0), DARK, &cards));
    let outcome = Outcome::of(job.against(folder.write("list.csv", list)));
    assert_eq!(outcome.errors(), ["no-barcode"]);
    assert_eq!(outcome.texts(), ["JJBEA10123450000002", TEXT]);
    assert_eq!(outcome.0["measures"]["bottom_margin"]["verdict"], "pass");
}

#[test]
fn an_a4_picture_without_edges_is_not_judged() {
    let sheet = Sheet::with((210.0, 297.0), NUMBER, |it| it.degrees = 7.0);
    let folder = Folder::new();
    let report = as_envelope(&folder, &sheet.pixels(DPI)).run().unwrap();
    assert!(!report.is_ok());
    assert!(report.to_string().contains("Not judged: 1 barcode"));

    let outcome = Outcome(serde_json::to_value(report).unwrap());
    assert_eq!(outcome.errors(), ["piece-unseen"]);
    assert_eq!(outcome.0["verdict"], "not-judged");
    for measure in ["skew", "bottom_margin", "side_margin", "franking_clearance"] {
        assert_eq!(outcome.0["measures"][measure]["verdict"], "not-judged");
        assert!(outcome.0["measures"][measure]["min"].is_null());
    }
}

/// A JPEG of 4 by 3, taken at `true_dpi`, that states `dpi`.
fn photo(folder: &Folder, true_dpi: f64, dpi: u16, exif: &[u8]) -> PathBuf {
    let pixels = Sheet::with((80.0, 60.0), NUMBER, |_| {}).pixels(true_dpi);
    let mut bytes = Vec::new();
    let mut encoder = JpegEncoder::new_with_quality(&mut bytes, 80);
    encoder.set_pixel_density(PixelDensity::dpi(dpi));
    if !exif.is_empty() {
        encoder.set_exif_metadata(exif.to_vec()).unwrap();
    }
    encoder.encode_image(&pixels).unwrap();
    folder.write("photo.jpg", bytes)
}

/// One directory with one entry: the make.
fn made_by(make: &[u8; 5]) -> Vec<u8> {
    let directory = b"MM\0*\0\0\0\x08\0\x01\x01\x0f\0\x02\0\0\0\x06\0\0\0\x1a\0\0\0\0";
    [&directory[..], make, b"\0"].concat()
}

#[test]
fn a_photograph_is_read_and_no_length_is_judged() {
    let folder = Folder::new();
    let absurd_module = (DPI, 120, Vec::new());
    for (true_dpi, dpi, exif) in [
        (DPI, 72, Vec::new()),
        (DPI, 300, made_by(b"Apple")),
        absurd_module,
    ] {
        let outcome = Outcome::of_file(&photo(&folder, true_dpi, dpi, &exif));

        assert_eq!((outcome.errors(), outcome.texts()), (vec![], vec![TEXT]));
        assert_eq!(outcome.codes("warning"), ["scale-unknown"]);
        assert_eq!(outcome.0["verdict"], "not-judged");
        assert_eq!(outcome.0["measures"]["module"]["verdict"], "not-judged");
    }
}

#[test]
fn a_scanners_exif_is_believed_and_a_given_scale_beats_a_default() {
    let folder = Folder::new();
    let scanned = Outcome::of_file(&photo(&folder, 300.0, 300, &made_by(b"EPSON")));
    scanned.assert_near("module", 0.26, 0.001);

    let scaled = Outcome::of(VerifyJob::new([photo(&folder, DPI, 72, &[])]).dpi(DPI));
    scaled.assert_near("module", 0.26, 0.001);
    assert!(scaled.codes("note").contains(&"scale-given"));
}

/// A symbol with three lines of blocks for letters, of which every third has an ascender.
fn with_lines(first_baseline: f64) -> GrayImage {
    let sheet = Sheet::with((70.0, 50.0), NUMBER, |symbol| {
        for (line, letters) in [12, 9, 17].into_iter().enumerate() {
            let baseline = first_baseline + 4.6 * line as f64;
            for letter in 0..letters {
                let height = if letter % 3 == 0 { 2.8 } else { 2.0 };
                let left = 2.0 * f64::from(letter);
                symbol.marks.push([left, baseline - height, 1.0, height]);
            }
        }
    });
    sheet.pixels(DPI)
}

fn faults_of(pixels: &GrayImage) -> Vec<String> {
    let outcome = Outcome::of_file(&Folder::new().png_of("label.png", pixels, DPI));
    let faults = [outcome.errors(), outcome.codes("warning")].concat();
    faults.into_iter().map(String::from).collect()
}

#[test]
fn a_scan_shows_a_mirrored_piece_and_a_barcode_under_its_address() {
    let right = with_lines(13.0);
    assert_eq!(faults_of(&right), [""; 0]);
    assert_eq!(faults_of(&imageops::rotate180(&right)), [""; 0]);
    assert_eq!(faults_of(&imageops::flip_horizontal(&right)), ["mirrored"]);
    assert_eq!(faults_of(&with_lines(-13.0)), ["barcode-position"]);
}

#[test]
fn a_scan_shows_readable_text_that_is_too_large() {
    // Helvetica's digits are 0.72 em high, and 0.556 em apart.
    let with_digits = |points: f64| {
        let em = points * 25.4 / 72.0;
        let digit = |at: u32| [0.556 * em * f64::from(at), 9.0, 0.3 * em, 0.72 * em];
        Sheet::with((70.0, 24.0), NUMBER, |it| {
            it.marks.extend((0..19).map(digit))
        })
        .pixels(DPI)
    };
    assert_eq!(faults_of(&with_digits(8.0)), [""; 0]);
    assert_eq!(faults_of(&with_digits(11.0)), ["readable-text"]);
}

#[test]
fn the_text_of_a_pdf_shows_the_same_three_faults() {
    let errors = |lines: &[&'static str], first_baseline: f64, is_mirrored: bool| {
        let places = (0..).map(|line| (27.0, first_baseline + 4.5 * f64::from(line)));
        let sheet = Sheet {
            text: lines.iter().copied().zip(places).collect(),
            is_mirrored,
            ..Sheet::with((100.0, 70.0), NUMBER, |_| {})
        };
        Outcome::of_file(&Folder::new().pdf("a.pdf", &[sheet]))
            .errors()
            .join(" ")
    };
    let address = ["An Peeters", "Meir 1", "2000 Antwerpen"];

    assert_eq!(errors(&address, 45.0, false), "");
    assert_eq!(errors(&address, 45.0, true), "mirrored");
    assert_eq!(errors(&address, 19.0, false), "barcode-position");
    // The specimen's type is 9.9 pt.
    assert_eq!(errors(&[TEXT], 44.0, false), "readable-text");
}
