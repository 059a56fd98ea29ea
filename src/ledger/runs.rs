//! Sets of numbers as runs, so that a million consecutive numbers are one record.

use sha2::{Digest, Sha256};

/// The first and last of consecutive numbers.
pub(crate) type Run = (u64, u64);

/// The fewest runs, in rising order, that cover the same numbers as `runs`.
pub(crate) fn merged(runs: impl IntoIterator<Item = Run>) -> Vec<Run> {
    let mut runs: Vec<Run> = runs.into_iter().collect();
    runs.sort_unstable();
    runs.dedup_by(|next, run| {
        let touches = next.0 <= run.1 + 1;
        if touches {
            run.1 = run.1.max(next.1);
        }
        touches
    });
    runs.shrink_to_fit();
    runs
}

/// A digest of a mailing's numbers in the order of their `seq`, which tells whether any have moved.
///
/// Ledgers store it, so what goes into it must never change.
pub(crate) fn pairing(numbers: impl IntoIterator<Item = u64>) -> [u8; 16] {
    let mut digest = Sha256::new();
    numbers
        .into_iter()
        .for_each(|number| digest.update(number.to_le_bytes()));
    let digest = digest.finalize();
    std::array::from_fn(|index| digest[index])
}

pub(super) fn count(runs: &[Run]) -> u64 {
    runs.iter().map(|run| run.1 - run.0 + 1).sum()
}

/// The parts of [`merged`] `runs` that lie within `bounds`.
pub(crate) fn within(runs: &[Run], bounds: Run) -> impl Iterator<Item = Run> {
    runs[runs.partition_point(|run| run.1 < bounds.0)..]
        .iter()
        .take_while(move |run| run.0 <= bounds.1)
        .map(move |run| (run.0.max(bounds.0), run.1.min(bounds.1)))
}

/// The parts of `bounds` that [`merged`] `runs` leave open.
fn gaps(runs: &[Run], bounds: Run) -> Vec<Run> {
    let (mut gaps, mut from) = (Vec::new(), bounds.0);
    for run in within(runs, bounds).chain([(bounds.1 + 1, bounds.1 + 1)]) {
        if from < run.0 {
            gaps.push((from, run.0 - 1));
        }
        from = run.1 + 1;
    }
    gaps
}

/// Up to `wanted` numbers of `pool` that are not `held`: from `next` on, then from the pool's start.
pub(super) fn take(pool: Run, next: u64, held: &[Run], mut wanted: u64) -> Vec<Run> {
    let next = next.clamp(pool.0, pool.1 + 1);
    let mut taken = Vec::new();
    for (first, last) in [(next, pool.1), (pool.0, next - 1)]
        .iter()
        .flat_map(|&b| gaps(held, b))
    {
        let length = wanted.min(last - first + 1);
        if length > 0 {
            taken.push((first, first + length - 1));
        }
        wanted -= length;
    }
    taken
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
            let runs = merged(held.iter().map(|&number| (number, number)));
            let taken = take((10, 50), next, &runs, wanted as u64);
            prop_assert!(taken.iter().flat_map(|run| run.0..=run.1).eq(counted.take(wanted)));
        }
    }
}
