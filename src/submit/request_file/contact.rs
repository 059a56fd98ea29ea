//! Whom bpost tells how a request went.

use crate::exchange::record::Element;
use crate::exchange::request::Request;
use crate::exchange::schema::{self, DocumentKind};
use crate::finding::{Error, Result, phrase, printable};
use crate::support::text::tidy;

/// A person who gets bpost's e-mails about a request. Without one, bpost sends none.
///
/// ```
/// use mailid::{Contact, MailingAction, RequestFile};
///
/// # let folder = tempfile::tempdir().unwrap();
/// # let out = folder.path().join("delete.xml");
/// let an = Contact::new("an@example.be", "nl").first_name("An").phone("02 123 45 67");
/// let file = RequestFile::new(&out).customer_id(12345678).account_id(81279).contact(an);
/// MailingAction::delete("SPRING").write(file)?;
///
/// assert!(std::fs::read_to_string(out)?.contains(r#"firstName="An" email="an@example.be""#));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Contact(Element);

impl Contact {
    /// The `language` of the e-mails is `nl` or `fr`; about a mailing, it may be `de` too.
    pub fn new(email: impl AsRef<str>, language: impl AsRef<str>) -> Self {
        Self(Element::new(&schema::CONTACT, &[]))
            .with("email", email)
            .with("lang", language.as_ref().to_ascii_lowercase())
    }

    /// The first name.
    pub fn first_name(self, name: impl AsRef<str>) -> Self {
        self.with("firstName", name)
    }

    /// The last name.
    pub fn last_name(self, name: impl AsRef<str>) -> Self {
        self.with("lastName", name)
    }

    /// The phone number.
    pub fn phone(self, number: impl AsRef<str>) -> Self {
        self.with("phone", number)
    }

    /// The mobile phone number.
    pub fn mobile(self, number: impl AsRef<str>) -> Self {
        self.with("mobile", number)
    }

    fn with(mut self, field: &str, value: impl AsRef<str>) -> Self {
        self.0.set(field, &tidy(value.as_ref()));
        self
    }
}

/// What the user says about the contacts of each action.
#[derive(Clone, Debug, Default)]
pub(super) struct ContactChoice {
    /// Replace the input's.
    pub given: Vec<Contact>,
    /// For an action that has none.
    pub default: Vec<Contact>,
}

impl ContactChoice {
    pub fn apply(&self, request: &mut Request) -> Result<()> {
        let is_deposit = request.kind == DocumentKind::DepositRequest;
        let is_contact = |element: &Element| element.is(&schema::CONTACT);

        for action in &mut request.actions {
            let contacts = if !self.given.is_empty() {
                action.details.retain(|detail| !is_contact(detail));
                &self.given
            } else if action.details.iter().any(is_contact) {
                continue;
            } else {
                &self.default
            };

            for (seq, contact) in (1u32..).zip(contacts) {
                if is_deposit && contact.0.get("lang") == "de" {
                    let email = printable(contact.0.get("email"));
                    return Err(Error::usage(phrase!(
                        "contact {name}, of --contact or the settings: bpost writes about a deposit in nl or fr only; give --contact {name}:fr",
                        name = email
                    )));
                }
                action
                    .details
                    .push(contact.clone().with("seq", seq.to_string()).0);
            }
        }
        Ok(())
    }
}
