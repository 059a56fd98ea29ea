//! Drawing upright rectangles and glyphs straight into grey pixels.
//!
//! That is all that most barcodes and their surroundings are made of, and it spares writing an
//! excerpt and reading it again. Anything else is left to the renderer.

use std::ops::Range;

use ab_glyph_rasterizer::{Rasterizer, point};
use hayro::kurbo::{Affine, BezPath, PathEl, Point, Rect};
use image::GrayImage;

use super::marks::{Mark, Shape, Survey};
use super::outlines::Outlines;
use super::text::Run;

/// How far the renderer may ink beyond a mark, in pixels.
const BLUR: f64 = 1.5;
/// The renderer has its own way with a rectangle that is thinner, in mm.
const HAIRLINE: f64 = 0.01;
/// In pixels. A glyph is drawn whole, however little of it shows.
const LARGEST_GLYPH: f64 = 1000.0;

/// `area` is in whole pixels. `None` if something reaches it that takes the renderer.
pub(in crate::document) fn draw<'a>(
    survey: &Survey<'a>,
    outlines: &mut Outlines<'a>,
    per_mm: f64,
    area: Rect,
) -> Option<GrayImage> {
    let near = area.inflate(BLUR, BLUR).scale_from_origin(1.0 / per_mm);
    let mut marks = survey.reaching(near);
    marks.retain(|mark| mark.has_ink());
    if !marks.iter().all(|mark| is_simple(mark)) {
        return None;
    }

    let (width, height) = (area.width() as usize, area.height() as usize);
    let mut sheet = Sheet {
        levels: vec![u8::MAX; width * height],
        width,
        height,
        to_pixels: Affine::scale(per_mm).then_translate(-area.origin().to_vec2()),
        rasterizer: Rasterizer::new(0, 0),
    };
    for mark in marks {
        match &mark.shape {
            Shape::Text { run, .. } => sheet.write(run, mark, outlines)?,
            _ => sheet.fill(mark.bounds, mark.grey?),
        }
    }
    GrayImage::from_raw(width as u32, height as u32, sheet.levels)
}

fn is_simple(mark: &Mark<'_>) -> bool {
    let has_simple_shape = match &mark.shape {
        Shape::Fill(region) => {
            region.is_upright_rectangle() && mark.bounds.size().min_side() > HAIRLINE
        }
        Shape::Text { run, .. } => !run.font.is_unseen && !run.font.is_replaced,
        _ => false,
    };
    has_simple_shape && mark.grey.is_some() && mark.clip.is_rectangle()
}

struct Sheet {
    levels: Vec<u8>,
    width: usize,
    height: usize,
    /// From mm on the piece.
    to_pixels: Affine,
    rasterizer: Rasterizer,
}

impl Sheet {
    fn fill(&mut self, rectangle: Rect, grey: u8) {
        let Rect { x0, y0, x1, y1 } = self.to_pixels.transform_rect_bbox(rectangle);
        let (columns, rows) = (touched(x0, x1, self.width), touched(y0, y1, self.height));
        let across: Vec<f32> = columns.clone().map(|x| cover(x, x0, x1)).collect();
        let [first, .., last] = across[..] else {
            return self.fill_slowly(columns, rows, &across, (y0, y1), grey);
        };

        // Only the outermost pixels are covered in part.
        let whole_rows = (y0.ceil() as usize).min(rows.end)..(y1 as usize).min(rows.end);
        for y in rows {
            if !whole_rows.contains(&y) {
                self.fill_slowly(columns.clone(), y..y + 1, &across, (y0, y1), grey);
            } else if let [left, middle @ .., right] =
                &mut self.levels[y * self.width..][columns.clone()]
            {
                blend(left, grey, first);
                middle.fill(grey);
                blend(right, grey, last);
            }
        }
    }

