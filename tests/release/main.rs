//! What release 0.1 promised to programs, scripts and stored files.
//!
//! A later release may add to all of it and reword its messages. If a test here fails, an upgrade
//! breaks somebody's shop: mend the code, and leave the test and its fixtures as they are.

mod command;
mod environment;
mod fixtures;
mod flags;
mod hot_folder;
mod identity;
mod layout;
mod ledger;
mod library_jobs;
mod library_values;
mod pages;
mod peer;
mod reports;
mod signatures;
#[allow(dead_code)]
#[path = "../cli/support.rs"]
mod support;
mod traits;
