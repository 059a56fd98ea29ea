//! What a verification is asked to do.

use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};

use super::input::resolution::SENSIBLE_DPI;
use crate::finding::{Error, Result, phrase};
use crate::input::Input;
use crate::language::Language;
use crate::mailing::MailingRef;
use crate::support::progress::Progress;
use crate::support::staged::same_file;
use crate::table::TableOptions;

const SENSIBLE_GAMMAS: RangeInclusive<f64> = 1.0..=3.0;

/// How the pieces of a run follow each other, compared with the mailing's print order.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum RunOrder {
    /// Page by page, and on a sheet row by row.
    #[default]
    Print,
    /// The last page first, and on a sheet still row by row.
    Reversed,
    /// One stack: the first place of every sheet, then the second, and so on.
    CutStack,
    /// The order is not checked.
    Any,
}

/// How many pages a piece has.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum PieceLength {
    Pages(u64),
    /// A letter goes on until the next barcode.
    Varying,
}

/// The builder's methods of the same names say what these mean.
#[derive(Clone, Debug)]
pub(super) struct VerifyOptions {
    pub files: Vec<Input>,
    pub against: Vec<Input>,
    pub table: TableOptions,
    pub mailing: Option<MailingRef>,
    pub dpi: Option<f64>,
    pub gamma: f64,
    pub envelope: bool,
    pub order: RunOrder,
    pub piece_length: PieceLength,
    pub letters: Option<Input>,
    pub duplex: bool,
    pub address_last: bool,
    pub sample: Option<u64>,
    pub html_report: Option<PathBuf>,
    pub missing_list: Option<PathBuf>,
    pub language: Language,
    pub progress: Progress,
}

impl VerifyOptions {
    pub fn new(files: Vec<Input>) -> Self {
        Self {
            files,
            against: Vec::new(),
            table: TableOptions::default(),
            mailing: None,
            dpi: None,
            gamma: 1.0,
            envelope: false,
            order: RunOrder::default(),
            piece_length: PieceLength::Pages(1),
            letters: None,
            duplex: false,
            address_last: false,
            sample: None,
            html_report: None,
            missing_list: None,
            language: Language::En,
            progress: Progress::default(),
        }
    }

    /// Whether letters are found by their barcodes, and checked to be whole.
    pub fn finds_letters(&self) -> bool {
        self.piece_length == PieceLength::Varying
            || self.letters.is_some()
            || self.duplex
            || self.address_last
    }

    /// The pages of each piece, where pieces are told apart by counting.
    pub fn counted_pages(&self) -> Option<u64> {
        match self.piece_length {
            PieceLength::Pages(pages) if !self.finds_letters() => Some(pages),
            PieceLength::Pages(_) | PieceLength::Varying => None,
        }
    }

    /// Refuses what is out of range or does not go together.
    pub fn check(&self) -> Result<()> {
        if self.files.is_empty() {
            return Err(Error::usage(phrase!("there is no file to verify")));
        }

        if self.dpi.is_some_and(|dpi| !SENSIBLE_DPI.contains(&dpi)) {
            return Err(Error::usage(phrase!("--dpi must be from 50 to 9600")));
        }
        if !SENSIBLE_GAMMAS.contains(&self.gamma) {
            return Err(Error::usage(phrase!("--gamma must be from 1 to 3")));
        }
        if self.piece_length == PieceLength::Pages(0) {
            return Err(Error::usage(phrase!("--pages-per-piece must be 1 or more")));
        }
        if self.finds_letters() && matches!(self.piece_length, PieceLength::Pages(2..)) {
            return Err(Error::usage(phrase!(
                "--letters, --duplex and --address-last find each letter by its barcode; give --pages-per-piece auto"
            )));
        }
        if self.sample == Some(0) {
            return Err(Error::usage(phrase!("--sample must be 1 or more")));
        }

        if self.order != RunOrder::Print && self.against.is_empty() {
            return Err(Error::usage(phrase!("--order needs --against")));
        }
        if self.mailing.is_some() && self.against.is_empty() {
            return Err(Error::usage(phrase!("--mailing needs --against")));
        }
        self.check_outputs()
    }

    /// Refuses what a hand scanner's log cannot show.
    pub fn check_for_logs(&self) -> Result<()> {
        if self.envelope || self.sample.is_some() || self.counted_pages() != Some(1) {
            return Err(Error::usage(phrase!(
                "a hand scanner's log has no pages; leave out --envelope, --sample and the options for letters"
            )));
        }
        Ok(())
    }

    fn check_outputs(&self) -> Result<()> {
        let report = self.html_report.as_deref();
        if report.is_some_and(|report| self.reads(report)) {
            return Err(Error::usage(phrase!(
                "--report names an input file; choose another name"
            )));
        }

        let Some(list) = &self.missing_list else {
            return Ok(());
        };
        if self.against.is_empty() {
            return Err(Error::usage(phrase!("--missing needs --against")));
        }
        if self.reads(list) || report.is_some_and(|it| it == list || same_file(it, list)) {
            return Err(Error::usage(phrase!(
                "--missing names an input file or the report; choose another name"
            )));
        }
        Ok(())
    }

    fn reads(&self, file: &Path) -> bool {
        let inputs = self.files.iter().chain(&self.against).chain(&self.letters);
        inputs
            .filter_map(Input::path)
            .any(|input| same_file(file, input))
    }
}
