//! Bars, boxes and text as PDF operators.
//!
//! The unit is the printer's dot and the origin the top left corner, so every coordinate is a whole
//! number and y is negative. Text is shown by its Unicode values, two bytes each.

use std::collections::BTreeSet;

use crate::code128::Symbol;
use crate::layout::drawing::{Drawing, Frame, Point, Turn};
use crate::layout::font::Weight;
use crate::output::put;
use crate::units::{Dots, Rect};

/// The characters that pages have used in each font.
#[derive(Clone)]
pub(super) struct UsedLetters {
    ascii: [[bool; 128]; 2],
    others: [BTreeSet<char>; 2],
}

impl Default for UsedLetters {
    fn default() -> Self {
        Self { ascii: [[false; 128]; 2], others: Default::default() }
    }
}

impl UsedLetters {
    pub fn merge(&mut self, other: &Self) {
        for font in 0..2 {
            self.ascii[font].iter_mut().zip(other.ascii[font]).for_each(|(used, too)| *used |= too);
            self.others[font].extend(&other.others[font]);
        }
    }

    /// In rising order.
    pub fn of(&self, weight: Weight) -> Vec<char> {
        let ascii = (0..128u8).filter(|&byte| self.ascii[weight as usize][usize::from(byte)]);
        ascii.map(char::from).chain(self.others[weight as usize].iter().copied()).collect()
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
}

impl Bars {
    pub fn new(module: Dots, reduction: Dots) -> Self {
        let unit = if reduction == 0 { module } else { 1 };
        Self { unit, module: module / unit, reduction }
    }

    pub fn put(&self, out: &mut Vec<u8>, symbol: &Symbol, frame: Frame) {
        let height = frame.size().1;
        let foot = frame.point(0, height);
        put!(out, "q ");
        put_turn(out, frame.turn, self.unit, height);
        put!(out, foot.x, " ", -foot.y, " cm\n");
        for (start, width) in symbol.bars() {
            put!(
                out,
                start as Dots * self.module,
                " 0 ",
                width as Dots * self.module - self.reduction,
                " 1 re f\n"
            );
        }
        put!(out, "Q\n");
    }
}

pub(super) fn put_drawing(out: &mut Vec<u8>, drawing: &Drawing, used: &mut UsedLetters) {
    for &Rect { left, top, right, bottom } in &drawing.boxes {
        put!(out, left, " ", -bottom, " ", right - left, " ", bottom - top, " re f\n");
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
            Some(from) => put!(out, " ", run.origin.x - from.x, " ", from.y - run.origin.y, " Td("),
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
    for letter in text.chars() {
        match used.ascii[weight as usize].get_mut(letter as usize) {
            Some(seen) => *seen = true,
            None => drop(used.others[weight as usize].insert(letter)),
        }
        // Layout refuses characters beyond 16 bits.
        let code = (letter as u16).to_be_bytes();
        if code.iter().any(|byte| matches!(byte, b'(' | b')' | b'\\' | b'\r')) {
            code.iter().for_each(|byte| put!(out, format!("\\{byte:03o}").as_str()));
        } else {
            out.extend_from_slice(&code);
        }
    }
}
