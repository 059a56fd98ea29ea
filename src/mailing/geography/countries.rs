//! Countries, by ISO code and by their names in Dutch, French, German and English.

use std::collections::HashMap;
use std::sync::LazyLock;

use super::folded::Folded;
use crate::support::text::words;

struct Countries {
    /// Sorted.
    codes: Vec<&'static str>,
    /// The code of each name.
    by_name: HashMap<Folded, &'static str>,
}

static COUNTRIES: LazyLock<Countries> = LazyLock::new(|| {
    let mut countries = Countries {
        codes: Vec::new(),
        by_name: HashMap::new(),
    };
    for (code, names) in rows() {
        countries.codes.push(code);
        for name in names.split('\t') {
            countries.by_name.insert(Folded::of(name), code);
        }
    }
    countries
});

/// Each code with its names.
fn rows() -> impl Iterator<Item = (&'static str, &'static str)> {
    let rows = include_str!("countries.tsv").lines();
    rows.filter_map(|row| row.split_once('\t'))
}

pub(super) fn foreign_names() -> impl Iterator<Item = &'static str> {
    let foreign = rows().filter(|&(code, _)| code != "BE");
    foreign.flat_map(|(_, names)| names.split('\t'))
}

/// The ISO 3166-1 code that `text` is, in any letter case.
pub(crate) fn coded(text: &str) -> Option<&'static str> {
    let letters: [u8; 2] = text.as_bytes().try_into().ok()?;
    let capitals = letters.map(|letter| letter.to_ascii_uppercase());

    let codes = &COUNTRIES.codes;
    let at = codes.binary_search_by(|code| code.as_bytes().cmp(&capitals));
    Some(codes[at.ok()?])
}

/// The code of the country that `text` is a name of.
pub(crate) fn named(text: &str) -> Option<&'static str> {
    COUNTRIES.by_name.get(&Folded::of(text)).copied()
}

/// The code of the country that an address gives as `text`, which may be its code or have more
/// than its name: `Belgrade, Serbia`, `Nederland (NL)`.
pub(crate) fn meant_by(text: &str) -> Option<&'static str> {
    if is_belgium(text) {
        return Some("BE");
    }
    let mut parts = text.rsplit([',', '/', '(', ')']);
    coded(text)
        .or_else(|| named(text))
        .or_else(|| parts.find_map(named))
}

/// Whether `text` is Belgium's code or names it, however it is spelled or dressed.
#[inline]
pub(crate) fn is_belgium(text: &str) -> bool {
    // The usual ones first, since a list may have one in every row.
    matches!(
        text,
        "BE" | "België" | "Belgique" | "Belgium" | "BELGIE" | "BELGIQUE"
    ) || is_belgium_spelled_otherwise(text)
}

fn is_belgium_spelled_otherwise(text: &str) -> bool {
    // "base.be" is how Odoo exports a country.
    let is_code = matches!(
        Folded::of(text).as_bytes(),
        b"b" | b"be" | b"bel" | b"basebe"
    );

    // "Belgrade" is no slip of the pen, and the adjectives go with other countries.
    let is_name = |word: Folded| {
        let starts_with = |head: &str| word.as_bytes().starts_with(head.as_bytes());
        let other_words = ["belge", "belgisch", "belgian", "belgr", "belgor"];
        starts_with("belg") && !other_words.into_iter().any(starts_with)
    };
    is_code || words(text).map(Folded::of).any(is_name)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn belgium_is_known_however_it_is_written() {
        for text in [
            "be",
            "B",
            "BELGIE",
            "Belgïe",
            "Belguim",
            "Belgien",
            "Belgique (BE)",
            "Belg.",
        ] {
            assert!(is_belgium(text), "{text}");
        }
        for text in [
            "Belgrade, Serbia",
            "Congo belge",
            "Belize",
            "Belarus",
            "Bénin",
            "NL",
        ] {
            assert!(!is_belgium(text), "{text}");
        }
    }

    #[test]
    fn countries_have_their_iso_codes() {
        let names = [
            ("Oostenrijk", "AT"),
            ("pays bas", "NL"),
            ("Vereinigtes Königreich", "GB"),
        ];
        for (name, code) in names {
            assert_eq!(named(name), Some(code));
        }
        assert_eq!(
            (coded("lu"), coded("XX"), coded("EU")),
            (Some("LU"), None, None)
        );
    }
}
