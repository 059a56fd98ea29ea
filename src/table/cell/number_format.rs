//! How a cell shows its number, as the format `00000` does the French postcode 01000.

use super::digits::{all_digits, is_scientific, ungrouped};
use crate::support::limits;

#[derive(Clone, Debug, Default, PartialEq)]
pub(in crate::table) enum NumberFormat {
    /// Shows the number as it is.
    #[default]
    General,
    /// Shows a whole number of at least this many digits.
    Padded(usize),
    /// Shows an amount: in thousands, with decimals or a currency, or as a fraction. A whole number
    /// is still the same one.
    Amount,
    /// Shows this text, such as `00-950` or `12A`.
    Dressed(Box<str>),
    /// Shows something else than the number, and we cannot say what.
    Unknown,
}

impl NumberFormat {
    /// The format of a cell that holds `number` and shows `text`.
    pub fn showing(number: f64, text: &str) -> Self {
        let text = text.trim();
        if text.is_empty() || text.len() > limits::FIELD_BYTES {
            return Self::Unknown;
        }
        if all_digits(text) && text.parse() == Ok(number) {
            return Self::Padded(text.len());
        }

        let own = number.to_string();
        if text.replace(',', ".") == own {
            Self::General
        } else if number.fract() != 0.0 || is_amount(text, &own) {
            Self::Amount
        } else {
            Self::Dressed(text.into())
        }
    }

    /// Whether `text` is no more than what stands around an amount.
    pub fn is_trimming(text: &str) -> bool {
        without_trimmings(text).is_empty()
    }

    /// How much text it adds to a cell.
    pub fn text_bytes(&self) -> usize {
        match self {
            Self::Padded(digits) => *digits,
            Self::Dressed(text) => text.len(),
            Self::General | Self::Amount | Self::Unknown => 0,
        }
    }

    /// Whether the text that we make of `number` says what the cell shows.
    pub(super) fn keeps(&self, number: f64) -> bool {
        match self {
            Self::General | Self::Dressed(_) => true,
            Self::Padded(_) | Self::Amount => number.fract() == 0.0,
            Self::Unknown => false,
        }
    }
}

fn without_trimmings(text: &str) -> &str {
    let is_trimming = |letter: char| letter.is_whitespace() || "€$£".contains(letter);
    let text = text.trim_matches(is_trimming);
    let text = text.trim_start_matches("EUR").trim_end_matches("EUR");
    text.trim()
}

/// Whether `text` is the whole number with these `digits`, as in `€ 9.000,00` or `9,00E+03`.
fn is_amount(text: &str, digits: &str) -> bool {
    let text = without_trimmings(text).replace(char::is_whitespace, " ");
    let is_the_number = |text: &str| text == digits || ungrouped(text).as_deref() == Some(digits);
    let before_decimals = text.trim_end_matches('0').strip_suffix(['.', ',']);

    // A column that is too narrow shows hashes.
    is_the_number(&text)
        || before_decimals.is_some_and(is_the_number)
        || is_scientific(&text)
        || text.starts_with("###")
}
