//! Text drawn dot by dot from the template's font.

use std::collections::HashMap;

use ab_glyph_rasterizer::{Point as Vertex, Rasterizer, point as vertex};
use ttf_parser::{GlyphId, OutlineBuilder};

use super::bitmap::{Bitmap, STRIP_DOTS, Strip};
use crate::layout::drawing::{Point, TextRun, Turn};
use crate::layout::font::{Font, Weight};
use crate::support::units::Dots;

/// Glyphs that have been drawn, by their look and their number in the font.
#[derive(Default)]
pub(super) struct GlyphCache(HashMap<Look, Vec<Option<Vec<Strip>>>>);

#[derive(PartialEq, Eq, Hash)]
struct Look {
    weight: Weight,
    /// A float cannot be a key.
    em_bits: u64,
    turn: Turn,
}

impl GlyphCache {
    pub fn draw(&mut self, target: &mut Bitmap, font: &Font, run: &TextRun, text: &str) {
        // Rounds to the nearest dot, and a half down.
        const NEARLY_HALF: f64 = 0.49;

        let look = Look {
            weight: run.style.weight,
            em_bits: run.style.em.to_bits(),
            turn: run.turn,
        };
        let drawn = self.0.entry(look).or_default();
        let dots_per_unit = run.style.em / font.units_per_em;

        // In font units, so that rounding does not add up.
        let mut advance = 0u32;
        for letter in text.chars() {
            let glyph = font.glyph(letter);
            let index = usize::from(glyph.id);
            if drawn.len() <= index {
                drawn.resize_with(index + 1, || None);
            }
            let strips = drawn[index].get_or_insert_with(|| {
                let id = GlyphId(glyph.id);
                rasterise(font, id, dots_per_unit as f32, run.turn).unwrap_or_default()
            });

            let along = (f64::from(advance) * dots_per_unit + NEARLY_HALF) as Dots;
            let (x, y) = run.turn.apply(along, 0);
            target.stamp(strips, Point::new(run.origin.x + x, run.origin.y + y));
            advance += u32::from(glyph.advance);
        }
    }
}

/// A glyph with its origin at 0, 0; `None` if it has no ink.
fn rasterise(font: &Font, id: GlyphId, dots_per_unit: f32, turn: Turn) -> Option<Vec<Strip>> {
    let face = font.face()?;
    let projection = Projection {
        dots_per_unit,
        turn,
    };

    let mut canvas = Canvas::around(face.glyph_bounding_box(id)?, projection);
    face.outline_glyph(id, &mut canvas)?;
    Some(canvas.strips())
}

/// From font units with y upwards to dots on the piece.
#[derive(Clone, Copy)]
struct Projection {
    dots_per_unit: f32,
    turn: Turn,
}

impl Projection {
    fn apply(self, x: f32, y: f32) -> Vertex {
        let along = x * self.dots_per_unit;
        let down = -y * self.dots_per_unit;
        let (x, y) = self.turn.apply(along, down);
        vertex(x, y)
    }
}

/// The dots around one glyph, on which its outline is drawn.
struct Canvas {
    rasterizer: Rasterizer,
    projection: Projection,
    /// The top left corner, in whole dots from the glyph's origin.
    corner: Vertex,
    width: usize,
    height: usize,
    contour_start: Vertex,
    position: Vertex,
}

impl Canvas {
    fn around(bounds: ttf_parser::Rect, projection: Projection) -> Self {
        // One for the dot that the outline ends in, and one to spare.
        const EXTRA_DOTS: usize = 2;

        let one = projection.apply(bounds.x_min.into(), bounds.y_min.into());
        let opposite = projection.apply(bounds.x_max.into(), bounds.y_max.into());
        let corner = vertex(one.x.min(opposite.x).floor(), one.y.min(opposite.y).floor());
        let width = (one.x.max(opposite.x) - corner.x) as usize + EXTRA_DOTS;
        let height = (one.y.max(opposite.y) - corner.y) as usize + EXTRA_DOTS;

        Self {
            rasterizer: Rasterizer::new(width, height),
            projection,
            corner,
            width,
            height,
            contour_start: Vertex::default(),
            position: Vertex::default(),
        }
    }

    /// Where a point of the outline lies on the canvas.
    fn place(&self, x: f32, y: f32) -> Vertex {
        let on_piece = self.projection.apply(x, y);

        // A font may lie about its bounds.
        vertex(
            (on_piece.x - self.corner.x).clamp(0.0, self.width as f32 - 1.0),
            (on_piece.y - self.corner.y).clamp(0.0, self.height as f32 - 1.0),
        )
    }

    /// A dot is black when the outline covers half of it.
    fn strips(&self) -> Vec<Strip> {
        const LEFTMOST_DOT: u64 = 1 << 63;

        let blank_strip = |x: usize| Strip {
            left: self.corner.x as Dots + x as Dots,
            top: self.corner.y as Dots,
            rows: vec![0; self.height],
        };
        let starts = (0..self.width).step_by(STRIP_DOTS);
        let mut strips: Vec<Strip> = starts.map(blank_strip).collect();

        self.rasterizer.for_each_pixel_2d(|x, y, coverage| {
            if coverage >= 0.5 {
                let strip = &mut strips[x as usize / STRIP_DOTS];
                strip.rows[y as usize] |= LEFTMOST_DOT >> (x as usize % STRIP_DOTS);
            }
        });
        strips
    }
}

impl OutlineBuilder for Canvas {
    fn move_to(&mut self, x: f32, y: f32) {
        self.position = self.place(x, y);
        self.contour_start = self.position;
    }

    fn line_to(&mut self, x: f32, y: f32) {
        let end = self.place(x, y);
        self.rasterizer.draw_line(self.position, end);
        self.position = end;
    }

    fn quad_to(&mut self, x1: f32, y1: f32, x: f32, y: f32) {
        let control = self.place(x1, y1);
        let end = self.place(x, y);
        self.rasterizer.draw_quad(self.position, control, end);
        self.position = end;
    }

    fn curve_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32) {
        let first = self.place(x1, y1);
        let second = self.place(x2, y2);
        let end = self.place(x, y);
        self.rasterizer
            .draw_cubic(self.position, first, second, end);
        self.position = end;
    }

    fn close(&mut self) {
        self.rasterizer.draw_line(self.position, self.contour_start);
        self.position = self.contour_start;
    }
}
