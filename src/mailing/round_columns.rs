//! Which of the two numbers in a TXT response's `Item` line is `seq`, and which the print order.
//!
//! The tables of bpost's guides say the one and their examples the other, and a swap would put
//! references on the wrong pieces. So the data must prove it.

use super::model::Mailing;
use super::round::{Flags, Round, SortingMode};
use super::seq_index::SeqIndex;
use crate::finding::{Finding, kind};

/// Leaves `rounds`, which were read as in bpost's examples, in the reading that holds.
pub(super) fn settle(
    rounds: &mut [Round],
    mailing: &Mailing,
    index: &SeqIndex,
) -> Result<(), Finding> {
    let makes_no_difference = rounds.iter().all(|round| round.seq == round.print_order);
    // With items missing, the join has the better message.
    if makes_no_difference || rounds.len() != mailing.len() {
        return Ok(());
    }

    // bpost's default is print order.
    let modes = match mailing.sorting_mode {
        Some(mode) => vec![mode],
        None => vec![SortingMode::PrintOrder, SortingMode::RequestOrder],
    };
    let has_flags = rounds.iter().any(|round| round.flags != Flags::default());

    for mode in modes {
        if reading_holds(rounds, mode, mailing, index) {
            return Ok(());
        }
        // Only flags can confirm a reading against the one in bpost's examples.
        if has_flags {
            swap_columns(rounds);
            if reading_holds(rounds, mode, mailing, index) {
                return Ok(());
            }
            swap_columns(rounds);
        }
    }
    Err(Finding::of(&kind::UNPROVEN_ROUND_COLUMNS).line(rounds[0].line))
}

fn swap_columns(rounds: &mut [Round]) {
    for round in rounds {
        std::mem::swap(&mut round.seq, &mut round.print_order);
    }
}

fn reading_holds(rounds: &[Round], mode: SortingMode, mailing: &Mailing, index: &SeqIndex) -> bool {
    let listed_as_asked = match mode {
        SortingMode::RequestOrder => {
            let seqs = mailing.entries.iter().map(|entry| entry.seq);
            rounds.iter().map(|round| round.seq).eq(seqs)
        }
        SortingMode::PrintOrder => rounds.is_sorted_by(|a, b| a.print_order < b.print_order),
    };

    listed_as_asked
        && rounds.iter().all(|round| index.find(round.seq).is_some())
        && flags_nest_in_print_order(rounds)
}

fn flags_nest_in_print_order(rounds: &[Round]) -> bool {
    let mut run: Vec<(u32, Flags)> = rounds
        .iter()
        .map(|round| (round.print_order, round.flags))
        .collect();
    run.sort_unstable_by_key(|&(print_order, _)| print_order);
    Flags::nest(run.iter().map(|&(_, flags)| flags))
}
