//! One piece of a mailing, borrowed from its spool.

use super::field::Field;
use super::geography::{countries, postcodes};
use super::model::{LARGEST_SEQ, Mailing};
use super::number::MailId;
use super::packed::{self, unpack};
use super::round::Flags;
use super::spool::Cursor;
use super::street;
use crate::finding::{Finding, Result};

/// How many fields a piece can be asked for: all up to [`Field::Number`].
const SLOT_COUNT: usize = slot_of(Field::Number) + 1;

/// Where each code's text is kept in a piece. Codes without a place share that of
/// [`Field::Unknown`], which nobody asks for.
const SLOTS: [u8; Field::CODES] = {
    let mut slots = [0; Field::CODES];
    let mut slot = 0;
    while slot < SLOT_COUNT {
        slots[Field::ALL[slot].code() as usize] = slot as u8;
        slot += 1;
    }
    slots
};

const fn slot_of(field: Field) -> usize {
    let mut slot = 0;
    while Field::ALL[slot].code() != field.code() {
        slot += 1;
    }
    slot
}

#[inline]
fn slot(field: Field) -> usize {
    SLOTS[usize::from(field.code())].into()
}

pub(crate) struct Piece<'a> {
    pub mailing: &'a Mailing,
    pub seq: u32,
    pub line: u32,
    pub number: Option<MailId>,
    pub numbered_by_bpost: bool,
    pub flags: Flags,
    /// The fields as the file gave them, repeats and empty ones included.
    pub(super) packed: &'a str,
    /// What bpost replied about this piece, as packed fields.
    pub(super) replies: &'a str,
    /// The parts of the sequence reference, as packed fields.
    round: &'a str,
    values: [&'a str; SLOT_COUNT],
}

/// One thread's buffers for the parts of a piece that lie on disk.
#[derive(Default)]
pub(crate) struct Reader {
    text: Cursor,
    replies: Cursor,
    round: Cursor,
}

impl Mailing {
    /// The piece at `index` in request order.
    pub fn piece<'a>(&'a self, index: usize, reader: &'a mut Reader) -> Result<Piece<'a>> {
        let entry = self.entries[index];
        let answer = self.answer(index);

        let mut piece = Piece {
            mailing: self,
            seq: entry.seq,
            line: entry.line,
            number: entry.number,
            numbered_by_bpost: answer.numbered_by_bpost,
            flags: answer.flags,
            packed: self.spool.get(entry.text, &mut reader.text)?,
            replies: self.answer_spool.get(answer.replies, &mut reader.replies)?,
            round: self.answer_spool.get(answer.round, &mut reader.round)?,
            values: [""; SLOT_COUNT],
        };
        for (field, text) in unpack(piece.packed) {
            if !text.is_empty() {
                piece.values[slot(field)] = text;
            }
        }
        Ok(piece)
    }

    /// Visits every piece in request order, with its index.
    pub fn for_each(&self, mut visit: impl FnMut(usize, &Piece<'_>) -> Result<()>) -> Result<()> {
        let mut reader = Reader::default();
        for index in 0..self.len() {
            visit(index, &self.piece(index, &mut reader)?)?;
        }
        Ok(())
    }
}

/// The address.
impl<'a> Piece<'a> {
    /// A component or attribute; empty if the piece lacks it.
    #[inline]
    pub fn get(&self, field: Field) -> &'a str {
        self.values[slot(field)]
    }

    #[inline]
    pub fn has(&self, field: Field) -> bool {
        !self.get(field).is_empty()
    }

    /// The known components that have text, by rising code.
    pub fn components(&self) -> impl Iterator<Item = (Field, &'a str)> {
        let fields = Field::ALL.iter().copied().zip(self.values);
        fields.filter(|&(field, text)| !text.is_empty() && field.component().is_some())
    }

    /// Also when it stands in the street.
    pub fn has_house_number(&self) -> bool {
        self.has(Field::HouseNumber)
            || self.has(Field::StreetLine)
            || street::has_house_number(self.get(Field::Street))
    }

