//! Sets of numbers as ranges, so that a million consecutive numbers are one record.

use std::ops::RangeInclusive;

use crate::mailing::Mailing;

/// Consecutive whole MAIL ID numbers, both ends included.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct NumberRange {
    pub first: u64,
    pub last: u64,
}

impl NumberRange {
    pub fn new(first: u64, last: u64) -> Self {
        Self { first, last }
    }

    pub fn numbers(self) -> RangeInclusive<u64> {
        self.first..=self.last
    }

    pub(super) fn count(self) -> u64 {
        self.last - self.first + 1
    }

    pub(super) fn covers(self, other: Self) -> bool {
        self.first <= other.first && other.last <= self.last
    }
}

/// How many numbers the `ranges` have together.
pub(super) fn total(ranges: &[NumberRange]) -> u64 {
    ranges.iter().map(|range| range.count()).sum()
}

/// Any numbers, as the fewest ranges in rising order.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct NumberSet(Vec<NumberRange>);

impl NumberSet {
    /// The numbers of `mailing`, however they are spread over its pieces.
    pub fn of_mailing(mailing: &Mailing) -> Self {
        let numbers = mailing.entries.iter().filter_map(|entry| entry.number);
        Self::of_ranges(numbers.map(|number| NumberRange::new(number.get(), number.get())))
    }

    /// The `ranges` may overlap, and come in any order.
    pub fn of_ranges(ranges: impl IntoIterator<Item = NumberRange>) -> Self {
        let mut ranges: Vec<NumberRange> = ranges.into_iter().collect();
        ranges.sort_unstable();

        // In place, since a mailing brings a range for each of its pieces.
        ranges.dedup_by(|next, kept| {
            let touches = next.first <= kept.last + 1;
            if touches {
                kept.last = kept.last.max(next.last);
            }
            touches
        });
        ranges.shrink_to_fit();
        Self(ranges)
    }

    pub fn ranges(&self) -> &[NumberRange] {
        &self.0
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn lowest(&self) -> Option<u64> {
        self.0.first().map(|range| range.first)
    }

    /// Those of its numbers that lie in one of `others` too.
    pub fn shared_with(&self, others: &[NumberRange]) -> Self {
        Self::of_ranges(others.iter().flat_map(|&other| self.within(other)))
    }

    /// Up to `wanted` numbers of `pool` that are not in the set: from `next` on, and then from the
    /// pool's start.
    pub(super) fn free_in(&self, pool: NumberRange, next: u64, wanted: u64) -> Vec<NumberRange> {
        let next = next.clamp(pool.first, pool.last + 1);
        let ahead = self.gaps(NumberRange::new(next, pool.last));
        let behind = self.gaps(NumberRange::new(pool.first, next - 1));

        let mut free = Vec::new();
        let mut lacking = wanted;
        for gap in ahead.into_iter().chain(behind) {
            if lacking == 0 {
                break;
            }
            let length = lacking.min(gap.count());
            free.push(NumberRange::new(gap.first, gap.first + length - 1));
            lacking -= length;
        }
        free
    }

    /// The parts of the set that lie within `bounds`.
    fn within(&self, bounds: NumberRange) -> impl Iterator<Item = NumberRange> {
        let below = self.0.partition_point(|range| range.last < bounds.first);
        self.0[below..]
            .iter()
            .take_while(move |range| range.first <= bounds.last)
            .map(move |range| NumberRange {
                first: range.first.max(bounds.first),
                last: range.last.min(bounds.last),
            })
    }

    /// The parts of `bounds` that the set leaves open.
    fn gaps(&self, bounds: NumberRange) -> Vec<NumberRange> {
        let mut gaps = Vec::new();
        let mut from = bounds.first;

        for range in self.within(bounds) {
            if from < range.first {
                gaps.push(NumberRange::new(from, range.first - 1));
            }
            from = range.last + 1;
        }
        if from <= bounds.last {
            gaps.push(NumberRange::new(from, bounds.last));
        }
        gaps
    }
}

#[cfg(test)]
mod tests {
    use proptest::collection::btree_set;
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(4), ..Default::default() })]

        #[test]
        fn taking_equals_counting_one_by_one(
            held in btree_set(1..60u64, 0..50), next in 10..=51u64, wanted in 1..45usize,
        ) {
            let counted = (next..=50).chain(10..next).filter(|number| !held.contains(number));

            let set = NumberSet::of_ranges(held.iter().map(|&held| NumberRange::new(held, held)));
            let taken = set.free_in(NumberRange::new(10, 50), next, wanted as u64);
            prop_assert!(taken.into_iter().flat_map(NumberRange::numbers).eq(counted.take(wanted)));
        }
    }
}
