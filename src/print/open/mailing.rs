//! The handle on a mailing, and its pieces by position.

use std::fmt;

use crate::finding::{Error, Findings, Result, phrase, printable};
use crate::input;
use crate::mailing::lines::{Lines, Words};
use crate::mailing::number::MailId;
use crate::mailing::{Mailing, Reader};
use crate::output::target::OutputFormat;
use crate::print::job::PrintJob;
use crate::print::set_up::{Contents, Purpose};

/// A mailing that has been read, joined to its response and put in print order.
///
/// It serves any number of threads, and a copy shares its pieces. Positions count from 1, as in
/// the manifest and in a [`Selection`](crate::Selection).
///
/// ```
/// use mailid::{PrintJob, Template};
///
/// let job = PrintJob::new(["examples/request.xml", "examples/response.xml"]);
/// let mailing = job.open()?;
/// assert_eq!(mailing.pieces(), 40);
///
/// let last = mailing.piece(40)?;
/// let proofs = mailing.proofs(&job.template(Template::load("c4")?))?;
/// assert!(proofs.draw_for_screen(last.position, 150)?.png.is_some());
/// # Ok::<(), mailid::Error>(())
/// ```
#[derive(Clone)]
pub struct OpenMailing {
    pub(super) contents: Contents,
    findings: Findings,
}

/// Whose piece it is, and where it stands.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct PieceSummary {
    /// Its place in the whole run, from 1.
    pub position: u64,
    /// The item's `seq`. Of a list without one, its place there, from 1.
    pub seq: u64,
    /// The number in its barcode; `None` until it has one.
    pub number: Option<MailId>,
    /// The Round & Sequence reference as it is printed; empty without one.
    pub reference: String,
    /// The lines of its address, with the usual words for a box.
    pub address: Vec<String>,
    /// The codes of bpost's messages about it.
    pub messages: Vec<String>,
}

impl PrintJob {
    /// Reads the inputs once, for many proofs and searches. No piece is checked yet, no file is
    /// written and no number is recorded. A list needs no numbers for this.
    ///
    /// # Errors
    ///
    /// If an input cannot be read, the files do not belong together, or bpost rejected the mailing.
    pub fn open(&self) -> Result<OpenMailing> {
        let mut findings = Findings::default();
        match self.read_contents(&mut findings) {
            Ok(contents) => Ok(OpenMailing { contents, findings }),
            Err(error) => Err(with_earlier(findings, error)),
        }
    }

    fn read_contents(&self, findings: &mut Findings) -> Result<Contents> {
        let documents = input::read_all(&self.inputs, &self.list_options())?;
        let mut joined = self.join_for_printing(documents, findings)?;
        self.sort_mailings(&mut joined)?;
        self.contents(joined, Purpose::Print(OutputFormat::Png), None, findings)
    }
}

/// What was found before a failure may explain it.
pub(super) fn with_earlier(mut earlier: Findings, error: Error) -> Error {
    match error {
        Error::Invalid(last) => {
            earlier.merge(last);
            Error::Invalid(earlier)
        }
        other => other,
    }
}

impl OpenMailing {
    /// How many pieces it has.
    pub fn pieces(&self) -> u64 {
        self.contents.mailings.len() as u64
    }

    /// What holds for the mailing as a whole, such as a response that is still awaited.
    pub fn findings(&self) -> &Findings {
        &self.findings
    }

    /// Whether bpost has sequenced it by round, so that it has bundles.
    pub fn has_rounds(&self) -> bool {
        self.contents.mailings.all.iter().any(Mailing::has_rounds)
    }

    /// The piece at a print position.
    ///
    /// # Errors
    ///
    /// [`Error::Usage`] if there is none.
    pub fn piece(&self, position: u64) -> Result<PieceSummary> {
        self.summary(rank_of(position, self.contents.mailings.len())?)
    }

    pub(super) fn summary(&self, rank: usize) -> Result<PieceSummary> {
        let mut reader = Reader::default();
        let piece = self.contents.mailings.piece(rank, &mut reader)?;

        let mut lines = Lines::default();
        lines.compose(&piece, &Words::default());
        let mut reference = String::new();
        piece.write_reference(&mut reference);

        Ok(PieceSummary {
            position: rank as u64 + 1,
            seq: piece.seq.into(),
            number: piece.number,
            reference,
            address: lines.iter().map(printable).collect(),
            messages: piece.message_codes().map(str::to_owned).collect(),
        })
    }
}

pub(super) fn rank_of(position: u64, total: usize) -> Result<usize> {
    if !(1..=total as u64).contains(&position) {
        return Err(Error::usage(phrase!(
            "there is no piece {last}: the run has {total}",
            last = position,
            total
        )));
    }
    Ok(position as usize - 1)
}

impl fmt::Debug for OpenMailing {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("OpenMailing");
        fields.field("pieces", &self.pieces());
        fields.finish_non_exhaustive()
    }
}
