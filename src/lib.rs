//! Prints bpost (Belgian post) MAIL ID mailings as PDF or ZPL.
//!
//! A MAIL ID barcode holds no address: it points to one in the request that was sent to bpost. So a
//! piece is right, or the run stops and says why.
//!
//! ```
//! use mailid::{Output, PrintJob};
//!
//! # let folder = tempfile::tempdir().unwrap();
//! # let envelopes = folder.path().join("envelopes.pdf");
//! let job = PrintJob::new(["examples/request.xml", "examples/response.xml"]);
//! let report = job.print(Output::file(envelopes))?;
//! assert_eq!(report.pieces(), 40);
//! # Ok::<(), mailid::Error>(())
//! ```
//!
//! Each thing that the `mailid` command does is a builder here:
//!
//! | to | use |
//! |---|---|
//! | print or check a mailing | [`PrintJob`], with a [`Template`] and a [`Printer`] |
//! | number a list and write its request | [`NumberJob`], with a [`Ledger`] |
//! | measure printed pieces | [`VerifyJob`] |
//! | have addresses checked, announce a deposit | [`OptiAddressJob`], [`DepositJob`] |
//! | serve a hot folder, feed a printer, reach bpost | [`WatchJob`], [`SendJob`], [`TransferJob`] |
//! | encode or write one barcode | [`Symbol`], [`BarcodeJob`], [`MailId`] |
//!
//! A fault in the data is an [`Error::Invalid`] with its [`Findings`]; warnings come with the result.
//! Jobs run in the current rayon thread pool. The crate does not match addresses, sort by round or
//! work out prices: bpost does those.

mod clock;
mod code128;
mod contain;
mod csv_report;
mod error;
mod exchange;
mod finding;
mod job;
mod layout;
mod ledger;
mod limits;
mod link;
mod mailing;
mod output;
mod parallel;
mod progress;
mod raster;
mod rules;
mod staged;
mod state;
mod units;
mod verify;

pub use code128::Symbol;
pub use error::{Error, Result};
pub use exchange::input::Input;
pub use exchange::table::TableOptions;
pub use exchange::write::RequestFormat;
pub use finding::{Finding, Findings, Place, Severity};
pub use job::barcode::BarcodeJob;
pub use job::deposit::{DepositAction, DepositJob};
pub use job::mailing_action::MailingAction;
pub use job::number::NumberJob;
pub use job::optiaddress::OptiAddressJob;
pub use job::print::{PrintJob, Selection};
pub use job::report::Report;
pub use job::request_file::{RequestFile, RequestMode, Written};
pub use job::send::{Delivery, SendJob};
pub use job::target::{Output, OutputFormat};
pub use job::transfer::{TransferEvent, TransferJob};
pub use job::watch::{WatchEvent, WatchJob};
pub use layout::printer::Printer;
pub use layout::template::Template;
pub use ledger::{Holding, Ledger};
pub use mailing::number::MailId;
pub use mailing::presort::SortKey;
pub use mailing::round::BundleLevel;
pub use output::impose::Imposition;
pub use verify::{RunOrder, VerifyJob, VerifyReport};
