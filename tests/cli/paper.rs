//! Reading output back with other people's code: hayro draws it and rxing decodes it.

use hayro::hayro_syntax::Pdf;
use hayro::vello_cpu::color::palette::css::WHITE;
use hayro::{PixmapSettings, RenderCache, RenderSettings};
use image::GrayImage;
use rxing::common::BitArray;
use rxing::oned::{Code128Reader, OneDReader};

use crate::support::Shop;

/// A barcode on a page, with its box in pixels.
#[derive(Debug, PartialEq)]
pub struct Found {
    pub text: String,
    pub left: u32,
    pub top: u32,
    pub height: u32,
    /// The widths of its bars and spaces.
    pub runs: Vec<usize>,
}

pub fn draw(pdf: &[u8], dpi: f32) -> Vec<GrayImage> {
    let pdf = Pdf::new(pdf.to_vec()).unwrap();
    let size = PixmapSettings {
        x_scale: dpi / 72.0,
        y_scale: dpi / 72.0,
        bg_color: WHITE,
    };
    let draw = |page| {
        let pixmap = hayro::render(
            page,
            &RenderCache::new(),
            &Default::default(),
            &RenderSettings::default(),
            &size,
        );
        let grey = pixmap.data().iter().map(|pixel| pixel.g).collect();
        GrayImage::from_raw(pixmap.width().into(), pixmap.height().into(), grey).unwrap()
    };
    pdf.pages().iter().map(draw).collect()
}

/// The decoded content of each page.
pub fn contents(pdf: &[u8]) -> Vec<Vec<u8>> {
    Pdf::new(pdf.to_vec())
        .unwrap()
        .pages()
        .iter()
        .map(|page| page.page_stream().unwrap().to_vec())
        .collect()
}

pub fn decode(dark: impl ExactSizeIterator<Item = bool>) -> Option<String> {
    let mut row = BitArray::with_size(dark.len() + 200);
    dark.enumerate()
        .filter(|pixel| pixel.1)
        .for_each(|(x, _)| row.set(x + 100));
    Code128Reader
        .decode_row(0, &row, &Default::default())
        .ok()
        .map(|result| result.getText().into())
}

/// The upright barcodes of a page, row by row.
pub fn barcodes(page: &GrayImage) -> Vec<Found> {
    let rows: Vec<&[u8]> = page.chunks(page.width() as usize).collect();
    let (mut found, mut top) = (Vec::new(), 0);
    for same in rows.chunk_by(|a, b| a == b) {
        let dark: Vec<bool> = if same.len() > 20 {
            same[0].iter().map(|&grey| grey < 128).collect()
        } else {
            Vec::new()
        };
        let runs: Vec<&[bool]> = dark.chunk_by(bool::eq).collect();
        let mut left = 0;
        for group in
            runs.split_inclusive(|run| !run[0] && run.len() > page.width() as usize / 40 + 16)
        {
            let pixels = group.concat();
            if let Some(text) = decode(pixels.iter().copied()) {
                let runs = group[..group.len() - 1]
                    .iter()
                    .map(|run| run.len())
                    .collect();
                found.push(Found {
                    text,
                    left,
                    top,
                    height: same.len() as u32,
                    runs,
                });
            }
            left += pixels.len() as u32;
        }
        top += same.len() as u32;
    }
    found
}

/// The barcode texts of each page of a PDF made for the `coarse` printer.
pub fn texts(pdf: &[u8]) -> Vec<Vec<String>> {
    let texts = |page: &GrayImage| barcodes(page).into_iter().map(|found| found.text).collect();
    draw(pdf, 101.6).iter().map(texts).collect()
}

/// A shop with two printers: `coarse.toml`, one dot to a module and quick to draw, and `plain.toml`,
/// whose ZPL shows its text.
pub fn shop() -> Shop {
    let shop = Shop::new();
    shop.write("coarse.toml", "dots_per_mm = 4")
        .write("plain.toml", "dots_per_mm = 8\n[zpl]\nresident_font = true");
    shop
}

/// The field data of each label.
pub fn fields(zpl: &str) -> Vec<Vec<&str>> {
    zpl.lines()
        .map(|label| {
            label
                .split("^FD")
                .skip(1)
                .map(|field| field.split("^FS").next().unwrap())
                .collect()
        })
        .collect()
}

/// One column of a CSV file that has no quoted cells.
pub fn column(csv: &str, name: &str) -> Vec<String> {
    let index = csv
        .lines()
        .next()
        .unwrap()
        .split(',')
        .position(|header| header == name)
        .unwrap();
    csv.lines()
        .skip(1)
        .map(|row| row.split(',').nth(index).unwrap().into())
        .collect()
}
