//! Which letter is which piece's. An address decides; a place decides only where none can.
//!
//! Pieces count here in the order that their letters are expected in, and letters in that of the PDF.

use std::collections::HashMap;

/// Whom a letter is to. A person is a name at an address, and may have several pieces.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Addressee {
    Person(u32),
    /// Its name fits each of these, as an initial may.
    OneOf(Vec<u32>),
    /// Nobody of the mailing.
    Stranger,
    /// It shows no address that can be read.
    Unknown,
}

impl Addressee {
    fn may_be(&self, person: u32) -> bool {
        match self {
            Self::Person(own) => *own == person,
            Self::OneOf(persons) => persons.contains(&person),
            Self::Stranger | Self::Unknown => false,
        }
    }
}

/// A guess at where each piece's letter stands. It counts only if no address contradicts it.
pub(super) struct Order {
    pub letter_of_piece: Vec<u32>,
    /// Whether it is good enough for a letter without an address.
    pub serves_unknown: bool,
}

pub(super) struct Matching {
    pub letter_of_piece: Vec<Option<u32>>,
    pub is_letter_taken: Vec<bool>,
    /// The index of the [`Order`] that the addresses bear out.
    pub order: Option<usize>,
}

/// The pieces of one person, and the letters that are certainly to that person.
#[derive(Default)]
struct Post {
    pieces: Vec<u32>,
    letters: Vec<u32>,
}

impl Matching {
    /// `persons` has the person of each piece. Takes time in proportion to pieces and letters.
    pub fn of(persons: &[u32], letters: &[Addressee], orders: &[Order]) -> Self {
        let mut matching = Self {
            letter_of_piece: vec![None; persons.len()],
            is_letter_taken: vec![false; letters.len()],
            order: None,
        };
        let posts = post_by_person(persons, letters);

        for post in posts.values() {
            if post.letters.len() == post.pieces.len() {
                matching.pair_in_turn(post);
            }
        }

        matching.order = orders.iter().position(|order| matching.bears_out(order));
        if let Some(index) = matching.order {
            matching.pair_by_place(&orders[index], persons, letters);
        }

        // With too many letters, a choice would decide which invoice is not sent. With too few, a
        // reprint would send one twice, unless the places show which is missing.
        for post in posts.values() {
            if post.letters.len() < post.pieces.len() && matching.order.is_some() {
                matching.pair_in_turn(post);
            }
        }
        matching
    }

    /// Whether the letters that have a piece stand in the order of their pieces.
    pub fn is_in_order(&self) -> bool {
        self.letter_of_piece.iter().flatten().is_sorted()
    }

    fn pair_in_turn(&mut self, post: &Post) {
        let mut pieces = post.pieces.iter().map(|&piece| piece as usize);
        for &letter in &post.letters {
            if !self.is_letter_taken[letter as usize]
                && let Some(piece) = pieces.find(|&piece| self.letter_of_piece[piece].is_none())
            {
                self.pair(piece, letter);
            }
        }
    }

    fn bears_out(&self, order: &Order) -> bool {
        let mut pairs = self.letter_of_piece.iter().zip(&order.letter_of_piece);
        pairs.all(|(found, expected)| found.is_none_or(|found| found == *expected))
    }

    fn pair_by_place(&mut self, order: &Order, persons: &[u32], letters: &[Addressee]) {
        for (piece, &letter) in order.letter_of_piece.iter().enumerate() {
            let addressee = &letters[letter as usize];
            let fits = addressee.may_be(persons[piece])
                || (order.serves_unknown && *addressee == Addressee::Unknown);

            let are_free =
                self.letter_of_piece[piece].is_none() && !self.is_letter_taken[letter as usize];
            if fits && are_free {
                self.pair(piece, letter);
            }
        }
    }

    fn pair(&mut self, piece: usize, letter: u32) {
        self.letter_of_piece[piece] = Some(letter);
        self.is_letter_taken[letter as usize] = true;
    }
}

fn post_by_person(persons: &[u32], letters: &[Addressee]) -> HashMap<u32, Post> {
    let mut posts = HashMap::<u32, Post>::new();
    for (&person, piece) in persons.iter().zip(0..) {
        posts.entry(person).or_default().pieces.push(piece);
    }
    for (addressee, letter) in letters.iter().zip(0..) {
        if let Addressee::Person(person) = addressee {
            posts.entry(*person).or_default().letters.push(letter);
        }
    }
    posts
}
