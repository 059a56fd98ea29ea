//! Records as lines of TXT.

use super::{Spelling, push_windows_1252};
use crate::exchange::record::Element;
use crate::exchange::schema::{COMP, ITEM};
use crate::mailing::Piece;

pub(crate) struct Txt;

impl Spelling for Txt {
    fn record(&mut self, out: &mut Vec<u8>, _: Option<&'static str>, element: &Element) {
        let values = element.values[..element.shape.txt_fields]
            .iter()
            .map(String::as_str);
        line(out, element.shape.name, values);
    }

    fn item(&mut self, out: &mut Vec<u8>, _: &'static str, fields: [&str; 5], piece: &Piece<'_>) {
        line(out, ITEM.name, fields);
        for (code, value) in piece.components() {
            line(
                out,
                COMP.name,
                [itoa::Buffer::new().format(code.code()), value],
            );
        }
    }
}

fn line<'a>(out: &mut Vec<u8>, tag: &str, values: impl IntoIterator<Item = &'a str>) {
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
