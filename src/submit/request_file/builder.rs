//! What a user says about the file for bpost.

use std::path::{Path, PathBuf};

use super::contact::{Contact, ContactChoice};
use crate::submit::format::RequestFormat;

/// How bpost is to treat a request.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum RequestMode {
    /// A real mailing.
    Production,
    /// The sample that bpost certifies a new customer on; 2,000 addresses are treated.
    Certification,
    /// A trial; 200 addresses are treated.
    Test,
}

impl RequestMode {
    /// As it stands in a header.
    pub(super) fn letter(self) -> &'static str {
        match self {
            Self::Production => "P",
            Self::Certification => "C",
            Self::Test => "T",
        }
    }
}

/// Where a request is written, in which format, and what its header says.
///
/// What is set here replaces what an input request says. Any path converts into one.
///
/// ```
/// use mailid::{MailingAction, RequestFile, RequestFormat, RequestMode};
///
/// # let folder = tempfile::tempdir().unwrap();
/// # let outbox = folder.path();
/// let file = RequestFile::new(outbox)
///     .format(RequestFormat::Txt)
///     .customer_id(12345678)
///     .account_id(81279)
///     .mode(RequestMode::Test)
///     .file_reference("SPRING0001");
/// let written = MailingAction::delete("SPRING").write(file)?;
///
/// let name = written.path().unwrap().file_name().unwrap().to_string_lossy();
/// assert!(name.starts_with("MID_0200_12345678_SPRING0001_") && name.ends_with("_0RQ.TXT"));
/// # Ok::<(), mailid::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct RequestFile {
    /// `None` is standard output.
    pub(super) path: Option<PathBuf>,
    pub(super) format: Option<RequestFormat>,
    pub(super) zip: bool,
    pub(super) customer_id: IdChoice,
    pub(super) account_id: IdChoice,
    pub(super) mode: Option<RequestMode>,
    pub(super) reference: Option<String>,
    pub(super) contacts: ContactChoice,
}

/// What the user says about one of the ids in the header.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct IdChoice {
    /// Replaces the input's.
    pub given: Option<u32>,
    /// For an input that names none.
    pub default: Option<u32>,
}

impl<P: AsRef<Path>> From<P> for RequestFile {
    fn from(path: P) -> Self {
        Self::new(path)
    }
}

impl RequestFile {
    /// A file, whose name tells the format (`out.xml`, `out.txt.zip`); or a folder, in which the
    /// file gets a name of bpost's convention.
    pub fn new(path: impl AsRef<Path>) -> Self {
        Self {
            path: Some(path.as_ref().into()),
            ..Self::default()
        }
    }

    /// The process's standard output.
    pub fn stdout() -> Self {
        Self::default()
    }

    /// The format, whatever the name says. Where there is no name, the default is XML.
    pub fn format(mut self, format: RequestFormat) -> Self {
        self.format = Some(format);
        self
    }

    /// Zips the file. A name that ends in `.zip` does so too.
    pub fn zip(mut self, zip: bool) -> Self {
        self.zip = zip;
        self
    }

    /// The customer id (PRS id) that bpost assigned.
    pub fn customer_id(mut self, id: u32) -> Self {
        self.customer_id.given = Some(id);
        self
    }

    /// The account id (PBC) that bpost assigned.
    pub fn account_id(mut self, id: u32) -> Self {
        self.account_id.given = Some(id);
        self
    }

    /// The customer id for an input that names none.
    pub fn default_customer_id(mut self, id: u32) -> Self {
        self.customer_id.default = Some(id);
        self
    }

    /// The account id for an input that names none.
    pub fn default_account_id(mut self, id: u32) -> Self {
        self.account_id.default = Some(id);
        self
    }

    /// Adds someone who gets bpost's e-mails. These replace the contacts that an input has.
    pub fn contact(mut self, contact: Contact) -> Self {
        self.contacts.given.push(contact);
        self
    }

    /// Adds a contact for an input that has none.
    pub fn default_contact(mut self, contact: Contact) -> Self {
        self.contacts.default.push(contact);
        self
    }

    /// The mode. The default is the input's, else production.
    pub fn mode(mut self, mode: RequestMode) -> Self {
        self.mode = Some(mode);
        self
    }

    /// The file reference: ten capitals and digits. The default is the input's, else a derived one.
    pub fn file_reference(mut self, reference: impl Into<String>) -> Self {
        self.reference = Some(reference.into());
        self
    }
}
