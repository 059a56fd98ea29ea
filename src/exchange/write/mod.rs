//! Writing requests. The writers take every value to fit: whether it does is checked before.

mod request;
mod spelling;
mod txt;
mod values;
mod xml;

pub(crate) use request::{Emit, write_txt, write_xml};
pub(crate) use values::{Digits, field, push_windows_1252};
