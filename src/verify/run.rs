//! The pipeline: files to pages, pages in parallel to verdicts, verdicts to a report.

use std::collections::{HashMap, HashSet};
use std::io::{BufWriter, Write};
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering};

use image::ImageFormat;

use super::expected::{Due, Expected};
use super::input::pdf::{Caches, PdfPage};
use super::input::scan::Scan;
use super::input::{InputFile, Kind, Page, contained, tiff, zpl};
use super::judge::{Judge, Judged};
use super::reconcile::Reconciliation;
use super::{VerifyJob, VerifyReport, html};
use crate::document::raster;
use crate::finding::{Finding, Findings, IoContext, Result, counted};
use crate::support::parallel::{lock, ordered};
use crate::support::staged::Staged;

/// An open PDF keeps the unpacked content of every page drawn, so a long one is opened anew, at
/// most this often and after at least this many pages.
const PDF_OPENINGS: usize = 50;
const LEAST_PDF_SHARE: usize = 1000;

/// A page that is to be checked.
#[derive(Clone, Copy)]
struct Task {
    file: usize,
    page: u64,
    needs_symbol: bool,
    manifest_page: Option<(usize, u64)>,
}

struct Run<'a> {
    settings: &'a VerifyJob,
    inputs: &'a [InputFile],
    expected: Option<&'a Expected>,
    /// The pages to check.
    total: u64,
    wants_exhibits: AtomicBool,
    results: Mutex<Results>,
}

#[derive(Default)]
struct Results {
    judged: Judged,
    pages: u64,
}

pub(super) fn run(settings: &VerifyJob) -> Result<VerifyReport> {
    let html_file = settings
        .html_report
        .as_deref()
        .map(Staged::create)
        .transpose()?;
    let mut findings = Findings::default();
    let listed = !settings.against.is_empty();
    let expected = listed
        .then(|| Expected::load(settings, &mut findings))
        .transpose()?;
    let inputs = settings
        .files
        .iter()
        .map(|path| InputFile::survey(path))
        .collect::<Result<Vec<_>>>()?;
    let tasks = plan(settings, &inputs, expected.as_ref());
    let run = Run {
        settings,
        inputs: &inputs,
        expected: expected.as_ref(),
        total: tasks.len() as u64,
        wants_exhibits: html_file.is_some().into(),
        results: Mutex::default(),
    };
    run.check(&tasks)?;
    let Judged {
        mut symbols,
        findings: of_pages,
        exhibits,
    } = std::mem::take(&mut lock(&run.results).judged);
    findings.merge(of_pages);

    let files: Vec<_> = inputs
        .iter()
        .map(|input| input.path.display().to_string())
        .collect();
    let pages = inputs.iter().map(|input| input.pages).sum();
    let sampled = settings.sample.is_some() && run.total < pages;
    let mut reconciliation = Reconciliation {
        files: &files,
        symbols: &mut symbols,
        findings: &mut findings,
    };
    if let Some(expected) = &expected {
        let seen: HashSet<_> = tasks.iter().filter_map(|task| task.manifest_page).collect();
        let ends = last_pages(&inputs, expected);
        let is_known = |(file, page)| {
            seen.contains(&(file, page)) || ends.get(&file).is_some_and(|&last| page > last)
        };
        let was_looked_for = |due: &Due| !sampled || due.page.is_some_and(is_known);
        reconciliation.against(expected, settings.order, was_looked_for);
    } else {
        reconciliation.first_occurrences();
    }
    run.remark_on_scope(pages, sampled, symbols.is_empty(), &mut findings);

    let report = VerifyReport::new(files, pages, run.total, symbols, findings);
    if let Some((mut file, path)) = html_file.zip(settings.html_report.as_ref()) {
        let mut writer = BufWriter::new(&mut file);
        let page = html::Document {
            report: &report,
            exhibits: &exhibits,
        };
        write!(writer, "{page}")
            .and_then(|()| writer.flush())
            .on("write", path)?;
        drop(writer);
        file.commit()?;
    }
    Ok(report)
}

