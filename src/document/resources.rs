//! The fonts, forms and pictures that content can name.
//!
//! Some programs list those of all pages in one dictionary. Parsing it for each page would take
//! quadratic time.

use std::collections::HashMap;

use hayro::hayro_syntax::object::{Dict, ObjRef};
use hayro::hayro_syntax::page::Resources;

use super::file::{PdfFile, SourcePage};

/// A shorter dictionary is parsed as quickly as it is looked up.
const LONG_BYTES: usize = 512;
const MOST_KEPT: usize = 256;

pub(super) struct ResourceCache<'a> {
    file: &'a PdfFile,
    /// By their own number, or that of the node of the page tree that holds them.
    whole: HashMap<ObjRef, Resources<'a>>,
    lists: HashMap<ObjRef, Dict<'a>>,
}

impl<'a> ResourceCache<'a> {
    pub fn new(file: &'a PdfFile) -> Self {
        Self {
            file,
            whole: HashMap::new(),
            lists: HashMap::new(),
        }
    }

    pub fn of_page(&mut self, page: &SourcePage<'a>) -> Resources<'a> {
        let Some(node) = page.resources_from else {
            return self.of(&page.dict).unwrap_or_else(none);
        };
        if let Some(known) = self.whole.get(&node) {
            return known.clone();
        }

        let resources = self.of(&self.file.dict(node)).unwrap_or_else(none);
        keep(&mut self.whole, node, &resources);
        resources
    }

    /// Those of a page, a form, a pattern or a Type 3 font, if it has its own.
    pub fn of(&mut self, owner: &Dict<'a>) -> Option<Resources<'a>> {
        let id = owner.get_ref("Resources");
        if let Some(known) = id.and_then(|id| self.whole.get(&id)) {
            return Some(known.clone());
        }

        let dict: Dict<'a> = owner.get("Resources")?;
        let resources = Resources {
            ext_g_states: self.list(&dict, "ExtGState"),
            fonts: self.list(&dict, "Font"),
            properties: self.list(&dict, "Properties"),
            color_spaces: self.list(&dict, "ColorSpace"),
            x_objects: self.list(&dict, "XObject"),
            patterns: self.list(&dict, "Pattern"),
            shadings: self.list(&dict, "Shading"),
        };
        if let Some(id) = id.filter(|_| dict.data().len() >= LONG_BYTES) {
            keep(&mut self.whole, id, &resources);
        }
        Some(resources)
    }

    fn list(&mut self, resources: &Dict<'a>, key: &str) -> Dict<'a> {
        let id = resources.get_ref(key);
        if let Some(known) = id.and_then(|id| self.lists.get(&id)) {
            return known.clone();
        }

        let list: Dict<'a> = resources.get(key).unwrap_or_default();
        if let Some(id) = id.filter(|_| list.data().len() >= LONG_BYTES) {
            keep(&mut self.lists, id, &list);
        }
        list
    }
}

fn none<'a>() -> Resources<'a> {
    Resources::new(Dict::empty())
}

fn keep<T: Clone>(kept: &mut HashMap<ObjRef, T>, id: ObjRef, value: &T) {
    if kept.len() == MOST_KEPT {
        kept.clear();
    }
    kept.insert(id, value.clone());
}
