//! Setting strings along a line (ISO 32000-1, 9.4.4).

use std::rc::Rc;
use std::sync::Arc;

use hayro::kurbo::{Affine, Rect, Vec2};

use super::font::{EM, Font, GlyphSurveyor, Metrics};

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

    /// A Type 3 glyph was measured when the run was set.
    pub fn metrics(&self, code: u32) -> Metrics {
        let known = self.font.known_metrics(code);
        known.unwrap_or_else(|| self.font.measure(code, &mut |_| (None, false)))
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
            pen: 0.0,
            letter_spacing: in_ems(style.letter_spacing),
            word_spacing: in_ems(style.word_spacing),
        }
    }

    pub fn set(&mut self, string: &[u8], survey: &mut GlyphSurveyor<'_, 'a>) {
        self.glyphs.reserve(string.len());

        let mut at = 0;
        while at < string.len() {
            let (code, length) = self.font.parsed.read_code(string, at);
            at += length.max(1);

            let known = self.font.known_metrics(code);
            let metrics = known.unwrap_or_else(|| self.font.measure(code, survey));
            if let Some(ink) = metrics.ink {
                let ink = ink + self.direction * self.pen;
                self.ink = Some(self.ink.map_or(ink, |so_far| so_far.union(ink)));
            }
            self.has_own_colour |= metrics.has_own_colour;
            self.glyphs.push((code, self.pen as f32));

            self.pen += metrics.advance.dot(self.direction) + self.letter_spacing;
            if code == u32::from(b' ') && length == 1 {
                self.pen += self.word_spacing;
            }
        }
    }

    /// A number between the strings of `TJ`.
    pub fn move_back(&mut self, thousandths: f64) {
        self.pen -= thousandths / EM;
    }

    /// From its start to where the next run starts.
    pub fn advance(&self) -> Vec2 {
        self.direction * self.pen
    }
}
