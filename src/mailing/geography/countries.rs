//! Countries, by ISO code and by their names in Dutch, French, German and English.

use std::collections::HashMap;
use std::sync::LazyLock;

use crate::support::text::{fold, words};

struct Countries {
    /// Sorted.
    codes: Vec<&'static str>,
    /// The code of each folded name.
    by_name: HashMap<String, &'static str>,
}

static COUNTRIES: LazyLock<Countries> = LazyLock::new(|| {
    let mut countries = Countries {
        codes: Vec::new(),
        by_name: HashMap::new(),
    };
    let rows = include_str!("countries.tsv").lines();

    for (code, names) in rows.filter_map(|row| row.split_once('\t')) {
        countries.codes.push(code);
        for name in names.split('\t') {
            countries.by_name.insert(fold(name), code);
        }
    }
    countries
});

/// The ISO 3166-1 code that `text` is, in any letter case.
pub(crate) fn coded(text: &str) -> Option<&'static str> {
    let codes = &COUNTRIES.codes;
    let at = codes
        .binary_search(&text.to_ascii_uppercase().as_str())
        .ok()?;
    Some(codes[at])
}

/// The code of the country that `text` is a name of.
pub(crate) fn named(text: &str) -> Option<&'static str> {
    COUNTRIES.by_name.get(&fold(text)).copied()
}

/// Whether `text` is Belgium's code or names it, however it is spelled or dressed.
pub(crate) fn is_belgium(text: &str) -> bool {
    // The usual ones first, since a list may have one in every row.
    if matches!(text, "BE" | "België" | "Belgique" | "Belgium") {
        return true;
    }

    // The second is how Odoo exports a country.
    let is_code = ["b", "basebe", "be", "bel"].contains(&fold(text).as_str());
    // "Belgrade" is no slip of the pen, and the adjectives go with other countries.
    let is_name = |word: String| {
        let is_other_word = ["belge", "belgisch", "belgian", "belgr", "belgor"]
            .iter()
            .any(|other| word.starts_with(other));
        word.starts_with("belg") && !is_other_word
    };
    is_code || words(text).map(fold).any(is_name)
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
