//! A zlib encoder for page content, with one Huffman code made in advance.
//!
//! A general compressor spends longer building its tables for a page of 900 bytes than we spend on
//! the whole rest of the piece. Our pages are mostly spaces and digits, so one fixed code halves
//! them. A stream is one block of RFC 1951, and its only copies are the ends of the bars' lines.
//!
//! `benches/stages.rs` includes this module to measure it, so it imports nothing from the crate.

mod code;
mod content;

pub(super) use content::{PageContent, Phrase};
