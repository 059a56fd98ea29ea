//! Without the `pdf-input` feature, a PDF is no list.

use std::path::Path;
use std::sync::Arc;

use super::options::LetterOptions;
use crate::finding::{Findings, Result, phrase};
use crate::mailing::Mailing;
use crate::support::feature::Feature;
use crate::support::units::Rect;

pub(crate) enum Pdfs<'a> {
    At(&'a Path),
    Bytes(&'a str, Arc<[u8]>),
}

pub(crate) fn read_list(
    _: Pdfs<'_>,
    _: &LetterOptions,
    _: Option<Rect<f64>>,
    _: &mut Findings,
) -> Result<Mailing> {
    Err(Feature::PDF_INPUT.missing_for(phrase!("a PDF of letters")))
}
