//! What a cell holds, whichever kind of file it comes from.

use std::borrow::Cow;
use std::fmt::Write;

use super::number_format::NumberFormat;
use crate::support::text::push_tidy;

#[derive(Clone, Debug, Default)]
pub(in crate::table) enum Cell<'a> {
    #[default]
    Empty,
    Text(Cow<'a, str>),
    Number(f64, NumberFormat),
    Date(String),
    /// Such as `#N/A`.
    Error(String),
    Boolean(bool),
    /// A formula whose result the file does not hold.
    Uncalculated(String),
}

impl Cell<'_> {
    pub fn is_empty(&self) -> bool {
        let is_blank = |letter: char| letter.is_whitespace() || letter == '\0';
        match self {
            Self::Empty => true,
            Self::Text(text) => text.chars().all(is_blank),
            _ => false,
        }
    }

    /// The tidied text as it stands, whatever its column.
    pub fn plain(&self) -> String {
        let mut out = String::new();
        self.push_plain(&mut out);
        out
    }

    /// The text with its line breaks and runs of spaces.
    pub fn raw(&self) -> Cow<'_, str> {
        match self {
            Self::Text(text) => Cow::Borrowed(text),
            _ => self.plain().into(),
        }
    }

    pub fn to_static(&self) -> Cell<'static> {
        match self {
            Self::Empty => Cell::Empty,
            Self::Text(text) => Cell::Text(text.to_string().into()),
            Self::Number(number, format) => Cell::Number(*number, format.clone()),
            Self::Date(text) => Cell::Date(text.clone()),
            Self::Error(text) => Cell::Error(text.clone()),
            Self::Boolean(value) => Cell::Boolean(*value),
            Self::Uncalculated(formula) => Cell::Uncalculated(formula.clone()),
        }
    }

    /// About how much memory it takes.
    pub fn bytes(&self) -> usize {
        size_of::<Self>() + self.raw().len()
    }

    pub(super) fn push_plain(&self, out: &mut String) {
        match self {
            Self::Empty => {}
            Self::Text(text) => push_tidy(out, text.trim_end_matches('\0')),
            Self::Number(number, NumberFormat::Padded(digits)) => {
                let _ = write!(out, "{number:0digits$}");
            }
            Self::Number(_, NumberFormat::Dressed(text)) => push_tidy(out, text),
            Self::Number(number, _) => {
                let _ = write!(out, "{number}");
            }
            Self::Date(text) | Self::Error(text) => out.push_str(text),
            Self::Boolean(value) => out.push_str(if *value { "TRUE" } else { "FALSE" }),
            Self::Uncalculated(formula) => out.extend(["=", formula]),
        }
    }
}
