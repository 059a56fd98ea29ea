//! A mailing as the ledger sees it, and when it is the same as one that the ledger knows.

use jiff::civil::Date;

use super::row::HoldingRow;
use crate::finding::{Finding, Result};
use crate::mailing::digest::Digest;
use crate::mailing::{CustomerId, Mailing, MailingRef};

/// A mailing that has numbers or wants them.
pub(crate) struct Claimant {
    pub reference: MailingRef,
    /// The reference comes from the user or a request, and is not one that we made up.
    pub named: bool,
    pub(super) customer: CustomerId,
    pub(super) fingerprint: Digest,
    /// Of the numbers that it has now.
    pub(super) pairing: Digest,
    pub(super) delivery: Option<Date>,
    /// For messages only.
    file: String,
}

impl Claimant {
    pub fn of(mailing: &Mailing) -> Result<Self> {
        Ok(Self {
            reference: mailing.reference.clone(),
            named: !mailing.reference.is_empty(),
            customer: mailing.customer.clone(),
            fingerprint: mailing.fingerprint()?,
            pairing: mailing.pairing(),
            delivery: mailing.delivery,
            file: mailing.file.clone(),
        })
    }

    /// Names this mailing as the place of `finding`.
    pub(super) fn locate(&self, finding: Finding) -> Finding {
        finding.file(&self.file).mailing(&self.reference)
    }

    /// Equal addresses are the same mailing, unless both have a name and the names differ.
    pub(super) fn owns(&self, row: &HoldingRow) -> bool {
        let names_differ = self.named && row.named && !self.shares_name(row);
        self.fingerprint == row.fingerprint && self.shares_customer(row) && !names_differ
    }

    pub(super) fn shares_name(&self, row: &HoldingRow) -> bool {
        self.shares_customer(row) && self.reference == row.reference
    }

    fn shares_customer(&self, row: &HoldingRow) -> bool {
        self.customer == row.customer || self.customer.is_unknown() || row.customer.is_unknown()
    }
}
