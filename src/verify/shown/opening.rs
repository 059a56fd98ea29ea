//! Opening any one page of a run again, to draw it.

use std::sync::{Arc, Mutex, PoisonError};

use image::ImageFormat;

use super::picture::{PagePicture, Painter};
use crate::document::stack::PdfStack;
use crate::finding::{Result, phrase};
use crate::verify::input::faults::{decoding, undecodable};
use crate::verify::input::pdf::PdfPage;
use crate::verify::input::scan::DecodedScan;
use crate::verify::input::survey::{PrintFormat, ScanFormat, SurveyedFile};
use crate::verify::input::tiff::TiffPages;
use crate::verify::options::VerifyOptions;
use crate::verify::photo::scale_for_reading;
use crate::verify::record::SymbolRecord;
use crate::verify::zpl::{self, ZplLabels};

pub(super) struct RunFiles {
    pub files: Vec<SurveyedFile>,
    pub options: VerifyOptions,
    /// With its index. A long PDF takes far longer to open than a page of it to draw.
    last_pdf: Mutex<Option<(usize, Arc<PdfStack>)>>,
}

impl RunFiles {
    pub fn new(files: Vec<SurveyedFile>) -> Self {
        Self {
            files,
            options: VerifyOptions::new(Vec::new()),
            last_pdf: Mutex::default(),
        }
    }

    /// `records` are those of the page's symbols.
    pub fn draw(&self, file: usize, page: u64, records: &[SymbolRecord]) -> Result<PagePicture> {
        let SurveyedFile { source, format, .. } = &self.files[file];
        let VerifyOptions { dpi, gamma, .. } = self.options;
        let name = source.name();
        let index = page as usize - 1;
        let painter = |gamma| Painter { records, gamma };
        // The report has what opening the page finds.
        let mut known = Vec::new();

        decoding(name, Some(page), || match *format {
            PrintFormat::Pdf => {
                let stack = self.pdf(file)?;
                let mut reader = stack.reader();
                painter(gamma).paint(&PdfPage::open(&mut reader, index, &self.options)?)
            }
            PrintFormat::Zpl => {
                let pitch = zpl::pitch(name.display(), dpi)?;
                let mut labels = ZplLabels::new(source.open()?, name.display(), pitch);
                let gone = || undecodable(phrase!("it holds no page or label"));
                let label = labels.nth(index).ok_or_else(gone)??;
                painter(1.0).paint(&label.draw(&mut known)?)
            }
            PrintFormat::Scan(format) => {
                let scan = match format {
                    ScanFormat::Png => DecodedScan::read(source, ImageFormat::Png)?,
                    ScanFormat::Jpeg => DecodedScan::read(source, ImageFormat::Jpeg)?,
                    ScanFormat::Tiff => TiffPages::open(source)?.read(page)?,
                };
                let mut scan = scan.into_page(name, dpi, gamma, &mut known)?;
                if !scan.capture.has_scale() {
                    scale_for_reading(&mut scan)?;
                }
                painter(gamma).paint(&scan)
            }
        })
    }

    fn pdf(&self, file: usize) -> Result<Arc<PdfStack>> {
        let mut last = self.last_pdf.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some((index, stack)) = &*last
            && *index == file
        {
            return Ok(Arc::clone(stack));
        }

        let stack = Arc::new(self.files[file].source.open_pdf()?);
        *last = Some((file, Arc::clone(&stack)));
        Ok(stack)
    }
}
