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
mod finishing;
pub mod given;
mod help;
mod id;
mod inputs;
pub mod language;
mod ledger;
mod lengths;
mod letter_flags;
mod mailing;
mod manual;
mod next;
pub mod number;
mod optiaddress;
mod paperwork;
mod print;
pub mod quoting;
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
mod typed;
#[cfg(feature = "ui")]
mod ui;
mod verify;
mod watch;
mod way_on;
mod wildcards;

pub use start::main;
