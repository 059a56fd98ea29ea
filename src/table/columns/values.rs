//! What the values of a column look like together.

use std::collections::HashSet;

use super::look::{
    BETWEEN_ADDRESSES, Look, PARTICLES, bare_number, has_word, is_among, postcode_in,
};
use crate::mailing::geography::postcodes::{self, CityFit};
use crate::mailing::junk::is_word_for_nothing;
use crate::support::text::{fold, words};
use crate::table::cell::Cell;

/// The list of first names knows about half of all people.
const LEAST_KNOWN_NAMES: f64 = 0.3;

/// The cells of one column in some rows, each with its tidied text.
#[derive(Default)]
pub(in crate::table) struct Values {
    rows: Vec<(Cell<'static>, String)>,
}

impl Values {
    pub fn of_column(rows: &[&[Cell<'_>]], column: usize) -> Self {
        let mut values = Self::default();
        for row in rows {
            values.push(row.get(column).unwrap_or(&Cell::Empty));
        }
        values
    }

    pub fn push(&mut self, cell: &Cell<'_>) {
        let mut text = cell.plain();
        // Of several addresses in one cell, the first shows what the column is.
        if let Some((first, _)) = text.split_once(BETWEEN_ADDRESSES) {
            text = first.trim_end().into();
        }
        self.rows.push((cell.to_static(), text));
    }

    pub fn rows(&self) -> usize {
        self.rows.len()
    }

    /// The text in each row; empty where the cell has none, or only a word for nothing.
    pub fn texts(&self) -> impl Iterator<Item = &str> {
        self.rows.iter().map(|(cell, text)| {
            if says_something(cell, text) {
                text.as_str()
            } else {
                ""
            }
        })
    }

    pub fn filled(&self) -> usize {
        self.texts().filter(|text| !text.is_empty()).count()
    }

    pub fn is_empty(&self) -> bool {
        self.filled() == 0
    }

    pub fn count(&self, look: Look) -> usize {
        let fits = |(cell, text): &&(Cell<'_>, String)| {
            says_something(cell, text) && look.fits(cell, text)
        };
        self.rows.iter().filter(fits).count()
    }

    /// Of the filled cells, from 0 to 1.
    pub fn share(&self, look: Look) -> f64 {
        self.count(look) as f64 / self.filled().max(1) as f64
    }

    pub fn mostly(&self, look: Look) -> bool {
        self.share(look) > 0.5
    }

    /// Leaves room for a few faulty rows and some abroad.
    pub fn nearly_all(&self, look: Look) -> bool {
        self.share(look) >= 0.75
    }

    pub fn are_first_names(&self) -> bool {
        self.share(Look::FirstName) >= LEAST_KNOWN_NAMES && !self.are_full_names()
    }

    pub fn are_full_names(&self) -> bool {
        self.share(Look::FullName) >= LEAST_KNOWN_NAMES
    }

    /// Whether they are names of some kind: with a capital, and rarely the same twice.
    pub fn are_proper_names(&self) -> bool {
        let names = self
            .texts()
            .filter(|text| text.starts_with(char::is_uppercase));
        let different: HashSet<&str> = names.collect();
        self.mostly(Look::SeveralWords) && 2 * different.len() > self.filled()
    }

    /// Whether few rows repeat another.
    pub fn are_mostly_different(&self) -> bool {
        let different: HashSet<&str> = self.texts().filter(|text| !text.is_empty()).collect();
        2 * different.len() > self.filled()
    }

    /// Whether it is a column of ticks, in which a "no" is written out.
    pub fn are_flags(&self) -> bool {
        let filled = || self.rows.iter().filter(|(_, text)| !text.is_empty());
        let all = |look: Look| filled().all(|(cell, text)| look.fits(cell, text));
        let has = |wanted: &str| filled().any(|(_, text)| text == wanted);
        // A box may be called N or X, and Odoo writes False for an empty field.
        let has_word = filled().any(|(_, text)| fold(text).len() > 1 && fold(text) != "false");
        let has_both_letters = has("N") && ["Y", "J", "O"].into_iter().any(has);

        self.are_ticks_alone()
            || (all(Look::ZeroOrOne) && has("0"))
            || (all(Look::YesOrNo) && (has_word || has_both_letters))
    }

    /// Whether it has one letter for yes, and leaves no empty.
    pub fn are_ticks_alone(&self) -> bool {
        let is_tick = |text: &str| is_among(text, "x j o y v");
        self.rows() > 1 && matches!(self.examples()[..], [only] if is_tick(only))
    }

    /// Whether it has ones, and nothing else.
    pub fn are_ones_alone(&self) -> bool {
        !self.is_empty()
            && self
                .texts()
                .all(|text| matches!(bare_number(text), "" | "1"))
    }

    /// Whether it is filled in each row in which `other` is.
    pub fn are_filled_beside(&self, other: &Self) -> bool {
        let mut pairs = self.texts().zip(other.texts());
        pairs.all(|(own, other)| !own.is_empty() || other.is_empty())
    }

    /// Whether, in most rows that have both, this has each word of `other`.
    pub fn have_words_of(&self, other: &Self) -> bool {
        self.mostly_beside(other, |own, other| {
            words(other).all(|word| has_word(own, word))
        })
    }

    /// Whether, in most rows that have both, this has a word of the name in `other`.
    pub fn have_name_of(&self, other: &Self) -> bool {
        let is_name = |word: &&str| word.len() > 1 && !is_among(word, PARTICLES);
        self.mostly_beside(other, |own, other| {
            words(other).filter(is_name).any(|word| has_word(own, word))
        })
    }

    fn mostly_beside(&self, other: &Self, holds: impl Fn(&str, &str) -> bool) -> bool {
        let pairs = self.texts().zip(other.texts());
        let (holding, lacking): (Vec<_>, Vec<_>) = pairs
            .filter(|(own, other)| !own.is_empty() && !other.is_empty())
            .partition(|(own, other)| holds(own, other));
        holding.len() > lacking.len()
    }

    /// Whether no row is filled in both.
    pub fn exclude(&self, other: &Self) -> bool {
        let mut pairs = self.texts().zip(other.texts());
        pairs.all(|(own, other)| own.is_empty() || other.is_empty())
    }

    /// Whether the rows count up by one, as no street's houses do.
    pub fn count_up(&self) -> bool {
        // A total or a footnote may stand among them.
        let numbers: Vec<u64> = self.texts().filter_map(|text| text.parse().ok()).collect();
        let is_next = |&[a, b]: &[u64; 2]| b.checked_sub(a) == Some(1);

        numbers.len() > 1
            && 2 * numbers.len() > self.filled()
            && numbers.array_windows().all(is_next)
    }

    /// The share of rows in which this is the municipality of that row's postcode.
    pub fn agreement_with(&self, postcodes: &Self) -> f64 {
        let agrees = |&(city, postcode): &(&str, &str)| {
            postcode_in(postcode)
                .is_some_and(|postcode| postcodes::fit(postcode, city) == CityFit::Agrees)
        };
        let agreeing = self.texts().zip(postcodes.texts()).filter(agrees).count();
        agreeing as f64 / self.filled().max(1) as f64
    }

    /// Whether, in most rows that have both, this holds all that `other` says.
    pub fn contain(&self, other: &Self) -> bool {
        let pairs = self.texts().zip(other.texts());
        let pairs: Vec<_> = pairs
            .filter(|(own, other)| !own.is_empty() && !other.is_empty())
            .collect();
        let holding = pairs
            .iter()
            .filter(|(own, other)| fold(own).contains(&fold(other)));

        !pairs.is_empty() && holding.count() * 10 >= pairs.len() * 9
    }

    /// Whether several rows are filled, all with one text.
    pub fn are_all_alike(&self) -> bool {
        self.filled() > 1 && self.examples().len() == 1
    }

    /// The first few different ones.
    pub fn examples(&self) -> Vec<&str> {
        const EXAMPLES: usize = 3;

        let mut examples = Vec::new();
        for (_, text) in &self.rows {
            if !text.is_empty() && !examples.contains(&text.as_str()) && examples.len() < EXAMPLES {
                examples.push(text);
            }
        }
        examples
    }
}

/// A faulty cell says nothing about its column either.
fn says_something(cell: &Cell<'_>, text: &str) -> bool {
    !text.is_empty()
        && !is_word_for_nothing(text)
        && !matches!(
            cell,
            Cell::Boolean(_) | Cell::Error(_) | Cell::Uncalculated(_)
        )
}
