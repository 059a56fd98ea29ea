//! The letters of a run as they come: where each starts, and the address that it shows.

use super::backdrop::PAPER;
use super::directory::Directory;
use super::windows::{Side, is_at_a_window};
use crate::document::stack::PdfStack;
use crate::finding::{Error, Finding, Findings, Result, Severity, counted, kind, phrase};
use crate::input::Input;
use crate::letters::{self, Letter, LetterOptions, LetterStart, PagesPerPiece};
use crate::print::job::{LetterFile, PrintJob};
use crate::print::mailings::Mailings;
use crate::support::units::Rect;

/// How far beyond the window the checks of a first page usually look, in mm.
const AROUND_WINDOW: f64 = 3.0;

pub(super) struct Pile {
    pub stack: PdfStack,
    pub letters: Vec<Letter>,
    start: LetterStart,
}

impl Pile {
    /// `window` is where the job's template, or else the default one, has the address.
    pub fn read(
        job: &PrintJob,
        file: &LetterFile,
        window: Rect<f64>,
        mailings: &Mailings,
        directory: &Directory<'_>,
        findings: &mut Findings,
    ) -> Result<Self> {
        let mut stack = open(&file.input)?;
        let elsewhere = match letters::look_for_addresses(&stack, &file.options) {
            Err(Error::Invalid(doubt)) => Elsewhere::Several(doubt),
            region => region?.map_or(Elsewhere::Nowhere, Elsewhere::At),
        };

        let stamped = match elsewhere {
            Elsewhere::At(region) if job.template.is_none() => Side::of(region).window(),
            _ => window,
        };
        stack.keep_notes(stamped.grown(AROUND_WINDOW, AROUND_WINDOW), PAPER);

        let options = file
            .options
            .or_pages(usual_pages(&stack, mailings, &elsewhere));
        let mut pile = Self {
            start: options.start()?,
            letters: Vec::new(),
            stack,
        };
        if let LetterStart::Every(pages) = pile.start
            && !pile.stack.is_collection()
            && !pile.stack.len().is_multiple_of(pages)
        {
            return Err(pile.wrong_count(mailings.len()).into());
        }

        let search = Search {
            stack: &pile.stack,
            options: &options,
            directory,
            trusts_order: job.trusts_letter_order,
        };
        let reading = search.best(window, job.template.is_some(), elsewhere)?;
        findings.merge(reading.findings);
        pile.letters = reading.letters;
        Ok(pile)
    }

    /// The index of each letter that has its address at a built-in window, and that address's outline.
    pub fn addresses_at_windows(&self) -> Vec<(usize, Rect<f64>)> {
        let letters = self.letters.iter().enumerate();
        let outlines =
            letters.filter_map(|(at, letter)| Some((at, letter.address.as_ref()?.rect())));
        outlines
            .filter(|&(_, outline)| is_at_a_window(outline))
            .collect()
    }

    /// Names the first page of a letter as the place of `finding`.
    pub fn locate(&self, letter: usize, finding: Finding) -> Finding {
        self.stack.locate(self.letters[letter].pages.start, finding)
    }

    /// The same, with its address as the value.
    pub fn quote(&self, letter: usize, finding: Finding) -> Finding {
        match &self.letters[letter].address {
            Some(address) => self.locate(letter, finding.quoting(&address.in_one_line())),
            None => self.locate(letter, finding),
        }
    }

    /// Why the address that a letter seems to have cannot be read.
    pub fn fault(&self, letter: usize) -> Option<Finding> {
        Some(self.locate(letter, self.letters[letter].fault()?))
    }

    /// Whether the letters were cut by counting, so that one without an address may be a later page.
    pub fn is_cut_by_count(&self) -> bool {
        matches!(self.start, LetterStart::Every(_))
    }

    pub fn wrong_count(&self, pieces: usize) -> Finding {
        let finding = Finding::of(&kind::WRONG_LETTER_PAGE_COUNT).file(self.stack.name());
        let LetterStart::Every(pages) = self.start else {
            return finding
                .value(counted(self.letters.len() as u64, "letter"))
                .limit(pieces);
        };

        finding
            .value(counted(self.stack.len() as u64, "page"))
            .limit(phrase!(
                "{total}, for {pieces} of {pages}",
                total = pieces.saturating_mul(pages),
                pieces = counted(pieces as u64, "piece"),
                pages = counted(pages as u64, "page")
            ))
    }
}

