//! A printer's fonts. Their cells and baselines are those of Zebra's guide; Liberation Sans Bold
//! stands in for their shapes.

use std::sync::LazyLock;

use ab_glyph_rasterizer::{Rasterizer, point};
use ttf_parser::{Face, GlyphId, OutlineBuilder};

use super::canvas::Canvas;
use super::placement::{Area, Frame};
use super::settings::{FontChoice, ZplSettings};
use crate::finding::Finding;
use crate::support::fonts;

static STAND_IN: LazyLock<Face<'static>> =
    LazyLock::new(|| Face::parse(fonts::BOLD, 0).expect("the built-in font is sound"));

/// The stand-in's capital height, in its own units.
const CAPITAL_HEIGHT: f64 = 1409.0;
/// The width of its capital H, which fills a cell of a bitmap font.
const CELL_WIDTH: f64 = 1206.0;
/// Its units to the width and to the height of the scalable font, which is a condensed one.
const SCALABLE_WIDTH: f64 = 2400.0;
const SCALABLE_HEIGHT: f64 = 1880.0;

const SMALLEST_SCALABLE: i64 = 10;
const MOST_MAGNIFICATION: i64 = 10;
/// What it costs to rasterise a glyph, and each dot of it, in dots painted.
const GLYPH_WORK: i64 = 2_000;
const DOT_WORK: i64 = 16;

#[derive(Clone, Copy, PartialEq)]
enum Typeface {
    Scalable,
    /// Every character takes `pitch` dots.
    Bitmap {
        pitch: i64,
        has_small_letters: bool,
    },
    /// Stored in the printer, so its shapes and widths are unknown.
    Stored,
}

/// Sizes are in dots.
#[derive(Clone, Copy)]
pub(super) struct ZplFont {
    kind: Typeface,
    pub height: i64,
    pub width: i64,
    /// From the top.
    pub baseline: i64,
}

impl ZplFont {
    pub fn new(choice: FontChoice, settings: &ZplSettings) -> Self {
        if settings.is_reassigned(choice.name) {
            return Self::scalable(Typeface::Stored, choice);
        }
        match Self::resident_matrix(choice.name, settings) {
            Some(matrix) => matrix.magnified(choice),
            None if choice.name == b'0' => Self::scalable(Typeface::Scalable, choice),
            None => Self::scalable(Typeface::Stored, choice),
        }
    }

    fn scalable(kind: Typeface, FontChoice { height, width, .. }: FontChoice) -> Self {
        let [height, width] = [(height, width), (width, height)]
            .map(|(own, other)| if own > 0 { own } else { other }.max(SMALLEST_SCALABLE));
        Self {
            kind,
            height,
            width,
            baseline: 3 * height / 4,
        }
    }

    /// The guide's tables of font matrices, gaps and baselines.
    fn resident_matrix(name: u8, settings: &ZplSettings) -> Option<Self> {
        let bitmap = |height, width, gap: i64, baseline| {
            let has_small_letters = !matches!(name, b'B' | b'H');
            let kind = Typeface::Bitmap {
                pitch: width + gap,
                has_small_letters,
            };
            Self {
                kind,
                height,
                width,
                baseline,
            }
        };
        let smooth = |height, width| {
            Self::scalable(
                Typeface::Scalable,
                FontChoice {
                    name,
                    height,
                    width,
                },
            )
        };
        let is_fine_head = settings.pitch.per_mm > 10.0;

        Some(match name {
            b'A' => bitmap(9, 5, 1, 7),
            b'B' => bitmap(11, 7, 2, 11),
            b'C' | b'D' => bitmap(18, 10, 2, 14),
            b'E' if is_fine_head => bitmap(42, 20, 6, 35),
            b'E' => bitmap(28, 15, 5, 23),
            b'F' => bitmap(26, 13, 3, 21),
            b'G' => bitmap(60, 40, 8, 48),
            b'H' if is_fine_head => bitmap(34, 22, 8, 34),
            b'H' => bitmap(21, 13, 6, 21),
            b'P' => smooth(20, 18),
            b'Q' => smooth(28, 24),
            b'R' => smooth(35, 31),
            b'S' => smooth(40, 35),
            b'T' => smooth(48, 42),
            b'U' => smooth(59, 53),
            b'V' => smooth(80, 71),
            _ => return None,
        })
    }

    /// At the whole multiples of its matrix that come nearest to `choice`.
    fn magnified(self, choice: FontChoice) -> Self {
        let multiple =
            |asked: i64, own: i64| ((asked + own / 2) / own).clamp(1, MOST_MAGNIFICATION);
        let mut down = multiple(choice.height, self.height);
        let mut across = multiple(choice.width, self.width);
        if choice.width == 0 {
            across = down;
        } else if choice.height == 0 {
            down = across;
        }

        let mut kind = self.kind;
        if let Typeface::Bitmap { pitch, .. } = &mut kind {
            *pitch *= across;
        }
        Self {
            kind,
            height: self.height * down,
            width: self.width * across,
            baseline: self.baseline * down,
        }
    }

    pub fn is_stored(self) -> bool {
        self.kind == Typeface::Stored
    }

    /// Whether it is stored and was given no size, so that it comes in one of its own.
    pub fn has_unknown_size(self) -> bool {
        self.is_stored() && self.height == SMALLEST_SCALABLE
    }

