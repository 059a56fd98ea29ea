//! Finding what would go wrong with a request, before anything is written or recorded.

use std::fs;

use super::target::{RequestPlace, RequestTarget};
use crate::exchange::file_name::FileName;
use crate::exchange::pairing::require_pieces;
use crate::exchange::request::Request;
use crate::exchange::{Syntax, preflight};
use crate::finding::{Findings, IoContext, Result, Severity};

use crate::mailing::address_check::AddressCheck;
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
        let survey = Survey::of(request.actions.iter().map(|action| &action.mailing));

        // What TXT cannot hold is for `capacity` to say.
        let addresses = AddressCheck {
            objection: Severity::Error,
            txt: false,
        };
        for (index, action) in request.actions.iter().enumerate() {
            if action.takes_items() {
                require_pieces(&action.mailing)?;
            }
            action.mailing.for_each(|_, piece| {
                survey.check_seq(index, piece, findings);
                survey.check_number(index, piece, Numbers::Awaited, findings);
                addresses.check(piece, survey.first_number(index), findings);
                capacity::check_piece(piece, self.format, findings);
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
