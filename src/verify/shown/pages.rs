//! The pages of a verified run, each with its verdict and its findings.

use std::collections::HashMap;
use std::fmt;

use super::judgement::Judgement;
use super::opening::RunFiles;
use super::picture::PagePicture;
use crate::finding::{Code, Error, Finding, IoContext, Place, Result, Severity, kind, printable};
use crate::input::Input;
use crate::language::{Language, phrase};
use crate::verify::input::file::FileToVerify;
use crate::verify::input::survey::SurveyedFile;
use crate::verify::record::SymbolRecord;
use crate::verify::report::VerifyReport;

/// A [`VerifyReport`] page by page. A page is drawn only when it is asked for, from any thread.
///
/// ```
/// use mailid::{Input, Judgement, VerifiedPages, VerifyJob};
///
/// let label = "^XA^PW480^LL100^FO60,20^BY2^BCN,56,N^FD>:JJBEA>510123450000001^FS^XZ";
/// let files = [Input::bytes("labels.zpl", format!("{label}^XA^PW480^LL100^FO9,9^GB9,9,9^FS^XZ"))];
/// let report = VerifyJob::from_inputs(files.clone()).dpi(203.0).run()?;
///
/// let run = VerifiedPages::new(report, files)?.dpi(203.0);
/// assert_eq!(run.pages()[1].judgement, Judgement::Fail);
/// assert_eq!(run.picture(0)?.barcodes[0].text, "JJBEA10123450000001");
/// # Ok::<(), mailid::Error>(())
/// ```
pub struct VerifiedPages {
    report: VerifyReport,
    files: RunFiles,
    pages: Vec<CheckedPage>,
}

/// A page, label or scan that was looked at.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct CheckedPage {
    /// The index of its file among those of the run.
    pub file: usize,
    /// In that file, from 1.
    pub page: u64,
    /// The gravest of its barcodes and its findings.
    pub judgement: Judgement,
}

/// A kind of finding on one page.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct PageFinding {
    /// With the count and the places of the whole run.
    pub finding: Finding,
    /// Those on this page.
    pub places: Vec<Place>,
}

impl VerifiedPages {
    /// `files` are those that the job verified. Findings name a file, so each needs a name of its
    /// own. A hand scanner's log has no pages, and of a sample only those are listed that have a
    /// barcode or a finding.
    ///
    /// # Errors
    ///
    /// If a file cannot be read, or the files are not those of the report.
    pub fn new(
        report: VerifyReport,
        files: impl IntoIterator<Item = impl Into<Input>>,
    ) -> Result<Self> {
        let mut surveyed = Vec::new();
        if report.log.is_none() {
            for file in files {
                surveyed.push(SurveyedFile::of(FileToVerify::of(&file.into())?)?);
            }
            check_same_files(&report, &surveyed)?;
        }

        Ok(Self {
            pages: judge_each_page(&report, &surveyed)?,
            files: RunFiles::new(surveyed),
            report,
        })
    }

    /// The job's [`dpi`](crate::VerifyJob::dpi), if it had one.
    #[must_use]
    pub fn dpi(mut self, dpi: f64) -> Self {
        self.files.options.dpi = Some(dpi);
        self
    }

    /// The job's [`gamma`](crate::VerifyJob::gamma), if it had one.
    #[must_use]
    pub fn gamma(mut self, gamma: f64) -> Self {
        self.files.options.gamma = gamma;
        self
    }

    /// The run as a whole.
    pub fn report(&self) -> &VerifyReport {
        &self.report
    }

    /// In the order of the run.
    pub fn pages(&self) -> &[CheckedPage] {
        &self.pages
    }

    /// Draws one of [`pages`](Self::pages).
    ///
    /// # Errors
    ///
    /// If there is no such page, or its file cannot be read any more.
    pub fn picture(&self, index: usize) -> Result<PagePicture> {
        let CheckedPage { file, page, .. } = self.page(index)?;
        let symbols = &self.report.symbols;
        let place = |symbol: &SymbolRecord| (symbol.file, symbol.page);
        let first = symbols.partition_point(|it| place(it) < (file, page));
        let end = symbols.partition_point(|it| place(it) <= (file, page));
        self.files.draw(file, page, &symbols[first..end])
    }

