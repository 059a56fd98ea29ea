//! Which pieces print, in which bundles, on which pages of which files.

use std::path::Path;

use super::bundles::Bundles;
use super::inspector::{BundleHead, Desk, Inspector};
use super::job::PrintJob;
use super::mailings::{Mailings, within};
use super::screen::Rejects;
use super::sort_plans::SortPlans;
use crate::finding::{Error, Finding, Findings, Phrase, Result, counted, kind, phrase};
use crate::mailing::manifest::Whereabouts;
use crate::output::impose::{Slot, SlotContent, SlotSequence};
use crate::output::pagination::Pagination;
use crate::output::target::{Output, OutputFormat};

/// The whole run, before its first byte.
pub(super) struct Plan {
    pub files: Vec<PlannedFile>,
    pub bundles: Bundles,
    pub slots_per_sheet: usize,
    /// The files are parts, named like `out-001.pdf`.
    numbered: bool,
}

pub(super) struct PlannedFile {
    pub output: Output,
    /// As the manifest calls it.
    name: String,
    /// Whole sets.
    pub slots: Vec<Slot>,
    pub pagination: Pagination,
    /// For each set, the marked sheets that the inserter takes before it. Empty without marks.
    pub fed_before: Vec<usize>,
}

impl Plan {
    pub fn new(
        job: &PrintJob,
        inspector: &Inspector,
        mut ranks: Vec<u32>,
        rejects: &Rejects,
        output: &Output,
        format: OutputFormat,
    ) -> Result<Self> {
        let mailings = &inspector.mailings;
        let slots_per_sheet = inspector.layout.slots.len();

        ranks.retain(|&rank| !rejects.contains(rank));
        let bundles = bundles_if_needed(job, inspector, rejects)?;
        if job.edge_marks && output.is_stream() {
            check_edge_marks(inspector, &bundles, &ranks)?;
        }
        let runs = runs(job, mailings, ranks, &bundles);

        let mut files = job.arrangement.files(&runs, slots_per_sheet);
        let mut feeds: Vec<_> = files
            .iter()
            .map(|slots| count_feed(job, inspector, slots))
            .collect();
        if format == OutputFormat::Png {
            files = proofs(job, &files, slots_per_sheet);
            feeds = feeds.concat().chunks(1).map(Vec::from).collect();
        }

        let count = files.len();
        let numbered = job.arrangement.split.is_some() || count > 1;
        let mut feeds = feeds.into_iter();
        let planned = |(slots, number): (Vec<Slot>, usize)| {
            let output = if numbered {
                output.part(number, count)
            } else {
                output.clone()
            };
            PlannedFile {
                name: name_in_manifest(&output),
                output,
                pagination: paginate(job, inspector, &slots, format),
                fed_before: feeds.next().unwrap_or_default(),
                slots,
            }
        };

        Ok(Self {
            files: files.into_iter().zip(1..).map(planned).collect(),
            bundles,
            slots_per_sheet,
            numbered,
        })
    }

    pub fn outputs(&self) -> impl Iterator<Item = &Output> {
        self.files.iter().map(|file| &file.output)
    }

    pub fn pieces(&self) -> u64 {
        self.files.iter().flat_map(PlannedFile::ranks).count() as u64
    }

    /// Rising, which is how the pieces lie once they are stacked and cut.
    pub fn printed_ranks(&self) -> Vec<u32> {
        let ranks = self.files.iter().flat_map(PlannedFile::ranks);
        let mut ranks: Vec<u32> = ranks.map(|rank| rank as u32).collect();
        ranks.sort_unstable();
        ranks
    }

    pub fn pages(&self) -> u64 {
        self.files
            .iter()
            .map(|file| file.pagination.pages() as u64)
            .sum()
    }

    pub fn sheets(&self) -> u64 {
        self.files
            .iter()
            .map(|file| file.pagination.sheets() as u64)
            .sum()
    }

    /// Where the piece at `rank` prints, which has the slot at `index` of `file`.
    pub fn whereabouts<'a>(
        &self,
        inspector: &Inspector,
        file: &'a PlannedFile,
        index: usize,
        rank: usize,
    ) -> Whereabouts<'a> {
        let set = index / self.slots_per_sheet;
        Whereabouts {
            position: rank + 1,
            file: &file.name,
            page: file.pagination.place_of(set, 0) + 1,
            sheets: inspector
                .stationery
                .letter_pages()
                .map(|_| inspector.sheets_of(rank)),
            slot: index % self.slots_per_sheet + 1,
        }
    }

    /// For PDF/VT, which has one piece a set: the first set of each bundle, or of each mailing
    /// that has none.
    pub fn document_groups(&self, file: &PlannedFile, mailings: &Mailings) -> Vec<usize> {
        #[derive(PartialEq)]
        enum Group {
            Bundle(usize),
            Mailing(usize),
            Blank,
        }
        let group = |set: usize| match file.slots[set].content() {
            SlotContent::Piece(rank) => match self.bundles.index_of(rank) {
                Some(bundle) => Group::Bundle(bundle),
                None => Group::Mailing(mailings.locate(rank).mailing),
            },
            SlotContent::Separator(bundle) => Group::Bundle(bundle),
            SlotContent::Blank => Group::Blank,
        };

        (0..file.slots.len())
            .filter(|&set| set == 0 || group(set) != group(set - 1))
            .collect()
    }

    /// What a summary calls the files. `asked` is the output that the user named.
    pub fn destination(&self, asked: &Output) -> Phrase {
        match &self.files[..] {
            [] => asked.phrase(),
            [only] => only.output.phrase(),
            [first, .., last] => phrase!(
                "{files}, {first} to {last}",
                files = counted(self.files.len() as u64, "file"),
                first = first.output.name(),
                last = last.output.name()
            ),
        }
    }

    /// The finding if the part after the last exists, which only an earlier run can have left.
    pub fn stale_file(&self, asked: &Output) -> Option<Finding> {
        let next = asked.part(self.files.len() + 1, self.files.len());
        if self.numbered && next.path().is_some_and(Path::exists) {
            return Some(Finding::of(&kind::STALE_PART).file(next.name()));
        }
        None
    }
}

