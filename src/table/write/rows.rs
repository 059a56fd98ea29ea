//! The rows of an AFT sheet, whatever its format.

use crate::exchange::request::Request;
use crate::exchange::write::{self, Digits};
use crate::finding::Result;
use crate::table::aft;

/// Hands `take` the header, then the cells of each piece.
pub(super) fn for_each_row(
    request: &Request,
    mut take: impl FnMut(&[&str]) -> Result<()>,
) -> Result<()> {
    take(&aft::COLUMNS.map(|(header, _)| header))?;

    for action in &request.actions {
        action.mailing.for_each(|_, piece| {
            let mut digits = Digits::default();
            let numbers = digits.of(piece);
            take(&aft::COLUMNS.map(|(_, field)| write::field(piece, numbers, field)))
        })?;
    }
    Ok(())
}
