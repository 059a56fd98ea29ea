//! One PDF, or a folder or ZIP of them, as one run of pages.

use std::ops::Range;
use std::path::Path;
use std::sync::Arc;

use hayro::hayro_syntax::Pdf;

use super::as_printed::PrintedPdf;
use super::raster;
use super::reader::PageReader;
use crate::finding::{Finding, Result};

/// Pages count from 0.
pub(crate) struct PdfStack {
    name: String,
    pdf: PrintedPdf,
    files: Vec<StackFile>,
}

pub(crate) struct StackFile {
    /// What messages call it.
    pub name: String,
    pub pages: Range<usize>,
}

impl PdfStack {
    pub fn open(path: &Path) -> Result<Self> {
        Self::of(path.display().to_string(), raster::open_pdf(path)?)
    }

    pub fn from_bytes(name: &str, data: Arc<[u8]>) -> Result<Self> {
        let pdf = raster::open_shared_pdf(data).map_err(|finding| finding.file(name))?;
        Self::of(name.into(), pdf)
    }

    fn of(name: String, pdf: Pdf) -> Result<Self> {
        let pdf = PrintedPdf::of(pdf).map_err(|finding| finding.file(&name))?;
        let files = vec![StackFile {
            name: name.clone(),
            pages: 0..pdf.pages().len(),
        }];
        Ok(Self { name, pdf, files })
    }

    /// What messages call the whole.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The number of pages, which is never 0.
    pub fn len(&self) -> usize {
        self.pdf.pages().len()
    }

    pub fn files(&self) -> &[StackFile] {
        &self.files
    }

    /// Whether it is a folder or ZIP, even of one file.
    pub fn is_collection(&self) -> bool {
        false
    }

    /// What the user should hear once: unused files, and layers that only some printers print.
    pub fn remarks(&self) -> Vec<Finding> {
        let doubt = self.pdf.doubt().map(|finding| finding.file(&self.name));
        doubt.into_iter().collect()
    }

    /// Adds the file that `page` is in, and its number there.
    pub fn locate(&self, page: usize, finding: Finding) -> Finding {
        finding.file(&self.name).page(page as u64 + 1)
    }

    /// The file as it is, to copy from.
    #[cfg(feature = "pdf-input")]
    pub fn source(&self) -> &Pdf {
        self.pdf.source()
    }

    /// For one thread. Keep it from page to page, and ask all about one page before the next.
    pub fn reader(&self) -> PageReader<'_> {
        PageReader::new(self.pdf.pages())
    }
}
