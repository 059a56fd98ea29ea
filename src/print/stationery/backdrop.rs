//! Part of a letter or of artwork as pixels, to find its ink where ours must stand free.

use hayro::RenderCache;
use hayro::hayro_syntax::page::Page;
use image::GrayImage;

use crate::document::{raster, trim};
use crate::finding::{Finding, kind};
use crate::layout::drawing::Point;
use crate::layout::{Label, Layout};
use crate::support::units::{Dots, Pitch, Rect, decimal};

/// Fine enough to show a hairline. Areas are rounded outwards, so nothing at their edge is missed.
const PITCH: Pitch = Pitch { per_mm: 8.0 };
/// Darker than this is ink; the quiet zone must have none.
pub(super) const PAPER: u8 = 245;
/// Darker than this hides text; a light tint behind the address does no harm.
const DARK: u8 = 180;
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
    /// The part of the page that is drawn, in pixels.
    area: Rect<i32>,
    grey: GrayImage,
    /// Whether each row has any ink, which makes a clear area quick to pass.
    inked_rows: Vec<bool>,
}

impl Backdrop {
    /// Draws `area` of a piece whose corner lies at `origin` on `page`.
    pub fn draw<'a>(
        underlay: Underlay,
        page: &'a Page<'a>,
        cache: &RenderCache<'a>,
        layout: &Layout,
        origin: Point,
        area: Rect<Dots>,
    ) -> Result<Self, Finding> {
        require_size_of_piece(underlay, page, layout)?;

        let area = pixels(layout, area.moved(origin.x, origin.y));
        let grey = raster::grey(&raster::draw(page, cache, PITCH, area)?);
        let rows = grey.chunks(grey.width() as usize);
        let inked_rows = rows.map(|row| darkest(row) < PAPER).collect();

        Ok(Self {
            underlay,
            origin,
            area,
            grey,
            inked_rows,
        })
    }

    /// Whether the ink that is already there spoils `label`.
    pub fn check(&self, layout: &Layout, label: &Label) -> Option<Finding> {
        let (whose_ink, overlap) = match self.underlay {
            Underlay::Letter => ("ink of the letter", &kind::LETTER_UNDER_ADDRESS),
            Underlay::Artwork => ("ink of the artwork", &kind::ARTWORK_UNDER_ADDRESS),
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
        let on_page = area.moved(self.origin.x, self.origin.y);
        let area = pixels(layout, on_page).intersection(self.area);

        let rows = (area.top..area.bottom).filter_map(|y| self.ink_in_row(area, y, level));
        let ink = rows.reduce(Rect::union)?;

        let in_dots = ink.map(|pixels| layout.pitch.dots(PITCH.mm(pixels)));
        Some(in_dots.moved(-self.origin.x, -self.origin.y))
    }

    /// The same for row `y` of `area`, in pixels of the page.
    fn ink_in_row(&self, area: Rect<i32>, y: i32, level: u8) -> Option<Rect<i32>> {
        let index = (y - self.area.top) as usize;
        if !self.inked_rows[index] {
            return None;
        }

        let whole_row = self
            .grey
            .as_raw()
            .get(index * self.grey.width() as usize..)?;
        let columns = (area.left - self.area.left) as usize..(area.right - self.area.left) as usize;
        let row = whole_row.get(columns)?;
        if darkest(row) >= level {
            return None;
        }

        let first = row.iter().position(|&grey| grey < level)? as i32;
        let last = row.iter().rposition(|&grey| grey < level)? as i32;
        Some(Rect::at(area.left + first, y, last - first + 1, 1))
    }
}

/// A minimum is vectorised, which makes it quicker than a search that may end early.
fn darkest(row: &[u8]) -> u8 {
    row.iter().copied().min().unwrap_or(u8::MAX)
}

fn require_size_of_piece(
    underlay: Underlay,
    page: &Page<'_>,
    layout: &Layout,
) -> Result<(), Finding> {
    let (width, height) = trim::size(page);
    let piece = &layout.design().piece;

    let difference = (width.0 - piece.width.0)
        .abs()
        .max((height.0 - piece.height.0).abs());
    if difference > SIZE_TOLERANCE {
        let kind = match underlay {
            Underlay::Letter => &kind::LETTER_OF_OTHER_SIZE,
            Underlay::Artwork => &kind::ARTWORK_OF_OTHER_SIZE,
        };
        let which = match trim::cut(page) {
            Some(_) => " at its trim box",
            None => "",
        };
        return Err(Finding::of(kind)
            .value(format_args!(
                "{} x {} mm{which}",
                decimal(width.0, 1),
                decimal(height.0, 1)
            ))
            .limit(format_args!("{} x {} mm", piece.width.0, piece.height.0)));
    }
    Ok(())
}

/// The pixels that cover `area`.
fn pixels(layout: &Layout, area: Rect<Dots>) -> Rect<i32> {
    let exact = layout.pitch.rect_mm(area).map(|mm| mm * PITCH.per_mm);
    Rect {
        left: exact.left as i32,
        top: exact.top as i32,
        right: exact.right.ceil() as i32,
        bottom: exact.bottom.ceil() as i32,
    }
}
