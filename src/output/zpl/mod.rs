//! ZPL II. Every label stands on its own, so any part of a file can be sent or sent again.

mod bitmap;

use std::io::{self, Write};

use hayro::RenderCache;
use image::imageops::{FilterType, resize};

use super::{Binder, Document, Pen, put};
use crate::code128::Symbol;
use crate::code128::table::{CODE_B, CODE_C, START_B, START_C};
use crate::document::raster;
use crate::finding::{Error, Result};
use crate::layout::Layout;
use crate::layout::check::Checked;
use crate::layout::drawing::{Drawing, Frame, Point, Run, Turn};
use crate::layout::printer::{Media, Method, Profile};
use crate::support::units::{Dots, Rect};
use bitmap::{Bitmap, Glyphs, Graphics, put_hex};

/// The widest module that `^BY` takes.
const WIDEST_MODULE: Dots = 10;
/// The smallest size of the resident scalable font, in dots.
const SMALLEST_RESIDENT: f64 = 10.0;
pub(super) const LABEL_END: &str = "^XZ\n";

pub(crate) struct Zpl<'a> {
    layout: &'a Layout,
    head: Vec<u8>,
    /// The fields that all pieces have.
    fixed: Vec<u8>,
}

impl<'a> Zpl<'a> {
    pub fn new(layout: &'a Layout) -> Result<Self> {
        let [origin] = layout.slots[..] else {
            let name = layout.template.name();
            return Err(Error::usage(format!(
                "template {name} is a sheet, and ZPL prints one label at a time; use label-100x50 or write PDF"
            )));
        };
        let mut bitmaps = Vec::new();
        if let Some(page) = layout
            .template
            .artwork()
            .and_then(|pdf| pdf.pages().first())
        {
            // A field cannot start left of or above the label.
            let corner = Point {
                x: (-origin.x).max(0),
                y: (-origin.y).max(0),
            };
            let area = Rect {
                left: corner.x,
                top: corner.y,
                right: layout.piece.x,
                bottom: layout.piece.y,
            };
            bitmaps.push(Bitmap::dithered(
                raster::grey(&raster::draw(
                    page,
                    &RenderCache::new(),
                    layout.pitch,
                    area,
                )?),
                corner,
            ));
        }
        for picture in &layout.pictures {
            let (pixels, area) = (&layout.template.pictures()[picture.index], picture.area);
            let scaled = resize(
                pixels,
                area.width() as u32,
                area.height() as u32,
                FilterType::Triangle,
            );
            bitmaps.push(Bitmap::dithered(
                scaled,
                Point {
                    x: area.left,
                    y: area.top,
                },
            ));
        }
        let mut zpl = Self {
            layout,
            head: label_head(layout.page, &layout.printer),
            fixed: Vec::new(),
        };
        let mut pen = ZplPen::new(&zpl);
        let drawn = bitmaps
            .iter()
            .try_for_each(|bitmap| pen.graphics.put(&mut pen.out, bitmap, origin));
        drawn
            .and_then(|()| pen.drawing(origin, &layout.fixed))
            .map_err(|error| Error::io("draw the template", error))?;
        zpl.fixed = pen.out;
        Ok(zpl)
    }
}

/// Opens a label. Media and darkness are left as the printer has them unless the profile asks.
pub(super) fn label_head(size: Point, printer: &Profile) -> Vec<u8> {
    let mut head = Vec::new();
    put!(&mut head, "^XA^CI28^PW", size.x, "^LL", size.y, "^LH0,0");
    let options = printer.zpl.clone().unwrap_or_default();
    match options.media {
        Some(Media::Gap) => put!(&mut head, "^MNY"),
        Some(Media::Mark) => put!(&mut head, "^MNM"),
        Some(Media::Continuous) => put!(&mut head, "^MNN"),
        None => {}
    }
    match options.method {
        Some(Method::Direct) => put!(&mut head, "^MTD"),
        Some(Method::Transfer) => put!(&mut head, "^MTT"),
        None => {}
    }
    options
        .darkness
        .into_iter()
        .for_each(|darkness| put!(&mut head, "^MD", darkness));
    options
        .speed
        .into_iter()
        .for_each(|speed| put!(&mut head, "^PR", speed));
    head
}

