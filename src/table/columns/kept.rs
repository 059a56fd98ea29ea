//! How a list's columns were read, as a note in the header of the rows that mailid gives back.
//!
//! Those rows are few and faulty, so their values would tell another story than the list's. Users
//! keep such files, so what a version of the note says must be understood for good:
//!
//! ```text
//! [v1 nr:- info /.2 naam:90.l straat:92.l postcode:15.l gemeente:16.l]
//! ```
//!
//! A column goes by its folded header, so that it may be moved. The unread ones come first. Then
//! each address has `/name.rank` and its sources: `header:role.basis`, and `.usage` if it has one.
//! A word that starts with `!` is about the list as a whole.
//! No character in it parts the cells of a text file.

use std::collections::HashMap;

use super::found::{AddressColumns, Columns, Source, Usage};
use super::names::field_named;
use super::role::{Basis, Role};
use crate::mailing::geography::Language;
use crate::support::text::fold;
use crate::table::aft::column_name;

const VERSION: &str = "v1";
const SHIFTED: &str = "!shifted";
const DISMISSED: &str = "-";
const OTHER_NAMES: &str = "names";
/// The note about the widest list must fit in one cell of Excel.
const KEY_LETTERS: usize = 20;

const ROLES: [(Role, &str); 4] = [
    (Role::HouseAddition, "addition"),
    (Role::StreetKind, "kind"),
    (Role::WholeAddress, "whole"),
    (Role::Label, "label"),
];
const BASES: [(Basis, &str); 6] = [
    (Basis::Chosen, "c"),
    (Basis::Exact, "e"),
    (Basis::Listed, "l"),
    (Basis::Words, "w"),
    (Basis::WeakWord, "k"),
    (Basis::Content, "v"),
];
const USAGES: [(Usage, &str); 5] = [
    (Usage::Always, ""),
    (Usage::AsFallback, "else"),
    (Usage::InLanguage(Language::Dutch), "nl"),
    (Usage::InLanguage(Language::French), "fr"),
    (Usage::InLanguage(Language::German), "de"),
];

/// The cell that heads mailid's own column in a list that comes in again.
pub(in crate::table) struct ReasonTitle {
    pub line: u32,
    pub column: usize,
    /// What follows the title; may be empty.
    pub note: String,
}

/// What a note says about the columns that are still there.
#[derive(Default)]
pub(super) struct KeptReading {
    pub is_shifted: bool,
    pub addresses: Vec<AddressColumns>,
    pub dismissed: Vec<usize>,
    pub other_names: Vec<usize>,
    /// All that it mentions, read or not.
    pub known: Vec<usize>,
}

/// What a note calls each column. That of the `reasons` gets no name.
pub(super) fn keys(titles: &[String], reasons: Option<usize>) -> Vec<String> {
    let mut seen: HashMap<String, usize> = HashMap::new();
    let key = |(column, title): (usize, &String)| {
        if reasons == Some(column) {
            return String::new();
        }
        let mut key = fold(title);
        key.truncate(KEY_LETTERS);

        let times = seen.entry(key.clone()).or_default();
        *times += 1;
        if *times > 1 || key.is_empty() {
            key = format!("{key}#{times}");
        }
        key
    };
    titles.iter().enumerate().map(key).collect()
}

pub(super) fn write(columns: &Columns, is_shifted: bool, reasons: Option<usize>) -> String {
    let keys = keys(&columns.titles, reasons);
    let mut words = vec![VERSION.to_owned()];
    if is_shifted {
        words.push(SHIFTED.into());
    }

    for (column, key) in keys.iter().enumerate() {
        if key.is_empty() || columns.is_read(column) {
            continue;
        }
        words.push(if columns.other_names.contains(&column) {
            format!("{key}:{OTHER_NAMES}")
        } else if columns.dismissed.contains(&column) {
            format!("{key}:{DISMISSED}")
        } else {
            key.clone()
        });
    }

    for address in &columns.addresses {
        let name = address.name.replace(' ', "_");
        words.push(format!("/{name}.{}", address.rank));
        for source in &address.sources {
            words.push(format!("{}:{}", keys[source.column], written(source)));
        }
    }
    format!("[{}]", words.join(" "))
}

