//! Giving each piece of a run its letter, and naming the pieces and letters that stay alone.

use std::collections::{HashMap, HashSet};

use super::directory::{Directory, hash};
use super::matching::{Addressee, Matching, Order};
use super::pile::Pile;
use crate::finding::{
    Error, Finding, Findings, Result, Severity, counted, kind, phrase, thousands,
};
use crate::layout::Layout;
use crate::layout::own_address::Addressing;
use crate::letters::Letter;
use crate::mailing::Reader;
use crate::print::mailings::Mailings;
use crate::support::parallel;

/// What a piece prints on. Letters go by their index.
#[derive(Clone, Copy)]
pub(super) enum Partner {
    Letter(u32),
    Missing,
    /// This letter goes to its letterbox, and to another name.
    OtherName(u32),
    /// This letter may be its own, and so may another.
    Unsure(u32),
}

pub(super) struct Pairing {
    /// By rank.
    pub partners: Vec<Partner>,
    /// An error for each letter that has no piece.
    pub strays: Vec<Finding>,
}

/// What it takes to pair the letters of one run.
pub(super) struct Matchmaker<'a> {
    pub pile: &'a Pile,
    pub mailings: &'a Mailings,
    pub directory: &'a Directory<'a>,
    pub layout: &'a Layout,
    /// The user vouches that the letters are in request order.
    pub trusts_order: bool,
}

