//! Sheets to content streams and page objects.

use std::io;

use hayro::hayro_interpret::util::TransformExt;
use hayro::hayro_syntax::object::Rect;
use hayro::hayro_syntax::page::Page;
use hayro::kurbo::Affine;

use super::content::{Bars, UsedLetters, put_drawing};
use super::huffman::Content;
use super::import::corners;
use super::objects::{Id, SmallObjects, put_stream};
use super::{ARTWORK, Batch, FIRST_CONTENT, FIXED, FONTS, Pdf};
use crate::layout::check::Checked;
use crate::layout::drawing::{Drawing, Point};
use crate::output::{Deflater, Pen, put};
use crate::support::units::decimal;

pub(super) struct PdfPen<'a> {
    pdf: &'a Pdf<'a>,
    bars: Bars,
    deflater: Deflater,
    sheet: usize,
    letter: Option<usize>,
    barcode: String,
    content: Content,
    streams: Vec<u8>,
    starts: Vec<(Id, usize)>,
    small: SmallObjects,
    used: UsedLetters,
    forms: Vec<(usize, Id)>,
    digest: u64,
}

/// From units at the visible top left corner of `page`, with y upwards, to the page's own space.
pub(super) fn onto_page(page: &Page<'_>, points_per_unit: f64) -> Affine {
    page.initial_transform(true).to_kurbo().inverse()
        * Affine::scale_non_uniform(points_per_unit, -points_per_unit)
}

pub(super) fn put_matrix(out: &mut Vec<u8>, matrix: Affine) {
    matrix
        .as_coeffs()
        .into_iter()
        .for_each(|value| put!(out, decimal(value, 9).as_str(), " "));
    put!(out, "cm ");
}

impl<'a> PdfPen<'a> {
    pub fn new(pdf: &'a Pdf<'a>) -> Self {
        Self {
            pdf,
            bars: Bars::new(pdf.layout.module, pdf.layout.reduction),
            deflater: Deflater::new(1),
            sheet: 0,
            letter: None,
            barcode: String::new(),
            content: Content::default(),
            streams: Vec::new(),
            starts: Vec::new(),
            small: SmallObjects::default(),
            used: UsedLetters::default(),
            forms: Vec::new(),
            digest: 0,
        }
    }

    /// Page `offset` of the current sheet's letter, with its index among all letter pages.
    fn letter_page(&self, offset: usize) -> Option<(usize, &'a Page<'a>)> {
        let letters = self.pdf.letters?;
        let index = self.letter? * letters.pages + offset;
        Some((index, letters.pdf.pages().get(index)?))
    }

    fn at(&mut self, origin: Point, draw: impl FnOnce(&mut Self)) {
        if origin == Point::default() {
            return draw(self);
        }
        put!(
            &mut self.content.plain,
            "q 1 0 0 1 ",
            origin.x,
            " ",
            -origin.y,
            " cm\n"
        );
        draw(self);
        put!(&mut self.content.plain, "Q\n");
    }

    /// Writes the content so far as page `offset` of the sheet.
    fn page(&mut self, offset: usize) {
        let pdf = self.pdf;
        let index = self.sheet * pdf.pages_per_sheet() + offset;
        let content = FIRST_CONTENT + index as Id;
        let stream = self.content.take();
        // Each stream ends with a checksum of its content.
        let checksum = stream
            .last_chunk()
            .map_or(0, |bytes| u64::from_le_bytes(*bytes));
        self.digest = self
            .digest
            .wrapping_add(checksum.wrapping_mul(2 * index as u64 + 0x9E37_79B9_7F4A_7C15));
        self.starts.push((content, self.streams.len()));
        put_stream(&mut self.streams, content, b"/Filter/FlateDecode", stream);

        let letter = self.letter_page(offset);
        let page = self.small.start(pdf.tree.page(index));
        put!(
            page,
            "<</Type/Page/Parent ",
            pdf.tree.parent_of_page(index),
            " 0 R/Contents ",
            content,
            " 0 R"
        );
        let mut trim_box = None;
        if let Some((source_index, source)) = letter {
            let form = pdf.first_form + index as Id;
            self.forms.push((source_index, form));
            put!(
                page,
                "/Resources<</Font ",
                FONTS,
                " 0 R/XObject<</L ",
                form,
                " 0 R"
            );
            if pdf.has_fixed() {
                put!(page, "/T ", FIXED, " 0 R");
            }
            if pdf.artwork().is_some() {
                put!(page, "/A ", ARTWORK, " 0 R");
            }
            let visible = corners(source.intersected_crop_box());
            put!(
                page,
                ">>>>/MediaBox",
                corners(source.media_box()).as_str(),
                "/CropBox",
                visible.as_str()
            );
            put!(page, "/Rotate ", 90 * source.rotation() as u32);
            if let Some(bleed) = source.raw().get::<Rect>("BleedBox") {
                put!(page, "/BleedBox", corners(bleed).as_str());
            }
            trim_box = Some(source.raw().get::<Rect>("TrimBox").map_or(visible, corners));
        }
        if let Some(trim_box) = trim_box
            .as_ref()
            .or(pdf.parts.as_ref().map(|_| &pdf.media_box))
        {
            put!(page, "/TrimBox", trim_box.as_str());
        }
        if let Some(parts) = &pdf.parts {
            put!(page, "/DPart ", parts.leaf(self.sheet), " 0 R");
        }
        put!(page, ">>");
    }
}

