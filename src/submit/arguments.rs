//! Checks on what a job is given, made before it writes anything.

use std::path::Path;

use crate::finding::{Error, Result, phrase};
use crate::support::{clock, staged};

/// Fails if `text` is given and is no date.
pub(super) fn check_date(flag: &str, text: Option<&str>) -> Result<()> {
    if let Some(text) = text
        && clock::parse_date(text).is_none()
    {
        return Err(Error::usage(phrase!(
            "{flag} {text} is no date; write YYYY-MM-DD",
            flag,
            text = format_args!("{text:?}")
        )));
    }
    Ok(())
}

/// Fails if `output` is one of the job's `other_files`.
pub(super) fn refuse_overwriting<'a>(
    output: &Path,
    other_files: impl IntoIterator<Item = &'a Path>,
) -> Result<()> {
    for other in other_files {
        if staged::same_file(other, output) {
            return Err(Error::usage(phrase!(
                "{file} is another file of this job, and is never overwritten; choose another name",
                file = output.display()
            )));
        }
    }
    Ok(())
}
