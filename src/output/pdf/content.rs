//! Bars, boxes and text as PDF operators.
//!
//! The unit is the printer's dot and the origin the top left corner, so every coordinate is a whole
//! number and y is negative. Text is shown by its Unicode values, two bytes each.

use std::collections::BTreeSet;

use super::huffman::{Content, Phrase};
use crate::code128::table::STOP;
use crate::code128::{Symbol, character_bars};
use crate::layout::drawing::{Drawing, Frame, Point, Turn};
use crate::layout::font::Weight;
use crate::output::put;
use crate::support::units::{Dots, Rect};

/// The characters that pages have used in each font.
#[derive(Clone)]
pub(super) struct UsedLetters {
    latin: [[bool; 256]; 2],
    others: [BTreeSet<char>; 2],
}

impl Default for UsedLetters {
    fn default() -> Self {
        Self {
            latin: [[false; 256]; 2],
            others: Default::default(),
        }
    }
}

impl UsedLetters {
    pub fn merge(&mut self, other: &Self) {
        for font in 0..2 {
            self.latin[font]
                .iter_mut()
                .zip(other.latin[font])
                .for_each(|(used, too)| *used |= too);
            self.others[font].extend(&other.others[font]);
        }
    }

    /// In rising order.
    pub fn of(&self, weight: Weight) -> Vec<char> {
        let latin = (0..=u8::MAX).filter(|&byte| self.latin[weight as usize][usize::from(byte)]);
        latin
            .map(char::from)
            .chain(self.others[weight as usize].iter().copied())
            .collect()
    }
}

pub(super) fn font_name(weight: Weight) -> &'static str {
    match weight {
        Weight::Regular => "R",
        Weight::Bold => "B",
    }
}

/// The first four numbers of the matrix that turns by `turn` and scales by `along` and `up`.
fn put_turn(out: &mut Vec<u8>, turn: Turn, along: Dots, up: Dots) {
    match turn {
        Turn::None => put!(out, along, " 0 0 ", up, " "),
        Turn::Upwards => put!(out, "0 ", along, " ", -up, " 0 "),
        Turn::Downwards => put!(out, "0 ", -along, " ", up, " 0 "),
    }
}

/// Writes the bars of symbols. Each is a filled rectangle, so no RIP can treat it as a glyph or image.
pub(in crate::output) struct Bars {
    /// Dots in one unit of the rectangles' coordinates: a module, unless bars are reduced.
    unit: Dots,
    module: Dots,
    reduction: Dots,
    /// The bars of each value at each place of a symbol, once they have been needed.
    phrases: Vec<[Option<Phrase>; STOP as usize + 1]>,
}

impl Bars {
    pub fn new(module: Dots, reduction: Dots) -> Self {
        let unit = if reduction == 0 { module } else { 1 };
        Self {
            unit,
            module: module / unit,
            reduction,
            phrases: Vec::new(),
        }
    }

    pub fn put(&mut self, content: &mut Content, symbol: &Symbol, frame: Frame) {
        let height = frame.size().1;
        let foot = frame.point(0, height);
        put!(&mut content.plain, "q ");
        put_turn(&mut content.plain, frame.turn, self.unit, height);
        put!(&mut content.plain, foot.x, " ", -foot.y, " cm\n");
        if self.phrases.len() <= symbol.values().len() {
            self.phrases
                .resize_with(symbol.values().len() + 1, || std::array::from_fn(|_| None));
        }
        for ((place, value), phrases) in symbol.characters().zip(&mut self.phrases) {
            content.push(phrases[usize::from(value)].get_or_insert_with(|| {
                let mut plain = Vec::new();
                for (start, width) in character_bars(place, value) {
                    put!(
                        &mut plain,
                        start as Dots * self.module,
                        " 0 ",
                        width as Dots * self.module - self.reduction,
                        " 1 re f\n"
                    );
                }
                Phrase::new(&plain)
            }));
        }
        put!(&mut content.plain, "Q\n");
    }
}

pub(super) fn put_drawing(out: &mut Vec<u8>, drawing: &Drawing, used: &mut UsedLetters) {
    for &Rect {
        left,
        top,
        right,
        bottom,
    } in &drawing.boxes
    {
        put!(
            out,
            left,
            " ",
            -bottom,
            " ",
            right - left,
            " ",
            bottom - top,
            " re f\n"
        );
    }
    if drawing.runs.is_empty() {
        return;
    }
    put!(out, "BT");
    let (mut style, mut upright_from) = (None, Some(Point::default()));
    for (run, text) in drawing.lines() {
        if style.replace(run.style) != Some(run.style) {
            // Rounded down, so that text is never larger than what was checked.
            let hundredths = (run.style.em * 100.0) as u32;
            put!(
                out,
                "/",
                font_name(run.style.weight),
                " ",
                hundredths / 100,
                ".",
                hundredths / 10 % 10,
                hundredths % 10,
                " Tf"
            );
        }
        match upright_from.filter(|_| run.turn == Turn::None) {
            Some(from) => put!(
                out,
                " ",
                run.origin.x - from.x,
                " ",
                from.y - run.origin.y,
                " Td("
            ),
            None => {
                put!(out, " ");
                put_turn(out, run.turn, 1, 1);
                put!(out, run.origin.x, " ", -run.origin.y, " Tm(");
            }
        }
        upright_from = (run.turn == Turn::None).then_some(run.origin);
        put_text(out, text, run.style.weight, used);
        put!(out, ")Tj");
    }
    put!(out, " ET\n");
}

fn put_text(out: &mut Vec<u8>, text: &str, weight: Weight, used: &mut UsedLetters) {
    let (latin, start) = (&mut used.latin[weight as usize], out.len());
    out.resize(start + 2 * text.len(), 0);
    let (mut written, mut needs_escapes) = (0, false);
    for (letter, code) in text.chars().zip(out[start..].as_chunks_mut::<2>().0) {
        // Layout refuses characters beyond 16 bits.
        *code = (letter as u16).to_be_bytes();
        if let Some(seen) = latin.get_mut(letter as usize) {
            *seen = true;
        } else {
            used.others[weight as usize].insert(letter);
            needs_escapes |= is_special(code[0]);
        }
        needs_escapes |= is_special(code[1]);
        written += 2;
    }
    out.truncate(start + written);
    if needs_escapes {
        for byte in out.split_off(start) {
            if is_special(byte) {
                put!(out, format!("\\{byte:03o}").as_str())
            } else {
                out.push(byte)
            }
        }
    }
}

/// Whether a byte must be escaped in a string.
#[inline]
fn is_special(byte: u8) -> bool {
    matches!(byte, b'(' | b')' | b'\\' | b'\r')
}
