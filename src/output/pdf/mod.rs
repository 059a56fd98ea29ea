//! PDF, written as a stream.
//!
//! The number of pages is known in advance, so every page's objects have their numbers before any
//! is drawn, and threads encode finished bytes. Only the cross-reference entries stay in memory.

// From the plan of a file to its bytes.
mod binder;
mod pen;
mod plan;
mod writer;

// What is on a page.
mod bars;
mod content;
mod font;
#[cfg_attr(not(feature = "pdf-input"), path = "foreign_absent.rs")]
mod foreign;
mod huffman;
mod picture;
mod srgb;

// What is around the pages.
mod metadata;
mod objects;
mod output_profile;
mod paper;
mod tree;
mod vt;

mod barcode_page;

pub(super) use barcode_page::barcode_page;
pub(crate) use foreign::LetterPages;
pub(crate) use output_profile::OutputProfile;
pub(super) use pen::EncodedPages;
pub(crate) use plan::{MOST_OBJECTS, Pdf};
