//! From a phrase's marked form to text in one language.

use super::choice::Language;
use super::marks::{self, BLANK, END, ESCAPE, NUMBER, OR, RECOGNISED, WORDS};
use super::{blanks, table};

pub(super) fn render(marked: &str, language: Language) -> String {
    let mut reader = Reader {
        rest: marked,
        language,
    };
    reader.phrase()
}

struct Reader<'a> {
    rest: &'a str,
    language: Language,
}

impl<'a> Reader<'a> {
    /// Reads up to the end of the blank or the enclosure that it is in.
    fn phrase(&mut self) -> String {
        let mut said = String::new();
        loop {
            said.push_str(self.up_to_mark());

            if self.take(ESCAPE) {
                let mut letters = self.rest.chars();
                said.extend(letters.next());
                self.rest = letters.as_str();
            } else if self.take(WORDS) {
                self.words(&mut said);
            } else if self.take(NUMBER) {
                let number = self.enclosed();
                said += &self.language.number(&number);
            } else if self.take(RECOGNISED) {
                let english = self.enclosed();
                said += &self.language.translate(&english);
            } else {
                return said;
            }
        }
    }

    fn words(&mut self, said: &mut String) {
        let mut english = self.up_to_mark();
        let plural = self.take(OR).then(|| self.up_to_mark());

        let mut fillings = Vec::new();
        while self.take(BLANK) {
            let name = self.up_to_mark();
            self.take(BLANK);
            fillings.push((name, self.phrase()));
        }
        self.take(END);

        if let (Some(plural), Some((_, count))) = (plural, fillings.first())
            && !self.language.is_singular(count)
        {
            english = plural;
        }
        blanks::fill(table::look_up(english, self.language), &fillings, said);
    }

    fn enclosed(&mut self) -> String {
        let text = self.phrase();
        self.take(END);
        text
    }

    fn up_to_mark(&mut self) -> &'a str {
        let length = marks::first_in(self.rest).unwrap_or(self.rest.len());
        let (text, rest) = self.rest.split_at(length);
        self.rest = rest;
        text
    }

    fn take(&mut self, mark: char) -> bool {
        let rest = self.rest.strip_prefix(mark);
        self.rest = rest.unwrap_or(self.rest);
        rest.is_some()
    }
}
