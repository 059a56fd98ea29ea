//! The columns that are not read: naming them all, and warning of those that an address may miss.

use super::cell::{Cell, CellPosition};
use super::columns::{
    Columns, Look, Role, Source, Usage, Values, column_flag, is_among, with_examples,
};
use super::row_text::RowText;
use crate::finding::{Finding, Findings, Phrase, counted, kind, phrase};
use crate::mailing::Field;
use crate::mailing::geography::countries;
use crate::mailing::street::has_box_word;
use crate::support::text::{fold, push_folded, words};

/// So many cells say what a column without a telling header holds.
const CELLS_LOOKED_AT: usize = 200;
/// A place's value is cut a little past this, so longer lists of columns take several.
const NAMES_IN_ONE_PLACE: usize = 200;

pub(super) struct UnreadColumns {
    columns: Vec<UnreadColumn>,
    /// All that the current row prints, folded; made when it is first needed.
    printed: String,
}

struct UnreadColumn {
    index: usize,
    interest: Interest,
    /// It is read, but only in rows that have nothing else for its part.
    stands_in: bool,
    filled: usize,
    /// Its cells that say what their row's address does not: the first, and a sample.
    first_line: Option<u32>,
    sample: Values,
}

#[derive(Clone, Copy, PartialEq)]
enum Interest {
    /// Its header names this part.
    Claimed(Role),
    ByValues,
    None,
}

/// What the list as a whole lacks, and an unread column may therefore be.
#[derive(Clone, Copy)]
pub(super) struct Lacks {
    pub house_numbers: bool,
    pub names: bool,
    /// It has companies at most.
    pub people: bool,
}

impl UnreadColumns {
    pub fn of(columns: &Columns) -> Self {
        let unread = |index: usize| {
            let claimed = columns
                .passed_over
                .iter()
                .find(|&&(column, _)| column == index);
            let stand_in = stand_in_for_addressee(columns, index);
            let interest = match claimed.map(|&(_, role)| role).or(stand_in) {
                Some(role) => Interest::Claimed(role),
                None if columns.is_aft || columns.dismissed.contains(&index) => Interest::None,
                None => Interest::ByValues,
            };
            UnreadColumn {
                index,
                interest,
                stands_in: stand_in.is_some(),
                filled: 0,
                first_line: None,
                sample: Values::default(),
            }
        };

        let may_be_missed = |&index: &usize| {
            !columns.is_read(index) || stand_in_for_addressee(columns, index).is_some()
        };
        let indices = (0..columns.width()).filter(may_be_missed);
        Self {
            columns: indices.map(unread).collect(),
            printed: String::new(),
        }
    }

    /// Looks at a row whose address is `row`.
    pub fn take_row(&mut self, line: u32, cells: &[Cell<'_>], row: &RowText) {
        self.printed.clear();

        for column in &mut self.columns {
            let Some(cell) = cells.get(column.index).filter(|cell| !cell.is_empty()) else {
                continue;
            };
            column.filled += 1;
            let is_wanted = match column.interest {
                Interest::Claimed(_) => true,
                Interest::ByValues => column.filled <= CELLS_LOOKED_AT,
                Interest::None => false,
            };
            if !is_wanted {
                continue;
            }

            if self.printed.is_empty() {
                for (_, _, text) in row.fields() {
                    push_folded(&mut self.printed, text);
                }
            }
            if adds_to(row, &self.printed, &cell.plain()) {
                column.note_missed(line, cell);
            }
        }
    }

    pub fn report(
        &self,
        file: &str,
        header_line: u32,
        columns: &Columns,
        lacks: Lacks,
    ) -> Findings {
        let mut findings = Findings::default();
        let mut names = Phrase::default();
        let mut name_some = |names: Phrase| {
            findings.push(
                Finding::of(&kind::COLUMNS_UNREAD)
                    .file(file)
                    .line(header_line)
                    .value(names),
            );
        };

        let is_unread = |column: &&UnreadColumn| column.filled > 0 && !column.stands_in;
        for column in self.columns.iter().filter(is_unread) {
            if names.to_string().len() > NAMES_IN_ONE_PLACE {
                name_some(std::mem::take(&mut names));
            }
            if !names.is_empty() {
                names.push(", ");
            }
            names.push(columns.describe(column.index));
        }
        if !names.is_empty() {
            name_some(names);
        }

        for column in &self.columns {
            findings.extend(column.warning(file, columns, lacks));
        }
        findings
    }
}

/// Beside a name, "Relatie" may hold a firm or a person, or just what that person is.
fn are_kinds_of_relation(values: &Values) -> bool {
    const KINDS: &str = "klant leverancier prospect lid client fournisseur membre familie famille vriend \
        ami collega moeder vader mere pere";

    values.texts().all(|text| {
        text.starts_with(char::is_lowercase) || words(text).any(|word| is_among(word, KINDS))
    })
}

/// They have no legal form, and "UZ Leuven" reads like somebody's name.
fn are_institutions(values: &Values) -> bool {
    const KINDS: &str = "uz az wzc chu chr ziekenhuis kliniek hopital clinique cliniques ocmw cpas";

    let is_kind = |word: &str| is_among(word, KINDS);
    let institutions = values.texts().filter(|text| words(text).any(is_kind));
    2 * institutions.count() >= values.rows()
}

/// The role of a column that gives a name or a company only to rows without one.
fn stand_in_for_addressee(columns: &Columns, index: usize) -> Option<Role> {
    let sources = || columns.sources().filter(|source| source.column == index);
    let only_stands_in = sources().all(|source| source.usage == Usage::AsFallback);

    let role = sources().next().filter(|_| only_stands_in)?.role;
    matches!(role, Role::NAME | Role::COMPANY).then_some(role)
}

/// Whether `text` has a word that the address in `row` lacks and could need. `printed` is all of
/// that address, folded.
fn adds_to(row: &RowText, printed: &str, text: &str) -> bool {
    let is_printed = |word: &str| {
        // A number or a letter is part of any address by chance.
        if word.len() == 1 || word.contains(|letter: char| letter.is_ascii_digit()) {
            let mut its_words = row.fields().flat_map(|(_, _, text)| words(text));
            its_words.any(|own| own.eq_ignore_ascii_case(word))
        } else {
            printed.contains(&fold(word))
        }
    };

    let is_needed = |word: &&str| !has_box_word(word) && !countries::is_belgium(word);
    !words(text).filter(is_needed).all(is_printed)
}

impl UnreadColumn {
    fn note_missed(&mut self, line: u32, cell: &Cell<'_>) {
        self.first_line.get_or_insert(line);
        if self.sample.rows() < CELLS_LOOKED_AT {
            self.sample.push(cell);
        }
    }

