//! Deciding the membership dictionaries that the renderer would misjudge.
//!
//! It knows a membership's policy but not its visibility expression, and overlooks most that are
//! no objects of their own.

use hayro::hayro_syntax::Pdf;
use hayro::hayro_syntax::object::{Dict, MaybeRef, Object, ObjectIdentifier};
use memchr::memmem;

use super::amendment::Amendment;
use super::layers::{Layers, is_membership};

// Far above the 8,388,607 objects that a PDF may have.
const ALWAYS: u32 = 99_999_998;
const NEVER: u32 = 99_999_999;

/// A membership lies no deeper in an object than in the properties of its resources.
const DEEPEST: usize = 3;

pub(super) fn decide(pdf: &Pdf, layers: &Layers<'_>, amendment: &mut Amendment) {
    let mut needs_verdicts = false;

    for object in pdf.objects() {
        match object {
            Object::Dict(dict) if is_membership(&dict) && dict.contains_key("VE") => {
                amendment.set(&dict, verdict(layers.admit(&dict)).as_bytes());
            }
            Object::Dict(dict) => {
                if let Some(source) = with_links_to_verdicts(&dict, layers)
                    && let Some(id) = dict.obj_id()
                {
                    amendment.replace(id, source);
                    needs_verdicts = true;
                }
            }
            Object::Stream(stream) => {
                if let Some(source) = with_links_to_verdicts(stream.dict(), layers) {
                    amendment.overwrite(pdf, stream.dict().data(), source);
                    needs_verdicts = true;
                }
            }
            _ => {}
        }
    }

    if needs_verdicts {
        for (number, prints) in [(ALWAYS, true), (NEVER, false)] {
            let source = format!("<</Type/OCMD{}>>", verdict(prints));
            amendment.replace(ObjectIdentifier::new(number, 0), source.into());
        }
    }
}

/// The entries of a membership with this outcome. What is no layer is never off.
fn verdict(prints: bool) -> String {
    let policy = if prints { "AllOn" } else { "AllOff" };
    format!("/OCGs[{ALWAYS} 0 R]/P/{policy}")
}

/// The source of `dict`, of the same length, if it has memberships within it.
fn with_links_to_verdicts(dict: &Dict<'_>, layers: &Layers<'_>) -> Option<Vec<u8>> {
    memmem::find(dict.data(), b"/OCMD")?;
    let memberships = memberships_within(dict, 1);
    if memberships.is_empty() {
        return None;
    }

    let mut source = dict.data().to_vec();
    for membership in memberships {
        let number = if layers.admit(&membership) {
            ALWAYS
        } else {
            NEVER
        };

        let length = membership.data().len();
        let link = format!("{:length$}", format!(" {number} 0 R "));
        if let Some(start) = memmem::find(&source, membership.data()) {
            source.splice(start..start + length, link.bytes());
        }
    }
    Some(source)
}

fn memberships_within<'a>(dict: &Dict<'a>, depth: usize) -> Vec<Dict<'a>> {
    let mut found = Vec::new();

    for (_, value) in dict.entries() {
        let MaybeRef::NotRef(Object::Dict(inner)) = value else {
            continue;
        };
        if is_membership(&inner) {
            found.push(inner);
        } else if depth < DEEPEST {
            found.extend(memberships_within(&inner, depth + 1));
        }
    }
    found
}
