//! Tests of the library as a program calls it: from memory, into memory.

#[cfg(not(any(feature = "pdf-input", feature = "pictures", feature = "workbooks")))]
mod absent_features;
mod cancel;
mod catalogue;
mod findings;
#[cfg(feature = "pdf-input")]
mod open;
mod pictures;
#[cfg(feature = "pdf-input")]
mod preview;
mod printing;
mod review;
mod schema;
mod support;
mod threads;
#[cfg(all(feature = "pdf-input", feature = "verify"))]
mod traits;
