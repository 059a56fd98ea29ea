//! The page has its words in every language, and all its files are in the binary.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

use crate::support::Shop;
use crate::ui_server::Server;

type Words = BTreeMap<String, BTreeMap<String, String>>;

const UI: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/src/ui");

/// These make "list.csv" a file, and no key.
const EXTENSIONS: [&str; 13] = [
    "css", "csv", "html", "js", "json", "pdf", "png", "svg", "toml", "txt", "xlsx", "xml", "zpl",
];

fn files_in(folder: &Path) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder).unwrap().map(|e| e.unwrap().path());
    let (folders, mut files): (Vec<_>, Vec<_>) = paths.partition(|path| path.is_dir());
    files.extend(folders.iter().flat_map(|folder| files_in(folder)));
    files
}

fn words() -> Words {
    let mut all = Words::new();
    for path in files_in(Path::new(UI)) {
        if path.ends_with("words.json") {
            let words: Words = serde_json::from_slice(&fs::read(path).unwrap()).unwrap();
            for (key, texts) in words {
                assert!(all.insert(key.clone(), texts).is_none(), "{key} is double");
            }
        }
    }
    all
}

fn blanks(text: &str) -> BTreeSet<&str> {
    let after_braces = text.split('{').skip(1);
    after_braces
        .filter_map(|rest| Some(rest.split_once('}')?.0))
        .collect()
}

/// Each text in quotes that is asked for as a key, or that starts as the known keys do.
fn keys_in<'a>(source: &'a str, groups: &BTreeSet<&str>) -> Vec<&'a str> {
    let is_name = |text: &str| {
        let is_allowed = |letter: char| letter.is_ascii_alphanumeric() || "._-".contains(letter);
        !text.is_empty() && !text.ends_with('.') && text.chars().all(is_allowed)
    };
    let is_asked = |before: &str| {
        let before = before.trim_end();
        let callee = before.strip_suffix('(').unwrap_or_default();
        let name = callee.rsplit(|letter: char| !letter.is_alphanumeric() && letter != '_');
        before.ends_with("Problem::word(") || name.take(1).eq(["t"])
    };
    let looks_like_key = |text: &str| {
        text.split_once('.').is_some_and(|(group, rest)| {
            let ending = rest.rsplit('.').next().unwrap_or(rest);
            groups.contains(group) && !EXTENSIONS.contains(&ending)
        })
    };

    let parts: Vec<_> = source.split('"').collect();
    let pairs = parts.windows(2).filter(|pair| is_name(pair[1]));
    pairs
        .filter(|pair| is_asked(pair[0]) || looks_like_key(pair[1]))
        .map(|pair| pair[1])
        .collect()
}

#[test]
fn every_key_has_three_languages_with_the_same_blanks() {
    let words = words();
    assert!(words.contains_key("tab.mailing"));

    for (key, texts) in &words {
        assert!(texts.keys().eq(["en", "fr", "nl"]), "{key}: {texts:?}");
        for text in texts.values() {
            assert!(!text.trim().is_empty(), "{key} is empty");

            // In French the singular is for zero too, so it may need a count where others do not.
            let (mut own, mut english) = (blanks(text), blanks(&texts["en"]));
            if key.ends_with(".one") {
                own.remove("count");
                english.remove("count");
            }
            assert_eq!(own, english, "{key}");
        }
    }
}

#[test]
fn every_key_that_is_used_exists() {
    let words = words();
    let groups = words.keys().filter_map(|key| Some(key.split_once('.')?.0));
    let groups: BTreeSet<_> = groups.collect();

    let mut used = BTreeSet::new();
    for path in files_in(Path::new(UI)) {
        if path
            .extension()
            .is_some_and(|end| end == "js" || end == "rs")
        {
            let source = fs::read_to_string(path).unwrap();
            let is_code = |line: &&str| !line.trim_start().starts_with("//");
            let code: String = source.lines().filter(is_code).collect();
            used.extend(keys_in(&code, &groups).into_iter().map(String::from));
        }
    }
    for key in ["cancel", "finding.note", "problem.fileGone"] {
        assert!(used.contains(key), "the search misses {key}");
    }

    used.retain(|key| !words.contains_key(key));
    assert!(used.is_empty(), "no words for {used:?}");
}

#[test]
fn every_file_of_the_page_is_served() {
    let shop = Shop::new();
    let server = Server::start(&shop, "");
    let page = Path::new(UI).join("page");

    for path in files_in(&page) {
        let name = path.strip_prefix(&page).unwrap().to_str().unwrap();
        let reply = server.get(name.replace('\\', "/").trim_end_matches("index.html"));
        assert!(reply.body == fs::read(&path).unwrap(), "{name}");
    }
}
