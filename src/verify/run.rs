//! The steps of a verification: files to pages, pages to verdicts, verdicts to a report.

use std::io::{BufWriter, Write};
use std::path::Path;

use super::expected::ExpectedPieces;
use super::html::page::HtmlReport;
use super::input::file::FileToVerify;
use super::input::survey::SurveyedFile;
use super::options::VerifyOptions;
use super::pages::judge_pages;
use super::plan::PagePlan;
use super::reconcile::Reconciliation;
use super::record::SymbolRecord;
use super::report::VerifyReport;
use crate::finding::{Finding, Findings, IoContext, Result, counted, kind};
use crate::support::staged::Staged;

pub(super) fn verify(options: &VerifyOptions) -> Result<VerifyReport> {
    options.check()?;
    let sources = options.files.iter().map(FileToVerify::of);
    let sources: Vec<FileToVerify> = sources.collect::<Result<_>>()?;
    // Made first, so that a wrong path shows before the work is done.
    let html_file = options.html_report.as_deref().map(Staged::create);
    let html_file = html_file.transpose()?;

    let mut findings = Findings::default();
    let expected = ExpectedPieces::load(options, &mut findings)?;
    let expected = expected.as_ref();
    let files = sources.into_iter().map(SurveyedFile::of);
    let files: Vec<SurveyedFile> = files.collect::<Result<_>>()?;
    let manifest = expected.and_then(ExpectedPieces::manifest);
    let plan = PagePlan::new(options, &files, manifest);

    let judged = judge_pages(options, &files, expected, &plan.pages)?;
    let mut symbols = judged.symbols;
    findings.merge(judged.findings);

    let file_names: Vec<String> = files
        .iter()
        .map(|file| file.source.name().display().to_string())
        .collect();
    let mut reconciliation = Reconciliation::of(&mut symbols, &file_names, &mut findings);
    reconciliation.report_doubles();
    if let Some(expected) = expected {
        reconciliation.compare(expected, &plan, options.order);
    }

    if manifest.is_none() {
        check_page_count(options, &plan, &mut findings);
    }
    remark_on_scope(options, &plan, &symbols, &mut findings);

    let report = VerifyReport::new(file_names, &plan, symbols, findings);
    if let Some(file) = html_file
        && let Some(path) = &options.html_report
    {
        write_html(&report, &judged.exhibits, file, path)?;
    }
    Ok(report)
}

fn check_page_count(options: &VerifyOptions, plan: &PagePlan, findings: &mut Findings) {
    let per_piece = options.pages_per_piece;
    if !plan.pages_in_run.is_multiple_of(per_piece) {
        findings.push(
            Finding::of(&kind::PAGES_MAKE_NO_WHOLE_PIECES)
                .value(counted(plan.pages_in_run, "page"))
                .limit(format_args!("a multiple of {per_piece}")),
        );
    }
}

/// Says what was left unchecked, so that silence is not taken for a pass.
fn remark_on_scope(
    options: &VerifyOptions,
    plan: &PagePlan,
    symbols: &[SymbolRecord],
    findings: &mut Findings,
) {
    if symbols.is_empty() && !findings.has_errors() {
        findings.push(Finding::of(&kind::RUN_WITHOUT_BARCODE));
    }
    if plan.is_sample() {
        findings.push(Finding::of(&kind::ONLY_SAMPLE_VERIFIED));
    }
    if !options.envelope {
        findings.push(Finding::of(&kind::PLACEMENT_NOT_VERIFIED));
    }
}

fn write_html(
    report: &VerifyReport,
    exhibits: &[String],
    mut file: Staged,
    path: &Path,
) -> Result<()> {
    let mut writer = BufWriter::new(&mut file);
    write!(writer, "{}", HtmlReport { report, exhibits }).on("write", path)?;
    writer.flush().on("write", path)?;

    drop(writer);
    file.commit()
}
