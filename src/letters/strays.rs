//! Later pages whose own text shows that they are not of their letter.
//!
//! That shows only against all the other letters, so it is judged after the last page.

use std::collections::{HashMap, HashSet};
use std::hash::{DefaultHasher, Hash, Hasher};

use super::block::Block;
use super::page::Page;
use super::phrases::Phrase;
use super::signs::{Counter, tokens};
use super::wording::{has_digit, is_title};
use crate::finding::{Finding, kind};
use crate::support::text::{for_each_folded, words};

/// A letter may name a housemate or two who get one as well.
const FEWEST_IN_A_LIST: usize = 3;
/// If more than one letter in so many lists the others, as with a register of owners, it is meant.
const RARE: usize = 10;
const LONGEST_NAME: usize = 60;

/// Digests of what on a page can point to a letter.
#[derive(Default)]
pub(super) struct Mentions {
    /// On a page with an address only its name, and on another all that may be a name.
    names: Vec<u64>,
    /// The other numbers in the line of its page counter, which mostly name the invoice.
    caption: Option<u64>,
}

impl Mentions {
    pub fn on(page: &Page, address: Option<&Block>, counter: Option<(Counter, &Phrase)>) -> Self {
        let names = match address {
            Some(address) => names_in(&address.lines).take(1).collect(),
            None => names_in(&page.phrases).collect(),
        };
        Self {
            names,
            caption: counter.and_then(|(counter, phrase)| caption_of(counter, &phrase.text)),
        }
    }
}

fn names_in(phrases: &[Phrase]) -> impl Iterator<Item = u64> {
    let cells = phrases.iter().flat_map(|it| it.text.split([',', ';', '|']));
    let parts = cells.flat_map(|cell| cell.split(|letter: char| letter.is_ascii_digit()));
    parts.filter_map(name_digest)
}

/// The same for `An Maes` and `Mevr. MAES An`.
fn name_digest(text: &str) -> Option<u64> {
    let text = text.trim_matches([' ', '-']);
    let (_, last) = text.rsplit_once(' ')?;
    if text.len() > LONGEST_NAME || !last.starts_with(char::is_uppercase) {
        return None;
    }

    let digests = words(text).filter(|word| !is_title(word)).map(|word| {
        let mut hasher = DefaultHasher::new();
        for_each_folded(word, |letter| letter.hash(&mut hasher));
        hasher.finish()
    });
    digests.reduce(u64::wrapping_add)
}

fn caption_of(counter: Counter, line: &str) -> Option<u64> {
    // The time of printing moves on from page to page.
    let is_time = |[a, b, c]: &[u8; 3]| a.is_ascii_digit() && *b == b':' && c.is_ascii_digit();
    if line.as_bytes().array_windows().any(is_time) {
        return None;
    }

    let mut numbers = tokens(line);
    numbers.retain(|token| has_digit(token));
    for own in counter.total.into_iter().chain([counter.page]) {
        let at = numbers.iter().rposition(|it| it.parse() == Ok(own))?;
        numbers.remove(at);
    }

    let mut hasher = DefaultHasher::new();
    numbers.hash(&mut hasher);
    (!numbers.is_empty()).then(|| hasher.finish())
}

#[derive(Default)]
pub(super) struct Strays {
    letters: usize,
    recipients: HashSet<u64>,
    /// How many letters start with each caption.
    captions: HashMap<u64, u32>,

    /// Of the open letter's first page.
    own: Mentions,
    is_listing: bool,
    /// The digests of the later pages of the open letter, and of the one before it.
    pages: [Vec<u64>; 2],

    /// In each letter that lists other recipients, the first page that does, and how many.
    lists: Vec<(usize, usize)>,
    /// A page, its caption, and the other caption of its letter.
    other_captions: Vec<(usize, [u64; 2])>,
}

impl Strays {
    /// Starts a letter. One without an address is not sent, so its pages may say anything.
    pub fn begin(&mut self, mentions: Mentions, has_address: bool) {
        self.letters += 1;
        self.is_listing = !has_address;
        self.pages.swap(0, 1);
        self.pages[0].clear();

        if has_address {
            self.recipients.extend(&mentions.names);
        }
        if let Some(caption) = mentions.caption {
            *self.captions.entry(caption).or_default() += 1;
        }
        self.own = mentions;
    }

    /// Takes a later `page` that the user has not vouched for.
    pub fn extend(&mut self, page: usize, mentions: &Mentions, digest: u64) {
        if let Some((caption, own)) = mentions.caption.zip(self.own.caption)
            && caption != own
        {
            self.other_captions.push((page, [caption, own]));
        }

        let is_enclosure = self.pages[1].contains(&digest);
        self.pages[0].push(digest);
        if self.is_listing || is_enclosure {
            return;
        }

        let is_of_other =
            |name: &&u64| self.recipients.contains(name) && !self.own.names.contains(name);
        let others: HashSet<&u64> = mentions.names.iter().filter(is_of_other).collect();
        if others.len() >= (self.letters - 1).clamp(2, FEWEST_IN_A_LIST) {
            self.lists.push((page, others.len()));
            self.is_listing = true;
        }
    }

    /// The pages that list the recipients of other letters.
    pub fn control_lists(&self) -> impl Iterator<Item = (usize, Finding)> {
        let is_rare = self.lists.len() <= (self.letters / RARE).max(1);
        let lists = self.lists.iter().filter(move |_| is_rare);
        lists.map(|&(page, names)| (page, Finding::of(&kind::PAGE_LISTS_OTHERS).value(names)))
    }

    /// The pages whose counter names one other letter, while their own has a name too.
    pub fn swapped_pages(&self) -> impl Iterator<Item = (usize, Finding)> {
        let is_of_one_letter = |caption| self.captions.get(caption) == Some(&1);
        let pages = self.other_captions.iter();
        pages
            .filter(move |(_, both)| both.iter().all(is_of_one_letter))
            .map(|&(page, _)| (page, Finding::of(&kind::PAGE_COUNTED_IN_OTHER_LETTER)))
    }
}
