//! An account's note that it has used the shared ledger. Should that vanish, the account's own
//! would hand out the same numbers again.

use std::fs;
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use crate::finding::{Error, Result, phrase};
use crate::support::{staged, state};

const VERSION: u32 = 1;

#[derive(Default, Deserialize, Serialize)]
struct Membership {
    ledger: Option<String>,
}

fn note_beside(own_ledger: &Path) -> PathBuf {
    own_ledger.with_file_name("shared-ledger.json")
}

/// The account of a service may have no folder to write in, which is no reason to stop it.
pub(super) fn record(own_ledger: &Path, shared_ledger: &Path) {
    let note = note_beside(own_ledger);
    if note.exists() {
        return;
    }

    let membership = Membership {
        ledger: Some(shared_ledger.display().to_string()),
    };
    let _ = fs::create_dir_all(staged::folder_of(&note));
    let _ = state::save(&note, VERSION, &membership);
}

/// For an account that finds no shared ledger: fails if it has used one.
pub(super) fn refuse_falling_back(own_ledger: &Path) -> Result<()> {
    let note = note_beside(own_ledger);
    if !note.is_file() {
        return Ok(());
    }

    let membership: Membership = state::load(&note, VERSION)?;
    Err(Error::usage(phrase!(
        "this account has used the shared ledger {file}, and cannot find it\n  remedy: put it back; or start a new one with `mailid ledger --share`, and use a --range that no mailing of the last months has used",
        file = membership.ledger.unwrap_or_default()
    )))
}
