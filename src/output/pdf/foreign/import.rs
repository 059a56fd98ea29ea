//! Copying pages of another PDF as forms, with what they use stored once.

use std::collections::HashMap;
use std::io::{self, Write};
use std::iter;

use hayro::hayro_syntax::Pdf;
use hayro::hayro_syntax::object::{Array, Dict, MaybeRef, ObjRef, Object, Stream};
use hayro::hayro_syntax::page::Page;

use super::page::{LetterPages, corners};
use crate::document::press_settings::intents_prevail;
use crate::document::trim::{self, to_kurbo};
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

impl Keys {
    fn include(self, key: &[u8]) -> bool {
        match self {
            Self::All => true,
            Self::Only(names) => names.iter().any(|name| name.as_bytes() == key),
            Self::Except(name) => name.as_bytes() != key,
        }
    }
}

pub(in crate::output::pdf) struct Importer<'a> {
    pdf: &'a Pdf,
    links: Links,
}

impl<'a> Importer<'a> {
    pub fn of_letters(letters: LetterPages<'a>) -> Self {
        Self::new(letters.pdf)
    }

    pub fn of_artwork(artwork: &'a Artwork) -> Self {
        Self::new(artwork.pdf())
    }

    fn new(pdf: &'a Pdf) -> Self {
        Self {
            pdf,
            links: Links::default(),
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
        let page = &self.pdf.pages()[index];

        // A page that grows by the bleed under it must not show what its crop box hides.
        let bounds = if is_over_bleed && trim::cut(page).is_none() {
            page.intersected_crop_box()
        } else {
            page.media_box()
        };

        let mut entries = Vec::new();
        put!(&mut entries, "/Type/XObject/Subtype/Form");
        put!(&mut entries, "/BBox", corners(to_kurbo(bounds)));

        let mut copier = self.links.copier(objects, &mut entries);
        match holder_of_resources(page) {
            Some(holder) => copier.copy_entries(&holder, Keys::Only(&["Resources"]))?,
            None => put!(copier.out, "/Resources<<>>"),
        }
        copier.copy_entries(page.raw(), Keys::Only(&["Group"]))?;

        if let Some(content) = page.raw().get::<Stream<'_>>("Contents") {
            copier.copy_entries(content.dict(), Keys::Only(&["Filter", "DecodeParms"]))?;
            objects.stream(out, id, &entries, &content.raw_data())?;
        } else {
            let mut compressed = Vec::new();
            Deflater::quick().compress(&joined_content(page)?, &mut compressed)?;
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
        let xref = self.pdf.xref();
        if let Some(catalog) = xref.get::<Dict<'_>>(xref.root_id()) {
            let mut copier = self.links.copier(objects, catalog_entries);
            copier.copy_entries(&catalog, Keys::Only(keys))?;
        }
        self.write_linked(objects, out)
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

/// The page itself, or the node of the page tree that it inherits its resources from.
fn holder_of_resources<'a>(page: &Page<'a>) -> Option<Dict<'a>> {
    iter::successors(Some(page.raw().clone()), |node| node.get("Parent"))
        .take(DEEPEST)
        .find(|node| node.contains_key("Resources"))
}

/// A page may have its content in several streams, but a form has only one.
fn joined_content(page: &Page<'_>) -> io::Result<Vec<u8>> {
    let mut joined = Vec::new();

    if let Some(streams) = page.raw().get::<Array<'_>>("Contents") {
        for stream in streams.iter::<Stream<'_>>() {
            let Ok(content) = stream.decoded() else {
                return Err(io::Error::other("a page of the PDF is damaged"));
            };
            put!(&mut joined, &*content, "\n");
        }
    }
    Ok(joined)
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
        // Sorted, so that the same input gives the same bytes.
        let mut entries: Vec<_> = dict.entries().collect();
        entries.retain(|(key, _)| keys.include(key));
        entries.sort_by(|(key, _), (other, _)| key[..].cmp(&other[..]));

        for (key, value) in entries {
            put_name(self.out, &key);
            self.copy_value(value, depth + 1)?;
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
