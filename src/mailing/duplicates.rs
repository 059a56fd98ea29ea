//! The same person twice at one address.
//!
//! A quick hash of each piece finds the few that may be alike, and their text alone decides.

use std::collections::HashMap;

use unicode_normalization::char::{decompose_canonical, is_combining_mark};

use super::field::Field;
use super::model::Mailing;
use super::packed::unpack;
use super::piece::{Piece, Reader};
use super::spool::Cursor;
use super::street::split_at_box_word;
use crate::finding::{Finding, Result, kind, phrase};
use crate::support::parallel;

/// Pieces in one unit of parallel work.
const BATCH: usize = 8192;
const GROUPS_IN_BATCH: usize = 1024;
/// Odd, with its bits well spread: 2^64 divided by the golden ratio.
const MULTIPLIER: u64 = 0x9E37_79B9_7F4A_7C15;

/// Each ASCII character as it counts, or 0 for one that only parts words.
static FOLDED: [u8; 128] = {
    let mut folded = [0; 128];
    let mut byte = b'!';
    while byte <= b'~' {
        if !matches!(byte, b'.' | b',' | b'-' | b'\'' | b'/') {
            folded[byte as usize] = byte.to_ascii_lowercase();
        }
        byte += 1;
    }
    folded
};

/// The same without the letters of "bus", "boîte" and the like, which a street's line may have or
/// not. Enough are left for a hash.
static FOLDED_IN_STREET: [u8; 128] = {
    let mut folded = FOLDED;
    let mut byte = 0;
    while byte < folded.len() {
        if matches!(
            folded[byte],
            b'b' | b'e' | b'i' | b'n' | b'o' | b'r' | b's' | b't' | b'u' | b'x'
        ) {
            folded[byte] = 0;
        }
        byte += 1;
    }
    folded
};

/// Compared as one line, since people put the numbers in any of these columns.
const STREET_LINE: [Field; 4] = [
    Field::Street,
    Field::StreetLine,
    Field::HouseNumber,
    Field::BoxNumber,
];

/// The pieces of a mailing that repeat an earlier one, by rising index.
#[derive(Default)]
pub(crate) struct Duplicates(Vec<Duplicate>);

/// Indices in request order.
#[derive(Clone, Copy)]
struct Duplicate {
    later: u32,
    /// The same as `later` if the first is in an earlier mailing.
    first: u32,
}

/// Sorts by hash, and then by index.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct HashedPiece(u64);

impl HashedPiece {
    fn new(hash: u32, index: usize) -> Self {
        Self(u64::from(hash) << 32 | index as u64)
    }

    fn hash(self) -> u32 {
        (self.0 >> 32) as u32
    }

    fn index(self) -> u32 {
        self.0 as u32
    }
}

impl Duplicates {
    pub fn of(mailing: &Mailing) -> Result<Self> {
        match mailing.letters() {
            Some(source) => Ok(Self::of_letters(mailing, &source.digests)),
            None => Self::found_with(mailing, hash_of),
        }
    }

    /// One person may well get two letters, but not the same one twice.
    fn of_letters(mailing: &Mailing, digests: &[u64]) -> Self {
        let mut firsts = HashMap::new();
        let repeats = mailing
            .entries
            .iter()
            .zip(0..)
            .filter_map(|(entry, later)| {
                let digest = digests.get((entry.seq as usize).checked_sub(1)?)?;
                let first = *firsts.entry(digest).or_insert(later);
                (first != later).then_some(Duplicate { later, first })
            });
        Self(repeats.collect())
    }

