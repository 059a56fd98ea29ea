//! Which pages of a file belong to which set.
//!
//! A set is what prints for one filling of the template's slots: an envelope, a sheet of labels,
//! or all the pages of one letter.

use std::ops::Range;

use crate::layout::sides::Sides;

/// The pages of each set of one file.
#[derive(Clone, Debug)]
pub(crate) struct Pagination {
    sets: usize,
    /// The first page of each set, and the page after the last. Empty if each set is one page.
    starts: Vec<usize>,
    pub sides: Sides,
    /// Each set has its last sheet first.
    is_turned: bool,
}

impl Pagination {
    /// Sets of one page each.
    pub fn single_pages(sets: usize) -> Self {
        Self {
            sets,
            starts: Vec::new(),
            sides: Sides::One,
            is_turned: false,
        }
    }

    /// Sets of so many pages each. Those that are to be turned must be whole sheets.
    pub fn of(lengths: impl IntoIterator<Item = usize>, sides: Sides, is_turned: bool) -> Self {
        let mut starts = vec![0];
        let mut end = 0;
        for length in lengths {
            end += length;
            starts.push(end);
        }
        Self {
            sets: starts.len() - 1,
            starts,
            sides,
            is_turned,
        }
    }

    pub fn sets(&self) -> usize {
        self.sets
    }

    pub fn pages(&self) -> usize {
        self.starts.last().copied().unwrap_or(self.sets)
    }

    /// Counted from the file's first page, which is 0.
    #[inline]
    pub fn pages_of(&self, set: usize) -> Range<usize> {
        if self.starts.is_empty() {
            return set..set + 1;
        }
        self.starts[set]..self.starts[set + 1]
    }

    /// The sets from `first` on that have at most `pages` pages together, and at least one.
    pub fn sets_within(&self, first: usize, pages: usize) -> Range<usize> {
        let mut end = first + pages;
        if !self.starts.is_empty() {
            let limit = self.starts[first] + pages;
            end = self.starts.partition_point(|&start| start <= limit) - 1;
        }
        first..end.clamp(first + 1, self.sets)
    }

    /// Of paper. Only a file of one set can end on half a sheet.
    pub fn sheets(&self) -> usize {
        self.sides.sheets_for(self.pages())
    }

    /// Where the page lies that is at `offset` of `set` in the order of reading.
    #[inline]
    pub fn place_of(&self, set: usize, offset: usize) -> usize {
        let pages = self.pages_of(set);
        if !self.is_turned {
            return pages.start + offset;
        }

        // A sheet keeps its front before its back.
        let per_sheet = self.sides.pages_per_sheet();
        let (sheet, side) = (offset / per_sheet, offset % per_sheet);
        pages.end - (sheet + 1) * per_sheet + side
    }
}
