//! bpost's responses and acknowledgements in plain words.

mod affected;
mod answer;

pub(crate) use affected::write_affected;
pub(crate) use answer::{BpostAnswer, answers};
