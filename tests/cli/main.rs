//! Tests of the real binary, each in a folder of its own.

mod addresses;
mod barcode;
mod deposit;
mod explain;
mod finishing;
mod formats;
mod ftp_server;
mod geometry;
mod ledger;
mod letters;
mod lists;
mod number;
mod optiaddress;
mod pairing;
mod paper;
mod prepress;
mod print;
mod rare_findings;
mod rejects;
mod round_trip;
mod send;
mod support;
mod transfer;
mod watch;
mod workbook_files;
mod workbooks;
