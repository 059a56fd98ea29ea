//! Where a piece lies on its picture.

use hayro::kurbo::{Affine, Point, Size, Vec2};

/// A rectangle on the picture, in mm.
#[derive(Clone, Copy, Debug)]
pub(crate) struct PieceOutline {
    pub centre: Point,
    pub size: Size,
    /// Of its top edge, in radians clockwise.
    pub angle: f64,
    /// How many of its edges are the picture's own, so that the paper may go on beyond them.
    pub cut_edges: u8,
}

impl PieceOutline {
    /// A picture or page that is the piece.
    pub fn whole(size: Size) -> Self {
        Self {
            centre: size.to_rect().center(),
            size,
            angle: 0.0,
            cut_edges: 4,
        }
    }

    /// Whether any edge of the paper was seen.
    pub fn is_found(&self) -> bool {
        self.cut_edges < 4
    }

    /// Maps the piece, from its top left corner, onto the picture.
    pub fn frame(&self) -> Affine {
        Affine::translate(self.centre.to_vec2())
            * Affine::rotate(self.angle)
            * Affine::translate(-self.size.to_vec2() / 2.0)
    }

    /// Clockwise from the top left.
    pub fn corners(&self) -> [Point; 4] {
        let Size { width, height } = self.size;
        let frame = self.frame();
        [(0.0, 0.0), (width, 0.0), (width, height), (0.0, height)].map(|at| frame * Point::from(at))
    }

    pub fn holds(&self, at: Point) -> bool {
        self.depth_of(at) >= 0.0
    }

    /// How far inside its nearest edge a point lies. Outside, that is negative.
    pub(super) fn depth_of(&self, at: Point) -> f64 {
        let along = Vec2::from_angle(self.angle);
        let offset = at - self.centre;
        let across = self.size.width / 2.0 - along.dot(offset).abs();
        across.min(self.size.height / 2.0 - along.cross(offset).abs())
    }

    /// How far the two reach into each other. If they lie apart, that is negative.
    pub(super) fn overlap(&self, other: &Self) -> f64 {
        let half_extent = |piece: &Self, axis: Vec2| {
            let along = Vec2::from_angle(piece.angle);
            let Size { width, height } = piece.size;
            (width * along.dot(axis).abs() + height * along.cross(axis).abs()) / 2.0
        };
        let overlap_along = |axis: Vec2| {
            let apart = (other.centre - self.centre).dot(axis).abs();
            half_extent(self, axis) + half_extent(other, axis) - apart
        };

        let axes = [self.angle, other.angle].map(Vec2::from_angle);
        let overlaps = axes.map(|axis| overlap_along(axis).min(overlap_along(axis.turn_90())));
        overlaps[0].min(overlaps[1])
    }
}
