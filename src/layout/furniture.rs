//! What a template adds around the address block: text, piece fields and pictures.

use std::path::Path;

use image::{DynamicImage, GrayImage, ImageDecoder, ImageReader, Luma};
use serde::Deserialize;

use super::drawing::{Drawing, Frame, Style};
use super::font::Weight;
use super::template::{Align, Text};
use super::{Label, Layout};
use crate::finding::{Error, Finding, Findings, IoContext, Result};
use crate::mailing::number::MailId;
use crate::mailing::{Field, Piece};
use crate::support::units::{Dots, Mm, Rect};

const LEADING: f64 = 1.2;

/// A template's text, with `{field}` standing for a value of the piece.
#[derive(Deserialize)]
#[serde(try_from = "String")]
pub(crate) struct Phrase(Vec<Part>);

enum Part {
    Literal(char),
    Component(Field),
    PsCode,
    Seq,
    Number,
    Mailing,
}

impl TryFrom<String> for Phrase {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        use unicode_normalization::UnicodeNormalization;
        let (mut parts, mut letters) = (
            Vec::new(),
            text.trim_end()
                .nfc()
                .filter(|&letter| letter != '\r')
                .peekable(),
        );
        while let Some(letter) = letters.next() {
            let doubled = matches!(letter, '{' | '}') && letters.next_if_eq(&letter).is_some();
            if letter != '{' || doubled {
                parts.push(Part::Literal(letter));
                continue;
            }
            let name: String = letters
                .by_ref()
                .take_while(|&letter| letter != '}')
                .collect();
            parts.push(match name.as_str() {
                "psCode" => Part::PsCode,
                "seq" => Part::Seq,
                "number" => Part::Number,
                "mailingRef" => Part::Mailing,
                code => Part::Component(Field::component_coded(code).ok_or_else(|| {
                    format!("no field {{{name}}}; use {{psCode}}, {{seq}}, {{number}}, {{mailingRef}} or a component such as {{70}}, or {{{{ for a brace")
                })?),
            });
        }
        Ok(Self(parts))
    }
}

impl Phrase {
    /// The text, if it is the same on every piece.
    fn fixed(&self) -> Option<String> {
        self.0
            .iter()
            .map(|part| {
                if let Part::Literal(letter) = part {
                    Some(*letter)
                } else {
                    None
                }
            })
            .collect()
    }

    fn is_fixed(&self) -> bool {
        self.0.iter().all(|part| matches!(part, Part::Literal(_)))
    }

    fn fill(&self, piece: &Piece<'_>, number: MailId, out: &mut String) {
        for part in &self.0 {
            match part {
                Part::Literal(letter) => out.push(*letter),
                Part::Component(code) => out.push_str(piece.get(*code)),
                Part::PsCode => out.push_str(piece.ps_code()),
                Part::Mailing => out.push_str(piece.mailing.reference.as_str()),
                Part::Seq => out.push_str(itoa::Buffer::new().format(piece.seq)),
                Part::Number => out.push_str(itoa::Buffer::new().format(number.get())),
            }
        }
    }
}

/// Where one of the template's pictures lies.
pub(crate) struct Picture {
    pub index: usize,
    pub area: Rect<Dots>,
}

/// Reads a PNG or JPEG as grey on white, since only black ink is used.
pub(super) fn read_picture(path: &Path) -> Result<GrayImage> {
    let reader = ImageReader::open(path)
        .and_then(ImageReader::with_guessed_format)
        .on("read", path)?;
    let decode = || {
        let mut decoder = reader.into_decoder()?;
        image::Limits::default().reserve(decoder.total_bytes())?;
        let orientation = decoder.orientation()?;
        let mut picture = DynamicImage::from_decoder(decoder)?;
        picture.apply_orientation(orientation);
        image::ImageResult::Ok(picture.into_luma_alpha8())
    };
    let picture = decode().map_err(|error| {
        Error::usage(format!(
            "picture {}: {error}; save it as PNG or JPEG",
            path.display()
        ))
    })?;
    Ok(GrayImage::from_fn(
        picture.width(),
        picture.height(),
        |x, y| {
            let [grey, alpha] = picture.get_pixel(x, y).0.map(u32::from);
            Luma([(255 - (255 - grey) * alpha / 255) as u8])
        },
    ))
}

impl Layout {
    pub(super) fn place_furniture(&mut self, findings: &mut Findings) {
        let mut fixed = Drawing::default();
        for spec in &self.design().texts {
            if let Some(Err(finding)) = spec
                .text
                .fixed()
                .map(|text| self.set_text(spec, &text, &mut fixed))
            {
                findings.push(self.in_template(finding));
            }
        }
        self.fixed = fixed;
        let placed = self
            .design()
            .pictures
            .iter()
            .zip(self.template.pictures())
            .enumerate()
            .map(|(index, (spec, pixels))| {
                let height = Mm((spec.width.0 * f64::from(pixels.height())
                    / f64::from(pixels.width().max(1)))
                .min(1e4));
                let [x, y, width, height] =
                    [spec.x, spec.y, spec.width, height].map(|length| self.pitch.dots(length));
                Picture {
                    index,
                    area: Rect::at(x, y, width.max(1), height.max(1)),
                }
            });
        self.pictures = placed.collect();
    }

    pub(super) fn set_piece_texts(
        &self,
        piece: &Piece<'_>,
        number: MailId,
        label: &mut Label,
    ) -> Result<(), Finding> {
        for spec in self
            .design()
            .texts
            .iter()
            .filter(|spec| !spec.text.is_fixed())
        {
            label.scratch.clear();
            spec.text.fill(piece, number, &mut label.scratch);
            self.set_text(spec, &label.scratch, &mut label.drawing)?;
        }
        Ok(())
    }

    fn set_text(&self, spec: &Text, text: &str, drawing: &mut Drawing) -> Result<(), Finding> {
        let style = Style::new(Weight::of(spec.bold), spec.size, self.pitch);
        self.set_lines(
            drawing,
            (self.pitch.dots(spec.x), self.pitch.dots(spec.y)),
            style,
            spec.align,
            text,
        )
    }

    /// Sets upright lines from `top` down, aligned on `x`.
    pub(super) fn set_lines(
        &self,
        drawing: &mut Drawing,
        (x, top): (Dots, Dots),
        style: Style,
        align: Align,
        text: &str,
    ) -> Result<(), Finding> {
        let ascent = self.template.font(style.weight).ascent;
        for (index, line) in text
            .lines()
            .map(str::trim_end)
            .enumerate()
            .filter(|(_, line)| !line.is_empty())
        {
            let extent = self.measure(style.weight, line)?;
            let start = x - match align {
                Align::Left => 0,
                Align::Centre => style.dots_up(extent.advance / 2.0),
                Align::Right => style.dots_up(extent.advance),
            };
            let baseline = top + style.dots_up(ascent + index as f64 * LEADING);
            drawing.write(Frame::default(), (start, baseline), style, line, extent);
        }
        Ok(())
    }

    /// The rectangle of everything that all pieces have.
    pub(super) fn fixed_ink(&self) -> impl Iterator<Item = Rect<Dots>> + Clone {
        self.fixed
            .ink()
            .chain(self.pictures.iter().map(|picture| picture.area))
    }
}
