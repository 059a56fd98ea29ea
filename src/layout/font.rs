//! Fonts and the real extent of text in them.

use std::array;
use std::borrow::Cow;
use std::path::Path;
use std::sync::OnceLock;

use ttf_parser::{Face, Permissions, Tag, Width, name_id};

use crate::finding::{Error, Result, phrase, term};
use crate::support::fonts;
use crate::support::opening;
use crate::support::units::Rect;

/// Characters whose glyphs are looked up together. The first such range is ASCII.
const RANGE_LENGTH: usize = 128;
/// Enough for all characters up to U+FFFF.
const RANGE_COUNT: usize = 0x10000 / RANGE_LENGTH;
const LATIN_1_LETTERS: usize = 256;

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

/// Lengths in font units to the left, right, top and bottom, which a processor works on at once.
/// They are exact in any line of less than a thousand ems.
type Sides = [f32; 4];

/// The extent of one glyph or of some in a row, from the start of the baseline.
#[derive(Clone, Copy, Default)]
#[repr(align(16))]
struct Reach {
    /// How far each side of what follows is moved. It is infinite after a missing glyph.
    advance: Sides,
    ink: Sides,
}

impl Reach {
    fn of(glyph: Glyph) -> Self {
        let advance = if glyph.exists() {
            f32::from(glyph.advance)
        } else {
            f32::INFINITY
        };
        let [left, right, top, bottom] =
            [glyph.left, glyph.right, glyph.top, glyph.bottom].map(f32::from);

        Self {
            advance: [-advance, advance, 0.0, 0.0],
            ink: [-left, right, top, -bottom],
        }
    }

    #[inline]
    fn followed_by(self, next: Self) -> Self {
        // Unlike `f32::max`, this is one instruction.
        let larger = |one: f32, other: f32| if one > other { one } else { other };
        Self {
            advance: array::from_fn(|side| self.advance[side] + next.advance[side]),
            ink: array::from_fn(|side| larger(self.ink[side], self.advance[side] + next.ink[side])),
        }
    }

    /// `None` if a glyph is missing.
    #[inline]
    fn in_ems(self, units_per_em: f64) -> Option<Extent> {
        let ems_per_unit = 1.0 / units_per_em;
        let in_ems = |units: f32| f64::from(units) * ems_per_unit;
        let [_, advance, ..] = self.advance;
        let [left, right, top, bottom] = self.ink.map(in_ems);

        advance.is_finite().then_some(Extent {
            advance: in_ems(advance),
            ink: Rect {
                left: -left,
                top: -top,
                right,
                bottom,
            },
        })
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
    /// Nearly all text is of these.
    latin_1: OnceLock<Box<[Reach; LATIN_1_LETTERS]>>,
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
        let data = opening::read(path)?;
        Self::parse(data.into()).map_err(|reason| {
            let path = path.display();
            Error::usage(phrase!(
                "font {path}: {reason}; use another TTF or OTF file",
                path,
                reason
            ))
        })
    }

    fn parse(data: Cow<'static, [u8]>) -> Result<Self, String> {
        let face = Face::parse(&data, 0).map_err(|error| error.to_string())?;
        if face.tables().glyf.is_none() && face.tables().cff.is_none() {
            return Err(term!("it has no TrueType or CFF outlines").into());
        }
        if face.permissions() == Some(Permissions::Restricted) {
            return Err(term!("its licence forbids embedding").into());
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
            latin_1: OnceLock::new(),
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
        let latin_1 = self.latin_1.get_or_init(|| {
            let letter = |code| char::from(code as u8);
            Box::new(array::from_fn(|code| Reach::of(self.glyph(letter(code)))))
        });

        let reach = if text.is_ascii() {
            reach_of_ascii(text, latin_1)
        } else {
            self.reach_of(text, latin_1)
        };
        reach.in_ems(self.units_per_em).ok_or_else(|| {
            let is_missing = |&letter: &char| !self.glyph(letter).exists();
            text.chars().find(is_missing).unwrap_or_default()
        })
    }

    #[inline(never)]
    fn reach_of(&self, text: &str, latin_1: &[Reach; LATIN_1_LETTERS]) -> Reach {
        let glyphs = text
            .chars()
            .map(|letter| match latin_1.get(letter as usize) {
                Some(&known) => known,
                None => Reach::of(self.glyph(letter)),
            });
        glyphs.fold(Reach::default(), Reach::followed_by)
    }
}

#[inline(never)]
fn reach_of_ascii(text: &str, latin_1: &[Reach; LATIN_1_LETTERS]) -> Reach {
    let glyphs = text.bytes().map(|byte| latin_1[usize::from(byte)]);
    glyphs.fold(Reach::default(), Reach::followed_by)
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
        traits.push(term!("serif"));
    }
    if face.is_italic() || face.is_oblique() {
        traits.push(term!("italic"));
    }
    if is_bold(face) {
        traits.push(term!("bold"));
    }
    if face.width() < Width::Normal {
        traits.push(term!("narrow"));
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
