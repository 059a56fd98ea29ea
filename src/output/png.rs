//! A proof of one sheet: our own PDF of it, drawn on the printer's dot grid.

use std::io::{self, Write};

use hayro::RenderCache;

use super::pdf::Pdf;
use super::{Binder, Document, Pen, pdf};
use crate::document::raster;
use crate::layout::Layout;
use crate::layout::check::Checked;
use crate::layout::drawing::{Drawing, Point};
use crate::layout::guides::Guide;
use crate::support::units::{Dots, Mm, Pitch, Rect};

/// A finer printer's proof has a pixel for every two dots or more.
const FINEST_DPI: f64 = 620.0;
const GUIDE_LINE: Mm = Mm(0.25);

type Guides = Vec<(Guide, Rect<Dots>)>;

pub(crate) struct Png<'a> {
    pub pdf: Pdf<'a>,
    pub layout: &'a Layout,
    pub guides: bool,
}

/// A pen or binder for the PDF, with the guides that go on top.
struct Proofing<'a, T> {
    png: &'a Png<'a>,
    inner: T,
    guides: Guides,
    pdf_bytes: Vec<u8>,
}

impl Document for Png<'_> {
    type Batch = (pdf::Batch, Guides);

    fn pen(&self) -> impl Pen<Batch = Self::Batch> {
        Proofing {
            png: self,
            inner: self.pdf.pen(),
            guides: Vec::new(),
            pdf_bytes: Vec::new(),
        }
    }

    fn binder(&self) -> impl Binder<Batch = Self::Batch> {
        Proofing {
            png: self,
            inner: self.pdf.binder(),
            guides: Vec::new(),
            pdf_bytes: Vec::new(),
        }
    }
}

impl<T: Pen> Pen for Proofing<'_, T> {
    type Batch = (T::Batch, Guides);

    fn begin_sheet(&mut self, index: usize, letter: Option<usize>) {
        self.inner.begin_sheet(index, letter);
    }

    fn piece(&mut self, slot: Point, label: Checked<'_>) {
        if self.png.guides {
            self.guides.extend(
                self.png
                    .layout
                    .guides(&label)
                    .into_iter()
                    .map(|(guide, area)| (guide, area.moved(slot.x, slot.y))),
            );
        }
        self.inner.piece(slot, label);
    }

    fn marks(&mut self, origin: Point, drawing: &Drawing) {
        self.inner.marks(origin, drawing);
    }

    fn end_sheet(&mut self) -> io::Result<()> {
        self.inner.end_sheet()
    }

    fn take(&mut self) -> io::Result<Self::Batch> {
        Ok((self.inner.take()?, std::mem::take(&mut self.guides)))
    }
}

impl<T: Binder> Binder for Proofing<'_, T> {
    type Batch = (T::Batch, Guides);

    fn append(&mut self, (pages, guides): Self::Batch, _: &mut dyn Write) -> io::Result<()> {
        self.guides.extend(guides);
        self.inner.append(pages, &mut self.pdf_bytes)
    }

    fn finish(mut self, out: &mut dyn Write) -> io::Result<()> {
        self.inner.finish(&mut self.pdf_bytes)?;
        let layout = self.png.layout;
        let step = (layout.pitch.dpi() / FINEST_DPI).ceil() as Dots;
        let pitch = Pitch {
            per_mm: layout.pitch.per_mm / f64::from(step),
        };
        let size = Point {
            x: layout.page.x / step,
            y: layout.page.y / step,
        };
        let failed = |finding: crate::Finding| io::Error::other(finding.to_string());
        let pdf = raster::parse_pdf(self.pdf_bytes).map_err(failed)?;
        let pixmap = raster::draw(
            &pdf.pages()[0],
            &RenderCache::new(),
            pitch,
            Rect::at(0, 0, size.x, size.y),
        )
        .map_err(failed)?;
        if !self.png.guides {
            return encode(
                out,
                size,
                pitch,
                png::ColorType::Grayscale,
                &raster::grey(&pixmap),
            );
        }
        let mut pixels: Vec<[u8; 3]> = pixmap
            .data()
            .iter()
            .map(|pixel| [pixel.r, pixel.g, pixel.b])
            .collect();
        for (guide, area) in self.guides {
            paint(
                &mut pixels,
                size,
                guide,
                area.map(|dots| dots / step),
                pitch.dots_up(GUIDE_LINE),
            );
        }
        encode(out, size, pitch, png::ColorType::Rgb, pixels.as_flattened())
    }
}

/// Outlines `area` and tints the zones that must stay clear. Ink stays black.
fn paint(pixels: &mut [[u8; 3]], size: Point, guide: Guide, area: Rect<Dots>, line: Dots) {
    let (outline, tint): ([u8; 3], Option<[u8; 3]>) = match guide {
        Guide::PieceEdge => ([150, 150, 150], None),
        Guide::Margins => ([60, 120, 220], None),
        Guide::FrankingZone => ([220, 60, 60], Some([255, 228, 228])),
        Guide::Window => ([240, 150, 20], None),
        Guide::QuietZone => ([30, 160, 80], Some([222, 248, 228])),
    };
    let (shown, inside) = (
        area.intersection(Rect::at(0, 0, size.x, size.y)),
        area.grown(-line, -line),
    );
    for y in shown.top..shown.bottom {
        for x in shown.left..shown.right {
            if let Some(colour) = if inside.overlaps(Rect::at(x, y, 1, 1)) {
                tint
            } else {
                Some(outline)
            } {
                let pixel = &mut pixels[(y * size.x + x) as usize];
                *pixel = std::array::from_fn(|channel| pixel[channel].min(colour[channel]));
            }
        }
    }
}

/// Writes eight-bit pixels with their resolution, so that the picture has a true size.
pub(super) fn encode(
    out: &mut dyn Write,
    size: Point,
    pitch: Pitch,
    colour: png::ColorType,
    pixels: &[u8],
) -> io::Result<()> {
    let mut encoder = png::Encoder::new(out, size.x as u32, size.y as u32);
    let per_metre = (pitch.per_mm * 1000.0).round() as u32;
    encoder.set_color(colour);
    encoder.set_pixel_dims(Some(png::PixelDimensions {
        xppu: per_metre,
        yppu: per_metre,
        unit: png::Unit::Meter,
    }));
    let mut writer = encoder.write_header()?;
    writer.write_image_data(pixels)?;
    Ok(writer.finish()?)
}
