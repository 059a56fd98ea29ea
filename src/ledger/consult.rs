//! Looking mailings up in a ledger, which stays as it is.

use super::claimant::Claimant;
use super::file::Ledger;
use super::ranges::NumberSet;
use super::snapshot::Snapshot;
use crate::finding::{Finding, Findings, Result, Severity, kind, phrase};
use crate::mailing::Mailing;

impl Ledger {
    /// Warnings of the numbers and names of `mailings` that others hold. No fault of the ledger
    /// stops the job that asks.
    pub(crate) fn consult(&self, mailings: &[Mailing]) -> Findings {
        if self.note_if_new().is_some() {
            return Findings::default();
        }

        let path = self.path().display();
        let Ok(clashes) = self.peek().and_then(|peek| clashes(&peek, mailings)) else {
            return Finding::of(&kind::LEDGER_NOT_CONSULTED).file(path).into();
        };

        // The user has not named this ledger, so the warning does.
        let mut warnings = Findings::default();
        for clash in clashes.iter().cloned() {
            let warning = clash.at_most(Severity::Warning);
            warnings.push(warning.limit(phrase!("what is free in {path}", path)));
        }
        warnings
    }

    /// The `mailings` still to be sent whose name is in use for other addresses.
    pub(crate) fn taken_names(&self, mailings: &[Mailing]) -> Result<Findings> {
        let mut findings = Findings::default();
        if self.note_if_new().is_some() {
            return Ok(findings);
        }

        let glance = self.glance()?;
        for mailing in mailings {
            if may_have_taken_name(&glance, mailing) {
                findings.extend(glance.name_conflict(&Claimant::of(mailing)?));
            }
        }
        Ok(findings)
    }
}

fn clashes(snapshot: &Snapshot, mailings: &[Mailing]) -> Result<Findings> {
    let mut findings = Findings::default();

    for mailing in mailings {
        let numbers = NumberSet::of_mailing(mailing);
        let shares_name = may_have_taken_name(snapshot, mailing);

        // A claimant reads every address, which a mailing that the ledger does not know is spared.
        if shares_name || snapshot.holds_any_of(&numbers) {
            let claimant = Claimant::of(mailing)?;
            findings.merge(snapshot.conflicts_of(&claimant, &numbers));
            if shares_name {
                findings.extend(snapshot.name_conflict(&claimant));
            }
        }
    }
    Ok(findings)
}

/// Once bpost has accepted a mailing, its name was free.
fn may_have_taken_name(snapshot: &Snapshot, mailing: &Mailing) -> bool {
    let name = &mailing.reference;
    !mailing.is_answered() && !name.is_empty() && snapshot.holds_name(name)
}
