//! ZPL, read a label at a time and drawn by the labelize crate.

use std::io::{BufRead, Read};
use std::path::{Path, PathBuf};

use hayro::kurbo::{Point, Vec2};
use image::ImageFormat;
use labelize::elements::label_element::LabelElement;
use labelize::{DrawerOptions, LabelInfo, Renderer, ZplParser};

use super::faults::{check_pixel_count, decoding, undecodable};
use super::file::{PrintFile, PrintFileReader};
use super::page::{PixelPage, Provenance};
use crate::document::raster::MOST_PIXELS;
use crate::finding::{Error, Finding, IoContext, Result, thousands};
use crate::support::units::Pitch;
use crate::verify::optics::picture::GreyPicture;

/// The most bytes from one `^XZ` to the next.
const LONGEST_FORMAT: u64 = 64 << 20;
/// The width and length drawn where the file sets none, in mm.
const UNSTATED_SIZE: (f64, f64) = (220.0, 300.0);

/// The dot pitch of a printer that is sold as having `dpi`.
pub(crate) fn pitch(path: &Path, dpi: Option<f64>) -> Result<Pitch> {
    match dpi.map(|dpi| (dpi, dpi as u32)) {
        Some((_, 152)) => Ok(Pitch { per_mm: 6.0 }),
        Some((_, 200 | 203)) => Ok(Pitch { per_mm: 8.0 }),
        Some((dpi, _)) => Ok(Pitch::from_dpi(dpi)),
        None => Err(Error::usage(format!(
            "{} is ZPL, which counts in dots; give the printer's resolution with --dpi 203, 300 or 600",
            path.display()
        ))),
    }
}

pub(crate) struct Label {
    info: LabelInfo,
    /// The `^LL` in force, in dots.
    length: Option<u32>,
}

/// The labels that a printer would put out for a file.
pub(crate) struct Labels {
    path: PathBuf,
    reader: PrintFileReader,
    /// Holds the printer's state, which lasts from one label to the next.
    parser: ZplParser,
    length: Option<u32>,
    /// The open field is a `^BC` whose data chooses the subsets.
    in_code_128: bool,
    copies: std::vec::IntoIter<LabelInfo>,
    count: u64,
}

impl Labels {
    pub fn open(file: &PrintFile, dots_per_mm: i32) -> Result<Self> {
        Ok(Self {
            path: file.name().into(),
            reader: file.open()?,
            parser: ZplParser::with_dpmm(dots_per_mm),
            length: None,
            in_code_128: false,
            copies: Vec::new().into_iter(),
            count: 0,
        })
    }

    /// Parses up to the next `^XZ`; false at the end of the file.
    fn parse_format(&mut self) -> Result<bool> {
        let ends = |format: &[u8]| {
            format
                .last_chunk::<3>()
                .is_some_and(|end| end.eq_ignore_ascii_case(b"^XZ"))
        };
        let mut format = Vec::new();
        let mut reader = (&mut self.reader).take(LONGEST_FORMAT);
        while !ends(&format) {
            if reader
                .read_until(b'^', &mut format)
                .on("read", &self.path)?
                == 0
            {
                let begun = format.windows(3).any(|it| it.eq_ignore_ascii_case(b"^XA"));
                return match begun || reader.limit() == 0 {
                    true => Err(undecodable("a label has no ^XZ, or none within 64 MiB").into()),
                    false => Ok(false),
                };
            }
            (&mut reader)
                .take(2)
                .read_to_end(&mut format)
                .on("read", &self.path)?;
        }
        for command in format.split(|&byte| byte == b'^').skip(1) {
            self.vet(command)?;
        }
        self.copies = self.parser.parse(&format).map_err(undecodable)?.into_iter();
        Ok(true)
    }

