//! Finding what would go wrong with a request, before anything is written or recorded.

use std::{fs, mem};

use super::target::{RequestPlace, RequestTarget};
use crate::exchange::file_name::FileName;
use crate::exchange::pairing::require_pieces;
use crate::exchange::request::Request;
use crate::exchange::{Syntax, preflight};
use crate::finding::{Finding, Findings, IoContext, Result, Severity};
use crate::mailing::Mailing;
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
        carry_over_objections(request, &mut findings);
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
        // A survey wants the mailings side by side, so they leave their actions for a moment.
        let mut mailings: Vec<Mailing> = Vec::new();
        for action in &mut request.actions {
            mailings.push(mem::take(&mut action.mailing));
        }
        let survey = Survey::of(&mailings);
        for (action, mailing) in request.actions.iter_mut().zip(mailings) {
            action.mailing = mailing;
        }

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

/// What the reader skipped would be lost. Its other objections end with the old file.
fn carry_over_objections(request: &mut Request, findings: &mut Findings) {
    for objection in mem::take(&mut request.objections).iter() {
        if is_about_skipped_content(objection) && objection.is_error() {
            findings.push(objection.clone());
        }
    }
}

// LEGACY
fn is_about_skipped_content(objection: &Finding) -> bool {
    objection.code() == "MID-2040"
}
