//! Why a request failed.
//!
//! `?` turns the library's errors into a `Problem`. One of the page's own is
//! `Problem::word("list.noRows")`, with a key of a `words.json`, and `.with("name", value)` for
//! each of its blanks. The page shows either with `problemBox`.

use std::fmt::Display;
use std::io;

use axum::Json;
use axum::http::StatusCode;
use axum::response::{IntoResponse, Response};
use mailid::{Error, Language};
use serde_json::{Map, Value, json};

use super::findings::{self, in_each_language};

pub type Answer<T> = Result<T, Problem>;

#[derive(Debug)]
pub enum Problem {
    Library(Error),
    Word {
        status: StatusCode,
        key: &'static str,
        values: Map<String, Value>,
    },
}

impl Problem {
    pub fn word(key: &'static str) -> Self {
        Self::Word {
            status: StatusCode::UNPROCESSABLE_ENTITY,
            key,
            values: Map::new(),
        }
    }

    pub fn with(mut self, name: &str, value: impl Display) -> Self {
        if let Self::Word { values, .. } = &mut self {
            values.insert(name.into(), value.to_string().into());
        }
        self
    }

    pub fn with_status(mut self, code: StatusCode) -> Self {
        if let Self::Word { status, .. } = &mut self {
            *status = code;
        }
        self
    }

    /// For what the page itself would never send.
    pub fn bad_request(reason: impl Display) -> Self {
        Self::word("problem.badRequest")
            .with("reason", reason)
            .with_status(StatusCode::BAD_REQUEST)
    }

    pub fn crash() -> Self {
        Self::word("problem.crash").with_status(StatusCode::INTERNAL_SERVER_ERROR)
    }

    pub fn status(&self) -> StatusCode {
        match self {
            Self::Library(_) => StatusCode::UNPROCESSABLE_ENTITY,
            Self::Word { status, .. } => *status,
        }
    }

    pub fn to_json(&self, language: Language) -> Value {
        match self {
            Self::Word { key, values, .. } => json!({ "key": key, "values": values }),
            Self::Library(Error::Invalid(found)) => {
                json!({ "findings": findings::to_json(found, language) })
            }
            Self::Library(error) => {
                json!({ "message": in_each_language(|language| error.reason_in(language).into()) })
            }
        }
    }
}

impl From<Error> for Problem {
    fn from(error: Error) -> Self {
        Self::Library(error)
    }
}

impl From<io::Error> for Problem {
    fn from(error: io::Error) -> Self {
        Self::word("problem.disk")
            .with("reason", error)
            .with_status(StatusCode::INTERNAL_SERVER_ERROR)
    }
}

impl IntoResponse for Problem {
    fn into_response(self) -> Response {
        (self.status(), Json(self.to_json(Language::En))).into_response()
    }
}
