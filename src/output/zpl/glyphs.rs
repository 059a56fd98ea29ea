//! Text drawn dot by dot from the template's font.

use std::collections::HashMap;

use ab_glyph_rasterizer::Point as Vertex;
use ttf_parser::GlyphId;

use super::bitmap::{Bitmap, STRIP_DOTS, Strip};
use crate::layout::drawing::{Point, TextRun, Turn};
use crate::layout::font::{Font, Weight};
use crate::output::outline::{Canvas, Projection};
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
    let projection = Projection {
        dots_per_unit,
        turn,
        origin: Vertex::default(),
    };
    Some(strips(&Canvas::of_glyph(&font.face()?, id, projection)?))
}

/// A dot is black when the outline covers half of it.
fn strips(canvas: &Canvas) -> Vec<Strip> {
    const LEFTMOST_DOT: u64 = 1 << 63;

    let blank_strip = |x: usize| Strip {
        left: canvas.corner.x as Dots + x as Dots,
        top: canvas.corner.y as Dots,
        rows: vec![0; canvas.height],
    };
    let starts = (0..canvas.width).step_by(STRIP_DOTS);
    let mut strips: Vec<Strip> = starts.map(blank_strip).collect();

    canvas.rasterizer.for_each_pixel_2d(|x, y, coverage| {
        if coverage >= 0.5 {
            let strip = &mut strips[x as usize / STRIP_DOTS];
            strip.rows[y as usize] |= LEFTMOST_DOT >> (x as usize % STRIP_DOTS);
        }
    });
    strips
}