impl Matchmaker<'_> {
    pub fn pair(&self, findings: &mut Findings) -> Result<Pairing> {
        let addressees = self.addressees()?;
        let is_blind = addressees.iter().all(|to| *to == Addressee::Unknown);
        let orders = self.orders(is_blind);
        if is_blind {
            self.require_usable_order(&orders)?;
        }

        let mut matching = Matching::of(&self.directory.persons, &addressees, &orders);
        if !matching.is_in_order() {
            self.part_unequal_twins(&mut matching)?;
            let finding = Finding::of(&kind::LETTERS_IN_OTHER_ORDER);
            findings.push(finding.file(self.pile.stack.name()));
        }
        self.tell_of_positions(&matching, is_blind, findings);

        let mut is_named = matching.is_letter_taken.clone();
        let by_place = self.partners(&matching, &addressees, &mut is_named);
        let order = matching.order.map(|index| &orders[index]);
        let alone = (0..addressees.len()).filter(|&letter| !is_named[letter]);
        let strays = self.strays(alone, &addressees, order, findings);

        // Leaving such a page out would send the letter before it without its end.
        let is_bare = |stray: &Finding| stray.is(&kind::LETTER_BARE_AMONG_ADDRESSED);
        if self.pile.is_cut_by_count() && strays.iter().any(is_bare) {
            let mut all = Findings::default();
            all.extend(strays);
            return Err(Error::Invalid(all));
        }
        Ok(Pairing {
            strays,
            partners: self.by_rank(&by_place),
        })
    }

    fn addressees(&self) -> Result<Vec<Addressee>> {
        /// Letters in one unit of parallel work.
        const BATCH: usize = 256;

        let directory = self.directory;
        let addressee = |letter: &Letter, reader: &mut Reader| match &letter.address {
            Some(shown) => directory.addressee(shown, reader),
            None => Ok(Addressee::Unknown),
        };

        let mut addressees = Vec::with_capacity(self.pile.letters.len());
        parallel::ordered(
            self.pile.letters.chunks(BATCH).map(Ok),
            Reader::default,
            |reader, batch| batch.iter().map(|it| addressee(it, reader)).collect(),
            |batch: Vec<_>| {
                addressees.extend(batch);
                Ok(())
            },
        )?;
        Ok(addressees)
    }

    /// The places where the letters may be expected, the likeliest first.
    fn orders(&self, is_blind: bool) -> Vec<Order> {
        let (pieces, letters) = (self.mailings.len(), self.pile.letters.len());
        let others = &self.mailings.others;
        let is_proven = !self.mailings.all.iter().any(|it| it.order_unproven);

        let mut orders = Vec::new();
        if letters == pieces || letters == pieces + others.pieces {
            let first = if letters == pieces { 0 } else { others.before };
            orders.push(Order {
                letter_of_piece: (first as u32..).take(pieces).collect(),
                serves_unknown: is_proven && (is_blind || self.trusts_order),
            });
        }

        // Where the PDF itself was numbered, a piece's seq is the place of its letter.
        if let [mailing] = &self.mailings.all[..] {
            let seqs = self.directory.places.iter();
            let seqs = seqs.map(|place| mailing.entries[place.entry].seq);
            if seqs
                .clone()
                .all(|seq| (1..=letters).contains(&(seq as usize)))
            {
                orders.push(Order {
                    letter_of_piece: seqs.map(|seq| seq - 1).collect(),
                    serves_unknown: is_proven && self.trusts_order,
                });
            }
        }
        orders
    }

    /// Fails unless letters that all lack an address may go by position.
    fn require_usable_order(&self, orders: &[Order]) -> Result<()> {
        if let Some(mailing) = self.mailings.all.iter().find(|it| it.order_unproven) {
            let finding =
                Finding::of(&kind::UNPROVEN_LETTER_ORDER).value(phrase!("SEQ does not rise"));
            return Err(mailing.locate(finding).into());
        }
        if !orders.iter().any(|order| order.serves_unknown) {
            return Err(self.pile.wrong_count(self.mailings.len()).into());
        }

        // Under an address of ours, what cannot be read is either no address or in the way.
        if self.trusts_order || self.layout.addressing() == Addressing::Prints {
            return Ok(());
        }
        let mut faults = Findings::default();
        faults.extend((0..self.pile.letters.len()).filter_map(|letter| self.pile.fault(letter)));
        if !faults.is_empty() {
            faults.push(Finding::of(&kind::LETTERS_UNREADABLE).file(self.pile.stack.name()));
            return Err(Error::Invalid(faults));
        }
        Ok(())
    }

    /// In a shuffled PDF, the order of two letters to one person proves nothing. That matters if
    /// their pieces go in different mailings, or have fields of their own printed on them.
    fn part_unequal_twins(&self, matching: &mut Matching) -> Result<()> {
        let directory = self.directory;
        let prints_fields = self.layout.prints_piece_fields();
        let mut reader = Reader::default();
        let mut traits = |place: u32| -> Result<u64> {
            let piece = directory.piece(place, &mut reader)?;
            let own = piece.components();
            let own = own.filter(|(field, _)| prints_fields && field.is_own());
            let own: Vec<_> = own.map(|(field, text)| (field.code(), text)).collect();
            Ok(hash((directory.places[place as usize].mailing, own)))
        };

        let mut unequal = HashSet::new();
        for (&person, place) in directory.persons.iter().zip(0..) {
            if person != place && traits(person)? != traits(place)? {
                unequal.insert(person);
            }
        }

        for (person, letter) in directory.persons.iter().zip(&mut matching.letter_of_piece) {
            if unequal.contains(person)
                && let Some(letter) = letter.take()
            {
                matching.is_letter_taken[letter as usize] = false;
            }
        }
        Ok(())
    }

    /// Says which letters have their piece by position alone.
    fn tell_of_positions(&self, matching: &Matching, is_blind: bool, findings: &mut Findings) {
        let paired = matching.letter_of_piece.iter().flatten();
        let paired = paired.map(|&letter| letter as usize);

        let mut plain = 0;
        for letter in paired.filter(|&letter| self.pile.letters[letter].address.is_none()) {
            let fault = self.pile.fault(letter);
            if is_blind && fault.is_none() {
                plain += 1;
                continue;
            }
            findings.extend(fault.map(|fault| fault.at_most(Severity::Warning)));
            findings.push(
                self.pile
                    .locate(letter, Finding::of(&kind::LETTERS_BY_TRUST)),
            );
        }

        if plain > 0 {
            let finding = Finding::of(&kind::LETTERS_BY_POSITION).file(self.pile.stack.name());
            findings.push(finding.value(counted(plain, "letter")));
        }
    }

    /// For each place. A free letter that explains why a piece has none becomes `is_named`.
    fn partners(
        &self,
        matching: &Matching,
        addressees: &[Addressee],
        is_named: &mut [bool],
    ) -> Vec<Partner> {
        let mut free_for_person = HashMap::<u32, u32>::new();
        let mut free_at_letterbox = HashMap::<u64, Vec<u32>>::new();
        for (index, letter) in self.pile.letters.iter().enumerate().rev() {
            let Some(shown) = letter.address.as_ref().filter(|_| !is_named[index]) else {
                continue;
            };
            match &addressees[index] {
                Addressee::Person(person) => free_for_person.extend([(*person, index as u32)]),
                Addressee::OneOf(all) => {
                    free_for_person.extend(all.iter().map(|&person| (person, index as u32)));
                }
                Addressee::Stranger | Addressee::Unknown => {
                    let free = free_at_letterbox.entry(shown.key()).or_default();
                    free.push(index as u32);
                }
            }
        }

        let partner = |(place, letter): (usize, &Option<u32>)| {
            if let Some(letter) = letter {
                return Partner::Letter(*letter);
            }
            if let Some(&letter) = free_for_person.get(&self.directory.persons[place]) {
                return Partner::Unsure(letter);
            }

            let free = free_at_letterbox.get_mut(&self.directory.letterboxes[place]);
            let Some(letter) = free.and_then(Vec::pop) else {
                return Partner::Missing;
            };
            is_named[letter as usize] = true;
            Partner::OtherName(letter)
        };
        let pieces = matching.letter_of_piece.iter().enumerate();
        pieces.map(partner).collect()
    }

    /// An error for each of the letters that are `alone`, but for those of other mailings.
    fn strays(
        &self,
        alone: impl Iterator<Item = usize>,
        addressees: &[Addressee],
        order: Option<&Order>,
        findings: &mut Findings,
    ) -> Vec<Finding> {
        let others = &self.mailings.others;
        let has_all_mailings =
            others.pieces > 0 && self.pile.letters.len() == self.mailings.len() + others.pieces;
        let expected: Option<HashSet<u32>> =
            order.map(|order| order.letter_of_piece.iter().copied().collect());

        let mut due_to_others = others.letterboxes.clone();
        let mut of_others = 0;
        let mut strays = Vec::new();
        for letter in alone {
            let shown = self.pile.letters[letter].address.as_ref();
            let is_in_gap = expected
                .as_ref()
                .is_some_and(|expected| !expected.contains(&(letter as u32)));

            let due = shown.and_then(|shown| due_to_others.get_mut(&shown.key()));
            if let Some(due) = due.filter(|due| **due > 0) {
                *due -= 1;
                of_others += 1;
            } else if shown.is_none() && is_in_gap && has_all_mailings {
                of_others += 1;
            } else {
                strays.push(self.stray(letter, &addressees[letter], is_in_gap));
            }
        }

        if of_others > 0 {
            let finding = Finding::of(&kind::LETTERS_OF_OTHER_MAILING);
            findings.push(
                finding
                    .file(self.pile.stack.name())
                    .value(thousands(of_others)),
            );
        }
        strays
    }

    fn stray(&self, letter: usize, addressee: &Addressee, is_in_gap: bool) -> Finding {
        let why = match addressee {
            Addressee::Unknown if self.may_be_later_page(letter) => {
                &kind::LETTER_BARE_AMONG_ADDRESSED
            }
            _ if is_in_gap => &kind::LETTER_NOT_NUMBERED,
            Addressee::Stranger => &kind::LETTER_WITHOUT_PIECE,
            Addressee::Person(_) | Addressee::OneOf(_) => &kind::LETTER_NOT_PLACED,
            Addressee::Unknown => match self.pile.fault(letter) {
                Some(fault) => return fault,
                None => &kind::LETTER_BARE_AMONG_ADDRESSED,
            },
        };
        self.pile.quote(letter, Finding::of(why))
    }

    fn may_be_later_page(&self, letter: usize) -> bool {
        self.pile.is_cut_by_count() && !self.trusts_order && self.pile.fault(letter).is_none()
    }

    fn by_rank(&self, by_place: &[Partner]) -> Vec<Partner> {
        let mut by_request = vec![Partner::Missing; by_place.len()];
        for (place, &partner) in self.directory.places.iter().zip(by_place) {
            by_request[self.mailings.ranks(place.mailing).start + place.entry] = partner;
        }

        let ranks = 0..by_place.len();
        ranks
            .map(|rank| by_request[self.mailings.request_index(rank)])
            .collect()
    }
}
