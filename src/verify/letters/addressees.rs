//! Which of the mailing's addresses a page shows.

use std::collections::HashSet;
use std::ops::Range;

use hayro::kurbo::Point;

use super::lines::{Line, SLASH, digest};
use crate::verify::address::ExpectedAddress;
use crate::verify::page_text::plain;

/// How far apart the lines of one address start at most, across, in mm.
const ALIGNMENT: f64 = 3.0;
/// How far below the street its postcode stands at most, in mm.
const POSTCODE_REACH: f64 = 16.0;
/// How far above the street a name stands at most, in mm.
const NAME_REACH: f64 = 28.0;
/// Longer lines are running text.
const MOST_WORDS: usize = 12;
/// Where an address in the window starts, in mm from the start of the barcode.
const WINDOW_ACROSS: Range<f64> = -45.0..45.0;
const WINDOW_DOWN: Range<f64> = -25.0..45.0;

/// Whether `at` lies in the envelope's window, going by where the barcode starts.
pub(super) fn is_in_window(at: Point, barcode: Point) -> bool {
    let offset = at - barcode;
    WINDOW_ACROSS.contains(&offset.x) && WINDOW_DOWN.contains(&offset.y)
}

/// Whom a piece is for.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Recipient {
    /// Street, house number and postcode.
    building: u64,
    /// The same with the name.
    person: u64,
}

impl Recipient {
    pub fn of(address: &ExpectedAddress) -> Self {
        let letters = |text: &str| plain(text.chars()).collect::<String>();
        let street = letters(&address.street) + &letters(&address.house);
        let postcode = address.postcode.split_whitespace().next();

        let building = digest((street, letters(postcode.unwrap_or_default())));
        Self {
            building,
            person: digest((building, letters(&address.name))),
        }
    }
}

/// An address of the mailing that stands on a page.
#[derive(Clone, Copy)]
pub(super) struct Addressee {
    /// Where its street starts.
    pub at: Point,
    building: u64,
    /// Absent unless the name of a recipient in that building stands above it.
    person: Option<u64>,
}

impl Addressee {
    pub fn may_be(&self, recipient: Recipient) -> bool {
        self.building == recipient.building && self.person.is_none_or(|it| it == recipient.person)
    }

    pub fn is_named(&self) -> bool {
        self.person.is_some()
    }

    pub fn is_same_as(&self, other: &Self) -> bool {
        (self.building, self.person) == (other.building, other.person)
    }
}

/// All recipients of a mailing.
#[derive(Default)]
pub(crate) struct AddressBook {
    buildings: HashSet<u64>,
    persons: HashSet<u64>,
}

impl AddressBook {
    pub(in crate::verify) fn of<'a>(addresses: impl Iterator<Item = &'a ExpectedAddress>) -> Self {
        let mut book = Self::default();
        for recipient in addresses.map(Recipient::of) {
            book.buildings.insert(recipient.building);
            book.persons.insert(recipient.person);
        }
        book
    }

    /// `lines` run from the top down.
    pub(super) fn find(&self, lines: &[Line]) -> Vec<Addressee> {
        let mut found = Vec::new();
        if self.buildings.is_empty() {
            return found;
        }

        for (index, street) in lines.iter().enumerate().filter(|(_, it)| is_short(it)) {
            let at = street.start;
            let below = block(lines[index + 1..].iter(), at, POSTCODE_REACH);
            for building in below.flat_map(|town| self.buildings_of(street, town)) {
                let above = block(lines[..index].iter().rev(), at, NAME_REACH);
                let mut persons: Vec<_> = above
                    .flat_map(|line| self.persons_in(building, line))
                    .map(Some)
                    .collect();
                if persons.is_empty() {
                    persons.push(None);
                }

                found.extend(persons.into_iter().map(|person| Addressee {
                    at,
                    building,
                    person,
                }));
            }
        }
        found
    }

    /// A box number may follow the house number, and a country's letter may precede the postcode.
    fn buildings_of(&self, street: &Line, town: &Line) -> Vec<u64> {
        let first_word = town.words[0].as_str();
        let without_country = first_word.trim_start_matches(char::is_alphabetic);

        let mut buildings = Vec::new();
        for street in openings(&street.words) {
            let candidates = [first_word, without_country].map(|code| digest((&street, code)));
            buildings.extend(candidates.iter().find(|it| self.buildings.contains(it)));
        }
        buildings
    }

    fn persons_in(&self, building: u64, line: &Line) -> Vec<u64> {
        (0..line.words.len())
            .flat_map(|first| openings(&line.words[first..]))
            .map(|name| digest((building, name)))
            .filter(|person| self.persons.contains(person))
            .collect()
    }
}

/// Where lines start that read like a Belgian postcode and town, whoever lives there.
pub(super) fn town_lines(lines: &[Line]) -> impl Iterator<Item = Point> {
    let is_town = |line: &&Line| match line.words.as_slice() {
        [code, town @ ..] if (1..=4).contains(&town.len()) => {
            let code = code.trim_start_matches('B');
            let is_word = |word: &String| word.chars().all(char::is_alphabetic);
            code.len() == 4 && code.parse::<u16>().is_ok() && town.iter().all(is_word)
        }
        _ => false,
    };
    lines.iter().filter(is_town).map(|line| line.start)
}

fn is_short(line: &Line) -> bool {
    line.words.len() <= MOST_WORDS
}

/// Those of `lines`, which lead away from `start`, that are aligned with it and within `reach`.
fn block<'a>(
    lines: impl Iterator<Item = &'a Line>,
    start: Point,
    reach: f64,
) -> impl Iterator<Item = &'a Line> {
    lines
        .take_while(move |line| (line.start.y - start.y).abs() <= reach)
        .filter(move |line| (line.start.x - start.x).abs() <= ALIGNMENT && is_short(line))
}

/// The first word, the first two as one, and so on.
fn openings(words: &[String]) -> impl Iterator<Item = String> {
    let words = words.iter().filter(|word| *word != SLASH);
    words.scan(String::new(), |opening, word| {
        opening.push_str(word);
        Some(opening.clone())
    })
}
