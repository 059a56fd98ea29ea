//! Sets to content streams and page objects.

use std::ops::Range;
use std::{io, mem};

use super::bars::BarWriter;
use super::content::{UsedLetters, put_drawing};
use super::foreign::ForeignPage;
use super::huffman::PageContent;
use super::objects::{Id, ObjectStart, PackedObjects, SmallObjects, put_stream};
use super::paper::share_of_sheet;
use super::plan::{ARTWORK, FIXED, FONTS, Pdf};
use crate::layout::check::Checked;
use crate::layout::drawing::{Drawing, Point};
use crate::output::deflate::Deflater;
use crate::output::print_file::Pen;
use crate::output::put::{put, take_leaving_room};
use crate::support::units::{Dots, Rect};

/// Encoded sets.
pub(crate) struct EncodedPages {
    /// The content streams, as finished objects.
    pub(super) streams: Vec<u8>,
    pub(super) stream_starts: Vec<ObjectStart>,
    /// The page objects and their document parts.
    pub(super) dictionaries: Vec<PackedObjects>,
    pub(super) used: UsedLetters,
    pub(super) letter_forms: Vec<LetterForm>,
    pub(super) digest: u64,
}

/// A page of the letters that the binder must copy.
pub(super) struct LetterForm {
    /// Its index in the letters' file.
    pub page: usize,
    pub id: Id,
}

pub(super) struct PdfPen<'a> {
    pdf: &'a Pdf<'a>,
    bars: BarWriter,
    deflater: Deflater,

    // The set being drawn.
    set: usize,
    letter: Option<Range<usize>>,
    barcode_text: String,
    content: PageContent,

    // The batch so far.
    streams: Vec<u8>,
    stream_starts: Vec<ObjectStart>,
    dictionaries: SmallObjects,
    packed: Vec<PackedObjects>,
    used: UsedLetters,
    letter_forms: Vec<LetterForm>,
    digest: u64,
}

impl<'a> PdfPen<'a> {
    pub fn new(pdf: &'a Pdf<'a>) -> Self {
        Self {
            pdf,
            bars: BarWriter::new(pdf.layout.module, pdf.layout.reduction),
            deflater: Deflater::quick(),
            set: 0,
            letter: None,
            barcode_text: String::new(),
            content: PageContent::default(),
            streams: Vec::new(),
            stream_starts: Vec::new(),
            dictionaries: SmallObjects::default(),
            packed: Vec::new(),
            used: UsedLetters::default(),
            letter_forms: Vec::new(),
            digest: 0,
        }
    }

    /// Page `offset` of the current set's letter.
    fn letter_page(&self, offset: usize) -> Option<ForeignPage> {
        self.pdf.letters?.page(self.letter.clone()?.nth(offset)?)
    }

    /// The index in the file of page `offset` of the current set.
    fn page_index(&self, offset: usize) -> usize {
        self.pdf.pagination.place_of(self.set, offset)
    }

    /// Lets `draw` work from `origin`.
    fn draw_at(&mut self, origin: Point, draw: impl FnOnce(&mut Self)) {
        if origin == Point::default() {
            return draw(self);
        }

        let Point { x, y } = origin;
        put!(&mut self.content.plain, "q 1 0 0 1 ", x, " ", -y, " cm\n");
        draw(self);
        put!(&mut self.content.plain, "Q\n");
    }

    /// Draws the artwork and the letter over it, and then changes to dots and to black.
    fn begin_on_letter(&mut self, letter: ForeignPage) {
        let pdf = self.pdf;
        let pitch = pdf.layout.pitch;

        if pdf.has_artwork() {
            put!(&mut self.content.plain, "q ");
            letter.put_change_to_dots(&mut self.content.plain, pitch);
            self.draw_at(pdf.layout.slots[0], |pen| {
                pdf.put_artwork(&mut pen.content.plain);
            });
            put!(&mut self.content.plain, "Q\n");
        }

        // A form keeps the letter's own state and resource names away from ours.
        put!(&mut self.content.plain, "/L Do\n");
        letter.put_change_to_dots(&mut self.content.plain, pitch);
        put!(&mut self.content.plain, "0 g\n");
    }

