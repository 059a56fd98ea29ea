//! A proof of one sheet: our own PDF of it, drawn on the printer's dot grid.

use std::io::{self, Write};
use std::mem;
use std::ops::Range;

use hayro::vello_cpu::Pixmap;

use super::encode::{self, Colour, Pixels};
use crate::document::file::PdfFile;
use crate::document::raster;
use crate::document::reader::PageReader;
use crate::finding::{Finding, Result};
use crate::layout::Layout;
use crate::layout::check::Checked;
use crate::layout::drawing::{Drawing, Frame, Point};
use crate::layout::guides::{Guide, Zone};
use crate::layout::specimen::SpecimenMarks;
use crate::output::pdf::{EncodedPages, Pdf};
use crate::output::print_file::{Binder, Pen, PrintFile, write_marks};
use crate::support::units::{Dots, Mm, Pitch, Rect};

/// A finer printer's proof has a pixel for every two dots or more.
const FINEST_DPI: f64 = 620.0;
const GUIDE_LINE: Mm = Mm(0.25);

pub(crate) struct Png<'a> {
    pdf: Pdf<'a>,
    layout: &'a Layout,
    pub guides: bool,
    /// Of the inserter's marks, to show among the guides.
    pub clear_zone: Option<Rect<Dots>>,
    /// Its barcodes hold no real numbers.
    pub specimen: bool,
    /// In place of [`FINEST_DPI`].
    pub most_dpi: Option<f64>,
}

impl<'a> Png<'a> {
    /// A proof without guides. Only the stand-in for this module can fail.
    pub fn new(pdf: Pdf<'a>, layout: &'a Layout) -> Result<Self> {
        Ok(Self {
            pdf,
            layout,
            guides: false,
            clear_zone: None,
            specimen: false,
            most_dpi: None,
        })
    }
}

/// The sheet as PDF, with what goes on top.
pub(crate) struct ProofBatch {
    pages: EncodedPages,
    overlay: Overlay,
}

#[derive(Default)]
struct Overlay {
    guides: Vec<Guide>,
    /// The slot and the barcode of each piece that is to be marked.
    specimens: Vec<(Point, Frame)>,
}

impl PrintFile for Png<'_> {
    type Batch = ProofBatch;

    fn pen(&self) -> impl Pen<Batch = ProofBatch> {
        ProofPen {
            png: self,
            pdf_pen: self.pdf.pen(),
            overlay: Overlay::default(),
        }
    }

    fn binder(&self) -> impl Binder<Batch = ProofBatch> {
        ProofBinder {
            png: self,
            pdf_binder: self.pdf.binder(),
            pdf_bytes: Vec::new(),
            overlay: Overlay::default(),
        }
    }
}

struct ProofPen<'a, P> {
    png: &'a Png<'a>,
    pdf_pen: P,
    overlay: Overlay,
}

impl<P: Pen<Batch = EncodedPages>> Pen for ProofPen<'_, P> {
    type Batch = ProofBatch;

    fn begin_set(&mut self, index: usize, letter: Option<Range<usize>>) {
        self.pdf_pen.begin_set(index, letter);
    }

    fn piece(&mut self, slot: Point, label: Checked<'_>) {
        if self.png.guides {
            let of_marks = self.png.clear_zone.map(|area| Guide {
                zone: Zone::Quiet,
                area,
            });
            for mut guide in self.png.layout.guides(&label).into_iter().chain(of_marks) {
                guide.area = guide.area.moved(slot.x, slot.y);
                self.overlay.guides.push(guide);
            }
        }
        if self.png.specimen {
            self.overlay.specimens.push((slot, label.bars));
        }
        self.pdf_pen.piece(slot, label);
    }

    fn marks(&mut self, origin: Point, drawing: &Drawing) {
        self.pdf_pen.marks(origin, drawing);
    }

    fn end_set(&mut self, further_fronts: &[Drawing]) -> io::Result<()> {
        self.pdf_pen.end_set(further_fronts)
    }

    fn take(&mut self) -> io::Result<ProofBatch> {
        Ok(ProofBatch {
            pages: self.pdf_pen.take()?,
            overlay: mem::take(&mut self.overlay),
        })
    }
}

/// Binds the PDF in memory, and writes nothing until it can draw that.
struct ProofBinder<'a, B> {
    png: &'a Png<'a>,
    pdf_binder: B,
    pdf_bytes: Vec<u8>,
    overlay: Overlay,
}

