//! Bars as PDF operators. Each is a filled rectangle, so no RIP can treat it as a glyph or image.

use super::content::put_turn;
use super::huffman::{PageContent, Phrase};
use crate::code128::table::STOP;
use crate::code128::{Symbol, character_bars};
use crate::layout::drawing::Frame;
use crate::output::put::put;
use crate::support::units::Dots;

const VALUES: usize = STOP as usize + 1;
const END_OF_BAR: &str = " 1 re f\n";

/// Writes symbols in a space of their own where each bar is 1 high. So the operators of a character
/// depend only on its value and its place in the symbol, and are made and compressed once.
pub(super) struct BarWriter {
    /// Dots in one unit of that space's width: a module, unless bars are reduced.
    unit: Dots,
    widths: BarWidths,
    /// By place and value, once they have been needed.
    phrases: Vec<[Option<Phrase>; VALUES]>,
}

/// In units.
#[derive(Clone, Copy)]
struct BarWidths {
    module: Dots,
    reduction: Dots,
}

impl BarWriter {
    pub fn new(module: Dots, reduction: Dots) -> Self {
        let unit = if reduction == 0 { module } else { 1 };
        Self {
            unit,
            widths: BarWidths {
                module: module / unit,
                reduction,
            },
            phrases: Vec::new(),
        }
    }

    pub fn put(&mut self, content: &mut PageContent, symbol: &Symbol, frame: Frame) {
        let height = frame.depth();
        let foot = frame.point(0, height);
        put!(&mut content.plain, "q ");
        put_turn(&mut content.plain, frame.turn, self.unit, height);
        put!(&mut content.plain, foot.x, " ", -foot.y, " cm\n");

        // The stop character has a place too.
        let places = symbol.values().len() + 1;
        if self.phrases.len() < places {
            self.phrases
                .resize_with(places, || [const { None }; VALUES]);
        }
        for ((place, value), by_value) in symbol.characters().zip(&mut self.phrases) {
            let known = &mut by_value[usize::from(value)];
            content.push(known.get_or_insert_with(|| self.widths.phrase(place, value)));
        }

        put!(&mut content.plain, "Q\n");
    }
}

impl BarWidths {
    fn phrase(self, place: u32, value: u8) -> Phrase {
        let mut plain = Vec::new();
        for (start, width) in character_bars(place, value) {
            let start = start as Dots * self.module;
            let width = width as Dots * self.module - self.reduction;
            put!(&mut plain, start, " 0 ", width, END_OF_BAR);
        }

        let before = if place == 0 { "" } else { END_OF_BAR };
        Phrase::after(before.as_bytes(), &plain)
    }
}