    fn found_with(mailing: &Mailing, hash: impl Fn(&str) -> u32 + Sync) -> Result<Self> {
        let mut hashed = hash_all(mailing, hash)?;
        let mut duplicates = Vec::new();
        if !mailing.dropped_before.is_empty() {
            hashed.retain(|piece| {
                let (later, first) = (piece.index(), piece.index());
                let line = mailing.entries[later as usize].line;
                let was_dropped = mailing.dropped_before.binary_search(&line).is_ok();
                duplicates.extend(was_dropped.then_some(Duplicate { later, first }));
                !was_dropped
            });
        }
        hashed.sort_unstable();

        let groups = hashed.chunk_by(|a, b| a.hash() == b.hash());
        let groups: Vec<&[HashedPiece]> = groups.filter(|group| group.len() > 1).collect();

        parallel::ordered(
            groups.chunks(GROUPS_IN_BATCH).map(Ok),
            Reader::default,
            |reader, groups| {
                let mut found = Vec::new();
                for group in groups {
                    compare(mailing, group, reader, &mut found)?;
                }
                Ok(found)
            },
            |found| {
                duplicates.extend(found);
                Ok(())
            },
        )?;

        duplicates.sort_unstable_by_key(|duplicate| duplicate.later);
        Ok(Self(duplicates))
    }

    /// The finding if `piece`, which has this `index`, repeats an earlier one.
    #[inline]
    pub fn check(&self, index: usize, piece: &Piece<'_>) -> Option<Finding> {
        let found = self
            .0
            .binary_search_by_key(&index, |known| known.later as usize);
        let duplicate = self.0[found.ok()?];
        let first = piece.mailing.entries[duplicate.first as usize];

        let address = piece.address_in_one_line();
        if duplicate.first == duplicate.later {
            return Some(piece.locate(Finding::of(&kind::DROPPED_BEFORE).value(address)));
        }
        if let Some(source) = piece.mailing.letters() {
            // Pages without text are all alike.
            if piece.is_damaged() {
                return None;
            }
            let (file, page) = source.page_at(first.line);
            let value = phrase!("also {file}, page {page}: {address}", file, page, address);
            return Some(piece.locate(Finding::of(&kind::SAME_LETTER_TWICE).value(value)));
        }

        let value = if piece.mailing.is_table() {
            phrase!("also in line {line}: {address}", line = first.line, address)
        } else {
            phrase!(
                "also item {item} in line {line}: {address}",
                item = first.seq,
                line = first.line,
                address
            )
        };
        Some(piece.locate(Finding::of(&kind::SAME_PERSON_TWICE).value(value)))
    }
}

/// Adds the pieces of `group` that repeat an earlier one of it to `found`.
fn compare(
    mailing: &Mailing,
    group: &[HashedPiece],
    reader: &mut Reader,
    found: &mut Vec<Duplicate>,
) -> Result<()> {
    let mut firsts = HashMap::new();
    // Most repeats are exact copies of the piece before, and need no folding.
    let mut previous_text = String::new();
    let mut its_first = None;

    for later in group.iter().map(|piece| piece.index()) {
        let piece = mailing.piece(later as usize, reader)?;
        if piece.packed != previous_text {
            piece.packed.clone_into(&mut previous_text);
            its_first =
                identity_of(&piece).map(|identity| *firsts.entry(identity).or_insert(later));
        }

        if let Some(first) = its_first.filter(|&first| first != later) {
            found.push(Duplicate { later, first });
        }
    }
    Ok(())
}

fn hash_all(mailing: &Mailing, hash: impl Fn(&str) -> u32 + Sync) -> Result<Vec<HashedPiece>> {
    let mut all = Vec::with_capacity(mailing.len());

    parallel::ordered(
        mailing.entries.chunks(BATCH).enumerate().map(Ok),
        Cursor::default,
        |cursor, (batch, entries)| {
            let mut hashed = Vec::with_capacity(entries.len());
            for (index, entry) in (batch * BATCH..).zip(entries) {
                let packed = mailing.spool.get(entry.text, cursor)?;
                hashed.push(HashedPiece::new(hash(packed), index));
            }
            Ok(hashed)
        },
        |hashed| {
            all.extend(hashed);
            Ok(())
        },
    )?;
    Ok(all)
}

/// What a field is to the comparison.
#[derive(PartialEq)]
enum Part {
    /// Compared on its own, so that Ann Aerts is not Anna Erts.
    Apart,
    /// It has this place in [`STREET_LINE`].
    OfStreet(usize),
    /// Counts only abroad, since a Belgian address may name its country or not.
    Region,
    None,
}

