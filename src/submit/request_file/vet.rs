//! Finding what would go wrong with a request, before anything is written or recorded.

use std::fs;

use super::target::{RequestPlace, RequestTarget};
use crate::exchange::file_name::FileName;
use crate::exchange::pairing::require_pieces;
use crate::exchange::request::Request;
use crate::exchange::{Syntax, preflight};
use crate::finding::{Finding, Findings, IoContext, Result, Severity, kind};

use crate::mailing::Piece;
use crate::mailing::address_check::AddressCheck;
use crate::mailing::duplicates::Duplicates;
use crate::mailing::survey::{Numbers, Survey};
use crate::submit::capacity;
use crate::submit::format::RequestFormat;
use crate::support::staged::Staged;

impl RequestTarget<'_> {
    /// Fails on whatever bpost would refuse or the format cannot hold, and on an error among the
    /// job's `findings` so far. Returns the warnings.
    pub fn vet(&self, request: &mut Request, mut findings: Findings) -> Result<Findings> {
        findings.merge(capacity::check_records(request, self.format));
        // What the reader skipped would be lost. Its other objections end with the old file.
        findings.merge(request.take_skipped_content());
        if !self.format.is_table() {
            self.present_as_written(request);
            findings.merge(preflight::check(request));
        } else if request.syntax == Syntax::Table && !self.choices.contacts.given.is_empty() {
            findings.push(Finding::of(&kind::TABLE_HOLDS_ADDRESSES_ONLY));
        }
        self.check_pieces(request, &mut findings)?;

        let warnings = findings.into_result()?;
        self.check_place()?;
        Ok(warnings)
    }

    /// Gives `request` the name and the syntax under which bpost will see it.
    fn present_as_written(&self, request: &mut Request) {
        request.name = if !self.is_folder() && FileName::is_attempted(&self.name) {
            self.name.clone()
        } else {
            String::new()
        };
        request.syntax = if self.format == RequestFormat::Txt {
            Syntax::Txt
        } else {
            Syntax::Xml
        };
    }

    fn check_pieces(&self, request: &mut Request, findings: &mut Findings) -> Result<()> {
        let check = PieceCheck::of(request, self.format);

        for (position, action) in request.actions.iter().enumerate() {
            if action.takes_items() {
                require_pieces(&action.mailing)?;
            }

            let duplicates = Duplicates::of(&action.mailing)?;
            action.mailing.for_each(|index, piece| {
                check.check(position, piece, findings);
                findings.extend(duplicates.check(index, piece));
                Ok(())
            })?;
        }
        Ok(())
    }

    /// Finds out that the file cannot be written before the ledger has given it numbers.
    fn check_place(&self) -> Result<()> {
        match self.place {
            RequestPlace::Folder(folder) => fs::create_dir_all(folder).on("create", folder),
            RequestPlace::File(path) if !path.exists() => Staged::create(path).map(drop),
            RequestPlace::File(_) | RequestPlace::Stdout => Ok(()),
        }
    }
}

/// What bpost would refuse in one piece, or the format cannot hold.
pub(in crate::submit) struct PieceCheck {
    survey: Survey,
    format: RequestFormat,
}

impl PieceCheck {
    pub fn of(request: &Request, format: RequestFormat) -> Self {
        let survey = Survey::of(request.actions.iter().map(|action| &action.mailing));
        Self { survey, format }
    }

    /// For a piece of the action with this index.
    pub fn check(&self, action: usize, piece: &Piece<'_>, findings: &mut Findings) {
        let survey = &self.survey;
        // What TXT cannot hold is for `capacity` to say.
        let addresses = AddressCheck {
            objection: Severity::Error,
            txt: false,
        };

        survey.check_seq(action, piece, findings);
        survey.check_number(action, piece, Numbers::Awaited, findings);
        addresses.check(piece, survey.first_number(action), findings);
        capacity::check_piece(piece, self.format, findings);
    }
}
