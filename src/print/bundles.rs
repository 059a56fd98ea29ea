//! Bundles: from bpost's flags in Round & Sequence, and else from the sort plans.

use std::ops::Range;

use super::mailings::{Mailings, within};
use super::paperwork::words;
use super::sort_plans::{SortPlan, SortPlans, Stretch};
use crate::finding::Result;
use crate::mailing::round::BundleLevel;
use crate::mailing::{Field, Piece, Reader};
use crate::support::csv_report::push_row;

const COLUMNS: [&str; 9] = [
    "bundle",
    "level",
    "name",
    "pieces",
    "first_position",
    "last_position",
    "first_reference",
    "last_reference",
    "mailing",
];

pub(super) struct Bundle {
    /// From its first piece that prints to its last.
    pub ranks: Range<usize>,
    /// The part of the sequence reference or pre-sorting code that its pieces share.
    pub name: String,
    /// `None` for a whole pre-sorting code.
    level: Option<BundleLevel>,
    /// Its pieces that are not left out as invalid.
    pub pieces: usize,
}

/// The bundles of a run, in print order.
#[derive(Default)]
pub(super) struct Bundles {
    pub all: Vec<Bundle>,
}

impl Bundles {
    /// Those of every mailing that has any at the `chosen` level, or else at its finest.
    /// `rejected` ranks are sorted.
    pub fn find(
        mailings: &Mailings,
        plans: &SortPlans,
        chosen: Option<BundleLevel>,
        rejected: &[u32],
    ) -> Result<Self> {
        let level = chosen.unwrap_or(BundleLevel::Office);
        let mut all = Vec::new();
        let mut reader = Reader::default();

        for mailing in 0..mailings.all.len() {
            for &[start, end] in boundaries(mailings, mailing, level).array_windows() {
                let name = name(level, &mailings.piece(start, &mut reader)?);
                all.push(without_rejects(name, Some(level), start..end, rejected));
            }
            for (name, ranks) in by_sort_plan(plans.of(mailing), chosen) {
                all.push(without_rejects(name, chosen, ranks, rejected));
            }
        }
        Ok(Self { all })
    }

    /// The index of the bundle that the piece at `rank` lies in.
    pub fn index_of(&self, rank: usize) -> Option<usize> {
        let index = self.all.partition_point(|bundle| bundle.ranks.end <= rank);
        let bundle = self.all.get(index)?;
        bundle.ranks.contains(&rank).then_some(index)
    }

    pub fn starts_at(&self, rank: usize) -> bool {
        let first_rank = |bundle: &Bundle| bundle.ranks.start;
        self.all.binary_search_by_key(&rank, first_rank).is_ok()
    }

    pub fn to_csv(&self, mailings: &Mailings) -> Result<Vec<u8>> {
        let mut reader = Reader::default();
        let mut reference_at = |rank| -> Result<String> {
            let mut reference = String::new();
            mailings
                .piece(rank, &mut reader)?
                .write_reference(&mut reference);
            Ok(reference)
        };

        let mut rows = Vec::new();
        push_row(&mut rows, COLUMNS);
        for (index, bundle) in self.all.iter().enumerate() {
            let Range { start, end } = bundle.ranks;
            let cells: [&str; COLUMNS.len()] = [
                &(index + 1).to_string(),
                &bundle
                    .level
                    .map_or("pscode".into(), |level| level.to_string()),
                &bundle.name,
                &bundle.pieces.to_string(),
                &(start + 1).to_string(),
                &end.to_string(),
                &reference_at(start)?,
                &reference_at(end - 1)?,
                mailings.mailing(start).reference.as_str(),
            ];
            push_row(&mut rows, cells);
        }
        Ok(rows)
    }
}

/// The rank at which each bundle of one mailing starts, and then its end; empty without flags.
fn boundaries(mailings: &Mailings, index: usize, level: BundleLevel) -> Vec<usize> {
    let mailing = &mailings.all[index];
    if !mailing.has_rounds() {
        return Vec::new();
    }

    let ranks = mailings.ranks(index);
    let begins = |rank: &usize| {
        mailing
            .flags(mailing.index_at(rank - ranks.start))
            .begins(level)
    };
    let mut boundaries: Vec<usize> = ranks.clone().filter(begins).collect();

    // Pieces before the first flag must lie in a bundle too.
    if boundaries.first().is_some_and(|&first| first > ranks.start) {
        boundaries.insert(0, ranks.start);
    }
    boundaries.push(ranks.end);
    boundaries
}

/// The name and ranks of each bundle of a sorted mailing; none at a level that its codes lack.
fn by_sort_plan(stretches: &[Stretch], level: Option<BundleLevel>) -> Vec<(String, Range<usize>)> {
    if level.is_some_and(|level| level > BundleLevel::Zone) {
        return Vec::new();
    }

    let mut bundles: Vec<(String, Range<usize>)> = Vec::new();
    for Stretch { plan, ranks } in stretches {
        let name = sort_plan_name(plan, level);
        match bundles.last_mut() {
            Some((last_name, last)) if *last_name == name => last.end = ranks.end,
            _ => bundles.push((name, ranks.clone())),
        }
    }
    bundles
}

/// A code whose centre or zone is not known stays a bundle of its own.
fn sort_plan_name(plan: &SortPlan, level: Option<BundleLevel>) -> String {
    match (plan, level, plan.centre(), plan.zone()) {
        (SortPlan::Uncoded, ..) => words::NOT_SORTED.into(),
        (SortPlan::Abroad, ..) => words::ABROAD.into(),
        (_, Some(BundleLevel::Centre), Some(centre), _) => centre.into(),
        (_, Some(BundleLevel::Zone), Some(centre), Some(zone)) => format!("{centre}{zone}"),
        (SortPlan::Coded { code, .. }, ..) => code.clone(),
    }
}

fn without_rejects(
    name: String,
    level: Option<BundleLevel>,
    whole: Range<usize>,
    rejected: &[u32],
) -> Bundle {
    let left_out = within(rejected, whole.clone());
    let prints = |&rank: &usize| left_out.binary_search(&(rank as u32)).is_err();

    let ranks = match (whole.clone().find(prints), whole.clone().rfind(prints)) {
        (Some(first), Some(last)) => first..last + 1,
        _ => whole.clone(),
    };
    Bundle {
        ranks,
        name,
        level,
        pieces: whole.len() - left_out.len(),
    }
}

/// A sorting plan such as `Ga-M3-W5` reads centre, zone, machine and wave; a round starts with its
/// office.
fn name(level: BundleLevel, first: &Piece<'_>) -> String {
    let plan = first.reference_part(Field::SortingPlan);
    let head = |parts| plan.split('-').take(parts).collect::<Vec<_>>().join("-");

    match level {
        BundleLevel::Centre if plan.contains('-') => plan.chars().take(1).collect(),
        BundleLevel::Centre | BundleLevel::Zone => head(1),
        BundleLevel::Machine => head(2),
        BundleLevel::Wave => plan.into(),
        BundleLevel::Office => {
            let round = first.reference_part(Field::Round);
            let office = round.split('-').next().unwrap_or_default();
            format!("{plan} {office}").trim().into()
        }
    }
}
