//! The simplest account of how scans differ from the order of printing.

use std::ops::Range;

use crate::verify::reconcile::longest_rise;

/// So many neighbours in reverse are a handful that was turned over. Fewer have changed places.
const SHORTEST_TURNED: usize = 4;

/// The first scan of a piece that is due.
#[derive(Clone, Copy)]
pub(super) struct Sighting {
    /// The index of its log.
    pub log: usize,
    pub line: u64,
    /// Its index among the expected pieces.
    pub piece: usize,
}

/// How a run was scanned, and what is wrong with it then.
#[derive(Default)]
pub(super) struct OrderAccount {
    /// The logs that run from the last piece to the first.
    pub backward_logs: Vec<usize>,
    /// Stretches of neighbours that lie in reverse.
    pub turned: Vec<Vec<Sighting>>,
    /// The fewest pieces that must move, with neighbours that move together in one stretch.
    pub moved: Vec<Vec<Sighting>>,
}

impl OrderAccount {
    /// `place` tells where a piece belongs.
    pub fn of(sightings: &[Sighting], place: impl Fn(usize) -> u64) -> Self {
        let mut account = Self::default();
        let mut run = ranked(sightings, place);

        for stack in run.chunk_by_mut(|a, b| a.sighting.log == b.sighting.log) {
            if runs_backwards(stack) {
                stack.reverse();
                account.backward_logs.push(stack[0].sighting.log);
            }
        }

        for stretch in turned_stretches(&run) {
            account.turned.push(sightings_of(&run[stretch.clone()]));
            run[stretch].reverse();
        }

        let in_order = longest_rise(&ranks(&run));
        let marked: Vec<(Ranked, bool)> = run.into_iter().zip(in_order).collect();
        for stretch in marked.chunk_by(|a, b| a.1 == b.1 && a.0.rank + 1 == b.0.rank) {
            if let [(_, false), ..] = stretch {
                let pieces = stretch.iter().map(|(piece, _)| piece.sighting);
                account.moved.push(pieces.collect());
            }
        }
        account
    }

    /// A piece that is both turned and moved counts once.
    pub fn pieces_out_of_order(&self) -> usize {
        let all = self.turned.iter().chain(&self.moved).flatten();
        let mut pieces: Vec<usize> = all.map(|sighting| sighting.piece).collect();
        pieces.sort_unstable();
        pieces.dedup();
        pieces.len()
    }
}

#[derive(Clone, Copy)]
struct Ranked {
    sighting: Sighting,
    /// Its place among the scanned pieces alone, so that a missing one parts no neighbours.
    rank: usize,
}

fn ranked(sightings: &[Sighting], place: impl Fn(usize) -> u64) -> Vec<Ranked> {
    let unranked = |&sighting| Ranked { sighting, rank: 0 };
    let mut run: Vec<Ranked> = sightings.iter().map(unranked).collect();

    let mut by_place: Vec<&mut Ranked> = run.iter_mut().collect();
    by_place.sort_by_key(|it| place(it.sighting.piece));
    for (rank, piece) in by_place.into_iter().enumerate() {
        piece.rank = rank;
    }
    run
}

fn ranks(run: &[Ranked]) -> Vec<usize> {
    run.iter().map(|piece| piece.rank).collect()
}

fn sightings_of(run: &[Ranked]) -> Vec<Sighting> {
    run.iter().map(|piece| piece.sighting).collect()
}

/// Whether fewer pieces would have to move if it were read from its end.
fn runs_backwards(stack: &[Ranked]) -> bool {
    let in_order = |ranks: &[usize]| longest_rise(ranks).into_iter().filter(|&it| it).count();

    let mut ranks = ranks(stack);
    let forwards = in_order(&ranks);
    ranks.reverse();
    in_order(&ranks) > forwards
}

fn turned_stretches(run: &[Ranked]) -> Vec<Range<usize>> {
    let mut stretches = Vec::new();
    let mut start = 0;
    for falling in run.chunk_by(|a, b| a.rank == b.rank + 1) {
        if falling.len() >= SHORTEST_TURNED {
            stretches.push(start..start + falling.len());
        }
        start += falling.len();
    }
    stretches
}
