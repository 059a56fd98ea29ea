//! Finding pieces by their address, their barcode or their length.

use std::cmp::Reverse;
use std::ops::Range;

use super::mailing::{OpenMailing, PieceSummary};
use crate::finding::{Finding, Findings, Result, kind};
use crate::input::scanner_log::file::ScannerLog;
use crate::mailing::Reader;
use crate::mailing::lines::{Lines, Words};
use crate::mailing::number::MailId;
use crate::support::parallel;
use crate::support::text::{fold, push_folded};

/// Pieces in one unit of parallel work.
const BATCH: usize = 4096;
/// So many digits are the end of a barcode's number, and no postcode or house number.
const FEWEST_DIGITS_OF_NUMBER: usize = 5;

/// What a hand scanner's line came to.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Scanned {
    /// One for each barcode of this mailing in the line.
    pub pieces: Vec<PieceSummary>,
    /// An error for each other barcode, and for a line without any.
    pub findings: Findings,
}

impl OpenMailing {
    /// The piece that has this number.
    ///
    /// # Errors
    ///
    /// If the mailing's temporary file cannot be read.
    pub fn piece_numbered(&self, number: MailId) -> Result<Option<PieceSummary>> {
        let mailings = &self.contents.mailings;
        let rank = (0..mailings.len()).find(|&rank| mailings.entry(rank).number == Some(number));
        rank.map(|rank| self.summary(rank)).transpose()
    }

    /// The pieces whose barcodes a hand scanner typed as `line`, which is read as a line of
    /// [`Selection::scanned`](crate::Selection::scanned) is: also from an AZERTY keyboard.
    ///
    /// # Errors
    ///
    /// If the mailing's temporary file cannot be read.
    pub fn scanned(&self, line: &str) -> Result<Scanned> {
        let log = ScannerLog::read(String::new(), line.as_bytes());
        let mut scanned = Scanned::default();
        if log.scans.is_empty() || log.findings.has_errors() {
            let finding = MailId::malformed(&kind::MALFORMED_SCAN, line.trim());
            scanned.findings.push(finding);
        }

        for scan in log.scans {
            match self.piece_numbered(scan.number)? {
                Some(piece) => scanned.pieces.push(piece),
                None => {
                    let foreign = Finding::of(&kind::FOREIGN_SCAN);
                    let barcode = scan.number.barcode_text();
                    scanned.findings.push(foreign.value(barcode));
                }
            }
        }
        Ok(scanned)
    }

    /// The first pieces, at `most` so many, that have every word of `text` in their address,
    /// whatever the capitals, accents and punctuation. A barcode, or five or more of its last
    /// digits, finds its piece.
    ///
    /// ```
    /// use mailid::{Input, PrintJob};
    ///
    /// let list = "name,street,postcode,city\nAn,Meir 1,2000,Antwerpen\nZoé,Rue Haute 2,4000,Liège";
    /// let mailing = PrintJob::new([Input::bytes("list.csv", list)]).open()?;
    /// assert_eq!(mailing.find("liege zoe", 10)?[0].position, 2);
    /// # Ok::<(), mailid::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the mailing's temporary file cannot be read.
    pub fn find(&self, text: &str, most: usize) -> Result<Vec<PieceSummary>> {
        let mut pieces = self.scanned(text)?.pieces;
        let query = Query::new(text);
        if !pieces.is_empty() || query.is_empty() {
            pieces.truncate(most);
            return Ok(pieces);
        }

        let mut ranks = Vec::new();
        self.in_batches(
            |found: &mut (Vec<usize>, String), rank, number, lines| {
                if found.0.len() < most && query.matches(number, lines, &mut found.1) {
                    found.0.push(rank);
                }
            },
            |(found, _)| ranks.extend(found.into_iter().take(most - ranks.len())),
        )?;
        ranks.into_iter().map(|rank| self.summary(rank)).collect()
    }

    /// The piece whose address has the longest line; of several, the first with the most lines.
    /// `None` for a mailing without pieces.
    ///
    /// # Errors
    ///
    /// If the mailing's temporary file cannot be read.
    pub fn longest_address(&self) -> Result<Option<PieceSummary>> {
        type Size = Option<(usize, usize, Reverse<usize>)>;

        let mut longest: Size = None;
        self.in_batches(
            |longest: &mut Size, rank, _, lines| {
                let letters = lines.iter().map(|line| line.chars().count()).max();
                let size = (letters.unwrap_or(0), lines.len(), Reverse(rank));
                *longest = Some(size).max(*longest);
            },
            |of_batch| longest = longest.max(of_batch),
        )?;
        longest.map(|(.., rank)| self.summary(rank.0)).transpose()
    }

    /// Shows `visit` each piece with the tally of its batch, and hands the tallies on in order.
    fn in_batches<T: Default + Send>(
        &self,
        visit: impl Fn(&mut T, usize, Option<MailId>, &Lines) + Sync,
        mut take: impl FnMut(T),
    ) -> Result<()> {
        let mailings = &self.contents.mailings;
        let words = Words::default();
        let total = mailings.len();
        let starts = (0..total).step_by(BATCH);

        parallel::ordered(
            starts.map(|start| Ok(start..total.min(start + BATCH))),
            <(Reader, Lines)>::default,
            |(reader, lines), ranks: Range<usize>| {
                let mut tally = T::default();
                for rank in ranks {
                    let piece = mailings.piece(rank, reader)?;
                    lines.compose(&piece, &words);
                    visit(&mut tally, rank, piece.number, lines);
                }
                Ok(tally)
            },
            |tally| {
                take(tally);
                Ok(())
            },
        )
    }
}

struct Query {
    /// Folded.
    words: Vec<String>,
    /// In small letters: those of other scripts, of which folding leaves nothing.
    foreign_words: Vec<String>,
    /// The whole text, if it can be the end of a number.
    last_digits: Option<String>,
}

impl Query {
    fn new(text: &str) -> Self {
        let typed = text.split_whitespace();
        let typed = typed.filter(|word| word.contains(char::is_alphanumeric));
        let (foreign, latin): (Vec<_>, Vec<_>) = typed.partition(|word| fold(word).is_empty());

        let whole = fold(text);
        let is_number = whole.len() >= FEWEST_DIGITS_OF_NUMBER
            && whole.bytes().all(|byte| byte.is_ascii_digit());
        Self {
            words: latin.into_iter().map(fold).collect(),
            foreign_words: foreign.into_iter().map(str::to_lowercase).collect(),
            last_digits: is_number.then_some(whole),
        }
    }

    fn is_empty(&self) -> bool {
        self.words.is_empty() && self.foreign_words.is_empty()
    }

    fn matches(&self, number: Option<MailId>, lines: &Lines, folded: &mut String) -> bool {
        if let (Some(digits), Some(number)) = (&self.last_digits, number)
            && number.to_string().ends_with(digits)
        {
            return true;
        }

        folded.clear();
        for line in lines.iter() {
            push_folded(folded, line);
            folded.push('\n');
        }
        let is_shown = |word: &String| lines.iter().any(|it| it.to_lowercase().contains(word));
        self.words.iter().all(|word| folded.contains(word))
            && self.foreign_words.iter().all(is_shown)
    }
}
