//! bpost's message codes, in our own words: what each means, what became of the data, and what to do.
//!
//! The codes and their severities are those of bpost's list of 2020, which has all of the guide's.

mod address_files;
mod back_office;
mod deposits;
mod mailings;
mod message;

use std::collections::HashMap;
use std::sync::LazyLock;

use self::message::Row;
pub(crate) use self::message::{BpostMessage, Effect, Gravity};
use crate::finding::code::Code;
use crate::finding::definition::kinds;

kinds! {
    /// Its blanks come from the tables of this folder.
    BPOST_MESSAGE: Error, Other,
        "{gravity} from bpost: {meaning}",
        remedy: "{remedy}";
}

const UNKNOWN: BpostMessage = BpostMessage {
    gravity: Gravity::Warn,
    effect: Effect::Unsure,
    meaning: "see the description, or bpost's list of message codes",
    remedy: "",
};

/// One of bpost's codes with its letter, if it has one: MID-3060a means something else than MID-3060.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(in crate::finding) struct BpostCode {
    pub code: Code,
    pub letter: Option<char>,
}

impl BpostCode {
    pub fn read(text: &str) -> Self {
        let letter = text.chars().last().filter(char::is_ascii_alphabetic);
        Self {
            code: Code::of_bpost(text),
            letter: letter.map(|letter| letter.to_ascii_lowercase()),
        }
    }

    /// The listed code that explains this one: itself, or else the one without its letter.
    pub fn listed(self) -> Option<(Self, BpostMessage)> {
        let bare = Self {
            letter: None,
            ..self
        };
        let entry = MESSAGES.get_key_value(&self);
        let (code, message) = entry.or_else(|| MESSAGES.get_key_value(&bare))?;
        Some((*code, *message))
    }
}

/// What bpost means by `code`, such as `MID-4010`.
pub(crate) fn bpost_message(code: &str) -> BpostMessage {
    let listed = BpostCode::read(code).listed();
    listed.map_or(UNKNOWN, |(_, message)| message)
}

const TABLES: [(&str, &[Row]); 4] = [
    ("MID", mailings::ROWS),
    ("MPW", deposits::ROWS),
    ("MPW", address_files::ROWS),
    ("MPW", back_office::ROWS),
];

static MESSAGES: LazyLock<HashMap<BpostCode, BpostMessage>> =
    LazyLock::new(|| bpost_messages().into_iter().collect());

/// Every code that has a meaning here.
pub(in crate::finding) fn bpost_messages() -> Vec<(BpostCode, BpostMessage)> {
    let mut messages = Vec::new();
    for (family, rows) in TABLES {
        for &(numbers, gravity, effect, meaning, remedy) in rows {
            let message = BpostMessage {
                gravity,
                effect,
                meaning,
                remedy,
            };
            for number in numbers.split(' ') {
                messages.push((BpostCode::read(&format!("{family}-{number}")), message));
            }
        }
    }
    messages
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_code_of_bposts_list_has_one_row() {
        // The rows of the list of 2020, less its header.
        assert_eq!(bpost_messages().len(), 664);
        assert_eq!(MESSAGES.len(), 664);
        assert!(MESSAGES.keys().all(|listed| listed.code != Code::Other));
    }

    #[test]
    fn whatever_is_more_than_information_has_a_remedy() {
        for (code, message) in bpost_messages() {
            let is_information = message.gravity == Gravity::Info && !message.effect.stops();
            assert!(is_information || !message.remedy.is_empty(), "{code:?}");
        }
    }

    #[test]
    fn the_rules_say_of_each_fatal_code_about_mailings_who_can_know_it() {
        let rules = include_str!("../../../../docs/reference/rules.md");
        let (_, table) = rules.split_once("## What is known before").unwrap();

        for (BpostCode { code, letter }, message) in bpost_messages() {
            if let Code::Mid(number) = code
                && message.gravity == Gravity::Fatal
            {
                let name = format!(" {number}{}", String::from_iter(letter));
                assert!(table.contains(&name), "{name}");
            }
        }
    }
}
