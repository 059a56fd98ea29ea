//! Records as XML in Latin-1.

use super::Spelling;
use crate::exchange::record::Element;
use crate::exchange::schema::{ITEM, Kind, TEXT};
use crate::mailing::Piece;

const DECLARATION: &str = "<?xml version=\"1.0\" encoding=\"ISO-8859-1\"?>\n";

pub(crate) struct Xml {
    root: &'static str,
    open: Vec<&'static str>,
    /// The newest start tag lacks its end, since it is not yet known whether it has children.
    unfinished: bool,
}

impl Xml {
    pub fn new(kind: Kind) -> Self {
        let root = if kind == Kind::DepositRequest {
            "DepositRequest"
        } else {
            "MailingRequest"
        };
        Self {
            root,
            open: Vec::new(),
            unfinished: false,
        }
    }

    /// Closes and opens elements until exactly those of `path` are open.
    fn enter(&mut self, out: &mut Vec<u8>, path: &[&'static str]) {
        if self.open.is_empty() {
            push(out, &[DECLARATION]);
        }
        let kept = self
            .open
            .iter()
            .zip(path)
            .take_while(|(open, wanted)| open == wanted)
            .count();
        if std::mem::take(&mut self.unfinished) {
            let childless = self.open.len() > kept && self.open.pop().is_some();
            push(out, &[if childless { "/>\n" } else { ">\n" }]);
        }
        for name in self.open.drain(kept..).rev() {
            push(out, &["</", name, ">\n"]);
        }
        for name in &path[kept..] {
            push(out, &["<", name, ">\n"]);
            self.open.push(name);
        }
    }
}

impl Spelling for Xml {
    fn record(&mut self, out: &mut Vec<u8>, parent: Option<&'static str>, element: &Element) {
        let shape = element.shape;
        self.enter(
            out,
            &[&[self.root], parent.as_slice(), shape.within].concat(),
        );
        push(out, &["<", shape.name]);
        for (name, value) in shape.fields.iter().zip(&element.values) {
            if *name != TEXT {
                attribute(out, name, value);
            }
        }
        if shape.position(TEXT).is_some() {
            out.push(b'>');
            escape(out, element.get(TEXT));
            push(out, &["</", shape.name, ">\n"]);
        } else {
            self.open.push(shape.name);
            self.unfinished = true;
        }
    }

    fn item(
        &mut self,
        out: &mut Vec<u8>,
        parent: &'static str,
        fields: [&str; 5],
        piece: &Piece<'_>,
    ) {
        self.enter(out, &[self.root, parent, "Items"]);
        push(out, &["<Item"]);
        ITEM.fields
            .iter()
            .zip(fields)
            .for_each(|(name, value)| attribute(out, name, value));
        push(out, &["><Comps>"]);
        for (code, value) in piece.components() {
            push(
                out,
                &[
                    "<Comp code=\"",
                    itoa::Buffer::new().format(code.code()),
                    "\" value=\"",
                ],
            );
            escape(out, value);
            push(out, &["\"/>"]);
        }
        push(out, &["</Comps></Item>\n"]);
    }

    fn finish(&mut self, out: &mut Vec<u8>) {
        self.enter(out, &[]);
    }
}

#[inline]
fn push(out: &mut Vec<u8>, parts: &[&str]) {
    parts
        .iter()
        .for_each(|part| out.extend_from_slice(part.as_bytes()));
}

fn attribute(out: &mut Vec<u8>, name: &str, value: &str) {
    if !value.is_empty() {
        push(out, &[" ", name, "=\""]);
        escape(out, value);
        out.push(b'"');
    }
}

fn escape(out: &mut Vec<u8>, text: &str) {
    for letter in text.chars() {
        match letter {
            '&' => push(out, &["&amp;"]),
            '<' => push(out, &["&lt;"]),
            '>' => push(out, &["&gt;"]),
            '"' => push(out, &["&quot;"]),
            // Without the bytes from 0x80 to 0xBF, no reader can take the file for UTF-8.
            ' '..='~' | 'À'..='ÿ' => out.push(letter as u8),
            _ => push(
                out,
                &["&#", itoa::Buffer::new().format(u32::from(letter)), ";"],
            ),
        }
    }
}
