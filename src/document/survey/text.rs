//! Setting strings along a line (ISO 32000-1, 9.4.4).

use std::rc::Rc;
use std::sync::Arc;

use hayro::kurbo::{Affine, Rect, Vec2};

use super::font::{Coding, EM, Font, GlyphSurveyor, Metrics};

#[derive(Clone)]
pub(super) struct TextStyle<'a> {
    pub font: Option<Rc<Font<'a>>>,
    pub size: f64,
    pub letter_spacing: f64,
    pub word_spacing: f64,
    /// 1 leaves glyphs as wide as they are.
    pub stretch: f64,
    pub leading: f64,
    pub rise: f64,
    pub mode: i64,
}

impl TextStyle<'_> {
    pub const INITIAL: Self = Self {
        font: None,
        size: 1.0,
        letter_spacing: 0.0,
        word_spacing: 0.0,
        stretch: 1.0,
        leading: 0.0,
        rise: 0.0,
        mode: 0,
    };

    // The modes of ISO 32000-1, table 106.
    pub fn fills(&self) -> bool {
        !matches!(self.mode, 1 | 3 | 5 | 7)
    }

    pub fn strokes(&self) -> bool {
        matches!(self.mode, 1 | 2 | 5 | 6)
    }

    pub fn clips(&self) -> bool {
        matches!(self.mode, 4..=7)
    }

    fn numbers(&self) -> [f64; 6] {
        let spacing = (self.letter_spacing, self.word_spacing);
        [
            self.size,
            spacing.0,
            spacing.1,
            self.stretch,
            self.leading,
            self.rise,
        ]
    }
}

impl PartialEq for TextStyle<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.font.as_ref().map(Rc::as_ptr) == other.font.as_ref().map(Rc::as_ptr)
            && self.numbers() == other.numbers()
            && self.mode == other.mode
    }
}

/// The glyphs that one command shows.
pub(super) struct Run<'a> {
    pub font: Rc<Font<'a>>,
    /// From ems at the start of the run to mm on the piece.
    pub to_piece: Affine,
    /// Each code, with its distance from the start in ems.
    pub glyphs: Vec<(u32, f32)>,
    /// What the producer says that it spells. Runs of one span share the allocation.
    pub actual_text: Option<Arc<str>>,
}

impl Run<'_> {
    pub fn direction(&self) -> Vec2 {
        direction_of(&self.font)
    }

    /// Each code with its origin, in ems from the start.
    pub fn origins(&self) -> impl Iterator<Item = (u32, Vec2)> {
        let direction = self.direction();
        let glyphs = self.glyphs.iter();
        glyphs.map(move |&(code, distance)| (code, direction * f64::from(distance)))
    }

    pub fn metrics(&self, code: u32) -> Metrics {
        self.font.glyph(code).metrics
    }
}

fn direction_of(font: &Font<'_>) -> Vec2 {
    if font.parsed.is_horizontal() {
        Vec2::new(1.0, 0.0)
    } else {
        Vec2::new(0.0, 1.0)
    }
}

/// A run that is being set. Lengths are in ems.
pub(super) struct Line<'a> {
    pub font: Rc<Font<'a>>,
    pub glyphs: Vec<(u32, f32)>,
    pub ink: Option<Rect>,
    pub has_own_colour: bool,
    /// The least and the greatest distance of a glyph from the start.
    pub reach: (f32, f32),
    direction: Vec2,
    pen: f64,
    letter_spacing: f64,
    word_spacing: f64,
}

impl<'a> Line<'a> {
    pub fn new(font: Rc<Font<'a>>, style: &TextStyle<'a>) -> Self {
        let in_ems = |length: f64| {
            if style.size == 0.0 {
                0.0
            } else {
                length / style.size
            }
        };
        Self {
            direction: direction_of(&font),
            font,
            glyphs: Vec::new(),
            ink: None,
            has_own_colour: false,
            reach: (0.0, 0.0),
            pen: 0.0,
            letter_spacing: in_ems(style.letter_spacing),
            word_spacing: in_ems(style.word_spacing),
        }
    }

