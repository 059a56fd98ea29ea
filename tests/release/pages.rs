//! What a PDF draws, however its bytes are arranged: hayro interprets it and rxing reads the bars.

use hayro::hayro_interpret::font::{Glyph, GlyphRun};
use hayro::hayro_interpret::hayro_cmap::BfString;
use hayro::hayro_interpret::{
    BlendMode, ClipPath, Context, Device, DrawMode, DrawProps, Image, ImageDrawProps,
    InterpreterCache, InterpreterSettings, SoftMask, interpret_page,
};
use hayro::hayro_syntax::Pdf;
use hayro::kurbo::{Affine, BezPath, Rect, Shape};
use rxing::common::BitArray;
use rxing::oned::{Code128Reader, OneDReader};

use crate::fixtures;

/// In points: less than half a dot at 600 dpi.
const TOLERANCE: f64 = 0.05;

/// The samples in a point of the line that is scanned through a barcode.
const SAMPLES_PER_POINT: f64 = 8.0;

/// The marks on a page, each with the box of its ink in points.
#[derive(Default)]
pub struct Page {
    size: Rect,
    text: String,
    letters: Vec<Rect>,
    shapes: Vec<Rect>,
    pictures: Vec<Rect>,
}

impl Page {
    /// The text of the upright barcode on a page that has no other shapes.
    pub fn barcode(&self) -> String {
        let sample = |points: f64| (points * SAMPLES_PER_POINT).round() as usize;
        let mut line = BitArray::with_size(sample(self.size.width()));
        for bar in &self.shapes {
            for position in sample(bar.x0)..sample(bar.x1) {
                line.set(position);
            }
        }

        let read = Code128Reader.decode_row(0, &line, &Default::default());
        read.unwrap().getText().to_owned()
    }
}

impl Device<'_> for Page {
    fn draw_path(&mut self, path: &BezPath, props: DrawProps<'_>, _: &DrawMode) {
        self.shapes
            .push(props.transform.transform_rect_bbox(path.bounding_box()));
    }

    fn draw_glyph_run(&mut self, run: &GlyphRun<'_, '_>, props: DrawProps<'_>, _: &DrawMode) {
        for glyph in run.glyphs() {
            match glyph.as_unicode() {
                Some(BfString::Char(letter)) => self.text.push(letter),
                Some(BfString::String(letters)) => self.text.push_str(&letters),
                None => self.text.push(char::REPLACEMENT_CHARACTER),
            }
            if let Glyph::Outline(outline) = &**glyph {
                let onto_page = props.transform * glyph.transform();
                self.letters
                    .push(onto_page.transform_rect_bbox(outline.outline().bounding_box()));
            }
        }
    }

    fn draw_image(&mut self, image: Image<'_, '_>, props: ImageDrawProps<'_>) {
        let pixels = Rect::new(0.0, 0.0, image.width().into(), image.height().into());
        self.pictures
            .push(props.transform.transform_rect_bbox(pixels));
    }

    fn push_clip_path(&mut self, _: &ClipPath) {}

    fn pop_clip(&mut self) {}

    fn push_transparency_group(&mut self, _: f32, _: Option<SoftMask<'_>>, _: BlendMode) {}

    fn pop_transparency_group(&mut self) {}
}

pub fn pages(pdf: Vec<u8>) -> Vec<Page> {
    let pdf = Pdf::new(pdf).unwrap();
    let cache = InterpreterCache::new();

    let mut pages = Vec::new();
    for source in pdf.pages().iter() {
        let (width, height) = source.render_dimensions();
        let size = Rect::new(0.0, 0.0, width.into(), height.into());
        let settings = InterpreterSettings::default();
        let mut context = Context::new(Affine::IDENTITY, size, &cache, pdf.xref(), settings);

        let mut page = Page {
            size,
            ..Page::default()
        };
        interpret_page(source, &mut context, &mut page);
        pages.push(page);
    }
    pages
}

/// Asserts that `now` has the marks of the release's PDF `name`, each in its place.
pub fn assert_same_pages(name: &str, now: &[Page]) {
    let released = pages(fixtures::bytes(&format!("pages/{name}")));
    assert_eq!(now.len(), released.len(), "pages of {name}");

    for (index, (released, now)) in released.iter().zip(now).enumerate() {
        let page = format!("page {} of {name}", index + 1);
        assert!(!released.letters.is_empty() && !released.shapes.is_empty());

        assert_eq!(now.text, released.text, "text on {page}");
        assert_same_boxes(&[released.size], &[now.size], &page);
        assert_same_boxes(
            &released.letters,
            &now.letters,
            &format!("letters on {page}"),
        );
        assert_same_boxes(&released.shapes, &now.shapes, &format!("shapes on {page}"));
        assert_same_boxes(
            &released.pictures,
            &now.pictures,
            &format!("pictures on {page}"),
        );
    }
}

fn assert_same_boxes(released: &[Rect], now: &[Rect], what: &str) {
    assert_eq!(now.len(), released.len(), "{what}");

    for (released, now) in released.iter().zip(now) {
        let shifts = [
            now.x0 - released.x0,
            now.y0 - released.y0,
            now.x1 - released.x1,
            now.y1 - released.y1,
        ];
        assert!(
            shifts.iter().all(|shift| shift.abs() <= TOLERANCE),
            "{what}: {released:?} became {now:?}"
        );
    }
}
