//! One symbol on its own, with its quiet zone, at true size.

use std::io;

use super::barcode::PlacedSymbol;
use super::png::encode::{self, Pixels};
use super::{pdf, zpl};
use crate::code128::Symbol;
use crate::layout::drawing::{Frame, Point, Turn};
use crate::layout::printer::Profile;
use crate::rules::{BLANK_AT_ENDS, BLANK_AT_SIDES};
use crate::support::units::{Dots, Mm, Rect, decimal};

/// The margins are this much wider than bpost's quiet zone.
const SPARE: Mm = Mm(0.5);
/// The least quiet zone of ISO/IEC 15417.
const QUIET_MODULES: Dots = 10;

pub(crate) struct SingleBarcode<'a> {
    pub symbol: &'a Symbol,
    pub printer: &'a Profile,
    pub module: Dots,
    pub reduction: Dots,
    pub height: Dots,
}

impl SingleBarcode<'_> {
    pub fn svg(&self) -> Vec<u8> {
        let Point { x, y } = self.size();
        let [width, height] = [x, y].map(|dots| decimal(self.printer.pitch().mm(dots).0, 4));
        let mut svg = format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}mm\" height=\"{height}mm\" \
             viewBox=\"0 0 {x} {y}\" shape-rendering=\"crispEdges\">\n\
             <rect width=\"{x}\" height=\"{y}\" fill=\"#fff\"/>\n"
        );

        for bar in self.placed().bars() {
            svg += &format!(
                "<rect x=\"{}\" y=\"{}\" width=\"{}\" height=\"{}\"/>\n",
                bar.left,
                bar.top,
                bar.width(),
                bar.height()
            );
        }

        svg += "</svg>\n";
        svg.into()
    }

    pub fn png(&self) -> io::Result<Vec<u8>> {
        const BLACK: u8 = 0;
        const WHITE: u8 = 255;

        let size = self.size();
        let mut row = vec![WHITE; size.x as usize];
        for bar in self.placed().bars() {
            row[bar.left as usize..bar.right as usize].fill(BLACK);
        }

        let margin = vec![WHITE; row.len() * self.margins().y as usize];
        let bars = row.repeat(self.height as usize);
        let pixels = [&margin[..], &bars, &margin].concat();

        let mut out = Vec::new();
        encode::write(&mut out, size, self.printer.pitch(), Pixels::Grey(&pixels))?;
        Ok(out)
    }

    pub fn pdf(&self) -> Vec<u8> {
        pdf::barcode_page(self.placed(), self.size(), self.printer.pitch())
    }

    pub fn zpl(&self) -> Vec<u8> {
        zpl::barcode_label(self.placed(), self.size(), self.printer)
    }

    /// The blank space beside the bars, and above and below them.
    fn margins(&self) -> Point {
        let with_spare = |blank: Mm| self.printer.pitch().dots_up(Mm(blank.0 + SPARE.0));
        Point {
            x: with_spare(BLANK_AT_ENDS).max(QUIET_MODULES * self.module),
            y: with_spare(BLANK_AT_SIDES),
        }
    }

    fn bars_area(&self) -> Rect<Dots> {
        let margins = self.margins();
        let length = self.symbol.modules() as Dots * self.module;
        Rect::at(margins.x, margins.y, length, self.height)
    }

    /// Of the whole picture.
    fn size(&self) -> Point {
        let bars = self.bars_area();
        let margins = self.margins();
        Point::new(bars.right + margins.x, bars.bottom + margins.y)
    }

    fn placed(&self) -> PlacedSymbol<'_> {
        PlacedSymbol {
            symbol: self.symbol,
            frame: Frame {
                area: self.bars_area(),
                turn: Turn::None,
            },
            module: self.module,
            reduction: self.reduction,
        }
    }
}
