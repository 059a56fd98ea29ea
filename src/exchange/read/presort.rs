//! How records add up to a table of pre-sorting codes.

use crate::exchange::record::Record;
use crate::finding::{Finding, Result, kind};
use crate::mailing::presort::PresortCodes;
use crate::rules::SizeClass;

const LONGEST_ZONE: usize = 10;

pub(super) fn take(codes: &mut PresortCodes, record: Record<'_>) -> Result<()> {
    // Large-format TXT has the type third, small-format TXT fifth.
    let [postcode, code, third, _, fifth] = record.fields();
    let class = size_class(third).or_else(|| size_class(fifth));

    if let Some(class) = class
        && let Ok(postcode) = postcode.parse()
        && !code.is_empty()
    {
        codes.codes.insert((class, postcode), code.into());

        // The zone is the one that is not the type. Large-format TXT has a date's pattern there.
        let zone = size_class(third).map_or(third, |_| fifth);
        if (1..=LONGEST_ZONE).contains(&zone.len()) {
            codes.zones.insert((class, postcode), zone.into());
        }
        return Ok(());
    }

    let finding = Finding::of(&kind::MALFORMED_PRESORT_RECORD)
        .value(format_args!("postcode \"{postcode}\", code \"{code}\""));
    Err(finding.file(&codes.file).line(record.line).into())
}

/// The format that the first two letters of a type name.
fn size_class(code_type: &str) -> Option<SizeClass> {
    match code_type.get(..2)?.to_ascii_uppercase().as_str() {
        "NF" => Some(SizeClass::Small),
        "GF" => Some(SizeClass::Large),
        _ => None,
    }
}
