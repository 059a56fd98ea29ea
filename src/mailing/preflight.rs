//! What is wrong with one address, and what bpost would say about it.

use super::address::has_box_word;
use super::fields::*;
use super::number::MailId;
use super::piece::Piece;
use crate::finding::{Finding, Findings, Severity};

/// The structured components of each group, and the line that stands in for them (G17, table 46).
pub(super) const GROUPS: [(u8, u8, u8); 4] = [
    (GREETING, SUFFIX, NAME_LINE),
    (COMPANY, BUILDING, COMPANY_LINE),
    (STREET, PO_BOX, STREET_LINE),
    (POSTCODE, CITY, CITY_LINE),
];
/// The bytes of ASCII and of the Latin-1 letters in UTF-8, in which no check on characters finds fault.
static HARMLESS: [bool; 256] = {
    let (mut harmless, mut byte) = ([false; 256], 0);
    while byte < 256 {
        harmless[byte] =
            matches!(byte as u8, b' '..=b'!' | b'#'..=b':' | b'<'..=b'~' | 0x80..=0xBF | 0xC3);
        byte += 1;
    }
    harmless
};
const LONGEST_PS_CODE: usize = 20;

/// Judges the addresses of one mailing.
#[derive(Clone, Copy)]
pub(crate) struct Preflight {
    /// The severity of what only bpost would refuse: a warning when printing.
    pub objection: Severity,
    /// bpost changes some characters in TXT files.
    pub txt: bool,
}

impl Preflight {
    pub fn check(self, piece: &Piece<'_>, first_number: Option<MailId>, findings: &mut Findings) {
        self.check_components(piece, findings);
        self.check_attributes(piece, findings);
        check_sense(piece, findings);
        if let (Some(first), Some(number)) = (first_number, piece.number)
            && first.barcode_id() != number.barcode_id()
        {
            let finding = self
                .objection(
                    "MID-3013",
                    "the numbers of one mailing have different barcode ids",
                )
                .value(format_args!("{:05} in {number}", number.barcode_id()))
                .limit(format_args!(
                    "{:05}, as in the first number",
                    first.barcode_id()
                ))
                .fix("use the one barcode id that bpost assigned, unless bpost agreed to several");
            findings.push(piece.locate_field(NUMBER, finding));
        }
    }

    fn objection(self, code: &'static str, message: &'static str) -> Finding {
        Finding::new(self.objection, code, message)
    }

    fn check_components(self, piece: &Piece<'_>, findings: &mut Findings) {
        let mut seen = 0u128;
        for (code, text) in unpack(piece.packed).filter(|&(code, _)| code < LANGUAGE) {
            let Some((name, longest)) = component(code) else {
                let finding = self.objection(
                    "MID-2040",
                    "a component has an unknown code, and is not printed",
                );
                findings.push(
                    piece.locate(
                        finding
                            .quoting(text)
                            .limit("1-19, 70-79 or 90-93")
                            .fix("correct the code"),
                    ),
                );
                continue;
            };
            let mut found = |finding: Finding| {
                findings.push(
                    piece.locate_field(code, finding.value(format_args!("{name} \"{text}\""))),
                );
            };
            if text.is_empty() {
                found(Finding::warning("MID-4001", "a component is empty").fix("leave it out"));
                continue;
            }
            if seen >> code & 1 != 0
                || !std::ptr::eq(text, piece.get(code)) && text != piece.get(code)
            {
                // With two different texts, nobody can say which one should print.
                let severity = if text == piece.get(code) {
                    self.objection
                } else {
                    Severity::Error
                };
                found(
                    Finding::new(severity, "MID-2040", "a component stands twice in one item")
                        .fix("keep one"),
                );
            }
            seen |= 1 << code;
            if text.len() > longest && text.chars().count() > longest {
                found(
                    self.objection("MID-2040", "a component is longer than bpost takes")
                        .limit(format_args!("{longest} characters"))
                        .fix("shorten it, or move part of it to another component"),
                );
            }
            if !text.bytes().all(|byte| HARMLESS[usize::from(byte)]) {
                self.check_characters(text, found);
            }
        }
        for (first, last, line) in GROUPS {
            let structured = (1u128 << (last + 1)) - (1 << first);
            if seen >> line & 1 != 0 && seen & structured != 0 {
                let finding = self
                    .objection(
                        "mixed-group",
                        "an address group has both structured and unstructured text",
                    )
                    .limit(format_args!("either components {first}-{last} or {line}"))
                    .fix("use one form for the group");
                findings.push(piece.quote_field(line, finding));
            }
        }
    }

    fn check_characters(self, text: &str, mut found: impl FnMut(Finding)) {
        if text.contains(char::is_control) {
            found(
                self.objection("MID-2040", "a component holds a control character")
                    .fix("remove it"),
            );
        } else if text.contains(|letter| windows_1252(letter).is_none()) {
            found(Finding::warning("character", "a character is not in bpost's list")
                .limit("the characters of Windows-1252")
                .fix("it prints as it is, but bpost may not recognise the address; use the nearest Latin letter"));
        }
        if self.txt && text.contains(['"', ';']) {
            found(
                Finding::warning("character", "in TXT, bpost reads \" as ' and ; as ,")
                    .fix("write those instead, or send XML"),
            );
        }
        if looks_doubly_encoded(text) {
            found(
                Finding::warning(
                    "double-encoding",
                    "text looks like UTF-8 that was read as Latin-1",
                )
                .fix("if it is garbled, export the list again and choose UTF-8 when importing"),
            );
        } else if looks_like_other_code_page(text) {
            found(
                Finding::warning("code-page", "text looks like a DOS or Mac code page")
                    .fix("if it is garbled, save the list again as CSV UTF-8 or XLSX"),
            );
        }
    }

