//! Tests of the real binary, each in a folder of its own.

mod barcode;
mod finishing;
mod geometry;
mod paper;
mod print;
mod support;
