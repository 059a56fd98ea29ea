//! What on a page can point to a letter: a recipient's name, or an invoice's number.

use std::hash::{DefaultHasher, Hash, Hasher};

use super::block::Block;
use super::page::Page;
use super::phrases::Phrase;
use super::signs::Counter;
use super::wording::is_title;
use crate::support::text::{for_each_folded, has_digit, numbers_in, words};

/// Only digests are kept.
#[derive(Default)]
pub(super) struct Mentions {
    /// On a page with an address only its name, and on another all that may be a name.
    pub names: Vec<u64>,
    /// The other numbers in the line of its page counter, which mostly name the invoice.
    pub caption: Option<u64>,
}

impl Mentions {
    pub fn on(page: &Page, address: Option<&Block>, counter: Option<(Counter, &Phrase)>) -> Self {
        let names = match address {
            Some(address) => name_of(address).into_iter().collect(),
            None => pairs_in(page.phrases.iter().flat_map(|it| words(&it.text))),
        };
        let caption = counter.and_then(|(counter, phrase)| caption_of(page, counter, phrase));
        Self { names, caption }
    }
}

/// The end of its first name line, before any reference.
fn name_of(address: &Block) -> Option<u64> {
    address.lines.iter().find_map(|line| {
        let (name, _) = line.text.split_once('(').unwrap_or((&line.text, ""));
        let name = words(name).take_while(|word| !has_digit(word));
        pairs_in(name.filter(|word| !is_title(word))).pop()
    })
}

/// Each two capitalised words in a row, so that `An Maes` is `MAES, An`, also in two columns.
fn pairs_in<'a>(words: impl Iterator<Item = &'a str>) -> Vec<u64> {
    let digest = |word: &str| {
        let mut hasher = DefaultHasher::new();
        for_each_folded(word, |letter| hasher.write_u8(letter as u8));
        hasher.finish()
    };

    let capitalised = words.filter(|word| word.starts_with(char::is_uppercase));
    let digests: Vec<u64> = capitalised.map(digest).collect();
    let pairs = digests.array_windows();
    pairs.map(|[a, b]| a.wrapping_add(*b)).collect()
}

fn caption_of(page: &Page, counter: Counter, its_phrase: &Phrase) -> Option<u64> {
    // The time of printing moves on from page to page.
    let is_time = |[a, b, c]: &[u8; 3]| a.is_ascii_digit() && *b == b':' && c.is_ascii_digit();
    let line = page
        .phrases
        .iter()
        .filter(|it| it.is_level_with(its_phrase));
    let texts = line.map(|phrase| phrase.text.as_str());
    if texts
        .clone()
        .any(|it| it.as_bytes().array_windows().any(is_time))
    {
        return None;
    }

    let mut numbers: Vec<&str> = texts.flat_map(numbers_in).collect();
    for own in counter.total.into_iter().chain([counter.page]) {
        let at = numbers.iter().rposition(|it| it.parse() == Ok(own))?;
        numbers.remove(at);
    }

    let mut hasher = DefaultHasher::new();
    numbers.hash(&mut hasher);
    (!numbers.is_empty()).then(|| hasher.finish())
}
