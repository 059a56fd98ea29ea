//! Fonts and the real extent of text in them.

use std::borrow::Cow;
use std::path::Path;
use std::sync::OnceLock;
use std::{array, fs};

use ttf_parser::{Face, Permissions, Tag, Width, name_id};

use crate::finding::{Error, IoContext, Result};
use crate::support::fonts;
use crate::support::units::Rect;

/// Characters whose glyphs are looked up together. The first such range is ASCII.
const RANGE_LENGTH: usize = 128;
/// Enough for all characters up to U+FFFF.
const RANGE_COUNT: usize = 0x10000 / RANGE_LENGTH;

type GlyphRange = [Glyph; RANGE_LENGTH];

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Weight {
    Regular,
    Bold,
}

impl Weight {
    pub const ALL: [Self; 2] = [Self::Regular, Self::Bold];

    /// The weight that a template's `bold` key asks for.
    pub(super) fn of(bold: bool) -> Self {
        if bold { Self::Bold } else { Self::Regular }
    }
}

/// One character's glyph, in font units with y upwards.
#[derive(Clone, Copy, Default)]
pub(crate) struct Glyph {
    pub id: u16,
    pub advance: u16,
    left: i16,
    right: i16,
    top: i16,
    bottom: i16,
}

impl Glyph {
    fn look_up(face: &Face<'_>, letter: char) -> Option<Self> {
        if !stands_alone(letter) {
            return None;
        }

        let id = face.glyph_index(letter)?;
        let mut glyph = Self {
            id: id.0,
            advance: face.glyph_hor_advance(id)?,
            ..Self::default()
        };

        // A space has no ink.
        if let Some(ink) = face.glyph_bounding_box(id) {
            glyph.left = ink.x_min;
            glyph.right = ink.x_max;
            glyph.top = ink.y_max;
            glyph.bottom = ink.y_min;
        }
        Some(glyph)
    }

    /// Glyph 0 stands for every character that the font lacks.
    fn exists(&self) -> bool {
        self.id != 0
    }
}

/// The size of a line of text in ems, from the start of its baseline, with y downwards.
#[derive(Clone, Copy, Default)]
pub(super) struct Extent {
    pub advance: f64,
    pub ink: Rect<f64>,
}

/// The extent of the glyphs so far, in font units with y upwards.
#[derive(Default)]
struct GrowingExtent {
    advance: i64,
    left: i64,
    right: i64,
    top: i64,
    bottom: i64,
}

impl GrowingExtent {
    #[inline]
    fn add(&mut self, glyph: &Glyph) {
        self.left = self.left.min(self.advance + i64::from(glyph.left));
        self.right = self.right.max(self.advance + i64::from(glyph.right));
        self.top = self.top.max(i64::from(glyph.top));
        self.bottom = self.bottom.min(i64::from(glyph.bottom));
        self.advance += i64::from(glyph.advance);
    }

    #[inline]
    fn in_ems(self, units_per_em: f64) -> Extent {
        let ems_per_unit = 1.0 / units_per_em;
        let ink = Rect {
            left: self.left,
            top: -self.top,
            right: self.right,
            bottom: -self.bottom,
        };
        Extent {
            advance: self.advance as f64 * ems_per_unit,
            ink: ink.map(|units| units as f64 * ems_per_unit),
        }
    }
}

pub(crate) struct Font {
    data: Cow<'static, [u8]>,
    pub name: String,
    pub units_per_em: f64,
    /// In ems above the baseline.
    pub(super) ascent: f64,
    /// In ems below the baseline.
    pub(super) descent: f64,
    /// How it differs from bpost's wish for an address: sans serif, upright, not bold or narrow.
    pub(super) unsuitable: Vec<&'static str>,
    pub is_bold: bool,
    /// Each is looked up when a character of it is first needed.
    ranges: Vec<OnceLock<Box<GlyphRange>>>,
}

impl Font {
    pub(super) fn built_in(weight: Weight) -> Result<Self> {
        let data = match weight {
            Weight::Regular => fonts::REGULAR,
            Weight::Bold => fonts::BOLD,
        };
        Self::parse(data.into()).map_err(Error::usage)
    }

