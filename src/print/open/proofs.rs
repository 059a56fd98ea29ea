//! Proofs of single pieces, made by the same press as a run.

use std::fmt;

use super::mailing::{OpenMailing, rank_of, with_earlier};
use crate::finding::{Findings, Result};
use crate::output::target::{Output, OutputFormat};
use crate::print::inspector::Inspector;
use crate::print::job::PrintJob;
use crate::print::plan::Plan;
use crate::print::press::Press;
use crate::print::screen::Rejects;
use crate::print::set_up::{other_format, size_class};

/// Below this a barcode is a grey smear, and above it a proof is no finer than a run's.
const DPI_LIMITS: (u32, u32) = (50, 620);

/// An [`OpenMailing`] on one template and printer, with its letters paired.
pub struct Proofs {
    job: PrintJob,
    inspector: Inspector,
    findings: Findings,
}

/// One piece as it will print.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Proof {
    /// Its page, or a sheet with it in the first slot. `None` if the piece may not print.
    pub png: Option<Vec<u8>>,
    /// About this piece. Without a picture, an error here or in [`OpenMailing::findings`] says why.
    pub findings: Findings,
}

impl OpenMailing {
    /// Puts the pieces on the template, printer and letters of `job`, with its guides and inserter.
    /// Its inputs are not read. Only letters take time that grows with the mailing.
    ///
    /// # Errors
    ///
    /// If the template does not suit the printer, or the letters or artwork cannot be used.
    pub fn proofs(&self, job: &PrintJob) -> Result<Proofs> {
        // Without all that orders a run or writes a file.
        let job = PrintJob {
            template: job.template.clone(),
            printer: job.printer.clone(),
            letters: job.letters.clone(),
            trusts_letter_order: job.trusts_letter_order,
            guides: job.guides,
            sheets: job.sheets.clone(),
            ..PrintJob::default()
        };

        let mut findings = Findings::default();
        match self.inspector(&job, &mut findings) {
            Ok(inspector) => Ok(Proofs {
                job,
                inspector,
                findings,
            }),
            Err(error) => Err(with_earlier(findings, error)),
        }
    }

    fn inspector(&self, job: &PrintJob, findings: &mut Findings) -> Result<Inspector> {
        job.guard_finishing()?;

        let mailings = &self.contents.mailings.all;
        let class = mailings.first().and_then(size_class);
        let layout = job.layout(job.format_of_printer(), class, findings)?;
        findings.extend(mailings.iter().filter_map(|it| other_format(it, &layout)));

        job.inspector(self.contents.clone(), layout, &mut None, findings)
    }
}

impl Proofs {
    /// What holds for all pieces on this template and printer.
    pub fn findings(&self) -> &Findings {
        &self.findings
    }

    /// The name of the template: the job's, or the one that was chosen for it.
    pub fn template_name(&self) -> &str {
        self.inspector.layout.template.name()
    }

    /// The name of the printer: the job's, or the default.
    pub fn printer_name(&self) -> &str {
        &self.inspector.layout.printer.name
    }

    /// How many pieces a page has: more than one on a sheet of labels or cards.
    pub fn slots(&self) -> usize {
        self.inspector.layout.slots.len()
    }

    /// Checks the piece at a print position, and draws it. One without a number is a specimen.
    /// The picture has the bytes that [`PrintJob::print`] gives for that one piece.
    ///
    /// # Errors
    ///
    /// If there is no such piece, or its page cannot be drawn.
    pub fn draw(&self, position: u64) -> Result<Proof> {
        self.draw_with(position, None)
    }

    /// Like [`Self::draw`], with at most `max_dpi` pixels to the inch, which is quicker. A pixel is
    /// a whole number of the printer's dots.
    ///
    /// # Errors
    ///
    /// As [`Self::draw`].
    pub fn draw_for_screen(&self, position: u64, max_dpi: u32) -> Result<Proof> {
        let dpi = max_dpi.clamp(DPI_LIMITS.0, DPI_LIMITS.1);
        self.draw_with(position, Some(dpi.into()))
    }

    fn draw_with(&self, position: u64, most_dpi: Option<f64>) -> Result<Proof> {
        let (job, inspector, format) = (&self.job, &self.inspector, OutputFormat::Png);
        let rank = rank_of(position, inspector.mailings.len())?;
        let ranks = vec![rank as u32];
        let output = Output::writer(format);
        let plan = Plan::new(job, inspector, ranks, &Rejects::default(), &output, format)?;

        let mut press = Press::new(job, inspector, &plan, format, None)?;
        press.most_dpi = most_dpi;

        let mut png = Vec::new();
        let mut findings = Findings::default();
        let pressed = press.write_all(&mut png, &mut findings)?;
        findings.merge(pressed.findings);

        // A piece that awaits its number is passed over without a finding of its own.
        let has_number = inspector.mailings.entry(rank).number.is_some();
        let is_drawn = (has_number || inspector.is_specimen) && !findings.has_errors();
        Ok(Proof {
            png: is_drawn.then_some(png),
            findings,
        })
    }
}

impl fmt::Debug for Proofs {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Proofs")
            .field("template", &self.template_name())
            .field("printer", &self.printer_name())
            .finish_non_exhaustive()
    }
}
