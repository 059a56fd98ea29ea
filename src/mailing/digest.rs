//! The digests by which a mailing is known again.
//!
//! Ledgers and hot-folder journals hold them, and derived names come from them. What goes into one
//! must never change, or an upgrade would print a mailing twice.

use sha2::{Digest as _, Sha256};

use super::model::Mailing;
use super::number::MailId;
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

        Ok(first_half(hasher))
    }

    /// A digest of which number each piece has. It tells whether any have moved.
    pub fn pairing(&self) -> Digest {
        let numbers = self.by_seq().filter_map(|index| self.entries[index].number);
        pairing_of(numbers.map(MailId::get))
    }
}

/// The [`Mailing::pairing`] of a mailing that has these `numbers`, by rising `seq`.
pub(crate) fn pairing_of(numbers: impl IntoIterator<Item = u64>) -> Digest {
    let mut hasher = Sha256::new();
    for number in numbers {
        hasher.update(number.to_le_bytes());
    }
    first_half(hasher)
}

pub(crate) fn first_half(hasher: Sha256) -> Digest {
    let whole = hasher.finalize();
    std::array::from_fn(|index| whole[index])
}
