//! Tests of the real binary, each in a folder of its own.

mod addressed_letters;
mod addresses;
mod answers;
mod barcode;
mod default_ledger;
mod deposit;
mod deposit_refusals;
mod explain;
mod finishing;
mod formats;
mod ftp_server;
mod geometry;
mod inserting;
mod languages;
mod ledger;
mod letter_list;
mod letters;
mod lists;
mod number;
mod optiaddress;
mod output_files;
mod pairing;
mod paper;
mod paperwork;
mod prepress;
mod print;
mod rare_findings;
mod rejects;
mod rewriting;
mod round_trip;
mod sample;
mod send;
mod send_cancel;
mod support;
mod transfer;
mod transfer_refusals;
mod transfer_tls;
#[cfg(feature = "ui")]
mod ui_guards;
#[cfg(feature = "ui")]
mod ui_server;
#[cfg(feature = "ui")]
mod ui_settings;
#[cfg(feature = "ui")]
mod ui_words;
mod watch;
mod windows_habits;
mod workbook_files;
mod workbooks;
mod zones;
mod zpl_state;
