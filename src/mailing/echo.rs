//! The copy of an address that bpost puts in its reply, held against the piece.

use super::field::Field;
use super::packed::unpack;
use super::piece::Piece;

pub(crate) enum Echo<'a> {
    NoReply,
    /// bpost replied, without a copy.
    Missing,
    Same,
    /// The first component that the piece has otherwise, with bpost's text.
    Differs(Field, &'a str),
}

pub(crate) fn echo<'a>(piece: &Piece<'a>) -> Echo<'a> {
    if piece.replies.is_empty() {
        return Echo::NoReply;
    }

    let mut verdict = Echo::Missing;
    let mut in_copy = false;
    for (field, text) in unpack(piece.replies) {
        match field {
            Field::Seq => in_copy = true,
            Field::Message | Field::Alternative | Field::Suggestion => in_copy = false,
            _ if in_copy && field.is_component() && !field.is_own() => {
                if !as_bpost_keeps(text).eq(as_bpost_keeps(piece.get(field))) {
                    return Echo::Differs(field, text);
                }
                verdict = Echo::Same;
            }
            _ => {}
        }
    }
    verdict
}

/// bpost replaces two signs, and letter case makes no other address.
fn as_bpost_keeps(text: &str) -> impl Iterator<Item = char> {
    let letters = text.chars().flat_map(char::to_uppercase);
    letters.map(|letter| match letter {
        '"' => '\'',
        ';' => ',',
        other => other,
    })
}
