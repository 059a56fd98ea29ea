//! Boxes, lines, circles and ellipses.

use std::ops::Range;

use super::canvas::Canvas;
use super::placement::{Area, Extent, Placement};
use crate::finding::Finding;

/// The heaviest rounding of `^GB`, which makes a half circle of the shorter side.
pub(super) const FULL_ROUNDING: i64 = 8;

#[derive(Clone, Copy)]
pub(super) enum Form {
    Box {
        rounding: i64,
    },
    Ellipse,
    /// A diagonal like `/`.
    Rising,
    /// A diagonal like `\`.
    Falling,
}

#[derive(Clone, Copy)]
pub(super) struct Shape {
    pub form: Form,
    pub width: i64,
    pub height: i64,
    pub thickness: i64,
}

impl Shape {
    pub fn draw(self, canvas: &mut Canvas, placement: Placement) -> Result<(), Finding> {
        let frame = placement.frame(Extent::standing(self.width, self.height));

        // Equal rows are painted together, so a plain box takes three steps whatever its size.
        let mut top = 0;
        while top < self.height {
            let bottom = self.end_of_band(top);
            for span in self.spans(top) {
                canvas.fill(
                    frame,
                    Area {
                        left: span.start,
                        top,
                        right: span.end,
                        bottom,
                    },
                )?;
            }
            top = bottom;
        }
        Ok(())
    }

    /// The first row after `row` that may differ from it.
    fn end_of_band(self, row: i64) -> i64 {
        let Form::Box { rounding: 0 } = self.form else {
            return row + 1;
        };
        let edges = [self.thickness, self.height - self.thickness];
        edges
            .into_iter()
            .filter(|&edge| edge > row)
            .fold(self.height, i64::min)
    }

    /// The ink of a row. The spans do not overlap, which would undo reverse printing.
    fn spans(self, row: i64) -> [Range<i64>; 2] {
        let slant = |rows_up: i64| {
            let left = rows_up * self.width / self.height;
            [left..left + self.thickness, 0..0]
        };
        match self.form {
            Form::Rising => return slant(self.height - 1 - row),
            Form::Falling => return slant(row),
            Form::Box { .. } | Form::Ellipse => {}
        }

        let outer = self.contour(row, 0);
        let hole = self.contour(row, self.thickness);
        if hole.is_empty() {
            [outer, 0..0]
        } else {
            [outer.start..hole.start, hole.end..outer.end]
        }
    }

    /// The part of a row within the contour that runs `inset` dots inside the shape's edge.
    fn contour(self, row: i64, inset: i64) -> Range<i64> {
        let from_edge = row.min(self.height - 1 - row) - inset;
        if from_edge < 0 {
            return 0..0;
        }

        let diameters = match self.form {
            Form::Box { rounding } => [self.width.min(self.height) * rounding / FULL_ROUNDING; 2],
            _ => [self.width, self.height],
        };
        let [across, down] = diameters.map(|it| (it as f64 / 2.0 - inset as f64).max(0.0));
        let into_corner = down - (from_edge as f64 + 0.5);
        let mut margin = inset;
        if into_corner > 0.0 {
            let kept = (1.0 - (into_corner / down).powi(2)).sqrt();
            margin += (across * (1.0 - kept)).round() as i64;
        }
        margin..self.width - margin
    }
}
