//! One PDF in memory, whose pages are parsed only while they are used.

use std::io::Read;
use std::path::Path;
use std::sync::Arc;

use hayro::hayro_syntax::object::{Dict, ObjRef};
use hayro::hayro_syntax::xref::XRef;
use hayro::hayro_syntax::{LoadPdfError, Pdf, PdfData};
use memchr::memmem;

use super::page_tree::PageTree;
use super::pageless::{Trailer, UPDATE_BYTES};
use super::trim::PageBoxes;
use crate::finding::{Finding, IoContext, Result, kind, phrase, thousands};
use crate::support::contain::contained;
use crate::support::opening;

/// The largest PDF opened, in bytes. It is held in memory whole.
const LARGEST_PDF: u64 = 4 << 30;
/// How far from the end of a file its end mark may stand, in bytes.
const END_MARK_REACH: usize = 1024;
/// With fewer objects, the parser's own list of pages takes less room than a copy of the file may.
const FEW_OBJECTS: usize = 50_000;

pub(crate) struct PdfFile {
    pdf: Pdf,
    catalog: ObjRef,
    tree: PageTree,
}

/// A page as its file has it.
#[derive(Clone)]
pub(crate) struct SourcePage<'a> {
    pub dict: Dict<'a>,
    pub boxes: PageBoxes,
    /// The node of the page tree whose resources it uses, if it has none of its own.
    pub resources_from: Option<ObjRef>,
}

impl PdfFile {
    pub fn parse(mut data: Vec<u8>) -> Result<Self, Finding> {
        require_whole(&data)?;

        let trailer = contained(|| Trailer::of(&data)).flatten();
        if let Some(trailer) = &trailer {
            trailer.hide_pages(&mut data);
        }
        Self::load(data.into(), trailer.map(|trailer| trailer.catalog))
    }

    pub(super) fn parse_shared(data: Arc<[u8]>) -> Result<Self, Finding> {
        require_whole(&data)?;

        let trailer = contained(|| Trailer::of(&data)).flatten();
        if trailer.is_none_or(|trailer| trailer.objects < FEW_OBJECTS) {
            return Self::load(Arc::new(data).into(), None);
        }

        let mut copy = Vec::with_capacity(data.len() + UPDATE_BYTES);
        copy.extend_from_slice(&data);
        Self::parse(copy)
    }

    fn load(data: PdfData, hidden_catalog: Option<ObjRef>) -> Result<Self, Finding> {
        let damaged = || Finding::of(&kind::PDF_DAMAGED);
        let pdf = match contained(|| Pdf::new(data)) {
            Some(Ok(pdf)) => pdf,
            Some(Err(LoadPdfError::Decryption(_))) => {
                return Err(Finding::of(&kind::PDF_ENCRYPTED));
            }
            _ => return Err(damaged()),
        };

        let xref = pdf.xref();
        let root = xref.root_id();
        let catalog = hidden_catalog.unwrap_or(ObjRef::new(root.obj_number, root.gen_number));
        let tree = contained(|| {
            let pages = xref.get::<Dict<'_>>(catalog.into())?.get_ref("Pages")?;
            PageTree::walk(xref, pages)
        });

        let tree = tree.flatten().ok_or_else(damaged)?;
        Ok(Self { pdf, catalog, tree })
    }

    /// Its objects. The catalog that it names may not be the file's: see [`Self::catalog`].
    pub fn xref(&self) -> &XRef {
        self.pdf.xref()
    }

    pub fn catalog(&self) -> Dict<'_> {
        self.dict(self.catalog)
    }

    /// Empty if there is none.
    pub fn dict(&self, id: ObjRef) -> Dict<'_> {
        self.xref().get(id.into()).unwrap_or_default()
    }

    /// The number of pages, which is never 0.
    pub fn len(&self) -> usize {
        self.tree.len()
    }

    pub fn page(&self, index: usize) -> SourcePage<'_> {
        let (id, heritage) = self.tree.page(index);
        let dict = self.dict(id);
        let inherits = !dict.contains_key("Resources");

        SourcePage {
            boxes: PageBoxes::of(&dict, heritage.boxes),
            resources_from: heritage.resources_from.filter(|_| inherits),
            dict,
        }
    }
}

/// The bytes of a file, with room for what [`PdfFile::parse`] appends.
pub(super) fn read(path: &Path) -> Result<Vec<u8>> {
    let mut file = opening::open(path)?;
    let size = file.metadata().on("read", path)?.len();
    check_size(size).map_err(|finding| finding.file(path.display()))?;

    let mut data = Vec::with_capacity(size as usize + UPDATE_BYTES);
    file.read_to_end(&mut data).on("read", path)?;
    Ok(data)
}

pub(super) fn check_size(bytes: u64) -> Result<(), Finding> {
    if bytes > LARGEST_PDF {
        let finding = Finding::of(&kind::PDF_TOO_LARGE);
        return Err(finding.value(phrase!("{count} bytes", count = thousands(bytes))));
    }
    Ok(())
}

/// The parser rebuilds what it can of a cut-off file, which would lose pages in silence.
fn require_whole(data: &[u8]) -> Result<(), Finding> {
    check_size(data.len() as u64)?;

    // Any amount of padding may follow the end mark.
    let last_visible = data.iter().rposition(|&byte| byte > b' ');
    let unpadded_length = last_visible.map_or(0, |last| last + 1);
    let tail = &data[unpadded_length.saturating_sub(END_MARK_REACH)..];

    match memmem::find(tail, b"%%EOF") {
        Some(_) => Ok(()),
        None => Err(Finding::of(&kind::PDF_DAMAGED)),
    }
}
