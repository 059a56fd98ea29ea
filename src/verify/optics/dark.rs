//! Finding the dark pixels of a picture that is mostly paper.

use std::ops::Range;

use hayro::kurbo::{Affine, Point, Rect};

use super::picture::GreyPicture;

/// So many pixels are passed over at once if none is dark.
const STRETCH: usize = 64;

/// A rectangle in a frame of its own, whose pixels are of no interest.
pub(super) struct Hole {
    pub from_grid: Affine,
    pub area: Rect,
}

impl Hole {
    /// Those of `columns` that are well within it in a row.
    fn columns(&self, row: usize, columns: &Range<usize>) -> Range<usize> {
        let start = self.from_grid * Point::new(0.0, row as f64);
        let [rate_x, rate_y, ..] = self.from_grid.as_coeffs();
        let Rect { x0, y0, x1, y1 } = self.area;

        let (mut from, mut to) = (columns.start as f64, columns.end as f64);
        for (start, rate, sides) in [(start.x, rate_x, [x0, x1]), (start.y, rate_y, [y0, y1])] {
            // A row that runs along a side meets it at infinity.
            let [a, b] = sides.map(|side| (side - start) / rate);
            from = from.max(a.min(b) + 2.0);
            to = to.min(a.max(b) - 1.0);
        }
        if from < to {
            from as usize..to as usize
        } else {
            columns.end..columns.end
        }
    }
}

/// Calls `visit` with the column and row of each pixel below `threshold`, in `area` of the page.
/// Those in the `hole` may be left out.
#[inline]
pub(super) fn visit_dark_pixels(
    picture: &GreyPicture,
    area: Rect,
    hole: &Hole,
    threshold: u8,
    mut visit: impl FnMut(usize, usize),
) {
    let area = picture.grid().transform_rect_bbox(area);
    let width = picture.width();
    let columns = (area.x0 as usize).min(width)..(area.x1 as usize).min(width);
    let rows = area.y0 as usize..(area.y1 as usize).min(picture.height());

    for y in rows {
        let row = &picture.pixels.as_raw()[y * width..][..width];
        let left_out = hole.columns(y, &columns);

        for part in [columns.start..left_out.start, left_out.end..columns.end] {
            for (first, levels) in part.clone().step_by(STRETCH).zip(row[part].chunks(STRETCH)) {
                let darkest = levels.iter().fold(u8::MAX, |least, &it| least.min(it));
                if darkest >= threshold {
                    continue;
                }
                for (x, &level) in (first..).zip(levels) {
                    if level < threshold {
                        visit(x, y);
                    }
                }
            }
        }
    }
}
