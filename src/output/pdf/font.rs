//! Embedding the used part of a font, once, after the last page.
//!
//! Pages name characters by Unicode value, so they can be written before the subset is known. A PDF
//! reader goes from that code to a CID, and from the CID to a glyph of the subset.

use std::fmt::Display;
use std::io::{self, Write};

use pdf_writer::types::{CidFontType, FontFlags, SystemInfo, UnicodeCmap};
use pdf_writer::writers::{CidFont, FontDescriptor, Type0Font};
use pdf_writer::{Name, Rect, Str};
use simd_adler32::adler32;
use subsetter::GlyphRemapper;
use ttf_parser::{Face, RawFace, Tag};

use super::objects::{Id, Objects, reference};
use crate::layout::font::Font;

const IDENTITY: SystemInfo<'_> = SystemInfo {
    registry: Str(b"Adobe"),
    ordering: Str(b"Identity"),
    supplement: 0,
};

// A descriptor must give the width of the stems, which a font does not know.
const REGULAR_STEM: f32 = 85.0;
const BOLD_STEM: f32 = 140.0;

/// Writes `font` with the glyphs of `letters`, which are sorted. Returns the font's object.
pub(super) fn embed(
    objects: &mut Objects,
    out: &mut dyn Write,
    font: &Font,
    letters: &[char],
) -> io::Result<Id> {
    let subset = FontSubset::new(font, letters)?;
    let ids = FontObjects {
        type0: objects.allocate(),
        cid_font: objects.allocate(),
        descriptor: objects.allocate(),
        program: objects.allocate(),
        mapping: objects.allocate(),
        to_unicode: objects.allocate(),
    };

    subset.write_streams(objects, out, &ids)?;
    objects.build(out, ids.type0, |chunk, id| {
        subset.fill_type0(chunk.type0_font(id), &ids);
    })?;
    objects.build(out, ids.cid_font, |chunk, id| {
        subset.fill_cid_font(chunk.cid_font(id), &ids);
    })?;
    objects.build(out, ids.descriptor, |chunk, id| {
        subset.fill_descriptor(chunk.font_descriptor(id), &ids);
    })?;
    Ok(ids.type0)
}

struct FontObjects {
    type0: Id,
    cid_font: Id,
    descriptor: Id,
    program: Id,
    /// The one of the two steps from code to glyph that is not the identity.
    mapping: Id,
    to_unicode: Id,
}

#[derive(Clone, Copy, PartialEq)]
enum Outlines {
    /// Has a map from CID to glyph, so the code can be the CID.
    TrueType,
    /// The CID is the glyph, so it needs a map from code to CID.
    Cff,
}

struct SubsetLetter {
    letter: char,
    /// Its number in the subset.
    glyph: u16,
    advance: u16,
}

impl SubsetLetter {
    fn code(&self) -> u16 {
        self.letter as u16
    }
}

struct FontSubset<'a> {
    font: &'a Font,
    face: Face<'a>,
    outlines: Outlines,
    name: String,
    program: Vec<u8>,
    /// By rising code.
    letters: Vec<SubsetLetter>,
}

impl<'a> FontSubset<'a> {
    fn new(font: &'a Font, letters: &[char]) -> io::Result<Self> {
        let face = font.face().ok_or_else(|| unusable(font, "it is damaged"))?;
        let outlines = match face.tables().cff {
            Some(_) => Outlines::Cff,
            None => Outlines::TrueType,
        };

        let mut remapper = GlyphRemapper::new();
        let mut kept = Vec::new();
        for &letter in letters {
            let glyph = font.glyph(letter);
            kept.push(SubsetLetter {
                letter,
                glyph: remapper.remap(glyph.id),
                advance: glyph.advance,
            });
        }
        let mut program =
            subsetter::subset(font.data(), 0, &remapper).map_err(|error| unusable(font, error))?;
        if outlines == Outlines::Cff {
            program = bare_cff(&program).ok_or_else(|| unusable(font, "it is damaged"))?;
        }

        Ok(Self {
            font,
            face,
            outlines,
            name: format!("{}+{}", subset_tag(&program), font.name),
            program,
            letters: kept,
        })
    }

    fn write_streams(
        &self,
        objects: &mut Objects,
        out: &mut dyn Write,
        ids: &FontObjects,
    ) -> io::Result<()> {
        match self.outlines {
            Outlines::TrueType => {
                let length = format!("/Length1 {}", self.program.len());
                objects.compressed(out, ids.program, &length, &self.program)?;
                objects.compressed(out, ids.mapping, "", self.cid_to_glyph().as_flattened())?;
            }
            Outlines::Cff => {
                objects.compressed(out, ids.program, "/Subtype/CIDFontType0C", &self.program)?;
                objects.compressed(
                    out,
                    ids.mapping,
                    CMAP_ENTRIES,
                    self.code_to_cid().as_bytes(),
                )?;
            }
        }

        let mut to_unicode = UnicodeCmap::new(Name(b"Unicode"), IDENTITY);
        for kept in &self.letters {
            to_unicode.pair(kept.code(), kept.letter);
        }
        objects.compressed(out, ids.to_unicode, "", &to_unicode.finish())
    }

    fn cid_to_glyph(&self) -> Vec<[u8; 2]> {
        let highest = self.letters.last().map_or(0, SubsetLetter::code);

        let mut table = vec![[0; 2]; usize::from(highest) + 1];
        for kept in &self.letters {
            table[usize::from(kept.code())] = kept.glyph.to_be_bytes();
        }
        table
    }

