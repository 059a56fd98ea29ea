//! Translating a message of which only the English is left, as in `Error::Usage(String)`.
//!
//! The message is held against the English texts of the table, and the one that accounts for most
//! of it is taken. What stands in its blanks is recognised in turn, unless it is users' text: a
//! blank within quotes, or one that has a name of [`USERS_BLANKS`].

use super::blanks::{self, Part};
use super::choice::Language;
use super::table;

const USERS_BLANKS: [&str; 10] = [
    "file", "folder", "path", "name", "names", "text", "value", "host", "template", "mailing",
];

/// A text with fewer letters of its own, such as `{part} of {whole}`, fits too much by chance. It is
/// taken only if each blank is accounted for.
const TELLING_LETTERS: usize = 8;

/// How deep phrases are looked for in phrases.
const DEPTH: usize = 5;

impl Language {
    /// One of mailid's own English messages, such as that of an [`Error::Usage`](crate::Error), in
    /// this language. Any other text comes back as it is.
    ///
    /// ```
    /// use mailid::Language;
    ///
    /// assert_eq!(Language::Nl.translate("1,200 pieces"), "1.200 zendingen");
    /// assert_eq!(Language::Nl.translate("Meir 1"), "Meir 1");
    /// ```
    pub fn translate(self, english: &str) -> String {
        if self == Self::En {
            return english.to_owned();
        }
        recognise(english, self, DEPTH).unwrap_or_else(|| english.to_owned())
    }
}

fn recognise(message: &str, language: Language, depth: usize) -> Option<String> {
    let depth = depth.checked_sub(1)?;

    let mut fits: Vec<Fit> = table::english_texts()
        .filter_map(|english| Fit::of(english, message))
        .collect();
    fits.sort_by_key(|fit| std::cmp::Reverse(fit.own_words().count()));
    fits.iter().find_map(|fit| fit.said(language, depth))
}

/// An English text, and what a message has in its blanks.
struct Fit<'a> {
    english: &'static str,
    fillings: Vec<(&'static str, &'a str)>,
}

impl<'a> Fit<'a> {
    fn of(english: &'static str, message: &'a str) -> Option<Self> {
        let mut fillings = Vec::new();
        let mut rest = message;
        let mut parts = blanks::parts(english).peekable();

        while let Some(part) = parts.next() {
            match part {
                Part::Words(words) => rest = rest.strip_prefix(words)?,
                Part::Blank(name) => {
                    let (filling, after) = match parts.next() {
                        None => (rest, ""),
                        Some(Part::Words(last)) if parts.peek().is_none() => {
                            (rest.strip_suffix(last)?, "")
                        }
                        Some(Part::Words(words)) => rest.split_once(words)?,
                        // Nothing tells where the one ends and the other starts.
                        Some(Part::Blank(_)) => return None,
                    };
                    fillings.push((name, filling));
                    rest = after;
                }
            }
        }
        rest.is_empty().then_some(Self { english, fillings })
    }

    fn own_words(&self) -> impl Iterator<Item = char> {
        let words = blanks::parts(self.english).map(|part| match part {
            Part::Words(words) => words,
            Part::Blank(_) => "",
        });
        words.flat_map(str::chars)
    }

    fn said(&self, language: Language, depth: usize) -> Option<String> {
        let letters = self.own_words().filter(|letter| letter.is_alphabetic());
        let is_telling = letters.count() >= TELLING_LETTERS;

        let mut fillings = Vec::new();
        for &(name, filling) in &self.fillings {
            let said = if name == "count" {
                is_number(filling).then(|| language.number(filling))?
            } else if self.is_users(name) || is_number(filling) {
                filling.to_owned()
            } else {
                let is_name = !filling.contains(' ');
                let unchanged = || (is_telling || is_name).then(|| filling.to_owned());
                recognise(filling, language, depth).or_else(unchanged)?
            };
            fillings.push((name, said));
        }

        let mut said = String::new();
        blanks::fill(table::look_up(self.english, language), &fillings, &mut said);
        Some(said)
    }

    fn is_users(&self, blank: &str) -> bool {
        let is_within = |quote| self.english.contains(&format!("{quote}{{{blank}}}{quote}"));
        USERS_BLANKS.contains(&blank) || is_within('"') || is_within('`')
    }
}

fn is_number(text: &str) -> bool {
    let is_part = |letter: char| letter.is_ascii_digit() || matches!(letter, ',' | '.');
    !text.is_empty() && text.chars().all(is_part)
}
