//! Words by which a page tells its place in a letter: a page counter, or the user's start text.

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

#[rustfmt::skip]
const PAGE_WORDS: &[&str] = &[
    "page", "pagina", "pag", "pg", "p", "blz", "bladzijde", "blad", "seite", "feuille", "folio",
];
const OF_WORDS: [&str; 6] = ["/", "of", "van", "sur", "de", "von"];
/// More words make it a sentence about a page.
const MOST_WORDS_IN_BODY: usize = 6;

/// Such as `pagina 2 van 3`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Counter {
    pub page: u32,
    pub total: Option<u32>,
}

impl Counter {
    /// Only in a page's head or foot is `2/3` a counter, and may one be part of a longer line.
    pub fn read(line: &str, is_in_margin: bool) -> Option<Self> {
        // This spares the cells of tables, which are most of an invoice, all further work.
        let numbers = || {
            let parts = line.as_bytes().split(|byte| !byte.is_ascii_digit());
            parts.filter(|digits| !digits.is_empty()).count()
        };
        let may_be_one = if is_in_margin {
            numbers() > 0
        } else {
            line.len() <= 40 && line.contains(char::is_alphabetic) && numbers() > 1
        };
        if !may_be_one {
            return None;
        }

        let line = line.to_lowercase();
        let tokens = tokens(&line);
        let is_page_word = |word: &&str| PAGE_WORDS.contains(word);
        let worded = tokens.array_windows().find_map(|[word, page, of, total]| {
            Self::of(page, Some(total)).filter(|_| is_page_word(word) && OF_WORDS.contains(of))
        });

        // As in "Factuur 12 - 2/3".
        let mut words = line.rsplit(' ');
        let is_set_apart = words
            .next()
            .is_some_and(|last| last.matches('/').count() == 1)
            && words
                .next()
                .is_some_and(|sign| matches!(sign, "-" | "–" | "|" | "·" | "•"));

        match tokens[..] {
            _ if !is_in_margin => worded.filter(|_| tokens.len() <= MOST_WORDS_IN_BODY),
            _ if worded.is_some() => worded,
            [word, page] if is_page_word(&word) => Self::of(page, None),
            [page, of, total] if OF_WORDS.contains(&of) => Self::of(page, Some(total)),
            [.., page, "/", total] if is_set_apart => Self::of(page, Some(total)),
            _ => None,
        }
    }

    fn of(page: &str, total: Option<&str>) -> Option<Self> {
        let counter = Self {
            page: page.parse().ok()?,
            total: total.map(str::parse).transpose().ok()?,
        };
        // "3/2026" is a month.
        let is_possible = |total| counter.page <= total && !(1990..2100).contains(&total);
        (counter.page > 0 && counter.total.is_none_or(is_possible)).then_some(counter)
    }

    /// Whether it can stand so many `pages` after `earlier` in one letter. Backs may not count.
    pub fn follows(self, earlier: Self, pages: usize) -> bool {
        let step = self.page.saturating_sub(earlier.page) as usize;
        let totals = self.total.zip(earlier.total);
        (1..=pages).contains(&step) && totals.is_none_or(|(own, other)| own == other)
    }
}

impl std::fmt::Display for Counter {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self.total {
            Some(total) => write!(f, "{}/{total}", self.page),
            None => write!(f, "{}", self.page),
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Class {
    Letter,
    Digit,
    Other,
}

fn class(letter: char) -> Class {
    if letter.is_ascii_digit() {
        Class::Digit
    } else if letter.is_alphabetic() {
        Class::Letter
    } else {
        Class::Other
    }
}

/// The runs of letters, the runs of digits, and the slashes of `text`.
pub(super) fn tokens(text: &str) -> Vec<&str> {
    let mut tokens = Vec::new();
    let mut rest = text;

    while let Some(first) = rest.chars().next() {
        let length = match class(first) {
            Class::Other => first.len_utf8(),
            own => rest.find(|next| class(next) != own).unwrap_or(rest.len()),
        };
        if class(first) != Class::Other || first == '/' {
            tokens.push(&rest[..length]);
        }
        rest = &rest[length..];
    }
    tokens
}

/// Text without its case, accents and spaces, which still knows where its words start.
pub(super) struct Squeezed {
    letters: Vec<char>,
    /// One for each letter, and one for the end.
    starts_word: Vec<bool>,
}

impl Squeezed {
    pub fn of<'a>(lines: impl IntoIterator<Item = &'a str>) -> Self {
        let (mut letters, mut starts_word) = (Vec::new(), Vec::new());

        for word in lines.into_iter().flat_map(str::split_whitespace) {
            let mut before = Class::Other;
            for letter in word.nfd().filter(|&letter| !is_combining_mark(letter)) {
                let own = class(letter);
                // "1 2" is not 12.
                let follows_number = letters.last().is_some_and(char::is_ascii_digit);
                if own == Class::Digit && before == Class::Other && follows_number {
                    letters.push(' ');
                    starts_word.push(true);
                }

                letters.push(letter.to_lowercase().next().unwrap_or(letter));
                starts_word.push(own != before || own == Class::Other);
                before = own;
            }
        }
        starts_word.push(true);
        Self {
            letters,
            starts_word,
        }
    }

    /// Whether `wanted` stands in it as whole words and numbers.
    pub fn contains(&self, wanted: &Self) -> bool {
        let length = wanted.letters.len();
        let mut windows = self.letters.windows(length.max(1)).enumerate();
        windows.any(|(at, window)| {
            self.starts_word[at] && self.starts_word[at + length] && window == wanted.letters
        })
    }
}
