//! How records add up to a table of pre-sorting codes.

use jiff::civil::Date;

use crate::exchange::record::Record;
use crate::finding::{Finding, Result, kind, phrase};
use crate::mailing::presort::{PresortCode, PresortCodes};
use crate::rules::SizeClass;
use crate::support::clock;

/// How bpost writes the day from which a code is valid. A time of day follows it.
const DAY_FORMAT: &str = "yyyy/MM/dd";

pub(super) fn take(codes: &mut PresortCodes, record: Record<'_>) -> Result<()> {
    let [postcode, code, rest @ ..] = record.fields::<7>();
    // Large-format TXT has the type third, small-format TXT fifth.
    let (code_type, valid_from, version, zone) = match rest {
        [code_type, from, _, version, zone] if size_class(code_type).is_some() => {
            (code_type, from, version, zone)
        }
        [zone, version, code_type, from, _] => (code_type, from, version, zone),
    };

    if let Some(class) = size_class(code_type)
        && let Ok(postcode) = postcode.parse()
        && let Some(first_day) = first_day(valid_from)
        && !code.is_empty()
    {
        let zone = Some(zone).filter(|zone| !zone.is_empty());
        let code = PresortCode {
            text: code.into(),
            version: version.parse().ok(),
            zone: zone.map(String::from),
        };
        codes.add(class, postcode, first_day, code);
        return Ok(());
    }

    let finding = Finding::of(&kind::MALFORMED_PRESORT_RECORD).value(phrase!(
        "postcode \"{postcode}\", code \"{code}\", valid from \"{day}\"",
        postcode,
        code,
        day = valid_from
    ));
    Err(finding.file(&codes.file).line(record.line).into())
}

/// A code without a date has always been valid.
fn first_day(valid_from: &str) -> Option<Date> {
    if valid_from.is_empty() {
        return Some(Date::MIN);
    }

    let day = valid_from.get(..DAY_FORMAT.len())?;
    // A Belgian spreadsheet that saved the file has turned the date round.
    let turned = || Date::strptime("%d/%m/%Y", valid_from.split(' ').next()?).ok();
    clock::parse_date(&day.replace('/', "-")).or_else(turned)
}

/// The format that the first two letters of a type name.
fn size_class(code_type: &str) -> Option<SizeClass> {
    match code_type.get(..2)?.to_ascii_uppercase().as_str() {
        "NF" => Some(SizeClass::Small),
        "GF" => Some(SizeClass::Large),
        _ => None,
    }
}
