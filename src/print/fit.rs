//! Whether a piece could be printed, asked before it has a number.

use super::job::PrintJob;
use super::mailings::Mailings;
use super::stationery::{Stationery, StationeryCache};
use crate::finding::{Findings, Result};
use crate::layout::{Label, Layout};
use crate::mailing::Piece;
use crate::mailing::number::MailId;
use crate::rules::SizeClass;

/// A template on its printer, with its artwork.
pub(crate) struct FitCheck {
    layout: Layout,
    stationery: Stationery,
    stand_in: MailId,
}

/// The buffers that serve one piece after the other.
#[derive(Default)]
pub(crate) struct FitDesk<'a> {
    label: Label,
    cache: StationeryCache<'a>,
}

impl PrintJob {
    /// For pieces of this size that will get piece numbers of so many `digits`. Fails on a fault of
    /// the template itself.
    pub(crate) fn fit_check(&self, class: Option<SizeClass>, digits: u32) -> Result<FitCheck> {
        let mut findings = Findings::default();
        let mut layout = self.layout(self.format_of_printer(), class, &mut findings)?;
        let stationery =
            Stationery::open(self, &Mailings::new(Vec::new()), &mut layout, &mut findings)?;
        findings.into_result()?;

        Ok(FitCheck {
            layout,
            stationery,
            stand_in: MailId::stand_in(digits),
        })
    }
}

impl FitCheck {
    /// What would stop `piece` from printing. Anything less is for the print run to say.
    pub fn errors<'a>(&'a self, piece: &Piece<'_>, desk: &mut FitDesk<'a>) -> Findings {
        let FitDesk { label, cache } = desk;
        let number = piece.number.unwrap_or(self.stand_in);
        if let Err(finding) = self.layout.lay_out(piece, number, label) {
            return piece.locate(finding).into();
        }

        let mut findings = Findings::default();
        self.layout
            .check(label, |finding| findings.push(piece.locate(finding)));
        if !self.stationery.is_blank() {
            self.stationery
                .check(piece, 0, &self.layout, label, cache, &mut findings);
        }

        findings.retain(|finding| finding.is_error());
        findings
    }
}
