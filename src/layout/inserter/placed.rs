//! An inserter's marks on a template's page and a printer's dots, and what must keep clear of them.

use super::fed_sheet::FedSheet;
use super::profile::{Feed, Inserter, Symbology};
use crate::finding::{Finding, Kind, Result, kind, phrase, thousands};
use crate::layout::drawing::Drawing;
use crate::layout::label::Label;
use crate::layout::model::Layout;
use crate::layout::sides::Sides;
use crate::support::units::{Dots, Pitch, Rect, figure};

/// Rectangles are in dots from the corner of the piece.
pub(crate) struct SheetMarks {
    inserter: Inserter,
    pitch: Pitch,
    /// Of an OMR line.
    positions: Vec<Rect<Dots>>,
    /// Around all that a sheet can get.
    area: Rect<Dots>,
    pub clear_zone: Rect<Dots>,
}

impl SheetMarks {
    pub fn new(inserter: &Inserter, layout: &Layout) -> Result<Self> {
        let (pitch, piece) = (layout.pitch, &layout.design().piece);

        let mut positions = Vec::new();
        let (area, margins) = match &inserter.symbology {
            Symbology::Omr(line) => {
                line.validate_place(inserter.origin(), piece.width, piece.height)?;
                positions = line.boxes(inserter.origin(), pitch)?;
                let area = positions.iter().copied().reduce(Rect::union);
                (area.unwrap_or_default(), line.clear_margins())
            }
            Symbology::Matrix(matrix) => (matrix.area(pitch)?, [matrix.clear; 2]),
        };
        let [beside, above] = margins.map(|margin| pitch.dots_up(margin));

        let marks = Self {
            inserter: inserter.clone(),
            pitch,
            positions,
            area,
            clear_zone: area.grown(beside, above).intersection(layout.piece.area()),
        };
        match marks.misfit(layout) {
            Some(finding) => Err(finding
                .file(phrase!("inserter {name}", name = inserter.name()))
                .into()),
            None => Ok(marks),
        }
    }

    pub fn name(&self) -> &str {
        self.inserter.name()
    }

    pub fn feed(&self) -> Feed {
        self.inserter.feed
    }

    /// What keeps the marks from this place on every piece.
    fn misfit(&self, layout: &Layout) -> Option<Finding> {
        let area = self.pitch.rect_mm(self.area);

        if layout.printable.margin_around(self.area) < 0 {
            let printable = self.pitch.rect_mm(layout.printable);
            return Some(between(&kind::MARKS_UNPRINTABLE, area, printable));
        }
        if let Some(window) = ever_in_window(layout)
            && window.overlaps(area)
        {
            return Some(between(&kind::MARKS_IN_WINDOW, area, window));
        }
        self.own_ink_in_zone(layout.fixed_ink())
    }

    fn own_ink_in_zone(&self, mut ink: impl Iterator<Item = Rect<Dots>>) -> Option<Finding> {
        let intruder = ink.find(|ink| ink.overlaps(self.clear_zone))?;
        let [ink, zone] = [intruder, self.clear_zone].map(|area| self.pitch.rect_mm(area));
        Some(between(&kind::TEMPLATE_NEAR_MARKS, ink, zone))
    }

    /// Whether the marks and `label` are in each other's way.
    pub fn check_label(&self, layout: &Layout, label: &Label) -> Option<Finding> {
        let quiet_zone = layout.quiet_zone(label);
        let crowded = quiet_zone.overlaps(self.area).then_some(quiet_zone);
        self.own_ink_in_zone(label.drawing.ink().chain([label.bars.area]).chain(crowded))
    }

    /// Whether the machine can take, and the marks can count, a piece at this position.
    pub fn check_counts(&self, position: usize, sheets: usize) -> Option<Finding> {
        let (countable, last_position) = match &self.inserter.symbology {
            Symbology::Omr(_) => (None, None),
            Symbology::Matrix(matrix) => (matrix.most_sheets(), matrix.last_position()),
        };
        let most_sheets = countable
            .into_iter()
            .chain(self.inserter.most_sheets.map(u64::from))
            .min();

        let over = |kind, value: usize, limit: Option<u64>| {
            let limit = limit.filter(|&limit| value as u64 > limit)?;
            Some(
                Finding::of(kind)
                    .value(thousands(value as u64))
                    .limit(thousands(limit)),
            )
        };
        over(&kind::TOO_MANY_SHEETS, sheets, most_sheets)
            .or_else(|| over(&kind::POSITION_TOO_LONG, position, last_position))
    }

    pub fn draw(&self, sheet: FedSheet) -> Result<Drawing, Finding> {
        let mut drawing = Drawing::default();
        drawing.boxes = match &self.inserter.symbology {
            Symbology::Omr(line) => {
                let positions = self.positions.iter().zip(line.pattern(sheet));
                positions
                    .filter_map(|(&mark, prints)| prints.then_some(mark))
                    .collect()
            }
            Symbology::Matrix(matrix) => matrix.boxes(self.pitch, sheet)?,
        };
        Ok(drawing)
    }
}

/// Where other people's ink may not be.
#[cfg_attr(not(feature = "pdf-input"), allow(dead_code))]
impl SheetMarks {
    /// In mm on a front page, where the printer's corrections move the marks and not the letter.
    pub fn zone_on_front(&self, layout: &Layout) -> Rect<f64> {
        let origin = layout.slots[0];
        let zone = self.clear_zone.moved(origin.x, origin.y);
        self.pitch.rect_mm(zone.intersection(layout.piece.area()))
    }

    /// In mm on a back page: what lies behind the clear zone, if that must be blank too.
    pub fn zone_on_back(&self, layout: &Layout, sides: Sides) -> Option<Rect<f64>> {
        if !self.inserter.clear_back || sides == Sides::One {
            return None;
        }

        let piece = self.pitch.rect_mm(layout.piece.area());
        let zone = self.zone_on_front(layout);
        let is_upright = piece.height() >= piece.width();
        let turns_sideways = is_upright == (sides == Sides::LongEdge);
        if turns_sideways {
            Some(zone.moved(piece.right - zone.right - zone.left, 0.0))
        } else {
            Some(zone.moved(0.0, piece.bottom - zone.bottom - zone.top))
        }
    }

    /// The finding about `ink` in `zone`, both in mm.
    pub fn intrusion(kind: &'static Kind, ink: Rect<f64>, zone: Rect<f64>) -> Finding {
        between(kind, ink, zone)
    }
}

/// All of the page that can slide into the window, in mm.
fn ever_in_window(layout: &Layout) -> Option<Rect<f64>> {
    let envelope = layout.envelope?;
    let always = envelope.always_visible?;
    Some(always.grown(envelope.slide_right, envelope.slide_down))
}

/// A finding whose value and limit are places on the page.
fn between(kind: &'static Kind, value: Rect<f64>, limit: Rect<f64>) -> Finding {
    let place = |area: Rect<f64>| {
        let Rect {
            left,
            top,
            right,
            bottom,
        } = area.map(|mm| figure(mm, 1));
        phrase!(
            "x {left}-{right} mm, y {top}-{bottom} mm",
            left,
            right,
            top,
            bottom
        )
    };
    Finding::of(kind).value(place(value)).limit(place(limit))
}
