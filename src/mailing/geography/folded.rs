//! A place's name without its case, accents and punctuation, made without allocating.

use std::hash::{Hash, Hasher};

use crate::support::text::for_each_folded;

/// More than any name of the tables has.
const CAPACITY: usize = 63;

/// Text beyond the capacity is dropped.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Folded {
    letters: [u8; CAPACITY],
    length: u8,
}

impl Folded {
    pub fn of(name: &str) -> Self {
        let mut letters = [0; CAPACITY];
        let mut length = 0;

        for_each_folded(name, |letter| {
            if let Some(free) = letters.get_mut(usize::from(length)) {
                *free = letter as u8;
                length += 1;
            }
        });
        Self { letters, length }
    }

    pub fn as_bytes(&self) -> &[u8] {
        &self.letters[..usize::from(self.length)]
    }
}

impl Hash for Folded {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        hasher.write(self.as_bytes());
    }
}
