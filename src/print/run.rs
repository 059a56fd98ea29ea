//! The steps of a print run.

use std::io::{self, Write};

use super::inspector::Inspector;
use super::job::PrintJob;
use super::join::Joined;
use super::paperwork::stage::StagedPaperwork;
use super::paperwork::summary::PlannedRun;
use super::plan::Plan;
use super::press::Press;
use super::report::{Report, Setup};
use super::screen::{Rejects, keep_by_sheets};
use super::set_up::Purpose;
use crate::finding::{Error, Findings, Phrase, Result};
use crate::input;
use crate::ledger::Claims;
use crate::output::pdf::OutputProfile;
use crate::output::target::{Output, OutputFormat};
use crate::table::FindingsFile;

impl PrintJob {
    /// Checks every piece and writes the print data.
    ///
    /// What only bpost would object to is a warning here. The report has errors only with
    /// [`Self::skip_invalid`]. A mailing without numbers gives a PNG proof, marked as a specimen.
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] with all findings if the data breaks a rule. No file but that of
    /// [`Self::findings`] is written or replaced then.
    pub fn print(&self, output: Output) -> Result<Report> {
        self.read_and_print(output, &mut io::stdout())
    }

    /// Like [`Self::print`], into anything that takes bytes. Every piece is checked before the
    /// first byte is written, and the writer is used on the calling thread only.
    ///
    /// ```
    /// use mailid::{Address, Input, OutputFormat, PrintJob};
    ///
    /// let address = Address::new()
    ///     .name_line("An Maes")
    ///     .street_line("Meir 1")
    ///     .city_line("2000 Antwerpen")
    ///     .mail_id("10123450000001".parse()?);
    ///
    /// let mut label = Vec::new();
    /// PrintJob::new([Input::addresses("orders", [address])])
    ///     .print_to(&mut label, OutputFormat::Zpl)?;
    /// assert!(label.starts_with(b"^XA"));
    /// # Ok::<(), mailid::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As [`Self::print`], and [`Error::Io`] if the writer fails.
    pub fn print_to(&self, mut writer: impl Write, format: OutputFormat) -> Result<Report> {
        self.read_and_print(Output::writer(format), &mut writer)
    }

    /// Like [`Self::print`], for what [`Self::join`] has made of files that were read before.
    pub(crate) fn print_joined(&self, mut joined: Joined, output: Output) -> Result<Report> {
        let findings = std::mem::take(&mut joined.findings);
        reporting(findings, |findings| {
            let run = PrintRun::start(self, output)?;
            run.print(joined, &mut io::stdout(), findings)
        })
    }

    fn read_and_print(&self, output: Output, stream: &mut dyn Write) -> Result<Report> {
        let run = PrintRun::start(self, output)?;
        let file = FindingsFile::new(
            self.findings.as_deref(),
            &self.list_options(),
            self.language,
        )?;

        let report = reporting(Findings::default(), |findings| {
            let documents = input::read_all(&self.inputs, file.table())?;
            let joined = self.join_for_printing(documents, findings)?;
            run.print(joined, stream, findings)
        });
        file.record(report, Report::findings)
    }
}

/// Runs `steps`, and puts all that they found on the way into their report or their error.
fn reporting(
    mut findings: Findings,
    steps: impl FnOnce(&mut Findings) -> Result<Report>,
) -> Result<Report> {
    match steps(&mut findings) {
        Ok(report) => Ok(Report { findings, ..report }),
        Err(Error::Invalid(last)) => {
            findings.merge(last);
            Err(Error::Invalid(findings))
        }
        Err(other) => Err(other),
    }
}

/// A job with an output that suits it.
struct PrintRun<'a> {
    job: &'a PrintJob,
    output: Output,
    format: OutputFormat,
    profile: Option<OutputProfile>,
}

impl<'a> PrintRun<'a> {
    /// Refuses what is wrong with the options before any time goes into reading.
    fn start(job: &'a PrintJob, output: Output) -> Result<Self> {
        let format = output.chosen_format()?;
        job.guard_format(format, &output)?;
        job.guard_files([&output])?;

        let profile = job.output_profile.as_deref().map(OutputProfile::read);
        Ok(Self {
            job,
            output,
            format,
            profile: profile.transpose()?,
        })
    }

