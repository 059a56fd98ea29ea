//! What is noted of each page, to judge its letter by afterwards.

use hayro::kurbo::Point;

use super::addressees::{AddressBook, Addressee};
use super::counters::Counter;
use super::fingerprints::Content;
use super::lines::{digest, lines_of};
use super::separator::is_separator;
use super::source::SourceLetters;
use crate::finding::Result;
use crate::input::Input;
use crate::mailing::number::MailId;
use crate::verify::expected::ExpectedPieces;
use crate::verify::input::page::PrintedPage;
use crate::verify::plan::PlannedPage;

/// A MAIL ID barcode, with which a letter starts.
#[derive(Clone, Copy)]
pub(crate) struct LetterBarcode {
    /// Absent if it cannot be read.
    pub number: Option<MailId>,
    pub start: Point,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum PageLook {
    /// Without text or pictures.
    Blank,
    Separator,
    /// With the digest of its text and pictures.
    Written(u64),
    /// A scan or a label, whose text is not known.
    Pixels,
}

pub(crate) struct PageFacts {
    pub(in crate::verify) planned: PlannedPage,
    pub barcode: Option<LetterBarcode>,
    pub(super) look: PageLook,
    /// The page of the source that it shows.
    pub(super) content: Option<Content>,
    pub(super) counter: Option<Counter>,
    pub(super) addressees: Box<[Addressee]>,
}

/// What pages are recognised by.
pub(crate) struct LetterReference {
    book: AddressBook,
    pub(super) source: Option<SourceLetters>,
}

impl LetterReference {
    pub(in crate::verify) fn load(
        letters: Option<&Input>,
        expected: Option<&ExpectedPieces>,
    ) -> Result<Self> {
        let book = AddressBook::of(expected.into_iter().flat_map(ExpectedPieces::addresses));
        let source = letters.map(|letters| SourceLetters::read(letters, &book));
        Ok(Self {
            source: source.transpose()?,
            book,
        })
    }

    pub(in crate::verify) fn facts_of(
        &self,
        page: &impl PrintedPage,
        planned: PlannedPage,
        barcode: Option<LetterBarcode>,
    ) -> Result<PageFacts> {
        let mut facts = PageFacts {
            planned,
            barcode,
            look: PageLook::Pixels,
            content: None,
            counter: None,
            addressees: Box::default(),
        };

        if let Some(contents) = page.contents() {
            let lines = lines_of(&contents.glyphs);
            facts.counter = Counter::find(&lines, contents.size.height);
            facts.addressees = self.book.find(&lines).into();

            let source = self.source.as_ref();
            facts.content = source.and_then(|it| it.fingerprints.find(&contents.marks));
            if contents.marks.is_empty() {
                facts.look = PageLook::Blank;
            } else if contents.scan.is_none() {
                facts.look = PageLook::Written(digest(&contents.marks));
            }
        }

        if barcode.is_none() && facts.content.is_none() && is_separator(page)? {
            facts.look = PageLook::Separator;
        }
        Ok(facts)
    }
}
