//! An address that stands in one cell, such as `Proefstraat 5, 9000 Gent`.

use crate::mailing::geography::{countries, postcodes};
use crate::mailing::street;
use crate::support::text::tidy;

#[derive(Debug, PartialEq, Eq)]
pub(super) struct WholeAddress {
    /// The street, and what else stands before the city.
    pub lines: Vec<String>,
    pub postcode: String,
    pub city: String,
    pub country: String,
}

impl WholeAddress {
    /// `None` unless all of `text` has a place in it.
    pub fn read(text: &str) -> Option<Self> {
        let mut parts = parts_of(text);
        let is_country = |part: &mut String| {
            countries::named(part).is_some()
                || countries::coded(part).is_some()
                || countries::is_belgium(part)
        };
        let country = parts.pop_if(is_country).unwrap_or_default();
        let is_belgian = country.is_empty() || countries::is_belgium(&country);

        let mut last = parts.pop()?;
        if let Some((name, postcode)) = last.rsplit_once(' ')
            && !parts.is_empty()
            && is_known_postcode(postcode)
            && parts.iter().any(|part| street::has_house_number(part))
            && !street::names_a_street(name)
            && !name.contains(|letter: char| letter.is_ascii_digit())
        {
            parts.push(name.into());
            last = postcode.into();
        }
        let (postcode, city) = if is_postcode(&last, is_belgian) {
            (last, take_city(&mut parts)?)
        } else if let Some(postcode) = parts.pop_if(|part| {
            is_postcode(part, is_belgian) && !street::is_house_number(part)
                || is_known_postcode(part)
        }) {
            (postcode, last)
        } else {
            let (before, postcode, city) = split_at_postcode(&last, is_belgian)?;
            parts.extend((!before.is_empty()).then_some(before));
            (postcode, city)
        };

        let has_words = |text: &String| text.contains(char::is_alphabetic);
        (parts.iter().any(has_words) && has_words(&city)).then_some(Self {
            lines: parts,
            postcode,
            city,
            country,
        })
    }
}

/// People part them with commas or line breaks, and Mailchimp with two spaces.
fn parts_of(text: &str) -> Vec<String> {
    let broken = text.replace("  ", "\n").replace(" - ", "\n");
    let parts = broken.split(['\n', '\r', ',', ';']).map(tidy);
    parts.filter(|part| !part.is_empty()).collect()
}

fn is_known_postcode(word: &str) -> bool {
    let digits = word.trim_start_matches(['B', 'E', '-']);
    postcodes::read(digits).is_some_and(postcodes::exists)
}

fn is_postcode(word: &str, is_belgian: bool) -> bool {
    let digits = word.bytes().filter(u8::is_ascii_digit).count();
    if is_belgian {
        postcodes::read(word.trim_start_matches(['B', 'E', '-'])).is_some()
    } else {
        digits >= 2 && (4..=8).contains(&word.len()) && !word.contains(char::is_lowercase)
    }
}

/// For an address that ends in its postcode, as Mailchimp's do: street, city, province, postcode.
fn take_city(parts: &mut Vec<String>) -> Option<String> {
    let is_name = |part: &&String| !part.contains(|letter: char| letter.is_ascii_digit());
    let names = parts.iter().skip(1).rev().take_while(is_name).count();

    // A province is no part of a Belgian address, and its place is never empty there.
    if names >= 2 {
        parts.pop();
    }
    parts.pop().filter(|_| names >= 1)
}

/// What stands before the last postcode that a name follows, the postcode, and that name.
fn split_at_postcode(text: &str, is_belgian: bool) -> Option<(String, String, String)> {
    let words: Vec<&str> = text.split(' ').collect();
    let starts_city =
        |word: &str| word.contains(char::is_alphabetic) && !street::has_box_word(word);

    let at = words
        .array_windows()
        .rposition(|&[word, next]| is_postcode(word, is_belgian) && starts_city(next))?;
    // A Dutch postcode ends in two capitals.
    let is_dutch = !is_belgian && words.len() > at + 2 && words[at + 1].len() == 2;
    let city_at = at + if is_dutch { 2 } else { 1 };

    // "Steenweg 1200 A" has a house number.
    let city = words[city_at..].join(" ");
    let has_street_before = at == 0 || street::has_house_number(&words[..at].join(" "));
    if city.len() < 2 || !(has_street_before || is_known_postcode(words[at]) && city.len() > 2) {
        return None;
    }
    Some((words[..at].join(" "), words[at..city_at].join(" "), city))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(text: &str) -> Option<String> {
        let WholeAddress {
            lines,
            postcode,
            city,
            country,
        } = WholeAddress::read(text)?;
        Some(format!("{}|{postcode}|{city}|{country}", lines.join("/")))
    }

    #[test]
    fn an_address_in_one_cell_comes_apart() {
        let cells = [
            ("Proefstraat 5, 9000 Gent", "Proefstraat 5|9000|Gent|"),
            ("Proefstraat 5 9000 Gent", "Proefstraat 5|9000|Gent|"),
            (
                "Rue du Test, 12\n5000 Namur\nBelgique",
                "Rue du Test/12|5000|Namur|Belgique",
            ),
            ("Proefstraat 5, 9000, Gent", "Proefstraat 5|9000|Gent|"),
            (
                "Steenweg 1200 bus 2 - 9820 Merelbeke",
                "Steenweg 1200 bus 2|9820|Merelbeke|",
            ),
            (
                "Dijk 7  bus 3  Mons  Hainaut  7000  BE",
                "Dijk 7/bus 3|7000|Mons|BE",
            ),
            ("Dijk 7  Mons  Hainaut 7000  BE", "Dijk 7|7000|Mons|BE"),
            ("Dijk 7, Mons 7000", "Dijk 7|7000|Mons|"),
            ("Dijk 7  Mons  7000  BE", "Dijk 7|7000|Mons|BE"),
            (
                "Proefweg 4, 1234 AB Ergens, Nederland",
                "Proefweg 4|1234 AB|Ergens|Nederland",
            ),
        ];
        for (cell, parts) in cells {
            assert_eq!(read(cell).as_deref(), Some(parts));
        }
    }

    #[test]
    fn a_street_alone_is_no_whole_address() {
        for cell in [
            "Proefstraat 5",
            "Steenweg 1200 A",
            "Steenweg 1200 bus 2",
            "9000 Gent",
            "Residentie Zon, Steenweg 1200",
            "Rue Haute, 1000",
        ] {
            assert_eq!(read(cell), None, "{cell}");
        }
    }
}
