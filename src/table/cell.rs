//! One cell's text, and the damage that spreadsheets do to it.

use std::borrow::Cow;
use std::fmt::Write;

use super::formats::Shown;
use crate::finding::Finding;
use crate::mailing::Field;
use crate::support::limits;
use crate::support::limits::long_value;
use crate::support::text::push_tidy;

/// A spreadsheet keeps 15 digits of a number.
const EXACT_BELOW: f64 = 1e15;
const AS_TEXT: &str = "format the column as Text, then enter or import it again from its source";

#[derive(Clone, Debug, Default)]
pub(super) enum Cell<'a> {
    #[default]
    Empty,
    Text(Cow<'a, str>),
    Number(f64, Shown),
    Date(String),
    /// Such as `#N/A`.
    Error(String),
}

impl Cell<'_> {
    pub fn is_empty(&self) -> bool {
        match self {
            Self::Text(text) => text
                .trim_matches(|letter: char| letter.is_whitespace() || letter == '\0')
                .is_empty(),
            other => matches!(other, Self::Empty),
        }
    }

    /// The tidied text as it stands, whatever its column.
    pub fn plain(&self) -> String {
        let mut out = String::new();
        self.write_plain(&mut out);
        out
    }

    fn write_plain(&self, out: &mut String) {
        match self {
            Self::Empty => {}
            Self::Text(text) => push_tidy(out, text.trim_end_matches('\0')),
            Self::Number(number, Shown::Padded(digits)) => drop(write!(out, "{number:0digits$}")),
            Self::Number(number, _) => drop(write!(out, "{number}")),
            Self::Date(text) | Self::Error(text) => out.push_str(text),
        }
    }

    /// Sets `out` to the text of this cell as field `code`, undoing what can be undone.
    pub fn read(&self, code: Field, out: &mut String) -> Result<(), Finding> {
        out.clear();
        self.write_plain(out);
        if out.is_empty() {
            return Ok(());
        }
        if out.len() > limits::FIELD_BYTES {
            return Err(long_value(out));
        }
        let numeric = matches!(
            code,
            Field::Seq
                | Field::Number
                | Field::HouseNumber
                | Field::BoxNumber
                | Field::PoBox
                | Field::Postcode
                | Field::PlaceInRound
                | Field::PrintOrder
        );
        if numeric && let Some(bare) = without_number_dressing(out, code) {
            *out = bare;
        }
        let house = matches!(code, Field::HouseNumber | Field::BoxNumber);
        let damage = match self {
            Self::Number(number, _) if number.abs() >= EXACT_BELOW => rounded_number(),
            Self::Number(number, shown) if !shown.keeps(*number) => Finding::error(
                "cell-format",
                "a cell's format shows another text than its number",
            )
            .fix(AS_TEXT),
            _ if numeric && is_scientific(out) => rounded_number(),
            _ if code == Field::Number
                && ungrouped(out).is_some_and(|digits| is_rounded(&digits)) =>
            {
                rounded_number()
            }
            Self::Date(_) if !code.is_own() => turned_into_date(),
            _ if house && looks_like_date(out) => turned_into_date(),
            _ if matches!(self, Self::Error(_)) || is_error_value(out) => {
                Finding::error("cell-error", "a cell holds a formula's error")
                    .fix("correct the formula, or type the value")
            }
            _ => {
                normalise_choice(code, out);
                return Ok(());
            }
        };
        Err(damage.quoting(out))
    }
}

fn rounded_number() -> Finding {
    Finding::error(
        "number-rounded",
        "a spreadsheet has rounded a long number, and its last digits are lost",
    )
    .limit("15 digits in a numeric cell")
    .fix(AS_TEXT)
}

fn turned_into_date() -> Finding {
    Finding::error(
        "cell-date",
        "a spreadsheet has turned a value such as 1/3 into a date",
    )
    .fix(AS_TEXT)
}

fn all_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// The digits in `="0012"`, `'0012`, `1000.0` and a postcode or count written `1.000`.
fn without_number_dressing(text: &str, code: Field) -> Option<String> {
    if all_digits(text) {
        return None;
    }
    let kept_as_text = text
        .strip_prefix("=\"")
        .and_then(|rest| rest.strip_suffix('"'))
        .or(text.strip_prefix('\''));
    if let Some(inner) = kept_as_text {
        return Some(inner.into());
    }
    if code == Field::Number
        && let Some(digits) = ungrouped(text)
    {
        return (!is_rounded(&digits)).then_some(digits);
    }
    let (whole, rest) = text
        .split_once(['.', ',', ' '])
        .filter(|(whole, rest)| all_digits(whole) && all_digits(rest))?;
    match code {
        // A box such as 2.0 is a floor and a flat, and "750 01" a foreign postcode.
        Field::BoxNumber => None,
        Field::Seq | Field::PrintOrder | Field::Postcode
            if rest.len() == 3
                && (whole.len() == 1 || code != Field::Postcode && whole.len() <= 3) =>
        {
            Some(format!("{whole}{rest}"))
        }
        // Past 15 digits, whatever wrote the decimals had already rounded the number.
        _ => (matches!(rest, "0" | "00") && !text.contains(' ') && whole.len() <= 15)
            .then(|| whole.into()),
    }
}

/// The digits of a number that a spreadsheet shows in thousands, such as `10.123.450.000.001`.
fn ungrouped(text: &str) -> Option<String> {
    let (first, rest) = text.split_once(['.', ',', ' '])?;
    let mut groups = rest.split(['.', ',', ' ']);
    let grouped = first.len() <= 3
        && all_digits(first)
        && groups.all(|group| group.len() == 3 && all_digits(group));
    grouped.then(|| text.replace(['.', ',', ' '], ""))
}

