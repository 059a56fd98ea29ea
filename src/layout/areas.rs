//! Where the parts of a template and bpost's zones lie, for an editor.

use super::design::TextDesign;
use super::drawing::Drawing;
use super::guides::Zone;
use super::label::Label;
use super::model::Layout;
use crate::mailing::Piece;
use crate::mailing::number::MailId;
use crate::support::units::{PT_PER_MM, Rect};

/// A rectangle on a piece, in mm from its top left corner. It may reach outside the piece.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Area {
    /// What lies there.
    pub kind: AreaKind,
    /// The left edge.
    pub x: f64,
    /// The top edge.
    pub y: f64,
    /// To the right.
    pub width: f64,
    /// Downwards.
    pub height: f64,
}

/// A part of a template, or a zone that bpost's rules speak of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum AreaKind {
    /// The template's `[block]`.
    Block,
    /// Its `[window]`, with the letter in the envelope's top left corner.
    Window,
    /// The ink of its `[[text]]` with this index, from 0.
    Text(usize),
    /// Its `[[picture]]` with this index, from 0.
    Picture(usize),
    /// Where the barcode may lie.
    WithinMargins,
    /// Where the postage goes.
    FrankingZone,
    /// The part of the page that the window shows wherever the letter slides.
    AlwaysVisible,
    /// The barcode with the blank space that it needs.
    QuietZone,
    /// What should stay blank below the address.
    BelowAddress,
}

impl Area {
    fn new(kind: AreaKind, area: Rect<f64>) -> Self {
        Self {
            kind,
            x: area.left,
            y: area.top,
            width: area.width().max(0.0),
            height: area.height().max(0.0),
        }
    }
}

impl Layout {
    pub fn areas_of_parts(&self, piece: &Piece<'_>, number: MailId) -> Vec<Area> {
        let design = self.design();
        let mut areas = Vec::new();

        if let Some(window) = &design.window {
            let area = Rect::at(window.x.0, window.y.0, window.width.0, window.height.0);
            areas.push(Area::new(AreaKind::Window, area));
        }
        let block = &design.block;
        let area = Rect::at(block.x.0, block.y.0, block.width.0, block.height.0);
        areas.push(Area::new(AreaKind::Block, area));

        for (index, &dots) in self.picture_areas.iter().enumerate() {
            areas.push(Area::new(
                AreaKind::Picture(index),
                self.pitch.rect_mm(dots),
            ));
        }
        for (index, text) in design.texts.iter().enumerate() {
            let area = self.area_of_text(text, piece, number);
            areas.push(Area::new(AreaKind::Text(index), area));
        }
        areas
    }

    pub fn areas_of_zones(&self, label: &Label) -> Vec<Area> {
        let mut areas = Vec::new();
        for guide in self.guides(label) {
            let kind = match guide.zone {
                Zone::WithinMargins => AreaKind::WithinMargins,
                Zone::Franking => AreaKind::FrankingZone,
                Zone::Window => AreaKind::AlwaysVisible,
                Zone::Quiet if label.has_bars() => AreaKind::QuietZone,
                Zone::Quiet | Zone::Piece => continue,
            };
            areas.push(Area::new(kind, self.pitch.rect_mm(guide.area)));
        }

        if let Some(zone) = self.zone_below_address() {
            areas.push(Area::new(AreaKind::BelowAddress, self.pitch.rect_mm(zone)));
        }
        areas
    }

    /// A text that leaves no ink gets the room of one letter, so that it can still be pointed at.
    fn area_of_text(&self, design: &TextDesign, piece: &Piece<'_>, number: MailId) -> Rect<f64> {
        let mut text = String::new();
        design.text.fill_in(piece, number, &mut text);

        let mut drawing = Drawing::default();
        let is_set = self.set_text(design, &text, &mut drawing).is_ok();
        match drawing.ink().reduce(Rect::union) {
            Some(ink) if is_set => self.pitch.rect_mm(ink),
            _ => {
                let em = design.size.0 / PT_PER_MM;
                Rect::at(design.x.0, design.y.0, em, em)
            }
        }
    }
}

impl Label {
    /// False for a new label whose layout failed before the barcode.
    pub fn has_bars(&self) -> bool {
        self.bars.area.width() > 0
    }
}
