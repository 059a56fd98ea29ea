//! The shop's own personalised letters, in request order.

use super::backdrop::{Backdrop, Underlay};
use super::conflicts::Source;
use crate::document::press_settings::has_layers;
use crate::document::reader::PageReader;
use crate::document::stack::PdfStack;
use crate::finding::{Error, Finding, Result, counted, kind};
use crate::layout::{Label, Layout};
use crate::output::pdf::LetterPages;
use crate::print::job::LetterFile;
use crate::print::mailings::Mailings;
use crate::support::units::Rect;

pub(super) struct Letters {
    file: LetterFile,
    pdf: PdfStack,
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

        let letters = Self {
            file: file.clone(),
            pdf: PdfStack::open(&file.path)?,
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
        let pages = self.pdf.len();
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

    pub fn remarks(&self) -> Vec<Finding> {
        self.pdf.remarks()
    }

    pub fn reader(&self) -> PageReader<'_> {
        self.pdf.reader()
    }

    pub fn pages(&self) -> LetterPages<'_> {
        LetterPages {
            pdf: self.pdf.source(),
            pages: self.file.pages_per_piece,
        }
    }

    /// Whether letter `index` can be copied, and its first page can take `label`.
    pub fn check(
        &self,
        index: usize,
        reader: &mut PageReader<'_>,
        layout: &Layout,
        label: &Label,
    ) -> Vec<Finding> {
        let first = index * self.file.pages_per_piece;

        let mut findings = Vec::new();
        let mut found = |page: usize, finding: Option<Finding>| {
            if let Some(finding) = finding {
                findings.push(self.pdf.locate(page, finding));
            }
        };

        found(first, clash(first, reader, layout, label));
        found(first, reader.unseen_text(first));
        for at in first..first + self.file.pages_per_piece {
            found(at, reader.unstampable(at));
            if self.must_embed_fonts {
                for font in reader.unembedded_fonts(at) {
                    found(at, Some(font));
                }
            }
        }
        findings
    }
}

/// Draws only the part of `page` that `label` needs.
fn clash(
    page: usize,
    reader: &mut PageReader<'_>,
    layout: &Layout,
    label: &Label,
) -> Option<Finding> {
    let area = label
        .drawing
        .ink()
        .fold(layout.quiet_zone(label), Rect::union);
    match Backdrop::draw(
        Underlay::Letter,
        reader,
        page,
        layout,
        layout.slots[0],
        area,
    ) {
        Ok(backdrop) => backdrop.check(layout, label),
        Err(finding) => Some(finding),
    }
}
