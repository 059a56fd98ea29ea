//! Embedding the used part of a font, once, after the last page.
//!
//! Pages name characters by Unicode value, so they can be written before the subset is known.

use std::fmt::Write as _;
use std::io::{self, Write};

use pdf_writer::types::{CidFontType, FontFlags, SystemInfo, UnicodeCmap};
use pdf_writer::{Name, Rect, Str};
use subsetter::GlyphRemapper;

use super::objects::{Id, Objects, reference};
use crate::layout::font::Font;

const IDENTITY: SystemInfo<'_> = SystemInfo {
    registry: Str(b"Adobe"),
    ordering: Str(b"Identity"),
    supplement: 0,
};

/// Writes `font` with the glyphs of `letters`, which are sorted. Returns the font's object.
pub(super) fn embed(
    objects: &mut Objects,
    out: &mut dyn Write,
    font: &Font,
    letters: &[char],
) -> io::Result<Id> {
    let unusable = |reason: &dyn std::fmt::Display| {
        io::Error::other(format!("font {} cannot be embedded: {reason}", font.name))
    };
    let face = font.face().ok_or_else(|| unusable(&"it is damaged"))?;
    let mut remapper = GlyphRemapper::new();
    let glyphs: Vec<(u16, u16)> = letters
        .iter()
        .map(|&letter| (letter as u16, remapper.remap(font.glyph(letter).id)))
        .collect();
    let subset = subsetter::subset(font.data(), 0, &remapper).map_err(|error| unusable(&error))?;
    let name = format!("{}+{}", subset_tag(&subset), font.name);
    let [type0, descendant, descriptor, program, mapping, to_unicode] =
        [(); 6].map(|()| objects.allocate());

    // TrueType maps from CID to glyph, so the code can be the CID. In CFF the CID is the glyph.
    let is_cff = face.tables().cff.is_some();
    if is_cff {
        objects.compressed(out, program, "/Subtype/OpenType", &subset)?;
        let entries = "/Type/CMap/CMapName/Subset/CIDSystemInfo<</Registry(Adobe)/Ordering(Identity)/Supplement 0>>";
        objects.compressed(out, mapping, entries, code_to_cid(&glyphs).as_bytes())?;
    } else {
        objects.compressed(out, program, &format!("/Length1 {}", subset.len()), &subset)?;
        let mut table = vec![[0; 2]; glyphs.last().map_or(1, |last| usize::from(last.0) + 1)];
        glyphs
            .iter()
            .for_each(|&(code, glyph)| table[usize::from(code)] = glyph.to_be_bytes());
        objects.compressed(out, mapping, "", table.as_flattened())?;
    }
    let mut unicode = UnicodeCmap::new(Name(b"Unicode"), IDENTITY);
    letters
        .iter()
        .for_each(|&letter| unicode.pair(letter as u16, letter));
    objects.compressed(out, to_unicode, "", &unicode.finish())?;

    let scale = |units: f32| units * 1000.0 / font.units_per_em as f32;
    objects.build(out, type0, |chunk, id| {
        let mut font = chunk.type0_font(id);
        font.base_font(Name(name.as_bytes()))
            .descendant_font(reference(descendant))
            .to_unicode(reference(to_unicode));
        if is_cff {
            font.encoding_cmap(reference(mapping))
        } else {
            font.encoding_predefined(Name(b"Identity-H"))
        };
    })?;
    objects.build(out, descendant, |chunk, id| {
        let mut cid_font = chunk.cid_font(id);
        cid_font.subtype(if is_cff {
            CidFontType::Type0
        } else {
            CidFontType::Type2
        });
        cid_font
            .base_font(Name(name.as_bytes()))
            .system_info(IDENTITY)
            .font_descriptor(reference(descriptor));
        if !is_cff {
            cid_font.cid_to_gid_map_stream(reference(mapping));
        }
        let cids = letters
            .iter()
            .zip(&glyphs)
            .map(|(&letter, &(code, glyph))| {
                (
                    if is_cff { glyph } else { code },
                    font.glyph(letter).advance,
                )
            });
        let mut cids: Vec<_> = cids.collect();
        cids.sort_unstable();
        cids.dedup();
        let mut widths = cid_font.widths();
        for run in cids.chunk_by(|a, b| a.0 + 1 == b.0) {
            widths.consecutive(
                run[0].0,
                run.iter().map(|&(_, advance)| scale(advance.into())),
            );
        }
    })?;
    objects.build(out, descriptor, |chunk, id| {
        let bounds = face.global_bounding_box();
        let [left, bottom, right, top] = [bounds.x_min, bounds.y_min, bounds.x_max, bounds.y_max]
            .map(|units| scale(units.into()));
        let mut descriptor = chunk.font_descriptor(id);
        descriptor
            .name(Name(name.as_bytes()))
            .flags(FontFlags::SYMBOLIC)
            .bbox(Rect::new(left, bottom, right, top))
            .italic_angle(face.italic_angle())
            .ascent(scale(face.ascender().into()))
            .descent(scale(face.descender().into()))
            .cap_height(scale(
                face.capital_height().unwrap_or(face.ascender()).into(),
            ))
            .stem_v(if font.is_bold { 140.0 } else { 85.0 });
        if is_cff {
            descriptor.font_file3(reference(program))
        } else {
            descriptor.font_file2(reference(program))
        };
    })?;
    Ok(type0)
}

/// Six capitals that differ between subsets, so that tools which merge files keep them apart.
fn subset_tag(subset: &[u8]) -> String {
    let checksum = simd_adler32::adler32(&subset);
    (0..6)
        .map(|place| char::from(b'A' + (checksum / 26u32.pow(place) % 26) as u8))
        .collect()
}

fn code_to_cid(glyphs: &[(u16, u16)]) -> String {
    let mut map = String::from(
        "/CIDInit /ProcSet findresource begin\n12 dict begin\nbegincmap\n\
         /CIDSystemInfo 3 dict dup begin /Registry (Adobe) def /Ordering (Identity) def /Supplement 0 def end def\n\
         /CMapName /Subset def\n/CMapType 1 def\n1 begincodespacerange\n<0000> <FFFF>\nendcodespacerange\n",
    );
    // A section holds at most 100 entries.
    for section in glyphs.chunks(100) {
        let _ = writeln!(map, "{} begincidrange", section.len());
        map.extend(
            section
                .iter()
                .map(|(code, glyph)| format!("<{code:04X}> <{code:04X}> {glyph}\n")),
        );
        map += "endcidrange\n";
    }
    map + "endcmap\nCMapName currentdict /CMap defineresource pop\nend\nend\n"
}
