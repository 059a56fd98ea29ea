//! Copying pages of another PDF as forms, with what they use stored once.

use std::collections::HashMap;
use std::io::{self, Write};

use hayro::hayro_syntax::object::{Dict, MaybeRef, ObjRef, Object, Stream};

use super::page::{LetterPages, corners};
use crate::document::content;
use crate::document::file::PdfFile;
use crate::document::press_settings::intents_prevail;
use crate::layout::artwork::Artwork;
use crate::output::deflate::Deflater;
use crate::output::pdf::objects::{Id, Objects};
use crate::output::put::{Hex, put};
use crate::support::units::decimal;

/// Far deeper than any real resource dictionary.
const DEEPEST: usize = 64;

/// Which entries of a dictionary to copy.
#[derive(Clone, Copy)]
enum Keys {
    All,
    Only(&'static [&'static str]),
    Except(&'static str),
}

pub(in crate::output::pdf) struct Importer<'a> {
    pdf: &'a PdfFile,
    links: Links,
    /// Our number for the resources of each node of the page tree that hands them down.
    inherited: HashMap<ObjRef, Id>,
}

impl<'a> Importer<'a> {
    pub fn of_letters(letters: LetterPages<'a>) -> Self {
        Self::new(letters.pdf)
    }

    pub fn of_artwork(artwork: &'a Artwork) -> Self {
        Self::new(artwork.pdf())
    }

    fn new(pdf: &'a PdfFile) -> Self {
        Self {
            pdf,
            links: Links::default(),
            inherited: HashMap::new(),
        }
    }

    /// Writes the page at `index` as form `id`, in the page's own coordinates.
    pub fn write_form(
        &mut self,
        objects: &mut Objects,
        out: &mut dyn Write,
        index: usize,
        id: Id,
        is_over_bleed: bool,
    ) -> io::Result<()> {
        let page = self.pdf.page(index);

        // A page that grows by the bleed under it must not show what its crop box hides.
        let bounds = if is_over_bleed && page.boxes.cut.is_none() {
            page.boxes.visible
        } else {
            page.boxes.media
        };

        let mut entries = Vec::new();
        put!(&mut entries, "/Type/XObject/Subtype/Form");
        put!(&mut entries, "/BBox", corners(bounds));

        if let Some(node) = page.resources_from {
            let resources = self.write_inherited(objects, out, node)?;
            put!(&mut entries, "/Resources ", resources, " 0 R");
        } else if !page.dict.contains_key("Resources") {
            put!(&mut entries, "/Resources<<>>");
        }
        let mut copier = self.links.copier(objects, &mut entries);
        copier.copy_entries(&page.dict, Keys::Only(&["Resources", "Group"]))?;

        if let Some(content) = page.dict.get::<Stream<'_>>("Contents") {
            copier.copy_entries(content.dict(), Keys::Only(&["DecodeParms", "Filter"]))?;
            objects.stream(out, id, &entries, &content.raw_data())?;
        } else {
            // A page may have its content in several streams, but a form has only one.
            let joined = content::unpack(&page.dict);
            let joined = joined.ok_or_else(|| io::Error::other("a page of the PDF is damaged"))?;
            let mut compressed = Vec::new();
            Deflater::quick().compress(&joined, &mut compressed)?;
            put!(&mut entries, "/Filter/FlateDecode");
            objects.stream(out, id, &entries, &compressed)?;
        }

        self.write_linked(objects, out)
    }

    /// Whether the output intents are to come from this file, though there is another.
    pub fn has_intents_before(&self, other: &Self) -> bool {
        intents_prevail(self.pdf, other.pdf)
    }

    /// Copies these entries of the catalog, as far as it has them.
    pub fn write_from_catalog(
        &mut self,
        objects: &mut Objects,
        out: &mut dyn Write,
        keys: &'static [&'static str],
        catalog_entries: &mut Vec<u8>,
    ) -> io::Result<()> {
        let mut copier = self.links.copier(objects, catalog_entries);
        copier.copy_entries(&self.pdf.catalog(), Keys::Only(keys))?;
        self.write_linked(objects, out)
    }

    /// Writes the resources of a `node` of the page tree, once: it may list every page.
    fn write_inherited(
        &mut self,
        objects: &mut Objects,
        out: &mut dyn Write,
        node: ObjRef,
    ) -> io::Result<Id> {
        if let Some(&id) = self.inherited.get(&node) {
            return Ok(id);
        }

        let resources = self.pdf.dict(node).get("Resources").unwrap_or_default();
        let mut source = Vec::new();
        let mut copier = self.links.copier(objects, &mut source);
        copier.copy_object(Object::Dict(resources), 0)?;

        let id = objects.allocate();
        objects.plain(out, id, &source)?;
        self.inherited.insert(node, id);
        Ok(id)
    }

    /// Writes the objects that the copies so far link to, and those that they link to in turn.
    fn write_linked(&mut self, objects: &mut Objects, out: &mut dyn Write) -> io::Result<()> {
        let mut source = Vec::new();

        while let Some((original, id)) = self.links.unwritten.pop() {
            source.clear();
            let mut copier = self.links.copier(objects, &mut source);

            match self.pdf.xref().get::<Object<'_>>(original.into()) {
                Some(Object::Stream(stream)) => {
                    copier.copy_entries(stream.dict(), Keys::Except("Length"))?;
                    objects.stream(out, id, &source, &stream.raw_data())?;
                }
                // A stray link back to a page would drag the whole document in.
                Some(object) if !is_in_page_tree(&object) => {
                    copier.copy_value(MaybeRef::NotRef(object), 0)?;
                    objects.plain(out, id, &source)?;
                }
                _ => objects.plain(out, id, b"null")?,
            }
        }
        Ok(())
    }
}

