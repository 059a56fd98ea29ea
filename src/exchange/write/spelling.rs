//! What XML and TXT each do in their own way.

use crate::exchange::record::Element;
use crate::exchange::schema::Shape;
use crate::mailing::{Field, Piece};

/// The fields of an item's record, in the order of the schema.
pub(super) const ITEM_FIELDS: [Field; 5] = [
    Field::Seq,
    Field::Language,
    Field::Number,
    Field::PsCode,
    Field::Priority,
];

/// The text of each of [`ITEM_FIELDS`].
pub(super) type ItemValues<'a> = [&'a str; ITEM_FIELDS.len()];

/// One way to spell the stream of records. Each method appends to `out`.
pub(super) trait Spelling {
    /// `parent` is the section or action that the record is in.
    fn record(&mut self, out: &mut Vec<u8>, parent: Option<&'static Shape>, element: &Element);

    /// An item of `action`, with the components of its `piece`.
    fn item(
        &mut self,
        out: &mut Vec<u8>,
        action: &'static str,
        values: ItemValues<'_>,
        piece: &Piece<'_>,
    );

    fn finish(&mut self, _out: &mut Vec<u8>) {}
}
