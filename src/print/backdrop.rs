//! Ink that is on the page before ours: the shop's letter, or a template's artwork.

use hayro::RenderCache;
use hayro::hayro_syntax::page::Page;
use image::GrayImage;

use crate::document::raster;
use crate::finding::Finding;
use crate::layout::drawing::Point;
use crate::layout::{Label, Layout};
use crate::support::units::{Dots, Pitch, Rect, decimal};

/// Fine enough to show a hairline. Areas are rounded outwards, so nothing at their edge is missed.
const PITCH: Pitch = Pitch { per_mm: 8.0 };
/// Darker than this is ink; the quiet zone must have none.
const PAPER: u8 = 245;
/// Darker than this hides text; a light tint behind the address does no harm.
const DARK: u8 = 180;
/// How far a page may differ from the template's size, in mm.
const SIZE_TOLERANCE: f64 = 1.0;

pub(super) struct Backdrop {
    area: Rect<i32>,
    grey: GrayImage,
    /// Whether each row has any ink, which makes a clear area quick to pass.
    inked_rows: Vec<bool>,
    /// Where the piece's corner lies on the page.
    origin: Point,
    name: &'static str,
}

fn pixels(layout: &Layout, area: Rect<Dots>) -> Rect<i32> {
    let Rect {
        left,
        top,
        right,
        bottom,
    } = layout.pitch.rect_mm(area).map(|mm| mm * PITCH.per_mm);
    Rect {
        left: left as i32,
        top: top as i32,
        right: right.ceil() as i32,
        bottom: bottom.ceil() as i32,
    }
}

impl Backdrop {
    /// Draws `area` of a piece whose corner lies at `origin` on `page`. `name` is what messages call the page.
    pub fn draw<'a>(
        page: &'a Page<'a>,
        cache: &RenderCache<'a>,
        layout: &Layout,
        origin: Point,
        area: Rect<Dots>,
        name: &'static str,
    ) -> Result<Self, Finding> {
        let ((width, height), piece) = (raster::page_size(page), &layout.design().piece);
        if (width.0 - piece.width.0)
            .abs()
            .max((height.0 - piece.height.0).abs())
            > SIZE_TOLERANCE
        {
            return Err(Finding::error(
                "page-size",
                format!("{name} is not of the template's size"),
            )
            .value(format_args!(
                "{} x {} mm",
                decimal(width.0, 1),
                decimal(height.0, 1)
            ))
            .limit(format_args!("{} x {} mm", piece.width.0, piece.height.0))
            .fix("use a template of that size; pages are never scaled"));
        }
        let area = pixels(layout, area.moved(origin.x, origin.y));
        let grey = raster::grey(&raster::draw(page, cache, PITCH, area)?);
        let inked_rows = grey
            .chunks(grey.width() as usize)
            .map(|row| row.iter().min() < Some(&PAPER))
            .collect();
        Ok(Self {
            area,
            grey,
            inked_rows,
            origin,
            name,
        })
    }

    /// The rectangle around the ink that is darker than `level` inside `area`, both in dots of the piece.
    fn ink(&self, layout: &Layout, area: Rect<Dots>, level: u8) -> Option<Rect<Dots>> {
        let area = pixels(layout, area.moved(self.origin.x, self.origin.y)).intersection(self.area);
        let columns = (area.left - self.area.left) as usize..(area.right - self.area.left) as usize;
        let in_row = |y: i32| {
            let index = (y - self.area.top) as usize;
            let row = self
                .grey
                .as_raw()
                .get(index * self.grey.width() as usize..)?
                .get(columns.clone())?;
            if !self.inked_rows[index] || row.iter().copied().min()? >= level {
                return None;
            }
            let (first, last) = (
                row.iter().position(|&grey| grey < level)?,
                row.iter().rposition(|&grey| grey < level)?,
            );
            Some(Rect::at(
                area.left + first as i32,
                y,
                (last - first + 1) as i32,
                1,
            ))
        };
        let ink = (area.top..area.bottom)
            .filter_map(in_row)
            .reduce(Rect::union)?;
        Some(
            ink.map(|pixels| layout.pitch.dots(PITCH.mm(pixels)))
                .moved(-self.origin.x, -self.origin.y),
        )
    }

    /// Whether the ink that is already there spoils `label`.
    pub fn check(&self, layout: &Layout, label: &Label) -> Option<Finding> {
        if let Some(ink) = self.ink(layout, layout.quiet_zone(label), PAPER) {
            return Some(layout.intrusion(label, ink, &format!("ink of {}", self.name)));
        }
        let (_, text) = label
            .block_lines()
            .find(|(run, _)| self.ink(layout, run.ink, DARK).is_some())?;
        Some(Finding::error("overlap", format!("{} has ink where the address block prints", self.name))
            .quoting(text)
            .fix("clear that area, or use a template with address.print = false if the page has its own address"))
    }
}
