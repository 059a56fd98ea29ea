//! Writing parsed objects as PDF source again, for the files that we make in memory.

use hayro::hayro_syntax::object::{Dict, MaybeRef, ObjRef, Object, Stream};
use hayro::kurbo::Rect;

use super::layers::is_named;
use super::trim::PageBoxes;

/// The entries that say how an annotation looks.
pub(super) const LOOKS_OF_ANNOTATION: [&str; 5] = ["AP", "AS", "OC", "Rect", "Subtype"];

/// Copies values, and leaves it to its owner what becomes of links. `None` stops the copy.
pub(super) trait Copier<'a> {
    fn link(&mut self, out: &mut Vec<u8>, original: ObjRef) -> Option<()>;

    /// A dictionary that lies within another object.
    fn inner_dict(&mut self, out: &mut Vec<u8>, dict: &Dict<'a>) -> Option<()> {
        self.dict(out, dict)
    }

    fn dict(&mut self, out: &mut Vec<u8>, dict: &Dict<'a>) -> Option<()> {
        out.extend(b"<<");
        self.entries_except(out, dict, &[])?;
        out.extend(b">>");
        Some(())
    }

    fn entries_except(&mut self, out: &mut Vec<u8>, dict: &Dict<'a>, keys: &[&str]) -> Option<()> {
        let mut wanted: Vec<_> = dict.keys().collect();
        wanted.retain(|key| !keys.iter().any(|it| *it.as_bytes() == **key));
        wanted.sort_by(|key, other| key[..].cmp(&other[..]));
        wanted.iter().try_for_each(|key| self.entry(out, dict, key))
    }

    /// Writes nothing if `dict` lacks it.
    fn entry(&mut self, out: &mut Vec<u8>, dict: &Dict<'a>, key: &[u8]) -> Option<()> {
        if let Some(value) = dict.get_raw(key) {
            put_name(out, key);
            self.value(out, value)?;
        }
        Some(())
    }

    fn value(&mut self, out: &mut Vec<u8>, value: MaybeRef<Object<'a>>) -> Option<()> {
        let object = match value {
            MaybeRef::Ref(original) => return self.link(out, original),
            MaybeRef::NotRef(object) => object,
        };

        match object {
            Object::Boolean(true) => out.extend(b"true "),
            Object::Boolean(false) => out.extend(b"false "),
            Object::Number(number) => out.extend(format!("{} ", number.as_f64()).bytes()),
            Object::Name(name) => put_name(out, &name),
            Object::String(text) => {
                out.push(b'<');
                out.extend(text.as_bytes().iter().flat_map(|&byte| hex(byte)));
                out.push(b'>');
            }
            // A font's widths are most of all values, and need no parsing.
            Object::Array(items) if items.data().iter().all(is_in_list_of_numbers) => {
                out.push(b'[');
                out.extend_from_slice(items.data());
                out.push(b']');
            }
            Object::Array(items) => {
                out.push(b'[');
                for item in items.raw_iter() {
                    self.value(out, item)?;
                }
                out.push(b']');
            }
            Object::Dict(dict) => self.inner_dict(out, &dict)?,
            // A stream is an object of its own, never a part of one.
            Object::Null(_) | Object::Stream(_) => out.extend(b"null "),
        }
        Some(())
    }

    /// The `/Annots` entry of a page with these, which all print.
    fn annotations(&mut self, out: &mut Vec<u8>, annotations: &[Dict<'a>]) -> Option<()> {
        if annotations.is_empty() {
            return Some(());
        }

        out.extend(b"/Annots[");
        for annotation in annotations {
            out.extend(b"<</F 4");
            for key in LOOKS_OF_ANNOTATION {
                self.entry(out, annotation, key.as_bytes())?;
            }
            out.extend(b">>");
        }
        out.push(b']');
        Some(())
    }
}

fn is_in_list_of_numbers(byte: &u8) -> bool {
    matches!(
        byte,
        b'0'..=b'9' | b' ' | b'\n' | b'\r' | b'.' | b'-' | b'[' | b']'
    )
}

/// A stray link back to a page would drag the whole document in.
pub(super) fn is_in_page_tree(dict: &Dict<'_>) -> bool {
    dict.contains_key("Kids") || dict.contains_key("MediaBox") || is_named(dict, "Type", "Page")
}

/// Closes the dictionary of a stream, which has no `/Length` yet, and adds its data.
pub(super) fn end_stream(out: &mut Vec<u8>, data: &[u8]) {
    out.extend(format!("/Length {}>>stream\n", data.len()).bytes());
    out.extend_from_slice(data);
    out.extend(b"\nendstream");
}

pub(super) fn is_form(stream: &Stream<'_>) -> bool {
    is_named(stream.dict(), "Subtype", "Form")
}

pub(super) fn put_link(out: &mut Vec<u8>, id: ObjRef) {
    out.extend(format!("{} {} R ", id.obj_number, id.gen_number).bytes());
}

pub(super) fn put_name(out: &mut Vec<u8>, name: &[u8]) {
    out.push(b'/');
    for &byte in name {
        if byte.is_ascii_alphanumeric() || b"+-_.".contains(&byte) {
            out.push(byte);
        } else {
            out.push(b'#');
            out.extend(hex(byte));
        }
    }
    out.push(b' ');
}

fn hex(byte: u8) -> [u8; 2] {
    [byte >> 4, byte & 15].map(|digit| b"0123456789ABCDEF"[usize::from(digit)])
}

pub(super) fn put_boxes(out: &mut Vec<u8>, boxes: &PageBoxes) {
    let named = [
        ("MediaBox", Some(boxes.media)),
        ("CropBox", Some(boxes.visible)),
        ("TrimBox", boxes.cut),
        ("BleedBox", boxes.bleed),
        ("ArtBox", boxes.art),
    ];
    for (key, rect) in named {
        if let Some(Rect { x0, y0, x1, y1 }) = rect {
            out.extend(format!("/{key}[{x0} {y0} {x1} {y1}]").bytes());
        }
    }
    out.extend(format!("/Rotate {}/UserUnit {}", boxes.rotation, boxes.user_unit).bytes());
}

/// A PDF that is being written.
pub(super) struct NewFile {
    bytes: Vec<u8>,
    offsets: Vec<(ObjRef, usize)>,
}

impl NewFile {
    pub fn new() -> Self {
        Self {
            bytes: b"%PDF-1.7\n".to_vec(),
            offsets: Vec::new(),
        }
    }

    pub fn len(&self) -> usize {
        self.bytes.len()
    }

    pub fn add(&mut self, id: ObjRef, source: &[u8]) {
        self.offsets.push((id, self.bytes.len()));
        let header = format!("{} {} obj\n", id.obj_number, id.gen_number);
        self.bytes.extend(header.bytes());
        self.bytes.extend_from_slice(source);
        self.bytes.extend(b"\nendobj\n");
    }

    pub fn finish(mut self, catalog: ObjRef) -> Vec<u8> {
        let table_offset = self.bytes.len();
        self.bytes.extend(b"xref\n");
        for (id, offset) in self.offsets {
            let (number, generation) = (id.obj_number, id.gen_number);
            let row = format!("{number} 1\n{offset:010} {generation:05} n \n");
            self.bytes.extend(row.bytes());
        }

        self.bytes.extend(b"trailer\n<</Root ");
        put_link(&mut self.bytes, catalog);
        let end = format!(">>\nstartxref\n{table_offset}\n%%EOF\n");
        self.bytes.extend(end.bytes());
        self.bytes
    }
}
