//! Writing the paperwork of a run, ready to be published with its pieces.

use std::path::Path;

use super::certification;
use super::job_sheet::JobSheet;
use super::labels::Labeller;
use super::packing::{self, Tray};
use super::summary::{self, PlannedRun, Summary};
use crate::finding::{Findings, Result};
use crate::output::target::OutputFormat;
use crate::print::bundles::Bundles;
use crate::print::sort_plans::SortPlans;
use crate::support::staged::Pending;

/// Paperwork without its names. Dropping this removes it.
#[derive(Default)]
pub(in crate::print) struct StagedPaperwork<'a> {
    files: Vec<Pending>,
    job_sheet: Option<(&'a Path, JobSheet)>,
}

impl<'a> StagedPaperwork<'a> {
    /// Writes all but the job sheet. It comes before the first piece, since it may stop the run.
    pub fn begin(run: PlannedRun<'a>, findings: &mut Findings) -> Result<Self> {
        let PlannedRun { job, inspector, .. } = run;
        let options = &job.paperwork;
        let mut staged = Self::default();
        if options.files().next().is_none() {
            return Ok(staged);
        }

        let printed = run.plan.printed_ranks();
        let plans = SortPlans::find(inspector)?;
        let trays = fill_trays(run, &printed, &plans);
        let containers = match options.load {
            Some(load) => packing::containers(&trays, load.trays),
            None => Vec::new(),
        };

        if options.label_files().next().is_some() {
            staged.add_labels(run, &trays, &containers, findings)?;
        }
        if let Some(path) = &options.certification
            && let Some(mailing) = inspector.mailings.all.first()
        {
            certification::check(&mailing.file, &inspector.mode, printed.len(), findings)?;
            let sheets = certification::stage(path, trays.len())?;
            staged.files.extend(sheets);
        }
        if let Some(path) = &options.job_sheet {
            let rejected = run.rejects.ranks();
            let summary = Summary {
                run,
                printed: &printed,
                plans: &plans,
                bundles: &Bundles::find(&inspector.mailings, &plans, job.bundle_level, rejected)?,
                trays: trays.len(),
                containers: containers.len(),
            };
            staged.job_sheet = Some((path, summary.job_sheet()));
        }
        Ok(staged)
    }

    /// Writes the job sheet, with all that the run has found.
    pub fn finish(mut self, findings: &Findings) -> Result<Vec<Pending>> {
        if let Some((path, mut sheet)) = self.job_sheet {
            let findings = findings.in_language(sheet.language);
            sheet.lists.insert(0, summary::warnings(&findings));
            self.files.extend(sheet.stage(path)?);
        }
        Ok(self.files)
    }

    fn add_labels(
        &mut self,
        run: PlannedRun<'_>,
        trays: &[Tray<'_>],
        containers: &[&[Tray<'_>]],
        findings: &mut Findings,
    ) -> Result<()> {
        let options = &run.job.paperwork;
        let is_zpl = run.format == OutputFormat::Zpl;
        let labeller = Labeller {
            options,
            language: run.job.language,
            mailings: &run.inspector.mailings,
            zpl_printer: run.job.printer.as_ref().filter(|_| is_zpl),
        };
        labeller.check(trays, findings)?;

        if let Some(path) = &options.tray_labels {
            self.files.extend(labeller.stage_trays(path, trays)?);
        }
        if let Some(path) = &options.container_labels {
            let labels = labeller.stage_containers(path, containers)?;
            self.files.extend(labels);
        }
        Ok(())
    }
}

/// None if the size of a tray is not known.
fn fill_trays<'a>(run: PlannedRun<'_>, printed: &'a [u32], plans: &'a SortPlans) -> Vec<Tray<'a>> {
    let options = &run.job.paperwork;
    if options.tray_size.is_none() && options.certification.is_none() {
        return Vec::new();
    }

    let mailings = &run.inspector.mailings;
    let of_template = run.inspector.layout.design().size_class();
    packing::trays(printed, mailings, plans, |mailing| {
        let class = mailings.all[mailing].size_class.or(of_template);
        let usual = || certification::usual_tray_size(class);
        options.tray_size.unwrap_or_else(usual)
    })
}
