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

// In the order of their imports: each uses only those above it.
mod finding;

mod support;

mod code128;
mod rules;

mod mailing;

mod exchange;

mod table;

mod input;

mod document;

mod layout;
mod ledger;

mod output;

mod print;

mod submit;

mod link;
mod verify;
mod watch;

pub use code128::Symbol;
pub use finding::{Code, Error, Explanation, Finding, Findings, Place, Result, Severity};
pub use input::Input;
pub use layout::printer::Printer;
pub use layout::template::Template;
pub use ledger::{Holding, Ledger};
pub use link::send::{Delivery, SendJob};
pub use link::transfer::{TransferEvent, TransferJob};
pub use mailing::address::Address;
pub use mailing::manifest::ManifestRow;
pub use mailing::number::MailId;
pub use mailing::presort::SortKey;
pub use mailing::round::BundleLevel;
pub use output::impose::Imposition;
pub use output::target::{Output, OutputFormat};
pub use print::barcode::BarcodeJob;
pub use print::report::Report;
pub use print::{PrintJob, Selection};
pub use submit::deposit::{DepositAction, DepositJob};
pub use submit::format::RequestFormat;
pub use submit::mailing_action::MailingAction;
pub use submit::number::NumberJob;
pub use submit::optiaddress::OptiAddressJob;
pub use submit::request_file::{RequestFile, RequestMode, Written};
pub use table::TableOptions;
pub use verify::{RunOrder, VerifyJob, VerifyReport};
pub use watch::{WatchEvent, WatchJob};
