//! Prints bpost MAIL ID mailings: a piece is right, or the run stops and says why.

mod clock;
mod code128;
mod csv_report;
mod error;
mod exchange;
mod finding;
mod job;
mod limits;
mod mailing;
mod parallel;
mod progress;
mod raster;
mod rules;
mod staged;
mod units;

pub use code128::Symbol;
pub use error::{Error, Result};
pub use exchange::input::Input;
pub use exchange::table::TableOptions;
pub use finding::{Finding, Findings, Place, Severity};
pub use mailing::number::MailId;
