//! Which pieces print, in which bundles, on which sheets.

use super::bundles::Bundle;
use super::inspect::Mailings;
use super::{PrintJob, bundles};
use crate::finding::Result;
use crate::mailing::round::BundleLevel;
use crate::output::impose::{Content, Run, Slot};
use crate::output::target::OutputFormat;

impl PrintJob {
    pub(super) fn level(&self) -> BundleLevel {
        self.bundle_level.unwrap_or(BundleLevel::Office)
    }

    pub(super) fn ranks(&self, mailings: &Mailings) -> Result<Vec<u32>> {
        self.selection.as_ref().map_or_else(
            || Ok((0..mailings.len() as u32).collect()),
            |selection| selection.ranks(mailings),
        )
    }

    pub(super) fn bundles(&self, mailings: &Mailings, rejected: &[u32]) -> Result<Vec<Bundle>> {
        let required = self.separators
            || self.edge_marks
            || self.bundle_list.is_some()
            || self.bundle_level.is_some();
        if !required && self.arrangement.split.is_none() && self.output_profile.is_none() {
            return Ok(Vec::new());
        }
        let bundles = bundles::find(mailings, self.level(), rejected)?;
        if required && bundles.is_empty() {
            Err(bundles::none_at(self.level()))
        } else {
            Ok(bundles)
        }
    }

    /// The slots of each file.
    pub(super) fn plan(
        &self,
        format: OutputFormat,
        mailings: &Mailings,
        ranks: Vec<u32>,
        bundles: &[Bundle],
        per_sheet: usize,
    ) -> Vec<Vec<Slot>> {
        let run_of = |mailing: usize| {
            let (mut run, mut current) = (Run::default(), None);
            for rank in bundles::within(&ranks, mailings.ranks(mailing))
                .iter()
                .map(|&rank| rank as usize)
            {
                if let Some(bundle) = bundle_of(bundles, rank)
                    .filter(|&bundle| current.replace(bundle) != Some(bundle))
                {
                    run.bundle_starts.push(run.slots.len());
                    run.slots
                        .extend(self.separators.then_some(Slot::separator(bundle)));
                }
                run.slots.push(Slot::piece(rank));
            }
            run
        };
        let runs: Vec<Run> = (0..mailings.all.len()).map(run_of).collect();
        drop(ranks);
        let files = self.arrangement.files(&runs, per_sheet);
        if format != OutputFormat::Png {
            return files;
        }
        // A proof is of the first sheet, or of every sheet that the chosen pieces fill.
        let sheets = files.iter().flat_map(|file| file.chunks(per_sheet));
        sheets
            .take(if self.selection.is_some() {
                usize::MAX
            } else {
                1
            })
            .map(<[Slot]>::to_vec)
            .collect()
    }
}

fn bundle_of(bundles: &[Bundle], rank: usize) -> Option<usize> {
    let index = bundles.partition_point(|bundle| bundle.ranks.end <= rank);
    bundles
        .get(index)
        .is_some_and(|bundle| bundle.ranks.contains(&rank))
        .then_some(index)
}

/// The first sheet of each bundle, or of each mailing that has none, in a file of one piece a sheet.
pub(super) fn document_groups(
    slots: &[Slot],
    mailings: &Mailings,
    bundles: &[Bundle],
) -> Vec<usize> {
    let group = |slot: &Slot| match slot.content() {
        Content::Piece(rank) => bundle_of(bundles, rank).ok_or_else(|| mailings.locate(rank).0),
        Content::Separator(bundle) => Ok(bundle),
        Content::Blank => Err(usize::MAX),
    };
    (0..slots.len())
        .filter(|&sheet| sheet == 0 || group(&slots[sheet]) != group(&slots[sheet - 1]))
        .collect()
}
