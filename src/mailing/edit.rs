//! Changing the fields of a mailing's pieces.

use super::field::Field;
use super::model::Mailing;
use super::packed;
use super::piece::Piece;
use super::spool::Spool;
use crate::finding::Result;

/// The new fields of one piece. An empty text removes its field.
type Changes = Vec<(Field, String)>;

impl Mailing {
    /// Lets `change` list what is to change in each piece, in request order.
    pub fn edit(
        &mut self,
        mut change: impl FnMut(&Piece<'_>, &mut Changes) -> Result<()>,
    ) -> Result<()> {
        // A spool is written once, so all text moves to a new one.
        let mut spool = Spool::default();
        let mut spans = Vec::with_capacity(self.len());
        let mut changes = Changes::new();
        let mut changed = String::new();

        self.for_each(|_, piece| {
            changes.clear();
            change(piece, &mut changes)?;

            changed.clear();
            pack_changed(piece, &changes, &mut changed);
            spans.push(spool.push(&changed)?);
            Ok(())
        })?;

        for (entry, span) in self.entries.iter_mut().zip(spans) {
            entry.text = span;
        }
        self.spool = spool;
        Ok(())
    }
}

fn pack_changed(piece: &Piece<'_>, changes: &Changes, out: &mut String) {
    for (field, text) in packed::unpack(piece.packed) {
        if changes.iter().all(|(changed, _)| *changed != field) {
            packed::push(out, field, text);
        }
    }
    for (field, text) in changes {
        packed::push_filled(out, *field, text);
    }
}
