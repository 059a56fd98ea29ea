//! Where a finding was made.

use std::fmt;

use serde::Serialize;

use super::words::{QUOTED_LENGTH, printable_within};
use crate::language::{Language, Phrase, phrase};

/// A longer phrase holds a flood of users' text. It is kept in English alone, cut short.
const LONGEST_WORDING: usize = 4096;

/// Where a finding was made, and what was seen there.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Place {
    /// The file, as the caller named it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub file: Option<String>,
    /// The line or spreadsheet row, from 1.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub line: Option<u64>,
    /// The spreadsheet cell, such as `Y2`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cell: Option<String>,
    /// The page or label, from 1.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub page: Option<u64>,
    /// The `mailingRef`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub mailing: Option<String>,
    /// The item's `seq`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub item: Option<u64>,
    /// What was found.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub value: Option<String>,
    /// What is allowed.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub limit: Option<String>,
    #[serde(skip)]
    pub(super) wording: Wording,
}

/// What is needed to say a place in another language.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Wording {
    pub language: Language,
    /// Absent where the value is the same in every language.
    pub value: Option<Phrase>,
    pub limit: Option<Phrase>,
}

impl Place {
    pub(super) fn set_value(&mut self, value: Phrase) {
        (self.value, self.wording.value) = english_and_wording(value);
    }

    pub(super) fn set_limit(&mut self, limit: Phrase) {
        (self.limit, self.wording.limit) = english_and_wording(limit);
    }

    pub(crate) fn in_language(mut self, language: Language) -> Self {
        if language == self.wording.language {
            return self;
        }

        self.wording.language = language;
        if let Some(value) = &self.wording.value {
            self.value = Some(said(value, language));
        }
        if let Some(limit) = &self.wording.limit {
            self.limit = Some(said(limit, language));
        }
        self
    }

    /// Such as `list.csv, cell C4, item 3`.
    fn location(&self) -> Phrase {
        // A cell's name holds its line.
        let cell = self.cell.as_ref().map(|cell| phrase!("cell {cell}", cell));
        let line = self.line.map(|line| phrase!("line {line}", line));
        let mailing = self.mailing.as_ref();

        let parts = [
            self.file.as_ref().map(Phrase::of),
            cell.or(line),
            self.page.map(|page| phrase!("page {page}", page)),
            mailing.map(|mailing| phrase!("mailing {mailing}", mailing)),
            self.item.map(|item| phrase!("item {item}", item)),
        ];
        Phrase::joined(parts.into_iter().flatten(), ", ")
    }

    /// Such as `4 mm; limit: 6 mm`.
    fn observation(&self) -> Phrase {
        match (&self.value, &self.limit) {
            (Some(value), Some(limit)) => phrase!("{value}; limit: {limit}", value, limit),
            (Some(value), None) => Phrase::of(value),
            (None, Some(limit)) => phrase!("limit: {limit}", limit),
            (None, None) => Phrase::default(),
        }
    }
}

fn english_and_wording(phrase: Phrase) -> (Option<String>, Option<Phrase>) {
    if phrase.is_plain() {
        let text = printable_within(phrase.into_marked(), QUOTED_LENGTH);
        return (Some(text), None);
    }

    let english = said(&phrase, Language::En);
    let is_kept = phrase.marked().len() <= LONGEST_WORDING;
    (Some(english), is_kept.then_some(phrase))
}

fn said(phrase: &Phrase, language: Language) -> String {
    // What fits in English must not be cut for being longer in French.
    let length = match language {
        Language::En => QUOTED_LENGTH,
        Language::Nl | Language::Fr => 2 * QUOTED_LENGTH,
    };
    printable_within(phrase.in_language(language), length)
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let location = self.location();
        let observation = self.observation();

        let whole = if location.is_empty() || observation.is_empty() {
            location.then(observation)
        } else {
            location.then(phrase!(": ")).then(observation)
        };
        f.write_str(&whole.in_language(self.wording.language))
    }
}
