//! Links, form fields and comments, as far as they print.

use hayro::hayro_syntax::object::{Array, Dict, Name, Object, Stream};

use super::layers::is_named;

// The flags of an annotation (ISO 32000-1, table 165).
const HIDDEN: u32 = 1 << 1;
const PRINT: u32 = 1 << 2;

/// Those of `page` that put ink on paper, unless their layer is off.
pub(super) fn printing<'a>(page: &Dict<'a>) -> Vec<Dict<'a>> {
    match page.get::<Array<'a>>("Annots") {
        Some(all) => all.iter().filter(prints).collect(),
        None => Vec::new(),
    }
}

fn prints(annotation: &Dict<'_>) -> bool {
    let flags: u32 = annotation.get("F").unwrap_or(0);

    // A viewer makes up the appearance that a field or comment lacks.
    let is_field_or_comment =
        !is_named(annotation, "Subtype", "Link") && !is_named(annotation, "Subtype", "Popup");
    flags & (PRINT | HIDDEN) == PRINT && (annotation.contains_key("AP") || is_field_or_comment)
}

/// The form that draws it.
pub(super) fn appearance<'a>(annotation: &Dict<'a>) -> Option<Stream<'a>> {
    match annotation.get::<Dict<'a>>("AP")?.get("N")? {
        Object::Stream(form) => Some(form),
        Object::Dict(states) => {
            let state = annotation.get::<Name<'_>>("AS");
            let chosen = state.and_then(|state| states.get(state));
            chosen.or_else(|| states.get("Off"))
        }
        _ => None,
    }
}
