//! Flags to a validated job, progress and messages. One file for each subcommand.

mod barcode;
mod calibrate;
mod check;
mod command;
mod connection;
mod console;
pub mod contact;
mod deposit;
mod deposit_terms;
mod exit;
mod explain;
pub mod given;
mod id;
mod inputs;
pub mod language;
mod ledger;
mod lengths;
mod letter_flags;
mod mailing;
mod manual;
pub mod number;
mod optiaddress;
mod paperwork;
mod print;
mod request_file;
mod sample;
mod send;
pub mod settings;
mod setup;
mod sheets;
mod start;
mod templates;
pub mod text_file;
#[path = "../support/toml_paths.rs"]
mod toml_paths;
mod transfer;
#[cfg(feature = "ui")]
mod ui;
mod verify;
mod watch;
mod way_on;
mod wildcards;

pub use start::main;
