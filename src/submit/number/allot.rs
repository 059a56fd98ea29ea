//! The job's turn at the ledger: recording the numbers that are kept, and taking new ones.

use super::describe::DescribedMailing;
use crate::exchange::request::{Action, Request};
use crate::finding::{Error, Findings, Result, phrase};

use crate::ledger::turn::Turn;
use crate::ledger::{Claimant, Ledger, NumberRange, NumberSet};
use crate::mailing::Mailing;
use crate::mailing::number::MailId;
use crate::submit::format::RequestFormat;

/// A mailing that keeps the numbers that it has.
struct NumberedMailing {
    action: usize,
    claimant: Claimant,
    numbers: NumberSet,
}

/// A mailing that is to have numbers from `pool`.
struct UnnumberedMailing {
    action: usize,
    claimant: Claimant,
    pool: NumberRange,
    old_number: Option<MailId>,
}

/// Settles all `mailings` of `request` in one turn: all get numbers, or none. Returns the ledger's
/// notes and warnings.
pub(super) fn settle_with_ledger(
    ledger: &Ledger,
    pool: Option<NumberRange>,
    request: &mut Request,
    mailings: &[DescribedMailing],
    format: RequestFormat,
) -> Result<Findings> {
    let (numbered, unnumbered) = sort_by_need(request, mailings, pool)?;
    let mut turn = ledger.turn()?;

    // Kept numbers go first, so that none of them is handed out to another mailing of this file.
    for claim in numbered {
        let action = &mut request.actions[claim.action];
        record_numbers(&mut turn, claim, action, format)?;
    }
    for claim in unnumbered {
        let mailing = &mut request.actions[claim.action].mailing;
        take_numbers(&mut turn, claim, mailing, format)?;
    }
    turn.commit()
}

fn sort_by_need(
    request: &Request,
    mailings: &[DescribedMailing],
    pool: Option<NumberRange>,
) -> Result<(Vec<NumberedMailing>, Vec<UnnumberedMailing>)> {
    let mut numbered = Vec::new();
    let mut unnumbered = Vec::new();

    for described in mailings {
        let action = described.action;
        let mailing = &request.actions[action].mailing;
        let mut claimant = Claimant::of(mailing)?;
        claimant.named = described.named;

        if mailing.has_numbers() {
            numbered.push(NumberedMailing {
                action,
                claimant,
                numbers: NumberSet::of_mailing(mailing),
            });
        } else {
            unnumbered.push(UnnumberedMailing {
                action,
                claimant,
                pool: pool.ok_or_else(no_barcode_id)?,
                old_number: described.old_number,
            });
        }
    }
    Ok((numbered, unnumbered))
}

fn no_barcode_id() -> Error {
    Error::usage(phrase!(
        "numbers need the barcode id that bpost assigned; give --barcode-id, or set barcode_id in mailid.toml"
    ))
}

fn record_numbers(
    turn: &mut Turn<'_>,
    claim: NumberedMailing,
    action: &mut Action,
    format: RequestFormat,
) -> Result<()> {
    let mut claimant = claim.claimant;
    turn.conflicts_of(&claimant, &claim.numbers).into_result()?;
    turn.check_name(&claimant)?;

    // A table that was numbered here goes on under the name that it got then.
    if !claimant.named {
        let known_as = turn.hold(&claimant, &claim.numbers)?;
        action.head.set("mailingRef", known_as.as_str());
        action.mailing.reference = known_as.clone();
        claimant.reference = known_as;
    }

    adopt_written_name(&mut claimant, format);
    turn.hold(&claimant, &claim.numbers)?;
    Ok(())
}

fn take_numbers(
    turn: &mut Turn<'_>,
    claim: UnnumberedMailing,
    mailing: &mut Mailing,
    format: RequestFormat,
) -> Result<()> {
    let mut claimant = claim.claimant;
    adopt_written_name(&mut claimant, format);
    turn.check_name(&claimant)?;

    let replaces = claim.old_number.map(MailId::get);
    let ranges = turn.hand_out(&claimant, claim.pool, mailing.len() as u64, replaces)?;

    // By seq, so that a rerun pairs numbers and addresses alike in any order of rows.
    let numbers = ranges.into_iter().flat_map(NumberRange::numbers);
    let mut entries: Vec<_> = mailing.entries.iter_mut().collect();
    entries.sort_by_key(|entry| entry.seq);
    for (entry, number) in entries.into_iter().zip(numbers) {
        entry.number = MailId::from_value(number);
    }
    Ok(())
}

/// Once a derived name stands in a request, bpost knows the mailing by it. A table holds no name.
fn adopt_written_name(claimant: &mut Claimant, format: RequestFormat) {
    if !format.is_table() {
        claimant.named = true;
    }
}
