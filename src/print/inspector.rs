//! Taking one piece through every check: numbers, address, layout, geometry and stationery.

use std::sync::Arc;

use super::finishing::Finishing;
use super::mailings::{Location, Mailings};
use super::stationery::{Stationery, StationeryCache};
use crate::finding::{Findings, Result, kind};
use crate::layout::check::Checked;
use crate::layout::{Label, Layout};
use crate::mailing::address_check::AddressCheck;
use crate::mailing::duplicates::Duplicates;
use crate::mailing::number::MailId;
use crate::mailing::presort::PresortCodes;
use crate::mailing::round::BundleLevel;
use crate::mailing::survey::{Numbers, Survey};
use crate::mailing::{Mailing, Piece, Reader};
use crate::rules::SizeClass;

/// Pieces in one unit of parallel work.
pub(super) const BATCH: usize = 256;
/// The length of piece number that `mailid number` makes unless it is told otherwise.
const USUAL_DIGITS: u32 = 7;

/// All that it takes to judge any piece of a run, on any thread.
pub(super) struct Inspector {
    pub mailings: Arc<Mailings>,
    /// The request's: `P`, `T` or `C`. Empty for a list.
    pub mode: String,
    pub survey: Arc<Survey>,
    /// For each mailing.
    pub numbers: Vec<Numbers>,
    /// For each mailing.
    pub duplicates: Arc<[Duplicates]>,
    /// The run is a proof, and some of its pieces have stand-ins for numbers.
    pub is_specimen: bool,
    /// With letters, two pieces to one person are ordinary.
    pub has_letters: bool,
    pub address_check: AddressCheck,
    pub presort: Option<Arc<Presort>>,
    pub layout: Layout,
    pub stationery: Stationery,
    pub finishing: Finishing,
    pub edge_marks: Option<BundleLevel>,
}

pub(super) struct Presort {
    codes: PresortCodes,
    /// The format whose codes serve each mailing.
    classes: Vec<SizeClass>,
}

impl Presort {
    pub fn new(codes: PresortCodes, mailings: &[Mailing]) -> Result<Self> {
        let classes = mailings.iter().map(|mailing| codes.class_for(mailing));
        Ok(Self {
            classes: classes.collect::<Result<_>>()?,
            codes,
        })
    }

    /// What the file lists for a piece of the mailing with this index.
    pub fn code_and_zone(&self, mailing: usize, piece: &Piece<'_>) -> (Option<&str>, Option<&str>) {
        let class = self.classes[mailing];
        (self.codes.code(class, piece), self.codes.zone(class, piece))
    }
}

/// One thread's buffers.
#[derive(Default)]
pub(super) struct Desk<'a> {
    reader: Reader,
    label: Label,
    cache: StationeryCache<'a>,
}

/// Whether a piece is the first of its bundle.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum BundleHead {
    /// Perhaps only because those before it are left out.
    Planned,
    IfFlagged,
}

/// A piece that may print.
pub(super) struct Passed<'d> {
    pub piece: Piece<'d>,
    pub label: Checked<'d>,
}

impl Inspector {
    /// The piece at `rank`, if no finding about it is an error. `findings` starts empty.
    pub fn inspect<'a: 'd, 'd>(
        &'a self,
        rank: usize,
        head: BundleHead,
        desk: &'d mut Desk<'a>,
        findings: &mut Findings,
    ) -> Result<Option<Passed<'d>>> {
        let Desk {
            reader,
            label,
            cache,
        } = desk;
        let Location { mailing, entry } = self.mailings.locate(rank);
        let piece = self.mailings.all[mailing].piece(entry, reader)?;

        self.check_data(mailing, &piece, findings);
        if let Some(finding) = self.duplicates[mailing].check(entry, &piece)
            && !(self.has_letters && finding.is(&kind::SAME_PERSON_TWICE))
        {
            findings.push(finding);
        }

        if let Err(finding) = self
            .layout
            .lay_out(&piece, number_to_lay_out(&piece), label)
        {
            findings.push(piece.locate(finding));
            return Ok(None);
        }
        if let Some(level) = self.edge_marks
            && (head == BundleHead::Planned || piece.flags.begins(level))
        {
            self.layout.add_edge_mark(label);
        }

        if !self.stationery.is_blank() {
            self.stationery
                .check(&piece, rank, &self.layout, label, cache, findings);
        }
        let checked = self
            .layout
            .check(label, |finding| findings.push(piece.locate(finding)));
        if self.finishing.is_by_sheet {
            self.check_sheets(rank, &piece, label, cache, findings);
        }

        let may_print = piece.number.is_some() || self.is_specimen;
        match checked {
            Some(label) if may_print && !findings.has_errors() => Ok(Some(Passed { piece, label })),
            _ => Ok(None),
        }
    }

    /// The sheets of paper of the letter of the piece at `rank`.
    pub fn sheets_of(&self, rank: usize) -> usize {
        let pages = self.stationery.pages_of(rank).len();
        self.finishing.sides.sheets_for(pages)
    }

    fn check_sheets<'a>(
        &'a self,
        rank: usize,
        piece: &Piece<'_>,
        label: &Label,
        cache: &mut StationeryCache<'a>,
        findings: &mut Findings,
    ) {
        let (sides, marks) = (self.finishing.sides, self.finishing.marks.as_ref());
        if let Some(marks) = marks {
            let of_counts = marks.check_counts(rank + 1, self.sheets_of(rank));
            let found = of_counts
                .into_iter()
                .chain(marks.check_label(&self.layout, label));
            findings.extend(found.map(|finding| piece.locate(finding)));
        }

        let of_pages = self
            .stationery
            .check_sheets(rank, &self.layout, sides, marks, cache);
        findings.extend(of_pages.into_iter().map(|finding| finding.item(piece.seq)));
    }

    fn check_data(&self, mailing: usize, piece: &Piece<'_>, findings: &mut Findings) {
        let survey = &self.survey;
        survey.check_seq(mailing, piece, findings);
        survey.check_number(mailing, piece, self.numbers[mailing], findings);

        self.address_check
            .check(piece, survey.first_number(mailing), findings);
        if let Some(Presort { codes, classes }) = self.presort.as_deref() {
            findings.extend(codes.check(classes[mailing], piece));
        }
    }
}

/// A piece without a number is never mailed, but a check or a specimen shows whether its barcode would fit.
fn number_to_lay_out(piece: &Piece<'_>) -> MailId {
    let stand_in = || MailId::stand_in(piece.mailing.generated_digits.unwrap_or(USUAL_DIGITS));
    piece.number.unwrap_or_else(stand_in)
}