/// The last page that is there of each of the manifest's files.
fn last_pages(inputs: &[InputFile], expected: &Expected) -> HashMap<usize, u64> {
    let ends = inputs.iter().scan(0, |in_run, input| {
        *in_run += input.pages;
        Some(expected.manifest_page(&input.path, input.pages, *in_run))
    });
    ends.flatten().collect()
}

fn plan(settings: &VerifyJob, inputs: &[InputFile], expected: Option<&Expected>) -> Vec<Task> {
    let pages = inputs
        .iter()
        .enumerate()
        .flat_map(|(file, it)| (1..=it.pages).map(move |page| (file, page)));
    let task = |((file, page), in_run): ((usize, u64), u64)| {
        let manifest_page =
            expected.and_then(|it| it.manifest_page(&inputs[file].path, page, in_run));
        let starts_piece = (in_run - 1).is_multiple_of(settings.pages_per_piece);
        let needs_symbol = expected
            .zip(manifest_page)
            .map_or(starts_piece, |(it, page)| it.has_piece_on(page));
        Task {
            file,
            page,
            needs_symbol,
            manifest_page,
        }
    };
    let mut tasks: Vec<_> = pages.zip(1..).map(task).collect();
    let Some(sample) = settings
        .sample
        .filter(|&sample| sample < tasks.len() as u64)
    else {
        return tasks;
    };
    tasks.retain(|task| task.needs_symbol);
    let (count, sample) = (tasks.len() as u64, sample.min(tasks.len() as u64));
    (0..sample)
        .map(|pick| tasks[(pick * (count - 1) / (sample - 1).max(1)) as usize])
        .collect()
}

