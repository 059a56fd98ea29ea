//! A drawing as the fields of a label.

use std::io;

use super::bitmap::Bitmap;
use super::commands::{put_box, put_resident_text, suits_resident_font};
use super::glyphs::GlyphCache;
use super::graphic::GraphicWriter;
use crate::layout::Layout;
use crate::layout::drawing::{Drawing, Point, TextRun};
use crate::support::units::{Dots, Rect};

/// Keeps its glyphs and buffers from label to label.
pub(super) struct Painter<'a> {
    layout: &'a Layout,
    glyphs: GlyphCache,
    bitmap: Bitmap,
    graphics: GraphicWriter,
}

impl<'a> Painter<'a> {
    pub fn new(layout: &'a Layout) -> Self {
        Self {
            layout,
            glyphs: GlyphCache::default(),
            bitmap: Bitmap::default(),
            graphics: GraphicWriter::new(),
        }
    }

    pub fn put_bitmap(
        &mut self,
        out: &mut Vec<u8>,
        origin: Point,
        bitmap: &Bitmap,
    ) -> io::Result<()> {
        self.graphics.put(out, bitmap, origin)
    }

    pub fn put_drawing(
        &mut self,
        out: &mut Vec<u8>,
        origin: Point,
        drawing: &Drawing,
    ) -> io::Result<()> {
        for area in &drawing.boxes {
            put_box(out, area.moved(origin.x, origin.y));
        }

        let has_resident_font = self.layout.printer.has_resident_font();
        let is_resident =
            |&(run, text): &(&TextRun, &str)| has_resident_font && suits_resident_font(run, text);
        for (run, text) in drawing.lines().filter(is_resident) {
            put_resident_text(out, origin, run, text);
        }

        let others = drawing.lines().filter(|line| !is_resident(line));
        self.put_drawn_lines(out, origin, others)
    }

    /// Each paragraph is a graphic of its own, so that the blank space between them is not sent.
    fn put_drawn_lines<'d>(
        &mut self,
        out: &mut Vec<u8>,
        origin: Point,
        mut lines: impl Iterator<Item = (&'d TextRun, &'d str)> + Clone,
    ) -> io::Result<()> {
        while let Some(paragraph) = Paragraph::first_of(lines.clone().map(|(run, _)| run)) {
            self.bitmap.reset(paragraph.ink);
            for (run, text) in lines.by_ref().take(paragraph.lines) {
                let font = self.layout.template.font(run.style.weight);
                self.glyphs.draw(&mut self.bitmap, font, run, text);
            }
            self.graphics.put(out, &self.bitmap, origin)?;
        }
        Ok(())
    }
}

/// Lines of which each lies within an em of those before it.
struct Paragraph {
    ink: Rect<Dots>,
    lines: usize,
}

impl Paragraph {
    fn first_of<'d>(mut runs: impl Iterator<Item = &'d TextRun>) -> Option<Self> {
        let mut paragraph = Self {
            ink: runs.next()?.ink,
            lines: 1,
        };

        for run in runs {
            let reach = run.style.em as Dots;
            if !paragraph.ink.grown(reach, reach).overlaps(run.ink) {
                break;
            }
            paragraph.ink = paragraph.ink.union(run.ink);
            paragraph.lines += 1;
        }
        Some(paragraph)
    }
}
