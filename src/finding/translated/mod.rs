//! Every English text has one translation, and every translation has its English text.

mod sources;

use std::collections::BTreeMap;

use super::catalogue;
use super::explanation::Explanation;
use crate::language::{Entries, FILES, blanks_of};

/// Each English text, with the first place that has it.
fn wanted() -> BTreeMap<String, String> {
    let mut texts = sources::english_texts();
    let mut add = |english: &str, place: &str| texts.push((english.into(), place.into()));

    for kind in catalogue::all() {
        for english in [kind.message, kind.limit, kind.remedy] {
            add(english, &format!("the catalogue, {}", kind.name));
        }
    }
    for (listed, message) in catalogue::bpost_messages() {
        add(message.meaning, &format!("bpost's {}", listed.code));
        add(message.remedy, &format!("bpost's {}", listed.code));
    }
    add(catalogue::bpost_message("").meaning, "bpost's unknown code");
    for explanation in Explanation::all() {
        add(explanation.topic(), "src/finding/code.rs");
        add(explanation.meaning(), "src/finding/code.rs");
    }
    texts
        .into_iter()
        .rev()
        .filter(|(english, _)| !english.is_empty())
        .collect()
}

/// Each file's name and entries.
fn files() -> Vec<(&'static str, Entries)> {
    let read = |&(name, text): &(&'static str, &str)| match toml::from_str(text) {
        Ok(entries) => (name, entries),
        Err(error) => panic!("translations/{name}: {error}"),
    };
    FILES.iter().map(read).collect()
}

/// As it stands in a file.
fn header(english: &str) -> String {
    format!("[{}]", serde_json::Value::from(english))
}

#[track_caller]
fn assert_none(what_to_do: &str, mut faults: Vec<String>) {
    faults.sort();
    assert!(
        faults.is_empty(),
        "{} to {what_to_do}:\n\n{}\n",
        faults.len(),
        faults.join("\n")
    );
}

#[test]
fn no_translation_is_missing() {
    let files = files();
    let mut missing = Vec::new();

    for (english, place) in wanted() {
        let has_words = english != "{remedy}";
        if has_words
            && !files
                .iter()
                .any(|(_, entries)| entries.contains_key(&english))
        {
            missing.push(format!(
                "# {place}\n{}\nnl = \"\"\nfr = \"\"\n",
                header(&english)
            ));
        }
    }
    assert_none("fill in and add to a file of translations/", missing);
}

#[test]
fn no_translation_is_stale() {
    let wanted = wanted();
    let mut stale = Vec::new();

    for (file, entries) in files() {
        for english in entries
            .keys()
            .filter(|english| !wanted.contains_key(*english))
        {
            stale.push(format!("translations/{file}: {}", header(english)));
        }
    }
    assert_none("remove, or to give the English that the code has", stale);
}

#[test]
fn no_text_has_two_translations() {
    let files = files();
    let mut first_entries = BTreeMap::new();
    let mut doubles = Vec::new();

    for (file, entries) in &files {
        for (english, entry) in entries {
            let (first_file, first) = *first_entries.entry(english).or_insert((file, entry));
            if first_file != file {
                let how = if first == entry {
                    "the same"
                } else {
                    "CONFLICT"
                };
                doubles.push(format!(
                    "{how} in {first_file} and {file}: {}",
                    header(english)
                ));
            }
        }
    }
    assert_none("keep in one file only", doubles);
}

#[test]
fn each_translation_has_words_and_the_blanks_of_its_english() {
    let mut wrong = Vec::new();

    for (file, entries) in files() {
        for (english, entry) in &entries {
            for (language, text) in [("nl", &entry.nl), ("fr", &entry.fr)] {
                if text.is_empty() || blanks_of(text) != blanks_of(english) {
                    let header = header(english);
                    wrong.push(format!(
                        "translations/{file}: {header} {language} = {text:?}"
                    ));
                }
            }
        }
    }
    assert_none("fill in, with the blanks of the English", wrong);
}
