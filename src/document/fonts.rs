//! The fonts that a page sets text in without embedding them, which PDF/X forbids.

use std::collections::{BTreeSet, HashSet};

use hayro::hayro_syntax::content::TypedIter;
use hayro::hayro_syntax::content::ops::TypedInstruction;
use hayro::hayro_syntax::object::{Array, Dict, Name, ObjectIdentifier, Stream};
use hayro::hayro_syntax::page::Resources;

use super::layers::is_named;
use crate::finding::{Finding, kind};
use crate::support::contain::contained;

/// Far deeper than forms really lie in each other.
const DEEPEST: usize = 50;

/// Names each such font that the `commands` of a page use.
pub(super) fn unembedded(commands: &[u8], resources: &Resources<'_>) -> Vec<Finding> {
    let Some(names) = contained(|| names_in(commands, resources)) else {
        return vec![Finding::of(&kind::PDF_CONTENT_DAMAGED)];
    };

    let finding = |name: &String| Finding::of(&kind::PDF_X_FONT_NOT_EMBEDDED).quoting(name);
    names.iter().map(finding).collect()
}

fn names_in(commands: &[u8], resources: &Resources<'_>) -> BTreeSet<String> {
    // Many programs list a font that they never use, so only the content can tell. It is slow to
    // read, and need not be where all listed fonts are embedded.
    let mut search = TextSearch::default();
    if lists_absent_font(resources, &mut HashSet::new(), 0) {
        search.read(TypedIter::new(commands), resources, None, 0);
    }
    search.found
}

/// A composite font that a page lists without embedding it.
pub(super) fn absent_composite(resources: &Resources<'_>) -> Option<String> {
    /// A longer list is that of the whole file, and says nothing of one page.
    const MOST_FONTS: usize = 32;

    let fonts = Some(&resources.fonts).filter(|fonts| fonts.len() <= MOST_FONTS)?;
    let absent = fonts
        .keys()
        .filter_map(|key| fonts.get::<Dict<'_>>(key))
        .filter(|font| font.contains_key("DescendantFonts"))
        .filter_map(|font| name_if_absent(&font));

    // The keys come in any order, and the message must not.
    absent.min()
}

/// The name of `font`, if the file lacks its glyphs.
pub(super) fn name_if_absent(font: &Dict<'_>) -> Option<String> {
    if is_named(font, "Subtype", "Type3") {
        return None;
    }

    let descendants = font.get::<Array<'_>>("DescendantFonts");
    let descendant = descendants.and_then(|fonts| fonts.iter::<Dict<'_>>().next());
    let glyphs = descendant.as_ref().unwrap_or(font);

    let descriptor = glyphs.get::<Dict<'_>>("FontDescriptor").unwrap_or_default();
    let programs = ["FontFile", "FontFile2", "FontFile3"];
    if programs.iter().any(|key| descriptor.contains_key(key)) {
        return None;
    }

    let name = font.get::<Name<'_>>("BaseFont");
    Some(String::from_utf8_lossy(name.as_deref().unwrap_or(b"no name")).into_owned())
}

fn lists_absent_font(
    resources: &Resources<'_>,
    seen: &mut HashSet<ObjectIdentifier>,
    depth: usize,
) -> bool {
    let Resources {
        fonts,
        ext_g_states: states,
        x_objects,
        ..
    } = resources;

    let by_name = fonts.keys().filter_map(|key| fonts.get(key));
    let by_state = states.keys().filter_map(|key| font_of(&states.get(key)?));
    if by_name
        .chain(by_state)
        .any(|it| name_if_absent(&it).is_some())
    {
        return true;
    }

    let forms = x_objects.keys().filter_map(|key| x_objects.get(key));
    forms.chain(tiles_and_masks(resources)).any(|inner| {
        depth < DEEPEST
            && seen.insert(inner.obj_id())
            && resources_of(&inner).is_some_and(|it| lists_absent_font(&it, seen, depth + 1))
    })
}

/// The font that a graphics state sets.
fn font_of<'a>(state: &Dict<'a>) -> Option<Dict<'a>> {
    state.get::<Array<'_>>("Font")?.iter().next()
}

fn resources_of<'a>(content: &Stream<'a>) -> Option<Resources<'a>> {
    content.dict().get("Resources").map(Resources::new)
}

/// The content of patterns and of soft masks.
fn tiles_and_masks<'a>(resources: &Resources<'a>) -> Vec<Stream<'a>> {
    let (patterns, states) = (&resources.patterns, &resources.ext_g_states);
    let mask_of = |state: Dict<'a>| state.get::<Dict<'_>>("SMask")?.get("G");

    let tiles = patterns.keys().filter_map(|key| patterns.get(key));
    let masks = states.keys().filter_map(|key| mask_of(states.get(key)?));
    tiles.chain(masks).collect()
}

/// The name of the current font, if that is not embedded.
type AbsentFont = Option<String>;

#[derive(Default)]
struct TextSearch {
    found: BTreeSet<String>,
    /// Each form with the font that it started in.
    seen: HashSet<(ObjectIdentifier, AbsentFont)>,
}

impl TextSearch {
    fn read(
        &mut self,
        mut content: TypedIter<'_>,
        resources: &Resources<'_>,
        mut font: AbsentFont,
        depth: usize,
    ) {
        let mut saved = Vec::new();

        while let Some(instruction) = content.next() {
            match instruction {
                TypedInstruction::SaveState(_) => saved.push(font.clone()),
                TypedInstruction::RestoreState(_) => font = saved.pop().unwrap_or(font),
                TypedInstruction::TextFont(chosen) => {
                    let chosen = resources.get_font(chosen.0);
                    font = chosen.as_ref().and_then(name_if_absent);
                }
                TypedInstruction::SetGraphicsState(state) => {
                    let state = resources.get_ext_g_state(state.0);
                    if let Some(chosen) = state.as_ref().and_then(font_of) {
                        font = name_if_absent(&chosen);
                    }
                }
                TypedInstruction::ShowText(_)
                | TypedInstruction::ShowTexts(_)
                | TypedInstruction::NextLineAndShowText(_)
                | TypedInstruction::ShowTextWithParameters(_) => self.found.extend(font.clone()),
                TypedInstruction::XObject(name) => {
                    if let Some(form) = resources.get_x_object(name.0)
                        && is_named(form.dict(), "Subtype", "Form")
                    {
                        self.enter(&form, resources, font.clone(), depth);
                    }
                }
                _ => {}
            }
        }

        for inner in tiles_and_masks(resources) {
            self.enter(&inner, resources, None, depth);
        }
    }

    fn enter(&mut self, inner: &Stream<'_>, outer: &Resources<'_>, font: AbsentFont, depth: usize) {
        if depth < DEEPEST
            && self.seen.insert((inner.obj_id(), font.clone()))
            && let Ok(content) = inner.decoded()
        {
            let content = TypedIter::new(&content);
            match resources_of(inner) {
                Some(own) => self.read(content, &own, font, depth + 1),
                None => self.read(content, outer, font, depth + 1),
            }
        }
    }
}