fn is_in_page_tree(object: &Object<'_>) -> bool {
    match object {
        Object::Dict(dict) => dict.contains_key("Kids") || dict.contains_key("MediaBox"),
        _ => false,
    }
}

/// The objects of the other file that our copies link to.
#[derive(Default)]
struct Links {
    /// The number that each has in our file.
    ids: HashMap<ObjRef, Id>,
    unwritten: Vec<(ObjRef, Id)>,
}

impl Links {
    fn copier<'a>(&'a mut self, objects: &'a mut Objects, out: &'a mut Vec<u8>) -> Copier<'a> {
        Copier {
            links: self,
            objects,
            out,
        }
    }
}

/// Writes values of the other file as PDF source, with our numbers in their links.
struct Copier<'a> {
    links: &'a mut Links,
    objects: &'a mut Objects,
    out: &'a mut Vec<u8>,
}

impl Copier<'_> {
    fn copy_entries(&mut self, dict: &Dict<'_>, keys: Keys) -> io::Result<()> {
        self.copy_entries_at(dict, keys, 0)
    }

    fn copy_entries_at(&mut self, dict: &Dict<'_>, keys: Keys, depth: usize) -> io::Result<()> {
        let unwanted = match keys {
            Keys::Only(names) => return self.copy_named(dict, names, depth),
            Keys::Except(name) => Some(name.as_bytes()),
            Keys::All => None,
        };

        // Sorted, so that the same input gives the same bytes.
        let mut entries: Vec<_> = dict.entries().collect();
        entries.retain(|(key, _)| Some(&key[..]) != unwanted);
        entries.sort_by(|(key, _), (other, _)| key[..].cmp(&other[..]));

        for (key, value) in entries {
            put_name(self.out, &key);
            self.copy_value(value, depth + 1)?;
        }
        Ok(())
    }

    fn copy_named(&mut self, dict: &Dict<'_>, names: &[&str], depth: usize) -> io::Result<()> {
        for name in names.iter().map(|name| name.as_bytes()) {
            if let Some(value) = dict.get_raw(name) {
                put_name(self.out, name);
                self.copy_value(value, depth + 1)?;
            }
        }
        Ok(())
    }

    fn copy_value(&mut self, value: MaybeRef<Object<'_>>, depth: usize) -> io::Result<()> {
        if depth > DEEPEST {
            return Err(io::Error::other("objects of the PDF are nested too deep"));
        }

        match value {
            MaybeRef::Ref(original) => self.copy_link(original),
            MaybeRef::NotRef(object) => self.copy_object(object, depth)?,
        }
        Ok(())
    }

    fn copy_link(&mut self, original: ObjRef) {
        let Links { ids, unwritten } = self.links;
        let id = *ids.entry(original).or_insert_with(|| {
            let id = self.objects.allocate();
            unwritten.push((original, id));
            id
        });
        put!(self.out, id, " 0 R ");
    }

    fn copy_object(&mut self, object: Object<'_>, depth: usize) -> io::Result<()> {
        match object {
            Object::Boolean(true) => put!(self.out, "true "),
            Object::Boolean(false) => put!(self.out, "false "),
            Object::Number(number) => put!(self.out, decimal(number.as_f64(), 10), " "),
            Object::Name(name) => put_name(self.out, &name),
            // In hexadecimal no byte is special.
            Object::String(text) => put!(self.out, "<", Hex(text.as_bytes()), ">"),
            Object::Array(items) => {
                put!(self.out, "[");
                for item in items.raw_iter() {
                    self.copy_value(item, depth + 1)?;
                }
                put!(self.out, "]");
            }
            Object::Dict(dict) => {
                put!(self.out, "<<");
                self.copy_entries_at(&dict, Keys::All, depth)?;
                put!(self.out, ">>");
            }
            // A stream is an object of its own, never a part of one.
            Object::Null(_) | Object::Stream(_) => put!(self.out, "null "),
        }
        Ok(())
    }
}

fn put_name(out: &mut Vec<u8>, name: &[u8]) {
    out.push(b'/');
    for &byte in name {
        if byte.is_ascii_alphanumeric() || b"+-_.".contains(&byte) {
            out.push(byte);
        } else {
            put!(out, "#", Hex(&[byte]));
        }
    }
    out.push(b' ');
}