    pub fn set(&mut self, string: &[u8], survey: &mut GlyphSurveyor<'_, 'a>) {
        let font = Rc::clone(&self.font);
        match (font.coding, string.as_chunks()) {
            (Coding::OneByte, _) => {
                let codes = string.iter().map(|&byte| (u32::from(byte), 1));
                self.set_codes(&font, codes, survey);
            }
            (Coding::TwoBytes, (pairs, [])) => {
                let codes = pairs.iter().map(|&it| (u16::from_be_bytes(it).into(), 2));
                self.set_codes(&font, codes, survey);
            }
            _ => self.set_codes(&font, mapped_codes(&font, string), survey),
        }
    }

    /// Each of the `codes` comes with its length in bytes.
    fn set_codes(
        &mut self,
        font: &Font<'a>,
        codes: impl Iterator<Item = (u32, usize)>,
        survey: &mut GlyphSurveyor<'_, 'a>,
    ) {
        const NOWHERE: Rect = Rect::new(f64::MAX, f64::MAX, f64::MIN, f64::MIN);
        /// Kerned text comes in many short strings.
        const USUAL_LINE: usize = 96;

        if !self.glyphs.is_empty() {
            let lacking = USUAL_LINE.saturating_sub(self.glyphs.len());
            self.glyphs.reserve(lacking);
        }
        self.glyphs.reserve(codes.size_hint().0);

        let (mut pen, mut all_ink) = (self.pen, self.ink.unwrap_or(NOWHERE));
        let (mut least, mut most) = self.reach;
        for (code, length) in codes {
            let learnt;
            let metrics = match font.known(code) {
                Some(known) => &known.metrics,
                None => {
                    learnt = font.learn(code, survey).metrics;
                    &learnt
                }
            };

            if let Some(ink) = metrics.ink {
                let shift = self.direction * pen;
                all_ink = Rect {
                    x0: lesser(ink.x0 + shift.x, all_ink.x0),
                    y0: lesser(ink.y0 + shift.y, all_ink.y0),
                    x1: greater(ink.x1 + shift.x, all_ink.x1),
                    y1: greater(ink.y1 + shift.y, all_ink.y1),
                };
            }
            self.has_own_colour |= metrics.has_own_colour;

            let distance = pen as f32;
            self.glyphs.push((code, distance));
            (least, most) = (lesser(distance, least), greater(distance, most));

            pen += metrics.advance.dot(self.direction) + self.letter_spacing;
            if code == u32::from(b' ') && length == 1 {
                pen += self.word_spacing;
            }
        }

        self.pen = pen;
        self.ink = (all_ink != NOWHERE).then_some(all_ink);
        self.reach = (least, most);
    }

    /// A number between the strings of `TJ`.
    pub fn move_back(&mut self, thousandths: f64) {
        self.pen -= thousandths / EM;
    }

    pub fn move_to(&mut self, distance: f64) {
        self.pen = distance;
    }

    pub fn is_horizontal(&self) -> bool {
        self.direction.y == 0.0
    }

    /// From its start to where the next run starts.
    pub fn advance(&self) -> Vec2 {
        self.direction * self.pen
    }
}

fn mapped_codes(font: &Font<'_>, string: &[u8]) -> impl Iterator<Item = (u32, usize)> {
    let mut at = 0;
    std::iter::from_fn(move || {
        let (code, length) = (at < string.len()).then(|| font.parsed.read_code(string, at))?;
        at += length.max(1);
        Some((code, length))
    })
}

// One instruction each, where `min` and `max` take several to look for what is not a number.
fn lesser<T: PartialOrd>(new: T, so_far: T) -> T {
    if new < so_far { new } else { so_far }
}

fn greater<T: PartialOrd>(new: T, so_far: T) -> T {
    if new > so_far { new } else { so_far }
}
