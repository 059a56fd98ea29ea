//! Without the `ledger` feature, no job has a ledger, so none has claims.

use std::path::Path;

use crate::finding::{Findings, Result};
use crate::mailing::Mailing;

// These need no SQLite, and serve other jobs too.
mod hold;
mod ranges;

pub(crate) use hold::HOLD_DAYS;
pub(crate) use ranges::NumberSet;

#[derive(Clone, Debug)]
pub(crate) enum Ledger {}

impl Ledger {
    pub fn path(&self) -> &Path {
        match *self {}
    }

    pub fn consult(&self, _: &[Mailing]) -> Findings {
        match *self {}
    }

    pub fn taken_names(&self, _: &[Mailing]) -> Result<Findings> {
        match *self {}
    }
}

pub(crate) struct Claims<'a>(&'a Ledger);

impl<'a> Claims<'a> {
    pub fn check(
        ledger: Option<&'a Ledger>,
        _: &[Mailing],
        _: &mut Findings,
    ) -> Result<Option<Self>> {
        Ok(ledger.map(Self))
    }

    pub fn record(self) -> Result<()> {
        match *self.0 {}
    }
}
