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
//! | show a list's columns and faulty rows, and correct them | [`PrintJob::review`], with [`Corrections`] |
//! | look up pieces and draw their proofs | `OpenMailing`, from `PrintJob::open` |
//! | show a template while it is edited | `TemplatePreviewer`, with [`TemplateFiles`] |
//! | number a list and write its request | `NumberJob`, with a `Ledger` |
//! | measure printed pieces | `VerifyJob` |
//! | have addresses checked, announce a deposit | [`OptiAddressJob`], [`DepositJob`] |
//! | serve a hot folder, feed a printer, reach bpost | [`WatchJob`], [`SendJob`], `TransferJob` |
//! | encode or write one barcode | [`Symbol`], [`BarcodeJob`], [`MailId`] |
//! | explain a finding's [`Code`] | [`Explanation`] |
//!
//! To print from memory, give [`Input::addresses`] a list of [`Address`] and call
//! [`PrintJob::print_to`].
//!
//! A fault in the data is an [`Error::Invalid`] with its [`Findings`]; warnings come with the result.
//! A job uses as many threads as the current rayon pool has, but starts its own. The crate does not
//! match addresses, sort by round or work out prices: bpost does those.
//!
//! # Features
//!
//! All are on by default. Without one, its types and methods are absent, and an input that needs
//! it is an [`Error::Usage`] that names it.
//!
//! | feature | gives |
//! |---|---|
//! | `cli` | the `mailid` command, and all other features |
//! | `ftps` | `TransferJob` |
//! | `ledger` | `Ledger`, `NumberJob`, `PrintJob::ledger` |
//! | `pdf-input` | a PDF as a list, `PrintJob::letters`, a template's artwork, PNG proofs, `OpenMailing` |
//! | `pictures` | GIF, QOI, TIFF and WebP in a template |
//! | `verify` | `VerifyJob` |
//! | `workbooks` | lists in XLSX, XLSB, XLS and ODS; XLSX requests |

// The core has helpers and re-exports that only some features use. The full build stays strict.
#![cfg_attr(
    not(all(
        feature = "ftps",
        feature = "ledger",
        feature = "pdf-input",
        feature = "verify",
        feature = "workbooks"
    )),
    allow(dead_code, unused_imports)
)]

// In the order of their imports: each uses only those above it.
mod language;

mod finding;

mod support;

mod code128;
mod rules;

mod mailing;

mod exchange;

mod document;

mod letters;

mod table;

mod input;

mod layout;
#[cfg_attr(not(feature = "ledger"), path = "ledger/absent.rs")]
mod ledger;

mod output;

mod print;

mod submit;

mod link;
#[cfg(feature = "verify")]
mod verify;
mod watch;

pub use code128::Symbol;
pub use finding::{Code, Error, Explanation, Finding, Findings, Place, Result, Severity};
pub use input::{Input, InputRole};
pub use language::Language;
pub use layout::inserter::Inserter;
pub use layout::printer::Printer;
pub use layout::sheet_range::SheetRange;
pub use layout::template::Template;
pub use layout::template_files::TemplateFiles;
pub use letters::{AddressRegion, LetterOptions, PagesPerPiece, RepeatedAddress};
pub use link::send::{Delivery, SendJob};
pub use mailing::address::Address;
pub use mailing::manifest::ManifestRow;
pub use mailing::number::MailId;
pub use mailing::presort::SortKey;
pub use mailing::round::BundleLevel;
pub use output::impose::Imposition;
pub use output::target::{Output, OutputFormat};
pub use print::barcode::BarcodeJob;
pub use print::paperwork::options::Paperwork;
pub use print::report::Report;
pub use print::review::{InputKind, Review};
pub use print::{PrintJob, Selection};
pub use submit::deposit::{DepositAction, DepositJob, DepositPart};
pub use submit::format::RequestFormat;
pub use submit::mailing_action::MailingAction;
pub use submit::optiaddress::OptiAddressJob;
pub use submit::request_file::{Contact, RequestFile, RequestMode, Written};
pub use support::cancel::Cancel;
pub use table::{Corrections, ListColumn, ListRow, ListWorksheet, RowFault, TableOptions};
pub use watch::{WatchEvent, WatchJob};

#[cfg(feature = "ftps")]
pub use link::transfer::{TransferEvent, TransferJob};

#[cfg(feature = "ledger")]
pub use ledger::{Holding, Ledger};
#[cfg(feature = "ledger")]
pub use submit::number::NumberJob;

#[cfg(feature = "pdf-input")]
pub use print::open::{OpenMailing, PieceSummary, Proof, Proofs, Scanned};

#[cfg(feature = "pdf-input")]
pub use layout::areas::{Area, AreaKind};
#[cfg(feature = "pdf-input")]
pub use print::open::preview::{TemplatePreview, TemplatePreviewer};

#[cfg(feature = "verify")]
pub use verify::{LetterEvidence, RunOrder, VerifyJob, VerifyReport};

#[cfg(feature = "verify")]
pub use verify::{
    CheckedPage, CountedScan, Judgement, Mark, MarkKind, MarkedPicture, MeasuredValue, PageFinding,
    PagePicture, PicturedBarcode, ScanCounter, ScanStatus, VerifiedPages,
};
