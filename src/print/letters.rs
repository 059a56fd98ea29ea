//! The shop's own personalised letters, in request order.

use std::path::{Path, PathBuf};

use hayro::RenderCache;
use hayro::hayro_syntax::Pdf;

use super::backdrop::Backdrop;
use super::inspect::Mailings;
use crate::document::raster;
use crate::document::source_page::{has_layers, unseen_text, unstampable};
use crate::finding::{Error, Finding, Result, counted};
use crate::layout::{Label, Layout};
use crate::output::pdf::LetterPages;
use crate::support::units::Rect;

pub(super) struct Letters {
    path: PathBuf,
    pdf: Pdf,
    pages_per_piece: usize,
}

impl Letters {
    pub fn open(
        path: &Path,
        pages_per_piece: usize,
        mailings: &Mailings,
        layout: &Layout,
    ) -> Result<Self> {
        if pages_per_piece == 0 || layout.design().sheet.is_some() {
            return Err(Error::usage(
                "letters need --pages-per-piece of 1 or more, and a template without a [sheet]",
            ));
        }
        if let Some(mailing) = mailings.all.iter().find(|mailing| mailing.order_unproven) {
            let finding = Finding::error(
                "letter-order",
                "the response's rows may not be in the order of the letters",
            )
            .value("SEQ does not rise")
            .fix("name the request beside the response");
            return Err(mailing.locate(finding).into());
        }
        let (pdf, pieces) = (raster::open_pdf(path)?, mailings.len());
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
        if has_layers(&pdf) && layout.template.artwork().is_some_and(has_layers) {
            let finding =
                Finding::error("pdf-layers", "both the letters and the artwork have layers");
            return Err(finding
                .file(path.display())
                .fix("save the artwork without layers")
                .into());
        }
        Ok(Self {
            path: path.into(),
            pdf,
            pages_per_piece,
        })
    }

    pub fn pages(&self) -> LetterPages<'_> {
        LetterPages {
            pdf: &self.pdf,
            pages: self.pages_per_piece,
        }
    }

    /// Whether letter `index` can be copied, and its first page can take `label`.
    pub fn check<'a>(
        &'a self,
        index: usize,
        cache: &RenderCache<'a>,
        layout: &Layout,
        label: &Label,
    ) -> Vec<Finding> {
        let first = index * self.pages_per_piece;
        let pages = &self.pdf.pages()[first..first + self.pages_per_piece];
        let area = label
            .drawing
            .ink()
            .fold(layout.quiet_zone(label), Rect::union);
        let backdrop = Backdrop::draw(
            &pages[0],
            cache,
            layout,
            layout.slots[0],
            area,
            "the letter",
        );
        let clash = backdrop.map_or_else(Some, |backdrop| backdrop.check(layout, label));
        let on_first = [clash, unseen_text(&pages[0])].map(|finding| (finding, first));
        let on_each = pages.iter().map(unstampable).zip(first..);
        let locate = |(finding, page): (Option<Finding>, usize)| {
            Some(finding?.file(self.path.display()).page(page as u64 + 1))
        };
        on_first
            .into_iter()
            .chain(on_each)
            .filter_map(locate)
            .collect()
    }
}
