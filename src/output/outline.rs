//! How much of each dot a glyph covers.

use ab_glyph_rasterizer::{Point as Vertex, Rasterizer, point as vertex};
use ttf_parser::{Face, GlyphId, OutlineBuilder};

use crate::layout::drawing::Turn;

/// From font units with y upwards to dots on the piece.
#[derive(Clone, Copy)]
pub(super) struct Projection {
    pub dots_per_unit: f32,
    pub turn: Turn,
    /// Where the glyph's origin lies, for one that stands between dots.
    pub origin: Vertex,
}

impl Projection {
    fn apply(self, x: f32, y: f32) -> Vertex {
        let along = x * self.dots_per_unit;
        let down = -y * self.dots_per_unit;
        let (x, y) = self.turn.apply(along, down);
        vertex(self.origin.x + x, self.origin.y + y)
    }
}

/// The dots around one glyph, on which its outline is drawn.
pub(super) struct Canvas {
    pub rasterizer: Rasterizer,
    projection: Projection,
    /// The top left corner, in whole dots.
    pub corner: Vertex,
    pub width: usize,
    pub height: usize,
    contour_start: Vertex,
    position: Vertex,
}

impl Canvas {
    /// `None` if the glyph has no ink.
    pub fn of_glyph(face: &Face<'_>, id: GlyphId, projection: Projection) -> Option<Self> {
        let mut canvas = Self::around(face.glyph_bounding_box(id)?, projection);
        face.outline_glyph(id, &mut canvas)?;
        Some(canvas)
    }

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
