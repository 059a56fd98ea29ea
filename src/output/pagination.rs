//! Which pages of a file belong to which set.
//!
//! A set is what prints for one filling of the template's slots: an envelope, a sheet of labels,
//! or all the pages of one letter.

use std::ops::Range;

/// The pages of each set of one file.
#[derive(Clone, Debug)]
pub(crate) struct Pagination {
    sets: usize,
    /// The first page of each set, and the page after the last. Empty if each set is one page.
    starts: Vec<usize>,
}

impl Pagination {
    /// Sets of one page each.
    pub fn single_pages(sets: usize) -> Self {
        Self {
            sets,
            starts: Vec::new(),
        }
    }

    /// Sets of so many pages each.
    pub fn of(lengths: impl IntoIterator<Item = usize>) -> Self {
        let mut starts = vec![0];
        let mut end = 0;
        for length in lengths {
            end += length;
            starts.push(end);
        }
        Self {
            sets: starts.len() - 1,
            starts,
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

    /// Whether a set has an odd number of pages, so that the next could print on its back.
    pub fn has_odd_set(&self) -> bool {
        (0..self.sets).any(|set| !self.pages_of(set).len().is_multiple_of(2))
    }
}
