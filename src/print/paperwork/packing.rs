//! Which of the printed pieces go in which tray, and which trays in which container.

use crate::print::mailings::{Mailings, within};
use crate::print::sort_plans::{SortPlan, SortPlans};

/// It never mixes mailings or sort plans.
pub(super) struct Tray<'a> {
    /// From 1.
    pub number: usize,
    pub mailing: usize,
    /// `None` in a mailing that is not sorted by sort plan.
    pub plan: Option<&'a SortPlan>,
    /// Of its pieces, rising. There is at least one.
    pub ranks: &'a [u32],
}

impl Tray<'_> {
    pub fn first(&self) -> usize {
        self.ranks[0] as usize
    }

    pub fn last(&self) -> usize {
        self.ranks[self.ranks.len() - 1] as usize
    }

    fn travels_with(&self, other: &Self) -> bool {
        let is_same_way = match (self.plan, other.plan) {
            (Some(ours), Some(theirs)) => ours.travels_with(theirs),
            _ => true,
        };
        self.mailing == other.mailing && is_same_way
    }
}

/// Fills trays with the `printed` ranks. `size` gives the most pieces in a tray of each mailing.
pub(super) fn trays<'a>(
    printed: &'a [u32],
    mailings: &Mailings,
    plans: &'a SortPlans,
    size: impl Fn(usize) -> usize,
) -> Vec<Tray<'a>> {
    let mut trays = Vec::new();
    let mut fill = |mailing, plan, ranks| {
        for ranks in within(printed, ranks).chunks(size(mailing)) {
            trays.push(Tray {
                number: trays.len() + 1,
                mailing,
                plan,
                ranks,
            });
        }
    };

    for mailing in 0..mailings.all.len() {
        let stretches = plans.of(mailing);
        if stretches.is_empty() {
            fill(mailing, None, mailings.ranks(mailing));
        }
        for stretch in stretches {
            fill(mailing, Some(&stretch.plan), stretch.ranks.clone());
        }
    }
    trays
}

/// The trays of each container. Its label names one deposit, centre and zone, so it holds one.
pub(super) fn containers<'t, 'a>(trays: &'t [Tray<'a>], size: usize) -> Vec<&'t [Tray<'a>]> {
    let together = trays.chunk_by(Tray::travels_with);
    together.flat_map(|trays| trays.chunks(size)).collect()
}
