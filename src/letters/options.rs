//! What a user says about a PDF of letters.

use std::fmt;
use std::str::FromStr;

use crate::finding::{Error, Result, phrase};
use crate::support::units::{Rect, decimal};

/// Longer than any page, in mm.
const LONGEST_MM: f64 = 1200.0;

/// How to find the letters in a PDF, and their addresses. Most PDFs need none of it.
///
/// ```
/// use mailid::{AddressRegion, LetterOptions, PrintJob, TableOptions};
///
/// let letters = LetterOptions::new()
///     .first_page_text("page 1 of")
///     .region(AddressRegion::new(100.0, 40.0, 90.0, 40.0)?);
///
/// let job = PrintJob::new(["invoices.pdf"]).table(TableOptions::new().letters(letters));
/// # Ok::<(), mailid::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct LetterOptions {
    pages: Option<PagesPerPiece>,
    first_page_texts: Vec<String>,
    pub(super) region: Option<AddressRegion>,
    pub(super) repeated_address: Option<RepeatedAddress>,
    /// From 1.
    pub(super) first_pages: Vec<usize>,
    /// From 1.
    pub(super) later_pages: Vec<usize>,
    pub(super) ignores_counters: bool,
}

impl LetterOptions {
    /// A letter starts at each page with an address, wherever the addresses stand.
    pub fn new() -> Self {
        Self::default()
    }

    /// How long the letters are. The default is [`PagesPerPiece::Auto`].
    pub fn pages_per_piece(mut self, pages: PagesPerPiece) -> Self {
        self.pages = Some(pages);
        self
    }

    /// Starts a letter at each page with this text, whatever its case, accents and spacing. Call it
    /// again for each other language.
    pub fn first_page_text(mut self, text: impl Into<String>) -> Self {
        self.first_page_texts.push(text.into());
        self
    }

    /// Reads the addresses here, whatever the template says.
    pub fn region(mut self, region: AddressRegion) -> Self {
        self.region = Some(region);
        self
    }

    /// What a page is that repeats the address before it, where nothing on it tells.
    pub fn repeated_address(mut self, meaning: RepeatedAddress) -> Self {
        self.repeated_address = Some(meaning);
        self
    }

    /// Takes no text for a page counter, as where `2/3` stands for the second of three reminders.
    pub fn ignore_counters(mut self, ignore: bool) -> Self {
        self.ignores_counters = ignore;
        self
    }

    /// Starts a letter at these pages too, whatever they show. Pages count from 1, through all files.
    pub fn first_pages(mut self, pages: impl IntoIterator<Item = usize>) -> Self {
        self.first_pages.extend(pages);
        self.first_pages.sort_unstable();
        self
    }

    /// Starts no letter at these pages, whatever they show. Pages count from 1, through all files.
    pub fn later_pages(mut self, pages: impl IntoIterator<Item = usize>) -> Self {
        self.later_pages.extend(pages);
        self.later_pages.sort_unstable();
        self
    }

    /// With `pages`, unless the user has said anything about where letters start.
    pub(crate) fn or_pages(&self, pages: PagesPerPiece) -> Self {
        let is_said = self.pages.is_some() || self.has_hints();
        if is_said {
            self.clone()
        } else {
            self.clone().pages_per_piece(pages)
        }
    }

    fn has_hints(&self) -> bool {
        let has_pages = !self.first_pages.is_empty() || !self.later_pages.is_empty();
        has_pages || !self.first_page_texts.is_empty() || self.repeated_address.is_some()
    }

    pub(crate) fn start(&self) -> Result<LetterStart> {
        let texts = &self.first_page_texts;
        if texts.iter().any(|text| text.trim().is_empty()) {
            return Err(Error::usage(phrase!("--first-page-text is empty")));
        }

        match self.pages.unwrap_or(PagesPerPiece::Auto) {
            PagesPerPiece::Auto if texts.is_empty() => Ok(LetterStart::Address),
            PagesPerPiece::Auto => Ok(LetterStart::Text(texts.clone())),
            _ if !texts.is_empty() => Err(Error::usage(phrase!(
                "--first-page-text goes with --pages-per-piece auto"
            ))),
            PagesPerPiece::Fixed(0) => {
                Err(Error::usage(phrase!("--pages-per-piece must be 1 or more")))
            }
            PagesPerPiece::Fixed(pages) => Ok(LetterStart::Every(pages)),
            PagesPerPiece::File => Ok(LetterStart::File),
        }
    }
}

/// Where a letter starts. In a folder or ZIP, each file starts one too.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum LetterStart {
    /// After so many pages.
    Every(usize),
    /// At each page with an address, unless it is a later page by all signs.
    Address,
    /// At each page with one of these.
    Text(Vec<String>),
    /// Nowhere else.
    File,
}

/// How long the letters of a PDF are. It parses from `auto`, `file` or a number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum PagesPerPiece {
    /// The pages tell where each letter starts.
    Auto,
    /// Each file is one letter.
    File,
    /// Each letter has so many pages.
    Fixed(usize),
}

impl FromStr for PagesPerPiece {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        match text.to_ascii_lowercase().as_str() {
            "auto" => Ok(Self::Auto),
            "file" => Ok(Self::File),
            number => number
                .parse()
                .map(Self::Fixed)
                .map_err(|_| Error::usage(phrase!("give a number of pages, auto or file"))),
        }
    }
}

/// What a page is that repeats the address before it. It parses from `same-letter` or `new-letter`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum RepeatedAddress {
    /// A later page of the same letter.
    SameLetter,
    /// Another letter to the same person.
    NewLetter,
}

impl FromStr for RepeatedAddress {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        match text.to_ascii_lowercase().as_str() {
            "same-letter" => Ok(Self::SameLetter),
            "new-letter" => Ok(Self::NewLetter),
            _ => Err(Error::usage(phrase!("give same-letter or new-letter"))),
        }
    }
}

/// Where a letter's address stands. It parses from, and displays as, `X,Y,WIDTH,HEIGHT`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct AddressRegion(pub(crate) Rect<f64>);

impl AddressRegion {
    /// In millimetres from the top left corner of the page.
    ///
    /// # Errors
    ///
    /// If it has no size, or lies on no page.
    pub fn new(x: f64, y: f64, width: f64, height: f64) -> Result<Self> {
        let is_place = |length| (0.0..=LONGEST_MM).contains(&length);
        let is_size = |length| (1.0..=LONGEST_MM).contains(&length);

        if is_place(x) && is_place(y) && is_size(width) && is_size(height) {
            Ok(Self(Rect::at(x, y, width, height)))
        } else {
            Err(Error::usage(phrase!(
                "an address region needs X and Y from 0, and WIDTH and HEIGHT from 1, to 1200 mm"
            )))
        }
    }
}

impl FromStr for AddressRegion {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let lengths: Option<Vec<f64>> = text.split(',').map(|mm| mm.trim().parse().ok()).collect();
        match lengths.as_deref() {
            Some(&[x, y, width, height]) => Self::new(x, y, width, height),
            _ => Err(Error::usage(phrase!(
                "write X,Y,WIDTH,HEIGHT in mm, such as 100,40,90,40"
            ))),
        }
    }
}

impl fmt::Display for AddressRegion {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self(rect) = self;
        let lengths = [rect.left, rect.top, rect.width(), rect.height()];
        f.write_str(&lengths.map(|mm| decimal(mm, 1)).join(","))
    }
}
