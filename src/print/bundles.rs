//! Round & Sequence bundles, from bpost's flags.

use std::ops::Range;

use super::inspect::Mailings;
use crate::finding::{Error, Result};
use crate::mailing::round::BundleLevel;
use crate::mailing::{Field, Reader};
use crate::support::csv_report::push_row;

pub(super) struct Bundle {
    /// From its first piece that prints to its last.
    pub ranks: Range<usize>,
    /// The part of the sequence reference that its pieces share.
    pub name: String,
    /// Its pieces that are not left out as invalid.
    pub pieces: usize,
}

/// The bundles of every mailing that has flags at `level`. `rejected` ranks are sorted.
pub(super) fn find(
    mailings: &Mailings,
    level: BundleLevel,
    rejected: &[u32],
) -> Result<Vec<Bundle>> {
    let (mut bundles, mut reader) = (Vec::new(), Reader::default());
    for (index, mailing) in mailings
        .all
        .iter()
        .enumerate()
        .filter(|(_, mailing)| mailing.has_rounds())
    {
        let all = mailings.ranks(index);
        let mut starts: Vec<usize> = all
            .clone()
            .filter(|rank| {
                mailing
                    .flags(mailing.index_at(rank - all.start))
                    .begins(level)
            })
            .collect();
        if starts.first().is_some_and(|&first| first > all.start) {
            starts.insert(0, all.start);
        }
        starts.push(all.end);
        for pair in starts.windows(2) {
            let first = mailings.piece(pair[0], &mut reader)?;
            let name = name(
                level,
                first.reference_part(Field::SortingPlan),
                first.reference_part(Field::Round),
            );
            let whole = pair[0]..pair[1];
            let left_out = within(rejected, whole.clone());
            let prints = |&rank: &usize| left_out.binary_search(&(rank as u32)).is_err();
            let ends = whole.clone().find(prints).zip(whole.clone().rfind(prints));
            let pieces = whole.len() - left_out.len();
            let ranks = ends.map_or(whole, |(first, last)| first..last + 1);
            bundles.push(Bundle {
                ranks,
                name,
                pieces,
            });
        }
    }
    Ok(bundles)
}

/// The part of sorted `ranks` that lies in `range`.
pub(super) fn within(ranks: &[u32], range: Range<usize>) -> &[u32] {
    let [start, end] = [range.start, range.end]
        .map(|bound| ranks.partition_point(|&rank| (rank as usize) < bound));
    &ranks[start..end]
}

pub(super) fn none_at(level: BundleLevel) -> Error {
    Error::usage(format!(
        "the mailing has no bundle flags at level {level}; they come with a Round & Sequence response, and zones only since 2023"
    ))
}

/// A sorting plan such as `Ga-M3-W5` reads centre, zone, machine and wave; a round starts with its office.
fn name(level: BundleLevel, plan: &str, round: &str) -> String {
    let head = |parts| plan.split('-').take(parts).collect::<Vec<_>>().join("-");
    match level {
        BundleLevel::Centre if plan.contains('-') => plan.chars().take(1).collect(),
        BundleLevel::Centre | BundleLevel::Zone => head(1),
        BundleLevel::Machine => head(2),
        BundleLevel::Wave => plan.into(),
        BundleLevel::Office => format!("{plan} {}", round.split('-').next().unwrap_or_default())
            .trim()
            .into(),
    }
}

/// The bundle list as CSV.
pub(super) fn list(mailings: &Mailings, level: BundleLevel, bundles: &[Bundle]) -> Result<Vec<u8>> {
    let (mut rows, mut reader) = (Vec::new(), Reader::default());
    let header = "bundle,level,name,pieces,first_position,last_position,first_reference,last_reference,mailing";
    push_row(&mut rows, header.split(','));
    for (
        Bundle {
            ranks,
            name,
            pieces,
        },
        number,
    ) in bundles.iter().zip(1usize..)
    {
        let (mut first, mut last) = (String::new(), String::new());
        mailings
            .piece(ranks.start, &mut reader)?
            .write_reference(&mut first);
        let piece = mailings.piece(ranks.end - 1, &mut reader)?;
        piece.write_reference(&mut last);
        let [number, pieces, from, to] =
            [number, *pieces, ranks.start + 1, ranks.end].map(|count| count.to_string());
        push_row(
            &mut rows,
            [
                &number,
                &level.to_string(),
                name,
                &pieces,
                &from,
                &to,
                &first,
                &last,
                &piece.mailing.reference.to_string(),
            ]
            .map(String::as_str),
        );
    }
    Ok(rows)
}
