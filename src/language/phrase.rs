//! Text that knows which of it is our wording, which a number, and which somebody else's.

use std::fmt::{self, Display, Write};

use super::choice::Language;
use super::marks::{self, BLANK, END, NUMBER, OR, RECOGNISED, WORDS};
use super::render::render;
use super::table;

/// Text that can be said in any language. It displays in English.
///
/// It is one string with [`marks`], so it is cheap to make, compare and store.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub(crate) struct Phrase(String);

type Fillings<'a> = &'a [(&'a str, &'a dyn Display)];

impl Phrase {
    /// What `phrase!` makes.
    pub fn new(english: &str, fillings: Fillings) -> Self {
        let mut phrase = Self(String::with_capacity(
            english.len() + 2 + 24 * fillings.len(),
        ));
        phrase.0.push(WORDS);
        phrase.0.push_str(english);
        phrase.closed_with(fillings)
    }

    /// What `plural!` makes.
    pub fn plural(count: u64, [one, many]: [&str; 2], fillings: Fillings) -> Self {
        let opening = format!("{WORDS}{one}{OR}{many}{BLANK}count{BLANK}");
        Self(opening).then(thousands(count)).closed_with(fillings)
    }

    fn closed_with(mut self, fillings: Fillings) -> Self {
        for (name, filling) in fillings {
            self.0.push(BLANK);
            self.0.push_str(name);
            self.0.push(BLANK);
            self.push(filling);
        }
        self.0.push(END);
        self
    }

    /// A text of the catalogue, or one marked with `term!`.
    pub fn term(english: &'static str) -> Self {
        if english.is_empty() {
            return Self::default();
        }
        Self::new(english, &[])
    }

    /// A phrase as it is, and anything else as text that is never translated.
    pub fn of(shown: impl Display) -> Self {
        Self::default().then(shown)
    }

    /// Our own words, of which only the English is left.
    pub fn recognised(english: impl Display) -> Self {
        Self::enclosing(RECOGNISED, english)
    }

    fn enclosing(mark: char, text: impl Display) -> Self {
        let mut marked = String::from(mark);
        marks::push_text(&mut marked, &text.to_string());
        marked.push(END);
        Self(marked)
    }

    pub fn joined(items: impl IntoIterator<Item = impl Display>, separator: impl Display) -> Self {
        let mut list = Self::default();
        for (index, item) in items.into_iter().enumerate() {
            if index > 0 {
                list.push(&separator);
            }
            list.push(item);
        }
        list
    }

    pub fn then(mut self, next: impl Display) -> Self {
        self.push(next);
        self
    }

    pub fn push(&mut self, next: impl Display) {
        let mut listener = Listener {
            marked: &mut self.0,
            phrase_follows: false,
        };
        // The fill is `ASKING`. A listener never fails.
        let _ = write!(listener, "{next:\u{1}<}");
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn in_language(&self, language: Language) -> String {
        render(&self.0, language)
    }

    /// Whether it is text alone, and so the same as [`Self::marked`] in every language.
    pub fn is_plain(&self) -> bool {
        marks::first_in(&self.0).is_none()
    }

    /// The form in which it is stored for the length of a run.
    pub fn marked(&self) -> &str {
        &self.0
    }

    pub fn into_marked(self) -> String {
        self.0
    }

    pub fn from_marked(marked: String) -> Self {
        Self(marked)
    }
}

impl Language {
    /// A phrase, or whatever displays as one, in this language.
    pub(crate) fn say(self, phrase: impl Display) -> String {
        Phrase::of(phrase).in_language(self)
    }

    /// A text of the catalogue, or one marked with `term!`. Its blanks stay open.
    pub(crate) fn term(self, english: &'static str) -> &'static str {
        table::look_up(english, self)
    }
}

// Rust cannot ask an `impl Display` for its type. So `push` formats it with a fill that nothing else
// uses, and a phrase answers with `ANSWER` and its marked form. The answer is known by its address,
// which no text from a file can have.
const ASKING: char = '\u{1}';
static ANSWER: &str = "\u{1}phrase";

struct Listener<'a> {
    marked: &'a mut String,
    phrase_follows: bool,
}

impl Write for Listener<'_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        if std::mem::take(&mut self.phrase_follows) {
            self.marked.push_str(text);
        } else if std::ptr::eq(text, ANSWER) {
            self.phrase_follows = true;
        } else {
            marks::push_text(self.marked, text);
        }
        Ok(())
    }
}

impl Display for Phrase {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if f.fill() == ASKING {
            f.write_str(ANSWER)?;
            return f.write_str(&self.0);
        }
        f.pad(&self.in_language(Language::En))
    }
}

/// As text that is never translated.
impl From<&str> for Phrase {
    fn from(text: &str) -> Self {
        Self::of(text)
    }
}

impl fmt::Debug for Phrase {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(&self.in_language(Language::En), f)
    }
}

/// `1234567` as `1,234,567`, or `1.234.567` in Dutch.
pub(crate) fn thousands(count: u64) -> Phrase {
    let digits = count.to_string();
    let mut marked = String::from(NUMBER);
    for (index, digit) in digits.chars().enumerate() {
        if index > 0 && (digits.len() - index).is_multiple_of(3) {
            marked.push(',');
        }
        marked.push(digit);
    }
    marked.push(END);
    Phrase(marked)
}

/// A number such as `4.5`, which is `4,5` in Dutch and French.
pub(crate) fn decimal(number: impl Display) -> Phrase {
    Phrase::enclosing(NUMBER, number)
}

/// `1 piece`, `1,200 pieces`.
pub(crate) fn counted(count: u64, noun: &str) -> Phrase {
    let [one, many] = ["", "s"].map(|ending| format!("{{count}} {noun}{ending}"));
    Phrase::plural(count, [&one, &many], &[])
}