    /// `across` has how much of each column is covered.
    fn fill_slowly(
        &mut self,
        columns: Range<usize>,
        rows: Range<usize>,
        across: &[f32],
        (top, bottom): (f64, f64),
        grey: u8,
    ) {
        for y in rows {
            let down = cover(y, top, bottom);
            let row = &mut self.levels[y * self.width..][columns.clone()];
            for (level, share) in row.iter_mut().zip(across) {
                blend(level, grey, share * down);
            }
        }
    }

    /// `None` if a glyph takes the renderer.
    fn write<'a>(
        &mut self,
        run: &Run<'a>,
        mark: &Mark<'a>,
        outlines: &mut Outlines<'a>,
    ) -> Option<()> {
        let sheet = Rect::new(0.0, 0.0, self.width as f64, self.height as f64);
        let clip = self.to_pixels.transform_rect_bbox(mark.clip.bounds()?);
        let outlines = outlines.of(&run.font);

        for (code, origin) in run.origins() {
            let glyph = outlines.glyph(code)?;
            let to_pixels = (self.to_pixels * run.to_piece).pre_translate(origin);
            let ink = to_pixels.transform_rect_bbox(glyph.bounds);
            if glyph.path.is_empty() || !ink.overlaps(sheet) {
                continue;
            }
            if !clip.contains_rect(ink) || ink.size().max_side() > LARGEST_GLYPH {
                return None;
            }

            // The spare pixel keeps rounding from taking an edge out of its row.
            let frame = ink.expand().inflate(1.0, 0.0);
            let (width, height) = (frame.width() as usize, frame.height() as usize);
            self.rasterizer.reset(width, height);
            let to_frame = to_pixels.then_translate(-frame.origin().to_vec2());
            trace(&glyph.path, to_frame, &mut self.rasterizer);
            self.ink_traced(frame.origin(), mark.grey?);
        }
        Some(())
    }

    fn ink_traced(&mut self, corner: Point, grey: u8) {
        /// Less does not change a level.
        const FAINTEST: f32 = 0.002;

        let (width, _) = self.rasterizer.dimensions();
        let (left, top) = (corner.x as isize, corner.y as isize);
        self.rasterizer.for_each_pixel(|index, share| {
            if share > FAINTEST
                && let Some(x) = (index % width).checked_add_signed(left)
                && let Some(y) = (index / width).checked_add_signed(top)
                && x < self.width
                && y < self.height
            {
                blend(&mut self.levels[y * self.width + x], grey, share.min(1.0));
            }
        });
    }
}

/// Closes every contour, as filling does.
fn trace(path: &BezPath, to_frame: Affine, rasterizer: &mut Rasterizer) {
    let place = |at: Point| {
        let at = to_frame * at;
        point(at.x as f32, at.y as f32)
    };

    let (mut start, mut pen) = (point(0.0, 0.0), point(0.0, 0.0));
    for element in path.iter() {
        let end = element.end_point().map_or(start, place);
        match element {
            PathEl::MoveTo(_) => {
                rasterizer.draw_line(pen, start);
                start = end;
            }
            PathEl::LineTo(_) | PathEl::ClosePath => rasterizer.draw_line(pen, end),
            PathEl::QuadTo(a, _) => rasterizer.draw_quad(pen, place(a), end),
            PathEl::CurveTo(a, b, _) => rasterizer.draw_cubic(pen, place(a), place(b), end),
        }
        pen = end;
    }
    rasterizer.draw_line(pen, start);
}

/// Of `count` pixels, those that lie at least in part between two places.
fn touched(from: f64, to: f64, count: usize) -> Range<usize> {
    let end = (to.ceil() as usize).min(count);
    (from as usize).min(end)..end
}

/// The share of a pixel that lies between two places.
fn cover(pixel: usize, from: f64, to: f64) -> f32 {
    (to.min(pixel as f64 + 1.0) - from.max(pixel as f64)) as f32
}

fn blend(level: &mut u8, grey: u8, share: f32) {
    let under = f32::from(*level);
    *level = (under + (f32::from(grey) - under) * share + 0.5) as u8;
}
