//! Without the `pdf-input` feature there are no letters and no artwork, so none of these can be made.

use std::convert::Infallible;
use std::io::{self, Write};

use super::objects::{Id, Objects};
use super::paper::Surround;
use crate::layout::artwork::Artwork;
use crate::support::units::Pitch;

#[derive(Clone, Copy)]
pub(crate) struct LetterPages<'a> {
    never: &'a Infallible,
}

impl LetterPages<'_> {
    pub(super) fn page(self, _index: usize) -> Option<ForeignPage> {
        match *self.never {}
    }
}

#[derive(Clone, Copy)]
pub(super) struct ForeignPage {
    pub index: usize,
    never: Infallible,
}

impl ForeignPage {
    pub fn of_artwork(artwork: &Artwork) -> Self {
        match *artwork {}
    }

    pub fn put_change_to_dots(self, _: &mut Vec<u8>, _: Pitch) {
        match self.never {}
    }

    pub fn put_change_from_dots(self, _: &mut Vec<u8>, _: Pitch) {
        match self.never {}
    }

    pub fn surround(self) -> Option<Surround> {
        match self.never {}
    }

    pub fn put_boxes(self, _: &mut Vec<u8>, _: Option<Surround>) {
        match self.never {}
    }

    pub fn put_art_box(self, _: &mut Vec<u8>) {
        match self.never {}
    }
}

pub(super) struct Importer<'a>(&'a Infallible);

impl<'a> Importer<'a> {
    pub fn of_letters(letters: LetterPages<'a>) -> Self {
        match *letters.never {}
    }

    pub fn of_artwork(artwork: &'a Artwork) -> Self {
        match *artwork {}
    }

    pub fn write_form(
        &mut self,
        _: &mut Objects,
        _: &mut dyn Write,
        _index: usize,
        _: Id,
        _is_over_bleed: bool,
    ) -> io::Result<()> {
        match *self.0 {}
    }

    pub fn has_intents_before(&self, _: &Self) -> bool {
        match *self.0 {}
    }

    pub fn write_from_catalog(
        &mut self,
        _: &mut Objects,
        _: &mut dyn Write,
        _keys: &'static [&'static str],
        _catalog_entries: &mut Vec<u8>,
    ) -> io::Result<()> {
        match *self.0 {}
    }
}
