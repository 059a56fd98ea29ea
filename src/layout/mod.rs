//! Template, printer and piece to bars, text runs and pictures on the printer's dot grid.
//!
//! A piece is laid out from its own top left corner, and slots start on whole dots, so a piece
//! looks the same in every slot of every sheet.

mod block;
pub(crate) mod check;
pub(crate) mod drawing;
pub(crate) mod font;
mod furniture;
pub(crate) mod guides;
mod marks;
pub(crate) mod printer;
mod stored;
pub(crate) mod template;

use crate::finding::{Finding, Findings, Result};
use crate::rules::{BAR_HEIGHT, MODULE, QUIET_ZONE};
use crate::support::units::{Dots, Mm, Pitch, Rect};
pub(crate) use block::Label;
use drawing::{Drawing, Frame, Point, Turn};
use furniture::Picture;
use printer::Profile;
use template::{Design, Template};

/// A template on a printer: everything that is the same for all pieces.
pub(crate) struct Layout {
    pub template: Template,
    pub printer: Profile,
    pub pitch: Pitch,
    /// Width and height of the page or label that the printer is sent.
    pub page: Point,
    /// Width and height of one piece.
    pub piece: Point,
    /// The top left corner of each slot, row by row, with the printer's corrections.
    pub slots: Vec<Point>,
    pub module: Dots,
    /// Taken off the trailing edge of every bar.
    pub reduction: Dots,
    /// The text that every piece has.
    pub fixed: Drawing,
    pub pictures: Vec<Picture>,
    block: Frame,
    bar_height: Dots,
    /// The blank space that the barcode needs across the piece and down it.
    quiet: Point,
    envelope: Option<check::Envelope>,
    /// Where ink may lie so that it reaches the paper from every slot.
    on_paper: Rect<Dots>,
    /// The same, clear of the printer's unprintable margin.
    printable: Rect<Dots>,
}

impl Layout {
    /// Returns the layout with what holds for all pieces; an error there is the template's.
    pub fn new(template: Template, printer: Profile) -> Result<(Self, Findings)> {
        let (design, pitch) = (template.design(), printer.pitch());
        let size = |width, height| Point {
            x: pitch.dots_up(width),
            y: pitch.dots_up(height),
        };
        let piece = size(design.piece.width, design.piece.height);
        let page = design
            .sheet
            .as_ref()
            .map_or(piece, |sheet| size(sheet.width, sheet.height));
        let slots = slot_origins(design, &printer);
        let reachable = |margin: Dots| {
            let paper_from =
                |slot: &Point| Rect::at(-slot.x, -slot.y, page.x, page.y).grown(-margin, -margin);
            slots
                .iter()
                .map(paper_from)
                .fold(Rect::at(0, 0, piece.x, piece.y), Rect::intersection)
        };
        let (on_paper, printable) = (
            reachable(0),
            reachable(pitch.dots(printer.unprintable_margin)),
        );
        let widest = |length| {
            printer
                .pitches()
                .map(|pitch| pitch.dots_up(length))
                .max()
                .unwrap_or(0)
        };
        let (x, y) = design
            .block
            .rotate
            .swap(widest(QUIET_ZONE.0), widest(QUIET_ZONE.1));
        let bar_height = printer.whole_dots(design.barcode.height, &BAR_HEIGHT);
        let module = printer.whole_dots(design.barcode.module, &MODULE);
        let reduction = printer.reduction(module)?;
        let block = &design.block;
        let area = Rect::at(
            pitch.dots(block.x),
            pitch.dots(block.y),
            pitch.dots(block.width),
            pitch.dots(block.height),
        );
        let block = Frame {
            area,
            turn: block.rotate,
        };
        let (fixed, pictures) = Default::default();
        let (quiet, envelope) = (Point { x, y }, design.envelope());
        let mut layout = Self {
            template,
            printer,
            pitch,
            page,
            piece,
            slots,
            module,
            reduction,
            fixed,
            pictures,
            block,
            bar_height,
            quiet,
            envelope,
            on_paper,
            printable,
        };
        let mut findings = Findings::default();
        layout.place_furniture(&mut findings);
        layout.check_template(&mut findings);
        Ok((layout, findings))
    }

    pub fn design(&self) -> &Design {
        self.template.design()
    }

    pub fn turn(&self) -> Turn {
        self.block.turn
    }

    /// Names the template as the place of `finding`.
    fn in_template(&self, finding: Finding) -> Finding {
        finding.file(format_args!("template {}", self.template.name()))
    }
}

fn slot_origins(design: &Design, printer: &Profile) -> Vec<Point> {
    let origin = |x: f64, y: f64| Point {
        x: printer
            .pitch()
            .dots(Mm(x * printer.scale_x + printer.offset_x.0)),
        y: printer
            .pitch()
            .dots(Mm(y * printer.scale_y + printer.offset_y.0)),
    };
    let Some(sheet) = &design.sheet else {
        return vec![origin(0.0, 0.0)];
    };
    let (across, down) = sheet.steps(&design.piece);
    // Each from the paper's corner, so that rounding does not add up.
    let slot = |index: u32| {
        let (column, row) = (
            f64::from(index % sheet.columns),
            f64::from(index / sheet.columns),
        );
        origin(sheet.left.0 + column * across, sheet.top.0 + row * down)
    };
    (0..sheet.columns * sheet.rows).map(slot).collect()
}
