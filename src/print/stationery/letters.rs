//! The shop's own personalised letters, in request order.

use std::ops::Range;

use hayro::RenderCache;
use hayro::hayro_syntax::page::Page;

use super::backdrop::{Backdrop, Underlay};
use super::conflicts::Source;
use crate::document::as_printed::PrintedPdf;
use crate::document::source_page::{has_layers, unseen_text, unstampable};
use crate::document::stack::PdfStack;
use crate::document::{fonts, raster};
use crate::finding::{Error, Finding, Result, counted, kind};
use crate::layout::{Label, Layout};
use crate::output::pdf::LetterPages;
use crate::print::job::LetterFile;
use crate::print::mailings::Mailings;
use crate::support::units::Rect;

pub(super) struct Letters {
    file: LetterFile,
    pdf: PrintedPdf,
    pub stack: PdfStack,
    letter_of_rank: Vec<usize>,
    must_embed_fonts: bool,
}

impl Letters {
    pub fn open(
        file: &LetterFile,
        mailings: &Mailings,
        layout: &Layout,
        must_embed_fonts: bool,
    ) -> Result<Self> {
        if file.pages_per_piece == 0 || layout.design().sheet.is_some() {
            return Err(Error::usage(
                "letters need --pages-per-piece of 1 or more, and a template without a [sheet]",
            ));
        }
        if let Some(mailing) = mailings.all.iter().find(|mailing| mailing.order_unproven) {
            let finding = Finding::of(&kind::UNPROVEN_LETTER_ORDER).value("SEQ does not rise");
            return Err(mailing.locate(finding).into());
        }

        let pdf = PrintedPdf::of(raster::open_pdf(&file.path)?);
        let letters = Self {
            file: file.clone(),
            stack: PdfStack::open(&file.path)?,
            pdf: pdf.map_err(|finding| finding.file(file.path.display()))?,
            letter_of_rank: (0..mailings.len())
                .map(|rank| mailings.request_index(rank))
                .collect(),
            must_embed_fonts,
        };
        letters.require_one_for_each(mailings.len())?;

        // A PDF has one list of layers, and the two could not be told apart in it.
        let artwork = layout.template.artwork();
        if has_layers(letters.pdf.source())
            && artwork.is_some_and(|artwork| has_layers(artwork.pdf()))
        {
            return Err(Finding::of(&kind::LAYERS_IN_BOTH)
                .file(file.path.display())
                .into());
        }
        Ok(letters)
    }

    fn require_one_for_each(&self, pieces: usize) -> Result<()> {
        let pages = self.pdf.pages().len();
        let needed = pieces.saturating_mul(self.file.pages_per_piece);
        if pages == needed {
            return Ok(());
        }

        let finding = Finding::of(&kind::WRONG_LETTER_PAGE_COUNT)
            .file(self.file.path.display())
            .value(counted(pages as u64, "page"))
            .limit(format_args!(
                "{needed}, for {} of {}",
                counted(pieces as u64, "piece"),
                counted(self.file.pages_per_piece as u64, "page")
            ));
        Err(finding.into())
    }

    pub fn source(&self) -> Source<'_> {
        Source {
            name: self.file.path.display().to_string(),
            pdf: self.pdf.source(),
        }
    }

    /// Warns if what prints depends on the printer.
    pub fn doubt(&self) -> Option<Finding> {
        Some(self.pdf.doubt()?.file(self.file.path.display()))
    }

    pub fn pages(&self) -> LetterPages<'_> {
        LetterPages {
            pdf: self.pdf.source(),
        }
    }

    /// The pages of the letter of the piece at `rank`.
    pub fn pages_of(&self, rank: usize) -> Range<usize> {
        let first = self.letter_of_rank[rank] * self.file.pages_per_piece;
        first..first + self.file.pages_per_piece
    }

    /// Whether letter `index` can be copied, and its first page can take `label`.
    pub fn check<'a>(
        &'a self,
        index: usize,
        cache: &RenderCache<'a>,
        layout: &Layout,
        label: &Label,
    ) -> Vec<Finding> {
        let pages = self.pdf.pages();
        let first = index * self.file.pages_per_piece;

        let mut findings = Vec::new();
        let mut found = |page: usize, finding: Option<Finding>| {
            if let Some(finding) = finding {
                findings.push(finding.file(self.file.path.display()).page(page as u64 + 1));
            }
        };

        found(first, clash(&pages[first], cache, layout, label));
        found(first, unseen_text(&pages[first]));
        for (at, page) in (first..).zip(&pages[first..first + self.file.pages_per_piece]) {
            found(at, unstampable(page));
            if self.must_embed_fonts {
                for font in fonts::unembedded(page) {
                    found(at, Some(font));
                }
            }
        }
        findings
    }
}

/// Draws only the part of `page` that `label` needs.
fn clash<'a>(
    page: &'a Page<'a>,
    cache: &RenderCache<'a>,
    layout: &Layout,
    label: &Label,
) -> Option<Finding> {
    let area = label
        .drawing
        .ink()
        .fold(layout.quiet_zone(label), Rect::union);
    match Backdrop::draw(Underlay::Letter, page, cache, layout, layout.slots[0], area) {
        Ok(backdrop) => backdrop.check(layout, label),
        Err(finding) => Some(finding),
    }
}
