//! A page that is no mail, such as a tray label: text and rules, placed in millimetres.

use super::drawing::{Align, Drawing, Frame, Point};
use super::font::{Font, Weight};
use super::model::Layout;
use super::printer::Profile;
use super::template::Template;
use crate::finding::{Result, kind};
use crate::support::units::{Mm, PT_PER_MM, Pt, Rect};

/// Stands for a character that the font lacks.
const REPLACEMENT: char = '?';
const ELLIPSIS: char = '…';

#[derive(Clone, Copy)]
pub(crate) struct Type {
    weight: Weight,
    size: Pt,
}

impl Type {
    pub const fn regular(size: f64) -> Self {
        Self {
            weight: Weight::Regular,
            size: Pt(size),
        }
    }

    pub const fn bold(size: f64) -> Self {
        Self {
            weight: Weight::Bold,
            size: Pt(size),
        }
    }
}

impl Layout {
    /// Blank paper of this size, with the built-in fonts.
    pub fn blank(name: &str, width: f64, height: f64, printer: Profile) -> Result<Self> {
        let toml = format!(
            "piece = {{ kind = 'label', width = {width}, height = {height} }}\n\
             block = {{ x = 0, y = 0, width = {width}, height = {height} }}"
        );
        let (layout, mut findings) = Self::new(Template::from_toml(name, &toml, "")?, printer)?;

        // bpost's rules are for mail.
        findings.retain(|finding| finding.is(&kind::PAGE_WIDER_THAN_PRINTER));
        findings.into_result()?;
        Ok(layout)
    }
}

/// One page that is being filled in.
pub(crate) struct Form<'a> {
    layout: &'a Layout,
    pub drawing: Drawing,
}

impl<'a> Form<'a> {
    pub fn new(layout: &'a Layout) -> Self {
        Self {
            layout,
            drawing: Drawing::default(),
        }
    }

    /// The length of `text` in mm, or the first character that the font lacks.
    pub fn width(&self, style: Type, text: &str) -> Result<f64, char> {
        let extent = self.font(style).measure(text)?;
        Ok(extent.advance * style.size.0 / PT_PER_MM)
    }

    /// As much of `text` as fits in `room`. It shows where it is cut, or lacks a character.
    pub fn shortened(&self, style: Type, text: &str, room: f64) -> String {
        let width_of = |letter: char| self.width(style, letter.encode_utf8(&mut [0; 4])).ok();
        let room_before_ellipsis = room - width_of(ELLIPSIS).unwrap_or_default();

        let mut shown = String::new();
        let mut width = 0.0;
        let mut cut = 0;
        for letter in text.chars() {
            let letter = width_of(letter).map_or(REPLACEMENT, |_| letter);
            width += width_of(letter).unwrap_or_default();
            if width > room {
                shown.truncate(cut);
                shown.push(ELLIPSIS);
                break;
            }

            shown.push(letter);
            if width <= room_before_ellipsis {
                cut = shown.len();
            }
        }
        shown
    }

    /// Sets one line, whose baseline is at `y`.
    pub fn text(&mut self, x: f64, y: f64, style: Type, align: Align, text: &str) {
        let text = self.shortened(style, text, f64::INFINITY);
        let Ok(extent) = self.font(style).measure(&text) else {
            return;
        };
        if text.trim().is_empty() {
            return;
        }

        let width = extent.advance * style.size.0 / PT_PER_MM;
        let left = match align {
            Align::Left => x,
            Align::Centre => x - width / 2.0,
            Align::Right => x - width,
        };
        let start = Point::new(self.layout.dots(Mm(left)), self.layout.dots(Mm(y)));
        let style = self.layout.style(style.weight, style.size);
        self.drawing
            .write(Frame::default(), start, style, &text, extent);
    }

    /// Draws a horizontal line, whose top is at `y`.
    pub fn rule(&mut self, x: f64, y: f64, length: f64, thickness: f64) {
        let [x, y, length] = [x, y, length].map(|mm| self.layout.dots(Mm(mm)));
        let thickness = self.layout.pitch.dots_up(Mm(thickness));
        self.drawing.boxes.push(Rect::at(x, y, length, thickness));
    }

    fn font(&self, style: Type) -> &'a Font {
        self.layout.template.font(style.weight)
    }
}