    /// Paints over parts of the letter. Its form has restored the state, so the white knocks out.
    fn draw_covers(&mut self, covers: &[Rect<Dots>]) {
        if covers.is_empty() {
            return;
        }
        let out = &mut self.content.plain;
        let put_outline = |out: &mut Vec<u8>| {
            for area in covers {
                put!(out, area.left, " ", -area.bottom, " ");
                put!(out, area.width(), " ", area.height(), " re ");
            }
        };

        put!(out, "1 g ");
        put_outline(out);
        put!(out, "f 0 g\n");

        // The artwork lies under the letter, and must not go with its address.
        if self.pdf.has_artwork() {
            put!(out, "q ");
            put_outline(out);
            put!(out, "W n ");
            self.pdf.put_artwork(out);
            put!(out, "Q\n");
        }
    }

    fn draw_fixed_content(&mut self, slot: Point) {
        let layout = self.pdf.layout;
        let out = &mut self.content.plain;

        // No bleed may reach the piece beside it.
        if layout.slots.len() > 1
            && let Some(bleed) = self.pdf.bleed()
        {
            let area = share_of_sheet(layout, slot, bleed);
            put!(out, "q ", area.left, " ", -area.bottom, " ");
            put!(out, area.width(), " ", area.height(), " re W n/T Do Q\n");
        } else {
            put!(out, "/T Do\n");
        }
    }

    /// Makes the content so far into page `offset` of the set.
    fn end_page(&mut self, offset: usize) {
        let page = self.page_index(offset);
        self.write_content(page);
        self.write_page_object(page, offset);
    }

    fn write_content(&mut self, page: usize) {
        let id = self.pdf.content(page);
        let stream = self.content.take();
        self.digest = self.digest.wrapping_add(page_digest(page, stream));

        let offset = self.streams.len();
        self.stream_starts.push(ObjectStart { id, offset });
        put_stream(&mut self.streams, id, b"/Filter/FlateDecode", stream);
    }

    fn write_page_object(&mut self, page: usize, offset: usize) {
        let pdf = self.pdf;
        let letter = self.letter_page(offset);
        // A blank back is of the size of its front.
        let paper_of = letter.or_else(|| self.letter_page(offset.checked_sub(1)?));

        let out = self.dictionaries.start(pdf.tree.page(page));
        put!(out, "<</Type/Page/Parent ", pdf.tree.parent_of_page(page));
        put!(out, " 0 R/Contents ", pdf.content(page), " 0 R");

        // Without a letter, a page takes its resources and its size from the root of the tree.
        if let Some(letter) = letter {
            let id = pdf.letter_form(page);
            self.letter_forms.push(LetterForm {
                page: letter.index,
                id,
            });
            put_letter_resources(out, pdf, id);
        }
        if let Some(letter) = paper_of {
            letter.put_boxes(out, pdf.artwork_surround);

            // PDF/X allows no art box beside a trim box.
            if pdf.parts.is_none() {
                letter.put_art_box(out);
            }
        } else if !pdf.paper.inner_boxes.is_empty() {
            put!(out, pdf.paper.inner_boxes.as_str());
        } else if pdf.parts.is_some() {
            put!(out, "/TrimBox", pdf.paper.media_box.as_str());
        }

        if let Some(parts) = &pdf.parts {
            put!(out, "/DPart ", parts.leaf(self.set), " 0 R");
        }
        put!(out, ">>");
    }

    /// Draws page `offset` of a letter, with the `marks` that it has. Where a separator or a blank
    /// back has no page of a letter, it stays empty.
    fn draw_further_page(&mut self, offset: usize, marks: Option<&Drawing>) {
        let Some(letter) = self.letter_page(offset) else {
            return put!(&mut self.content.plain, "\n");
        };

        put!(&mut self.content.plain, "/L Do\n");
        if let Some(marks) = marks {
            let layout = self.pdf.layout;
            letter.put_change_to_dots(&mut self.content.plain, layout.pitch);
            put!(&mut self.content.plain, "0 g\n");
            self.marks(layout.slots[0], marks);
        }
    }

