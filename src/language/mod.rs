//! Dutch, French and English: text that keeps its wording as data, and its translations.
//!
//! | to say | write |
//! |---|---|
//! | words, with blanks | `phrase!("no column {name} in {file}", name = header, file)` |
//! | a count with its noun | `counted(pieces, "piece")`: entries `{count} piece` and `{count} pieces` |
//! | a sentence that follows its count | `plural!(rows, "{count} row is empty", "{count} rows are empty")` |
//! | a number with the language's marks | `thousands(1200)`, `decimal(format_args!("{width:.1}"))` |
//! | a list | `Phrase::joined(names, ", ")`, `Phrase::joined(names, phrase!(" or "))` |
//! | words in a constant | `term!("left")` there, and `Phrase::term(side)` where it is said |
//! | users' text where a phrase is due | `Phrase::of(name)` |
//! | our own words that have been a `String` | `Phrase::recognised(reason)` |
//!
//! A blank, `Finding::value`, `limit` and `with` take anything that displays. A phrase stays a
//! phrase in them, and so does a type whose `fmt` ends in `phrase!(...).fmt(f)`. All else is text,
//! which is never translated: also what has been through `format!`, `write!` or `to_string`.
//!
//! `Error::usage` takes a phrase too, but can keep only its English: see [`recognise`].

mod blanks;
mod choice;
mod macros;
mod marks;
mod phrase;
mod recognise;
mod render;
mod table;
#[cfg(test)]
mod tests;

pub use choice::Language;
pub(crate) use macros::{phrase, plural, term};
pub(crate) use phrase::{Phrase, counted, decimal, thousands};
#[cfg(test)]
pub(crate) use {
    blanks::names as blanks_of,
    table::{Entries, FILES},
};
