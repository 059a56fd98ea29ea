//! What can be wrong with a page of a letter or artwork, wherever our ink goes.

use std::io;

use flate2::read::ZlibDecoder;
use hayro::hayro_syntax::Pdf;
use hayro::hayro_syntax::object::{Array, Dict, Name, Object, Stream};
use hayro::hayro_syntax::page::Page;

use crate::finding::Finding;

/// The annotation flag that says "print".
const PRINTS: u32 = 4;

/// Why copying the page's content would not give the same print.
pub(crate) fn unstampable(page: &Page<'_>) -> Option<Finding> {
    if !has_sound_content(page) {
        let finding = Finding::error("pdf-broken", "the content of a page is damaged");
        return Some(finding.fix("make or copy the file again"));
    }
    // A viewer makes up the appearance that a field or comment lacks.
    let prints = |note: Dict<'_>| {
        note.get::<u32>("F")
            .is_some_and(|flags| flags & PRINTS != 0)
            && (note.contains_key("AP")
                || !is(&note, "Subtype", "Link") && !is(&note, "Subtype", "Popup"))
    };
    let notes = page.raw().get::<Array<'_>>("Annots");
    if notes.is_some_and(|notes| notes.iter::<Dict<'_>>().any(prints)) {
        let finding = Finding::error(
            "pdf-annotations",
            "a page has form fields or comments that print, which would be lost",
        );
        return Some(finding.fix(
            "flatten them first, such as with `qpdf --generate-appearances --flatten-annotations=print`",
        ));
    }
    let unit = page
        .raw()
        .get::<f32>("UserUnit")
        .filter(|&unit| unit != 1.0)?;
    Some(
        Finding::error("page-size", "a page is scaled by a UserUnit")
            .value(unit)
            .limit(1)
            .fix("save the PDF without it"),
    )
}

/// Warns of a font whose text the printer may draw though we cannot. Simple fonts get a substitute.
pub(crate) fn unseen_text(page: &Page<'_>) -> Option<Finding> {
    let fonts = &page.resources().fonts;
    let absent = |font: Dict<'_>| {
        let glyphs = font
            .get::<Array<'_>>("DescendantFonts")?
            .iter::<Dict<'_>>()
            .next()?;
        let descriptor = glyphs.get::<Dict<'_>>("FontDescriptor").unwrap_or_default();
        let embedded = ["FontFile2", "FontFile3"]
            .iter()
            .any(|key| descriptor.contains_key(key));
        let name = font.get::<Name<'_>>("BaseFont").filter(|_| !embedded)?;
        Some(String::from_utf8_lossy(&name).into_owned())
    };
    let name = fonts
        .keys()
        .filter_map(|key| absent(fonts.get(key)?))
        .min()?;
    let finding = Finding::warning(
        "pdf-font",
        "a font is not embedded, so its text cannot be kept out of the quiet zone",
    );
    Some(finding.quoting(&name).fix("embed all fonts"))
}

pub(crate) fn has_layers(pdf: &Pdf) -> bool {
    let catalog = pdf.xref().get::<Dict<'_>>(pdf.xref().root_id());
    catalog.is_some_and(|catalog| catalog.contains_key("OCProperties"))
}

fn is(dict: &Dict<'_>, key: &str, name: &str) -> bool {
    dict.get::<Name<'_>>(key)
        .is_some_and(|value| *value == *name.as_bytes())
}

/// The PDF reader makes what it can of damaged content, which would print as a partly empty page.
fn has_sound_content(page: &Page<'_>) -> bool {
    let decodes = |stream: Stream<'_>| {
        if !is(stream.dict(), "Filter", "FlateDecode") {
            return stream.decoded().is_ok();
        }
        let data = stream.raw_data();
        data.is_empty() || io::copy(&mut ZlibDecoder::new(&*data), &mut io::sink()).is_ok()
    };
    match page.raw().get::<Object<'_>>("Contents") {
        Some(Object::Stream(stream)) => decodes(stream),
        Some(Object::Array(parts)) => {
            parts
                .iter::<Stream<'_>>()
                .map(decodes)
                .filter(|&sound| sound)
                .count()
                == parts.raw_iter().count()
        }
        _ => page.raw().get_ref("Contents").is_none(),
    }
}
