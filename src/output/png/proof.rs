//! A proof of one sheet: our own PDF of it, drawn on the printer's dot grid.

use std::io::{self, Write};
use std::mem;

use hayro::RenderCache;
use hayro::vello_cpu::Pixmap;

use super::encode::{self, Colour, Pixels};
use crate::document::raster;
use crate::finding::{Finding, Result};
use crate::layout::Layout;
use crate::layout::check::Checked;
use crate::layout::drawing::{Drawing, Point};
use crate::layout::guides::{Guide, Zone};
use crate::output::pdf::{EncodedPages, Pdf};
use crate::output::print_file::{Binder, Pen, PrintFile};
use crate::support::units::{Dots, Mm, Pitch, Rect};

/// A finer printer's proof has a pixel for every two dots or more.
const FINEST_DPI: f64 = 620.0;
const GUIDE_LINE: Mm = Mm(0.25);

pub(crate) struct Png<'a> {
    pdf: Pdf<'a>,
    layout: &'a Layout,
    pub guides: bool,
}

impl<'a> Png<'a> {
    /// A proof without guides. Only the stand-in for this module can fail.
    pub fn new(pdf: Pdf<'a>, layout: &'a Layout) -> Result<Self> {
        Ok(Self {
            pdf,
            layout,
            guides: false,
        })
    }
}

/// The sheet as PDF, with the guides that go on top.
pub(crate) struct ProofBatch {
    pages: EncodedPages,
    guides: Vec<Guide>,
}

impl PrintFile for Png<'_> {
    type Batch = ProofBatch;

    fn pen(&self) -> impl Pen<Batch = ProofBatch> {
        ProofPen {
            png: self,
            pdf_pen: self.pdf.pen(),
            guides: Vec::new(),
        }
    }

    fn binder(&self) -> impl Binder<Batch = ProofBatch> {
        ProofBinder {
            png: self,
            pdf_binder: self.pdf.binder(),
            pdf_bytes: Vec::new(),
            guides: Vec::new(),
        }
    }
}

struct ProofPen<'a, P> {
    png: &'a Png<'a>,
    pdf_pen: P,
    guides: Vec<Guide>,
}

impl<P: Pen<Batch = EncodedPages>> Pen for ProofPen<'_, P> {
    type Batch = ProofBatch;

    fn begin_sheet(&mut self, index: usize, letter: Option<usize>) {
        self.pdf_pen.begin_sheet(index, letter);
    }

    fn piece(&mut self, slot: Point, label: Checked<'_>) {
        if self.png.guides {
            for mut guide in self.png.layout.guides(&label) {
                guide.area = guide.area.moved(slot.x, slot.y);
                self.guides.push(guide);
            }
        }
        self.pdf_pen.piece(slot, label);
    }

    fn marks(&mut self, origin: Point, drawing: &Drawing) {
        self.pdf_pen.marks(origin, drawing);
    }

    fn end_sheet(&mut self) -> io::Result<()> {
        self.pdf_pen.end_sheet()
    }

    fn take(&mut self) -> io::Result<ProofBatch> {
        Ok(ProofBatch {
            pages: self.pdf_pen.take()?,
            guides: mem::take(&mut self.guides),
        })
    }
}

/// Binds the PDF in memory, and writes nothing until it can draw that.
struct ProofBinder<'a, B> {
    png: &'a Png<'a>,
    pdf_binder: B,
    pdf_bytes: Vec<u8>,
    guides: Vec<Guide>,
}

impl<B: Binder<Batch = EncodedPages>> Binder for ProofBinder<'_, B> {
    type Batch = ProofBatch;

    fn append(&mut self, batch: ProofBatch, _: &mut dyn Write) -> io::Result<()> {
        self.guides.extend(batch.guides);
        self.pdf_binder.append(batch.pages, &mut self.pdf_bytes)
    }

    fn finish(mut self, out: &mut dyn Write) -> io::Result<()> {
        self.pdf_binder.finish(&mut self.pdf_bytes)?;

        let grid = PixelGrid::of(self.png.layout);
        let drawn = grid.draw(self.pdf_bytes);
        let pixmap = drawn.map_err(|finding| io::Error::other(finding.to_string()))?;
        if !self.png.guides {
            let grey = raster::grey(&pixmap);
            return encode::write(out, grid.size, grid.pitch, Pixels::Grey(&grey));
        }

        let pixels = pixmap.data().iter();
        let mut colours: Vec<Colour> = pixels.map(|pixel| [pixel.r, pixel.g, pixel.b]).collect();
        for guide in self.guides {
            grid.paint(&mut colours, guide);
        }
        encode::write(out, grid.size, grid.pitch, Pixels::Colour(&colours))
    }
}

/// The pixels of a proof.
struct PixelGrid {
    dots_per_pixel: Dots,
    pitch: Pitch,
    size: Point,
}

impl PixelGrid {
    fn of(layout: &Layout) -> Self {
        let dots_per_pixel = (layout.pitch.dpi() / FINEST_DPI).ceil() as Dots;
        Self {
            dots_per_pixel,
            pitch: Pitch {
                per_mm: layout.pitch.per_mm / f64::from(dots_per_pixel),
            },
            size: Point {
                x: layout.page.x / dots_per_pixel,
                y: layout.page.y / dots_per_pixel,
            },
        }
    }

    /// Draws the first page of a PDF.
    fn draw(&self, pdf_bytes: Vec<u8>) -> Result<Pixmap, Finding> {
        let pdf = raster::parse_pdf(pdf_bytes)?;
        let page = &pdf.pages()[0];
        raster::draw(page, &RenderCache::new(), self.pitch, self.size.area())
    }

    /// Outlines a zone, and tints it if it must stay clear.
    fn paint(&self, pixels: &mut [Colour], guide: Guide) {
        let area = guide.area.map(|dots| dots / self.dots_per_pixel);
        let line = self.pitch.dots_up(GUIDE_LINE);
        let inside = area.grown(-line, -line);

        let shown = area.intersection(self.size.area());
        for y in shown.top..shown.bottom {
            for x in shown.left..shown.right {
                let pixel = &mut pixels[(y * self.size.x + x) as usize];
                if !inside.overlaps(Rect::at(x, y, 1, 1)) {
                    darken(pixel, outline_colour(guide.zone));
                } else if let Some(tint) = tint(guide.zone) {
                    darken(pixel, tint);
                }
            }
        }
    }
}

/// Ink stays black under any colour.
fn darken(pixel: &mut Colour, colour: Colour) {
    for (channel, lightest) in pixel.iter_mut().zip(colour) {
        *channel = lightest.min(*channel);
    }
}

fn outline_colour(zone: Zone) -> Colour {
    const GREY: Colour = [150, 150, 150];
    const BLUE: Colour = [60, 120, 220];
    const RED: Colour = [220, 60, 60];
    const ORANGE: Colour = [240, 150, 20];
    const GREEN: Colour = [30, 160, 80];

    match zone {
        Zone::Piece => GREY,
        Zone::WithinMargins => BLUE,
        Zone::Franking => RED,
        Zone::Window => ORANGE,
        Zone::Quiet => GREEN,
    }
}

fn tint(zone: Zone) -> Option<Colour> {
    const PALE_RED: Colour = [255, 228, 228];
    const PALE_GREEN: Colour = [222, 248, 228];

    match zone {
        Zone::Franking => Some(PALE_RED),
        Zone::Quiet => Some(PALE_GREEN),
        Zone::Piece | Zone::WithinMargins | Zone::Window => None,
    }
}