fn written(source: &Source) -> String {
    let role = match source.role.field() {
        Some(field) if field.component().is_some() => field.code().to_string(),
        Some(field) => column_name(field),
        None => word_for(source.role, &ROLES).into(),
    };
    let (basis, usage) = (
        word_for(source.basis, &BASES),
        word_for(source.usage, &USAGES),
    );
    format!("{role}.{basis}.{usage}")
        .trim_end_matches('.')
        .into()
}

impl KeptReading {
    /// For columns with these `keys`. `None` if the note is damaged, or of a later version.
    pub fn read(note: &str, keys: &[String]) -> Option<Self> {
        let mut words = note
            .strip_prefix('[')?
            .strip_suffix(']')?
            .split_whitespace();
        if words.next()? != VERSION {
            return None;
        }

        let mut kept = Self::default();
        for word in words {
            if word == SHIFTED {
                kept.is_shifted = true;
            } else if let Some(address) = word.strip_prefix('/') {
                let (name, rank) = address.split_once('.')?;
                kept.addresses.push(AddressColumns {
                    name: name.replace('_', " "),
                    rank: rank.parse().ok()?,
                    sources: Vec::new(),
                });
            } else {
                kept.take_column(word, keys)?;
            }
        }
        (!kept.addresses.is_empty()).then_some(kept)
    }

    fn take_column(&mut self, word: &str, keys: &[String]) -> Option<()> {
        let (key, reading) = word.split_once(':').unwrap_or((word, ""));
        let is_its = |known: &String| !known.is_empty() && known == key;
        let column = keys.iter().position(is_its);
        self.known.extend(column);

        match reading {
            "" => {}
            DISMISSED => self.dismissed.extend(column),
            OTHER_NAMES => self.other_names.extend(column),
            _ => {
                let source = read_source(reading, column.unwrap_or_default())?;
                let sources = &mut self.addresses.last_mut()?.sources;
                sources.extend(column.map(|_| source));
            }
        }
        Some(())
    }

    /// It has none where every header was changed.
    pub fn has_sources(&self) -> bool {
        let mut addresses = self.addresses.iter();
        addresses.any(|address| !address.sources.is_empty())
    }
}

fn read_source(text: &str, column: usize) -> Option<Source> {
    let (role, rest) = text.split_once('.')?;
    let (basis, usage) = rest.split_once('.').unwrap_or((rest, ""));
    Some(Source {
        column,
        role: meaning_of(role, &ROLES).or_else(|| field_named(role).map(Role::Field))?,
        basis: meaning_of(basis, &BASES)?,
        usage: meaning_of(usage, &USAGES)?,
    })
}

fn word_for<T: PartialEq>(meaning: T, table: &[(T, &'static str)]) -> &'static str {
    let entry = table.iter().find(|(known, _)| *known == meaning);
    entry.map_or("", |&(_, word)| word)
}

fn meaning_of<T: Copy>(word: &str, table: &[(T, &str)]) -> Option<T> {
    let entry = table.iter().find(|&&(_, known)| known == word);
    entry.map(|&(meaning, _)| meaning)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::table::aft;

    #[test]
    fn every_source_is_read_as_it_was_written() {
        let fields = aft::COLUMNS.iter().map(|&(_, field)| Role::Field(field));
        for role in fields.chain(ROLES.map(|(role, _)| role)) {
            for ((basis, _), (usage, _)) in BASES.into_iter().zip(USAGES.into_iter().cycle()) {
                let source = Source {
                    column: 0,
                    role,
                    basis,
                    usage,
                };
                let read = read_source(&written(&source), 0).unwrap();
                assert_eq!((read.role, read.basis, read.usage), (role, basis, usage));
            }
        }
    }
}
