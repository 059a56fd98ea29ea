//! The paper of pages that lie on no letter: its boxes, and how far artwork may bleed on it.

use super::content::PageSpace;
use crate::layout::Layout;
use crate::layout::drawing::Point;
use crate::support::units::{Dots, Rect, decimal};

/// The boxes of a page that is cut to size, in points from the top left corner of its trim box.
#[derive(Clone, Copy)]
pub(super) struct Surround {
    pub media: Rect<f64>,
    pub crop: Rect<f64>,
    pub bleed: Rect<f64>,
    pub trim: Rect<f64>,
}

pub(super) struct Paper {
    pub media_box: String,
    /// The entries for the boxes that a page cannot inherit. Empty if it is not cut.
    pub inner_boxes: String,
    /// The operators that a page starts with.
    pub opening: String,
}

impl Paper {
    pub fn uncut(space: &PageSpace) -> Self {
        Self {
            media_box: space.media_box(),
            inner_boxes: String::new(),
            opening: space.opening(),
        }
    }

    pub fn cut(space: &PageSpace, surround: Surround) -> Self {
        let media = surround.media;
        let source = |area: Rect<f64>| {
            let corners = [
                area.left - media.left,
                media.bottom - area.bottom,
                area.right - media.left,
                media.bottom - area.top,
            ];
            format!("[{}]", corners.map(|it| decimal(it, 5)).join(" "))
        };

        let [crop, bleed, trim] = [surround.crop, surround.bleed, surround.trim].map(source);
        Self {
            media_box: source(media),
            inner_boxes: format!("/CropBox{crop}/BleedBox{bleed}/TrimBox{trim}"),
            opening: space.opening_at(-media.left, media.bottom),
        }
    }
}

/// What artwork with this `surround` may cover, in dots from the corner of its piece.
pub(super) fn reach_of_artwork(layout: &Layout, surround: Surround) -> Rect<Dots> {
    // On a sheet, the marks around the bleed would be in the wrong place.
    let area = match layout.design().sheet {
        Some(_) => surround.bleed,
        None => surround.media,
    };

    let in_dots = area.map(|points| (points * layout.pitch.dots_per_pt()).round() as Dots);
    in_dots.union(layout.piece.area())
}

/// The part of `reach` that is nearer to the piece at `slot` than to its neighbours.
pub(super) fn share_of_sheet(layout: &Layout, slot: Point, reach: Rect<Dots>) -> Rect<Dots> {
    let piece = layout.piece;
    let half_gap = |step: Dots, length: Dots| (step.abs() - length).max(0) / 2;

    let mut share = reach;
    for other in &layout.slots {
        let (across, down) = (other.x - slot.x, other.y - slot.y);

        if across < 0 {
            share.left = share.left.max(-half_gap(across, piece.x));
        } else if across > 0 {
            share.right = share.right.min(piece.x + half_gap(across, piece.x));
        }
        if down < 0 {
            share.top = share.top.max(-half_gap(down, piece.y));
        } else if down > 0 {
            share.bottom = share.bottom.min(piece.y + half_gap(down, piece.y));
        }
    }
    share
}
