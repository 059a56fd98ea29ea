//! Without the `pdf-input` feature, nothing can draw a proof.

use std::convert::Infallible;

use crate::finding::Result;
use crate::layout::Layout;
use crate::output::pdf::{EncodedPages, Pdf};
use crate::output::print_file::{Binder, Pen, PrintFile};
use crate::support::feature::Feature;
use crate::support::units::{Dots, Rect};

pub(crate) struct Png<'a> {
    pdf: Pdf<'a>,
    pub guides: bool,
    pub clear_zone: Option<Rect<Dots>>,
    pub specimen: bool,
    pub most_dpi: Option<f64>,
    never: Infallible,
}

impl<'a> Png<'a> {
    pub fn new(_: Pdf<'a>, _: &'a Layout) -> Result<Self> {
        Err(Feature::PDF_INPUT.missing_for("a PNG proof"))
    }
}

/// No proof exists to call these on. The PDF only lends them the types of a pen and a binder.
impl PrintFile for Png<'_> {
    type Batch = EncodedPages;

    fn pen(&self) -> impl Pen<Batch = EncodedPages> {
        self.pdf.pen()
    }

    fn binder(&self) -> impl Binder<Batch = EncodedPages> {
        self.pdf.binder()
    }
}
