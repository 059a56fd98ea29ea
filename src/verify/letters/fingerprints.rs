//! Knowing a page of the source again, with artwork under it and an address block over it.
//!
//! What is added is drawn before or after the page's own content, so the source page's marks are an
//! unbroken stretch of the printed page's. A polynomial hash gives any stretch's value at once.

use std::collections::{BTreeSet, HashMap};

/// The marks by which the start of a stretch is found.
const OPENING: usize = 24;
/// Odd, and with well-mixed bits.
const BASE: u64 = 0x9E37_79B9_7F4A_7C15;

/// Pages with the same text and pictures have the same content.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Content(usize);

pub(super) struct Fingerprint {
    length: usize,
    opening: u64,
    whole: u64,
}

impl Fingerprint {
    /// `None` for a page without marks.
    pub fn of(marks: &[u32]) -> Option<Self> {
        (!marks.is_empty()).then(|| Self {
            length: marks.len(),
            opening: hash(&marks[..marks.len().min(OPENING)]),
            whole: hash(marks),
        })
    }
}

#[derive(Default)]
pub(super) struct Fingerprints {
    /// By length and hash.
    contents: HashMap<(usize, u64), Content>,
    /// By the hash of an opening, the lengths of the pages that have it.
    lengths: HashMap<u64, Vec<usize>>,
    opening_lengths: BTreeSet<usize>,
}

impl Fingerprints {
    pub fn add(&mut self, page: &Fingerprint) -> Content {
        self.opening_lengths.insert(page.length.min(OPENING));
        let lengths = self.lengths.entry(page.opening).or_default();
        if let Err(at) = lengths.binary_search(&page.length) {
            lengths.insert(at, page.length);
        }

        let new = Content(self.contents.len());
        *self
            .contents
            .entry((page.length, page.whole))
            .or_insert(new)
    }

    /// The longest page whose marks are a stretch of `marks`.
    pub fn find(&self, marks: &[u32]) -> Option<Content> {
        let stretches = Stretches::of(marks);

        let mut longest: Option<(usize, Content)> = None;
        for start in 0..marks.len() {
            let openings = self.opening_lengths.iter();
            let openings = openings.filter_map(|&length| stretches.hash(start, length));

            for &length in openings.filter_map(|it| self.lengths.get(&it)).flatten() {
                if longest.is_none_or(|(known, _)| length > known)
                    && let Some(hash) = stretches.hash(start, length)
                    && let Some(&content) = self.contents.get(&(length, hash))
                {
                    longest = Some((length, content));
                }
            }
        }
        longest.map(|(_, content)| content)
    }
}

fn extended(hash: u64, mark: u32) -> u64 {
    hash.wrapping_mul(BASE).wrapping_add(mark.into())
}

fn hash(marks: &[u32]) -> u64 {
    marks.iter().copied().fold(0, extended)
}

/// For each count of marks from the start: their hash, and [`BASE`] to that power.
struct Stretches(Vec<(u64, u64)>);

impl Stretches {
    fn of(marks: &[u32]) -> Self {
        let mut prefixes = vec![(0, 1u64)];
        for (count, &mark) in marks.iter().enumerate() {
            let (hash, power) = prefixes[count];
            prefixes.push((extended(hash, mark), power.wrapping_mul(BASE)));
        }
        Self(prefixes)
    }

    fn hash(&self, start: usize, length: usize) -> Option<u64> {
        let (to_end, _) = self.0.get(start + length)?;
        let (to_start, power) = (self.0[start].0, self.0[length].1);
        Some(to_end.wrapping_sub(to_start.wrapping_mul(power)))
    }
}
