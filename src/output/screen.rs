//! One piece as a picture for a screen.
//!
//! This alone draws a label that was not checked. So it always blanks the middle of the barcode,
//! and has nothing in common with a print file.

use std::io;

use ab_glyph_rasterizer::point as vertex;
use png::{ColorType, Compression, Encoder};
use ttf_parser::GlyphId;

use super::barcode::PlacedSymbol;
use super::outline::{Canvas, Projection};
use super::png::encode::Colour;
use crate::finding::Result;
use crate::layout::artwork::Artwork;
use crate::layout::drawing::{Drawing, Point, TextRun};
use crate::layout::picture::Picture;
use crate::layout::specimen::SpecimenMarks;
use crate::layout::{Label, Layout};
use crate::support::units::{Dots, Pitch, Rect};

const WHITE: Colour = [255, 255, 255];
const BLACK: Colour = [0, 0, 0];
const RED: Colour = [210, 20, 20];

/// Pixels in a mm, for a piece so small that it would be drawn finer than any screen shows.
const FINEST: f64 = 16.0;
/// Along each side of a pixel. It bounds the work for a picture of any size.
const MOST_SAMPLES: u32 = 3;

#[derive(Clone)]
pub(crate) struct Screen {
    size: Point,
    pixels_per_dot: f64,
    pixels: Vec<Colour>,
}

impl Screen {
    /// The paper with the template's artwork, at most `longest_side` pixels wide and high.
    pub fn paper(layout: &Layout, longest_side: u32) -> Result<Self> {
        let piece = layout.piece;
        let fitting = f64::from(longest_side) / f64::from(piece.x.max(piece.y));
        let pixels_per_dot = fitting.min(FINEST / layout.pitch.per_mm);
        let in_pixels = |dots: Dots| ((f64::from(dots) * pixels_per_dot).round() as i32).max(1);
        let size = Point::new(in_pixels(piece.x), in_pixels(piece.y));

        let mut pixels = vec![WHITE; (size.x * size.y) as usize];
        if let Some(mut reader) = layout.template.artwork().map(Artwork::reader) {
            let per_mm = layout.pitch.per_mm * pixels_per_dot;
            let artwork = reader.draw(Artwork::PAGE, Pitch { per_mm }, size.area())?;
            for (pixel, drawn) in pixels.iter_mut().zip(artwork.data()) {
                *pixel = [drawn.r, drawn.g, drawn.b];
            }
        }

        Ok(Self {
            size,
            pixels_per_dot,
            pixels,
        })
    }

    /// Draws the template's own ink, and as much of `label` as was laid out.
    pub fn draw(&mut self, layout: &Layout, label: &Label) -> Result<()> {
        for (picture, area) in layout.placed_pictures() {
            self.draw_picture(picture, area);
        }
        self.draw_drawing(layout, &layout.fixed, BLACK);
        self.draw_drawing(layout, &label.drawing, BLACK);

        if label.has_bars() {
            self.draw_spoiled_barcode(layout, label)?;
        }
        Ok(())
    }

    pub fn png(&self) -> io::Result<Vec<u8>> {
        let mut out = Vec::new();
        let mut encoder = Encoder::new(&mut out, self.size.x as u32, self.size.y as u32);
        encoder.set_color(ColorType::Rgb);
        encoder.set_compression(Compression::Fastest);

        let mut writer = encoder.write_header()?;
        writer.write_image_data(self.pixels.as_flattened())?;
        writer.finish()?;
        Ok(out)
    }

    fn draw_spoiled_barcode(&mut self, layout: &Layout, label: &Label) -> Result<()> {
        let symbol = PlacedSymbol {
            symbol: &label.symbol,
            frame: label.bars,
            module: layout.module,
            reduction: layout.reduction,
        };
        for bar in symbol.bars() {
            self.fill(bar, BLACK);
        }

        let mut marks = SpecimenMarks::default();
        layout.spoil_barcode(Point::default(), label.bars, &mut marks)?;
        for &panel in &marks.panels {
            let area = self.touched_by(panel);
            for y in area.top..area.bottom {
                for x in area.left..area.right {
                    self.blend(x, y, WHITE, 1.0);
                }
            }
        }
        self.draw_drawing(layout, &marks.in_panels, RED);
        Ok(())
    }

    fn draw_drawing(&mut self, layout: &Layout, drawing: &Drawing, colour: Colour) {
        for &area in &drawing.boxes {
            self.fill(area, colour);
        }
        for (run, text) in drawing.lines() {
            self.draw_line(layout, run, text, colour);
        }
    }

