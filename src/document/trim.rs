//! The piece that a PDF page becomes: what its trim box leaves, upright, at its true size.

use std::ops::RangeInclusive;

use hayro::hayro_interpret::util::TransformExt;
use hayro::hayro_syntax::object;
use hayro::hayro_syntax::page::Page;
use hayro::kurbo::{Affine, Rect, Size};

use crate::support::units::{Mm, PT_PER_MM};

/// The largest is Acrobat's limit.
pub(crate) const SENSIBLE_USER_UNITS: RangeInclusive<f64> = 0.01..=75_000.0;

/// The points in one of the page's own units.
pub(crate) fn user_unit(page: &Page<'_>) -> f64 {
    page.raw().get("UserUnit").unwrap_or(1.0)
}

/// The part of the box named `key` that lies within `bounds`, if any does.
pub(crate) fn box_within(page: &Page<'_>, key: &str, bounds: object::Rect) -> Option<Rect> {
    let named = to_kurbo(page.raw().get(key)?).abs();
    let within = named.intersect(to_kurbo(bounds));
    (within.area() > 0.0).then_some(within)
}

pub(crate) fn to_kurbo(rect: object::Rect) -> Rect {
    Rect::new(rect.x0, rect.y0, rect.x1, rect.y1)
}

/// The trim box in the page's own coordinates, if it cuts anything off.
pub(crate) fn cut(page: &Page<'_>) -> Option<Rect> {
    let visible = page.intersected_crop_box();
    box_within(page, "TrimBox", visible).filter(|&trim| trim != to_kurbo(visible))
}

/// Maps the page's own coordinates to points from the piece's top left corner, with y downwards.
pub(crate) fn to_piece(page: &Page<'_>) -> Affine {
    let as_viewed = Affine::scale(user_unit(page)) * page.initial_transform(true).to_kurbo();

    match cut(page) {
        Some(trim) => {
            let corner = as_viewed.transform_rect_bbox(trim).origin();
            as_viewed.then_translate(-corner.to_vec2())
        }
        None => as_viewed,
    }
}

pub(crate) fn size_in_points(page: &Page<'_>) -> Size {
    if let Some(trim) = cut(page) {
        return to_piece(page).transform_rect_bbox(trim).size();
    }

    let (width, height) = page.render_dimensions();
    Size::new(width.into(), height.into()) * user_unit(page)
}

/// Width and height of the piece.
pub(crate) fn size(page: &Page<'_>) -> (Mm, Mm) {
    let Size { width, height } = size_in_points(page);
    (Mm(width / PT_PER_MM), Mm(height / PT_PER_MM))
}
