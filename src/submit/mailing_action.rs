//! Requests about a mailing that bpost already has.

use super::deposit_id::DepositId;
use super::request_file::{RequestFile, Written};
use crate::exchange::record::Element;
use crate::exchange::request::{Action, Request};
use crate::exchange::schema::DocumentKind;
use crate::exchange::{Syntax, foresight, schema};
use crate::finding::Result;
use crate::support::text::tidy;

/// A MailingDelete or MailingReuse request.
///
/// ```
/// use mailid::{MailingAction, RequestFile};
///
/// # let folder = tempfile::tempdir().unwrap();
/// # let out = folder.path().join("delete.xml");
/// let file = RequestFile::new(&out).customer_id(12345678).account_id(81279);
/// MailingAction::delete("SPRING").write(file)?;
///
/// assert!(std::fs::read_to_string(out)?.contains(r#"<MailingDelete seq="1" mailingRef="SPRING""#));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct MailingAction(Element);

impl MailingAction {
    /// Withdraws the mailing with this `mailingRef`. The ledger keeps holding its numbers.
    pub fn delete(mailing: &str) -> Self {
        let mut head = Element::new(&schema::MAILING_DELETE, &["1"]);
        head.set("mailingRef", &tidy(mailing));
        Self(head)
    }

    /// Uses the addresses of mailing `source` again, as `mailing` in the deposit with this reference.
    pub fn reuse(source: &str, mailing: &str, deposit: &str) -> Self {
        let mut head = Element::new(&schema::MAILING_REUSE, &["1"]);
        head.set("mailingRef", &tidy(mailing));
        head.set("sourceMailingRef", &tidy(source));
        DepositId::reference(deposit).write_into(&mut head);
        Self(head)
    }

    /// Writes the request. A MailingReuse exists only in XML.
    pub fn write(&self, file: impl Into<RequestFile>) -> Result<Written> {
        let file = file.into();
        let target = file.target([])?;

        let head = self.0.clone();
        let mut request = Request::new(head.shape.name, DocumentKind::MailingRequest, Syntax::Xml);
        request.actions.push(Action::new(head, Vec::new()));

        let findings = foresight::reuses_under_taken_names(&request);
        target.complete_and_write(&mut request, findings)
    }
}
