//! Whether what a tab has set apart from a line of an address belongs to that line.

use super::phrases::Phrase;
use super::signs::Counter;
use super::wording;
use crate::mailing::street::{has_box_word, has_house_number, is_house_number, split_at_box_word};
use crate::support::text::has_digit;

/// A box that a tab has set apart starts this near to the start of its line, in mm.
const FURTHEST_BOX: f64 = 65.0;
/// Or this near to the house number, as in columns of a fixed width.
const WIDEST_GAP_TO_BOX: f64 = 20.0;
/// The rest of a name starts this near to the start of its line, in mm.
const FURTHEST_NAME: f64 = 45.0;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Sequel {
    Sure,
    /// A bare number or letter behind a house number: its box, or a code that stands there.
    Doubtful,
}

/// What `part` is to the `line` on its left, in an address that reaches to `right` mm; `None` if it
/// only stands beside it. The line is so many `above_street`, and below it if that is `None`.
pub(super) fn sequel(
    line: &Phrase,
    part: &Phrase,
    above_street: Option<usize>,
    right: f64,
) -> Option<Sequel> {
    let (own, text) = (&line.text, &part.text);
    let last_word = own.rsplit(' ').next().unwrap_or_default();
    let ends_in_box_word = has_box_word(last_word) && !has_digit(last_word);
    let lacks_number = ends_in_box_word || (!has_house_number(own) && wording::is_street(own));

    let is_number = is_house_number(text) && text.len() < 12;
    let is_within = part.left < right && (is_number || !wording::is_aside(text));
    let is_box = has_box_word(text) && (has_digit(text) || wording::may_be_box(text));
    let is_of_name = above_street.is_some_and(|lines| lines > 0)
        && part.left - line.left < FURTHEST_NAME
        && wording::completes_name(own, text);

    if is_within || is_box || is_of_name || (lacks_number && is_number) {
        Some(Sequel::Sure)
    } else if above_street == Some(0) && may_be_bare_box(line, part) {
        Some(Sequel::Doubtful)
    } else {
        None
    }
}

fn may_be_bare_box(street: &Phrase, part: &Phrase) -> bool {
    let is_close = part.left - street.right < WIDEST_GAP_TO_BOX;
    // Further away, these are the code of a language.
    let is_language = matches!(part.text.as_str(), "N" | "F" | "NL" | "FR");
    let is_at_tab = part.left - street.left < FURTHEST_BOX && !is_language;

    (is_close || is_at_tab)
        && has_house_number(&street.text)
        && split_at_box_word(&street.text).is_none()
        && wording::may_be_box(&part.text)
        && Counter::read(&part.text, true).is_none()
}
