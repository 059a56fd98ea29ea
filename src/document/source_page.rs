//! What can be wrong with a page of a letter or artwork, wherever our ink goes.

use std::io;

use flate2::read::ZlibDecoder;
use hayro::hayro_syntax::Pdf;
use hayro::hayro_syntax::object::{Array, Dict, Object, Stream};
use hayro::hayro_syntax::page::Page;

use super::as_printed::{catalog, is_flagged_to_print};
use super::fonts::name_if_absent;
use super::layers::is_named;
use super::trim::{SENSIBLE_USER_UNITS, user_unit};
use crate::finding::{Finding, kind};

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
    if !SENSIBLE_USER_UNITS.contains(&user_unit(page)) {
        return Some(Finding::of(&kind::PDF_USER_UNIT).value(user_unit(page)));
    }
    None
}

/// Warns of a font whose text the printer may draw though we cannot. Simple fonts get a substitute.
pub(crate) fn unseen_text(page: &Page<'_>) -> Option<Finding> {
    let fonts = &page.resources().fonts;
    let absent = fonts
        .keys()
        .filter_map(|key| fonts.get::<Dict<'_>>(key))
        .filter(|font| font.contains_key("DescendantFonts"))
        .filter_map(|font| name_if_absent(&font));

    // The keys come in any order, and the message must not.
    let name = absent.min()?;
    Some(Finding::of(&kind::PDF_FONT_NOT_EMBEDDED).quoting(&name))
}

pub(crate) fn has_layers(pdf: &Pdf) -> bool {
    catalog(pdf).contains_key("OCProperties")
}

/// Whether an annotation puts ink on paper.
fn prints(annotation: &Dict<'_>) -> bool {
    if !is_flagged_to_print(annotation) {
        return false;
    }

    // A viewer makes up the appearance that a field or comment lacks.
    let is_field_or_comment =
        !is_named(annotation, "Subtype", "Link") && !is_named(annotation, "Subtype", "Popup");
    annotation.contains_key("AP") || is_field_or_comment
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
    if !is_named(stream.dict(), "Filter", "FlateDecode") {
        return stream.decoded().is_ok();
    }

    let data = stream.raw_data();
    data.is_empty() || io::copy(&mut ZlibDecoder::new(&*data), &mut io::sink()).is_ok()
}