    fn draw_line(&mut self, layout: &Layout, run: &TextRun, text: &str, colour: Colour) {
        let font = layout.template.font(run.style.weight);
        let Some(face) = font.face() else {
            return;
        };
        let em = run.style.em * self.pixels_per_dot;
        let pixels_per_unit = em / font.units_per_em;
        let near_screen = self.size.area().map(f64::from).grown(2.0 * em, 2.0 * em);

        let mut advance = 0.0;
        for glyph in text.chars().map(|letter| font.glyph(letter)) {
            let (right, down) = run.turn.apply(advance * pixels_per_unit, 0.0);
            let x = f64::from(run.origin.x) * self.pixels_per_dot + right;
            let y = f64::from(run.origin.y) * self.pixels_per_dot + down;
            advance += f64::from(glyph.advance);
            if !near_screen.overlaps(Rect::at(x, y, 1.0, 1.0)) {
                continue;
            }

            let projection = Projection {
                dots_per_unit: pixels_per_unit as f32,
                turn: run.turn,
                origin: vertex(x as f32, y as f32),
            };
            if let Some(canvas) = Canvas::of_glyph(&face, GlyphId(glyph.id), projection) {
                let (left, top) = (canvas.corner.x as i32, canvas.corner.y as i32);
                canvas.rasterizer.for_each_pixel_2d(|x, y, share| {
                    self.blend(left + x as i32, top + y as i32, colour, share.into());
                });
            }
        }
    }

    fn fill(&mut self, dots: Rect<Dots>, colour: Colour) {
        let (exact, area) = (self.in_pixels(dots), self.touched_by(dots));
        for y in area.top..area.bottom {
            for x in area.left..area.right {
                let covered = exact.intersection(Rect::at(x, y, 1, 1).map(f64::from));
                self.blend(x, y, colour, covered.width() * covered.height());
            }
        }
    }

    /// Each pixel is the mean of a few of the picture's that lie in it.
    fn draw_picture(&mut self, picture: &Picture, dots: Rect<Dots>) {
        let (width, height) = picture.grey.dimensions();
        if width == 0 || height == 0 {
            return;
        }
        let (exact, area) = (self.in_pixels(dots), self.touched_by(dots));
        let samples = ((f64::from(width) / exact.width()).ceil() as u32).clamp(1, MOST_SAMPLES);

        let sampled = |pixel: i32, start: f64, length: f64, count: u32| -> Vec<u32> {
            let at = |sample| f64::from(pixel) + (f64::from(sample) + 0.5) / f64::from(samples);
            let source =
                |at: f64| (((at - start) / length * f64::from(count)) as u32).min(count - 1);
            (0..samples).map(at).map(source).collect()
        };
        let columns: Vec<Vec<u32>> = (area.left..area.right)
            .map(|x| sampled(x, exact.left, exact.width(), width))
            .collect();

        for y in area.top..area.bottom {
            let rows = sampled(y, exact.top, exact.height(), height);
            for (x, columns) in (area.left..).zip(&columns) {
                self.pixels[(y * self.size.x + x) as usize] = mean(picture, columns, &rows);
            }
        }
    }

    fn blend(&mut self, x: i32, y: i32, colour: Colour, share: f64) {
        if share <= 0.0 || !(0..self.size.x).contains(&x) || !(0..self.size.y).contains(&y) {
            return;
        }

        let pixel = &mut self.pixels[(y * self.size.x + x) as usize];
        for (channel, new) in pixel.iter_mut().zip(colour) {
            let old = f64::from(*channel);
            *channel = (old + (f64::from(new) - old) * share.min(1.0)).round() as u8;
        }
    }

    fn in_pixels(&self, dots: Rect<Dots>) -> Rect<f64> {
        dots.map(|dots| f64::from(dots) * self.pixels_per_dot)
    }

    /// The pixels of the screen that have any part of `dots`.
    fn touched_by(&self, dots: Rect<Dots>) -> Rect<i32> {
        let exact = self.in_pixels(dots);
        let whole = Rect {
            left: exact.left.floor() as i32,
            top: exact.top.floor() as i32,
            right: exact.right.ceil() as i32,
            bottom: exact.bottom.ceil() as i32,
        };
        whole.intersection(self.size.area())
    }
}

fn mean(picture: &Picture, columns: &[u32], rows: &[u32]) -> Colour {
    let mut sums = [0; 3];
    for &y in rows {
        for &x in columns {
            let colour = match &picture.colour {
                Some(colour) => colour.pixels.get_pixel(x, y).0,
                None => [picture.grey.get_pixel(x, y)[0]; 3],
            };
            for (sum, channel) in sums.iter_mut().zip(colour) {
                *sum += usize::from(channel);
            }
        }
    }
    sums.map(|sum| (sum / (rows.len() * columns.len())) as u8)
}
