//! How a file that cannot be decoded is refused.

use std::fmt::Display;
use std::path::Path;

use crate::document::raster::MOST_PIXELS;
use crate::finding::{Error, Finding, Result, kind, phrase, thousands};
use crate::support::contain::contained;

/// `seen` is what the decoder stumbled over.
pub(crate) fn undecodable(seen: impl Display) -> Finding {
    Finding::of(&kind::UNDECODABLE_FILE).value(seen)
}

/// Refuses a picture before its pixels are allocated.
pub(super) fn check_pixel_count(width: u32, height: u32) -> Result<(), Finding> {
    let pixels = u64::from(width) * u64::from(height);
    if (1..=MOST_PIXELS).contains(&pixels) {
        return Ok(());
    }
    Err(wrong_pixel_count(width.into(), height.into()))
}

pub(crate) fn wrong_pixel_count(width: i64, height: i64) -> Finding {
    Finding::of(&kind::PIXELS_TOO_MANY_OR_NONE)
        .value(format_args!("{width} x {height} pixels"))
        .limit(phrase!("{count} pixels", count = thousands(MOST_PIXELS)))
}

/// Runs a decoder. Its finding gets the file and the page, and its panic becomes a finding.
pub(crate) fn decoding<T>(
    file: &Path,
    page: Option<u64>,
    decode: impl FnOnce() -> Result<T>,
) -> Result<T> {
    let error = match contained(decode) {
        Some(Ok(decoded)) => return Ok(decoded),
        Some(Err(error)) => error,
        None => undecodable(phrase!("its decoder gave up")).into(),
    };

    if let Error::Invalid(findings) = &error
        && let Some(finding) = findings.iter().next()
    {
        let mut finding = finding.clone().file(file.display());
        if let Some(page) = page {
            finding = finding.page(page);
        }
        return Err(finding.into());
    }
    Err(error)
}
