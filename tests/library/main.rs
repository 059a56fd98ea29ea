//! Tests of the library as a program calls it: from memory, into memory.

#[cfg(not(any(feature = "pdf-input", feature = "pictures", feature = "workbooks")))]
mod absent_features;
mod cancel;
mod catalogue;
mod findings;
mod pictures;
mod printing;
mod schema;
mod support;
mod threads;
