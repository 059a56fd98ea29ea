//! The pixels at which the tone changes by more than the picture's noise.

use hayro::kurbo::{Point, Vec2};

use crate::verify::optics::picture::GreyPicture;

/// What Sobel's operator gives across a step of two grey levels.
const FAINTEST_EDGE: i32 = 8;
/// At least this share of any picture is plain paper or lid.
const PLAIN_SHARE: f64 = 0.7;
/// An edge is this many times as steep as the steepest of that share.
const NOISE_MARGIN: f64 = 1.8;
/// Slopes beyond this are no noise, and need not be told apart.
const STEEPEST_NOISE: usize = 255;

/// A pixel on an edge.
#[derive(Clone, Copy)]
pub(super) struct Edgel {
    pub at: Point,
    /// Square to the edge, in either direction, and of length one.
    pub normal: Vec2,
}

/// Only the steepest pixel across each edge counts.
pub(super) fn edgels(picture: &GreyPicture) -> Vec<Edgel> {
    let width = picture.width();
    let levels = picture.pixels.as_raw().as_slice();
    if width < 3 || picture.height() < 3 {
        return Vec::new();
    }

    let mut slopes = vec![0; levels.len()];
    let rows = slopes.chunks_exact_mut(width).enumerate();
    for (y, row) in rows.take(picture.height() - 1).skip(1) {
        for (x, slope) in row.iter_mut().enumerate().take(width - 1).skip(1) {
            let (across, down) = sobel(levels, width, y * width + x);
            *slope = ((across * across + down * down) as f32).sqrt() as i32;
        }
    }

    let least = least_slope(&slopes);
    let to_page = picture.grid().inverse();
    let mut edgels = Vec::new();
    for (index, &slope) in slopes.iter().enumerate() {
        if slope < least {
            continue;
        }

        let (across, down) = sobel(levels, width, index);
        let step = if across.abs() > down.abs() { 1 } else { width };
        if slope >= slopes[index - step] && slope > slopes[index + step] {
            let normal = Vec2::new(
                f64::from(across) * picture.per_mm.x,
                f64::from(down) * picture.per_mm.y,
            );
            edgels.push(Edgel {
                at: to_page * Point::new((index % width) as f64, (index / width) as f64),
                normal: normal.normalize(),
            });
        }
    }
    edgels
}

#[inline]
fn sobel(levels: &[u8], width: usize, index: usize) -> (i32, i32) {
    let (above, below) = (index - width, index + width);
    let falling = levels[below + 1] as i32 - levels[above - 1] as i32;
    let rising = levels[above + 1] as i32 - levels[below - 1] as i32;
    let across = levels[index + 1] as i32 - levels[index - 1] as i32;
    let down = levels[below] as i32 - levels[above] as i32;
    (2 * across + falling + rising, 2 * down + falling - rising)
}

fn least_slope(slopes: &[i32]) -> i32 {
    let mut counts = [0usize; STEEPEST_NOISE + 1];
    for &slope in slopes {
        counts[(slope as usize).min(STEEPEST_NOISE)] += 1;
    }

    let mut plain = 0;
    let noise = counts.iter().position(|count| {
        plain += count;
        plain as f64 >= PLAIN_SHARE * slopes.len() as f64
    });
    let noise = noise.unwrap_or(STEEPEST_NOISE) as f64 + 0.5;
    FAINTEST_EDGE.max((NOISE_MARGIN * noise) as i32)
}
