//! A cell as the value of a field.

use super::content::Cell;
use super::damage::damage;
use super::digits::{is_numeric, takes_bare_number, undressed};
use super::number_format::NumberFormat;
use crate::finding::{Finding, kind};
use crate::mailing::Field;
use crate::support::limits;

impl Cell<'_> {
    /// Sets `out` to the text of this cell as `field`, undoing what can be undone. With a finding,
    /// even a warning, it has no text as that field.
    pub fn read(&self, field: Field, out: &mut String) -> Result<(), Finding> {
        if let Some(number) = self.bare_number_for(field) {
            return Cell::Number(number, NumberFormat::Amount).read(field, out);
        }

        out.clear();
        self.push_plain(out);
        if out.is_empty() {
            return Ok(());
        }
        if out.len() > limits::FIELD_BYTES {
            return Err(limits::long_value(out));
        }

        match self {
            Self::Boolean(_) => return Err(Finding::of(&kind::BOOLEAN_CELL).value(out)),
            Self::Uncalculated(_) => return Err(Finding::of(&kind::CELL_UNCALCULATED).value(out)),
            _ => {}
        }

        if is_numeric(field)
            && let Some(digits) = undressed(out, field)
        {
            *out = digits;
        }
        if let Some(kind) = damage(self, field, out) {
            return Err(Finding::of(kind).quoting(out));
        }

        if let Some(spelling) = bpost_spelling(field, out) {
            spelling.clone_into(out);
        }
        Ok(())
    }

    /// The number under this cell's format, if `field` has no use for that format.
    fn bare_number_for(&self, field: Field) -> Option<f64> {
        let (number, shown) = match self {
            Self::Number(number, NumberFormat::Dressed(text)) => (*number, Some(&**text)),
            Self::Number(number, NumberFormat::Unknown) => (*number, None),
            _ => return None,
        };
        takes_bare_number(field, number, shown).then_some(number)
    }
}

/// Whether a text cell in the column of `field` is read as exactly `text`.
pub(crate) fn is_read_unchanged(field: Field, text: &str, scratch: &mut String) -> bool {
    Cell::Text(text.into()).read(field, scratch).is_ok() && scratch == text
}

/// A language or priority as bpost spells it.
fn bpost_spelling(field: Field, text: &str) -> Option<&'static str> {
    let spelling_of = match field {
        Field::Language => language,
        Field::Priority => priority,
        _ => return None,
    };

    // The first word is enough, as in `nl-BE`, `Dutch (BE)` and `non-prior`.
    spelling_of(
        text.to_lowercase()
            .split(['-', '_', '(', '/'])
            .next()?
            .trim_end(),
    )
}

fn language(word: &str) -> Option<&'static str> {
    match word {
        "nl" | "n" | "nld" | "nederlands" | "néerlandais" | "dutch" => Some("nl"),
        "fr" | "f" | "fra" | "frans" | "français" | "francais" | "french" => Some("fr"),
        "de" | "d" | "deu" | "duits" | "allemand" | "deutsch" | "german" => Some("de"),
        _ => None,
    }
}

fn priority(word: &str) -> Option<&'static str> {
    match word {
        "p" | "prior" => Some("P"),
        "np" | "non" | "non prior" => Some("NP"),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(cell: Cell<'_>, field: Field) -> Result<String, String> {
        let mut out = String::new();
        cell.read(field, &mut out)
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
            Cell::Number(1112345123456780.0, NumberFormat::General),
            Cell::Number(1.21234512345678e17, NumberFormat::General),
            Cell::Text("1,21235E+17".into()),
        ] {
            assert_eq!(read(cell, Field::Number), Err("number-rounded".into()));
        }
        assert_eq!(
            read(
                Cell::Number(10123450000001.0, NumberFormat::General),
                Field::Number
            )
            .as_deref(),
            Ok("10123450000001")
        );
    }

    #[test]
    fn leading_zeros_stay_and_decimal_zeros_go() {
        assert_eq!(
            read(
                Cell::Number(1000.0, NumberFormat::Padded(5)),
                Field::Postcode
            )
            .as_deref(),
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
