//! Opening and judging the planned pages in parallel, each format in the way that suits it.

use std::sync::atomic::{AtomicBool, Ordering};

use image::ImageFormat;

use super::expected::ExpectedPieces;
use super::html::exhibit::MOST_EXHIBITS;
use super::input::faults::decoding;
use super::input::file::FileToVerify;
use super::input::page::PrintedPage;
use super::input::pdf::PdfPage;
use super::input::scan::DecodedScan;
use super::input::survey::{PrintFormat, ScanFormat, SurveyedFile};
use super::input::tiff::TiffPages;
use super::judge::{JudgedPages, PageJudge};
use super::letters::facts::LetterReference;
use super::options::VerifyOptions;
use super::photo::scale_for_reading;
use super::plan::PlannedPage;
use super::zpl::{self, ZplLabels};
use crate::finding::{Finding, Result};
use crate::support::parallel::ordered;

pub(super) fn judge_pages(
    options: &VerifyOptions,
    files: &[SurveyedFile],
    expected: Option<&ExpectedPieces>,
    letters: Option<&LetterReference>,
    pages: &[PlannedPage],
) -> Result<JudgedPages> {
    let feeder = PageFeeder {
        options,
        files,
        expected,
        letters,
        total: pages.len() as u64,
        wants_exhibits: options.html_report.is_some().into(),
    };
    options.progress.report(0, feeder.total);

    // Scans often come one to a file, so their files are worked on together.
    let is_scan = |page: &PlannedPage| matches!(files[page.file].format, PrintFormat::Scan(_));
    let batches = pages.chunk_by(|a, b| a.file == b.file || (is_scan(a) && is_scan(b)));

    let mut judged = JudgedPages::default();
    for batch in batches {
        let file = &files[batch[0].file];
        match file.format {
            PrintFormat::Pdf => feeder.feed_pdf(file, batch, &mut judged)?,
            PrintFormat::Zpl => feeder.feed_zpl(&file.source, batch, &mut judged)?,
            PrintFormat::Scan(_) => feeder.feed_scans(batch, &mut judged)?,
        }
    }
    Ok(judged)
}

/// What all threads share.
struct PageFeeder<'a> {
    options: &'a VerifyOptions,
    files: &'a [SurveyedFile],
    expected: Option<&'a ExpectedPieces>,
    letters: Option<&'a LetterReference>,
    /// The pages to check.
    total: u64,
    /// Cleared once the HTML report has enough, since exhibits are slow to make.
    wants_exhibits: AtomicBool,
}

/// The TIFF file that a thread read last, so that it need not look for its next page from the start.
struct OpenTiff {
    file: usize,
    pages: TiffPages,
}

impl PageFeeder<'_> {
    fn feed_pdf(
        &self,
        file: &SurveyedFile,
        pages: &[PlannedPage],
        judged: &mut JudgedPages,
    ) -> Result<()> {
        let stack = decoding(file.source.name(), None, || file.source.open_pdf())?;
        let remarks = stack.remarks();

        let source = pages.iter().map(|planned| Ok((planned, ())));
        self.feed(source, judged, |reader: &mut Option<_>, planned, ()| {
            let reader = reader.get_or_insert_with(|| stack.reader());
            let page = PdfPage::open(reader, planned.page as usize - 1, self.options)?;
            self.judge(planned, &page, remarks.clone())
        })
    }

    /// Labels are read in order, since a printer's state lasts from one to the next.
    fn feed_zpl(
        &self,
        file: &FileToVerify,
        pages: &[PlannedPage],
        judged: &mut JudgedPages,
    ) -> Result<()> {
        let pitch = zpl::pitch(file.name().display(), self.options.dpi)?;
        let mut labels = ZplLabels::new(file.open()?, file.name().display(), pitch);

        let mut labels_read = 0;
        let source = pages.iter().map_while(|planned| {
            let left_out = planned.page - 1 - labels_read;
            labels_read = planned.page;
            let label = labels.nth(left_out as usize)?;
            Some(label.map(|label| (planned, label)))
        });

        self.feed(source, judged, |(): &mut (), planned, label| {
            let mut findings = Vec::new();
            let page = label.draw(&mut findings)?;
            self.judge(planned, &page, findings)
        })
    }

    fn feed_scans(&self, pages: &[PlannedPage], judged: &mut JudgedPages) -> Result<()> {
        let VerifyOptions { dpi, gamma, .. } = *self.options;

        let source = pages.iter().map(|planned| Ok((planned, ())));
        self.feed(source, judged, |open_tiff, planned, ()| {
            let scan = self.read_scan(planned, open_tiff)?;

            let name = self.files[planned.file].source.name();
            let mut findings = Vec::new();
            let mut page = scan.into_page(name, dpi, gamma, &mut findings)?;
            if !page.capture.has_scale() {
                scale_for_reading(&mut page)?;
            }
            self.judge(planned, &page, findings)
        })
    }

    fn read_scan(
        &self,
        planned: &PlannedPage,
        open_tiff: &mut Option<OpenTiff>,
    ) -> Result<DecodedScan> {
        let SurveyedFile { source, format, .. } = &self.files[planned.file];
        if *format == PrintFormat::Scan(ScanFormat::Png) {
            return DecodedScan::read(source, ImageFormat::Png);
        }
        if *format == PrintFormat::Scan(ScanFormat::Jpeg) {
            return DecodedScan::read(source, ImageFormat::Jpeg);
        }

        let tiff = match open_tiff {
            Some(tiff) if tiff.file == planned.file => tiff,
            _ => open_tiff.insert(OpenTiff {
                file: planned.file,
                pages: TiffPages::open(source)?,
            }),
        };
        tiff.pages.read(planned.page)
    }

    /// Runs `open_and_judge` on many threads, and adds its results to `judged` in order.
    ///
    /// `source` gives each page with what had to be read for it in order. Each thread has a
    /// `Scratch` of its own.
    fn feed<'p, Content, Scratch: Default>(
        &self,
        source: impl Iterator<Item = Result<(&'p PlannedPage, Content)>> + Send,
        judged: &mut JudgedPages,
        open_and_judge: impl Fn(&mut Scratch, &PlannedPage, Content) -> Result<JudgedPages> + Sync,
    ) -> Result<()> {
        let work = |scratch: &mut Scratch, (planned, content): (&PlannedPage, Content)| {
            let name = self.files[planned.file].source.name();
            decoding(name, Some(planned.page), || {
                open_and_judge(scratch, planned, content)
            })
        };

        ordered(source, Scratch::default, work, |page| {
            judged.append(page);
            if judged.exhibits.len() >= MOST_EXHIBITS {
                judged.exhibits.truncate(MOST_EXHIBITS);
                self.wants_exhibits.store(false, Ordering::Relaxed);
            }

            self.options.progress.report(judged.count, self.total);
            Ok(())
        })
    }

    /// `findings` are those that opening the page gave.
    fn judge(
        &self,
        planned: &PlannedPage,
        page: &impl PrintedPage,
        findings: Vec<Finding>,
    ) -> Result<JudgedPages> {
        let judge = PageJudge {
            page,
            planned,
            file_name: self.files[planned.file].source.name(),
            expected: self.expected,
            letters: self.letters,
            is_whole_piece: self.options.envelope,
            language: self.options.language,
            has_tones: page.has_tones(),
            wants_exhibits: self.wants_exhibits.load(Ordering::Relaxed),
        };
        judge.judge(findings)
    }
}