impl<B: Binder<Batch = EncodedPages>> Binder for ProofBinder<'_, B> {
    type Batch = ProofBatch;

    fn append(&mut self, batch: ProofBatch, _: &mut dyn Write) -> io::Result<()> {
        self.overlay.guides.extend(batch.overlay.guides);
        self.overlay.specimens.extend(batch.overlay.specimens);
        self.pdf_binder.append(batch.pages, &mut self.pdf_bytes)
    }

    fn finish(mut self, out: &mut dyn Write) -> io::Result<()> {
        self.pdf_binder.finish(&mut self.pdf_bytes)?;

        let grid = PixelGrid::of(self.png.layout, self.png.most_dpi.unwrap_or(FINEST_DPI));
        let pixmap = grid.draw(self.pdf_bytes).map_err(undrawable)?;
        let pictures = self.png.layout.template.pictures();
        let has_colour = pictures.iter().any(|picture| picture.colour.is_some());
        if !has_colour && !self.png.guides && !self.png.specimen {
            let grey = raster::grey(&pixmap);
            return encode::write(out, grid.size, grid.pitch, Pixels::Grey(&grey));
        }

        let pixels = pixmap.data().iter();
        let mut colours: Vec<Colour> = pixels.map(|pixel| [pixel.r, pixel.g, pixel.b]).collect();
        for guide in self.overlay.guides {
            grid.paint(&mut colours, guide);
        }
        if self.png.specimen {
            grid.stamp(&mut colours, self.png.layout, &self.overlay.specimens)?;
        }
        encode::write(out, grid.size, grid.pitch, Pixels::Colour(&colours))
    }
}

fn undrawable(finding: Finding) -> io::Error {
    io::Error::other(finding.to_string())
}

/// The pixels of a proof.
struct PixelGrid {
    dots_per_pixel: Dots,
    pitch: Pitch,
    size: Point,
}

impl PixelGrid {
    fn of(layout: &Layout, most_dpi: f64) -> Self {
        let dots_per_pixel = (layout.pitch.dpi() / most_dpi).ceil() as Dots;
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

    /// Draws the first page of a PDF, as it is printed and cut.
    fn draw(&self, pdf_bytes: Vec<u8>) -> Result<Pixmap, Finding> {
        let pdf = PdfFile::parse(pdf_bytes)?;
        let mut reader = PageReader::new(&pdf);
        reader.draw(0, self.pitch, self.size.area()).cloned()
    }

    /// Marks each of the `specimens`: in red within its barcode, and palely behind the rest.
    fn stamp(
        &self,
        pixels: &mut [Colour],
        layout: &Layout,
        specimens: &[(Point, Frame)],
    ) -> io::Result<()> {
        const WHITE: Colour = [255, 255, 255];
        const RED: Colour = [210, 20, 20];
        const PALE_RED: Colour = [255, 214, 214];

        let mut marks = SpecimenMarks::default();
        for &(slot, bars) in specimens {
            let marked = layout.mark_as_specimen(slot, bars, &mut marks);
            marked.map_err(undrawable)?;
        }

        let across = self.ink_of(layout, &marks.across_pieces)?;
        for (pixel, _) in pixels.iter_mut().zip(across).filter(|&(_, is_ink)| is_ink) {
            darken(pixel, PALE_RED);
        }

        let in_panels = self.ink_of(layout, &marks.in_panels)?;
        for panel in marks.panels {
            let area = panel.map(|dots| dots / self.dots_per_pixel);
            let shown = area.intersection(self.size.area());
            for y in shown.top..shown.bottom {
                for x in shown.left..shown.right {
                    let at = (y * self.size.x + x) as usize;
                    pixels[at] = if in_panels[at] { RED } else { WHITE };
                }
            }
        }
        Ok(())
    }

    /// For each pixel, whether `drawing` covers it.
    fn ink_of(&self, layout: &Layout, drawing: &Drawing) -> io::Result<Vec<bool>> {
        const MID_GREY: u8 = 128;

        let mut pdf_bytes = Vec::new();
        write_marks(&Pdf::plain(layout, 1), drawing, &mut pdf_bytes)?;
        let pixmap = self.draw(pdf_bytes).map_err(undrawable)?;
        Ok(pixmap
            .data()
            .iter()
            .map(|pixel| pixel.r < MID_GREY)
            .collect())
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
