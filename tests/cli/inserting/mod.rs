//! Letters as sheets of paper: both sides, marks for an inserter, and weights.

mod marks;
mod refusals;
mod sheets;
mod weights;

use image::GrayImage;
use pdf_writer::{Name, Rect, Ref};

use crate::paper::{self, column};
use crate::support::*;

/// Of the `coarse` printer, and of the pages as they are drawn.
const PIXELS_PER_MM: f64 = 4.0;
const A4: (f32, f32) = (210.0, 297.0);
const PRINT: &str = "print q.xml --letters l.pdf --printer coarse.toml";
const ANY_LENGTH: &str = "--first-page-text page1here";
const DI425: &str = include_str!("../../fixtures/inserters/di425.toml");
const EVERY_OMR_KEY: &str = include_str!("../../fixtures/inserters/every-omr-key.toml");
const EVERY_MATRIX_KEY: &str = include_str!("../../fixtures/inserters/every-datamatrix-key.toml");

#[derive(Clone)]
struct Page {
    letter: usize,
    number: usize,
    size: (f32, f32),
    /// Operators in mm from the top left corner.
    ink: &'static str,
}

/// The pages of letters of these lengths.
fn pages(lengths: &[usize]) -> Vec<Page> {
    let of_letter = |(&length, letter)| {
        (1..=length).map(move |number| Page {
            letter,
            number,
            size: A4,
            ink: "",
        })
    };
    lengths.iter().zip(1..).flat_map(of_letter).collect()
}

/// Each page shows its letter and its number as the lengths of two bars, and says `pageNhere`.
fn pdf(pages: &[Page], duplex: Option<&str>) -> Vec<u8> {
    const PT: f32 = 72.0 / 25.4;

    let mut pdf = pdf_writer::Pdf::new();
    let (tree, font) = (Ref::new(2), Ref::new(3));
    let mut catalog = pdf.catalog(Ref::new(1));
    catalog.pages(tree);
    if let Some(duplex) = duplex {
        catalog
            .viewer_preferences()
            .pair(Name(b"Duplex"), Name(duplex.as_bytes()));
    }
    drop(catalog);
    pdf.type1_font(font).base_font(Name(b"Helvetica"));

    let ids = (0..pages.len() as i32).map(|index| Ref::new(10 + 2 * index));
    pdf.pages(tree).kids(ids.clone()).count(pages.len() as i32);
    for (page, id) in pages.iter().zip(ids) {
        let content = Ref::new(id.get() + 1);
        let (width, height) = (page.size.0 * PT, page.size.1 * PT);
        pdf.page(id)
            .parent(tree)
            .media_box(Rect::new(0.0, 0.0, width, height))
            .contents(content)
            .resources()
            .fonts()
            .pair(Name(b"F"), font);

        let Page {
            letter,
            number,
            ink,
            ..
        } = page;
        let text = format!("BT /F 9 Tf 100 30 Td (page{number}here) Tj ET");
        let bars = format!("40 100 {letter} 4 re f 40 110 {number} 4 re f");
        pdf.stream(
            content,
            format!("{text} {PT} 0 0 -{PT} 0 {height} cm {bars} {ink} 1 g").as_bytes(),
        );
    }
    pdf.finish()
}

/// A shop with a request and letters of these lengths.
fn shop(lengths: &[usize]) -> Shop {
    let shop = paper::shop();
    shop.write("q.xml", plain_request(lengths.len()))
        .write("l.pdf", pdf(&pages(lengths), None));
    shop
}

fn drawn(shop: &Shop, file: &str) -> Vec<GrayImage> {
    paper::draw(&shop.read(file), 101.6)
}

fn is_dark(page: &GrayImage, x: f64, y: f64) -> bool {
    page[((x * PIXELS_PER_MM) as u32, (y * PIXELS_PER_MM) as u32)][0] < 128
}

/// Its letter and its number there; zeros for a page of no letter.
fn identity(page: &GrayImage) -> (usize, usize) {
    let length = |y| {
        (0..30)
            .take_while(|&mm| is_dark(page, 40.5 + f64::from(mm), y))
            .count()
    };
    (length(102.0), length(112.0))
}

fn identities(shop: &Shop, file: &str) -> Vec<(usize, usize)> {
    drawn(shop, file).iter().map(identity).collect()
}

fn asks_for(shop: &Shop, file: &str, duplex: &str) -> bool {
    memchr::memmem::find(&shop.read(file), format!("/Duplex/{duplex}").as_bytes()).is_some()
}
