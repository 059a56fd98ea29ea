//! What a file is to the watcher. Journals hold all of this, so no field may change.

use serde::{Deserialize, Serialize};

use crate::exchange::file_name::FileName;
use crate::mailing::CustomerId;

/// An `identity` is a digest of the content, so a copy under another name is no new job.
#[derive(Clone, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(super) enum FileRole {
    /// A request that creates a mailing, or a table that has not been to bpost.
    Request {
        identity: String,
        link: RequestLink,
        /// It needs nothing from a response in order to print.
        numbered: bool,
    },
    Response {
        link: RequestLink,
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

impl FileRole {
    /// That of the request which the file holds.
    pub fn identity(&self) -> Option<&String> {
        match self {
            Self::Request { identity, .. } | Self::Complete { identity } => Some(identity),
            Self::Response { .. } | Self::Unreadable | Self::Idle => None,
        }
    }
}

/// What a request and its response have in common.
#[derive(Clone, Serialize, Deserialize)]
pub(super) struct RequestLink {
    /// Customer and file reference; `None` for a table.
    pub reference: Option<String>,
    /// The request's file name without its extensions, if it follows bpost's convention.
    pub request_name: Option<String>,
}

impl RequestLink {
    pub fn new(customer: &CustomerId, file_reference: &str, request_name: &str) -> Self {
        let reference = format!(
            "{}/{}",
            customer.without_zeros(),
            file_reference.to_uppercase()
        );
        Self {
            reference: Some(reference),
            request_name: conventional_stem(request_name),
        }
    }

    pub fn of_table(name: &str) -> Self {
        Self {
            reference: None,
            request_name: conventional_stem(name),
        }
    }

    pub fn is_of_table(&self) -> bool {
        self.reference.is_none()
    }

    /// A file reference may be used again, and then only the name tells two requests apart.
    pub fn matches(&self, other: &Self) -> bool {
        match (&self.request_name, &other.request_name) {
            (Some(name), Some(other_name)) => name == other_name,
            _ => self.reference.is_some() && self.reference == other.reference,
        }
    }
}

fn conventional_stem(name: &str) -> Option<String> {
    let name = name.to_uppercase();
    FileName::of_request(&name)?;
    name.split('.').next().map(String::from)
}