    /// The findings about one of [`pages`](Self::pages), the gravest first.
    ///
    /// # Errors
    ///
    /// If there is no such page, or the findings' temporary file cannot be read.
    pub fn findings(&self, index: usize, language: Language) -> Result<Vec<PageFinding>> {
        let CheckedPage { file, page, .. } = self.page(index)?;
        let name = Some(printable(&self.report.file_names[file]));

        let mut on_page = Vec::new();
        for finding in findings_about_pages(&self.report) {
            let finding = finding.in_language(language);
            let mut places = Vec::new();
            for place in finding.all_places() {
                let place = place.on_temporary_file("read")?;
                if place.page == Some(page) && place.file == name {
                    places.push(place);
                }
            }
            if !places.is_empty() {
                on_page.push(PageFinding { finding, places });
            }
        }
        Ok(on_page)
    }

    fn page(&self, index: usize) -> Result<CheckedPage> {
        let page = self.pages.get(index).copied();
        page.ok_or_else(|| Error::usage(phrase!("the verified run has no such page")))
    }
}

impl fmt::Debug for VerifiedPages {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("VerifiedPages");
        fields.field("pages", &self.pages.len());
        fields.finish_non_exhaustive()
    }
}

fn check_same_files(report: &VerifyReport, files: &[SurveyedFile]) -> Result<()> {
    let names = files
        .iter()
        .map(|it| it.source.name().display().to_string());
    let pages: u64 = files.iter().map(|file| file.pages).sum();
    if !names.eq(report.file_names.iter().cloned()) || pages != report.pages {
        return Err(Error::usage(phrase!(
            "these are not the files that were verified"
        )));
    }
    Ok(())
}

/// A missing piece names the page on which it was printed, where another may stand in this run.
fn findings_about_pages(report: &VerifyReport) -> impl Iterator<Item = &Finding> {
    let findings = report.findings().iter();
    findings.filter(|it| !it.is(&kind::PIECE_MISSING_FROM_RUN))
}

fn judge_each_page(report: &VerifyReport, files: &[SurveyedFile]) -> Result<Vec<CheckedPage>> {
    let mut gravest: HashMap<(usize, u64), Judgement> = HashMap::new();
    let mut note = |page, judgement: Judgement| {
        let known = gravest.entry(page).or_insert(judgement);
        *known = judgement.min(*known);
    };
    for symbol in &report.symbols {
        note((symbol.file, symbol.page), Judgement::of_symbol(symbol));
    }

    // Of files with one name, each is taken to have the fault.
    let mut files_by_name: HashMap<String, Vec<usize>> = HashMap::new();
    for (index, name) in report.file_names.iter().enumerate() {
        let namesakes = files_by_name.entry(printable(name)).or_default();
        namesakes.push(index);
    }
    for finding in findings_about_pages(report) {
        let judgement = match finding.severity() {
            _ if finding.typed_code() == Code::PieceUnseen => Judgement::NotJudged,
            Severity::Error => Judgement::Fail,
            Severity::Warning => Judgement::Warning,
            Severity::Note => continue,
        };
        for place in finding.all_places() {
            let Place { file, page, .. } = place.on_temporary_file("read")?;
            let namesakes = file.and_then(|name| files_by_name.get(&name));
            if let Some((namesakes, page)) = namesakes.zip(page) {
                for &file in namesakes {
                    note((file, page), judgement);
                }
            }
        }
    }

    let were_all_checked = report.pages_checked() == report.pages;
    let without_barcode = were_all_checked.then_some(Judgement::NoLimit);
    let mut pages = Vec::new();
    for (file, surveyed) in files.iter().enumerate() {
        for page in 1..=surveyed.pages {
            if let Some(judgement) = gravest.get(&(file, page)).copied().or(without_barcode) {
                pages.push(CheckedPage {
                    file,
                    page,
                    judgement,
                });
            }
        }
    }
    Ok(pages)
}
