//! Without the `pdf-input` feature no job has letters or artwork, so every page starts blank.

use std::marker::PhantomData;
use std::ops::Range;

use super::job::PrintJob;
use super::mailings::Mailings;
use crate::finding::{Finding, Findings, Result};
use crate::layout::inserter::SheetMarks;
use crate::layout::sides::Sides;
use crate::layout::{Label, Layout};
use crate::mailing::Piece;
use crate::output::pdf::LetterPages;

pub(super) struct Stationery;

#[derive(Default)]
pub(super) struct StationeryCache<'a>(PhantomData<&'a Stationery>);

impl Stationery {
    pub fn open(_: &PrintJob, _: &Mailings, _: &mut Layout, _: &mut Findings) -> Result<Self> {
        Ok(Self)
    }

    pub fn is_blank(&self) -> bool {
        true
    }

    pub fn letter_pages(&self) -> Option<LetterPages<'_>> {
        None
    }

    pub fn pages_of(&self, _rank: usize) -> Range<usize> {
        0..1
    }

    pub fn strays(&self) -> &[Finding] {
        &[]
    }

    pub fn duplex_wishes(&self, _: &Layout) -> Vec<(String, Sides)> {
        Vec::new()
    }

    pub fn check_artwork(&self, _: &SheetMarks, _: &Layout) -> Option<Finding> {
        None
    }

    pub fn check_sheets<'a>(
        &'a self,
        _rank: usize,
        _: &Layout,
        _: Sides,
        _: Option<&SheetMarks>,
        _: &mut StationeryCache<'a>,
    ) -> Vec<Finding> {
        Vec::new()
    }

    /// A blank page has no ink that could spoil a label.
    pub fn check<'a>(
        &'a self,
        _: &Piece<'_>,
        _rank: usize,
        _: &Layout,
        _: &mut Label,
        _: &mut StationeryCache<'a>,
        _: &mut Findings,
    ) {
    }
}
