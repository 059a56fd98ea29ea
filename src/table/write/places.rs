//! Going through every place of every finding.

use crate::finding::{Finding, Findings, IoContext, Place, Result};
use crate::support::cancel;

/// Kind by kind, the gravest first. A finding without a place is visited once.
pub(super) fn for_each_place(
    findings: &Findings,
    mut visit: impl FnMut(&Finding, &Place) -> Result<()>,
) -> Result<()> {
    for finding in findings.iter() {
        if finding.places().is_empty() {
            visit(finding, &Place::default())?;
        }
        for place in finding.all_places() {
            cancel::check()?;
            let place = place.on_temporary_file("use")?;
            visit(finding, &place)?;
        }
    }
    Ok(())
}