fn is_rounded(digits: &str) -> bool {
    digits.len() > 15 && digits.bytes().skip(15).all(|digit| digit == b'0')
}

/// `1,21E+17`; a house number such as `1E2` has no sign.
fn is_scientific(text: &str) -> bool {
    text.split_once(['E', 'e'])
        .is_some_and(|(mantissa, exponent)| {
            let fraction = mantissa.contains(['.', ',']);
            mantissa.split(['.', ',']).all(all_digits)
                && exponent
                    .strip_prefix('+')
                    .map_or(fraction && all_digits(exponent), all_digits)
        })
}

fn is_error_value(text: &str) -> bool {
    let Some(name) = text.strip_prefix('#') else {
        return false;
    };
    // Each language of Excel has its own names, such as #WAARDE! and #NOM?.
    let is_name =
        |name: &str| name.starts_with(char::is_uppercase) && !name.contains(char::is_lowercase);
    ["N/A", "N/B", "NV"].contains(&name)
        || name.starts_with("###")
        || name.strip_suffix(['!', '?']).is_some_and(is_name)
}

/// `1/03/2026`, `2026-03-01`, `01-Mar`, `mrt/26`, or a day count such as `46082`.
fn looks_like_date(text: &str) -> bool {
    const MONTHS: &str = "jan janv feb févr fevr mar mars mrt mär mrz apr avr may mei mai jun juin jul juil aug août aout sep sept oct okt nov dec déc dez";
    if all_digits(text) {
        return text.len() == 5 && ("36526".."60000").contains(&text);
    }
    let parts: Vec<&str> = text
        .split(['/', '-', '.', ' ', 'T'])
        .filter(|part| !part.is_empty())
        .collect();
    let is_month = |part: &str| MONTHS.split(' ').any(|month| month == part.to_lowercase());
    let is_year = |part: &str| part.len() == 4 && ("1900".."2100").contains(&part);
    let is_day = |part: &str| part.len() <= 2 && all_digits(part);
    match parts[..] {
        [a, b, ..] if all_digits(a) && is_month(b) || is_month(a) && all_digits(b) => true,
        [a, b, c]
            if matches!(a.parse(), Ok(1..=31u8))
                && b.len() == 2
                && ("01"..="09").contains(&b)
                && c.len() == 2 =>
        {
            text.contains('/') && all_digits(c)
        }
        [a, b, c, ..] => is_day(b) && (is_year(a) && is_day(c) || is_day(a) && is_year(c)),
        _ => false,
    }
}

/// Spells a language or priority as bpost does.
fn normalise_choice(code: Field, text: &mut String) {
    if !matches!(code, Field::Language | Field::Priority) {
        return;
    }
    let lower = text.to_lowercase();
    let spelling = match (code, lower.split(['-', '_']).next().unwrap_or_default()) {
        (Field::Language, "nl" | "n" | "nld" | "nederlands" | "néerlandais" | "dutch") => "nl",
        (Field::Language, "fr" | "f" | "fra" | "frans" | "français" | "francais" | "french") => {
            "fr"
        }
        (Field::Language, "de" | "d" | "deu" | "duits" | "allemand" | "deutsch" | "german") => "de",
        (Field::Priority, "p" | "prior") => "P",
        (Field::Priority, "np" | "non" | "non prior") => "NP",
        _ => return,
    };
    spelling.clone_into(text);
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(cell: Cell<'_>, code: Field) -> Result<String, String> {
        let mut out = String::new();
        cell.read(code, &mut out)
            .map(|()| out)
            .map_err(|finding| finding.code().to_owned())
    }

    #[test]
    fn real_house_numbers_pass_and_dates_do_not() {
        for house in [
            "1/3", "43-45", "1A", "1E2", "12-14-16", "61/2", "1200", "2 bis", "45/02/1", "1/02/3",
        ] {
            assert_eq!(
                read(Cell::Text(house.into()), Field::HouseNumber).as_deref(),
                Ok(house)
            );
        }
        for date in [
            "01-Mar",
            "1-mrt",
            "mars-26",
            "1/03/2026",
            "2026-03-01 00:00:00",
            "46082",
            "01. Mrz",
            "1/03/26",
        ] {
            assert_eq!(
                read(Cell::Text(date.into()), Field::HouseNumber),
                Err("cell-date".into()),
                "{date}"
            );
        }
    }

    #[test]
    fn long_numbers_are_refused_even_when_they_look_whole() {
        for cell in [
            Cell::Number(1112345123456780.0, Shown::AsItIs),
            Cell::Number(1.21234512345678e17, Shown::AsItIs),
            Cell::Text("1,21235E+17".into()),
        ] {
            assert_eq!(read(cell, Field::Number), Err("number-rounded".into()));
        }
        assert_eq!(
            read(Cell::Number(10123450000001.0, Shown::AsItIs), Field::Number).as_deref(),
            Ok("10123450000001")
        );
    }

    #[test]
    fn leading_zeros_stay_and_decimal_zeros_go() {
        assert_eq!(
            read(Cell::Number(1000.0, Shown::by(b"0####;@")), Field::Postcode).as_deref(),
            Ok("01000")
        );
        assert_eq!(
            read(Cell::Text("001".into()), Field::BoxNumber).as_deref(),
            Ok("001")
        );
        for dressed in ["1000.0", "1000,00", "1.000", "=\"1000\"", "'1000"] {
            assert_eq!(
                read(Cell::Text(dressed.into()), Field::Postcode).as_deref(),
                Ok("1000")
            );
        }
    }
}
