//! Counting what became of each row, and what the addresses have.

use super::row_text::RowText;
use super::unread::Lacks;
use crate::finding::{Finding, Findings, Phrase, counted, kind, phrase, term, thousands};
use crate::mailing::Field;
use crate::mailing::street::has_house_number;

/// So many addresses say whether a list mostly has house numbers.
const ADDRESSES_LOOKED_AT: u64 = 200;

/// Every row that is not empty counts in exactly one of the first four.
#[derive(Default)]
pub(super) struct Tally {
    pub addresses: u64,
    pub headers: u64,
    pub unused: u64,
    pub hidden_and_left_out: u64,

    with_name: u64,
    with_person: u64,
    /// They are reported only if other rows have a name.
    nameless_rows: Findings,
    /// These two are counted only as far as is needed.
    with_street: u64,
    with_house_number: u64,
}

impl Tally {
    /// A row that is not sound has an error already, perhaps in its name.
    pub fn count_address(&mut self, line: u32, row: &RowText, is_sound: bool) {
        use Field::*;

        self.addresses += 1;
        let has_person = row.has_any(&[FirstName, LastName, NameLine]);
        self.with_person += u64::from(has_person);
        if has_person || row.has_any(&[Company, CompanyLine, Department]) {
            self.with_name += 1;
        } else if is_sound {
            self.nameless_rows
                .push(Finding::of(&kind::ROW_WITHOUT_NAME).line(line));
        }

        let is_settled = self.with_street >= ADDRESSES_LOOKED_AT && self.with_house_number > 0;
        if !is_settled && row.has_any(&[Street, StreetLine]) && !row.has(PoBox) {
            let mut lines = [Street, StreetLine, Street2]
                .into_iter()
                .map(|field| row.get(field));
            self.with_street += 1;
            self.with_house_number +=
                u64::from(row.has(HouseNumber) || lines.any(has_house_number));
        }
    }

    pub fn lacks(&self) -> Lacks {
        Lacks {
            house_numbers: 2 * self.with_house_number < self.with_street,
            names: self.addresses > 0 && self.with_name == 0,
            people: self.with_person == 0,
        }
    }

    pub fn has_no_house_number(&self) -> bool {
        self.with_street > 0 && self.with_house_number == 0
    }

    /// Without a file.
    pub fn into_findings(mut self) -> Findings {
        let mut findings = Findings::default();
        let rows = counted(self.addresses, "row");
        let of_all = |kind| Finding::of(kind).value(&rows);

        if self.lacks().names {
            findings.push(of_all(&kind::LIST_WITHOUT_NAMES));
        } else {
            findings.merge(std::mem::take(&mut self.nameless_rows));
        }
        if self.has_no_house_number() {
            findings.push(of_all(&kind::LIST_WITHOUT_HOUSE_NUMBERS));
        }
        // With one header and nothing else, the count of pieces says it all.
        if self.unused + self.hidden_and_left_out > 0 || self.headers > 1 {
            findings.push(Finding::of(&kind::ROWS_COUNTED).value(self.sum()));
        }
        findings
    }

    /// Such as `12 rows: 9 with an address, 1 of headers, 2 not used`.
    fn sum(&self) -> Phrase {
        let counts = [
            (self.addresses, term!("{count} with an address")),
            (self.headers, term!("{count} of headers")),
            (self.unused, term!("{count} not used")),
            (
                self.hidden_and_left_out,
                term!("{count} hidden and left out"),
            ),
        ];
        let total = counts.iter().map(|&(count, _)| count).sum();

        let parts = counts
            .iter()
            .filter(|&&(count, _)| count > 0)
            .map(|&(count, what)| Phrase::new(what, &[("count", &thousands(count))]));
        counted(total, "row")
            .then(phrase!(": "))
            .then(Phrase::joined(parts, ", "))
    }
}
