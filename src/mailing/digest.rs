//! The digests by which a mailing is known again.
//!
//! Ledgers and hot-folder journals hold them, and derived names come from them. What goes into one
//! must never change, or an upgrade would print a mailing twice.

use sha2::{Digest as _, Sha256};

use super::model::Mailing;
use super::piece::Reader;
use crate::finding::Result;

/// The first half of a SHA-256.
pub(crate) type Digest = [u8; 16];

// UTF-8 has neither of these bytes, so no text can pass for a boundary.
const COMPONENT_MARK: u8 = 0xFF;
const END_OF_PIECE: u8 = 0xFE;

impl Mailing {
    /// A digest of which address each `seq` has, whatever the file's format and order.
    pub fn fingerprint(&self) -> Result<Digest> {
        let mut hasher = Sha256::new();
        let mut reader = Reader::default();
        let mut bytes = Vec::new();

        for index in self.by_seq() {
            let piece = self.piece(index, &mut reader)?;
            bytes.clear();
            bytes.extend(piece.seq.to_le_bytes());
            // bpost's table has no place for own components, and is the same mailing without them.
            for (field, text) in piece.components().filter(|(field, _)| !field.is_own()) {
                bytes.extend([COMPONENT_MARK, field.code()]);
                bytes.extend(text.as_bytes());
            }
            bytes.push(END_OF_PIECE);
            hasher.update(&bytes);
        }

        let whole = hasher.finalize();
        Ok(std::array::from_fn(|index| whole[index]))
    }
}