    pub(super) fn read(path: &Path) -> Result<Self> {
        let data = fs::read(path).on("read", path)?;
        Self::parse(data.into()).map_err(|reason| {
            let path = path.display();
            Error::usage(format!(
                "font {path}: {reason}; use another TTF or OTF file"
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

        // Some fonts leave room for scripts that no address here uses.
        let units_per_em = f64::from(face.units_per_em());
        let ascent = (f64::from(face.ascender()) / units_per_em).clamp(0.7, 0.95);
        let descent = (-f64::from(face.descender()) / units_per_em).clamp(0.2, 0.3);

        Ok(Self {
            name: postscript_name(&face),
            units_per_em,
            ascent,
            descent,
            unsuitable: unsuitable_traits(&face),
            is_bold: is_bold(&face),
            ranges: vec![OnceLock::new(); RANGE_COUNT],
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

    pub fn glyph(&self, letter: char) -> Glyph {
        match self.range(letter as usize / RANGE_LENGTH) {
            Some(range) => range[letter as usize % RANGE_LENGTH],
            None => Glyph::default(),
        }
    }

    fn range(&self, index: usize) -> Option<&GlyphRange> {
        let range = self.ranges.get(index)?;
        Some(range.get_or_init(|| self.look_up_range(index)))
    }

    fn look_up_range(&self, index: usize) -> Box<GlyphRange> {
        let face = self.face();
        let look_up = |offset| {
            let letter = char::from_u32((index * RANGE_LENGTH + offset) as u32)?;
            Glyph::look_up(face.as_ref()?, letter)
        };
        Box::new(array::from_fn(|offset| look_up(offset).unwrap_or_default()))
    }

    /// The extent of `text`, or the first character that cannot be printed.
    pub(super) fn measure(&self, text: &str) -> Result<Extent, char> {
        let ascii = self.range(0).map_or(&[][..], |range| range);
        let mut extent = GrowingExtent::default();

        // By bytes, since nearly all are ASCII and need no decoding.
        for (at, byte) in text.bytes().enumerate() {
            if let Some(glyph) = ascii.get(usize::from(byte))
                && glyph.exists()
            {
                extent.add(glyph);
            } else if let Some(letter) = letter_starting_at(text, at) {
                let glyph = self.glyph(letter);
                if !glyph.exists() {
                    return Err(letter);
                }
                extent.add(&glyph);
            }
        }
        Ok(extent.in_ems(self.units_per_em))
    }
}

/// `None` in the middle of a character.
#[inline]
fn letter_starting_at(text: &str, at: usize) -> Option<char> {
    text.get(at..)?.chars().next()
}

/// The font's name, without anything that a PDF would have to escape.
fn postscript_name(face: &Face<'_>) -> String {
    let mut name = face
        .names()
        .into_iter()
        .filter(|name| name.name_id == name_id::POST_SCRIPT_NAME)
        .find_map(|name| name.to_string())
        .unwrap_or_else(|| "Font".into());

    name.retain(|letter| letter.is_ascii_alphanumeric() || letter == '-');
    name
}

fn unsuitable_traits(face: &Face<'_>) -> Vec<&'static str> {
    let mut traits = Vec::new();
    if has_serifs(face) {
        traits.push("serif");
    }
    if face.is_italic() || face.is_oblique() {
        traits.push("italic");
    }
    if is_bold(face) {
        traits.push("bold");
    }
    if face.width() < Width::Normal {
        traits.push("narrow");
    }
    traits
}

fn is_bold(face: &Face<'_>) -> bool {
    const SEMI_BOLD: u16 = 600;
    face.is_bold() || face.weight().to_number() >= SEMI_BOLD
}

/// By the first two PANOSE digits: the family, and the style of its serifs.
fn has_serifs(face: &Face<'_>) -> bool {
    const PANOSE_OFFSET: usize = 32;
    const LATIN_TEXT: u8 = 2;

    let table = face.raw_face().table(Tag::from_bytes(b"OS/2"));
    let panose = table.and_then(|table| table.get(PANOSE_OFFSET..));
    matches!(panose, Some([LATIN_TEXT, 2..=10, ..]))
}

/// Whether `letter` is right when set from left to right without shaping. A font may well have
/// glyphs for the others, but they would print backwards, unjoined or as a mark of earlier damage.
fn stands_alone(letter: char) -> bool {
    match letter {
        // Hebrew and Arabic to Myanmar; Khmer and Mongolian.
        '\u{590}'..='\u{109F}' | '\u{1780}'..='\u{18AF}' => false,
        // Changes of direction.
        '\u{202A}'..='\u{202E}' => false,
        // Presentation forms of Hebrew and Arabic.
        '\u{FB1D}'..='\u{FDFF}' | '\u{FE70}'..='\u{FEFF}' => false,
        // The replacement characters, and all beyond 16 bits.
        '\u{FFFC}'.. => false,
        _ => !letter.is_control(),
    }
}
