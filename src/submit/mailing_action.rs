//! Requests about a mailing that bpost already has.

use super::request_file::{RequestFile, Written};
use crate::exchange::record::Element;
use crate::exchange::request::{Action, Request};
use crate::exchange::schema::Kind;
use crate::exchange::{Syntax, schema};
use crate::finding::{Findings, Result};
use crate::support::text::tidy;

/// A MailingDelete or MailingReuse request.
#[derive(Clone, Debug)]
#[must_use]
pub struct MailingAction(Element);

impl MailingAction {
    /// Withdraws the mailing with this `mailingRef`. The ledger keeps holding its numbers.
    pub fn delete(mailing: &str) -> Self {
        Self(Element::new(
            &schema::MAILING_DELETE,
            &["1", &tidy(mailing)],
        ))
    }

    /// Uses the addresses of mailing `source` again, as `mailing` in the deposit with this reference.
    pub fn reuse(source: &str, mailing: &str, deposit: &str) -> Self {
        let [source, mailing, deposit] = [source, mailing, deposit].map(tidy);
        Self(Element::new(
            &schema::MAILING_REUSE,
            &["1", &mailing, &source, &deposit, "depositRef"],
        ))
    }

    /// Writes the request. A MailingReuse exists only in XML.
    pub fn write(&self, file: impl Into<RequestFile>) -> Result<Written> {
        let file = file.into();
        let mut request = Request::new(self.0.shape.name, Kind::MailingRequest, Syntax::Xml);
        request
            .actions
            .push(Action::new(self.0.clone(), Vec::new()));
        file.open([])?
            .write_checked(&mut request, Findings::default())
    }
}
