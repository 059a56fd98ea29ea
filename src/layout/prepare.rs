//! Putting a template on a printer's dot grid, once for a run.

use super::design::{BlockDesign, Design};
use super::drawing::{Drawing, Frame, Point};
use super::envelope::Envelope;
use super::model::Layout;
use super::printer::Profile;
use super::template::Template;
use crate::finding::{Findings, Result};
use crate::rules::{BAR_HEIGHT, BLANK_AT_ENDS, BLANK_AT_SIDES, MODULE};
use crate::support::units::{Dots, Mm, Pitch, Rect};

impl Layout {
    /// Returns the layout with what holds for all pieces; an error there is the template's.
    pub fn new(template: Template, printer: Profile) -> Result<(Self, Findings)> {
        let mut layout = Self::without_furniture(template, printer)?;

        let mut findings = Findings::default();
        layout.place_furniture(&mut findings);
        for finding in layout.check_template() {
            findings.push(layout.in_template(finding));
        }
        Ok((layout, findings))
    }

    fn without_furniture(template: Template, printer: Profile) -> Result<Self> {
        let design = template.design();
        let pitch = printer.pitch();

        let size = |width, height| Point::new(pitch.dots_up(width), pitch.dots_up(height));
        let piece = size(design.piece.width, design.piece.height);
        let page = match &design.sheet {
            Some(sheet) => size(sheet.width, sheet.height),
            None => piece,
        };

        let slots = slot_origins(design, &printer);
        let margin = pitch.dots(printer.unprintable_margin);
        let inside_margin = page.area().grown(-margin, -margin);

        let module = printer.whole_dots(design.barcode.module, &MODULE);
        let at_ends = printer.dots_covering(BLANK_AT_ENDS);
        let at_sides = printer.dots_covering(BLANK_AT_SIDES);
        let (across, down) = design.block.rotate.swap(at_ends, at_sides);

        Ok(Self {
            pitch,
            page,
            piece,
            on_paper: within_from_every_slot(page.area(), piece, &slots),
            printable: within_from_every_slot(inside_margin, piece, &slots),
            slots,
            envelope: Envelope::of(design),
            block: block_frame(&design.block, pitch),
            module,
            reduction: printer.reduction(module)?,
            bar_height: printer.whole_dots(design.barcode.height, &BAR_HEIGHT),
            quiet: Point::new(across, down),
            fixed: Drawing::default(),
            picture_areas: Vec::new(),
            template,
            printer,
        })
    }
}

fn slot_origins(design: &Design, printer: &Profile) -> Vec<Point> {
    let pitch = printer.pitch();
    let corrected = |x: f64, y: f64| Point {
        x: pitch.dots(Mm(x * printer.scale_x + printer.offset_x.0)),
        y: pitch.dots(Mm(y * printer.scale_y + printer.offset_y.0)),
    };
    let Some(sheet) = &design.sheet else {
        return vec![corrected(0.0, 0.0)];
    };

    // Each from the paper's corner, so that rounding does not add up.
    let mut origins = Vec::new();
    for row in 0..sheet.rows {
        for column in 0..sheet.columns {
            let x = sheet.left.0 + f64::from(column) * sheet.column_step(&design.piece);
            let y = sheet.top.0 + f64::from(row) * sheet.row_step(&design.piece);
            origins.push(corrected(x, y));
        }
    }
    origins
}

/// The part of a piece that lies within `area` of the page, whichever slot it is in.
fn within_from_every_slot(area: Rect<Dots>, piece: Point, slots: &[Point]) -> Rect<Dots> {
    slots
        .iter()
        .map(|slot| area.moved(-slot.x, -slot.y))
        .fold(piece.area(), Rect::intersection)
}

fn block_frame(block: &BlockDesign, pitch: Pitch) -> Frame {
    let lengths = [block.x, block.y, block.width, block.height];
    let [x, y, width, height] = lengths.map(|length| pitch.dots(length));
    Frame {
        area: Rect::at(x, y, width, height),
        turn: block.rotate,
    }
}
