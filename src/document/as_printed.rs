//! A PDF as it prints, which need not be as it shows.
//!
//! The renderer draws what a screen shows, and has no setting for paper. Where the two differ, it
//! gets a copy of the file in which the layers and annotations that print are the ones that show.

use hayro::hayro_syntax::Pdf;
use hayro::hayro_syntax::object::{Array, Dict};
use hayro::hayro_syntax::page::Page;

use super::amendment::{Amendment, with_entries};
use super::layers::Layers;
use super::memberships;
use crate::finding::{Finding, kind};
use crate::support::contain::contained;

// The flags of an annotation (ISO 32000-1, table 165).
const HIDDEN: u32 = 1 << 1;
const PRINT: u32 = 1 << 2;
const NO_VIEW: u32 = 1 << 5;

pub(crate) struct PrintedPdf {
    source: Pdf,
    /// Absent if the file prints as it shows.
    amended: Option<Pdf>,
    disputed_layer: Option<String>,
}

impl PrintedPdf {
    pub fn of(source: Pdf) -> Result<Self, Finding> {
        let damaged = || Finding::of(&kind::PDF_DAMAGED);
        let (amendment, disputed_layer) = contained(|| amend(&source)).ok_or_else(damaged)?;

        let mut amended = None;
        if !amendment.is_empty() {
            let copy = contained(|| Pdf::new(amendment.applied_to(&source)).ok()).flatten();
            let whole = copy.filter(|copy| copy.pages().len() == source.pages().len());
            amended = Some(whole.ok_or_else(damaged)?);
        }

        Ok(Self {
            source,
            amended,
            disputed_layer,
        })
    }

    /// The file as it is, to copy from.
    #[cfg(feature = "pdf-input")]
    pub fn source(&self) -> &Pdf {
        &self.source
    }

    /// The pages to draw and to judge.
    pub fn pages(&self) -> &[Page<'_>] {
        self.amended.as_ref().unwrap_or(&self.source).pages()
    }

    /// Warns if what prints depends on the printer.
    pub fn doubt(&self) -> Option<Finding> {
        let name = self.disputed_layer.as_ref()?;
        Some(Finding::of(&kind::PDF_LAYER_DISPUTED).quoting(name))
    }
}

pub(super) fn catalog(pdf: &Pdf) -> Dict<'_> {
    pdf.xref().get(pdf.xref().root_id()).unwrap_or_default()
}

pub(super) fn is_flagged_to_print(annotation: &Dict<'_>) -> bool {
    flags(annotation) & (PRINT | HIDDEN) == PRINT
}

fn flags(annotation: &Dict<'_>) -> u32 {
    annotation.get("F").unwrap_or(0)
}

/// What makes `pdf` show as it prints, and the name of a layer that printers disagree on.
fn amend(pdf: &Pdf) -> (Amendment, Option<String>) {
    let mut amendment = Amendment::default();
    let catalog = catalog(pdf);
    let layers = Layers::of(pdf.xref(), &catalog);

    if catalog.contains_key("OCProperties") {
        memberships::decide(pdf, &layers, &mut amendment);
    }
    if !layers.print_as_they_show() {
        let off: Vec<_> = layers
            .off_in_print
            .iter()
            .map(ToString::to_string)
            .collect();
        let entry = format!("/OCProperties<</D<</OFF[{}]>>>>", off.join(" "));
        amendment.set(&catalog, entry.as_bytes());
    }
    for page in pdf.pages().iter() {
        keep_printing_annotations(page, &layers, &mut amendment);
    }
    (amendment, layers.disputed)
}

fn keep_printing_annotations(page: &Page<'_>, layers: &Layers<'_>, amendment: &mut Amendment) {
    let Some(annotations) = page.raw().get::<Array<'_>>("Annots") else {
        return;
    };

    let mut entry = b"/Annots[".to_vec();
    let mut differs = false;
    for annotation in annotations.iter::<Dict<'_>>() {
        let is_flagged = is_flagged_to_print(&annotation);
        let prints = is_flagged && layers.let_print(&annotation);
        let shows = flags(&annotation) & (HIDDEN | NO_VIEW) == 0;

        differs |= prints != is_flagged || (prints != shows && annotation.contains_key("AP"));
        if prints {
            entry.extend(with_entries(
                annotation.data(),
                format!("/F {PRINT}").as_bytes(),
            ));
        }
    }

    if differs {
        entry.push(b']');
        amendment.set(page.raw(), &entry);
    }
}
