//! What free text shows of itself: a street, a building, a house number, a box.
//!
//! These run on every piece, so none of them allocates.

mod numbers;
mod vocabulary;

pub(crate) use numbers::{ends_in_box_word, has_house_number, is_house_number, split_at_number};
pub(crate) use vocabulary::{
    has_box_word, has_po_box_word, is_bilingual, names_a_building, names_a_street,
    split_at_box_word, starts_with_kind_of_street,
};
