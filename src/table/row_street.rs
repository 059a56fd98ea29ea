//! Putting a row's street together, where its parts stand in unusual columns.

use super::cell::{Cell, column_letters};
use super::columns::{Look, Role, Source, Usage};
use super::row_text::RowText;
use crate::finding::{Finding, kind};
use crate::mailing::Field::{self, *};
use crate::mailing::street::{self, names_a_building, names_a_street};
use crate::support::limits;
use crate::support::text::words;

/// Each of the `findings` has its column.
pub(super) fn assemble(
    text: &mut RowText,
    findings: &mut Vec<(usize, Finding)>,
    sources: &[Source],
    cells: &[Cell<'_>],
) {
    let mut street = RowStreet { text, findings };
    street.complete_street(sources, cells);
    street.complete_house_number(sources, cells);
    street.drop_repeated_line(sources);
    street.move_building_off_street();
    street.doubt_po_box(sources);
}

struct RowStreet<'a> {
    text: &'a mut RowText,
    findings: &'a mut Vec<(usize, Finding)>,
}

impl RowStreet<'_> {
    /// Shopify's "Street" is both of its address lines, with a comma between them.
    fn drop_repeated_line(&mut self, sources: &[Source]) {
        let is_new = |source: &Source| {
            source.role == Role::Field(Street2) && !source.basis.is_of_first_release()
        };
        if !self.text.has(Street2) || !sources.iter().any(is_new) {
            return;
        }

        let ending = format!(", {}", self.text.get(Street2));
        if [Street, StreetLine]
            .iter()
            .any(|&field| self.text.get(field).ends_with(&ending))
        {
            self.text.remove(Street2);
        }
    }

    /// People call the box in their hall a "postbus" too, and one column may hold both kinds.
    fn doubt_po_box(&mut self, sources: &[Source]) {
        let text = &*self.text;
        if !text.has(PoBox) || text.has(Company) {
            return;
        }

        let is_guess = |source: &&Source| source.role == Role::PO_BOX && !source.basis.is_literal();
        let has_house = text.has(HouseNumber)
            || [Street, StreetLine]
                .iter()
                .any(|&field| street::has_house_number(text.get(field)));
        if let Some(source) = sources.iter().find(is_guess)
            && has_house
            && Look::SmallBoxNumber.fits(&Cell::Empty, text.get(PoBox))
            && sources.iter().all(|source| source.role != Role::BOX_NUMBER)
        {
            let finding = Finding::of(&kind::PO_BOX_BESIDE_HOUSE)
                .with("column", column_letters(source.column));
            self.findings
                .push((source.column, finding.quoting(text.get(PoBox))));
        }
    }

    /// Joins "Rue" and "des Fleurs".
    fn complete_street(&mut self, sources: &[Source], cells: &[Cell<'_>]) {
        let Some(source) = sources
            .iter()
            .find(|source| source.role == Role::StreetKind)
        else {
            return;
        };
        let kind = cells
            .get(source.column)
            .map(Cell::plain)
            .unwrap_or_default();
        let field = if self.text.has(Street) {
            Street
        } else {
            StreetLine
        };

        let name = self.text.get(field);
        let has_kind =
            words(name).any(|word| word.eq_ignore_ascii_case(&kind)) || name.ends_with(&kind);
        if let Some(column) = self.text.column_of(field)
            && !has_kind
        {
            self.set_within_limit(field, column, &format!("{kind} {name}"));
        }
    }

    fn set_within_limit(&mut self, field: Field, column: usize, text: &str) {
        if text.len() > limits::FIELD_BYTES {
            self.findings.push((column, limits::long_value(text)));
        } else {
            self.text.set(field, column, text);
        }
    }

    /// Joins "12" and "A", and parts "12 bus 3" where a header such as "Nr/bus" announces both.
    fn complete_house_number(&mut self, sources: &[Source], cells: &[Cell<'_>]) {
        for source in sources
            .iter()
            .filter(|source| source.role == Role::HouseAddition)
        {
            let addition = cells
                .get(source.column)
                .map(Cell::plain)
                .unwrap_or_default();
            if !addition.is_empty() && source.usage == Usage::Always {
                self.add_to_house_number(source.column, &addition);
            }
        }

        let is_new = |source: &Source| {
            source.role == Role::HOUSE_NUMBER && !source.basis.is_of_first_release()
        };
        if sources.iter().any(is_new)
            && !self.text.has(BoxNumber)
            && let Some(column) = self.text.column_of(HouseNumber)
            && let both = self.text.get(HouseNumber).to_owned()
            && let Some((house, box_number)) = street::split_at_box_word(&both)
        {
            self.text.set(HouseNumber, column, house);
            self.text.set(BoxNumber, column, box_number);
        }
    }

    fn add_to_house_number(&mut self, column: usize, addition: &str) {
        // Without a column of its own, the number ends the street.
        let field = [HouseNumber, StreetLine, Street]
            .into_iter()
            .find(|&field| self.text.has(field));
        let field = field.unwrap_or(HouseNumber);
        let before = self.text.get(field);

        let between = match addition {
            _ if before.is_empty() => "",
            _ if addition.starts_with(|letter: char| letter.is_ascii_digit()) => "/",
            _ if addition.chars().count() == 1 || addition.starts_with(['/', '-']) => "",
            _ => " ",
        };
        let whole = format!("{before}{between}{addition}");
        let origin = self.text.column_of(field).unwrap_or(column);
        self.set_within_limit(field, origin, &whole);
    }

    /// The house number follows the first line, so that line must be the street.
    fn move_building_off_street(&mut self) {
        let text = &mut *self.text;
        if !text.has(Street2) || !text.has(HouseNumber) || text.has_any(&[Building, CompanyLine]) {
            return;
        }

        let first = if text.has(Street) { Street } else { StreetLine };
        let (line_1, line_2) = (text.get(first), text.get(Street2));
        let is_building = names_a_building(line_1) && !names_a_building(line_2);
        if is_building || (!names_a_street(line_1) && names_a_street(line_2)) {
            text.rename(first, Building);
            text.rename(Street2, first);
            text.rename(Street3, Street2);
        }
    }
}