    pub fn advance(self, letter: char) -> f64 {
        if let Typeface::Bitmap { pitch, .. } = self.kind {
            return pitch as f64;
        }
        let units = STAND_IN.glyph_hor_advance(self.glyph(letter)).unwrap_or(0);
        f64::from(units) * self.width as f64 / SCALABLE_WIDTH
    }

    /// A letter that the stand-in lacks becomes its empty box.
    fn glyph(self, letter: char) -> GlyphId {
        let letter = match self.kind {
            _ if letter.is_control() => ' ',
            Typeface::Bitmap {
                has_small_letters: false,
                ..
            } => letter.to_ascii_uppercase(),
            _ => letter,
        };
        STAND_IN.glyph_index(letter).unwrap_or_default()
    }

    /// Draws `letter` in the cell whose top left corner is the zero of `cell`.
    pub fn draw(self, canvas: &mut Canvas, cell: Frame, letter: char) -> Result<(), Finding> {
        canvas.spend(GLYPH_WORK)?;
        let glyph = self.glyph(letter);
        let Some(bounds) = STAND_IN.glyph_bounding_box(glyph) else {
            return Ok(());
        };
        let scale = self.scale(bounds);
        let area = scale.area(bounds);
        if area.width().min(area.height()) <= 0 || !cell.area(area).overlaps(canvas.area()) {
            return Ok(());
        }

        canvas.spend(DOT_WORK * area.width() * area.height())?;
        let is_ink = Tracer::trace(glyph, scale, area);
        for (y, row) in (area.top..).zip(is_ink.chunks(area.width() as usize)) {
            let mut x = area.left;
            for run in row.chunk_by(|one, next| one == next) {
                if run[0] {
                    canvas.fill(cell, Area::at(x, y, run.len() as i64, 1))?;
                }
                x += run.len() as i64;
            }
        }
        Ok(())
    }

    fn scale(self, bounds: ttf_parser::Rect) -> Scale {
        let (width, baseline) = (self.width as f64, self.baseline as f64);
        let Typeface::Bitmap { .. } = self.kind else {
            let down = self.height as f64 / SCALABLE_HEIGHT;
            return Scale {
                across: width / SCALABLE_WIDTH,
                down,
                left: 0.0,
                baseline,
            };
        };

        // A bitmap font's glyph stands in the middle of its cell, and never leaves it.
        let across = width / f64::from(bounds.width()).max(CELL_WIDTH);
        let middle = f64::from(bounds.x_min).midpoint(bounds.x_max.into());
        let down = baseline / f64::from(bounds.y_max).max(CAPITAL_HEIGHT);
        Scale {
            across,
            down,
            left: width / 2.0 - middle * across,
            baseline,
        }
    }
}

/// Maps the stand-in's units onto the dots of a cell.
#[derive(Clone, Copy)]
struct Scale {
    across: f64,
    down: f64,
    left: f64,
    baseline: f64,
}

impl Scale {
    fn x(self, units: impl Into<f64>) -> f64 {
        self.left + units.into() * self.across
    }

    fn y(self, units: impl Into<f64>) -> f64 {
        self.baseline - units.into() * self.down
    }

    fn area(self, bounds: ttf_parser::Rect) -> Area {
        Area {
            left: self.x(bounds.x_min).floor() as i64,
            top: self.y(bounds.y_max).floor() as i64,
            right: self.x(bounds.x_max).ceil() as i64 + 1,
            bottom: self.y(bounds.y_min).ceil() as i64,
        }
    }
}

/// Hands a glyph's contours to the rasteriser.
struct Tracer {
    rasterizer: Rasterizer,
    scale: Scale,
    area: Area,
    pen: ab_glyph_rasterizer::Point,
}

impl Tracer {
    /// Whether each dot of `area` is ink, row by row.
    fn trace(glyph: GlyphId, scale: Scale, area: Area) -> Vec<bool> {
        let (width, height) = (area.width() as usize, area.height() as usize);
        let rasterizer = Rasterizer::new(width, height);
        let mut tracer = Self {
            rasterizer,
            scale,
            area,
            pen: point(0.0, 0.0),
        };
        STAND_IN.outline_glyph(glyph, &mut tracer);

        let mut is_ink = vec![false; width * height];
        tracer
            .rasterizer
            .for_each_pixel(|index, cover| is_ink[index] = cover >= 0.5);
        is_ink
    }

    /// The rasteriser takes no point outside its grid.
    fn place(&self, x: f32, y: f32) -> ab_glyph_rasterizer::Point {
        let x =
            (self.scale.x(x) - self.area.left as f64).clamp(0.0, self.area.width() as f64 - 1.0);
        let y = (self.scale.y(y) - self.area.top as f64).clamp(0.0, self.area.height() as f64);
        point(x as f32, y as f32)
    }
}

impl OutlineBuilder for Tracer {
    fn move_to(&mut self, x: f32, y: f32) {
        self.pen = self.place(x, y);
    }

    fn line_to(&mut self, x: f32, y: f32) {
        let end = self.place(x, y);
        self.rasterizer.draw_line(self.pen, end);
        self.pen = end;
    }

    fn quad_to(&mut self, x1: f32, y1: f32, x: f32, y: f32) {
        let end = self.place(x, y);
        self.rasterizer.draw_quad(self.pen, self.place(x1, y1), end);
        self.pen = end;
    }

    fn curve_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32) {
        let end = self.place(x, y);
        self.rasterizer
            .draw_cubic(self.pen, self.place(x1, y1), self.place(x2, y2), end);
        self.pen = end;
    }

    /// A TrueType contour ends where it began.
    fn close(&mut self) {}
}
