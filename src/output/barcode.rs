//! A symbol with its place and size on the dot grid.

use crate::code128::Symbol;
use crate::layout::drawing::Frame;
use crate::support::units::{Dots, Rect};

#[derive(Clone, Copy)]
pub(super) struct PlacedSymbol<'a> {
    pub symbol: &'a Symbol,
    /// Around the bars, before any reduction.
    pub frame: Frame,
    pub module: Dots,
    /// Taken off the trailing edge of every bar.
    pub reduction: Dots,
}

impl PlacedSymbol<'_> {
    /// The rectangle of each bar.
    pub fn bars(self) -> impl Iterator<Item = Rect<Dots>> {
        self.symbol.bars().map(move |(start, width)| {
            let start = start as Dots * self.module;
            let width = width as Dots * self.module - self.reduction;
            let bar = Rect::at(start, 0, width, self.frame.depth());
            self.frame.rect(bar)
        })
    }
}
