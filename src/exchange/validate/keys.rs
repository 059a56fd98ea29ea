//! The values that must differ between the children of an element.

use std::collections::HashSet;

/// The keys so far. Millions of items that count up take four bytes each.
#[derive(Default)]
pub(super) struct Keys {
    rising: Vec<u32>,
    other_numbers: HashSet<u32>,
    texts: HashSet<String>,
}

impl Keys {
    /// Whether `number` is new.
    pub fn add_number(&mut self, number: u32) -> bool {
        if self.rising.last().is_none_or(|&last| last < number) {
            self.rising.push(number);
            return true;
        }
        self.rising.binary_search(&number).is_err() && self.other_numbers.insert(number)
    }

    /// Whether `text` is new.
    pub fn add_text(&mut self, text: &str) -> bool {
        self.texts.insert(text.into())
    }

    pub fn clear(&mut self) {
        self.rising.clear();
        self.other_numbers.clear();
        self.texts.clear();
    }
}
