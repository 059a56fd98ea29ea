//! Prints bpost MAIL ID mailings: a piece is right, or the run stops and says why.

mod clock;
mod code128;
mod csv_report;
mod error;
mod exchange;
mod finding;
mod job;
mod layout;
mod limits;
mod mailing;
mod output;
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
pub use job::barcode::BarcodeJob;
pub use job::print::{PrintJob, Selection};
pub use job::report::Report;
pub use job::target::{Output, OutputFormat};
pub use layout::printer::Printer;
pub use layout::template::Template;
pub use mailing::number::MailId;
pub use mailing::presort::SortKey;
pub use mailing::round::BundleLevel;
pub use output::impose::Imposition;
