//! Joining PDFs so that each page prints as it does in its own file.

use std::collections::HashMap;

use hayro::hayro_syntax::object::{MaybeRef, ObjRef, Object};

use super::store::{Intake, Store};
use crate::document::annotations;
use crate::document::copy::{Copier, put_boxes};
use crate::document::file::{self, PdfFile};
use crate::document::layers::Layers;
use crate::document::press_settings::{Duplex, PressIntent};
use crate::finding::{Finding, kind};
use crate::support::contain::contained;

pub(in crate::document) struct Joined {
    store: Store,
    tree: ObjRef,
    pages: Vec<ObjRef>,
    first: Option<Wishes>,
}

/// What the first file asks of the press. A PDF can ask only one thing for all its pages.
struct Wishes {
    file: String,
    duplex: Option<Duplex>,
    intent: Option<PressIntent>,
    /// The source of its catalog's `/OutputIntents`.
    intents: Vec<u8>,
    /// Intents for archives describe a screen. They are kept only if all files have them.
    are_intents_common: bool,
}

impl Joined {
    pub fn new() -> Self {
        let mut store = Store::new();
        Self {
            tree: store.allocate(),
            store,
            pages: Vec::new(),
            first: None,
        }
    }

    /// The number of pages.
    pub fn len(&self) -> usize {
        self.pages.len()
    }

    pub fn add(&mut self, name: &str, data: Vec<u8>) -> Result<(), Finding> {
        let damaged = || Finding::of(&kind::PDF_DAMAGED);
        let file = PdfFile::parse(data)?;

        let added = contained(|| {
            let layers = Layers::of(file.xref(), &file.catalog());
            if let Some(layer) = &layers.disputed {
                return Err(Finding::of(&kind::JOINED_LAYER_DISPUTED).quoting(layer));
            }
            let intents = self.copy(&file, &layers).ok_or_else(damaged)?;
            self.heed_wishes(name, &file, intents)
        });
        added.ok_or_else(damaged)??;
        file::check_size(self.store.file.len() as u64)
    }

    /// Copies the pages, and returns the entry for the output intents.
    fn copy<'a>(&mut self, file: &'a PdfFile, layers: &Layers<'a>) -> Option<Vec<u8>> {
        let mut intake = Intake::new(&mut self.store, file, layers);
        let mut inherited = HashMap::new();

        for page in (0..file.len()).map(|index| file.page(index)) {
            let mut source = format!("<</Type/Page/Parent {}", self.tree).into_bytes();
            put_boxes(&mut source, &page.boxes);
            for key in ["Contents", "Group", "Resources"] {
                intake.entry(&mut source, &page.dict, key.as_bytes())?;
            }
            intake.annotations(&mut source, &annotations::printing(&page.dict))?;

            if let Some(node) = page.resources_from {
                let id = match inherited.get(&node) {
                    Some(&id) => id,
                    None => {
                        let mut resources = Vec::new();
                        let dict =
                            Object::Dict(file.dict(node).get("Resources").unwrap_or_default());
                        intake.value(&mut resources, MaybeRef::NotRef(dict))?;
                        intake.store.intern(&resources).0
                    }
                };
                inherited.insert(node, id);
                source.extend(format!("/Resources {id}").bytes());
            }

            source.extend(b">>");
            let id = intake.store.allocate();
            intake.store.file.add(id, &source);
            self.pages.push(id);
        }

        let mut intents = Vec::new();
        intake.entry(&mut intents, &file.catalog(), b"OutputIntents")?;
        Some(intents)
    }

    fn heed_wishes(&mut self, name: &str, file: &PdfFile, intents: Vec<u8>) -> Result<(), Finding> {
        let duplex = Duplex::of(file);
        let Some(first) = &mut self.first else {
            self.first = Some(Wishes {
                file: name.into(),
                duplex,
                intent: PressIntent::of(file),
                intents,
                are_intents_common: true,
            });
            return Ok(());
        };

        let [own, firsts] = [duplex, first.duplex].map(|it| it.unwrap_or(Duplex::OneSide));
        if own != firsts {
            let finding = Finding::of(&kind::JOINED_DUPLEX_DIFFERS).with("first", &first.file);
            return Err(finding.value(own.name()).limit(firsts.name()));
        }

        if intents == first.intents {
            return Ok(());
        }
        let differs = Finding::of(&kind::JOINED_INTENT_DIFFERS).with("first", &first.file);
        match (PressIntent::of(file), &first.intent) {
            (None, None) => first.are_intents_common = false,
            (Some(own), Some(firsts)) if own.agrees_with(firsts) => {}
            (Some(own), Some(firsts)) => {
                return Err(differs.quoting(&own.name).limit(&firsts.name));
            }
            (Some(own), None) => return Err(differs.quoting(&own.name)),
            (None, Some(firsts)) => return Err(differs.limit(&firsts.name)),
        }
        Ok(())
    }

    pub fn finish(mut self) -> Result<PdfFile, Finding> {
        let Some(wishes) = self.first else {
            return Err(Finding::of(&kind::NO_PDF_IN_COLLECTION));
        };

        let (kids, count) = (links(self.pages.iter()), self.pages.len());
        let tree = format!("<</Type/Pages/Count {count}/Kids[{kids}]>>");
        self.store.file.add(self.tree, tree.as_bytes());

        let mut catalog = format!("<</Type/Catalog/Pages {}", self.tree).into_bytes();
        if wishes.are_intents_common {
            catalog.extend(wishes.intents);
        }
        if let Some(duplex) = wishes.duplex {
            catalog.extend(format!("/ViewerPreferences<</Duplex/{}>>", duplex.name()).bytes());
        }
        if !self.store.layers.is_empty() {
            let layers = self.store.layers.iter();
            let all = links(layers.clone().map(|(id, _)| id));
            let off = links(layers.filter(|(_, prints)| !prints).map(|(id, _)| id));
            let entries = format!("/OCGs[{all}]/D<</Name(Letters)/Order[{all}]/OFF[{off}]>>");
            catalog.extend(format!("/OCProperties<<{entries}>>").bytes());
        }
        catalog.extend(b">>");

        let id = self.store.allocate();
        self.store.file.add(id, &catalog);
        PdfFile::parse(self.store.file.finish(id))
    }
}

fn links<'i>(ids: impl Iterator<Item = &'i ObjRef>) -> String {
    ids.map(|id| format!("{id} ")).collect()
}
