//! Which pages are looked at, and what each should hold.

use std::collections::{HashMap, HashSet};

use super::input::survey::{PrintFormat, SurveyedFile};
use super::manifest_pages::{ManifestPage, ManifestPages, PageNumber};
use super::options::VerifyOptions;

/// What a page is there for.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum PageRole {
    /// It needs a barcode.
    Addressed,
    /// A later page of a letter, which must have none.
    InsideLetter,
    /// The manifest has no piece on it, as on a separator sheet.
    Unlisted,
    /// A barcode starts a letter here; without one, a letter goes on.
    OfSomeLetter,
}

/// A page that is to be checked.
#[derive(Clone, Copy)]
pub(super) struct PlannedPage {
    /// The index of its file.
    pub file: usize,
    pub format: PrintFormat,
    /// In that file, from 1.
    pub page: u64,
    /// In the whole run, from 1.
    pub in_run: u64,
    pub role: PageRole,
    in_manifest: Option<ManifestPage>,
    /// The one symbol to show in the HTML report, in place of those that fail.
    shown_slot: Option<u32>,
}

impl PlannedPage {
    /// The same page, to be looked at again for a picture of the symbol in `slot`.
    pub fn showing(mut self, slot: u32) -> Self {
        self.shown_slot = Some(slot);
        self
    }

    /// Whether the HTML report shows the symbol in `slot`.
    pub fn shows(&self, slot: u32, is_ok: bool) -> bool {
        self.shown_slot.map_or(!is_ok, |shown| shown == slot)
    }
}

pub(super) struct PagePlan {
    /// In the order of the run.
    pub pages: Vec<PlannedPage>,
    /// Also those that a sample leaves out.
    pub pages_in_run: u64,
    /// Every page of a run of letters, from which a sample is widened.
    all_pages: Vec<PlannedPage>,
    /// Those of `pages` that the manifest knows.
    manifest_pages: HashSet<ManifestPage>,
    /// By the index of a manifest's file, the last of its pages that is there.
    last_pages: HashMap<usize, u64>,
}

impl PagePlan {
    pub fn new(
        options: &VerifyOptions,
        files: &[SurveyedFile],
        manifest: Option<&ManifestPages>,
    ) -> Self {
        let mut pages = every_page(files, options.counted_pages().unwrap_or(1), manifest);
        let pages_in_run = pages.len() as u64;

        let mut last_pages = HashMap::new();
        for page in &pages {
            if let Some(listed) = page.in_manifest {
                last_pages.insert(listed.file, listed.page);
            }
        }

        let mut all_pages = Vec::new();
        if let Some(size) = options.sample
            && size < pages_in_run
        {
            if options.finds_letters() {
                all_pages.clone_from(&pages);
            }
            pages.retain(|page| page.role == PageRole::Addressed);
            pages = spread_evenly(&pages, size);
        }

        // A lost page moves all later ones, so not even a manifest says where a barcode must be.
        if options.finds_letters() {
            for page in pages.iter_mut().chain(&mut all_pages) {
                page.role = PageRole::OfSomeLetter;
            }
        }

        Self {
            all_pages,
            manifest_pages: pages.iter().filter_map(|page| page.in_manifest).collect(),
            pages,
            pages_in_run,
            last_pages,
        }
    }

    /// Adds the pages with these numbers in the run to a sample of letters, and returns them.
    pub fn widen(&mut self, numbers: impl IntoIterator<Item = u64>) -> Vec<PlannedPage> {
        let pages = numbers.into_iter();
        let added: Vec<_> = pages.map(|it| self.all_pages[it as usize - 1]).collect();

        self.pages.extend(&added);
        self.pages.sort_by_key(|page| page.in_run);
        added
    }

    pub fn pages_checked(&self) -> u64 {
        self.pages.len() as u64
    }

    /// Whether some pages are left out.
    pub fn is_sample(&self) -> bool {
        self.pages_checked() < self.pages_in_run
    }

    /// Whether a piece that was not read is known to be missing. Only a manifest gives its `page`.
    pub fn proves_absence(&self, page: Option<ManifestPage>) -> bool {
        if !self.is_sample() {
            return true;
        }
        let Some(page) = page else {
            return false;
        };

        let last_page = self.last_pages.get(&page.file);
        let is_past_end = last_page.is_some_and(|&last| page.page > last);
        self.manifest_pages.contains(&page) || is_past_end
    }
}

fn every_page(
    files: &[SurveyedFile],
    pages_per_piece: u64,
    manifest: Option<&ManifestPages>,
) -> Vec<PlannedPage> {
    let mut pages = Vec::new();
    for (index, file) in files.iter().enumerate() {
        for in_file in 1..=file.pages {
            let pages_before = pages.len() as u64;
            let in_run = pages_before + 1;
            let number = PageNumber { in_file, in_run };
            let in_manifest = manifest.and_then(|it| it.find(file.source.name(), number));

            // Where the manifest knows the page, it says more than counting does.
            let role = match manifest.zip(in_manifest) {
                Some((manifest, page)) if manifest.has_piece_on(page) => PageRole::Addressed,
                Some(_) => PageRole::Unlisted,
                None if pages_before.is_multiple_of(pages_per_piece) => PageRole::Addressed,
                None => PageRole::InsideLetter,
            };

            pages.push(PlannedPage {
                file: index,
                format: file.format,
                page: in_file,
                in_run,
                role,
                in_manifest,
                shown_slot: None,
            });
        }
    }
    pages
}

/// Up to `size` of `pages`, from the first to the last.
fn spread_evenly(pages: &[PlannedPage], size: u64) -> Vec<PlannedPage> {
    let size = size.min(pages.len() as u64);
    let last = pages.len().saturating_sub(1) as u64;
    let gaps = size.saturating_sub(1).max(1);

    (0..size)
        .map(|pick| pages[(pick * last / gaps) as usize])
        .collect()
}
