//! One piece of a mailing, borrowed from its spool.

use super::fields::{self, *};
use super::number::MailId;
use super::round::Flags;
use super::{Entry, Mailing};
use crate::finding::Finding;

/// The codes that a piece can be asked for, components first.
const CODES: [u8; 37] = [
    1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 70, 71, 72, 73, 74, 75, 76,
    77, 78, 79, 90, 91, 92, 93, LANGUAGE, PS_CODE, PRIORITY, NUMBER,
];

/// The index in [`CODES`] of each code; one past its end for the others.
const SLOTS: [u8; 256] = {
    let mut slots = [CODES.len() as u8; 256];
    let mut index = 0;
    while index < CODES.len() {
        slots[CODES[index] as usize] = index as u8;
        index += 1;
    }
    slots
};

pub(crate) struct Piece<'a> {
    pub mailing: &'a Mailing,
    pub seq: u32,
    pub line: u32,
    pub number: Option<MailId>,
    pub numbered_by_bpost: bool,
    pub flags: Flags,
    /// The fields as the file gave them, repeats and empty ones included.
    pub packed: &'a str,
    /// What bpost replied about this piece, as packed fields.
    pub replies: &'a str,
    pub(super) round: &'a str,
    values: [&'a str; CODES.len() + 1],
}

impl<'a> Piece<'a> {
    #[inline]
    pub(super) fn new(mailing: &'a Mailing, entry: Entry, packed: &'a str) -> Self {
        let mut values = [""; CODES.len() + 1];
        for (code, text) in unpack(packed).filter(|(_, text)| !text.is_empty()) {
            values[usize::from(SLOTS[usize::from(code)])] = text;
        }
        Self {
            mailing,
            seq: entry.seq,
            line: entry.line,
            number: entry.number,
            numbered_by_bpost: false,
            flags: Flags::default(),
            packed,
            replies: "",
            round: "",
            values,
        }
    }

    /// A component or attribute; empty if the piece lacks it.
    #[inline]
    pub fn get(&self, code: u8) -> &'a str {
        self.values[usize::from(SLOTS[usize::from(code)])]
    }

    #[inline]
    pub fn has(&self, code: u8) -> bool {
        !self.get(code).is_empty()
    }

    /// The components that have text, by rising code.
    pub fn components(&self) -> impl Iterator<Item = (u8, &'a str)> {
        let fields = CODES.into_iter().zip(self.values);
        fields.filter(|&(code, text)| code < LANGUAGE && !text.is_empty())
    }

    /// Also when it stands in the street.
    pub fn has_house_number(&self) -> bool {
        self.has(HOUSE_NUMBER)
            || self.has(STREET_LINE)
            || super::address::has_house_number(self.get(STREET))
    }

    /// The postcode, also when it heads an unstructured line.
    pub fn postcode(&self) -> &'a str {
        if self.has(POSTCODE) {
            return self.get(POSTCODE);
        }
        self.get(CITY_LINE).split(' ').next().unwrap_or_default()
    }

    /// The postcode as a number, for a Belgian address with a well-formed one.
    pub fn belgian_postcode(&self) -> Option<u16> {
        let digits = self.postcode();
        let well_formed = digits.len() == 4 && digits.bytes().all(|byte| byte.is_ascii_digit());
        digits
            .parse()
            .ok()
            .filter(|_| well_formed && !self.is_abroad())
    }

    pub fn is_abroad(&self) -> bool {
        let foreign = |country: &str| {
            !["b", "be", "bel"]
                .iter()
                .any(|code| code.eq_ignore_ascii_case(country))
                && !country.to_lowercase().replace('é', "e").contains("belg")
        };
        [COUNTRY_CODE, COUNTRY]
            .iter()
            .any(|&code| self.has(code) && foreign(self.get(code)))
    }

    /// The pre-sorting code: bpost's if the response has one, else the request's.
    pub fn ps_code(&self) -> &'a str {
        let generated = unpack(self.replies).find(|&(code, _)| code == PS_CODE);
        generated.map_or(self.get(PS_CODE), |(_, text)| text)
    }

    /// The codes of bpost's messages about this piece.
    pub fn message_codes(&self) -> impl Iterator<Item = &'a str> {
        unpack(self.replies)
            .filter(|&(code, _)| code == MESSAGE)
            .map(|(_, text)| text)
    }

    pub fn has_reference(&self) -> bool {
        !self.round.is_empty()
    }

    /// One part of the sequence reference, such as [`fields::ROUND`].
    pub fn round_field(&self, wanted: u8) -> &'a str {
        unpack(self.round)
            .find(|&(code, _)| code == wanted)
            .map_or("", |(_, text)| text)
    }

    /// Appends the sequence reference as it is printed.
    pub fn write_reference(&self, out: &mut String) {
        let mut before = None;
        for (code, text) in unpack(self.round) {
            match before.replace(code) {
                None => {}
                Some(ORGANISATION) => out.push(' '),
                Some(_) if code == ROUND => out.push(self.mailing.edition.separator()),
                Some(_) => out.push('/'),
            }
            out.push_str(text);
        }
    }

    /// Names this piece as the place of `finding`.
    pub fn locate(&self, finding: Finding) -> Finding {
        self.mailing.locate(finding).line(self.line).item(self.seq)
    }

    /// Names one field of this piece as the place of `finding`: in a table, its cell.
    pub fn locate_field(&self, code: u8, finding: Finding) -> Finding {
        match self.mailing.columns.iter().find(|column| column.0 == code) {
            Some((_, letters)) => self.locate(finding).cell(format!("{letters}{}", self.line)),
            None => self.locate(finding),
        }
    }

    /// Like [`Self::locate_field`], with the component's name and text as the value.
    pub fn quote_field(&self, code: u8, finding: Finding) -> Finding {
        let name = fields::component(code).map_or("value", |(name, _)| name);
        self.locate_field(code, finding)
            .value(format_args!("{name} \"{}\"", self.get(code)))
    }
}
