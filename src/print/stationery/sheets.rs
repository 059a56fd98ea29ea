//! Whether the pages of a letter make sheets that can be printed on both sides and marked.

use std::ops::Range;

use super::backdrop::PAPER;
use crate::document::reader::PageReader;
use crate::finding::{Finding, Kind, kind};
use crate::layout::Layout;
use crate::layout::inserter::SheetMarks;
use crate::layout::sides::Sides;
use crate::support::units::{Mm, Rect, dimensions};

/// How far two pages of one paper size may differ, in mm.
const SIZE_TOLERANCE: f64 = 1.0;

type Size = (Mm, Mm);

pub(super) struct SheetCheck<'a> {
    pub layout: &'a Layout,
    pub sides: Sides,
    pub marks: Option<&'a SheetMarks>,
}

impl SheetCheck<'_> {
    /// What is wrong with each of the `pages` of one letter.
    pub fn faults(
        &self,
        reader: &mut PageReader<'_>,
        pages: Range<usize>,
    ) -> Vec<(usize, Finding)> {
        let mut faults = Vec::new();
        for (offset, page) in pages.enumerate() {
            let is_back = !offset.is_multiple_of(self.sides.pages_per_sheet());
            let fault = match self.marks {
                Some(marks) => self.on_marked_sheet(reader, marks, page, is_back),
                None if is_back => other_paper_than_front(reader, page),
                None => None,
            };
            faults.extend(fault.map(|finding| (page, finding)));

            // The first page is looked at for the barcode's sake anyway.
            if self.marks.is_some() && offset > 0 {
                faults.extend(reader.unseen_text(page).map(|finding| (page, finding)));
            }
        }
        faults
    }

    fn on_marked_sheet(
        &self,
        reader: &mut PageReader<'_>,
        marks: &SheetMarks,
        page: usize,
        is_back: bool,
    ) -> Option<Finding> {
        let piece = &self.layout.design().piece;
        let (size, wanted) = (reader.size(page), (piece.width, piece.height));
        if !is_same(size, wanted) {
            return Some(of_size(&kind::MARKED_PAGE_OF_OTHER_SIZE, size, wanted));
        }

        if is_back {
            let zone = marks.zone_on_back(self.layout, self.sides)?;
            return ink_in(reader, page, zone, &kind::LETTER_BEHIND_MARKS);
        }
        ink_in(
            reader,
            page,
            marks.zone_on_front(self.layout),
            &kind::LETTER_NEAR_MARKS,
        )
    }
}

fn ink_in(
    reader: &mut PageReader<'_>,
    page: usize,
    zone: Rect<f64>,
    fault: &'static Kind,
) -> Option<Finding> {
    match reader.ink(page, zone, PAPER) {
        Ok(ink) => ink.map(|ink| SheetMarks::intrusion(fault, ink, zone)),
        Err(unreadable) => Some(unreadable),
    }
}

/// A printer starts a new sheet for other paper, and every back after it would be a front.
fn other_paper_than_front(reader: &mut PageReader<'_>, back: usize) -> Option<Finding> {
    let front = reader.size(back - 1);
    let (width, height) = reader.size(back);
    if is_same((width, height), front) || is_same((height, width), front) {
        return None;
    }
    Some(of_size(&kind::BACK_OF_OTHER_SIZE, (width, height), front))
}

fn is_same(one: Size, other: Size) -> bool {
    let is_near = |one: Mm, other: Mm| (one.0 - other.0).abs() <= SIZE_TOLERANCE;
    is_near(one.0, other.0) && is_near(one.1, other.1)
}

fn of_size(fault: &'static Kind, size: Size, wanted: Size) -> Finding {
    let shown = |(width, height): Size| dimensions(width, height);
    Finding::of(fault).value(shown(size)).limit(shown(wanted))
}
