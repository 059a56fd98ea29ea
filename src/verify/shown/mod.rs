//! A finished verification page by page, for a program with a screen.

mod judgement;
mod opening;
mod pages;
mod picture;

pub use judgement::{Judgement, MeasuredValue};
pub use pages::{CheckedPage, PageFinding, VerifiedPages};
pub use picture::{Mark, MarkKind, MarkedPicture, PagePicture, PicturedBarcode};
