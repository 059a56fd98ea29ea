//! Whether each component and attribute is one that bpost takes.

use super::sense;
use crate::finding::{Finding, Findings, Kind, Severity, kind, phrase};
use crate::mailing::field::{Field, GROUPS};
use crate::mailing::junk;
use crate::mailing::number::MailId;
use crate::mailing::packed::unpack;
use crate::mailing::piece::Piece;
use crate::support::text::{looks_doubly_encoded, looks_like_other_code_page, windows_1252};

const LONGEST_PS_CODE: usize = 20;

/// The bytes of ASCII and of the Latin-1 letters in UTF-8, in which no check on characters finds
/// fault. Nearly all text is of these alone.
static HARMLESS: [bool; 256] = {
    let mut harmless = [false; 256];
    let mut byte = 0;
    while byte < 256 {
        let is_letter = matches!(byte as u8, b' '..=b'~' | 0x80..=0xBF | 0xC3);
        let is_markup = matches!(byte as u8, b'"' | b';' | b'<' | b'\\' | b'_');
        harmless[byte] = is_letter && !is_markup;
        byte += 1;
    }
    harmless
};

/// Judges the addresses of one mailing.
#[derive(Clone, Copy)]
pub(crate) struct AddressCheck {
    /// The severity of what only bpost would refuse: a warning when printing.
    pub objection: Severity,
    /// bpost changes some characters in TXT files.
    pub txt: bool,
}

/// A set of fields, with one bit for each code.
#[derive(Clone, Copy, Default)]
struct FieldSet(u128);

impl FieldSet {
    fn insert(&mut self, field: Field) {
        self.0 |= 1 << field.code();
    }

    fn contains(self, field: Field) -> bool {
        self.contains_any(field, field)
    }

    fn contains_any(self, first: Field, last: Field) -> bool {
        let range = (2u128 << last.code()) - (1 << first.code());
        self.0 & range != 0
    }
}

impl AddressCheck {
    /// `first_number` is that of the piece's mailing.
    pub fn check(self, piece: &Piece<'_>, first_number: Option<MailId>, findings: &mut Findings) {
        // What is left of a damaged row says nothing.
        if piece.is_damaged() {
            findings.extend(piece.damage());
            return;
        }

        self.check_components(piece, findings);
        self.check_attributes(piece, findings);
        sense::check(piece, findings);

        if let (Some(first), Some(number)) = (first_number, piece.number)
            && first.barcode_id() != number.barcode_id()
        {
            let finding = self
                .objection(&kind::MIXED_BARCODE_IDS)
                .value(phrase!(
                    "{id} in {number}",
                    id = format_args!("{:05}", number.barcode_id()),
                    number
                ))
                .limit(phrase!(
                    "{id}, as in the first number",
                    id = format_args!("{:05}", first.barcode_id())
                ));
            findings.push(piece.locate_field(Field::Number, finding));
        }
    }

    fn objection(self, kind: &'static Kind) -> Finding {
        Finding::of(kind).at_most(self.objection)
    }

    fn check_components(self, piece: &Piece<'_>, findings: &mut Findings) {
        let mut seen = FieldSet::default();

        for (field, text) in unpack(piece.packed).filter(|(field, _)| field.is_component()) {
            let Some(component) = field.component() else {
                let finding = self.objection(&kind::UNKNOWN_COMPONENT);
                findings.push(piece.locate(finding.quoting(text)));
                continue;
            };
            let mut found = |finding| findings.push(piece.quote(field, text, finding));

            if text.is_empty() {
                found(Finding::of(&kind::EMPTY_COMPONENT));
                continue;
            }

            // With two different texts, nobody can say which one should print.
            let printed = piece.get(field);
            if !std::ptr::eq(text, printed) && text != printed {
                found(Finding::of(&kind::REPEATED_COMPONENT));
            } else if seen.contains(field) {
                found(self.objection(&kind::REPEATED_COMPONENT));
            }
            seen.insert(field);

            // Bytes are quicker to count, and never fewer than characters.
            let longest = component.longest;
            if text.len() > longest && text.chars().count() > longest {
                let finding = self.objection(&kind::LONG_COMPONENT);
                found(finding.limit(phrase!("{count} characters", count = longest)));
            }

            if stands_for_nothing(field, text) {
                found(Finding::of(&kind::WORD_FOR_NOTHING));
            }
            if !text.bytes().all(|byte| HARMLESS[usize::from(byte)]) {
                self.check_characters(text, found);
            }
        }

        self.check_groups(piece, seen, findings);
    }

    fn check_groups(self, piece: &Piece<'_>, present: FieldSet, findings: &mut Findings) {
        for group in &GROUPS {
            let (&first, &last) = (group.parts.start(), group.parts.end());
            if present.contains(group.line) && present.contains_any(first, last) {
                let [first, last, line] = [first, last, group.line].map(Field::code);
                let finding = self.objection(&kind::MIXED_GROUP).limit(phrase!(
                    "either components {first}-{last} or {line}",
                    first,
                    last,
                    line
                ));
                findings.push(piece.quote_field(group.line, finding));
            }
        }
    }

    fn check_characters(self, text: &str, mut found: impl FnMut(Finding)) {
        if text.contains(char::is_control) {
            found(self.objection(&kind::CONTROL_CHARACTER));
        } else if text.contains(|letter| windows_1252(letter).is_none()) {
            found(Finding::of(&kind::UNLISTED_CHARACTER));
        }

        if self.txt && text.contains(['"', ';']) {
            found(Finding::of(&kind::CHARACTER_REPLACED_IN_TXT));
        }

        if junk::has_escape(text) {
            found(Finding::of(&kind::ESCAPED_CHARACTER));
        }

        if looks_doubly_encoded(text) {
            found(Finding::of(&kind::DOUBLE_ENCODING));
        } else if looks_like_other_code_page(text) {
            found(Finding::of(&kind::OTHER_CODE_PAGE));
        }
    }

    fn check_attributes(self, piece: &Piece<'_>, findings: &mut Findings) {
        let mut refuse = |field, kind| {
            let finding = self.objection(kind).quoting(piece.get(field));
            findings.push(piece.locate_field(field, finding));
        };

        if !matches!(piece.get(Field::Language), "" | "nl" | "fr" | "de") {
            refuse(Field::Language, &kind::UNKNOWN_LANGUAGE);
        }

        // A list gets its priority when the request is written.
        let may_lack = piece.mailing.is_table() && !piece.has(Field::Priority);
        if !matches!(piece.get(Field::Priority), "P" | "NP") && !may_lack {
            refuse(Field::Priority, &kind::UNKNOWN_PRIORITY);
        }

        if piece.get(Field::PsCode).len() > LONGEST_PS_CODE {
            refuse(Field::PsCode, &kind::LONG_PS_CODE);
        }
    }
}

#[inline]
fn stands_for_nothing(field: Field, text: &str) -> bool {
    use Field::*;

    match field {
        // "NA" is Namibia.
        CountryCode if text == "NA" => false,
        // The customer's own fields may well hold a zero.
        _ if field.is_own() => junk::is_word_for_nothing(text),
        NameLine | CompanyLine | Street | StreetLine | CityLine
            if junk::has_word_for_nothing(text) =>
        {
            true
        }
        _ => junk::is_word_for_nothing(text) || junk::is_zero(text),
    }
}
