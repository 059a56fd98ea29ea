//! The numbers that a job may hand out.

use super::job::NumberJob;
use crate::finding::{Error, Result, phrase};
use crate::ledger::NumberRange;

/// A barcode id has five digits.
const BARCODE_IDS: u64 = 100_000;

/// The first and last whole MAIL ID number; `None` without a barcode id.
pub(super) fn pool_of(job: &NumberJob) -> Result<Option<NumberRange>> {
    let digits = job.digits;
    let format_code = format_code_for(digits)?;
    let piece_numbers = 10u64.pow(digits);

    let range = job.range.clone().unwrap_or(1..=piece_numbers - 1);
    let (first, last) = range.into_inner();
    if first > last || last >= piece_numbers {
        return Err(Error::usage(phrase!(
            "range {first}-{last} is no rising range of piece numbers with {digits} digits",
            first,
            last,
            digits
        )));
    }

    let Some(id) = job.barcode_id.map(u64::from) else {
        return Ok(None);
    };
    if id >= BARCODE_IDS {
        return Err(Error::usage(phrase!(
            "barcode id {id} has more than five digits",
            id
        )));
    }

    let base = (format_code * BARCODE_IDS + id) * piece_numbers;
    Ok(Some(NumberRange::new(base + first, base + last)))
}

/// The format control code of a customer's own piece numbers of this length.
fn format_code_for(digits: u32) -> Result<u64> {
    match digits {
        7 => Ok(10),
        9 => Ok(11),
        11 => Ok(12),
        _ => Err(Error::usage(phrase!(
            "a piece number has 7, 9 or 11 digits, not {digits}",
            digits
        ))),
    }
}
