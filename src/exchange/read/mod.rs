//! From the chunks of an XML or TXT file to its document.
//!
//! Each syntax has a tokeniser that turns a chunk into records, and each kind of document has one
//! builder that takes those records in order. `stream` connects the two, and `strict` goes over a
//! request again for all that bpost would refuse.

mod dialect;
mod nesting;
mod presort;
mod prolog;
mod request;
mod response;
mod stream;
mod strict;
mod strict_xml;
mod tags;
mod txt;
mod usual;
mod xml;

pub(crate) use dialect::Dialect;
pub(crate) use stream::{read_txt, read_xml};
pub(crate) use strict::Scrutiny;