fn orientation(turn: Turn) -> &'static str {
    match turn {
        Turn::None => "N",
        Turn::Upwards => "B",
        Turn::Downwards => "R",
    }
}

fn put_box(out: &mut Vec<u8>, area: Rect<Dots>) {
    // An offset can move a calibration mark off the label, and ZPL has no negative positions.
    let area = Rect {
        left: area.left.max(0),
        top: area.top.max(0),
        ..area
    };
    let (width, height) = (area.width(), area.height());
    if width <= 0 || height <= 0 {
        return;
    }
    put!(
        out,
        "^FO",
        area.left,
        ",",
        area.top,
        "^GB",
        width,
        ",",
        height,
        ",",
        width.min(height),
        "^FS"
    );
}

/// Writes a symbol as `^BC`, or as boxes where that cannot print exactly these bars.
pub(super) fn put_symbol(
    out: &mut Vec<u8>,
    symbol: &Symbol,
    frame: Frame,
    module: Dots,
    reduction: Dots,
) {
    let (start, height) = (out.len(), frame.size().1);
    if reduction == 0 && module <= WIDEST_MODULE {
        put!(
            out,
            "^BY",
            module,
            "^FO",
            frame.area.left,
            ",",
            frame.area.top,
            "^BC",
            orientation(frame.turn),
            ",",
            height,
            ",N,N,N,N^FD"
        );
        if put_field_data(out, symbol).is_some() {
            return put!(out, "^FS");
        }
        out.truncate(start);
    }
    for (start, width) in symbol.bars() {
        put_box(
            out,
            frame.rect(Rect::at(
                start as Dots * module,
                0,
                width as Dots * module - reduction,
                height,
            )),
        );
    }
}

/// Spells a symbol of subsets B and C with explicit invocation codes. Printers and previewers
/// disagree about the rest, and about the characters that ZPL reserves.
fn put_field_data(out: &mut Vec<u8>, symbol: &Symbol) -> Option<()> {
    let mut digits = false;
    for &value in symbol.values().split_last()?.1 {
        match value {
            0..=99 if digits => out.extend([b'0' + value / 10, b'0' + value % 10]),
            START_B | START_C | CODE_B | CODE_C if value != CODE_B || digits => {
                digits = matches!(value, START_C | CODE_C);
                out.extend([
                    b'>',
                    [b'5', b'6', 0, 0, 0, b':', b';'][usize::from(value - CODE_C)],
                ]);
            }
            0..=93 if !b">^".contains(&(value + b' ')) => out.push(value + b' '),
            _ => return None,
        }
    }
    Some(())
}

struct ZplPen<'a> {
    zpl: &'a Zpl<'a>,
    resident_font: bool,
    glyphs: Glyphs,
    graphics: Graphics,
    bitmap: Bitmap,
    out: Vec<u8>,
    failure: io::Result<()>,
}

impl<'a> ZplPen<'a> {
    fn new(zpl: &'a Zpl<'a>) -> Self {
        let resident_font = zpl
            .layout
            .printer
            .zpl
            .as_ref()
            .is_some_and(|options| options.resident_font);
        let (glyphs, bitmap) = Default::default();
        Self {
            zpl,
            resident_font,
            glyphs,
            graphics: Graphics::new(),
            bitmap,
            out: Vec::new(),
            failure: Ok(()),
        }
    }

