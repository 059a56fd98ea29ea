//! What a server's replies mean. FTP has one code for "there is none" and "you may not".

use std::{fmt, io};

use suppaftp::types::Response;
use suppaftp::{FtpError, Status};

use super::trust;
use crate::finding::{phrase, printable, term};
use crate::link::socket::plainly;

const WORDS_OF_ABSENCE: [&str; 7] = [
    "no file",
    "no such file",
    "no data sets",
    "no match",
    "not found",
    "cannot find",
    "empty",
];
const WORDS_OF_DENIAL: [&str; 6] = [
    "permission",
    "permitted",
    "denied",
    "access",
    "allowed",
    "failed to open",
];

/// A reply that is not the one hoped for, or whose words matter.
#[derive(Debug)]
pub(super) struct Reply {
    status: Status,
    text: String,
}

impl Reply {
    pub fn new(response: &Response) -> Self {
        Self {
            status: response.status,
            text: printable(String::from_utf8_lossy(&response.body).trim()),
        }
    }

    /// The reply behind an error of [`to_io`], if the server gave one.
    pub fn behind(error: &io::Error) -> Option<&Self> {
        error.get_ref()?.downcast_ref()
    }

    /// 450 or 550, for whatever reason.
    pub fn is_unavailable(&self) -> bool {
        matches!(
            self.status,
            Status::FileUnavailable | Status::RequestFileActionIgnored
        )
    }

    /// Whether the server says that it did not do what was asked.
    pub fn is_refusal(&self) -> bool {
        self.is_unavailable() || self.status.code() >= 500
    }

    /// Whether it says, beyond doubt, that there is no such thing.
    pub fn tells_of_absence(&self) -> bool {
        self.is_unavailable() && self.has_any(&WORDS_OF_ABSENCE) && !self.tells_of_denial()
    }

    pub fn tells_of_denial(&self) -> bool {
        self.has_any(&WORDS_OF_DENIAL)
    }

    fn has_any(&self, words: &[&str]) -> bool {
        let text = self.text.to_lowercase();
        words.iter().any(|word| text.contains(word))
    }
}

impl fmt::Display for Reply {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        phrase!("the server says \"{text}\"", text = self.text).fmt(f)
    }
}

impl std::error::Error for Reply {}

pub(super) fn to_io(error: FtpError) -> io::Error {
    match error {
        FtpError::ConnectionError(error) => trust::explained(plainly(error)),
        FtpError::UnexpectedResponse(response) => io::Error::other(Reply::new(&response)),
        FtpError::BadResponse => {
            io::Error::other(term!("the link broke, or the server's reply is no FTP"))
        }
        other => io::Error::other(printable(other)),
    }
}
