//! Part of a letter or of artwork as pixels, to find its ink where ours must stand free.

use crate::document::ink::InkMap;
use crate::document::reader::PageReader;
use crate::document::trim::PageBoxes;
use crate::finding::{Finding, decimal, kind, phrase, term};
use crate::layout::drawing::Point;
use crate::layout::{Label, Layout};
use crate::support::units::{Dots, Mm, Rect, dimensions};

/// Darker than this is ink; the quiet zone must have none.
pub(super) const PAPER: u8 = 245;
/// Darker than this hides text; a light tint behind the address does no harm.
pub(super) const DARK: u8 = 180;
/// How far a page may differ from the template's size, in mm.
const SIZE_TOLERANCE: f64 = 1.0;

/// What the page is.
#[derive(Clone, Copy)]
pub(super) enum Underlay {
    Letter,
    Artwork,
}

pub(super) struct Backdrop {
    underlay: Underlay,
    /// Where the piece's corner lies on the page.
    origin: Point,
    map: InkMap,
}

impl Backdrop {
    /// Takes `area` of a piece whose corner lies at `origin` on `page`.
    pub fn draw(
        underlay: Underlay,
        reader: &mut PageReader<'_>,
        page: usize,
        layout: &Layout,
        origin: Point,
        area: Rect<Dots>,
    ) -> Result<Self, Finding> {
        require_size_of_piece(underlay, &reader.boxes(page), layout)?;

        Ok(Self {
            underlay,
            origin,
            map: reader.ink_map(page, on_page(layout, origin, area), PAPER)?,
        })
    }

    /// Whether the ink that is already there spoils `label`.
    pub fn check(&self, layout: &Layout, label: &Label) -> Option<Finding> {
        let (whose_ink, overlap) = match self.underlay {
            Underlay::Letter => (
                term!("{gap} to ink of the letter"),
                &kind::LETTER_UNDER_ADDRESS,
            ),
            Underlay::Artwork => (
                term!("{gap} to ink of the artwork"),
                &kind::ARTWORK_UNDER_ADDRESS,
            ),
        };

        if let Some(ink) = self.ink(layout, layout.quiet_zone(label), PAPER) {
            return Some(layout.intrusion(label, ink, whose_ink));
        }

        let mut lines = label.block_lines();
        let (_, hidden) = lines.find(|(run, _)| self.ink(layout, run.ink, DARK).is_some())?;
        Some(Finding::of(overlap).quoting(hidden))
    }

    /// The rectangle around all inside `area` that is darker than `level`, in dots of the piece.
    pub fn ink(&self, layout: &Layout, area: Rect<Dots>, level: u8) -> Option<Rect<Dots>> {
        let ink = self.map.ink(on_page(layout, self.origin, area), level)?;
        let in_dots = ink.map(|mm| layout.pitch.dots(Mm(mm)));
        Some(in_dots.moved(-self.origin.x, -self.origin.y))
    }

    /// Takes out what a white box over `area` hides.
    pub fn erase(&mut self, layout: &Layout, area: Rect<Dots>) {
        self.map.erase(on_page(layout, self.origin, area));
    }
}

/// `area` of the piece at `origin`, in mm on the page.
fn on_page(layout: &Layout, origin: Point, area: Rect<Dots>) -> Rect<f64> {
    layout.pitch.rect_mm(area.moved(origin.x, origin.y))
}

fn require_size_of_piece(
    underlay: Underlay,
    boxes: &PageBoxes,
    layout: &Layout,
) -> Result<(), Finding> {
    let (width, height) = boxes.size();
    let piece = &layout.design().piece;

    let difference = (width.0 - piece.width.0)
        .abs()
        .max((height.0 - piece.height.0).abs());
    if difference > SIZE_TOLERANCE {
        let kind = match underlay {
            Underlay::Letter => &kind::LETTER_OF_OTHER_SIZE,
            Underlay::Artwork => &kind::ARTWORK_OF_OTHER_SIZE,
        };
        let mut size = dimensions(width, height);
        if boxes.cut.is_some() {
            size = phrase!("{size} at its trim box", size);
        }
        let wanted = phrase!(
            "{width} x {height} mm",
            width = decimal(piece.width.0),
            height = decimal(piece.height.0)
        );
        return Err(Finding::of(kind).value(size).limit(wanted));
    }
    Ok(())
}