fn open(input: &Input) -> Result<PdfStack> {
    match (input.path(), input.shared_bytes()) {
        (Some(path), _) => PdfStack::open(path),
        (None, Some(bytes)) => PdfStack::from_bytes(&input.name(), bytes),
        (None, None) => Err(Error::usage(phrase!(
            "letters come from a file, a folder or bytes"
        ))),
    }
}

/// How long the letters are if the user does not say.
fn usual_pages(stack: &PdfStack, mailings: &Mailings, elsewhere: &Elsewhere) -> PagesPerPiece {
    let shows_addresses = !matches!(elsewhere, Elsewhere::Nowhere);
    let pieces = [mailings.len(), mailings.len() + mailings.others.pieces];

    if stack.is_collection() && !shows_addresses {
        PagesPerPiece::File
    } else if pieces.contains(&stack.len()) || !shows_addresses {
        PagesPerPiece::Fixed(1)
    } else {
        PagesPerPiece::Auto
    }
}

/// Where the addresses seem to stand, whatever the template says.
enum Elsewhere {
    Nowhere,
    At(Rect<f64>),
    Several(Findings),
}

/// The letters with the addresses of one region.
struct Reading {
    letters: Vec<Letter>,
    findings: Findings,
    /// How many show the letterbox of a piece.
    known: usize,
}

impl Reading {
    /// Whether the addresses, in a region that the user has not named, are the recipients'.
    fn convinces(&self, region: Rect<f64>, trusts_order: bool) -> bool {
        if !is_at_a_window(region) {
            return 2 * self.known > self.letters.len();
        }

        // An address that never changes is the sender's. Others are those of another mailing.
        let addresses = self.letters.iter().filter_map(|it| it.address.as_ref());
        let keys: Vec<u64> = addresses.map(|address| address.key()).collect();
        let is_sender = keys.len() != 1 && keys.iter().all(|key| *key == keys[0]);
        self.known > 0 || !(is_sender || trusts_order)
    }
}

struct Search<'a> {
    stack: &'a PdfStack,
    options: &'a LetterOptions,
    directory: &'a Directory<'a>,
    trusts_order: bool,
}

impl Search<'_> {
    /// Letters go by position only if neither the `window` nor any other place shows their addresses.
    fn best(&self, window: Rect<f64>, is_named: bool, elsewhere: Elsewhere) -> Result<Reading> {
        let mut at_window = None;
        if is_named {
            match self.read(window) {
                Ok(reading) if reading.known > 0 => return Ok(reading),
                other => at_window = Some(other),
            }
        }

        let regions = match &elsewhere {
            Elsewhere::Nowhere => Vec::new(),
            Elsewhere::At(region) => vec![*region],
            Elsewhere::Several(_) => vec![Side::Right.window(), Side::Left.window()],
        };
        let is_guess = regions.len() > 1;
        for region in regions {
            match self.read(region) {
                Ok(reading) if is_guess && reading.known == 0 => {}
                Ok(reading) if reading.convinces(region, self.trusts_order) => return Ok(reading),
                Err(error) if !is_guess && is_at_a_window(region) => return Err(error),
                Ok(_) | Err(_) => {}
            }
        }

        let mut reading = at_window.unwrap_or_else(|| self.read(window))?;
        if let Elsewhere::Several(doubt) = elsewhere {
            reading.findings.merge(doubt.capped(Severity::Warning));
        }
        Ok(reading)
    }

    fn read(&self, region: Rect<f64>) -> Result<Reading> {
        let mut findings = Findings::default();
        let letters = letters::read(self.stack, self.options, Some(region), &mut findings)?.letters;

        let addresses = letters.iter().filter_map(|letter| letter.address.as_ref());
        let known = addresses
            .filter(|shown| self.directory.knows(shown))
            .count();
        Ok(Reading {
            letters,
            findings,
            known,
        })
    }
}
