//! The objects of many PDFs in one, with equal objects stored once.

use std::collections::HashMap;

use hayro::hayro_syntax::object::{MaybeRef, ObjRef, Object};
use sha2::{Digest, Sha256};

use crate::document::copy::{Copier, NewFile, end_stream, is_in_page_tree, put_link};
use crate::document::file::PdfFile;
use crate::document::layers::{Layers, is_named};

/// Far longer than any real chain of links from a page.
const DEEPEST: usize = 100;

pub(super) struct Store {
    pub file: NewFile,
    last_number: u32,
    /// By the first half of the SHA-256 of their source.
    known: HashMap<[u8; 16], ObjRef>,
    /// Each layer, and whether it prints.
    pub layers: Vec<(ObjRef, bool)>,
}

impl Store {
    pub fn new() -> Self {
        Self {
            file: NewFile::new(),
            last_number: 0,
            known: HashMap::new(),
            layers: Vec::new(),
        }
    }

    pub fn allocate(&mut self) -> ObjRef {
        self.last_number += 1;
        ObjRef::new(self.last_number, 0)
    }

    /// The number of the object with this source, and whether it is new.
    pub fn intern(&mut self, source: &[u8]) -> (ObjRef, bool) {
        let mut key = [0; 16];
        key.copy_from_slice(&Sha256::digest(source)[..16]);
        if let Some(&id) = self.known.get(&key) {
            return (id, false);
        }

        let id = self.allocate();
        self.known.insert(key, id);
        self.file.add(id, source);
        (id, true)
    }
}

/// Copies from one file. What an object links to is stored first, so that two fonts with equal
/// parts get equal sources.
pub(super) struct Intake<'a, 's> {
    pub store: &'s mut Store,
    file: &'a PdfFile,
    layers: &'s Layers<'a>,
    /// `None` while an object is being copied, unless a link back to it needs its number.
    numbers: HashMap<ObjRef, Option<ObjRef>>,
    depth: usize,
}

impl<'a, 's> Intake<'a, 's> {
    pub fn new(store: &'s mut Store, file: &'a PdfFile, layers: &'s Layers<'a>) -> Self {
        Self {
            store,
            file,
            layers,
            numbers: HashMap::new(),
            depth: 0,
        }
    }

    fn copy(&mut self, original: ObjRef) -> Option<ObjRef> {
        let mut source = Vec::new();

        match self.file.xref().get::<Object<'a>>(original.into()) {
            Some(Object::Stream(stream)) => {
                source.extend(b"<<");
                self.entries_except(&mut source, stream.dict(), &["Length"])?;
                end_stream(&mut source, &stream.raw_data());
            }
            Some(Object::Dict(dict)) if is_in_page_tree(&dict) => source.extend(b"null"),
            Some(Object::Dict(dict))
                if is_named(&dict, "Type", "OCG") || !self.layers.is_on(original) =>
            {
                source.extend(b"<</Type/OCG");
                self.entry(&mut source, &dict, b"Name")?;
                return Some(self.layer(source, self.layers.is_on(original)));
            }
            Some(object) => self.value(&mut source, MaybeRef::NotRef(object))?,
            None => source.extend(b"null"),
        }

        match self.numbers.get(&original) {
            Some(&Some(promised)) => {
                self.store.file.add(promised, &source);
                Some(promised)
            }
            _ => Some(self.store.intern(&source).0),
        }
    }

    /// A layer has the state that it prints with, and is one with its namesakes of that state.
    fn layer(&mut self, mut source: Vec<u8>, prints: bool) -> ObjRef {
        let state = if prints { "ON" } else { "OFF" };
        source.extend(format!("/Usage<</Print<</PrintState/{state}>>>>>>").bytes());

        let (id, is_new) = self.store.intern(&source);
        if is_new {
            self.store.layers.push((id, prints));
        }
        id
    }
}

impl<'a> Copier<'a> for Intake<'a, '_> {
    fn link(&mut self, out: &mut Vec<u8>, original: ObjRef) -> Option<()> {
        if let Some(number) = self.numbers.get_mut(&original) {
            put_link(out, *number.get_or_insert_with(|| self.store.allocate()));
            return Some(());
        }
        if self.depth == DEEPEST {
            return None;
        }

        self.numbers.insert(original, None);
        self.depth += 1;
        let id = self.copy(original)?;
        self.depth -= 1;
        self.numbers.insert(original, Some(id));

        put_link(out, id);
        Some(())
    }
}
