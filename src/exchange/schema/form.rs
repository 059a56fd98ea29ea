//! What a field of a request may hold.

use std::fmt;
use std::ops::RangeInclusive;

use crate::finding::{Kind, Phrase, kind, phrase, thousands};
use crate::support::clock;

/// The white space of XML.
pub(crate) const SPACES: [char; 4] = [' ', '\t', '\r', '\n'];

/// A set of values. It displays as a finding's limit.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Form {
    Any,
    OneOf(&'static [&'static str]),
    /// Of so many characters, from the fewest to the most.
    Text(usize, usize),
    /// Of so many digits, from the fewest to the most.
    Digits(usize, usize),
    /// Of exactly so many capitals and digits.
    Capitals(usize),
    /// A whole number, from the least to the greatest.
    Whole(u32, u32),
    /// The same without spaces around it, which libxml2 refuses in a number of 32 bits.
    Unspaced(u32, u32),
    /// A whole number in one of these ranges, without a sign or a leading zero.
    Code(&'static [RangeInclusive<u32>]),
    /// From 0 to 100, with at most two decimals.
    Percentage,
    Date,
}

impl Form {
    /// Takes `value` as the file spells it: only a number may have spaces around it.
    pub fn allows(self, value: &str) -> bool {
        let is_capital = |byte: u8| byte.is_ascii_uppercase() || byte.is_ascii_digit();

        match self {
            Self::Any => true,
            Self::OneOf(known) => known.contains(&value),
            Self::Text(fewest, most) => (fewest..=most).contains(&value.chars().count()),
            Self::Digits(fewest, most) => {
                (fewest..=most).contains(&value.len()) && is_digits(value)
            }
            Self::Capitals(count) => value.len() == count && value.bytes().all(is_capital),
            Self::Whole(least, greatest) => {
                whole_number(value).is_some_and(|number| (least..=greatest).contains(&number))
            }
            Self::Unspaced(least, greatest) => {
                !value.contains(SPACES) && Self::Whole(least, greatest).allows(value)
            }
            Self::Code(ranges) => plain_number(value)
                .is_some_and(|code| ranges.iter().any(|range| range.contains(&code))),
            Self::Percentage => is_percentage(value.trim_matches(SPACES)),
            Self::Date => clock::parse_date(value).is_some(),
        }
    }

    /// `value` as a number, where two values are the same if their numbers are.
    pub fn number(self, value: &str) -> Option<u32> {
        match self {
            Self::Whole(..) => whole_number(value),
            _ => plain_number(value),
        }
    }
}

fn is_digits(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_digit())
}

fn whole_number(text: &str) -> Option<u32> {
    text.trim_matches(SPACES).parse().ok()
}

fn plain_number(text: &str) -> Option<u32> {
    text.parse().ok().filter(|_| !text.starts_with(['0', '+']))
}

fn is_percentage(text: &str) -> bool {
    let unsigned = text.strip_prefix('+').unwrap_or(text);
    let (whole, decimals) = unsigned.split_once('.').unwrap_or((unsigned, ""));

    is_digits(whole)
        && is_digits(decimals)
        && decimals.trim_end_matches('0').len() <= 2
        && unsigned.parse().is_ok_and(|share: f64| share <= 100.0)
}

impl fmt::Display for Form {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let words = match *self {
            Self::Any => phrase!("any text"),
            Self::OneOf(known) => Phrase::joined(known, phrase!(" or ")),
            Self::Text(0, most) => phrase!("at most {most} characters", most),
            Self::Text(fewest, most) => phrase!("{fewest} to {most} characters", fewest, most),
            Self::Digits(fewest, most) => {
                phrase!("{fewest} to {most} digits and nothing else", fewest, most)
            }
            Self::Capitals(count) => phrase!("{count} capitals and digits", count),
            Self::Whole(least, greatest) | Self::Unspaced(least, greatest) => phrase!(
                "{least} to {most}",
                least,
                most = thousands(greatest.into())
            ),
            Self::Code(ranges) => {
                let spelt =
                    |range: &RangeInclusive<u32>| format!("{}-{}", range.start(), range.end());
                let ranges = Phrase::joined(ranges.iter().map(spelt), phrase!(" or "));
                phrase!("{ranges}, without a leading zero", ranges)
            }
            Self::Percentage => phrase!("0 to 100, with at most two decimals after a point"),
            Self::Date => phrase!("a date as YYYY-MM-DD"),
        };
        words.fmt(f)
    }
}

/// What bpost asks of one field.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Rule {
    pub form: Form,
    /// The two schemas differ on a few fields of the records that they share.
    pub form_in_deposits: Form,
    pub is_required: bool,
    /// The action in which even a required field may be left out.
    pub waived_in: Option<&'static str>,
    /// What bpost says of a value that breaks the rule.
    pub refusal: &'static Kind,
}

/// The field may be left out. That is not the same as being empty, which `form` must allow.
pub(super) const fn optional(form: Form) -> Rule {
    Rule {
        form,
        form_in_deposits: form,
        is_required: false,
        waived_in: None,
        refusal: &kind::REFUSED_FIELD,
    }
}

pub(super) const fn required(form: Form) -> Rule {
    Rule {
        is_required: true,
        ..optional(form)
    }
}

impl Rule {
    pub(super) const FREE: Self = optional(Form::Any);

    pub(super) const fn in_deposits(mut self, form: Form) -> Self {
        self.form_in_deposits = form;
        self
    }

    pub(super) const fn except_in(mut self, action: &'static str) -> Self {
        self.waived_in = Some(action);
        self
    }

    pub(super) const fn refused_as(mut self, refusal: &'static Kind) -> Self {
        self.refusal = refusal;
        self
    }

    /// Whether the field must stand in its record even when it has nothing to say.
    pub fn stands_empty(&self) -> bool {
        self.is_required && self.form.allows("")
    }
}
