//! The letters as they were before they got their barcodes.

use std::ops::Range;

use hayro::kurbo::Point;

use super::addressees::{AddressBook, Addressee, town_lines};
use super::counters::Counter;
use super::fingerprints::{Content, Fingerprint, Fingerprints};
use super::lines::{lines_of, sort_for_reading};
use crate::document::reader::PageReader;
use crate::document::stack::PdfStack;
use crate::finding::{Error, Finding, Result, phrase};
use crate::input::Input;
use crate::support::parallel::ordered;
use crate::verify::input::contents::PageContents;

/// Pages that one thread reads in a row.
const BATCH: usize = 32;

/// A page with text or pictures. The others count as blank.
pub(super) struct SourcePage {
    /// Among all pages, from 0.
    index: usize,
    pub content: Content,
    pub starts_file: bool,
    pub signs: StartSigns,
}

/// What may show that a letter starts on a page.
pub(super) struct StartSigns {
    pub addressees: Box<[Addressee]>,
    pub town_lines: Box<[Point]>,
    pub is_counted_first: bool,
}

/// All that is kept of them, so that they and the printed run are never in memory together.
pub(crate) struct SourceLetters {
    pub(super) pages: Vec<SourcePage>,
    pub(super) fingerprints: Fingerprints,
    files: Vec<(String, Range<usize>)>,
}

impl SourceLetters {
    pub fn read(input: &Input, book: &AddressBook) -> Result<Self> {
        let stack = open(input)?;
        let files = stack.files().iter();
        let mut source = Self {
            pages: Vec::new(),
            fingerprints: Fingerprints::default(),
            files: files
                .map(|it| (it.name.clone(), it.pages.clone()))
                .collect(),
        };

        let starts = (0..stack.len()).step_by(BATCH);
        let batches = starts.map(|start| Ok(start..stack.len().min(start + BATCH)));
        let read_batch = |reader: &mut PageReader<'_>, batch: Range<usize>| {
            let mut pages = Vec::new();
            for index in batch {
                let page = read_page(reader, index, book).map_err(|it| stack.locate(index, it))?;
                pages.extend(page.map(|page| (index, page)));
            }
            Ok(pages)
        };
        ordered(
            batches,
            || stack.reader(),
            read_batch,
            |pages| {
                for (index, (fingerprint, signs)) in pages {
                    source.add(index, &fingerprint, signs);
                }
                Ok(())
            },
        )?;
        Ok(source)
    }

    fn add(&mut self, index: usize, fingerprint: &Fingerprint, signs: StartSigns) {
        let (_, file) = self.file_of(index);
        let starts_file = self.pages.last().is_none_or(|it| it.index < file.start);
        self.pages.push(SourcePage {
            index,
            content: self.fingerprints.add(fingerprint),
            starts_file,
            signs,
        });
    }

    fn file_of(&self, index: usize) -> &(String, Range<usize>) {
        &self.files[self.files.partition_point(|(_, pages)| pages.end <= index)]
    }

    /// The file of `pages[at]`, and its number there.
    pub(super) fn place(&self, at: usize) -> (&str, u64) {
        let index = self.pages[at].index;
        let (name, pages) = self.file_of(index);
        (name, (index - pages.start) as u64 + 1)
    }
}

fn open(input: &Input) -> Result<PdfStack> {
    if let Some(path) = input.path() {
        return PdfStack::open(path);
    }
    match input.shared_bytes() {
        Some(bytes) => PdfStack::from_bytes(&input.name(), bytes),
        None => Err(Error::usage(phrase!(
            "give the letters by their path or as Input::bytes"
        ))),
    }
}

fn read_page(
    reader: &mut PageReader<'_>,
    index: usize,
    book: &AddressBook,
) -> Result<Option<(Fingerprint, StartSigns)>, Finding> {
    let mut contents = PageContents::read(reader, index)?;
    let Some(fingerprint) = Fingerprint::of(&contents.marks) else {
        return Ok(None);
    };

    sort_for_reading(&mut contents.glyphs);
    let lines = lines_of(&contents.glyphs);
    let counter = Counter::find(&lines, contents.size.height);
    let signs = StartSigns {
        addressees: book.find(&lines).into(),
        town_lines: town_lines(&lines).collect(),
        is_counted_first: counter.is_some_and(|counter| counter.page == 1),
    };
    Ok(Some((fingerprint, signs)))
}