impl Pen for PdfPen<'_> {
    type Batch = Batch;

    fn begin_sheet(&mut self, index: usize, letter: Option<usize>) {
        (self.sheet, self.letter) = (index, letter);
        self.barcode.clear();
        match self.letter_page(0) {
            // A form keeps the letter's own state and resource names away from ours.
            Some((_, page)) => {
                let to_dots = onto_page(page, 1.0 / self.pdf.layout.pitch.dots_per_pt());
                if let Some(artwork) = self.pdf.artwork() {
                    put!(&mut self.content.plain, "q ");
                    put_matrix(&mut self.content.plain, to_dots);
                    self.at(self.pdf.layout.slots[0], |pen| {
                        pen.pdf.put_artwork(&mut pen.content.plain, artwork);
                    });
                    put!(&mut self.content.plain, "Q\n");
                }
                put!(&mut self.content.plain, "/L Do\n");
                put_matrix(&mut self.content.plain, to_dots);
                put!(&mut self.content.plain, "0 g\n");
            }
            None => put!(&mut self.content.plain, self.pdf.to_dots.as_str()),
        }
    }

    fn piece(&mut self, slot: Point, label: Checked<'_>) {
        if self.pdf.parts.is_some() {
            self.barcode.clone_from(&label.barcode_text);
        }
        self.at(slot, |pen| {
            if pen.pdf.has_fixed() {
                put!(&mut pen.content.plain, "/T Do\n");
            }
            pen.bars.put(&mut pen.content, &label.symbol, label.bars);
            put_drawing(&mut pen.content.plain, &label.drawing, &mut pen.used);
        });
    }

    fn marks(&mut self, origin: Point, drawing: &Drawing) {
        self.at(origin, |pen| {
            put_drawing(&mut pen.content.plain, drawing, &mut pen.used)
        });
    }

    fn end_sheet(&mut self) -> io::Result<()> {
        let pages = self.pdf.pages_per_sheet();
        self.page(0);
        // A separator among letters gets blank pages, so that duplexing and inserting stay in step.
        for offset in 1..pages {
            put!(
                &mut self.content.plain,
                if self.letter.is_some() {
                    "/L Do\n"
                } else {
                    "\n"
                }
            );
            self.page(offset);
        }
        if let Some(parts) = &self.pdf.parts {
            let ends = (
                self.pdf.tree.page(self.sheet * pages),
                self.pdf.tree.page((self.sheet + 1) * pages - 1),
            );
            parts.put_leaf(
                self.small.start(parts.leaf(self.sheet)),
                self.sheet,
                ends,
                &self.barcode,
            );
        }
        Ok(())
    }

    fn take(&mut self) -> io::Result<Batch> {
        let room = Vec::with_capacity(self.streams.len() + self.streams.len() / 8);
        Ok(Batch {
            streams: std::mem::replace(&mut self.streams, room),
            starts: std::mem::take(&mut self.starts),
            pages: self.small.pack(&mut self.deflater)?,
            used: std::mem::take(&mut self.used),
            forms: std::mem::take(&mut self.forms),
            digest: std::mem::take(&mut self.digest),
        })
    }
}
