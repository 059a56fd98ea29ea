//! One PDF, or a folder or ZIP of them, as one run of pages.

use std::io::{BufReader, Cursor, Read};
use std::ops::Range;
use std::path::Path;
use std::sync::Arc;

use super::collection::join::Joined;
use super::collection::members::{self, Take};
use super::file::{self, PdfFile};
use super::layers::Layers;
use super::notes::Notes;
use super::reader::PageReader;
use crate::finding::{Finding, IoContext, Result, kind};
use crate::support::contain::contained;
use crate::support::opening;
use crate::support::units::Rect;

/// Pages count from 0.
pub(crate) struct PdfStack {
    name: String,
    pdf: PdfFile,
    files: Vec<StackFile>,
    is_collection: bool,
    remarks: Vec<Finding>,
    notes: Option<Notes>,
}

pub(crate) struct StackFile {
    /// What messages call it.
    pub name: String,
    pub pages: Range<usize>,
}

impl PdfStack {
    pub fn open(path: &Path) -> Result<Self> {
        let name = path.display().to_string();
        if path.is_dir() {
            return Self::join(&name, |take| members::of_folder(path, take));
        }

        // A pipe can be read only once.
        if path.is_file() {
            let (mut source, mut start) = (opening::open(path)?, [0; 4]);
            if source.read_exact(&mut start).is_ok() && members::is_zip(&start) {
                let size = source.metadata().on("read", path)?.len();
                let source = BufReader::new(source);
                return Self::join(&name, |take| members::of_zip(&name, source, size, take));
            }
        }
        Self::open_pdf(path)
    }

    /// Like [`Self::open`], where only one PDF will do.
    pub fn open_pdf(path: &Path) -> Result<Self> {
        let name = path.display().to_string();
        Ok(Self::single(&name, PdfFile::parse(file::read(path)?))?)
    }

    pub fn from_bytes(name: &str, data: Arc<[u8]>) -> Result<Self> {
        if members::is_zip(&data) {
            let (source, size) = (Cursor::new(&*data), data.len() as u64);
            return Self::join(name, |take| members::of_zip(name, source, size, take));
        }
        Ok(Self::single(name, PdfFile::parse_shared(data))?)
    }

    fn single(name: &str, pdf: Result<PdfFile, Finding>) -> Result<Self, Finding> {
        let pdf = pdf.map_err(|finding| finding.file(name))?;
        let disputed = contained(|| Layers::of(pdf.xref(), &pdf.catalog()).disputed);
        let disputed = disputed.ok_or_else(|| Finding::of(&kind::PDF_DAMAGED).file(name))?;
        let doubt = |layer: String| Finding::of(&kind::PDF_LAYER_DISPUTED).quoting(&layer);

        Ok(Self {
            name: name.into(),
            files: vec![StackFile {
                name: name.into(),
                pages: 0..pdf.len(),
            }],
            pdf,
            is_collection: false,
            notes: None,
            remarks: Vec::from_iter(disputed.map(|layer| doubt(layer).file(name))),
        })
    }

    /// `list` hands over each PDF, and returns the names of what else there is.
    fn join(name: &str, list: impl FnOnce(&mut Take<'_>) -> Result<Vec<String>>) -> Result<Self> {
        let mut joined = Joined::new();
        let mut files = Vec::new();

        let unused = list(&mut |name, data| {
            let first = joined.len();
            joined.add(&name, data).map_err(|it| it.file(&name))?;
            let pages = first..joined.len();
            files.push(StackFile { name, pages });
            Ok(())
        })?;

        let remark = |name| Finding::of(&kind::UNUSED_IN_COLLECTION).file(name);
        Ok(Self {
            name: name.into(),
            pdf: joined.finish().map_err(|finding| finding.file(name))?,
            files,
            is_collection: true,
            notes: None,
            remarks: unused.into_iter().map(remark).collect(),
        })
    }

    /// What messages call the whole.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The number of pages, which is never 0.
    pub fn len(&self) -> usize {
        self.pdf.len()
    }

    pub fn files(&self) -> &[StackFile] {
        &self.files
    }

    /// Whether it is a folder or ZIP, even of one file.
    pub fn is_collection(&self) -> bool {
        self.is_collection
    }

    /// What the user should hear once: unused files, and layers that only some printers print.
    pub fn remarks(&self) -> Vec<Finding> {
        self.remarks.clone()
    }

    /// Adds the file that `page` is in, and its number there.
    pub fn locate(&self, page: usize, finding: Finding) -> Finding {
        let later = self.files.partition_point(|file| file.pages.start <= page);
        let file = &self.files[later - 1];
        finding
            .file(&file.name)
            .page((page - file.pages.start) as u64 + 1)
    }

    /// All pages as one file, to copy from.
    pub fn source(&self) -> &PdfFile {
        &self.pdf
    }

    /// Lets readers [note](PageReader::note) what is darker than `level`, most exactly in `window`.
    pub fn keep_notes(&mut self, window: Rect<f64>, level: u8) {
        self.notes = Some(Notes::new(self.len(), window, level));
    }

    /// For one thread. Keep it from page to page, and ask all about one page before the next.
    pub fn reader(&self) -> PageReader<'_> {
        PageReader::new(&self.pdf).with_notes(self.notes.as_ref())
    }
}
