//! Tests of the real binary, each in a folder of its own.

mod barcode;
mod deposit;
mod finishing;
mod geometry;
mod ledger;
mod number;
mod optiaddress;
mod paper;
mod print;
mod support;
