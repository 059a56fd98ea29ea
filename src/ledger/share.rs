//! Making or joining the ledger that all accounts of a computer share.

use std::path::Path;

use super::file::Ledger;
use super::machine;
use super::store::{Contents, Store};
use super::turn::{Clashes, Turn};
use crate::finding::{Findings, Result};
use crate::support::staged;

impl Ledger {
    /// Makes or joins [`Ledger::of_machine`], which is then [`Ledger::by_default`] in every account.
    ///
    /// The holdings of this account's ledger and of the `others` are copied into it, all or none;
    /// those ledgers stay as they are. The findings say what was copied, and warn of numbers that
    /// two ledgers have both given out.
    ///
    /// ```no_run
    /// let findings = mailid::Ledger::share(&[])?;
    /// println!("{findings}");
    /// # Ok::<(), mailid::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If this account may not write the shared ledger, or one of the ledgers cannot be read.
    pub fn share(others: &[Ledger]) -> Result<Findings> {
        let shared = Self::of_machine()?;

        // A fault in one of these must not leave a shared ledger without its numbers.
        let mut sources: Vec<Contents> = Vec::new();
        if let Some(own) = shared.own_beside()? {
            sources.push(Store::read(own)?.contents()?);
        }
        for other in others {
            sources.push(Store::read(other.path())?.contents()?);
        }

        mend_rights(shared.path());
        let mut turn = Turn::new(shared.open_for_writing()?)?;
        for source in sources {
            turn.take_over(source, Clashes::All)?;
        }
        let findings = turn.commit()?;

        shared.record_membership();
        Ok(findings)
    }
}

/// Opens a ledger that exists already to the other accounts. Only its owner or an administrator
/// can, and any other account may still join it.
fn mend_rights(ledger: &Path) {
    if ledger.is_file() {
        let _ = machine::prepare_folder(staged::folder_of(ledger));
        let _ = machine::open_file(ledger);
    }
}