    /// Notes the label's length, and refuses what would be drawn wrongly or exhaust memory.
    fn vet(&mut self, command: &[u8]) -> Result<(), Finding> {
        let Some((name, parameters)) = command.split_first_chunk::<2>() else {
            return Ok(());
        };
        let name = name.map(|letter| letter.to_ascii_uppercase());
        let refusal = |limit: String| {
            Finding::error(
                "zpl-unsupported",
                "the label has a command that cannot be drawn",
            )
            .value(format_args!(
                "^{}",
                String::from_utf8_lossy(&command[..command.len().min(40)]).trim()
            ))
            .limit(limit)
            .fix("print the label and verify a scan of it")
        };
        let parameters = parameters
            .split(|&byte| byte == b'~')
            .next()
            .unwrap_or_default();
        let number = |text: &[u8]| str::from_utf8(text).ok()?.trim().parse::<f64>().ok();
        let mut numbers = parameters.split(|&byte| byte == b',').filter_map(number);
        let option = |index: usize| {
            parameters
                .split(|&byte| byte == b',')
                .nth(index)
                .and_then(|it| it.trim_ascii().first())
        };
        match &name {
            b"BC" if option(4) == Some(&b'Y') => return Err(refusal("no UCC check digit".into())),
            b"BC" => self.in_code_128 = option(5).is_none_or(|&mode| mode == b'N'),
            b"FS" => self.in_code_128 = false,
            b"FD" if self.in_code_128 && !fits_subsets(parameters) => {
                let finding = refusal("only digits after >; >5 >9 and >7".into());
                return Err(finding
                    .fix("a printer drops the other characters; write >:JJBEA>5 and the number"));
            }
            b"JM" if option(0) == Some(&b'B') => return Err(refusal("full density".into())),
            _ => {}
        }
        let most: u32 = match &name {
            b"SN" | b"SF" | b"CC" => {
                return Err(refusal(
                    "no serial numbers and no other command prefix".into(),
                ));
            }
            b"LL" => {
                self.length = numbers.next().map(|dots| dots as u32).or(self.length);
                return Ok(());
            }
            b"PQ" => 100,
            [b'A' | b'B', _] | b"CF" => 4_000,
            b"GB" | b"GC" | b"GD" | b"GE" | b"FB" | b"FO" | b"FT" | b"PW" => 32_000,
            _ => return Ok(()),
        };
        match numbers.any(|number| number.abs() > f64::from(most)) {
            true => Err(refusal(format!("numbers up to {}", thousands(most.into())))),
            false => Ok(()),
        }
    }
}

/// ZPL spells subsets A and C in pairs of digits. The renderer would take letters there too.
fn fits_subsets(mut data: &[u8]) -> bool {
    let mut in_pairs = false;
    loop {
        data = match data {
            [] => return true,
            [b'>', code, rest @ ..] => {
                in_pairs = b";597".contains(code) || in_pairs && !b":6".contains(code);
                rest
            }
            [letter, ..] if in_pairs && letter.is_ascii_alphabetic() => return false,
            [_, rest @ ..] => rest,
        }
    }
}

impl Iterator for Labels {
    type Item = Result<Label>;

    fn next(&mut self) -> Option<Result<Label>> {
        loop {
            if let Some(info) = self.copies.next() {
                self.count += 1;
                return Some(Ok(Label {
                    info,
                    length: self.length,
                }));
            }
            match decoding(&self.path.clone(), Some(self.count + 1), || {
                self.parse_format()
            }) {
                Ok(true) => {}
                Ok(false) => return None,
                Err(error) => return Some(Err(error)),
            }
        }
    }
}

impl Label {
    pub fn draw(&self, pitch: Pitch, findings: &mut Vec<Finding>) -> Result<PixelPage> {
        let width = u32::try_from(self.info.print_width)
            .ok()
            .filter(|&dots| dots > 0);
        if width.is_none() || self.length.is_none() {
            findings.push(
                Finding::warning(
                    "label-size",
                    "the label's size is unknown, so its far edges were not checked",
                )
                .fix("set it with ^PW and ^LL"),
            );
        }
        let width = width.unwrap_or((UNSTATED_SIZE.0 * pitch.per_mm) as u32);
        let length = self
            .length
            .unwrap_or((UNSTATED_SIZE.1 * pitch.per_mm) as u32);
        check_pixel_count(width, length)?;
        for element in &self.info.elements {
            if let LabelElement::Barcode128(it) = element
                && 11.0 * it.data.len() as f64 * f64::from(it.width) * f64::from(it.barcode.height)
                    > MOST_PIXELS as f64
            {
                return Err(undecodable("a barcode is far larger than any label").into());
            }
        }
        // The renderer takes whole dots to the millimetre, but only to size its canvas.
        let dpmm = pitch.per_mm.round();
        let options = DrawerOptions {
            label_width_mm: f64::from(width) / dpmm,
            label_height_mm: f64::from(length) / dpmm,
            dpmm: dpmm as i32,
            ..DrawerOptions::default()
        };
        let mut png = Vec::new();
        Renderer::new()
            .draw_label_as_png(&self.info, &mut png, options)
            .map_err(undecodable)?;
        let image =
            image::load_from_memory_with_format(&png, ImageFormat::Png).map_err(undecodable)?;
        let picture = GreyPicture {
            pixels: image.into_luma8(),
            per_mm: Vec2::splat(pitch.per_mm),
            origin: Point::ZERO,
        };
        Ok(PixelPage {
            picture,
            provenance: Provenance::Drawn,
        })
    }
}
