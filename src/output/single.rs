//! One symbol on its own, with its quiet zone, at true size.

use std::fmt::Write;
use std::io;

use pdf_writer::{Name, Ref};

use super::pdf::content::Bars;
use super::pdf::huffman::Content;
use super::{png, put, zpl};
use crate::code128::Symbol;
use crate::layout::drawing::{Frame, Point, Turn};
use crate::layout::printer::Profile;
use crate::rules::QUIET_ZONE;
use crate::support::units::{Dots, Mm, Rect, decimal};

pub(crate) struct Single<'a> {
    pub symbol: &'a Symbol,
    pub printer: &'a Profile,
    pub module: Dots,
    pub reduction: Dots,
    pub height: Dots,
}

impl Single<'_> {
    /// The size of the whole picture, and the bars in it.
    fn frame(&self) -> (Point, Frame) {
        let pitch = self.printer.pitch();
        // A little over bpost's zone, and never under the standard's ten modules.
        let beside = pitch
            .dots_up(Mm(QUIET_ZONE.0.0 + 0.5))
            .max(10 * self.module);
        let above = pitch.dots_up(Mm(QUIET_ZONE.1.0 + 0.5));
        let area = Rect::at(
            beside,
            above,
            self.symbol.modules() as Dots * self.module,
            self.height,
        );
        (
            Point {
                x: area.right + beside,
                y: area.bottom + above,
            },
            Frame {
                area,
                turn: Turn::None,
            },
        )
    }

    fn bars(&self) -> impl Iterator<Item = Rect<Dots>> {
        let frame = self.frame().1;
        let bar = move |(start, width): (u32, u32)| {
            Rect::at(
                start as Dots * self.module,
                0,
                width as Dots * self.module - self.reduction,
                self.height,
            )
        };
        self.symbol
            .bars()
            .map(move |modules| frame.rect(bar(modules)))
    }

    pub fn svg(&self) -> Vec<u8> {
        let Point { x, y } = self.frame().0;
        let [width, height] = [x, y].map(|dots| decimal(self.printer.pitch().mm(dots).0, 4));
        let mut svg = format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}mm\" height=\"{height}mm\" viewBox=\"0 0 {x} {y}\" shape-rendering=\"crispEdges\">\n<rect width=\"{x}\" height=\"{y}\" fill=\"#fff\"/>\n"
        );
        for bar in self.bars() {
            let _ = writeln!(
                svg,
                "<rect x=\"{}\" y=\"{}\" width=\"{}\" height=\"{}\"/>",
                bar.left,
                bar.top,
                bar.width(),
                bar.height()
            );
        }
        (svg + "</svg>\n").into()
    }

    pub fn png(&self) -> io::Result<Vec<u8>> {
        let (size, frame) = self.frame();
        let (blank, mut row) = (vec![255; size.x as usize], vec![255; size.x as usize]);
        self.bars()
            .for_each(|bar| row[bar.left as usize..bar.right as usize].fill(0));
        let rows: Vec<&[u8]> = (0..size.y)
            .map(|y| {
                if (frame.area.top..frame.area.bottom).contains(&y) {
                    &row[..]
                } else {
                    &blank
                }
            })
            .collect();
        let mut out = Vec::new();
        png::encode(
            &mut out,
            size,
            self.printer.pitch(),
            ::png::ColorType::Grayscale,
            &rows.concat(),
        )?;
        Ok(out)
    }

    pub fn pdf(&self) -> Vec<u8> {
        let ((size, frame), dot) = (self.frame(), 1.0 / self.printer.pitch().dots_per_pt());
        let [width, height] = [size.x, size.y].map(|dots| f64::from(dots) * dot);
        let mut content = Content::default();
        content.plain = format!(
            "{0} 0 0 {0} 0 {1} cm 0 g\n",
            decimal(dot, 9),
            decimal(height, 5)
        )
        .into();
        Bars::new(self.module, self.reduction).put(&mut content, self.symbol, frame);
        let [catalog, tree, page, stream] = [1, 2, 3, 4].map(Ref::new);
        let mut pdf = pdf_writer::Pdf::new();
        pdf.catalog(catalog)
            .pages(tree)
            .viewer_preferences()
            .pair(Name(b"PrintScaling"), Name(b"None"));
        pdf.pages(tree).kids([page]).count(1);
        pdf.page(page)
            .parent(tree)
            .media_box(pdf_writer::Rect::new(0.0, 0.0, width as f32, height as f32))
            .contents(stream)
            .resources();
        pdf.stream(stream, &content.plain);
        pdf.finish()
    }

    pub fn zpl(&self) -> Vec<u8> {
        let (size, frame) = self.frame();
        let mut out = zpl::label_head(size, self.printer);
        zpl::put_symbol(&mut out, self.symbol, frame, self.module, self.reduction);
        put!(&mut out, zpl::LABEL_END);
        out
    }
}
