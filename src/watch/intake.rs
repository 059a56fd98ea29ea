//! Reading a file that has arrived, to learn its role.

use std::io::Read;
use std::path::Path;

use sha2::{Digest, Sha256};

use super::role::{FileRole, RequestLink};
use crate::exchange::record::field_of;
use crate::exchange::request::Request;
use crate::exchange::{FileContent, Reading, Syntax, schema};
use crate::finding::{Error, IoContext, Result, phrase};
use crate::input::{Input, pdfs};
use crate::mailing::response::{ActionKind, Outcome, Response};
use crate::mailing::{Mailing, digest};
use crate::rules::SizeClass;
use crate::support::contain::contained;
use crate::support::{in_use, opening};
use crate::table::TableOptions;

/// How the name of a deposit request starts.
const DEPOSIT_PREFIX: &str = "EMP_";
/// The `mode` in the header of a test.
const TEST_MODE: &str = "T";

pub(super) struct Arrival {
    pub role: FileRole,
    /// What the file holds or why it cannot be read, if a task may need that.
    pub content: Option<Result<Reading>>,
}

impl Arrival {
    /// Reads the file. Fails only for a reason that may pass, such as a lock.
    pub fn read(path: &Path, options: &TableOptions) -> Result<Self> {
        match guarded(|| Self::try_read(path, options)) {
            Err(reason @ (Error::Invalid(_) | Error::Usage(_))) => Ok(Self {
                role: FileRole::Unreadable,
                content: Some(Err(reason)),
            }),
            other => other,
        }
    }

    fn try_read(path: &Path, options: &TableOptions) -> Result<Self> {
        let idle = Self {
            role: FileRole::Idle,
            content: None,
        };
        // A copy that has stalled looks as settled as one that is done.
        in_use::await_writers(path).on("read", path)?;

        // Letters go by their name, and deposit authorisations arrive with the responses.
        if is_pdf(path) {
            return Ok(idle);
        }

        let reading = Input::from(path).read(options)?;
        match role_of(&reading.document)? {
            FileRole::Idle => Ok(idle),
            role => Ok(Self {
                role,
                content: Some(Ok(reading)),
            }),
        }
    }
}

/// Runs `work` on one job's files. A bug that it trips over must not stop the other jobs.
pub(super) fn guarded<T>(work: impl FnOnce() -> Result<T>) -> Result<T> {
    contained(work).unwrap_or_else(|| {
        Err(Error::usage(phrase!(
            "mailid failed on this job; please report it as a bug"
        )))
    })
}

/// Or a ZIP of them.
fn is_pdf(path: &Path) -> bool {
    pdfs::are_at(path) || path.to_string_lossy().to_uppercase().ends_with(".PDF.ZIP")
}

fn role_of(document: &FileContent) -> Result<FileRole> {
    match document {
        FileContent::Request(request) => role_of_request(request),
        FileContent::Response(response) => Ok(role_of_response(response)),
        FileContent::Acknowledgement(_) | FileContent::Presort(_) => Ok(FileRole::Idle),
    }
}

fn role_of_response(response: &Response) -> FileRole {
    let outcomes = &response.outcomes;
    let is_create = |outcome: &&Outcome| outcome.action == Some(ActionKind::MailingCreate);
    let creates = || outcomes.iter().filter(is_create);
    let answers_create = creates().next().is_some();
    // When bpost rejects a whole file it names no action, so only the name tells what was in it.
    let rejects_file = outcomes.is_empty() && !response.request_name.starts_with(DEPOSIT_PREFIX);
    if !answers_create && !rejects_file {
        return FileRole::Idle;
    }

    FileRole::Response {
        link: RequestLink::new(
            &response.customer,
            &response.file_reference,
            &response.request_name,
        ),
        accepts: !rejects_file
            && !response.general.findings.has_errors()
            && creates().all(Outcome::is_accepted),
    }
}

fn role_of_request(request: &Request) -> Result<FileRole> {
    let creates = request.actions.iter().filter(|action| action.is_create());
    let mailings: Vec<&Mailing> = creates.map(|action| &action.mailing).collect();
    if mailings.is_empty() {
        return Ok(FileRole::Idle);
    }

    let link = if request.syntax == Syntax::Table {
        RequestLink::of_table(&request.name)
    } else {
        RequestLink::new(&request.customer(), request.file_reference(), &request.name)
    };
    let mode = field_of(&request.header, &schema::HEADER, "mode");
    let identity = identity_of(&link, mode, &mailings)?;
    if request.answer.is_some() {
        return Ok(FileRole::Complete { identity });
    }

    // A test is of the exchange with bpost, so it prints only with its response.
    let numbered = mode != TEST_MODE && mailings.into_iter().all(needs_no_response);
    Ok(FileRole::Request {
        identity,
        link,
        numbered,
    })
}

fn needs_no_response(mailing: &Mailing) -> bool {
    mailing.has_numbers() && !mailing.sequenced && mailing.generated_digits.is_none()
}

/// Journals hold this digest, so what goes into it must never change.
fn identity_of(link: &RequestLink, mode: &str, mailings: &[&Mailing]) -> Result<String> {
    let mut hasher = Sha256::new();
    hasher.update(link.reference.as_deref().unwrap_or_default());
    hasher.update(mode);

    for mailing in mailings {
        let reference = mailing.reference.folded();
        let delivery = mailing
            .delivery
            .map(|date| date.to_string())
            .unwrap_or_default();
        let is_large = mailing.size_class == Some(SizeClass::Large);

        hasher.update(format!("\n{reference}\n{delivery}\n"));
        hasher.update([u8::from(mailing.sequenced), u8::from(is_large)]);
        hasher.update(pieces_of(mailing)?);
    }
    Ok(hex(&digest::first_half(hasher)))
}

/// Names a mailing's addresses and which number each has.
pub(super) fn pieces_of(mailing: &Mailing) -> Result<String> {
    Ok(hex(&mailing.fingerprint()?) + &hex(&mailing.pairing()))
}

pub(super) fn digest_of_file(path: &Path) -> Result<String> {
    let mut source = opening::open(path)?;
    let mut hasher = Sha256::new();
    let mut block = vec![0; 1 << 16];

    loop {
        match source.read(&mut block).on("read", path)? {
            0 => return Ok(hex(&digest::first_half(hasher))),
            length => hasher.update(&block[..length]),
        }
    }
}

/// The part of a mailing's [`pieces_of`] that names its addresses.
pub(super) fn addresses_in(pieces: &str) -> &str {
    pieces.get(..pieces.len() / 2).unwrap_or(pieces)
}

fn hex(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("{byte:02x}")).collect()
}
