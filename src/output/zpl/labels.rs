//! A file of labels, one on each line.

use std::io::{self, Write};
use std::ops::Range;

use image::imageops::{FilterType, resize};

use super::bitmap::Bitmap;
use super::commands::{LABEL_END, RESET, label_head, put_barcode};
use super::painter::Painter;
use crate::finding::{Error, Result, phrase};
use crate::layout::Layout;
use crate::layout::check::Checked;
use crate::layout::drawing::{Drawing, Frame, Point};
use crate::output::barcode::PlacedSymbol;
use crate::output::print_file::{Binder, Pen, PrintFile};
use crate::output::put::{put, take_leaving_room};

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
            return Err(Error::usage(phrase!(
                "template {name} is a sheet, and ZPL prints one label at a time; \
                 use label-100x50 or write PDF",
                name
            )));
        };

        let bitmaps = fixed_bitmaps(layout, origin)?;
        let fixed = fixed_fields(layout, origin, &bitmaps)
            .map_err(|error| Error::io(phrase!("draw the template"), error))?;

        Ok(Self {
            layout,
            head: label_head(layout.page, &layout.printer),
            fixed,
        })
    }
}

/// The template's artwork and pictures, for a piece at `origin`.
fn fixed_bitmaps(layout: &Layout, origin: Point) -> Result<Vec<Bitmap>> {
    let mut bitmaps = Vec::new();

    if let Some(artwork) = layout.template.artwork() {
        // A field cannot start left of or above the label.
        let mut area = layout.piece.area();
        area.left = (-origin.x).max(0);
        area.top = (-origin.y).max(0);

        let grey = artwork.draw(layout.pitch, area)?;
        bitmaps.push(Bitmap::dithered(grey, Point::new(area.left, area.top)));
    }

    for (pixels, area) in layout.pictures() {
        let width = area.width() as u32;
        let height = area.height() as u32;
        let grey = resize(pixels, width, height, FilterType::Triangle);
        bitmaps.push(Bitmap::dithered(grey, Point::new(area.left, area.top)));
    }
    Ok(bitmaps)
}

fn fixed_fields(layout: &Layout, origin: Point, bitmaps: &[Bitmap]) -> io::Result<Vec<u8>> {
    let mut fields = Vec::new();
    let mut painter = Painter::new(layout);

    for bitmap in bitmaps {
        painter.put_bitmap(&mut fields, origin, bitmap)?;
    }
    painter.put_drawing(&mut fields, origin, &layout.fixed)?;
    Ok(fields)
}

impl PrintFile for Zpl<'_> {
    type Batch = Vec<u8>;

    fn pen(&self) -> impl Pen<Batch = Vec<u8>> {
        ZplPen {
            zpl: self,
            painter: Painter::new(self.layout),
            out: Vec::new(),
            failure: None,
        }
    }

    fn binder(&self) -> impl Binder<Batch = Vec<u8>> {
        ZplBinder { has_begun: false }
    }
}

struct ZplPen<'a> {
    zpl: &'a Zpl<'a>,
    painter: Painter<'a>,
    out: Vec<u8>,
    /// Kept until the label ends, where it can be returned.
    failure: Option<io::Error>,
}

impl Pen for ZplPen<'_> {
    type Batch = Vec<u8>;

    fn begin_set(&mut self, _: usize, _: Option<Range<usize>>) {
        self.out.extend(&self.zpl.head);
    }

    fn piece(&mut self, slot: Point, label: Checked<'_>) {
        self.out.extend(&self.zpl.fixed);
        self.marks(slot, &label.drawing);

        let barcode = PlacedSymbol {
            symbol: &label.symbol,
            frame: Frame {
                area: label.bars.area.moved(slot.x, slot.y),
                turn: label.bars.turn,
            },
            module: self.zpl.layout.module,
            reduction: self.zpl.layout.reduction,
        };
        put_barcode(&mut self.out, barcode);
    }

    fn marks(&mut self, origin: Point, drawing: &Drawing) {
        if let Err(error) = self.painter.put_drawing(&mut self.out, origin, drawing) {
            self.failure = Some(error);
        }
    }

    fn end_set(&mut self, _: &[Drawing]) -> io::Result<()> {
        put!(&mut self.out, LABEL_END);
        match self.failure.take() {
            Some(error) => Err(error),
            None => Ok(()),
        }
    }

    fn take(&mut self) -> io::Result<Vec<u8>> {
        Ok(take_leaving_room(&mut self.out))
    }
}

/// Labels share nothing but the reset in front of the first.
struct ZplBinder {
    has_begun: bool,
}

impl Binder for ZplBinder {
    type Batch = Vec<u8>;

    fn append(&mut self, labels: Vec<u8>, out: &mut dyn Write) -> io::Result<()> {
        if !self.has_begun && !labels.is_empty() {
            self.has_begun = true;
            out.write_all(RESET.as_bytes())?;
        }
        out.write_all(&labels)
    }

    fn finish(self, _: &mut dyn Write) -> io::Result<()> {
        Ok(())
    }
}
