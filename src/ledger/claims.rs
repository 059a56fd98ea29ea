//! Mailings as the ledger sees them.

use super::runs::Run;
use super::turn::Claimant;
use super::{Ledger, runs};
use crate::finding::{Finding, Findings, Result};
use crate::mailing::Mailing;

pub(crate) fn claimant(mailing: &Mailing) -> Result<Claimant> {
    Ok(Claimant {
        file: mailing.file.clone(),
        customer: mailing.customer.clone(),
        reference: mailing.reference.clone(),
        named: !mailing.reference.is_empty(),
        fingerprint: mailing.fingerprint()?,
        pairing: pairing(mailing),
        delivery: mailing.delivery,
    })
}

/// A digest of which number each piece has.
pub(crate) fn pairing(mailing: &Mailing) -> [u8; 16] {
    let numbers = mailing
        .by_seq()
        .filter_map(|index| mailing.entries[index].number);
    runs::pairing(numbers.map(|number| number.get()))
}

/// The numbers of `mailing` as runs, however they are spread over its pieces.
pub(crate) fn numbers(mailing: &Mailing) -> Vec<Run> {
    let numbers = mailing.entries.iter().filter_map(|entry| entry.number);
    runs::merged(numbers.map(|number| (number.get(), number.get())))
}

/// Says so if the ledger does not exist yet, since a mistyped path starts counting afresh.
pub(crate) fn newness(ledger: &Ledger) -> Option<Finding> {
    let note = || {
        Finding::note(
            "new-ledger",
            "the ledger is new, and knows no earlier numbers",
        )
    };
    matches!(ledger.path().try_exists(), Ok(false)).then(|| note().file(ledger.path().display()))
}

/// The numbers that a print job is about to use.
pub(crate) struct Claims<'a> {
    ledger: &'a Ledger,
    claims: Vec<(Claimant, Vec<Run>)>,
}

impl<'a> Claims<'a> {
    /// Reports the numbers of `mailings` that other mailings hold. The ledger stays as it is.
    pub fn check(
        ledger: Option<&'a Ledger>,
        mailings: &[Mailing],
        findings: &mut Findings,
    ) -> Result<Option<Self>> {
        let Some(ledger) = ledger else {
            return Ok(None);
        };
        let all = mailings.iter().map(|mailing| (mailing, numbers(mailing)));
        let numbered = all.filter(|(_, numbers)| !numbers.is_empty());
        let claims = numbered.map(|(mailing, numbers)| Ok((claimant(mailing)?, numbers)));
        let claims: Vec<_> = claims.collect::<Result<_>>()?;
        if let Some(note) = newness(ledger) {
            findings.push(note);
        } else {
            let glance = ledger.glance()?;
            claims
                .iter()
                .for_each(|claim| findings.merge(glance.conflicts(&claim.0, &claim.1)));
        }
        Ok(Some(Self { ledger, claims }))
    }

    /// Records the numbers, unless another mailing has taken some in the meantime.
    pub fn record(self) -> Result<()> {
        let mut turn = self.ledger.turn()?;
        for (claimant, numbers) in self.claims {
            turn.record(&claimant, numbers)?;
        }
        turn.commit().map(drop)
    }
}
