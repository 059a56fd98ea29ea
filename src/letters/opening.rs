//! How a first page opens: with a title, a first line, perhaps a salutation.
//!
//! A letterhead may stand on every page, and so may an address. These do not.

use super::block::Block;
use super::page::Page;
use super::phrases::Phrase;
use crate::support::text::fold;
use crate::support::units::Rect;

/// What opens a smaller share of the pages with a new address is chance.
const USUAL: f64 = 0.4;

/// Larger type is a title, whatever its words: about 12.5 pt, in mm.
const TITLE_EM: f64 = 4.4;

#[derive(Default)]
pub(super) struct Opening {
    phrases: Vec<Phrase>,
    has_salutation: bool,
}

impl Opening {
    /// That of the `first` page, as far as the `pages` with a new address bear it out.
    pub fn of(first: &Page, address: Option<&Block>, region: Rect<f64>, pages: &[&Page]) -> Self {
        let is_usual = |has: &dyn Fn(&Page) -> bool| {
            let count = pages.iter().filter(|page| has(page)).count();
            count as f64 >= USUAL * pages.len() as f64
        };

        let others = || {
            first
                .phrases_around(address)
                .filter(|phrase| !phrase.is_barcode)
        };
        let title = others().min_by(|a, b| b.em.total_cmp(&a.em));
        let first_line = others().find(|phrase| phrase.baseline > region.bottom);

        let phrases = title.into_iter().chain(first_line);
        let phrases = phrases.filter(|phrase| is_usual(&|page| shows(page, phrase)));
        Self {
            phrases: phrases.cloned().collect(),
            has_salutation: first.has_salutation() && is_usual(&Page::has_salutation),
        }
    }

    pub fn is_missing_from(&self, page: &Page) -> bool {
        let lacks_phrase = || self.phrases.iter().any(|phrase| !shows(page, phrase));
        !page.has_salutation() && (self.has_salutation || lacks_phrase())
    }
}

/// In its place, as in another language; or by its words, as below a longer address.
fn shows(page: &Page, wanted: &Phrase) -> bool {
    const FURTHEST_SHIFT_MM: f64 = 15.0;

    let words = |phrase: &Phrase| fold(&phrase.text).replace(|c: char| c.is_ascii_digit(), "");
    page.phrases.iter().any(|phrase| {
        let shift = (phrase.baseline - wanted.baseline).abs();
        let is_in_line =
            (phrase.left - wanted.left).abs() < 1.0 || (phrase.right - wanted.right).abs() < 1.0;
        let is_in_type = (phrase.em / wanted.em - 1.0).abs() < 0.03;

        is_in_type
            && shift < FURTHEST_SHIFT_MM
            && ((is_in_line && (shift < 0.5 || wanted.em > TITLE_EM))
                || words(phrase) == words(wanted))
    })
}
