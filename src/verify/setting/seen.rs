//! What the text around a barcode shows.

use crate::finding::{Finding, Phrase, Severity, kind};
use crate::rules::READABLE_SIZE;

/// In mm: bpost allows 10 between the bars and the address.
pub(super) const ADDRESS_REACH: f64 = 15.0;

/// Where the address stands.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) enum Stance {
    #[default]
    Unknown,
    UnderBars,
    OverBars,
    Mirrored,
    /// One of the last two. Capitals look much the same either way up.
    OverBarsOrMirrored,
}

/// Readable text that is too large.
#[derive(Clone, Copy)]
pub(super) struct LargeText {
    pub points: f64,
    pub severity: Severity,
}

#[derive(Clone, Copy, Default)]
pub(crate) struct Setting {
    pub stance: Stance,
    pub(super) large_text: Option<LargeText>,
}

impl Setting {
    /// `text` is the barcode's. A misplaced address is at most as grave as `ceiling`.
    pub fn report(&self, text: &str, ceiling: Severity, findings: &mut Vec<Finding>) {
        let fault = match self.stance {
            Stance::Unknown | Stance::UnderBars => None,
            Stance::Mirrored => Some(Finding::of(&kind::PIECE_MIRRORED)),
            Stance::OverBars => Some(Finding::of(&kind::BARCODE_UNDER_ADDRESS).at_most(ceiling)),
            Stance::OverBarsOrMirrored => {
                Some(Finding::of(&kind::BARCODE_UNDER_ADDRESS_OR_MIRRORED).at_most(ceiling))
            }
        };
        findings.extend(fault.map(|finding| finding.value(text)));

        if let Some(LargeText { points, severity }) = self.large_text {
            let finding = Finding::of(&kind::READABLE_TEXT_SEEN_TOO_LARGE)
                .value(Phrase::of(format_args!("{text}, ")).then(READABLE_SIZE.show(points)))
                .limit(READABLE_SIZE);
            findings.push(finding.at_most(severity));
        }
    }
}
