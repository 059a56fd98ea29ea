//! The steps of a verification: files to pages, pages to verdicts, verdicts to a report.

use super::arrangement::{AddressSheet, Arrangement};
use super::expected::ExpectedPieces;
use super::filing::ReportFiles;
use super::html::exhibit::MOST_EXHIBITS;
use super::html::page::{Exhibits, HtmlReport};
use super::input::file::FileToVerify;
use super::input::survey::{SurveyedFile, read_logs};
use super::judge::JudgedPages;
use super::letters::check::LetterCheck;
use super::letters::facts::LetterReference;
use super::letters::lie::arrangements;
use super::letters::sample::{pages_wanted, seeds};
use super::log::check::LogCheck;
use super::manifest_pages::ManifestPages;
use super::options::VerifyOptions;
use super::pages::judge_pages;
use super::plan::{PagePlan, PlannedPage};
use super::reconcile::Reconciliation;
use super::record::SymbolRecord;
use super::report::VerifyReport;
use crate::finding::{Finding, Findings, Result, counted, kind, phrase};
use crate::input::scanner_log::file::ScannerLog;
use crate::support::progress::Progress;

pub(super) fn verify(options: &VerifyOptions) -> Result<VerifyReport> {
    options.check()?;
    let sources = options.files.iter().map(FileToVerify::of);
    let sources: Vec<FileToVerify> = sources.collect::<Result<_>>()?;
    let report_files = ReportFiles::create(options)?;

    let mut findings = Findings::default();
    let expected = ExpectedPieces::load(options, &mut findings)?;
    let expected = expected.as_ref();
    let (report, exhibits) = match read_logs(&sources)? {
        Some(logs) => {
            let report = verify_logs(options, logs, expected, findings)?;
            (report, Exhibits::default())
        }
        None => verify_pages(options, sources, expected, findings)?,
    };

    report_files.write(&HtmlReport {
        report: &report,
        options,
        expected,
        exhibits: &exhibits,
    })?;
    Ok(report)
}

fn verify_logs(
    options: &VerifyOptions,
    logs: Vec<ScannerLog>,
    expected: Option<&ExpectedPieces>,
    mut findings: Findings,
) -> Result<VerifyReport> {
    options.check_for_logs()?;
    let (tally, missing) = LogCheck::run(&logs, expected, options.order, &mut findings);

    let file_names = logs.into_iter().map(|log| log.name).collect();
    Ok(VerifyReport::of_logs(file_names, tally, missing, findings))
}

fn verify_pages(
    options: &VerifyOptions,
    sources: Vec<FileToVerify>,
    expected: Option<&ExpectedPieces>,
    mut findings: Findings,
) -> Result<(VerifyReport, Exhibits)> {
    let files = sources.into_iter().map(SurveyedFile::of);
    let files: Vec<SurveyedFile> = files.collect::<Result<_>>()?;
    let manifest = expected.and_then(ExpectedPieces::manifest);
    let mut plan = PagePlan::new(options, &files, manifest);

    let mut reference = None;
    if options.finds_letters() {
        reference = Some(LetterReference::load(options.letters.as_ref(), expected)?);
    }
    let judge =
        |pages: &[PlannedPage]| judge_pages(options, &files, expected, reference.as_ref(), pages);
    let mut judged = judge(&plan.pages)?;
    if options.finds_letters() && plan.is_sample() {
        let lies = arrangements(options, manifest, &judged.facts);
        let may_be_turned = lies.iter().any(|lie| lie.address == AddressSheet::Last);
        let seeds = seeds(&plan, may_be_turned);
        widen_to_letters(&seeds, &mut plan, &mut judged, judge)?;
    }
    let mut symbols = judged.symbols;
    findings.merge(judged.findings);

    let file_names: Vec<String> = files
        .iter()
        .map(|file| file.source.name().display().to_string())
        .collect();
    let mut reconciliation = Reconciliation::of(&mut symbols, &file_names, &mut findings);
    reconciliation.report_doubles();
    let mut missing = Vec::new();
    if let Some(expected) = expected {
        missing = reconciliation.compare(expected, &plan, options.order);
    }

    let mut evidence = None;
    if let Some(reference) = &reference {
        let check = LetterCheck {
            options,
            plan: &plan,
            expected,
            file_names: &file_names,
        };
        let checked = check.run(&judged.facts, reference);
        for symbol in &mut symbols {
            symbol.ok &= !checked.faulty.contains(&(symbol.file, symbol.page));
        }
        findings.merge(checked.findings);
        evidence = Some(checked.evidence);

        if let Some(manifest) = manifest.filter(|_| plan.is_sample()) {
            check_file_lengths(&files, manifest, checked.lie, &mut findings);
        }
    } else if let (None, Some(per_piece)) = (manifest, options.counted_pages()) {
        check_page_count(per_piece, &plan, &mut findings);
    }
    remark_on_scope(options, &plan, &symbols, &mut findings);

    let exhibits = Exhibits {
        specimen: specimen(options, &files, &plan, &symbols)?,
        failures: judged.exhibits,
    };
    let report = VerifyReport::new(file_names, &plan, symbols, evidence, missing, findings);
    Ok((report, exhibits))
}

