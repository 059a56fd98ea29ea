//! A planned PDF as a print file.

use super::binder::PdfBinder;
use super::pen::{EncodedPages, PdfPen};
use super::plan::Pdf;
use crate::output::print_file::{Binder, Pen, PrintFile};

impl PrintFile for Pdf<'_> {
    type Batch = EncodedPages;

    fn pen(&self) -> impl Pen<Batch = EncodedPages> {
        PdfPen::new(self)
    }

    fn binder(&self) -> impl Binder<Batch = EncodedPages> {
        PdfBinder::new(self)
    }
}