    fn code_to_cid(&self) -> String {
        const MOST_IN_SECTION: usize = 100;

        let mut map = String::from(CMAP_START);
        for section in self.letters.chunks(MOST_IN_SECTION) {
            map += &format!("{} begincidrange\n", section.len());
            for kept in section {
                let code = kept.code();
                map += &format!("<{code:04X}> <{code:04X}> {}\n", kept.glyph);
            }
            map += "endcidrange\n";
        }
        map + CMAP_END
    }

    fn fill_type0(&self, mut type0: Type0Font<'_>, ids: &FontObjects) {
        type0
            .base_font(Name(self.name.as_bytes()))
            .descendant_font(reference(ids.cid_font))
            .to_unicode(reference(ids.to_unicode));

        match self.outlines {
            Outlines::TrueType => type0.encoding_predefined(Name(b"Identity-H")),
            Outlines::Cff => type0.encoding_cmap(reference(ids.mapping)),
        };
    }

    fn fill_cid_font(&self, mut cid_font: CidFont<'_>, ids: &FontObjects) {
        let subtype = match self.outlines {
            Outlines::TrueType => CidFontType::Type2,
            Outlines::Cff => CidFontType::Type0,
        };
        cid_font
            .subtype(subtype)
            .base_font(Name(self.name.as_bytes()))
            .system_info(IDENTITY)
            .font_descriptor(reference(ids.descriptor));
        if self.outlines == Outlines::TrueType {
            cid_font.cid_to_gid_map_stream(reference(ids.mapping));
        }

        // Two letters may share a glyph, and so a CID.
        let mut by_cid: Vec<&SubsetLetter> = self.letters.iter().collect();
        by_cid.sort_by_key(|kept| self.cid(kept));
        by_cid.dedup_by_key(|kept| self.cid(kept));

        let mut widths = cid_font.widths();
        for consecutive in by_cid.chunk_by(|kept, next| self.cid(kept) + 1 == self.cid(next)) {
            let advances = consecutive.iter().map(|kept| self.per_mille(kept.advance));
            widths.consecutive(self.cid(consecutive[0]), advances);
        }
    }

    fn fill_descriptor(&self, mut descriptor: FontDescriptor<'_>, ids: &FontObjects) {
        let face = &self.face;
        let bounds = face.global_bounding_box();
        let bounds = Rect::new(
            self.per_mille(bounds.x_min),
            self.per_mille(bounds.y_min),
            self.per_mille(bounds.x_max),
            self.per_mille(bounds.y_max),
        );
        let capital_height = face.capital_height().unwrap_or(face.ascender());
        let stem = if self.font.is_bold {
            BOLD_STEM
        } else {
            REGULAR_STEM
        };

        descriptor
            .name(Name(self.name.as_bytes()))
            .flags(FontFlags::SYMBOLIC)
            .bbox(bounds)
            .italic_angle(face.italic_angle())
            .ascent(self.per_mille(face.ascender()))
            .descent(self.per_mille(face.descender()))
            .cap_height(self.per_mille(capital_height))
            .stem_v(stem);

        match self.outlines {
            Outlines::TrueType => descriptor.font_file2(reference(ids.program)),
            Outlines::Cff => descriptor.font_file3(reference(ids.program)),
        };
    }

    fn cid(&self, kept: &SubsetLetter) -> u16 {
        match self.outlines {
            Outlines::TrueType => kept.code(),
            Outlines::Cff => kept.glyph,
        }
    }

    /// Font units as thousandths of an em.
    fn per_mille(&self, units: impl Into<f32>) -> f32 {
        units.into() * 1000.0 / self.font.units_per_em as f32
    }
}

/// The outlines without their OpenType wrapper, which a subset leaves incomplete and not every RIP
/// reads.
fn bare_cff(open_type: &[u8]) -> Option<Vec<u8>> {
    let tables = RawFace::parse(open_type, 0).ok()?;
    tables.table(Tag::from_bytes(b"CFF ")).map(Vec::from)
}

fn unusable(font: &Font, reason: impl Display) -> io::Error {
    io::Error::other(format!("font {} cannot be embedded: {reason}", font.name))
}

/// Six capitals that differ between subsets, so that tools which merge files keep them apart.
fn subset_tag(program: &[u8]) -> String {
    const CAPITALS: u32 = 26;

    let checksum = adler32(&program);
    let digits = (0..6).map(|place| checksum / CAPITALS.pow(place) % CAPITALS);
    digits.map(|digit| char::from(b'A' + digit as u8)).collect()
}

const CMAP_ENTRIES: &str =
    "/Type/CMap/CMapName/Subset/CIDSystemInfo<</Registry(Adobe)/Ordering(Identity)/Supplement 0>>";

const CMAP_START: &str = "\
    /CIDInit /ProcSet findresource begin\n\
    12 dict begin\n\
    begincmap\n\
    /CIDSystemInfo 3 dict dup begin \
    /Registry (Adobe) def /Ordering (Identity) def /Supplement 0 def end def\n\
    /CMapName /Subset def\n\
    /CMapType 1 def\n\
    1 begincodespacerange\n\
    <0000> <FFFF>\n\
    endcodespacerange\n";

const CMAP_END: &str = "\
    endcmap\n\
    CMapName currentdict /CMap defineresource pop\n\
    end\n\
    end\n";
