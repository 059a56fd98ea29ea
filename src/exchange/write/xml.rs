//! Records as XML in Latin-1.

use super::spelling::{ItemValues, Spelling};
use crate::exchange::record::Element;
use crate::exchange::schema::{DocumentKind, ITEM, ITEMS, Shape, TEXT};
use crate::mailing::Piece;

const DECLARATION: &str = "<?xml version=\"1.0\" encoding=\"ISO-8859-1\"?>\n";

pub(super) struct XmlSpelling {
    root: &'static str,
    /// The open elements, from the root in.
    open: Vec<&'static str>,
    /// The newest start tag lacks its end, since it is not yet known whether it has children.
    tag_is_unfinished: bool,
}

impl XmlSpelling {
    pub fn new(document_kind: DocumentKind) -> Self {
        Self {
            root: document_kind.root().name,
            open: Vec::new(),
            tag_is_unfinished: false,
        }
    }

    /// Closes and opens elements until exactly those of `path` are open.
    fn move_to(&mut self, out: &mut Vec<u8>, path: &[&'static str]) {
        if self.open.is_empty() {
            push(out, &[DECLARATION]);
        }

        let pairs = self.open.iter().zip(path);
        let staying_open = pairs.take_while(|(open, wanted)| open == wanted).count();
        if self.tag_is_unfinished {
            self.finish_tag(out, staying_open);
        }

        for name in self.open.drain(staying_open..).rev() {
            push(out, &["</", name, ">\n"]);
        }
        for name in &path[staying_open..] {
            push(out, &["<", name, ">\n"]);
            self.open.push(name);
        }
    }

    /// Ends the newest start tag. Its element is empty unless it is among those `staying_open`.
    fn finish_tag(&mut self, out: &mut Vec<u8>, staying_open: usize) {
        if self.open.len() > staying_open {
            push(out, &["/>\n"]);
            self.open.pop();
        } else {
            push(out, &[">\n"]);
        }
        self.tag_is_unfinished = false;
    }
}

impl Spelling for XmlSpelling {
    fn record(&mut self, out: &mut Vec<u8>, parent: Option<&'static Shape>, element: &Element) {
        let shape = element.shape;
        let between = parent.and_then(|parent| parent.path_to(shape));
        let inside_root = parent.into_iter().chain(between.unwrap_or_default());
        let mut path = vec![self.root];
        path.extend(inside_root.map(|open| open.name));
        self.move_to(out, &path);

        push(out, &["<", shape.name]);
        for ((name, value), rule) in element.fields().zip(shape.rules) {
            if value.is_empty() && rule.stands_empty() {
                push(out, &[" ", name, "=\"\""]);
            } else if name != TEXT {
                push_attribute(out, name, value);
            }
        }

        if shape.position(TEXT).is_some() {
            out.push(b'>');
            push_escaped(out, element.get(TEXT));
            push(out, &["</", shape.name, ">\n"]);
        } else {
            self.open.push(shape.name);
            self.tag_is_unfinished = true;
        }
    }

    fn item(
        &mut self,
        out: &mut Vec<u8>,
        action: &'static str,
        values: ItemValues<'_>,
        piece: &Piece<'_>,
    ) {
        self.move_to(out, &[self.root, action, ITEMS.name]);

        push(out, &["<Item"]);
        for (name, value) in ITEM.fields.iter().zip(values) {
            push_attribute(out, name, value);
        }
        push(out, &["><Comps>"]);

        let mut digits = itoa::Buffer::new();
        for (field, value) in piece.components() {
            let code = digits.format(field.code());
            push(out, &["<Comp code=\"", code, "\" value=\""]);
            push_escaped(out, value);
            push(out, &["\"/>"]);
        }
        push(out, &["</Comps></Item>\n"]);
    }

    fn finish(&mut self, out: &mut Vec<u8>) {
        self.move_to(out, &[]);
    }
}

/// Appends markup, which is ASCII.
#[inline]
fn push(out: &mut Vec<u8>, parts: &[&str]) {
    for part in parts {
        out.extend_from_slice(part.as_bytes());
    }
}

/// Leaves an empty attribute out.
fn push_attribute(out: &mut Vec<u8>, name: &str, value: &str) {
    if !value.is_empty() {
        push(out, &[" ", name, "=\""]);
        push_escaped(out, value);
        out.push(b'"');
    }
}

fn push_escaped(out: &mut Vec<u8>, text: &str) {
    for letter in text.chars() {
        match letter {
            '&' => push(out, &["&amp;"]),
            '<' => push(out, &["&lt;"]),
            '>' => push(out, &["&gt;"]),
            '"' => push(out, &["&quot;"]),
            // Without the bytes from 0x80 to 0xBF, no reader can take the file for UTF-8.
            ' '..='~' | 'À'..='ÿ' => out.push(letter as u8),
            _ => {
                let mut digits = itoa::Buffer::new();
                push(out, &["&#", digits.format(u32::from(letter)), ";"]);
            }
        }
    }
}
