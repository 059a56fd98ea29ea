//! Handing in a request, so that bpost never sees half of one.

use std::path::Path;

use super::event::{Tell, TransferEvent, name_of};
use super::ftp::Session;
use super::reply::Reply;
use crate::finding::{Error, Finding, Findings, IoContext, Result, kind, phrase};
use crate::support::opening;
use crate::support::staged::UNFINISHED_SUFFIX;

const REQUESTS_FOLDER: &str = "requests";

/// Uploads the request at `path`, or adds to `findings` why not.
pub(super) fn upload(
    session: &mut Session,
    path: &Path,
    findings: &mut Findings,
    tell: Tell<'_>,
) -> Result<()> {
    let name = name_of(path);
    session.enter(REQUESTS_FOLDER)?;

    let present = session
        .names()
        .on("list the server's folder", REQUESTS_FOLDER)?;
    if present.iter().any(|other| other == name) {
        findings.push(Finding::of(&kind::UPLOAD_NAME_TAKEN).file(path.display()));
        return Ok(());
    }

    let (stem, _) = name.rsplit_once('.').unwrap_or_default();
    let unfinished = format!("{stem}{UNFINISHED_SUFFIX}");
    let mut content = opening::open(path)?;
    session.put(&unfinished, &mut content).on("upload", path)?;

    session.rename(&unfinished, name).map_err(|error| {
        if Reply::behind(&error).is_some_and(Reply::is_refusal) {
            return Error::io(phrase!("hand in {name}", name), error);
        }

        // The server may have renamed the file even though its reply is lost.
        let action = phrase!(
            "tell whether {name} was handed in (collect before uploading again)",
            name
        );
        Error::io(action, error)
    })?;

    tell(TransferEvent::Uploaded(path));
    Ok(())
}
