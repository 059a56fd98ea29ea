//! The numbers that a print job is about to use: checked before it prints, and recorded after.

use super::claimant::Claimant;
use super::file::Ledger;
use super::ranges::NumberSet;
use crate::finding::{Findings, Result};
use crate::mailing::Mailing;

pub(crate) struct Claims<'a> {
    ledger: &'a Ledger,
    claims: Vec<Claim>,
}

struct Claim {
    claimant: Claimant,
    numbers: NumberSet,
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
        let claims = claims_of(mailings)?;

        if let Some(note) = ledger.note_if_new() {
            findings.push(note);
        } else {
            let glance = ledger.glance()?;
            for claim in &claims {
                findings.merge(glance.conflicts_of(&claim.claimant, &claim.numbers));
            }
            findings.merge(glance.warnings);
        }
        Ok(Some(Self { ledger, claims }))
    }

    /// Records the numbers, unless another mailing has taken some in the meantime.
    pub fn record(self) -> Result<()> {
        let mut turn = self.ledger.turn()?;
        for claim in &self.claims {
            turn.hold(&claim.claimant, &claim.numbers)?;
        }
        turn.commit()?;
        Ok(())
    }
}

/// A claim for each mailing that has numbers.
fn claims_of(mailings: &[Mailing]) -> Result<Vec<Claim>> {
    let mut claims = Vec::new();
    for mailing in mailings {
        let numbers = NumberSet::of_mailing(mailing);
        if !numbers.is_empty() {
            let claimant = Claimant::of(mailing)?;
            claims.push(Claim { claimant, numbers });
        }
    }
    Ok(claims)
}