#[inline]
fn part_of(field: Field) -> Part {
    match field {
        Field::Street => Part::OfStreet(0),
        Field::StreetLine => Part::OfStreet(1),
        Field::HouseNumber => Part::OfStreet(2),
        Field::BoxNumber => Part::OfStreet(3),
        Field::CountryCode | Field::Country | Field::State => Part::Region,
        _ if field.is_component() && !field.is_own() => Part::Apart,
        _ => Part::None,
    }
}

/// `hash` with the folded letters of `text`.
#[inline]
fn add(mut hash: u64, text: &str, table: &[u8; 128]) -> u64 {
    for letter in text.chars() {
        match table.get(letter as usize) {
            Some(0) => {}
            Some(&folded) => hash = hash.rotate_left(7) ^ u64::from(folded),
            None => hash = add_beyond_ascii(hash, letter, table),
        }
    }
    hash
}

fn add_beyond_ascii(mut hash: u64, letter: char, table: &[u8; 128]) -> u64 {
    // Nearly every accent is one of these, and decomposing it takes long.
    let plain = match letter {
        'é' | 'è' | 'ë' | 'ê' | 'É' => 'e',
        other => other,
    };
    fold(plain.encode_utf8(&mut [0; 4]), |folded| {
        if let Some(folded) = folded.filter(|&it| table.get(it as usize) != Some(&0)) {
            hash = hash.rotate_left(7) ^ u64::from(folded);
        }
    });
    hash
}

fn hash_of(packed: &str) -> u32 {
    let spread = |hash: u64| (hash ^ hash >> 29).wrapping_mul(MULTIPLIER).rotate_left(31);

    // A sum, so that the order of the fields is of no account.
    let mut sum = 0u64;
    let mut line = [""; STREET_LINE.len()];
    for (field, text) in unpack(packed) {
        match part_of(field) {
            Part::Apart => sum = sum.wrapping_add(spread(add(0, text, &FOLDED))),
            Part::OfStreet(place) => line[place] = text,
            Part::Region | Part::None => {}
        }
    }
    let street = line
        .iter()
        .fold(0, |hash, text| add(hash, text, &FOLDED_IN_STREET));
    spread(sum ^ spread(street)) as u32
}

/// What two pieces share if they are for the same person at one address. `None` if it is unknown
/// who that is.
fn identity_of(piece: &Piece<'_>) -> Option<String> {
    use Field::*;

    let names = [FirstName, LastName, NameLine, Company, CompanyLine];
    if piece.is_damaged() || !names.into_iter().any(|field| piece.has(field)) {
        return None;
    }

    let mut identity = String::new();
    let mut boxes = String::new();
    for field in STREET_LINE {
        let (house, its_box) = house_and_box(field, piece.get(field));
        push_folded(&mut identity, house);
        push_folded(&mut boxes, its_box);
    }
    identity.extend(["\0", &boxes]);

    for (field, text) in piece.components() {
        let part = part_of(field);
        if part == Part::Apart || (part == Part::Region && piece.is_abroad()) {
            identity.extend(['\0', char::from(field.code()), '\0']);
            push_folded(&mut identity, text);
        }
    }
    for (_, name) in unpack(piece.packed).filter(|&(field, _)| field == OtherName) {
        identity.extend(['\0', char::from(OtherName.code()), '\0']);
        push_folded(&mut identity, name);
    }
    Some(identity)
}

/// What `text` says of the street and house, and what of the box.
fn house_and_box(field: Field, text: &str) -> (&str, &str) {
    match split_at_box_word(text) {
        Some(("", number)) if field == Field::BoxNumber => ("", number),
        _ if field == Field::BoxNumber => ("", text),
        // Before any number, "Boîte" is part of the street's name.
        Some((house, number)) if house.contains(|it: char| it.is_ascii_digit()) => (house, number),
        _ => (text, ""),
    }
}

