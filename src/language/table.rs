//! The files of `translations/`, which are read when the first translation is asked for.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use serde::Deserialize;

use super::choice::Language;

/// Each file's name and text.
pub(crate) static FILES: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/translations.rs"));

#[derive(Debug, PartialEq, Eq, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Entry {
    pub nl: String,
    pub fr: String,
}

/// By their English text.
pub(crate) type Entries = BTreeMap<String, Entry>;

// A test holds that every file can be read.
static ENTRIES: LazyLock<Entries> = LazyLock::new(|| {
    let files = FILES
        .iter()
        .map(|(_, text)| toml::from_str::<Entries>(text));
    files.flatten().flatten().collect()
});

pub(super) fn english_texts() -> impl Iterator<Item = &'static str> {
    ENTRIES.keys().map(String::as_str)
}

/// `english` in `language`, or as it is if it has no entry.
pub(super) fn look_up(english: &str, language: Language) -> &str {
    match language {
        Language::En => english,
        Language::Nl => ENTRIES.get(english).map_or(english, |entry| &entry.nl),
        Language::Fr => ENTRIES.get(english).map_or(english, |entry| &entry.fr),
    }
}