impl Run<'_> {
    fn check(&self, tasks: &[Task]) -> Result<()> {
        self.settings.progress.report(0, self.total);
        let is_scan = |task: &Task| !matches!(self.inputs[task.file].kind, Kind::Pdf | Kind::Zpl);
        // Scans often come one to a file, so their files are worked on together.
        for batch in tasks.chunk_by(|a, b| a.file == b.file || is_scan(a) && is_scan(b)) {
            let input = &self.inputs[batch[0].file];
            match input.kind {
                Kind::Pdf => {
                    let share = (input.pages as usize / PDF_OPENINGS).max(LEAST_PDF_SHARE);
                    batch
                        .chunks(share)
                        .try_for_each(|tasks| self.check_pdf(input, tasks))
                }
                Kind::Zpl => self.check_zpl(input, batch),
                Kind::Png | Kind::Jpeg | Kind::Tiff => self.check_scans(batch),
            }?;
        }
        Ok(())
    }

    fn check_pdf(&self, input: &InputFile, tasks: &[Task]) -> Result<()> {
        let pdf = contained(&input.path, None, || raster::open_pdf(&input.path))?;
        let pages = pdf.pages();
        let source = tasks.iter().map(|task| Ok((task, ())));
        self.each(source, Caches::default, |caches, task, ()| {
            let page = PdfPage::open(&pages[task.page as usize - 1], caches, self.settings.gamma)?;
            self.judge(task, &page, Vec::new())
        })
    }

    fn check_zpl(&self, input: &InputFile, tasks: &[Task]) -> Result<()> {
        let pitch = zpl::pitch(&input.path, self.settings.dpi)?;
        let mut labels = zpl::Labels::open(&input.path, pitch.per_mm.round() as i32)?;
        let mut passed = 0;
        let source = tasks.iter().map_while(|task| {
            let skipped = task.page - 1 - std::mem::replace(&mut passed, task.page);
            Some(labels.nth(skipped as usize)?.map(|label| (task, label)))
        });
        self.each(
            source,
            || (),
            |(), task, label| {
                let mut findings = Vec::new();
                self.judge(task, &label.draw(pitch, &mut findings)?, findings)
            },
        )
    }

    fn check_scans(&self, tasks: &[Task]) -> Result<()> {
        let VerifyJob { dpi, gamma, .. } = *self.settings;
        let source = tasks.iter().map(|task| Ok((task, ())));
        self.each(
            source,
            || None,
            |open: &mut Option<(usize, tiff::Pages)>, task, ()| {
                let InputFile { path, kind, .. } = &self.inputs[task.file];
                let scan = match (kind, open) {
                    (Kind::Png, _) => Scan::read(path, ImageFormat::Png),
                    (Kind::Jpeg, _) => Scan::read(path, ImageFormat::Jpeg),
                    (_, Some((file, pages))) if *file == task.file => pages.read(task.page),
                    (_, open) => open
                        .insert((task.file, tiff::Pages::open(path)?))
                        .1
                        .read(task.page),
                };
                let mut findings = Vec::new();
                self.judge(
                    task,
                    &scan?.into_page(path, dpi, gamma, &mut findings)?,
                    findings,
                )
            },
        )
    }

    fn each<'t, I, S>(
        &self,
        source: impl Iterator<Item = Result<(&'t Task, I)>> + Send,
        scratch: impl Fn() -> S + Sync,
        work: impl Fn(&mut S, &Task, I) -> Result<Judged> + Sync,
    ) -> Result<()> {
        let guarded = |scratch: &mut S, (task, item): (&Task, I)| {
            contained(&self.inputs[task.file].path, Some(task.page), || {
                work(scratch, task, item)
            })
        };
        ordered(source, scratch, guarded, |page| {
            let results = &mut *lock(&self.results);
            let Judged {
                symbols,
                findings,
                exhibits,
            } = &mut results.judged;
            symbols.extend(page.symbols);
            findings.merge(page.findings);
            exhibits.extend(page.exhibits);
            if exhibits.len() >= html::MOST_EXHIBITS {
                exhibits.truncate(html::MOST_EXHIBITS);
                self.wants_exhibits.store(false, Ordering::Relaxed);
            }
            results.pages += 1;
            self.settings.progress.report(results.pages, self.total);
            Ok(())
        })
    }

    fn judge(&self, task: &Task, page: &impl Page, findings: Vec<Finding>) -> Result<Judged> {
        let judge = Judge {
            path: &self.inputs[task.file].path,
            file: task.file,
            page: task.page,
            needs_symbol: task.needs_symbol,
            inside_letter: !task.needs_symbol && task.manifest_page.is_none(),
            envelope: self.settings.envelope,
            expected: self.expected,
            wants_exhibits: self.wants_exhibits.load(Ordering::Relaxed),
        };
        judge.judge(page, findings)
    }

    /// Says what was left unchecked, so that silence is not taken for a pass.
    fn remark_on_scope(
        &self,
        pages: u64,
        sampled: bool,
        nothing_read: bool,
        findings: &mut Findings,
    ) {
        let per_piece = self.settings.pages_per_piece;
        if !pages.is_multiple_of(per_piece) && !self.expected.is_some_and(Expected::has_manifest) {
            findings.push(
                Finding::error("page-count", "the pages do not make whole pieces")
                    .value(counted(pages, "page"))
                    .limit(format_args!("a multiple of {per_piece}"))
                    .fix("look for a lost or added page, or correct --pages-per-piece"),
            );
        }
        if nothing_read && !findings.has_errors() {
            findings.push(
                Finding::error("no-barcode", "no MAIL ID barcode was read at all")
                    .fix("check that the manifest belongs to these files"),
            );
        }
        if sampled {
            findings.push(Finding::note("sample", "only a sample was checked: pieces on other pages may be faulty, doubled or missing"));
        }
        if !self.settings.envelope {
            findings.push(Finding::note("placement-unchecked", "the placement was not checked; --envelope does that where a page is the whole piece"));
        }
    }
}
