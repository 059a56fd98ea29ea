//! What lies in the input folder, and which files belong together.

use std::collections::BTreeMap;
use std::fs::{self, File};
use std::io::Read;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};

use crate::exchange::file_name::FileName;
use crate::exchange::record::field_of;
use crate::exchange::request::Request;
use crate::exchange::{Document, Syntax, schema};
use crate::finding::{Error, IoContext, Result};
use crate::input::Input;
use crate::ledger::claims;
use crate::mailing::CustomerId;
use crate::mailing::Mailing;
use crate::mailing::response::ActionKind;
use crate::mailing::response::Outcome;
use crate::rules::SizeClass;
use crate::support::staged;
use crate::table::TableOptions;

/// A file's size and time of change.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct Stamp {
    pub bytes: u64,
    pub changed_ns: u64,
}

impl Stamp {
    /// `None` for anything but a file.
    pub fn of(path: &Path) -> Option<Self> {
        let metadata = fs::metadata(path)
            .ok()
            .filter(|metadata| metadata.is_file())?;
        let changed = metadata
            .modified()
            .ok()?
            .duration_since(SystemTime::UNIX_EPOCH);
        Some(Self {
            bytes: metadata.len(),
            changed_ns: changed.unwrap_or_default().as_nanos() as u64,
        })
    }
}

/// The files of `folder` by name, without those that are empty, hidden or named as unfinished.
pub(super) fn list(folder: &Path) -> Result<BTreeMap<String, (PathBuf, Stamp)>> {
    let mut files = BTreeMap::new();
    for entry in fs::read_dir(folder).on("read", folder)? {
        let entry = entry.on("read", folder)?;
        let name = entry.file_name().to_string_lossy().into_owned();
        let litter = [
            ".part",
            ".filepart",
            ".crdownload",
            "thumbs.db",
            "desktop.ini",
        ];
        let ignored = name.starts_with(['.', '~'])
            || staged::is_unfinished(&name)
            || litter.iter().any(|end| name.to_lowercase().ends_with(end));
        if let Some(stamp) = Stamp::of(&entry.path()).filter(|stamp| !ignored && stamp.bytes > 0) {
            files.insert(name, (entry.path(), stamp));
        }
    }
    Ok(files)
}

/// What a file is to the watcher.
#[derive(Clone, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(super) enum Role {
    /// A request that creates a mailing, or a table that has not been to bpost.
    Request {
        identity: String,
        link: Link,
        numbered: bool,
    },
    Response {
        link: Link,
        accepts: bool,
    },
    /// An AFT response, which holds everything.
    Complete {
        identity: String,
    },
    /// Printing it gives the reason.
    Unreadable,
    /// Nothing to print, or a response that has served its request.
    Idle,
}

/// What a request and its response have in common.
#[derive(Clone, Serialize, Deserialize)]
pub(super) struct Link {
    /// Customer and file reference; `None` for a table.
    reference: Option<String>,
    /// The request's file name without its extensions, if it follows bpost's convention.
    pub request_name: Option<String>,
}

impl Link {
    fn new(customer: &CustomerId, file_reference: &str, name: &str) -> Self {
        let (customer, name) = (customer.without_zeros(), name.to_uppercase());
        Self {
            reference: Some(format!("{customer}/{}", file_reference.to_uppercase())),
            request_name: FileName::of_request(&name)
                .and(name.split('.').next())
                .map(Into::into),
        }
    }

    pub fn is_of_table(&self) -> bool {
        self.reference.is_none()
    }

    /// A file reference may be used again, and then only the name tells two requests apart.
    pub fn matches(&self, other: &Self) -> bool {
        match (&self.request_name, &other.request_name) {
            (Some(name), Some(other)) => name == other,
            _ => self.reference.is_some() && self.reference == other.reference,
        }
    }
}

impl Role {
    /// Reads the file. Fails only for a reason that may pass, such as a lock.
    pub fn of(path: &Path, options: &TableOptions) -> Result<Self> {
        let mut head = Vec::new();
        File::open(path)
            .and_then(|file| file.take(5).read_to_end(&mut head))
            .on("read", path)?;
        // Deposit authorisations arrive with the responses.
        if head == b"%PDF-" || path.to_string_lossy().to_uppercase().ends_with(".PDF.ZIP") {
            return Ok(Self::Idle);
        }
        match Input::from(path)
            .read(options)
            .map(|reading| reading.document)
        {
            Ok(Document::Request(request)) => Self::of_request(&request),
            Ok(Document::Response(response)) => {
                let mut actions = response.outcomes.iter().map(|outcome| outcome.action);
                let rejected =
                    response.outcomes.is_empty() && !response.request_name.starts_with("EMP_");
                if !rejected && !actions.any(|action| action == Some(ActionKind::MailingCreate)) {
                    return Ok(Self::Idle);
                }
                let link = Link::new(
                    &response.customer,
                    &response.file_reference,
                    &response.request_name,
                );
                let accepts = !rejected && response.outcomes.iter().all(Outcome::is_accepted);
                Ok(Self::Response { link, accepts })
            }
            Ok(Document::Acknowledgement(_) | Document::Presort(_)) => Ok(Self::Idle),
            Err(error @ Error::Io { .. }) => Err(error),
            Err(Error::Invalid(_) | Error::Usage(_)) => Ok(Self::Unreadable),
        }
    }

    /// The identity comes from the content, so a copy under another name is no new job.
    fn of_request(request: &Request) -> Result<Self> {
        let creates = || request.actions.iter().filter(|action| action.is_create());
        if creates().next().is_none() {
            return Ok(Self::Idle);
        }
        let mut link = Link::new(&request.customer(), request.file_reference(), &request.name);
        link.reference.take_if(|_| request.syntax == Syntax::Table);
        let mut digest = Sha256::new_with_prefix(link.reference.as_deref().unwrap_or_default());
        let mode = field_of(&request.header, &schema::HEADER, "mode");
        digest.update(mode);
        // A test is of the exchange with bpost, so it prints only with its response.
        let mut numbered = mode != "T";
        for mailing in creates().map(|action| &action.mailing) {
            let delivery = mailing
                .delivery
                .map(|date| date.to_string())
                .unwrap_or_default();
            digest.update(format!("\n{}\n{delivery}\n", mailing.reference.folded()));
            let large = mailing.size_class == Some(SizeClass::Large);
            digest.update([mailing.sequenced, large].map(u8::from));
            digest.update(pieces_of(mailing)?);
            numbered &= mailing.entries.iter().any(|entry| entry.number.is_some())
                && !mailing.sequenced
                && mailing.generated_digits.is_none();
        }
        let identity = hex(&digest.finalize()[..16]);
        Ok(match request.answer {
            Some(_) => Self::Complete { identity },
            None => Self::Request {
                identity,
                link,
                numbered,
            },
        })
    }
}

/// Names a mailing's addresses and which number each has.
pub(super) fn pieces_of(mailing: &Mailing) -> Result<String> {
    Ok(hex(&mailing.fingerprint()?) + &hex(&claims::pairing(mailing)))
}

fn hex(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("{byte:02x}")).collect()
}