/// For the HTML report, the first piece that passed. Which that is shows only at the end, so its
/// page is judged once more.
fn specimen(
    options: &VerifyOptions,
    files: &[SurveyedFile],
    plan: &PagePlan,
    symbols: &[SymbolRecord],
) -> Result<Option<String>> {
    if options.html_report.is_none() {
        return Ok(None);
    }
    let Some(symbol) = symbols.iter().find(|symbol| symbol.ok) else {
        return Ok(None);
    };
    let is_its = |page: &&PlannedPage| (page.file, page.page) == (symbol.file, symbol.page);
    let Some(page) = plan.pages.iter().find(is_its) else {
        return Ok(None);
    };

    let unwatched = VerifyOptions {
        progress: Progress::default(),
        ..options.clone()
    };
    let judged = judge_pages(&unwatched, files, None, None, &[page.showing(symbol.slot)])?;
    Ok(judged.exhibits.into_iter().next())
}

/// Judges more pages, until the letter around each page of the sample has been seen whole.
fn widen_to_letters(
    seeds: &[u64],
    plan: &mut PagePlan,
    judged: &mut JudgedPages,
    judge: impl Fn(&[PlannedPage]) -> Result<JudgedPages>,
) -> Result<()> {
    loop {
        let wanted = pages_wanted(seeds, &judged.facts, plan.pages_in_run);
        if wanted.is_empty() {
            break;
        }
        judged.append(judge(&plan.widen(wanted))?);
        judged.facts.sort_by_key(|page| page.planned.in_run);
    }

    judged.symbols.sort_by_key(|it| (it.file, it.page));
    judged.exhibits.truncate(MOST_EXHIBITS);
    Ok(())
}

/// Shows a page that is lost or added outside a sample.
fn check_file_lengths(
    files: &[SurveyedFile],
    manifest: &ManifestPages,
    lie: Arrangement,
    findings: &mut Findings,
) {
    for file in files {
        let name = file.source.name();
        if let Some(due) = manifest.length_of(name, lie)
            && due != file.pages
        {
            findings.push(
                Finding::of(&kind::FILE_OF_OTHER_LENGTH)
                    .file(name.display())
                    .value(counted(file.pages, "page"))
                    .limit(counted(due, "page")),
            );
        }
    }
}

fn check_page_count(per_piece: u64, plan: &PagePlan, findings: &mut Findings) {
    if !plan.pages_in_run.is_multiple_of(per_piece) {
        findings.push(
            Finding::of(&kind::PAGES_MAKE_NO_WHOLE_PIECES)
                .value(counted(plan.pages_in_run, "page"))
                .limit(phrase!("a multiple of {count}", count = per_piece)),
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
