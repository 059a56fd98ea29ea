//! The records of a pre-sorting code file.

use super::malformed;
use super::record::Record;
use crate::finding::Result;
use crate::mailing::presort::PresortCodes;
use crate::rules::SizeClass;

pub(crate) fn take(codes: &mut PresortCodes, record: Record<'_>) -> Result<()> {
    let [postcode, code, third, _, fifth] = record.fields();
    // Large-format TXT has the type third, small-format TXT fifth.
    let class = [third, fifth].into_iter().find_map(|text| {
        match text.get(..2)?.to_ascii_uppercase().as_str() {
            "NF" => Some(SizeClass::Small),
            "GF" => Some(SizeClass::Large),
            _ => None,
        }
    });
    let key = class
        .zip(postcode.parse().ok())
        .filter(|_| !code.is_empty())
        .ok_or_else(|| {
            malformed("a pre-sorting code is malformed")
                .file(&codes.file)
                .line(record.line)
                .value(format_args!("postcode \"{postcode}\", code \"{code}\""))
                .limit("a postcode, a code and type NF or GF")
        })?;
    codes.codes.insert(key, code.into());
    Ok(())
}