fn name_in_manifest(output: &Output) -> String {
    match output.path().and_then(Path::file_name) {
        Some(name) => name.to_string_lossy().into(),
        None => "-".into(),
    }
}

impl PlannedFile {
    /// Of its pieces, in the order of its pages.
    pub fn ranks(&self) -> impl Iterator<Item = usize> {
        self.slots.iter().filter_map(|slot| match slot.content() {
            SlotContent::Piece(rank) => Some(rank),
            SlotContent::Separator(_) | SlotContent::Blank => None,
        })
    }
}

fn paginate(
    job: &PrintJob,
    inspector: &Inspector,
    slots: &[Slot],
    format: OutputFormat,
) -> Pagination {
    // A proof shows the page with the address.
    if job.letters.is_none() || format == OutputFormat::Png {
        return Pagination::single_pages(slots.len() / inspector.layout.slots.len());
    }

    let finishing = &inspector.finishing;
    let lengths = slots.iter().map(|slot| match slot.content() {
        SlotContent::Piece(rank) => {
            finishing.pages_in_file(inspector.stationery.pages_of(rank).len())
        }
        SlotContent::Separator(_) | SlotContent::Blank => finishing.pages_of_separator(),
    });
    Pagination::of(
        lengths,
        finishing.sides,
        finishing.turns_letters(job.arrangement.reverse),
    )
}

/// For each set of a file, the marked sheets that the inserter takes before it. Empty without marks.
fn count_feed(job: &PrintJob, inspector: &Inspector, slots: &[Slot]) -> Vec<usize> {
    if inspector.finishing.marks.is_none() {
        return Vec::new();
    }

    let mut fed = 0;
    let mut count = |slot: &Slot| {
        let before = fed;
        if let SlotContent::Piece(rank) = slot.content() {
            fed += inspector.sheets_of(rank);
        }
        before
    };
    if !job.arrangement.reverse {
        return slots.iter().map(count).collect();
    }

    let mut counts: Vec<usize> = slots.iter().rev().map(&mut count).collect();
    counts.reverse();
    counts
}

fn bundles_if_needed(job: &PrintJob, inspector: &Inspector, rejects: &Rejects) -> Result<Bundles> {
    let required =
        job.separators || job.edge_marks || job.bundle_list.is_some() || job.bundle_level.is_some();
    // Files break between bundles, and document parts follow them, where there are any.
    let useful = job.arrangement.split.is_some() || job.output_profile.is_some();
    if !required && !useful {
        return Ok(Bundles::default());
    }

    // A sort plan is a bundle only for a job that asks for bundles.
    let plans = if required {
        SortPlans::find(inspector)?
    } else {
        SortPlans::none()
    };
    let bundles = Bundles::find(
        &inspector.mailings,
        &plans,
        job.bundle_level,
        rejects.ranks(),
    )?;
    if required && bundles.all.is_empty() {
        let level = job.chosen_level();
        return Err(Error::usage(phrase!(
            "the mailing has no bundle flags at level {name}; they come with a Round & Sequence response, and zones only since 2023. \
             Other mail needs pre-sorting codes and --sort pscode, and has a bundle for each code, zone or centre",
            name = level
        )));
    }
    Ok(bundles)
}

/// Screening knows only the heads that bpost flags, and a stream cannot be taken back.
fn check_edge_marks(inspector: &Inspector, bundles: &Bundles, ranks: &[u32]) -> Result<()> {
    let mut desk = Desk::default();
    for head in bundles.all.iter().map(|bundle| bundle.ranks.start) {
        if ranks.binary_search(&(head as u32)).is_ok() {
            let mut findings = Findings::default();
            inspector.inspect(head, BundleHead::Planned, &mut desk, &mut findings)?;
            findings.retain(Finding::is_error);
            findings.into_result()?;
        }
    }
    Ok(())
}

/// What each mailing prints, in print order and with its separators.
fn runs(
    job: &PrintJob,
    mailings: &Mailings,
    ranks: Vec<u32>,
    bundles: &Bundles,
) -> Vec<SlotSequence> {
    let run_of = |mailing: usize| {
        let mut run = SlotSequence::default();
        let mut current = None;

        for &rank in within(&ranks, mailings.ranks(mailing)) {
            if let Some(bundle) = bundles.index_of(rank as usize)
                && current != Some(bundle)
            {
                current = Some(bundle);
                run.bundle_starts.push(run.slots.len());
                if job.separators {
                    run.slots.push(Slot::separator(bundle));
                }
            }
            run.slots.push(Slot::piece(rank as usize));
        }
        run
    };
    (0..mailings.all.len()).map(run_of).collect()
}

/// A proof is a picture of the first sheet, or one of each sheet that the chosen pieces fill.
fn proofs(job: &PrintJob, files: &[Vec<Slot>], slots_per_sheet: usize) -> Vec<Vec<Slot>> {
    let wanted = if job.selection.is_some() {
        usize::MAX
    } else {
        1
    };
    let sheets = files.iter().flat_map(|file| file.chunks(slots_per_sheet));
    sheets.take(wanted).map(<[Slot]>::to_vec).collect()
}
