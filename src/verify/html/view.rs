//! A picture of a part of a page, with rectangles and dimensions drawn over it.

use std::fmt::{self, Write};
use std::io::Cursor;

use base64::prelude::{BASE64_STANDARD, Engine};
use hayro::kurbo::{Affine, Insets, Point, Rect};
use image::{GrayImage, ImageFormat};

use super::dimension::Dimension;
use super::markup::word;
use crate::language::Language;
use crate::verify::optics::picture::GreyPicture;

/// Sixteen greys show a fault as well as 256, and compress far better.
const GREY_STEP: u8 = 17;

/// What a rectangle over a picture means.
#[derive(Clone, Copy)]
pub(super) enum Highlight {
    /// An area that a rule keeps clear.
    Zone,
    /// An area in which a rule is broken.
    Fault,
    /// Something to look at.
    Outline,
    /// The same where nothing is wrong.
    Pointer,
}

impl Highlight {
    fn style_class(self) -> &'static str {
        match self {
            Self::Zone => "zone",
            Self::Fault => "fault",
            Self::Outline => "outline",
            Self::Pointer => "pointer",
        }
    }
}

/// A part of a page, turned upright. All lengths are in mm, in its own frame.
pub(super) struct View {
    area: Rect,
    png: Vec<u8>,
    highlights: Vec<(Highlight, Rect)>,
    pub dimensions: Vec<Dimension>,
    /// Blank beside the picture, for dimensions.
    pub border: Insets,
}

impl View {
    /// Shows `area` of `frame`, with `pixels` along its longer side.
    pub fn of(picture: &GreyPicture, frame: Affine, area: Rect, pixels: f64) -> Self {
        let pixel_size = area.size().max_side() / pixels;
        let in_pixels = |length: f64| ((length / pixel_size) as u32).max(1);
        let to_frame = Affine::scale(pixel_size).then_translate(area.origin().to_vec2());
        let to_grid = picture.grid() * frame * to_frame;

        let image =
            GrayImage::from_fn(in_pixels(area.width()), in_pixels(area.height()), |x, y| {
                let middle = Point::new(f64::from(x) + 0.5, f64::from(y) + 0.5);
                let steps = picture.level(to_grid * middle) / f64::from(GREY_STEP);
                [steps.round() as u8 * GREY_STEP].into()
            });

        let mut png = Vec::new();
        image
            .write_to(&mut Cursor::new(&mut png), ImageFormat::Png)
            .expect("memory takes any write");
        Self {
            area,
            png,
            highlights: Vec::new(),
            dimensions: Vec::new(),
            border: Insets::ZERO,
        }
    }

    pub fn highlight(&mut self, highlight: Highlight, area: Rect) {
        self.highlights.push((highlight, area));
    }

    /// `ems` of a label fit along its longer side.
    pub fn write(
        &self,
        out: &mut impl Write,
        class: &str,
        caption: &'static str,
        ems: f64,
        language: Language,
    ) -> fmt::Result {
        let caption = word(language, caption);
        let area = self.area + self.border;
        write!(
            out,
            r#"<figure class="{class}"><svg viewBox="{:.2} {:.2} {:.2} {:.2}" role="img" aria-label="{caption}">"#,
            area.x0,
            area.y0,
            area.width(),
            area.height(),
        )?;
        write!(
            out,
            r#"<image {} preserveAspectRatio="none" href="data:image/png;base64,{}"/>"#,
            position_attributes(self.area),
            BASE64_STANDARD.encode(&self.png),
        )?;
        write!(
            out,
            r#"<rect class="edge" {}/>"#,
            position_attributes(self.area)
        )?;

        for &(highlight, area) in &self.highlights {
            let class = highlight.style_class();
            write!(
                out,
                r#"<rect class="{class}" {}/>"#,
                position_attributes(area)
            )?;
        }
        for dimension in &self.dimensions {
            dimension.write(out, area.size().max_side() / ems, area, language)?;
        }
        writeln!(out, "</svg><figcaption>{caption}</figcaption></figure>")
    }
}

fn position_attributes(area: Rect) -> String {
    format!(
        r#"x="{:.2}" y="{:.2}" width="{:.2}" height="{:.2}""#,
        area.x0,
        area.y0,
        area.width(),
        area.height()
    )
}