    /// The postcode, also when it heads an unstructured line.
    pub fn postcode(&self) -> &'a str {
        if self.has(Field::Postcode) {
            return self.get(Field::Postcode);
        }
        let line = self.get(Field::CityLine);
        line.split(' ').next().unwrap_or_default()
    }

    /// The city, also when it follows the postcode in an unstructured line.
    pub fn city(&self) -> &'a str {
        if self.has(Field::City) {
            return self.get(Field::City);
        }
        let line = self.get(Field::CityLine);
        if line.starts_with(|letter: char| letter.is_ascii_digit()) {
            line.split_once(' ').map_or("", |(_, city)| city)
        } else {
            line
        }
    }

    /// The postcode as a number, for a Belgian address with a well-formed one.
    pub fn belgian_postcode(&self) -> Option<u16> {
        postcodes::read(self.postcode()).filter(|_| !self.is_abroad())
    }

    pub fn is_abroad(&self) -> bool {
        [Field::CountryCode, Field::Country]
            .into_iter()
            .any(|field| self.has(field) && !countries::is_belgium(self.get(field)))
    }
}

/// What bpost answered.
impl<'a> Piece<'a> {
    /// The pre-sorting code: bpost's if the response has one, else the request's.
    pub fn ps_code(&self) -> &'a str {
        packed::find(self.replies, Field::PsCode).unwrap_or(self.get(Field::PsCode))
    }

    /// The codes of bpost's messages about this piece.
    pub fn message_codes(&self) -> impl Iterator<Item = &'a str> {
        unpack(self.replies)
            .filter(|&(field, _)| field == Field::Message)
            .map(|(_, code)| code)
    }

    pub fn has_reference(&self) -> bool {
        !self.round.is_empty()
    }

    /// One of [`Field::REFERENCE_PARTS`].
    pub fn reference_part(&self, part: Field) -> &'a str {
        packed::find(self.round, part).unwrap_or_default()
    }

    /// Appends the sequence reference as it is printed.
    pub fn write_reference(&self, out: &mut String) {
        let mut previous = None;
        for (part, text) in unpack(self.round) {
            match previous {
                None => {}
                Some(Field::Organisation) => out.push(' '),
                Some(_) if part == Field::Round => out.push(self.mailing.edition.separator()),
                Some(_) => out.push('/'),
            }
            out.push_str(text);
            previous = Some(part);
        }
    }
}

/// The piece as the place of a finding.
impl Piece<'_> {
    pub fn locate(&self, finding: Finding) -> Finding {
        let finding = self.mailing.locate_line(self.line, finding);
        if self.seq > LARGEST_SEQ {
            finding
        } else {
            finding.item(self.seq)
        }
    }

    /// In a table, this names the field's cell too.
    pub fn locate_field(&self, field: Field, finding: Finding) -> Finding {
        match self.cell(field) {
            Some(cell) => self.locate(finding).cell(cell),
            None => self.locate(finding),
        }
    }

    /// For a table: the cell that `field` was read from, such as `C4`.
    fn cell(&self, field: Field) -> Option<String> {
        let moved = unpack(self.packed)
            .filter(|&(tag, _)| tag == Field::Moved)
            .find_map(|(_, text)| text.strip_prefix(char::from(field.code())));

        let letters = moved.or_else(|| self.mailing.column_letters(field))?;
        Some(format!("{letters}{}", self.line))
    }

    /// Like [`Self::locate_field`], with the component's name and text as the value.
    pub fn quote_field(&self, field: Field, finding: Finding) -> Finding {
        self.quote(field, self.get(field), finding)
    }

    /// For a `text` of `field` that need not be the one that counts.
    pub(super) fn quote(&self, field: Field, text: &str, finding: Finding) -> Finding {
        self.locate_field(field, finding).value(field.quoting(text))
    }
}
