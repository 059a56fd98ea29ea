//! The catalogue of findings has nothing that no code can find.

use std::collections::BTreeSet;

use crate::sources;

#[test]
fn every_kind_has_its_own_name_and_is_used() {
    let mut declared = Vec::new();
    let mut used = BTreeSet::new();

    let files = sources::library();
    for (module, text) in &files {
        if module.starts_with(&["finding".into(), "catalogue".into()]) {
            declared.extend(text.lines().filter_map(declared_kind));
        } else {
            used.extend(text.split(|letter: char| !letter.is_alphanumeric() && letter != '_'));
        }
    }
    assert!(declared.contains(&"REPEATED_SEQ"));

    let mut seen = BTreeSet::new();
    for name in declared {
        assert!(seen.insert(name), "{name} is declared twice");
        assert!(used.contains(name), "{name} is never found");
    }
}

/// The name in a line such as `REPEATED_SEQ: Error, Mid(2042),`.
fn declared_kind(line: &str) -> Option<&str> {
    let (name, _) = line.trim_start().split_once(": ")?;
    let is_constant = |letter: char| matches!(letter, 'A'..='Z' | '0'..='9' | '_');
    name.chars().all(is_constant).then_some(name)
}
