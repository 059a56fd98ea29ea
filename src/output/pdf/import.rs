//! Copying pages of another PDF as forms, with what they use stored once.

use std::collections::HashMap;
use std::io::{self, Write};

use hayro::hayro_syntax::Pdf;
use hayro::hayro_syntax::object::{Array, Dict, MaybeRef, ObjRef, Object, Stream};
use hayro::hayro_syntax::page::Page;

use super::objects::{Id, Objects};
use crate::output::put;
use crate::support::units::decimal;

/// Far deeper than any real resource dictionary.
const DEEPEST: usize = 64;

pub(super) struct Importer<'a> {
    source: &'a Pdf,
    numbers: HashMap<ObjRef, Id>,
    waiting: Vec<(ObjRef, Id)>,
}

/// `values` as the source of a PDF array.
pub(super) fn array(values: impl IntoIterator<Item = f64>) -> String {
    format!(
        "[{}]",
        values
            .into_iter()
            .map(|value| decimal(value, 5))
            .collect::<Vec<_>>()
            .join(" ")
    )
}

pub(super) fn corners(rect: hayro::hayro_syntax::object::Rect) -> String {
    array([rect.x0, rect.y0, rect.x1, rect.y1])
}

impl<'a> Importer<'a> {
    pub fn new(source: &'a Pdf) -> Self {
        Self {
            source,
            numbers: HashMap::new(),
            waiting: Vec::new(),
        }
    }

    /// Writes `page` as form `id`, in the page's own coordinates.
    pub fn form(
        &mut self,
        objects: &mut Objects,
        out: &mut dyn Write,
        page: &Page<'_>,
        id: Id,
    ) -> io::Result<()> {
        let mut entries = Vec::new();
        put!(
            &mut entries,
            "/Type/XObject/Subtype/Form/BBox",
            corners(page.media_box()).as_str()
        );
        let ancestry = std::iter::successors(Some(page.raw().clone()), |node| {
            node.get::<Dict<'_>>("Parent")
        });
        match ancestry
            .take(DEEPEST)
            .find(|node| node.contains_key("Resources"))
        {
            Some(node) => {
                self.entries(objects, &node, |key| key == b"Resources", &mut entries, 0)?
            }
            None => put!(&mut entries, "/Resources<<>>"),
        }
        self.entries(objects, page.raw(), |key| key == b"Group", &mut entries, 0)?;
        if let Some(content) = page.raw().get::<Stream<'_>>("Contents") {
            self.entries(
                objects,
                content.dict(),
                |key| key == b"Filter" || key == b"DecodeParms",
                &mut entries,
                0,
            )?;
            objects.stream(out, id, &entries, &content.raw_data())?;
        } else {
            let mut joined = Vec::new();
            for part in page
                .raw()
                .get::<Array<'_>>("Contents")
                .iter()
                .flat_map(Array::iter::<Stream<'_>>)
            {
                put!(
                    &mut joined,
                    &*part
                        .decoded()
                        .map_err(|_| io::Error::other("a page of the PDF is damaged"))?,
                    "\n"
                );
            }
            let mut buffer = Vec::new();
            put!(&mut entries, "/Filter/FlateDecode");
            crate::output::Deflater::new(1).compress(&joined, &mut buffer)?;
            objects.stream(out, id, &entries, &buffer)?;
        }
        self.flush(objects, out)
    }

    /// The source of the catalog's entry for optional content, without which hidden layers would print.
    pub fn layers(&mut self, objects: &mut Objects, out: &mut dyn Write) -> io::Result<Vec<u8>> {
        let mut entry = Vec::new();
        if let Some(catalog) = self
            .source
            .xref()
            .get::<Dict<'_>>(self.source.xref().root_id())
        {
            self.entries(
                objects,
                &catalog,
                |key| key == b"OCProperties",
                &mut entry,
                0,
            )?;
        }
        self.flush(objects, out).map(|()| entry)
    }

    fn flush(&mut self, objects: &mut Objects, out: &mut dyn Write) -> io::Result<()> {
        let mut source = Vec::new();
        while let Some((old, id)) = self.waiting.pop() {
            source.clear();
            match self.source.xref().get::<Object<'_>>(old.into()) {
                Some(Object::Stream(stream)) => {
                    self.entries(
                        objects,
                        stream.dict(),
                        |key| key != b"Length",
                        &mut source,
                        0,
                    )?;
                    objects.stream(out, id, &source, &stream.raw_data())?;
                    continue;
                }
                // A stray link back to a page would drag the whole document in.
                Some(Object::Dict(dict))
                    if dict.contains_key("Kids") || dict.contains_key("MediaBox") =>
                {
                    put!(&mut source, "null")
                }
                Some(object) => self.value(objects, MaybeRef::NotRef(object), &mut source, 0)?,
                None => put!(&mut source, "null"),
            }
            objects.plain(out, id, &source)?;
        }
        Ok(())
    }

    fn entries(
        &mut self,
        objects: &mut Objects,
        dict: &Dict<'_>,
        wanted: fn(&[u8]) -> bool,
        out: &mut Vec<u8>,
        depth: usize,
    ) -> io::Result<()> {
        let mut entries: Vec<_> = dict.entries().filter(|(key, _)| wanted(key)).collect();
        entries.sort_by(|a, b| a.0[..].cmp(&b.0[..]));
        for (key, value) in entries {
            put_name(out, &key);
            self.value(objects, value, out, depth + 1)?;
        }
        Ok(())
    }

    fn value(
        &mut self,
        objects: &mut Objects,
        value: MaybeRef<Object<'_>>,
        out: &mut Vec<u8>,
        depth: usize,
    ) -> io::Result<()> {
        if depth > DEEPEST {
            return Err(io::Error::other("objects of the PDF are nested too deep"));
        }
        match value {
            MaybeRef::Ref(old) => {
                let id = *self.numbers.entry(old).or_insert_with(|| {
                    let id = objects.allocate();
                    self.waiting.push((old, id));
                    id
                });
                put!(out, id, " 0 R ");
            }
            MaybeRef::NotRef(Object::Boolean(value)) => {
                put!(out, if value { "true " } else { "false " })
            }
            MaybeRef::NotRef(Object::Number(number)) => {
                put!(out, decimal(number.as_f64(), 10).as_str(), " ")
            }
            MaybeRef::NotRef(Object::Name(name)) => put_name(out, &name),
            MaybeRef::NotRef(Object::String(text)) => put_hex(out, text.as_bytes()),
            MaybeRef::NotRef(Object::Array(items)) => {
                put!(out, "[");
                items
                    .raw_iter()
                    .try_for_each(|item| self.value(objects, item, out, depth + 1))?;
                put!(out, "]");
            }
            MaybeRef::NotRef(Object::Dict(dict)) => {
                put!(out, "<<");
                self.entries(objects, &dict, |_| true, out, depth)?;
                put!(out, ">>");
            }
            MaybeRef::NotRef(Object::Null(_) | Object::Stream(_)) => put!(out, "null "),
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
            put!(out, format!("#{byte:02X}").as_str());
        }
    }
    out.push(b' ');
}

/// A string in hexadecimal, in which no byte is special.
pub(super) fn put_hex(out: &mut Vec<u8>, bytes: &[u8]) {
    out.push(b'<');
    out.extend(
        bytes
            .iter()
            .flat_map(|byte| [byte >> 4, byte & 15])
            .map(|digit| b"0123456789ABCDEF"[usize::from(digit)]),
    );
    out.push(b'>');
}