    fn drawing(&mut self, origin: Point, drawing: &Drawing) -> io::Result<()> {
        drawing
            .boxes
            .iter()
            .for_each(|area| put_box(&mut self.out, area.moved(origin.x, origin.y)));
        // The resident font is trusted for printable Latin-1 only; its backslash may be a cent sign.
        let resident_font = self.resident_font;
        let is_resident = |(run, text): &(&Run, &str)| {
            resident_font
                && run.style.em >= SMALLEST_RESIDENT
                && text.bytes().all(|byte| byte <= 0xC3 && byte != b'\\')
        };
        for (run, text) in drawing.lines().filter(is_resident) {
            let size = run.style.em as Dots;
            put!(
                &mut self.out,
                "^FT",
                origin.x + run.origin.x,
                ",",
                origin.y + run.origin.y
            );
            put!(
                &mut self.out,
                "^A0",
                orientation(run.turn),
                ",",
                size,
                ",",
                size,
                "^FH^FD"
            );
            for byte in text.bytes() {
                if matches!(byte, b'^' | b'~' | b'_' | 0x7F..) {
                    self.out.push(b'_');
                    put_hex(&mut self.out, byte);
                } else {
                    self.out.push(byte);
                }
            }
            put!(&mut self.out, "^FS");
        }
        // Lines that follow each other closely share a graphic; blank space between others is not sent.
        let mut lines = drawing.lines().filter(|line| !is_resident(line)).peekable();
        while let Some(mut area) = lines.peek().map(|(run, _)| run.ink) {
            let mut neighbours = 0;
            for (run, _) in lines.clone().skip(1) {
                let reach = run.style.em as Dots;
                if !area.grown(reach, reach).overlaps(run.ink) {
                    break;
                }
                (area, neighbours) = (area.union(run.ink), neighbours + 1);
            }
            self.bitmap.reset(area);
            for (run, text) in lines.by_ref().take(1 + neighbours) {
                self.glyphs.draw(
                    &mut self.bitmap,
                    self.zpl.layout.template.font(run.style.weight),
                    run,
                    text,
                );
            }
            self.graphics.put(&mut self.out, &self.bitmap, origin)?;
        }
        Ok(())
    }
}

impl Pen for ZplPen<'_> {
    type Batch = Vec<u8>;

    fn begin_sheet(&mut self, _: usize, _: Option<usize>) {
        self.out.extend(&self.zpl.head);
    }

    fn piece(&mut self, slot: Point, label: Checked<'_>) {
        self.out.extend(&self.zpl.fixed);
        self.marks(slot, &label.drawing);
        let frame = Frame {
            area: label.bars.area.moved(slot.x, slot.y),
            ..label.bars
        };
        put_symbol(
            &mut self.out,
            &label.symbol,
            frame,
            self.zpl.layout.module,
            self.zpl.layout.reduction,
        );
    }

    fn marks(&mut self, origin: Point, drawing: &Drawing) {
        if let Err(error) = self.drawing(origin, drawing) {
            self.failure = Err(error);
        }
    }

    fn end_sheet(&mut self) -> io::Result<()> {
        put!(&mut self.out, LABEL_END);
        std::mem::replace(&mut self.failure, Ok(()))
    }

    fn take(&mut self) -> io::Result<Vec<u8>> {
        let room = Vec::with_capacity(self.out.len() + self.out.len() / 8);
        Ok(std::mem::replace(&mut self.out, room))
    }
}

struct ZplBinder;

impl Binder for ZplBinder {
    type Batch = Vec<u8>;

    fn append(&mut self, labels: Vec<u8>, out: &mut dyn Write) -> io::Result<()> {
        out.write_all(&labels)
    }

    fn finish(self, _: &mut dyn Write) -> io::Result<()> {
        Ok(())
    }
}

impl Document for Zpl<'_> {
    type Batch = Vec<u8>;

    fn pen(&self) -> impl Pen<Batch = Vec<u8>> {
        ZplPen::new(self)
    }

    fn binder(&self) -> impl Binder<Batch = Vec<u8>> {
        ZplBinder
    }
}
