//! What a print or check run came to.

use std::fmt;
use std::path::PathBuf;

use serde::{Serialize, Serializer};

use crate::exchange::explain::Answer;
use crate::finding::{Findings, Severity, counted, thousands};
use crate::support::units::decimal;

/// The version of the JSON form.
const VERSION: u32 = 1;

/// What a print or check run came to. It displays as a one-line summary, and serialises as
/// `mailid check --json` shows it.
#[derive(Clone, Debug, Default)]
pub struct Report {
    pub(crate) pieces: u64,
    pub(crate) skipped: u64,
    pub(crate) pages: u64,
    /// The pages are those of a label printer.
    pub(crate) labels: bool,
    pub(crate) files: Vec<PathBuf>,
    /// What the summary calls the output; `None` for a check.
    pub(crate) destination: Option<String>,
    pub(crate) setup: Option<Setup>,
    pub(crate) answers: Vec<Answer>,
    pub(crate) findings: Findings,
}

#[derive(Clone, Debug, Serialize)]
pub(crate) struct Setup {
    pub template: String,
    pub printer: String,
    pub module_mm: f64,
}

impl Report {
    /// Whether no finding is an error. A print run that skipped invalid pieces is not.
    pub fn is_ok(&self) -> bool {
        !self.findings.has_errors()
    }

    /// Everything that was found, grouped by kind.
    pub fn findings(&self) -> &Findings {
        &self.findings
    }

    /// The pieces printed, or checked.
    pub fn pieces(&self) -> u64 {
        self.pieces
    }

    /// The invalid pieces that were left out.
    pub fn skipped(&self) -> u64 {
        self.skipped
    }

    /// The pages or labels written.
    pub fn pages(&self) -> u64 {
        self.pages
    }

    /// The files of print data written, in order.
    pub fn files(&self) -> &[PathBuf] {
        &self.files
    }

    /// What the responses and acknowledgements among the inputs say, in plain words; empty without any.
    pub fn explanation(&self) -> String {
        self.answers
            .iter()
            .map(Answer::to_string)
            .collect::<Vec<_>>()
            .join("\n")
    }
}

impl Serialize for Report {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        #[derive(Serialize)]
        struct Json<'a> {
            version: u32,
            ok: bool,
            pieces: u64,
            errors: u64,
            warnings: u64,
            #[serde(flatten)]
            setup: &'a Option<Setup>,
            answers: &'a [Answer],
            findings: &'a Findings,
        }
        let Self {
            pieces,
            setup,
            answers,
            findings,
            ..
        } = self;
        let (errors, warnings) = (
            findings.count(Severity::Error),
            findings.count(Severity::Warning),
        );
        Json {
            version: VERSION,
            ok: self.is_ok(),
            pieces: *pieces,
            errors,
            warnings,
            setup,
            answers,
            findings,
        }
        .serialize(serializer)
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let pieces = counted(self.pieces, "piece");
        match &self.destination {
            Some(destination) => write!(
                f,
                "Printed {pieces} on {} to {destination}",
                counted(self.pages, if self.labels { "label" } else { "page" })
            )?,
            None if self.pieces > 0 => write!(f, "Checked {pieces}")?,
            None => write!(f, "Checked")?,
        }
        if let Some(Setup {
            template,
            printer,
            module_mm,
        }) = &self.setup
        {
            write!(
                f,
                " ({template}, {printer}, module {} mm)",
                decimal(*module_mm, 3)
            )?;
        }
        if self.skipped > 0 {
            write!(f, ", left out {}", thousands(self.skipped))?;
        }
        let [errors, warnings] =
            [Severity::Error, Severity::Warning].map(|severity| self.findings.count(severity));
        write!(
            f,
            ": {}, {}",
            counted(errors, "error"),
            counted(warnings, "warning")
        )
    }
}
