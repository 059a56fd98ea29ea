//! Whether each letter of a run is whole, and under its own number.
//!
//! While a page is judged, its `facts` are noted. Afterwards the run is `cut` into letters at its
//! barcodes, and `check` holds each against all the evidence there is: the `source` letters, the
//! `lengths` in a manifest, the page `counters`, and the addresses of `strays`.

pub(super) mod addressees;
pub(super) mod check;
mod counters;
mod cut;
pub(super) mod facts;
mod fingerprints;
mod lengths;
pub(super) mod lie;
pub(super) mod lines;
mod originals;
pub(super) mod sample;
mod separator;
pub(super) mod source;
mod strays;
pub(super) mod tally;
