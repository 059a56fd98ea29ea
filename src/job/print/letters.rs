//! The shop's own personalised letters, in request order.

use std::path::{Path, PathBuf};

use hayro::RenderCache;
use hayro::hayro_syntax::Pdf;
use hayro::hayro_syntax::object::{Array, Dict};
use hayro::hayro_syntax::page::Page;

use super::backdrop::Backdrop;
use crate::error::{Error, Result};
use crate::finding::{Finding, Findings};
use crate::layout::{Label, Layout};
use crate::output::pdf::LetterPages;
use crate::raster;
use crate::units::{Rect, counted};

/// The annotation flag that says "print".
const PRINTS: u32 = 4;

pub(super) struct Letters {
    path: PathBuf,
    pdf: Pdf,
    pages_per_piece: usize,
}

impl Letters {
    pub fn open(
        path: &Path,
        pages_per_piece: usize,
        pieces: usize,
        layout: &Layout,
    ) -> Result<Self> {
        if pages_per_piece == 0 || layout.design().sheet.is_some() {
            return Err(Error::usage(
                "letters need --pages-per-piece of 1 or more, and a template without a [sheet]",
            ));
        }
        let pdf = raster::open_pdf(path)?;
        let (pages, needed) = (pdf.pages().len(), pieces.saturating_mul(pages_per_piece));
        if pages != needed {
            return Err(Finding::error(
                "letter-pages",
                "the letters' page count does not fit the mailing",
            )
            .file(path.display())
            .value(counted(pages as u64, "page"))
            .limit(format_args!(
                "{needed}, for {} of {}",
                counted(pieces as u64, "piece"),
                counted(pages_per_piece as u64, "page")
            ))
            .fix("make one letter for each item, in request order and all of one length")
            .into());
        }
        let mut findings = Findings::default();
        for (page, number) in pdf.pages().iter().zip(1..) {
            findings
                .extend(unstampable(page).map(|finding| finding.file(path.display()).page(number)));
        }
        findings.into_result().map(|_| Self { path: path.into(), pdf, pages_per_piece })
    }

    pub fn pages(&self) -> LetterPages<'_> {
        LetterPages { pdf: &self.pdf, pages: self.pages_per_piece }
    }

    /// Whether the first page of letter `index` can take `label`.
    pub fn check<'a>(
        &'a self,
        index: usize,
        cache: &RenderCache<'a>,
        layout: &Layout,
        label: &Label,
    ) -> Option<Finding> {
        let first = index * self.pages_per_piece;
        let area = label.drawing.ink().fold(layout.quiet_zone(label), Rect::union);
        let backdrop = Backdrop::draw(
            &self.pdf.pages()[first],
            cache,
            layout,
            layout.slots[0],
            area,
            "the letter",
        );
        let finding = backdrop.map_or_else(Some, |backdrop| backdrop.check(layout, label))?;
        Some(finding.file(self.path.display()).page(first as u64 + 1))
    }
}

/// Why copying the page's content would not give the same print.
pub(super) fn unstampable(page: &Page<'_>) -> Option<Finding> {
    let prints = |note: Dict<'_>| {
        note.get::<u32>("F").is_some_and(|flags| flags & PRINTS != 0) && note.contains_key("AP")
    };
    if page
        .raw()
        .get::<Array<'_>>("Annots")
        .is_some_and(|notes| notes.iter::<Dict<'_>>().any(prints))
    {
        let finding = Finding::error(
            "pdf-annotations",
            "a page has form fields or comments that print, which would be lost",
        );
        return Some(
            finding.fix("flatten them first, such as with `qpdf --flatten-annotations=print`"),
        );
    }
    let unit = page.raw().get::<f32>("UserUnit").filter(|&unit| unit != 1.0)?;
    Some(
        Finding::error("page-size", "a page is scaled by a UserUnit")
            .value(unit)
            .limit(1)
            .fix("save the PDF without it"),
    )
}
