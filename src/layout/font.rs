//! Fonts and the real extent of text in them.

use std::borrow::Cow;
use std::path::Path;
use std::sync::OnceLock;

use ttf_parser::{Face, Permissions, Tag, Width};

use crate::finding::{Error, IoContext, Result};
use crate::support::units::Rect;

/// Characters whose metrics are looked up together.
const PAGE: usize = 128;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Weight {
    Regular,
    Bold,
}

impl Weight {
    pub const ALL: [Self; 2] = [Self::Regular, Self::Bold];

    pub fn of(bold: bool) -> Self {
        if bold { Self::Bold } else { Self::Regular }
    }
}

/// One character's glyph, in font units with y upwards. Glyph 0 means that the font lacks it.
#[derive(Clone, Copy, Default)]
pub(crate) struct Glyph {
    pub id: u16,
    pub advance: u16,
    left: i16,
    right: i16,
    top: i16,
    bottom: i16,
}

/// The size of a line of text in ems, from the start of its baseline, with y downwards.
#[derive(Clone, Copy, Default)]
pub(crate) struct Extent {
    pub advance: f64,
    pub ink: Rect<f64>,
}

pub(crate) struct Font {
    data: Cow<'static, [u8]>,
    pub name: String,
    pub units_per_em: f64,
    /// In ems above the baseline.
    pub ascent: f64,
    /// In ems below the baseline.
    pub descent: f64,
    /// How the font differs from bpost's wish for an address: sans serif, upright, not bold or narrow.
    pub unsuitable: Vec<&'static str>,
    pub is_bold: bool,
    pages: Vec<OnceLock<Box<[Glyph; PAGE]>>>,
}

impl Font {
    pub fn built_in(weight: Weight) -> Result<Self> {
        let data: &[u8] = match weight {
            Weight::Regular => include_bytes!("../../fonts/LiberationSans-Regular.ttf"),
            Weight::Bold => include_bytes!("../../fonts/LiberationSans-Bold.ttf"),
        };
        Self::parse(data.into()).map_err(Error::usage)
    }

    pub fn read(path: &Path) -> Result<Self> {
        Self::parse(std::fs::read(path).on("read", path)?.into()).map_err(|reason| {
            Error::usage(format!(
                "font {}: {reason}; use another TTF or OTF file",
                path.display()
            ))
        })
    }

    fn parse(data: Cow<'static, [u8]>) -> Result<Self, String> {
        let face = Face::parse(&data, 0).map_err(|error| error.to_string())?;
        if face.tables().glyf.is_none() && face.tables().cff.is_none() {
            return Err("it has no TrueType or CFF outlines".into());
        }
        if face.permissions() == Some(Permissions::Restricted) {
            return Err("its licence forbids embedding".into());
        }
        let names = face
            .names()
            .into_iter()
            .filter(|name| name.name_id == ttf_parser::name_id::POST_SCRIPT_NAME);
        let mut name = names
            .filter_map(|name| name.to_string())
            .next()
            .unwrap_or_else(|| "Font".into());
        name.retain(|letter| letter.is_ascii_alphanumeric() || letter == '-');
        // The first two PANOSE digits: Latin text, and one of the styles that have serifs.
        let panose = face
            .raw_face()
            .table(Tag::from_bytes(b"OS/2"))
            .and_then(|table| table.get(32..34));
        let is_bold = face.is_bold() || face.weight().to_number() >= 600;
        let traits = [
            ("serif", matches!(panose, Some([2, 2..=10]))),
            ("italic", face.is_italic() || face.is_oblique()),
            ("bold", is_bold),
            ("narrow", face.width() < Width::Normal),
        ];
        let units_per_em = f64::from(face.units_per_em());
        Ok(Self {
            name,
            units_per_em,
            // Some fonts leave room for scripts that no address here uses.
            ascent: (f64::from(face.ascender()) / units_per_em).clamp(0.7, 0.95),
            descent: (-f64::from(face.descender()) / units_per_em).clamp(0.2, 0.3),
            unsuitable: traits
                .into_iter()
                .filter(|pair| pair.1)
                .map(|pair| pair.0)
                .collect(),
            is_bold,
            pages: (0..0x10000 / PAGE).map(|_| OnceLock::new()).collect(),
            data,
        })
    }

    pub fn data(&self) -> &[u8] {
        &self.data
    }

    /// The parsed font, which the constructor has proven to exist.
    pub fn face(&self) -> Option<Face<'_>> {
        Face::parse(&self.data, 0).ok()
    }

    fn page(&self, index: usize) -> Option<&[Glyph; PAGE]> {
        Some(self.pages.get(index)?.get_or_init(|| {
            let face = self.face();
            let look_up = |offset| {
                let letter = char::from_u32((index * PAGE + offset) as u32)
                    .filter(|&letter| stands_alone(letter))?;
                let id = face.as_ref()?.glyph_index(letter)?;
                let bounds = face.as_ref()?.glyph_bounding_box(id);
                let [left, right, top, bottom] =
                    bounds.map_or([0; 4], |at| [at.x_min, at.x_max, at.y_max, at.y_min]);
                Some(Glyph {
                    id: id.0,
                    advance: face.as_ref()?.glyph_hor_advance(id)?,
                    left,
                    right,
                    top,
                    bottom,
                })
            };
            Box::new(std::array::from_fn(|offset| {
                look_up(offset).unwrap_or_default()
            }))
        }))
    }

    pub fn glyph(&self, letter: char) -> Glyph {
        self.page(letter as usize / PAGE)
            .map(|page| page[letter as usize % PAGE])
            .unwrap_or_default()
    }

    /// The extent of `text`, or the first character that cannot be printed.
    pub fn measure(&self, text: &str) -> Result<Extent, char> {
        let ascii = self.page(0).map_or(&[][..], |page| page);
        let (mut pen, mut left, mut right, mut top, mut bottom) = (0i64, 0, 0, 0, 0);
        let mut add = |glyph: &Glyph| {
            left = left.min(pen + i64::from(glyph.left));
            right = right.max(pen + i64::from(glyph.right));
            (top, bottom) = (
                top.max(i64::from(glyph.top)),
                bottom.min(i64::from(glyph.bottom)),
            );
            pen += i64::from(glyph.advance);
        };
        for (at, &byte) in text.as_bytes().iter().enumerate() {
            if let Some(glyph) = ascii.get(usize::from(byte)).filter(|glyph| glyph.id != 0) {
                add(glyph);
            } else if let Some(letter) = text.get(at..).and_then(|rest| rest.chars().next()) {
                add(&Some(self.glyph(letter))
                    .filter(|glyph| glyph.id != 0)
                    .ok_or(letter)?);
            }
        }
        let ems = 1.0 / self.units_per_em;
        let ink = Rect {
            left,
            top: -top,
            right,
            bottom: -bottom,
        };
        Ok(Extent {
            advance: pen as f64 * ems,
            ink: ink.map(|units| units as f64 * ems),
        })
    }
}

/// Whether `letter` is right when set from left to right without shaping. A font may well have
/// glyphs for the others, but they would print backwards, unjoined or as a mark of earlier damage.
fn stands_alone(letter: char) -> bool {
    !letter.is_control()
        && !matches!(letter, '\u{590}'..='\u{109F}' | '\u{1780}'..='\u{18AF}' | '\u{202A}'..='\u{202E}' | '\u{FB1D}'..='\u{FDFF}' | '\u{FE70}'..='\u{FEFF}' | '\u{FFFC}'..)
}