    fn check_attributes(self, piece: &Piece<'_>, findings: &mut Findings) {
        let mut refuse = |code, message, limit: &str| {
            let finding = self
                .objection("MID-2040", message)
                .quoting(piece.get(code))
                .limit(limit);
            findings.push(piece.locate_field(code, finding.fix("correct the item")));
        };
        if !matches!(piece.get(LANGUAGE), "" | "nl" | "fr" | "de") {
            refuse(LANGUAGE, "an item's language is unknown", "nl, fr or de");
        }
        // A list gets its priority when the request is written.
        let may_lack = piece.mailing.is_table() && !piece.has(PRIORITY);
        if !matches!(piece.get(PRIORITY), "P" | "NP") && !may_lack {
            refuse(
                PRIORITY,
                "an item's priority is missing or unknown",
                "P or NP",
            );
        }
        if piece.get(PS_CODE).len() > LONGEST_PS_CODE {
            refuse(PS_CODE, "a pre-sorting code is too long", "20 characters");
        }
    }
}

/// Whether the fields add up to an address.
fn check_sense(piece: &Piece<'_>, findings: &mut Findings) {
    let has = |code| piece.has(code);
    if !(has(POSTCODE) || has(CITY) || has(CITY_LINE)) {
        let finding = Finding::error("MID-7004", "an address has neither postcode nor city");
        findings.push(piece.locate_field(
            POSTCODE,
            finding.fix("complete the address, or remove the item"),
        ));
        return;
    }
    let mut warn = |field, code, message, remedy| {
        findings.push(piece.quote_field(field, Finding::warning(code, message).fix(remedy)));
    };
    if piece.is_abroad() {
        if !has(COUNTRY) {
            warn(
                COUNTRY_CODE,
                "MID-7002",
                "an address abroad has no country name; its code prints",
                "add the country's full name",
            );
        }
    } else if piece.belgian_postcode().is_none() {
        let field = if has(CITY_LINE) { CITY_LINE } else { POSTCODE };
        warn(
            field,
            "MID-4000",
            "a Belgian postcode is not four digits",
            "write the digits alone, or name the country if it is abroad",
        );
    }
    if !(has(STREET) || has(STREET_LINE) || has(PO_BOX)) {
        warn(
            STREET,
            "MID-7002",
            "an address has no street or PO box",
            "complete it, unless the addressee has a postcode of its own",
        );
    }
    if has(BOX_NUMBER) {
        let text = piece.get(BOX_NUMBER);
        if has_box_word(text) || text.starts_with(['#', '-', '/']) {
            warn(
                BOX_NUMBER,
                "MID-4000",
                "the box number holds a word or sign for \"box\"",
                "keep only the number: the word is printed for you",
            );
        }
        if !piece.has_house_number() {
            warn(
                BOX_NUMBER,
                "box-without-house",
                "a box number has no house number, and prints bare",
                "if it is the house number, move it to component 12",
            );
        }
    }
}

/// The byte for `letter` in Windows-1252, which is bpost's list of characters.
pub(crate) fn windows_1252(letter: char) -> Option<u8> {
    // Bytes 0x80 to 0x9F; a space stands where none is assigned.
    const HIGH: &str = "€ ‚ƒ„…†‡ˆ‰Š‹Œ Ž  ‘’“”•–—˜™š›œ žŸ";
    match letter {
        '\0'..='\x7F' | '\u{A0}'..='\u{FF}' => Some(letter as u8),
        _ => HIGH
            .chars()
            .position(|known| known == letter)
            .map(|index| 0x80 + index as u8),
    }
}

/// Finds the first two bytes of a UTF-8 sequence shown as letters, as in `LiÃ¨ge`.
fn looks_doubly_encoded(text: &str) -> bool {
    let mut pairs = text.chars().zip(text.chars().skip(1));
    pairs.any(|(lead, next)| match lead {
        'Ã' | 'Â' | 'Å' | 'Ä' => matches!(windows_1252(next), Some(0x80..=0xBF)),
        'â' => next == '€',
        _ => false,
    })
}

/// Read as Windows-1252, the accents of DOS and old Macs become signs or capitals inside a word
/// (`Andr‚`, `LŽon`).
fn looks_like_other_code_page(text: &str) -> bool {
    let mut before = ' ';
    text.char_indices().any(|(at, letter)| {
        let before = std::mem::replace(&mut before, letter);
        match letter {
            '‚' | 'ƒ' | '‡' | 'ˆ' | '‰' | '‹' => before.is_alphabetic(),
            'Š' | 'Ž' if before.is_alphabetic() => {
                before.is_lowercase()
                    || text[at + letter.len_utf8()..].starts_with(char::is_lowercase)
            }
            _ => false,
        }
    })
}