    fn pack_dictionaries(&mut self) -> io::Result<()> {
        self.packed
            .push(self.dictionaries.pack(&mut self.deflater)?);
        Ok(())
    }

    fn write_document_part(&mut self) {
        let pdf = self.pdf;
        let Some(parts) = &pdf.parts else {
            return;
        };

        let pages = pdf.pagination.pages_of(self.set);
        let first_page = pdf.tree.page(pages.start);
        let last_page = pdf.tree.page(pages.end - 1);
        let out = self.dictionaries.start(parts.leaf(self.set));
        parts.put_leaf(out, self.set, first_page..=last_page, &self.barcode_text);
    }
}

fn put_letter_resources(out: &mut Vec<u8>, pdf: &Pdf<'_>, letter_form: Id) {
    put!(out, "/Resources<</Font ", FONTS, " 0 R");
    put!(out, "/XObject<</L ", letter_form, " 0 R");
    if pdf.layout.has_fixed_content() {
        put!(out, "/T ", FIXED, " 0 R");
    }
    if pdf.has_artwork() {
        put!(out, "/A ", ARTWORK, " 0 R");
    }
    put!(out, ">>>>");
}

/// What a page adds to the file's identifier. It depends on the page's content and on its place.
#[inline]
fn page_digest(page: usize, stream: &[u8]) -> u64 {
    // Odd, like every factor made from it, so that the product loses nothing.
    const MIXER: u64 = 0x9E37_79B9_7F4A_7C15;

    // Each stream ends with a checksum of its content.
    let ending = stream.last_chunk().copied().map_or(0, u64::from_le_bytes);
    ending.wrapping_mul(2 * page as u64 + MIXER)
}

impl Pen for PdfPen<'_> {
    type Batch = EncodedPages;

    fn begin_set(&mut self, index: usize, letter: Option<Range<usize>>) {
        self.set = index;
        self.letter = letter;
        self.barcode_text.clear();

        match self.letter_page(0) {
            Some(letter) => self.begin_on_letter(letter),
            None => put!(&mut self.content.plain, self.pdf.paper.opening.as_str()),
        }
    }

    fn piece(&mut self, slot: Point, label: Checked<'_>) {
        if self.pdf.parts.is_some() {
            self.barcode_text.clone_from(&label.barcode_text);
        }

        self.draw_at(slot, |pen| {
            pen.draw_covers(&label.covers);
            if pen.pdf.layout.has_fixed_content() {
                pen.draw_fixed_content(slot);
            }
            pen.bars.put(&mut pen.content, &label.symbol, label.bars);
            put_drawing(&mut pen.content.plain, &label.drawing, &mut pen.used);
        });
    }

    fn marks(&mut self, origin: Point, drawing: &Drawing) {
        self.draw_at(origin, |pen| {
            put_drawing(&mut pen.content.plain, drawing, &mut pen.used);
        });
    }

    fn end_set(&mut self, further_fronts: &[Drawing]) -> io::Result<()> {
        self.end_page(0);

        let pagination = &self.pdf.pagination;
        let per_sheet = pagination.sides.pages_per_sheet();
        for offset in 1..pagination.pages_of(self.set).len() {
            if self.dictionaries.is_full() {
                self.pack_dictionaries()?;
            }

            let mut marks = None;
            if offset.is_multiple_of(per_sheet) {
                marks = further_fronts.get(offset / per_sheet - 1);
            }
            self.draw_further_page(offset, marks);
            self.end_page(offset);
        }

        self.write_document_part();
        Ok(())
    }

    fn take(&mut self) -> io::Result<EncodedPages> {
        self.pack_dictionaries()?;
        Ok(EncodedPages {
            streams: take_leaving_room(&mut self.streams),
            stream_starts: mem::take(&mut self.stream_starts),
            dictionaries: mem::take(&mut self.packed),
            used: mem::take(&mut self.used),
            letter_forms: mem::take(&mut self.letter_forms),
            digest: mem::take(&mut self.digest),
        })
    }
}
