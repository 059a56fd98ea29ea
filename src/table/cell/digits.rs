//! The digits of a number, under what a spreadsheet has dressed them in.

use crate::mailing::Field;
use crate::support::text::fold;

/// A spreadsheet keeps this many digits of a number.
const EXACT_DIGITS: usize = 15;
/// What may stand between thousands, or before decimals.
const MARKS: [char; 3] = ['.', ',', ' '];
/// The digits between two marks for thousands.
const GROUP_DIGITS: usize = 3;

/// Whether a spreadsheet is likely to take the values of `field` for numbers.
pub(super) fn is_numeric(field: Field) -> bool {
    matches!(
        field,
        Field::Seq
            | Field::Number
            | Field::HouseNumber
            | Field::BoxNumber
            | Field::PoBox
            | Field::Postcode
            | Field::PlaceInRound
            | Field::PrintOrder
    )
}

/// Whether `field` is the bare `number` of a cell that shows it in another way.
pub(super) fn takes_bare_number(field: Field, number: f64, shown: Option<&str>) -> bool {
    // The words that only say what the field is, as in `B-9000`.
    let labels = match field {
        Field::Seq | Field::Number | Field::PlaceInRound | Field::PrintOrder => return true,
        Field::Postcode => "b be",
        Field::HouseNumber => "nr no n",
        Field::BoxNumber => "bus bte boite box",
        _ => return false,
    };

    let before = shown.and_then(|text| text.strip_suffix(&number.to_string()));
    before.is_some_and(|before| {
        let label = fold(before.trim_end_matches([' ', '-', '.', '°']));
        labels.split(' ').any(|known| known == label)
    })
}

pub(super) fn all_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// The digits in `="0012"`, `'0012`, `1000.0` and a postcode or count written `1.000`.
/// `None` if the text is to stay as it is.
pub(super) fn undressed(text: &str, field: Field) -> Option<String> {
    if all_digits(text) {
        return None;
    }
    if let Some(inner) = marked_as_text(text) {
        return Some(inner.into());
    }
    if field == Field::Number
        && let Some(digits) = ungrouped(text)
    {
        // A rounded number keeps its marks, by which it is refused afterwards.
        return (!looks_rounded(&digits)).then_some(digits);
    }

    // A box such as 2.0 is a floor and a flat.
    let (whole, rest) = text.split_once(MARKS)?;
    if field == Field::BoxNumber || !all_digits(whole) || !all_digits(rest) {
        return None;
    }
    if are_thousands(whole, rest, field) {
        return Some(format!("{whole}{rest}"));
    }

    // "750 00" is a foreign postcode. Past 15 digits, whatever wrote the decimals had already
    // rounded the number.
    let has_zero_decimals = matches!(rest, "0" | "00") && !text.contains(' ');
    (has_zero_decimals && whole.len() <= EXACT_DIGITS).then(|| whole.into())
}

/// What stands in `="0012"` or `'0012`, the two ways to keep a spreadsheet from dropping zeros.
fn marked_as_text(text: &str) -> Option<&str> {
    match text.strip_prefix("=\"") {
        Some(rest) => rest.strip_suffix('"'),
        None => text.strip_prefix('\''),
    }
}

/// Whether the mark between the digits `whole` and `rest` sets off thousands.
fn are_thousands(whole: &str, rest: &str, field: Field) -> bool {
    let most_leading_digits = match field {
        Field::Seq | Field::PrintOrder => GROUP_DIGITS,
        Field::Postcode => 1,
        _ => return false,
    };
    whole.len() <= most_leading_digits && rest.len() == GROUP_DIGITS
}

/// The digits of a number that a spreadsheet shows in thousands, such as `10.123.450.000.001`.
pub(super) fn ungrouped(text: &str) -> Option<String> {
    let (first, rest) = text.split_once(MARKS)?;
    let is_group = |group: &str| group.len() == GROUP_DIGITS && all_digits(group);

    let is_grouped =
        first.len() <= GROUP_DIGITS && all_digits(first) && rest.split(MARKS).all(is_group);
    is_grouped.then(|| text.replace(MARKS, ""))
}

/// Whether there are only zeros past the digits that a spreadsheet keeps.
pub(super) fn looks_rounded(digits: &str) -> bool {
    digits.len() > EXACT_DIGITS && digits.bytes().skip(EXACT_DIGITS).all(|digit| digit == b'0')
}

/// `1,21E+17` or `1.21E17`, but not a house number such as `1E2`.
pub(super) fn is_scientific(text: &str) -> bool {
    let Some((mantissa, exponent)) = text.split_once(['E', 'e']) else {
        return false;
    };
    if !mantissa.split(['.', ',']).all(all_digits) {
        return false;
    }

    match exponent.strip_prefix('+') {
        Some(digits) => all_digits(digits),
        None => mantissa.contains(['.', ',']) && all_digits(exponent),
    }
}
