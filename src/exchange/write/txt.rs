//! Records as lines of TXT, in Windows-1252.

use super::spelling::{ItemValues, Spelling};
use super::values::push_windows_1252;
use crate::exchange::record::Element;
use crate::exchange::schema::{COMP, ITEM, Shape};
use crate::mailing::Piece;

pub(super) struct TxtSpelling;

impl Spelling for TxtSpelling {
    fn record(&mut self, out: &mut Vec<u8>, _parent: Option<&'static Shape>, element: &Element) {
        let values = &element.values[..element.shape.txt_fields];
        push_line(out, element.shape.name, values.iter().map(String::as_str));
    }

    fn item(
        &mut self,
        out: &mut Vec<u8>,
        _action: &'static str,
        values: ItemValues<'_>,
        piece: &Piece<'_>,
    ) {
        push_line(out, ITEM.name, values);

        let mut digits = itoa::Buffer::new();
        for (field, value) in piece.components() {
            push_line(out, COMP.name, [digits.format(field.code()), value]);
        }
    }
}

fn push_line<'a>(out: &mut Vec<u8>, tag: &str, values: impl IntoIterator<Item = &'a str>) {
    out.extend_from_slice(tag.as_bytes());

    for value in values {
        out.push(b'|');
        if value.contains('|') {
            push_windows_1252(out, &value.replace('|', "\\|"));
        } else {
            push_windows_1252(out, value);
        }
    }
    out.push(b'\n');
}
