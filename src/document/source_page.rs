//! What can be wrong with a page of a letter or artwork, wherever our ink goes.

use std::io;

use flate2::read::ZlibDecoder;
use hayro::hayro_syntax::Pdf;
use hayro::hayro_syntax::object::{Array, Dict, Name, Object, Stream};
use hayro::hayro_syntax::page::Page;

use crate::finding::{Finding, kind};

/// The annotation flag that says "print".
const PRINT_FLAG: u32 = 4;

/// Why copying the page's content would not give the same print.
pub(crate) fn unstampable(page: &Page<'_>) -> Option<Finding> {
    if !has_sound_content(page) {
        return Some(Finding::of(&kind::PDF_CONTENT_DAMAGED));
    }
    if let Some(annotations) = page.raw().get::<Array<'_>>("Annots")
        && annotations.iter::<Dict<'_>>().any(|it| prints(&it))
    {
        return Some(Finding::of(&kind::PDF_PRINTING_ANNOTATIONS));
    }
    if let Some(unit) = page.raw().get::<f32>("UserUnit")
        && unit != 1.0
    {
        return Some(Finding::of(&kind::PDF_USER_UNIT).value(unit));
    }
    None
}

/// Warns of a font whose text the printer may draw though we cannot. Simple fonts get a substitute.
pub(crate) fn unseen_text(page: &Page<'_>) -> Option<Finding> {
    let fonts = &page.resources().fonts;
    let absent = fonts
        .keys()
        .filter_map(|key| name_if_absent(&fonts.get(key)?));

    // The keys come in any order, and the message must not.
    let name = absent.min()?;
    Some(Finding::of(&kind::PDF_FONT_NOT_EMBEDDED).quoting(&name))
}

pub(crate) fn has_layers(pdf: &Pdf) -> bool {
    let catalog = pdf.xref().get::<Dict<'_>>(pdf.xref().root_id());
    catalog.is_some_and(|catalog| catalog.contains_key("OCProperties"))
}

/// Whether an annotation puts ink on paper.
fn prints(annotation: &Dict<'_>) -> bool {
    let flags = annotation.get::<u32>("F").unwrap_or(0);
    if flags & PRINT_FLAG == 0 {
        return false;
    }

    // A viewer makes up the appearance that a field or comment lacks.
    let is_field_or_comment =
        !has_name(annotation, "Subtype", "Link") && !has_name(annotation, "Subtype", "Popup");
    annotation.contains_key("AP") || is_field_or_comment
}

/// The name of a composite font whose glyphs the file lacks.
fn name_if_absent(font: &Dict<'_>) -> Option<String> {
    let descendants = font.get::<Array<'_>>("DescendantFonts")?;
    let glyphs = descendants.iter::<Dict<'_>>().next()?;

    let descriptor = glyphs.get::<Dict<'_>>("FontDescriptor").unwrap_or_default();
    if descriptor.contains_key("FontFile2") || descriptor.contains_key("FontFile3") {
        return None;
    }

    let name = font.get::<Name<'_>>("BaseFont")?;
    Some(String::from_utf8_lossy(&name).into_owned())
}

/// The PDF reader makes what it can of damaged content, which would print as a partly empty page.
fn has_sound_content(page: &Page<'_>) -> bool {
    match page.raw().get::<Object<'_>>("Contents") {
        Some(Object::Stream(stream)) => decodes(&stream),
        Some(Object::Array(parts)) => {
            // A part that is no stream is left out here, and so lowers the count too.
            let sound_parts = parts.iter::<Stream<'_>>().filter(decodes);
            sound_parts.count() == parts.raw_iter().count()
        }
        // A blank page is sound; one that refers to content that is not there is not.
        _ => page.raw().get_ref("Contents").is_none(),
    }
}

fn decodes(stream: &Stream<'_>) -> bool {
    if !has_name(stream.dict(), "Filter", "FlateDecode") {
        return stream.decoded().is_ok();
    }

    let data = stream.raw_data();
    data.is_empty() || io::copy(&mut ZlibDecoder::new(&*data), &mut io::sink()).is_ok()
}

fn has_name(dict: &Dict<'_>, key: &str, name: &str) -> bool {
    let value = dict.get::<Name<'_>>(key);
    value.is_some_and(|value| *value == *name.as_bytes())
}
