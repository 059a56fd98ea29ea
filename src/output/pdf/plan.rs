//! What is settled about a file before its first page: its page size and its object numbers.
//!
//! After the numbers named here come the pages' contents, the page tree, the forms of the letters'
//! pages and the document parts. Whatever else a file needs is numbered as it is written.

use super::content::PageSpace;
use super::foreign::{ForeignPage, LetterPages};
use super::objects::Id;
use super::output_profile::OutputProfile;
use super::paper::{Paper, Surround, reach_of_artwork};
use super::tree::PageTree;
use super::vt::DocumentParts;
use crate::layout::Layout;
use crate::layout::sides::Sides;
use crate::output::pagination::Pagination;
use crate::output::put::put;
use crate::support::units::{Dots, Rect};

pub(super) const CATALOG: Id = 1;
pub(super) const INFO: Id = 2;
pub(super) const FONTS: Id = 3;
/// The form with everything that all pieces have. Pages call it `/T`, for template.
pub(super) const FIXED: Id = 4;
/// The form of the template's artwork, which pages call `/A`. A letter's page is `/L`.
pub(super) const ARTWORK: Id = 5;
const FIRST_CONTENT: Id = 6;

/// Acrobat and MuPDF refuse a file with more objects.
pub(crate) const MOST_OBJECTS: usize = 8_388_607;

pub(crate) struct Pdf<'a> {
    pub(super) layout: &'a Layout,
    pub(super) letters: Option<LetterPages<'a>>,
    pub(super) pagination: Pagination,
    /// What the file asks of the printer.
    pub duplex: Option<Sides>,
    pub(super) tree: PageTree,
    /// For PDF/VT.
    pub(super) parts: Option<DocumentParts<'a>>,
    /// The first number that the plan leaves free.
    pub(super) first_free: Id,
    /// Of a page without a letter.
    pub(super) paper: Paper,
    /// Present if the artwork is cut to size.
    pub(super) artwork_surround: Option<Surround>,
}

impl<'a> Pdf<'a> {
    /// So many pages on no letters.
    pub fn plain(layout: &'a Layout, pages: usize) -> Self {
        Self::new(layout, Pagination::single_pages(pages), None, None)
    }

    /// `press` asks for PDF/VT, with the first set of each group of document parts.
    pub fn new(
        layout: &'a Layout,
        pagination: Pagination,
        letters: Option<LetterPages<'a>>,
        press: Option<(&'a OutputProfile, &'a [usize])>,
    ) -> Self {
        let pages = pagination.pages();
        let tree = PageTree::new(FIRST_CONTENT + pages as Id, pages);

        let letter_forms = if letters.is_some() { pages } else { 0 };
        let after_forms = tree.end() + letter_forms as Id;
        let parts = press.map(|(profile, groups)| DocumentParts {
            profile,
            groups,
            sets: pagination.sets(),
            first: after_forms,
        });

        let space = PageSpace::new(layout.page, layout.pitch);
        let artwork = layout.template.artwork().map(ForeignPage::of_artwork);
        let artwork_surround = artwork.and_then(ForeignPage::surround);

        // A separator among letters is of their paper.
        let first_letter = letters.and_then(|letters| letters.page(0));
        let surround = first_letter.and_then(ForeignPage::surround);
        let paper = match surround.or(artwork_surround) {
            Some(surround) if layout.design().sheet.is_none() => Paper::cut(&space, surround),
            _ => Paper::uncut(&space),
        };

        Self {
            layout,
            letters,
            pagination,
            duplex: None,
            tree,
            first_free: parts.as_ref().map_or(after_forms, DocumentParts::end),
            parts,
            paper,
            artwork_surround,
        }
    }

    pub fn object_count(&self) -> usize {
        self.first_free as usize
    }

    /// The content stream of the page at this index of the file.
    pub(super) fn content(&self, page: usize) -> Id {
        FIRST_CONTENT + page as Id
    }

    /// The form with the letter's page that lies under the page at this index of the file.
    pub(super) fn letter_form(&self, page: usize) -> Id {
        self.tree.end() + page as Id
    }

    pub(super) fn has_artwork(&self) -> bool {
        self.layout.template.artwork().is_some()
    }

    /// What the artwork covers if it bleeds, in dots from the corner of its piece.
    pub(super) fn bleed(&self) -> Option<Rect<Dots>> {
        let surround = self.artwork_surround?;
        Some(reach_of_artwork(self.layout, surround))
    }

    /// Draws the artwork, if there is any. The unit is a dot, and the origin the piece's corner.
    pub(super) fn put_artwork(&self, out: &mut Vec<u8>) {
        if let Some(artwork) = self.layout.template.artwork() {
            put!(out, "q ");
            ForeignPage::of_artwork(artwork).put_change_from_dots(out, self.layout.pitch);
            put!(out, "/A Do Q\n");
        }
    }
}