    /// The `role` that its header claims, unless that would push out what is read already.
    fn refined(&self, role: Role, columns: &Columns) -> Role {
        let mostly = |look| self.sample.mostly(look);
        let are_streets = [Look::Street, Look::NumberedStreet, Look::WholeAddress].map(mostly);
        let has_street = columns.sources().any(|source| source.role.gives_street());

        if role.gives_street() && has_street && !are_streets.contains(&true) {
            Role::Field(Field::Street2)
        } else if role == Role::COMPANY && self.stands_in {
            Role::Field(Field::Department)
        } else if role == Role::NAME && self.sample.count(Look::Company) > 0 {
            Role::COMPANY
        } else {
            role
        }
    }

    /// The part of an address that it seems to hold.
    fn likely_role(&self, columns: &Columns, lacks: Lacks) -> Option<Role> {
        let values = &self.sample;
        if values.is_empty() || values.are_flags() {
            return None;
        }
        if let Interest::Claimed(role) = self.interest {
            if self.stands_in && role == Role::NAME && are_kinds_of_relation(values) {
                return None;
            }
            return Some(self.refined(role, columns));
        }

        let has_country = columns.has(Field::Country) || columns.has(Field::CountryCode);
        if values.mostly(Look::NumberedStreet) || values.mostly(Look::WholeAddress) {
            Some(Role::STREET)
        } else if values.mostly(Look::Box) {
            Some(Role::BOX_NUMBER)
        } else if values.mostly(Look::Building) {
            Some(Role::Field(Field::Building))
        } else if lacks.house_numbers && values.nearly_all(Look::HouseNumber) {
            Some(Role::HOUSE_NUMBER)
        } else if !has_country && values.nearly_all(Look::CountryName) {
            Some(Role::COUNTRY)
        } else if self.follows_house_number(columns) && values.nearly_all(Look::Letter) {
            Some(Role::HouseAddition)
        } else if self.follows_house_number(columns)
            && !columns.has(Field::BoxNumber)
            && values.nearly_all(Look::BoxNumber)
        {
            Some(Role::BOX_NUMBER)
        } else {
            self.likely_addressee(columns, lacks)
        }
    }

    fn likely_addressee(&self, columns: &Columns, lacks: Lacks) -> Option<Role> {
        let values = &self.sample;
        if values.mostly(Look::Municipality) {
            return None;
        }

        let has_first_names = columns.has(Field::FirstName) || columns.has(Field::NameLine);
        let could_be_company = values.mostly(Look::Company)
            || are_institutions(values)
            || (self.is_within_address(columns)
                && values.are_proper_names()
                && !values.are_full_names());

        if values.are_first_names() && !has_first_names && !lacks.people {
            Some(Role::Field(Field::FirstName))
        } else if (lacks.names && values.mostly(Look::Words))
            || (lacks.people && values.are_full_names())
        {
            Some(Role::NAME)
        } else if could_be_company && !columns.has(Field::Company) {
            Some(Role::COMPANY)
        } else {
            None
        }
    }

    fn follows_house_number(&self, columns: &Columns) -> bool {
        columns
            .column_of(Field::HouseNumber)
            .is_some_and(|house| house + 1 == self.index)
    }

    /// Whether it stands beside the name and before the street, as a line of the address would.
    fn is_within_address(&self, columns: &Columns) -> bool {
        let is_name_beside =
            |source: &Source| source.role.is_addressee() && source.column.abs_diff(self.index) == 1;
        let is_street_after =
            |source: &Source| source.role.gives_street() && source.column > self.index;
        columns.sources().any(is_name_beside) && columns.sources().any(is_street_after)
    }

    fn warning(&self, file: &str, columns: &Columns, lacks: Lacks) -> Option<Finding> {
        let line = self.first_line?;
        let role = match self.likely_role(columns, lacks)? {
            // Naming it as the name would drop the name that is read.
            Role::NAME if !lacks.people && !columns.has(Field::Department) => {
                Role::Field(Field::Department)
            }
            role => role,
        };

        let finding = Finding::of(&kind::UNREAD_PART_OF_ADDRESS).value(phrase!(
            "{column}, in {rows}: {flag}",
            column = with_examples(columns.describe(self.index), &self.sample),
            rows = counted(self.filled as u64, "row"),
            flag = column_flag(role, self.index)
        ));
        let position = CellPosition {
            line,
            column: self.index,
        };
        Some(position.locate(file, finding))
    }
}
