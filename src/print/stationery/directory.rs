//! The people of a run, to look a letter's address up among.

use std::collections::HashMap;
use std::hash::{DefaultHasher, Hash, Hasher};

use super::matching::Addressee;
use crate::finding::Result;
use crate::layout::Layout;
use crate::letters::{self, Agreement, ShownAddress};
use crate::mailing::{Piece, Reader};
use crate::print::mailings::{Location, Mailings};
use crate::support::text::{fold, words};

/// The most people that one letter is compared with, which keeps the time linear.
const MOST_COMPARED: usize = 32;

/// A person goes by the place of their first piece.
pub(super) struct Directory<'a> {
    mailings: &'a Mailings,
    /// Each piece, in the order that the letters are expected in.
    pub places: Vec<Location>,
    /// For each place.
    pub persons: Vec<u32>,
    /// For each place, the [key](letters::key_of) of its letterbox.
    pub letterboxes: Vec<u64>,
    /// By the digest of all words of their address.
    by_words: HashMap<u64, u32>,
    by_letterbox: HashMap<u64, Vec<u32>>,
    /// By letterbox and word, where a letterbox has more people than are compared.
    in_crowds: HashMap<(u64, u64), Vec<u32>>,
}

impl<'a> Directory<'a> {
    pub fn of(mailings: &'a Mailings, layout: &Layout) -> Result<Self> {
        let mut directory = Self {
            mailings,
            places: expected_order(mailings),
            persons: Vec::new(),
            letterboxes: Vec::new(),
            by_words: HashMap::new(),
            by_letterbox: HashMap::new(),
            in_crowds: HashMap::new(),
        };

        let mut reader = Reader::default();
        for place in 0..directory.places.len() as u32 {
            let piece = directory.piece(place, &mut reader)?;
            let letterbox = letters::key_of(&piece);
            let words = word_hashes(layout.address_lines(&piece).iter());

            let person = directory.by_words.entry(digest(letterbox, &words));
            let person = *person.or_insert(place);
            if person == place {
                let people = directory.by_letterbox.entry(letterbox).or_default();
                people.push(person);
            }
            directory.persons.push(person);
            directory.letterboxes.push(letterbox);
        }

        directory.index_crowds(layout)?;
        Ok(directory)
    }

    fn index_crowds(&mut self, layout: &Layout) -> Result<()> {
        let mut reader = Reader::default();
        let mut in_crowds = HashMap::<_, Vec<u32>>::new();

        let all = self.by_letterbox.iter();
        for (&letterbox, people) in all.filter(|(_, people)| people.len() > MOST_COMPARED) {
            for &person in people {
                let piece = self.piece(person, &mut reader)?;
                for word in word_hashes(layout.address_lines(&piece).iter()) {
                    in_crowds.entry((letterbox, word)).or_default().push(person);
                }
            }
        }
        self.in_crowds = in_crowds;
        Ok(())
    }

    pub fn piece<'r>(&self, place: u32, reader: &'r mut Reader) -> Result<Piece<'r>>
    where
        'a: 'r,
    {
        let Location { mailing, entry } = self.places[place as usize];
        self.mailings.all[mailing].piece(entry, reader)
    }

    /// Whether any piece goes to the letterbox of `shown`.
    pub fn knows(&self, shown: &ShownAddress) -> bool {
        self.by_letterbox.contains_key(&shown.key())
    }

    pub fn addressee(&self, shown: &ShownAddress, reader: &mut Reader) -> Result<Addressee> {
        let letterbox = shown.key();
        let words = word_hashes(shown.lines.iter().map(|line| &*line.text));
        if let Some(&person) = self.by_words.get(&digest(letterbox, &words))
            && letters::agreement(shown, &self.piece(person, reader)?) == Agreement::Same
        {
            return Ok(Addressee::Person(person));
        }

        let candidates = self.candidates(letterbox, &words);
        let (mut same, mut alike) = (Vec::new(), Vec::new());
        for &person in candidates.iter().take(MOST_COMPARED) {
            let piece = self.piece(person, reader)?;
            match letters::agreement(shown, &piece) {
                Agreement::Same => same.push(person),
                Agreement::NameDiffers if letters::is_shortened(shown, &piece) => {
                    alike.push(person)
                }
                Agreement::NameDiffers | Agreement::Other => {}
            }
        }

        let fitting = if same.is_empty() { alike } else { same };
        Ok(match fitting[..] {
            [] => Addressee::Stranger,
            [person] if candidates.len() <= MOST_COMPARED => Addressee::Person(person),
            _ => Addressee::OneOf(fitting),
        })
    }

    /// The people at a letterbox; in a crowd, those who have the rarest of the `words`.
    fn candidates(&self, letterbox: u64, words: &[u64]) -> &[u32] {
        let people = self.by_letterbox.get(&letterbox);
        let sharing = |&word: &u64| self.in_crowds.get(&(letterbox, word));
        let lists = words.iter().filter_map(sharing).chain(people);
        lists
            .min_by_key(|list| list.len())
            .map_or(&[], Vec::as_slice)
    }
}

/// Request order. The rows of a lone AFT response may have been sorted, and there `seq` tells more.
fn expected_order(mailings: &Mailings) -> Vec<Location> {
    let mut places = Vec::with_capacity(mailings.len());
    for (index, mailing) in mailings.all.iter().enumerate() {
        let at = |entry| Location {
            mailing: index,
            entry,
        };
        if mailing.order_unproven {
            places.extend(mailing.by_seq().map(at));
        } else {
            places.extend((0..mailing.len()).map(at));
        }
    }
    places
}

/// In the order of the words, whatever their capitals, accents and line breaks.
fn word_hashes<'t>(lines: impl Iterator<Item = &'t str>) -> Vec<u64> {
    lines.flat_map(words).map(|word| hash(fold(word))).collect()
}

fn digest(letterbox: u64, words: &[u64]) -> u64 {
    hash((letterbox, words))
}

pub(super) fn hash(value: impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish()
}
