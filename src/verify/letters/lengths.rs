//! The length of each letter, held against the manifest.

use super::cut::{Fault, PrintedLetter};
use crate::finding::{Finding, counted, kind};
use crate::verify::arrangement::Sides;
use crate::verify::expected::ExpectedPieces;

/// `None` if no manifest gives the letter's sheets.
pub(super) fn check_length(
    letter: &PrintedLetter<'_>,
    expected: Option<&ExpectedPieces>,
    sides: Sides,
) -> Option<Result<(), Fault>> {
    let expected = expected?;
    let due = sides.pages(expected.pieces[expected.position(letter.number?)?].sheets?);
    let found = letter.pages.len() as u64;
    if found == due {
        return Some(Ok(()));
    }

    let finding = Finding::of(&kind::LETTER_OF_OTHER_LENGTH)
        .value(counted(found, "page"))
        .limit(counted(due, "page"));
    Some(Err(Fault { page: 0, finding }))
}
