//! The text that is written for a piece's fields, in any format.

use crate::mailing::{Field, Piece};
use crate::support::text::windows_1252;

/// bpost wants a priority on every item. This one is Non Prior.
const DEFAULT_PRIORITY: &str = "NP";

/// Room for a piece's `seq` and number as text.
#[derive(Default)]
pub(crate) struct Digits {
    seq: itoa::Buffer,
    number: itoa::Buffer,
}

impl Digits {
    /// The `seq` and the number, for [`field`]. The number is empty if the piece has none.
    pub fn of(&mut self, piece: &Piece<'_>) -> [&str; 2] {
        let number = match piece.number {
            Some(number) => self.number.format(number.get()),
            None => "",
        };
        [self.seq.format(piece.seq), number]
    }
}

/// The text that is written for one field of `piece`, given its [`Digits`].
pub(crate) fn field<'a>(piece: &Piece<'a>, [seq, number]: [&'a str; 2], field: Field) -> &'a str {
    match field {
        Field::Seq => seq,
        Field::Number => number,
        Field::Priority if !piece.has(Field::Priority) => DEFAULT_PRIORITY,
        _ => piece.get(field),
    }
}

/// Appends `text`, without any letter that Windows-1252 lacks.
pub(crate) fn push_windows_1252(out: &mut Vec<u8>, text: &str) {
    if text.is_ascii() {
        out.extend_from_slice(text.as_bytes());
    } else {
        out.extend(text.chars().filter_map(windows_1252));
    }
}
