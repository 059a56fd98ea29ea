//! Without the `pdf-input` feature, a template with artwork does not open.

use std::path::Path;

use image::GrayImage;

use crate::finding::{Result, phrase};
use crate::support::feature::Feature;
use crate::support::units::{Dots, Pitch, Rect};

pub(crate) enum Artwork {}

impl Artwork {
    pub const PAGE: usize = 0;

    pub(super) fn open(path: &Path) -> Result<Self> {
        Err(Feature::PDF_INPUT.missing_for(phrase!("artwork {file}", file = path.display())))
    }

    pub fn draw(&self, _: Pitch, _: Rect<Dots>) -> Result<GrayImage> {
        match *self {}
    }
}
