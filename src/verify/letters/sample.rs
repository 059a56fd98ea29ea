//! Widening a sample of pages until it holds whole letters.

use std::collections::BTreeSet;

use super::cut::stay_together;
use super::facts::PageFacts;
use crate::verify::plan::PagePlan;

/// The pages around which letters are looked at, in order. Where address sheets may come last, a
/// letter lies before its barcode, so the page before each counts too.
pub(in crate::verify) fn seeds(plan: &PagePlan, may_be_turned: bool) -> Vec<u64> {
    let mut seeds: BTreeSet<u64> = plan.pages.iter().map(|page| page.in_run).collect();
    if may_be_turned {
        seeds.extend(plan.pages.iter().map(|page| page.in_run.max(2) - 1));
    }
    seeds.into_iter().collect()
}

/// The pages to look at next, so that the letter around each of `seeds` is seen from its barcode
/// to the start of the next. Pages are numbered through the run, and `seen` is in that order.
///
/// Each round goes as far again as the letter is known, so a long one takes few rounds.
pub(crate) fn pages_wanted(seeds: &[u64], seen: &[PageFacts], pages_in_run: u64) -> BTreeSet<u64> {
    let number = |page: &PageFacts| page.planned.in_run;
    let is_seen = |page: u64| seen.binary_search_by_key(&page, number).is_ok();

    let mut wanted = BTreeSet::from_iter(seeds.iter().copied());
    for part in seen.chunk_by(|a, b| number(a) + 1 == number(b) && stay_together(a, b)) {
        let (first, last) = (number(&part[0]), number(&part[part.len() - 1]));
        let next_seed = seeds.get(seeds.partition_point(|&seed| seed < first));
        if next_seed.is_none_or(|&seed| seed > last) {
            continue;
        }

        let reach = part.len() as u64;
        if part[0].barcode.is_none() && first > 1 && !is_seen(first - 1) {
            wanted.extend(first.saturating_sub(reach).max(1)..first);
        }
        // The second page on may be the back of an address sheet that comes last.
        let onward = if is_seen(last + 1) { 2 } else { reach.max(2) };
        wanted.extend(last + 1..=pages_in_run.min(last + onward));
    }
    wanted.retain(|&page| !is_seen(page));
    wanted
}
