//! PDF, written as a stream.
//!
//! The number of pages is known in advance, so every page's objects have their numbers before any is
//! drawn, and threads encode finished bytes. Only the cross-reference entries stay in memory.

mod binder;
pub(super) mod content;
mod font;
pub(super) mod huffman;
mod import;
mod objects;
mod pen;
mod tree;
mod vt;

use hayro::hayro_syntax::Pdf as SourcePdf;
use hayro::hayro_syntax::page::Page;

use super::{Binder, Document, Pen, put};
use crate::layout::Layout;
use crate::support::units::decimal;
use content::UsedLetters;
use objects::{Id, PackedObjects};
use pen::{onto_page, put_matrix};
use tree::PageTree;
pub(crate) use vt::OutputProfile;
use vt::Parts;

const CATALOG: Id = 1;
const INFO: Id = 2;
const FONTS: Id = 3;
/// The form with everything that all pieces have.
const FIXED: Id = 4;
const ARTWORK: Id = 5;
const FIRST_CONTENT: Id = 6;

/// Acrobat and MuPDF refuse a file with more objects.
pub(crate) const MOST_OBJECTS: usize = 8_388_607;

/// The shop's own letters, each of `pages` pages.
#[derive(Clone, Copy)]
pub(crate) struct LetterPages<'a> {
    pub pdf: &'a SourcePdf,
    pub pages: usize,
}

pub(crate) struct Pdf<'a> {
    layout: &'a Layout,
    letters: Option<LetterPages<'a>>,
    tree: PageTree,
    /// The form of the first letter page; each page has the next number.
    first_form: Id,
    parts: Option<Parts<'a>>,
    reserved: Id,
    media_box: String,
    /// From dots at the top left corner to the page's own space.
    to_dots: String,
}

/// Encoded sheets.
pub(crate) struct Batch {
    streams: Vec<u8>,
    starts: Vec<(Id, usize)>,
    pages: PackedObjects,
    used: UsedLetters,
    /// Each letter page to copy, with the number of its form.
    forms: Vec<(usize, Id)>,
    digest: u64,
}

impl<'a> Pdf<'a> {
    /// `press` asks for PDF/VT, with the first sheet of each group of document parts.
    pub fn new(
        layout: &'a Layout,
        sheets: usize,
        letters: Option<LetterPages<'a>>,
        press: Option<(&'a OutputProfile, &'a [usize])>,
    ) -> Self {
        let pages = sheets * letters.map_or(1, |letters| letters.pages);
        let tree = PageTree::new(FIRST_CONTENT + pages as Id, pages);
        let first_form = tree.end();
        let first = first_form + letters.map_or(0, |_| pages as Id);
        let parts = press.map(|(profile, groups)| Parts {
            profile,
            groups,
            sheets,
            first,
        });
        let reserved = parts.as_ref().map_or(first, Parts::end);
        let dot = 1.0 / layout.pitch.dots_per_pt();
        let [width, height] =
            [layout.page.x, layout.page.y].map(|dots| decimal(f64::from(dots) * dot, 5));
        let to_dots = format!("{dot} 0 0 {dot} 0 {height} cm 0 g\n", dot = decimal(dot, 9));
        Self {
            layout,
            letters,
            tree,
            first_form,
            parts,
            reserved,
            media_box: format!("[0 0 {width} {height}]"),
            to_dots,
        }
    }

    pub fn object_count(&self) -> usize {
        self.reserved as usize
    }

    fn pages_per_sheet(&self) -> usize {
        self.letters.map_or(1, |letters| letters.pages)
    }

    fn has_fixed(&self) -> bool {
        !self.layout.fixed.runs.is_empty()
            || !self.layout.pictures.is_empty()
            || self.artwork().is_some()
    }

    fn artwork(&self) -> Option<&'a Page<'a>> {
        self.layout.template.artwork_page()
    }

    /// Draws the artwork, where the unit is a dot and the origin the piece's corner.
    fn put_artwork(&self, out: &mut Vec<u8>, page: &Page<'_>) {
        put!(out, "q ");
        put_matrix(
            out,
            onto_page(page, 1.0 / self.layout.pitch.dots_per_pt()).inverse(),
        );
        put!(out, "/A Do Q\n");
    }
}

impl Document for Pdf<'_> {
    type Batch = Batch;

    fn pen(&self) -> impl Pen<Batch = Batch> {
        pen::PdfPen::new(self)
    }

    fn binder(&self) -> impl Binder<Batch = Batch> {
        binder::PdfBinder::new(self)
    }
}