    /// An output that is no file goes to `stream`.
    fn print(
        &self,
        joined: Joined,
        stream: &mut dyn Write,
        findings: &mut Findings,
    ) -> Result<Report> {
        let job = self.job;

        // Set up.
        let mut setup = None;
        let purpose = Purpose::Print(self.format);
        let inspector = job.set_up(joined, purpose, &mut setup, findings)?;
        job.guard_sheet(inspector.layout.slots.len())?;
        let mut claims = self.claims(&inspector, findings)?;

        // Screen.
        let mut ranks = job.chosen_ranks(&inspector.mailings, findings)?;
        let mut set_aside = 0;
        if let Some(range) = job.sheets.range {
            set_aside = keep_by_sheets(&mut ranks, range, &inspector)?;
        }
        let screened = self.must_screen(findings);
        let mut rejects = Rejects::default();
        if screened {
            rejects = self.screen(&inspector, &ranks, findings)?;
        }

        // Plan.
        let plan = Plan::new(job, &inspector, ranks, &rejects, &self.output, self.format)?;
        job.guard_files(plan.outputs())?;
        let planned = PlannedRun {
            job,
            inspector: &inspector,
            plan: &plan,
            rejects: &rejects,
            set_aside,
            format: self.format,
        };
        let paperwork = StagedPaperwork::begin(planned, findings)?;

        // Press. A stream cannot be taken back, so the ledger has its numbers before it starts.
        let press = Press::new(job, &inspector, &plan, self.format, self.profile.as_ref())?;
        if self.output.is_stream()
            && let Some(claims) = claims.take()
        {
            claims.record()?;
        }
        let mut pressed = press.write_all(stream, findings)?;
        let of_pieces = std::mem::take(&mut pressed.findings).into_result()?;
        if !screened {
            findings.merge(of_pieces);
        }
        findings.extend(plan.stale_file(&self.output));
        pressed.paperwork = paperwork.finish(findings)?;

        // Publish.
        let files = job.stage_lists(pressed, &inspector.mailings, &plan, &rejects)?;
        if let Some(claims) = claims {
            claims.record()?;
        }
        files.publish()?;
        job.hand_over_rows(&inspector, &plan)?;

        Ok(self.report(planned, setup))
    }

    /// Reports numbers that other mailings hold. Returns what is to be recorded.
    fn claims(&self, inspector: &Inspector, findings: &mut Findings) -> Result<Option<Claims<'a>>> {
        let claims = Claims::check(self.job.ledger.as_ref(), &inspector.mailings.all, findings)?;

        // A proof is not mailed, so it claims no numbers.
        if self.format == OutputFormat::Png {
            return Ok(None);
        }
        Ok(claims)
    }

    /// The press checks each piece as it writes it, and its file is dropped on an error. That is
    /// enough, unless one of these holds.
    fn must_screen(&self, findings: &Findings) -> bool {
        let fails_anyway = findings.has_errors();
        let plan_depends_on_it = self.job.rejects.is_some();
        let cannot_be_dropped = self.output.is_stream();
        let shows_only_some = self.format == OutputFormat::Png;

        fails_anyway || plan_depends_on_it || cannot_be_dropped || shows_only_some
    }

    /// Checks every piece. Returns those that are left out, or fails if the run may not go on.
    fn screen(
        &self,
        inspector: &Inspector,
        ranks: &[u32],
        findings: &mut Findings,
    ) -> Result<Rejects> {
        let whole_job_is_faulty = findings.has_errors();
        let rejects = self.job.screen(inspector, ranks, findings)?;

        let goes_on_without_them = self.job.rejects.is_some() && rejects.len() < ranks.len();
        if whole_job_is_faulty || (findings.has_errors() && !goes_on_without_them) {
            return Err(Error::Invalid(std::mem::take(findings)));
        }
        Ok(rejects)
    }

    fn report(&self, run: PlannedRun<'_>, setup: Option<Setup>) -> Report {
        let PlannedRun { plan, rejects, .. } = run;
        let paths = plan.outputs().filter_map(Output::path);
        Report {
            pieces: plan.pieces(),
            skipped: rejects.len() as u64,
            set_aside: run.set_aside as u64,
            pages: plan.pages(),
            sheets: plan.sheets(),
            labels: self.format == OutputFormat::Zpl,
            files: paths.map(Into::into).collect(),
            destination: Some(Phrase::of(plan.destination(&self.output))),
            setup,
            ..Report::default()
        }
    }
}
