//! Measuring the barcodes of any PDF, ZPL or scan against bpost's rules.
//!
//! Nothing here knows how this crate lays out or writes a piece, so it can catch faults in that too.
//!
//! `run` has the steps. It loads what is `expected`, surveys the `input` files and makes a `plan`.
//! `pages` opens each planned page, or has `zpl` draw it, and hands it to the `judge`. There `search`
//! finds and measures its symbols with `optics`, `scene` finds the pieces on the `glass`, and
//! `setting` looks at the text around each symbol. Then `reconcile` looks at the run as a whole,
//! `letters` at whether each letter is whole, and the `report` is made.
//! Of a hand scanner's `log` there is nothing to measure, so it is only reconciled.

mod address;
mod arrangement;
mod content;
mod expected;
mod filing;
mod glass;
mod html;
mod input;
mod job;
mod json;
mod judge;
mod letters;
mod log;
mod manifest_pages;
mod measure;
mod measuring;
mod optics;
mod options;
mod page_text;
mod pages;
mod photo;
mod placement;
mod plan;
mod reconcile;
mod record;
mod reference;
mod report;
mod run;
mod sampling;
mod scene;
mod search;
mod setting;
mod shown;
mod spread;
mod unjudged;
mod verdict;
mod zpl;

pub use job::VerifyJob;
pub use letters::tally::LetterEvidence;
pub use log::live::{CountedScan, ScanCounter, ScanStatus};
pub use options::RunOrder;
pub use report::VerifyReport;
pub use shown::{
    CheckedPage, Judgement, Mark, MarkKind, MarkedPicture, MeasuredValue, PageFinding, PagePicture,
    PicturedBarcode, VerifiedPages,
};
