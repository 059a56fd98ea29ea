//! The files and pages on which a manifest says that pieces are.

use std::collections::{BTreeMap, HashMap, HashSet};
use std::path::{Path, PathBuf};

use super::arrangement::{Arrangement, Sides};

/// A page as the manifest counts it.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct ManifestPage {
    /// The index of its file among the manifest's.
    pub file: usize,
    /// From 1.
    pub page: u64,
}

/// A page of the files that are verified, counted from 1 in both ways.
#[derive(Clone, Copy)]
pub(super) struct PageNumber {
    pub in_file: u64,
    pub in_run: u64,
}

#[derive(Default)]
pub(super) struct ManifestPages {
    /// Without their folders.
    file_names: Vec<PathBuf>,
    with_piece: HashSet<ManifestPage>,
    /// By the index of a file, the barcode's page and the sheets of each of its letters.
    letters: HashMap<usize, BTreeMap<u64, u32>>,
}

impl ManifestPages {
    /// Notes that a piece is on this page.
    pub fn add(&mut self, file: &str, page: u64) -> ManifestPage {
        let name = Path::new(Path::new(file).file_name().unwrap_or_default());
        // Rows come file by file, so the last name is the likeliest.
        let file = match self.file_names.iter().rposition(|known| known == name) {
            Some(known) => known,
            None => {
                self.file_names.push(name.into());
                self.file_names.len() - 1
            }
        };

        let page = ManifestPage { file, page };
        self.with_piece.insert(page);
        page
    }

    pub fn add_letter(&mut self, first: ManifestPage, sheets: u32) {
        let letters = self.letters.entry(first.file).or_default();
        letters.insert(first.page, sheets);
    }

    /// Whether the letters that it lists can lie so without sharing a page.
    pub fn allows(&self, lie: Arrangement) -> bool {
        let fits = |letters: &BTreeMap<u64, u32>| {
            let mut end = 1;
            letters.iter().all(|(&page, &sheets)| {
                let pages = lie.pages_around(page, sheets);
                let is_on_front = lie.sides == Sides::One || !page.is_multiple_of(2);
                is_on_front && pages.start >= std::mem::replace(&mut end, pages.end)
            })
        };
        !self.letters.is_empty() && self.letters.values().all(fits)
    }

    /// Whether some file has several letters, whose distances tell how they lie.
    pub fn has_neighbours(&self) -> bool {
        self.letters.values().any(|letters| letters.len() > 1)
    }

    /// The pages that the file at `path` should have.
    pub fn length_of(&self, path: &Path, lie: Arrangement) -> Option<u64> {
        let (&page, &sheets) = self.letters.get(&self.index_of(path)?)?.last_key_value()?;
        Some(lie.pages_around(page, sheets).end.saturating_sub(1))
    }

    fn index_of(&self, path: &Path) -> Option<usize> {
        let is_named = |name: &PathBuf| Some(name.as_os_str()) == path.file_name();
        self.file_names.iter().position(is_named)
    }

    pub fn is_empty(&self) -> bool {
        self.file_names.is_empty()
    }

    /// What the manifest calls a page of the file at `path`. Files of other names, such as scans,
    /// can be matched only with a manifest of one file.
    pub fn find(&self, path: &Path, number: PageNumber) -> Option<ManifestPage> {
        if let Some(file) = self.index_of(path) {
            let page = number.in_file;
            Some(ManifestPage { file, page })
        } else if self.file_names.len() == 1 {
            let page = number.in_run;
            Some(ManifestPage { file: 0, page })
        } else {
            None
        }
    }

    pub fn has_piece_on(&self, page: ManifestPage) -> bool {
        self.with_piece.contains(&page)
    }

    pub fn file_name(&self, page: ManifestPage) -> &Path {
        &self.file_names[page.file]
    }
}