/// Keeps a gap between digits, and its hyphen, since 12, 1/2 and 1-2 are three houses.
fn push_folded(out: &mut String, text: &str) {
    let is_digit = |letter: char| letter.is_ascii_digit();
    let mut gap = Some(' ');

    for part in text.split('-') {
        fold(part, |letter| {
            let Some(letter) = letter else {
                gap.get_or_insert(' ');
                return;
            };
            if let Some(gap) = gap.take()
                && is_digit(letter)
                && out.ends_with(is_digit)
            {
                out.push(gap);
            }
            out.push(letter);
        });
        gap = Some('-');
    }
}

/// Hands over each character in lower case and without its accent, or `None` for what only parts
/// words. Letters of other scripts stay, or all their names would be alike.
#[inline]
fn fold(text: &str, mut take: impl FnMut(Option<char>)) {
    for letter in text.chars() {
        match FOLDED.get(letter as usize) {
            Some(&folded) => take((folded != 0).then_some(folded.into())),
            None if letter == '’' => take(None),
            None => fold_beyond_ascii(letter, &mut take),
        }
    }
}

fn fold_beyond_ascii(letter: char, take: &mut impl FnMut(Option<char>)) {
    let mut is_latin = false;
    decompose_canonical(letter, |part| {
        is_latin |= part.is_ascii();
        if !(is_latin && is_combining_mark(part)) {
            part.to_lowercase().for_each(|lower| take(Some(lower)));
        }
    });
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::mailing::model::Origin;
    use crate::mailing::packed;

    /// Each person is `first name|last name|street|house number|box`.
    fn mailing_of(people: &[&str]) -> Mailing {
        use Field::*;

        let mut mailing = Mailing::new("list.csv", Origin::Request);
        for (seq, person) in (1..).zip(people) {
            let mut text = String::new();
            let fields = [FirstName, LastName, Street, HouseNumber, BoxNumber];
            for (field, part) in fields.into_iter().zip(person.split('|')) {
                packed::push_filled(&mut text, field, part);
            }
            mailing.push(seq, seq, None, &text).unwrap();
        }
        mailing
    }

    fn pairs(duplicates: Result<Duplicates>) -> Vec<(u32, u32)> {
        let all = duplicates.unwrap().0.into_iter();
        all.map(|duplicate| (duplicate.first, duplicate.later))
            .collect()
    }

    #[test]
    fn case_accents_and_spacing_make_no_other_person() {
        let mailing = mailing_of(&[
            "Jean-Noël|Van den Berg|Rue de l'Église|12A",
            "An|Maes|Meir|1",
            "JEAN NOEL|vandenberg|rue de l’eglise|12 a",
            "An|Maes|Meir 1",
            "jean-noël|VAN DEN BERG|RUE DE L'ÉGLISE|12a",
        ]);
        assert_eq!(pairs(Duplicates::of(&mailing)), [(0, 2), (1, 3), (0, 4)]);
    }

    #[test]
    fn a_box_is_the_same_in_any_column() {
        let mailing = mailing_of(&[
            "An|Maes|Meir|1|2",
            "An|Maes|Meir 1 bus 2",
            "An|Maes|Meir|1, Boîte 2",
            "An|Maes|Meir 1||bte 2",
            "An|Maes|Meir 1 bus 3",
            "An|Maes|Meir 12",
            "An|Maes|Meir 1",
        ]);
        assert_eq!(pairs(Duplicates::of(&mailing)), [(0, 1), (0, 2), (0, 3)]);
    }

    #[test]
    fn different_people_stay_apart_even_if_every_hash_collides() {
        let mailing = mailing_of(&[
            "Ann|Aerts|Meir|12",
            "Anna|Erts|Meir|12",
            "Ann|Aerts|Meir|1/2",
            "Ann|Aerts|Meir|1|2",
            "Ann|Aerts|Meir|21",
            "Иван|Петров|Meir|12",
            "Олег|Иванов|Meir|12",
            "||Meir|12",
            "Ann|Aerts|Meir|1-2",
            "||Meir|12",
            "ANN|AERTS|Meir|12",
        ]);
        assert_eq!(pairs(Duplicates::found_with(&mailing, |_| 7)), [(0, 10)]);
    }
}
