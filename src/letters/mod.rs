//! A PDF of letters: where each starts, and the address that it shows.
//!
//! Glyphs become phrases, and phrases an address block. The first pages teach the habits of the
//! mailing, against which each page is judged to start a letter or not.

mod options;

// From glyphs to an address.
#[cfg(any(feature = "pdf-input", feature = "verify"))]
mod beside;
#[cfg(any(feature = "pdf-input", feature = "verify"))]
mod block;
#[cfg(any(feature = "pdf-input", feature = "verify"))]
mod gather;
#[cfg(any(feature = "pdf-input", feature = "verify"))]
mod phrases;
mod place;
#[cfg(any(feature = "pdf-input", feature = "verify"))]
mod rows;
mod shown;
mod wording;

// From pages to letters.
#[cfg(any(feature = "pdf-input", feature = "verify"))]
mod find;
#[cfg(any(feature = "pdf-input", feature = "verify"))]
mod habits;
mod letter;
#[cfg(any(feature = "pdf-input", feature = "verify"))]
mod mentions;
#[cfg(any(feature = "pdf-input", feature = "verify"))]
mod open;
#[cfg(any(feature = "pdf-input", feature = "verify"))]
mod opening;
#[cfg(any(feature = "pdf-input", feature = "verify"))]
mod page;
mod signs;
#[cfg(any(feature = "pdf-input", feature = "verify"))]
mod starts;
#[cfg(any(feature = "pdf-input", feature = "verify"))]
mod strays;
#[cfg(any(feature = "pdf-input", feature = "verify"))]
mod whereabouts;

// From letters to pieces.
mod agreement;
#[cfg_attr(not(feature = "pdf-input"), path = "list_absent.rs")]
pub(crate) mod list;
mod parts;

pub(crate) use agreement::{Agreement, agreement, is_shortened, key_of};
#[cfg(any(feature = "pdf-input", feature = "verify"))]
pub(crate) use find::{look_for_addresses, read};
pub(crate) use letter::Letter;
pub(crate) use options::LetterStart;
pub use options::{AddressRegion, LetterOptions, PagesPerPiece, RepeatedAddress};
pub(crate) use shown::{SMALL_TYPE, ShownAddress};
