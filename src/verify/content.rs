//! What a barcode says, and whether that is a MAIL ID number.

use super::expected::ExpectedPieces;
use crate::code128::decode::{Characters, Outcome};
use crate::finding::{Finding, kind, phrase};
use crate::mailing::number::MailId;

/// Format control codes from this one on mark a number that bpost made.
const FIRST_CODE_OF_BPOST: u8 = 90;

#[derive(Default)]
pub(super) struct BarcodeContent {
    /// Empty if the check character is wrong: such a text must not be relied on.
    pub text: String,
    /// Only if the text is exactly the prefix and a number.
    pub number: Option<MailId>,
}

impl BarcodeContent {
    pub fn read(
        characters: &Characters,
        expected: Option<&ExpectedPieces>,
        findings: &mut Vec<Finding>,
    ) -> Self {
        let message = characters.message();
        let text = message.text;

        if characters.outcome != Outcome::Valid {
            let finding = Finding::of(&kind::WRONG_CHECK_CHARACTER);
            findings.push(finding.value(phrase!("it seems to say \"{text}\"", text)));
            return Self::default();
        }
        if message.fnc1 {
            findings.push(Finding::of(&kind::BARCODE_IS_GS1).quoting(&text));
        }

        let number = MailId::read(&text).filter(|number| number.barcode_text() == text);
        match number {
            Some(number) if number.is_consistent() => {}
            Some(number) if is_known_to_bpost(number, expected) => {
                findings.push(Finding::of(&kind::ODD_NUMBER_IN_BARCODE).quoting(&text));
            }
            _ => findings.push(MailId::malformed(&kind::MALFORMED_NUMBER_IN_BARCODE, &text)),
        }
        Self { text, number }
    }
}

/// The sorting machines hold what bpost handed out, consistent or not.
fn is_known_to_bpost(number: MailId, expected: Option<&ExpectedPieces>) -> bool {
    let is_listed = expected.is_some_and(|expected| expected.position(number).is_some());
    number.format_code() >= FIRST_CODE_OF_BPOST || is_listed
}
