//! The piece that a PDF page becomes: what its trim box leaves, upright, at its true size.

use std::ops::RangeInclusive;

use hayro::hayro_syntax::object::{self, Dict};
use hayro::hayro_syntax::page::A4;
use hayro::kurbo::{Affine, Rect, Size};

use crate::support::units::{Mm, PT_PER_MM};

/// The largest is Acrobat's limit.
pub(crate) const SENSIBLE_USER_UNITS: RangeInclusive<f64> = 0.01..=75_000.0;

/// The entries that a node of the page tree hands down to its pages.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct InheritedBoxes {
    media: Option<Rect>,
    crop: Option<Rect>,
    rotation: Option<i32>,
}

impl InheritedBoxes {
    pub fn overridden_by(self, node: &Dict<'_>) -> Self {
        Self {
            media: rect_of(node, "MediaBox").or(self.media),
            crop: rect_of(node, "CropBox").or(self.crop),
            rotation: node.get("Rotate").or(self.rotation),
        }
    }
}

/// In the page's own coordinates.
#[derive(Clone, Copy, Debug)]
pub(crate) struct PageBoxes {
    pub media: Rect,
    /// What the crop box leaves of the medium.
    pub visible: Rect,
    /// The trim box, if it cuts anything off.
    pub cut: Option<Rect>,
    pub bleed: Option<Rect>,
    pub art: Option<Rect>,
    /// Clockwise: 0, 90, 180 or 270.
    pub rotation: u32,
    /// The points in one of the page's own units.
    pub user_unit: f64,
}

impl PageBoxes {
    pub(super) fn of(page: &Dict<'_>, inherited: InheritedBoxes) -> Self {
        let own = inherited.overridden_by(page);
        let media = own.media.unwrap_or(to_kurbo(A4));
        let visible = own.crop.and_then(|crop| part_within(crop, media));
        let visible = visible.unwrap_or(media);

        let trim = rect_of(page, "TrimBox").and_then(|trim| part_within(trim, visible));
        let degrees = own.rotation.unwrap_or(0).rem_euclid(360) as u32;
        Self {
            media,
            visible,
            cut: trim.filter(|&trim| trim != visible),
            bleed: rect_of(page, "BleedBox"),
            art: rect_of(page, "ArtBox"),
            rotation: if degrees.is_multiple_of(90) {
                degrees
            } else {
                0
            },
            user_unit: page.get("UserUnit").unwrap_or(1.0),
        }
    }

    pub fn piece(&self) -> Rect {
        self.cut.unwrap_or(self.visible)
    }

    /// Maps the page's own coordinates to points from the piece's top left corner, with y downwards.
    pub fn to_piece(self) -> Affine {
        let Rect { x0, y0, x1, y1 } = self.piece();
        let upright = match self.rotation {
            90 => [0.0, 1.0, 1.0, 0.0, -y0, -x0],
            180 => [-1.0, 0.0, 0.0, 1.0, x1, -y0],
            270 => [0.0, -1.0, -1.0, 0.0, y1, x1],
            _ => [1.0, 0.0, 0.0, -1.0, -x0, y1],
        };
        Affine::scale(self.user_unit) * Affine::new(upright)
    }

    /// The same in mm.
    pub fn to_mm(self) -> Affine {
        Affine::scale(1.0 / PT_PER_MM) * self.to_piece()
    }

    pub fn size_in_points(&self) -> Size {
        self.to_piece().transform_rect_bbox(self.piece()).size()
    }

    /// Width and height of the piece.
    pub fn size(&self) -> (Mm, Mm) {
        let Size { width, height } = self.size_in_points();
        (Mm(width / PT_PER_MM), Mm(height / PT_PER_MM))
    }
}

/// The part of `rect` that lies within `bounds`, if any does.
pub(crate) fn part_within(rect: Rect, bounds: Rect) -> Option<Rect> {
    let within = rect.intersect(bounds);
    (within.area() > 0.0).then_some(within)
}

pub(super) fn rect_of(dict: &Dict<'_>, key: &str) -> Option<Rect> {
    dict.get(key).map(to_kurbo)
}

fn to_kurbo(rect: object::Rect) -> Rect {
    Rect::new(rect.x0, rect.y0, rect.x1, rect.y1).abs()
}
