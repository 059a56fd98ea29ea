//! What a print or check run came to.

use std::fmt;
use std::path::PathBuf;

use serde::{Serialize, Serializer};

use crate::exchange::explain::BpostAnswer;
use crate::finding::{Findings, Phrase, Severity, counted, decimal, phrase, thousands};
use crate::language::Language;
use crate::layout::Layout;
use crate::support::units;

/// The version of the JSON form.
const VERSION: u32 = 1;

/// What a print or check run came to. It displays as a one-line summary, and serialises as
/// `mailid check --json` shows it.
#[derive(Clone, Debug, Default)]
pub struct Report {
    pub(crate) pieces: u64,
    pub(crate) skipped: u64,
    pub(crate) set_aside: u64,
    pub(crate) pages: u64,
    pub(crate) sheets: u64,
    /// The pages are those of a label printer.
    pub(crate) labels: bool,
    pub(crate) files: Vec<PathBuf>,
    /// What the summary calls the output; `None` for a check.
    pub(crate) destination: Option<Phrase>,
    pub(crate) setup: Option<Setup>,
    pub(crate) answers: Vec<BpostAnswer>,
    pub(crate) first_addresses: Vec<Vec<String>>,
    pub(crate) findings: Findings,
    pub(crate) language: Language,
}

#[derive(Clone, Debug, Serialize)]
pub(crate) struct Setup {
    pub template: String,
    pub printer: String,
    pub module_mm: f64,
}

impl Setup {
    pub(super) fn of(layout: &Layout) -> Self {
        let module = layout.pitch.mm(layout.module);
        Self {
            template: layout.template.name().into(),
            printer: layout.printer.name.clone(),
            // To four decimals, which is finer than any printer's dot.
            module_mm: (module.0 * 1e4).round() / 1e4,
        }
    }
}

impl Report {
    /// Whether no finding is an error. A print run that skipped invalid pieces is not.
    pub fn is_ok(&self) -> bool {
        !self.findings.has_errors()
    }

    /// The same report with its summary, findings and explanation in `language`.
    #[must_use]
    pub fn in_language(&self, language: Language) -> Self {
        Self {
            findings: self.findings.in_language(language),
            language,
            ..self.clone()
        }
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

    /// The sheets of paper that those pages take: fewer, if they print on both sides.
    pub fn sheets(&self) -> u64 {
        self.sheets
    }

    /// The letters that are left for another run, because they have other numbers of sheets.
    pub fn set_aside(&self) -> u64 {
        self.set_aside
    }

    /// The files of print data written, in order.
    pub fn files(&self) -> &[PathBuf] {
        &self.files
    }

    /// For a check: the lines of the first three addresses, as they will print.
    pub fn first_addresses(&self) -> &[Vec<String>] {
        &self.first_addresses
    }

    /// What the responses and acknowledgements among the inputs say, in plain words; empty without any.
    pub fn explanation(&self) -> String {
        self.answers
            .iter()
            .map(|answer| self.language.say(answer))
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
            answers: &'a [BpostAnswer],
            findings: &'a Findings,
            first_addresses: &'a [Vec<String>],
        }

        let json = Json {
            version: VERSION,
            ok: self.is_ok(),
            pieces: self.pieces,
            errors: self.findings.count(Severity::Error),
            warnings: self.findings.count(Severity::Warning),
            setup: &self.setup,
            answers: &self.answers,
            findings: &self.findings,
            first_addresses: &self.first_addresses,
        };
        json.serialize(serializer)
    }
}

impl Report {
    /// Such as `Printed 40 pieces on 40 pages to out.pdf`.
    fn work_done(&self) -> Phrase {
        let pieces = counted(self.pieces, "piece");
        let mut pages = if self.labels {
            counted(self.pages, "label")
        } else {
            counted(self.pages, "page")
        };
        if self.sheets < self.pages {
            pages = pages
                .then(" (")
                .then(counted(self.sheets, "sheet"))
                .then(")");
        }

        match &self.destination {
            Some(file) => phrase!("Printed {pieces} on {pages} to {file}", pieces, pages, file),
            None if self.pieces > 0 => phrase!("Checked {pieces}", pieces),
            None => phrase!("Checked"),
        }
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut work = self.work_done();
        if let Some(Setup {
            template,
            printer,
            module_mm,
        }) = &self.setup
        {
            let module = decimal(units::decimal(*module_mm, 3));
            work.push(format_args!(" ({template}, {printer}, module "));
            work.push(module.then(" mm)"));
        }

        let mut parts = vec![work];
        if self.skipped > 0 {
            parts.push(phrase!("left out {count}", count = thousands(self.skipped)));
        }
        if self.set_aside > 0 {
            let count = thousands(self.set_aside);
            parts.push(phrase!("left {count} for another run", count));
        }

        let errors = counted(self.findings.count(Severity::Error), "error");
        let warnings = counted(self.findings.count(Severity::Warning), "warning");
        let outcome = Phrase::joined([errors, warnings], ", ");
        let summary = Phrase::joined(parts, ", ")
            .then(phrase!(": "))
            .then(outcome);
        f.write_str(&summary.in_language(self.language))
    }
}
