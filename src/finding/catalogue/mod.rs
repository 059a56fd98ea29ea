//! Every kind of finding, with its code, severity, message and remedy: one file for each folder
//! that finds things.

mod address;
mod answer;
mod bpost;
mod deposit;
mod document;
mod exchange;
mod finishing;
mod layout;
mod ledger;
mod letter_list;
mod limits;
mod link;
mod mailing;
mod pairing;
mod paperwork;
mod print;
mod rules;
mod scanner_log;
mod schema;
mod submit;
mod table;
mod verify;
mod verify_letters;
mod verify_reference;
mod verify_scans;
mod watch;
mod zpl;

pub(crate) use address::*;
pub(crate) use answer::*;
pub(crate) use bpost::*;
pub(crate) use deposit::*;
pub(crate) use document::*;
pub(crate) use exchange::*;
pub(crate) use finishing::*;
pub(crate) use layout::*;
pub(crate) use ledger::*;
pub(crate) use letter_list::*;
pub(crate) use limits::*;
pub(crate) use link::*;
pub(crate) use mailing::*;
pub(crate) use pairing::*;
pub(crate) use paperwork::*;
pub(crate) use print::*;
pub(crate) use rules::*;
pub(crate) use scanner_log::*;
pub(crate) use schema::*;
pub(crate) use submit::*;
pub(crate) use table::*;
pub(crate) use verify::*;
pub(crate) use verify_letters::*;
pub(crate) use verify_reference::*;
pub(crate) use verify_scans::*;
pub(crate) use watch::*;
pub(crate) use zpl::*;

use super::definition::Kind;

/// Every kind, in the order in which a job meets them.
pub(super) fn all() -> impl Iterator<Item = &'static Kind> {
    let parts = [
        exchange::KINDS,
        schema::KINDS,
        table::KINDS,
        letter_list::KINDS,
        mailing::KINDS,
        address::KINDS,
        answer::KINDS,
        bpost::KINDS,
        document::KINDS,
        ledger::KINDS,
        rules::KINDS,
        layout::KINDS,
        print::KINDS,
        pairing::KINDS,
        finishing::KINDS,
        paperwork::KINDS,
        submit::KINDS,
        deposit::KINDS,
        verify::KINDS,
        verify_letters::KINDS,
        verify_reference::KINDS,
        scanner_log::KINDS,
        verify_scans::KINDS,
        zpl::KINDS,
        watch::KINDS,
        link::KINDS,
        limits::KINDS,
    ];
    parts.into_iter().flatten().copied()
}

pub(crate) fn named(name: &str) -> Option<&'static Kind> {
    all().find(|kind| kind.name == name)
}
