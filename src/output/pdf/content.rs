//! Boxes and text as PDF operators.
//!
//! The unit is the printer's dot and the origin the top left corner, so every coordinate is a whole
//! number and y is negative. Text is shown by its Unicode values, two bytes each.

use std::collections::BTreeSet;

use crate::layout::drawing::{Drawing, Point, Style, TextRun, Turn};
use crate::layout::font::Weight;
use crate::output::put::put;
use crate::support::units::{Dots, Pitch, decimal};

const LATIN_1_LETTERS: usize = 256;

/// The size of a page and of its dots, in points.
pub(super) struct PageSpace {
    pub width: f64,
    pub height: f64,
    dot: f64,
}

impl PageSpace {
    pub fn new(size: Point, pitch: Pitch) -> Self {
        let dot = 1.0 / pitch.dots_per_pt();
        Self {
            width: f64::from(size.x) * dot,
            height: f64::from(size.y) * dot,
            dot,
        }
    }

    pub fn media_box(&self) -> String {
        let width = decimal(self.width, 5);
        let height = decimal(self.height, 5);
        format!("[0 0 {width} {height}]")
    }

    /// The operators that change to dots from the top left corner, and to black.
    pub fn opening(&self) -> String {
        self.opening_at(0.0, self.height)
    }

    /// The same from another corner, which is given in points.
    pub fn opening_at(&self, left: f64, top: f64) -> String {
        let dot = decimal(self.dot, 9);
        let [left, top] = [left, top].map(|points| decimal(points, 5));
        format!("{dot} 0 0 {dot} {left} {top} cm 0 g\n")
    }
}

/// The characters that pages have used in each font.
#[derive(Default)]
pub(super) struct UsedLetters([LetterSet; Weight::ALL.len()]);

impl UsedLetters {
    pub fn merge(&mut self, other: &Self) {
        for (own, other) in self.0.iter_mut().zip(&other.0) {
            own.merge(other);
        }
    }

    /// In rising order.
    pub fn of(&self, weight: Weight) -> Vec<char> {
        let set = &self.0[weight as usize];
        let latin = (0..=u8::MAX).filter(|&byte| set.latin[usize::from(byte)]);
        let others = set.others.iter().copied();
        latin.map(char::from).chain(others).collect()
    }
}

/// A set that is quick for Latin-1, which nearly all text is.
struct LetterSet {
    latin: [bool; LATIN_1_LETTERS],
    others: BTreeSet<char>,
}

impl Default for LetterSet {
    fn default() -> Self {
        Self {
            latin: [false; LATIN_1_LETTERS],
            others: BTreeSet::new(),
        }
    }
}

impl LetterSet {
    #[inline]
    fn insert(&mut self, letter: char) {
        if let Some(is_used) = self.latin.get_mut(letter as usize) {
            *is_used = true;
        } else {
            self.others.insert(letter);
        }
    }

    fn merge(&mut self, other: &Self) {
        for (used, used_by_other) in self.latin.iter_mut().zip(other.latin) {
            *used |= used_by_other;
        }
        self.others.extend(&other.others);
    }
}

/// What pages call a font.
pub(super) fn font_name(weight: Weight) -> &'static str {
    match weight {
        Weight::Regular => "R",
        Weight::Bold => "B",
    }
}

/// The first four numbers of the matrix that turns by `turn` and scales by `along` and `up`.
pub(super) fn put_turn(out: &mut Vec<u8>, turn: Turn, along: Dots, up: Dots) {
    match turn {
        Turn::None => put!(out, along, " 0 0 ", up, " "),
        Turn::Upwards => put!(out, "0 ", along, " ", -up, " 0 "),
        Turn::Downwards => put!(out, "0 ", -along, " ", up, " 0 "),
    }
}

pub(super) fn put_drawing(out: &mut Vec<u8>, drawing: &Drawing, used: &mut UsedLetters) {
    for area in &drawing.boxes {
        put!(out, area.left, " ", -area.bottom, " ");
        put!(out, area.width(), " ", area.height(), " re f\n");
    }
    if drawing.runs.is_empty() {
        return;
    }

    put!(out, "BT");
    let mut style = None;
    let mut last_upright = Some(Point::default());
    for (run, text) in drawing.lines() {
        if style != Some(run.style) {
            put_style(out, run.style);
            style = Some(run.style);
        }

        put_position(out, run, last_upright);
        last_upright = (run.turn == Turn::None).then_some(run.origin);

        put!(out, "(");
        put_text(out, text, &mut used.0[run.style.weight as usize]);
        put!(out, ")Tj");
    }
    put!(out, " ET\n");
}

#[inline]
fn put_style(out: &mut Vec<u8>, style: Style) {
    // Rounded down, so that text is never larger than what was checked.
    let hundredths = (style.em * 100.0) as u32;

    put!(out, "/", font_name(style.weight), " ", hundredths / 100);
    put!(out, ".", hundredths / 10 % 10, hundredths % 10, " Tf");
}

/// From one upright line to the next a step will do, which is shorter than a whole matrix.
#[inline]
fn put_position(out: &mut Vec<u8>, run: &TextRun, last_upright: Option<Point>) {
    let Point { x, y } = run.origin;

    if let Some(last) = last_upright
        && run.turn == Turn::None
    {
        put!(out, " ", x - last.x, " ", last.y - y, " Td");
    } else {
        put!(out, " ");
        put_turn(out, run.turn, 1, 1);
        put!(out, x, " ", -y, " Tm");
    }
}

/// The inside of a string. Escapes are rare, so it is written without them first.
#[inline(never)]
fn put_text(out: &mut Vec<u8>, text: &str, used: &mut LetterSet) {
    let start = out.len();
    out.resize(start + 2 * text.len(), 0);
    let (codes, _) = out[start..].as_chunks_mut::<2>();

    let mut needs_escapes = false;
    if text.is_ascii() {
        for (byte, code) in text.bytes().zip(codes) {
            *code = u16::from(byte).to_be_bytes();
            used.latin[usize::from(byte)] = true;
            needs_escapes |= is_special(byte);
        }
    } else {
        let mut end = start;
        for (letter, code) in text.chars().zip(codes) {
            // Layout refuses characters beyond 16 bits.
            *code = (letter as u16).to_be_bytes();
            used.insert(letter);
            needs_escapes |= is_special(code[0]) | is_special(code[1]);
            end += 2;
        }
        out.truncate(end);
    }

    if needs_escapes {
        escape_from(out, start);
    }
}

#[cold]
fn escape_from(out: &mut Vec<u8>, start: usize) {
    for byte in out.split_off(start) {
        if is_special(byte) {
            put!(out, format!("\\{byte:03o}"));
        } else {
            out.push(byte);
        }
    }
}

/// Whether a byte must be escaped in a string.
#[inline]
fn is_special(byte: u8) -> bool {
    static SPECIAL: [bool; 256] = {
        let mut special = [false; 256];
        let mut byte = 0;
        while byte < special.len() {
            special[byte] = matches!(byte as u8, b'(' | b')' | b'\\' | b'\r');
            byte += 1;
        }
        special
    };
    SPECIAL[usize::from(byte)]
}
