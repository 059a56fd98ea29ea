//! Prints bpost MAIL ID mailings: a piece is right, or the run stops and says why.

mod code128;
mod error;
mod finding;
mod mailing;
mod parallel;
mod progress;
mod raster;
mod rules;
mod staged;
mod units;

pub use code128::Symbol;
pub use error::{Error, Result};
pub use finding::{Finding, Findings, Place, Severity};
pub use mailing::number::MailId;
