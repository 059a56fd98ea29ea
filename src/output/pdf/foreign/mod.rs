//! Pages of other people's PDF files under ours: the shop's letters, and a template's artwork.
//!
//! This is the only part of the PDF writer that reads PDF.

mod import;
mod page;

pub(super) use import::Importer;
pub(super) use page::ForeignPage;
pub(crate) use page::LetterPages;
