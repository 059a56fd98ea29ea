//! From the cells of one row to the fields of one address.

use super::cell::Cell;
use super::columns::{AddressColumns, Columns, Role, Source, Usage};
use super::row_address::{self, street_column};
use super::row_street;
use super::row_text::RowText;
use super::several_lines;
use super::whole_address::WholeAddress;
use crate::finding::{Finding, kind};
use crate::mailing::Field::{self, *};
use crate::mailing::geography::{self, countries, postcodes};
use crate::support::limits;

const NAME_PARTS: [Field; 5] = [Greeting, FirstName, MiddleName, LastName, Suffix];
const STREET_PARTS: [Field; 5] = [Street2, Street3, HouseNumber, BoxNumber, PoBox];
const COUNTRY_CODE_LENGTH: usize = 2;

/// Lists often have "FR" under "Country". `country_code` is the one that the row has of itself.
pub(crate) fn is_taken_for_country_code(field: Field, text: &str, country_code: &str) -> bool {
    field == Country && text.len() == COUNTRY_CODE_LENGTH && country_code.is_empty()
}

/// Its buffers serve one row after the other.
pub(super) struct RowReader {
    pub text: RowText,
    /// What was found in this row, each with its column.
    pub findings: Vec<(usize, Finding)>,
    /// What `--address` names.
    wanted: Option<String>,
    /// Cells with several lines, which wait until it is known which fields are free.
    broken: Vec<(Field, usize, Vec<String>)>,
}

impl RowReader {
    pub fn new(wanted: Option<String>) -> Self {
        Self {
            text: RowText::new(),
            findings: Vec::new(),
            wanted,
            broken: Vec::new(),
        }
    }

    pub fn read(&mut self, columns: &Columns, cells: &[Cell<'_>]) {
        self.text.clear();
        self.findings.clear();

        let chosen = row_address::choose(columns, cells);
        let address = chosen.columns;
        if let Some(other) = chosen.other {
            let column = street_column(other, cells);
            if chosen.is_undecided() {
                self.findings
                    .push((column, row_address::two_addresses(address, other, cells)));
            } else {
                let street = cells.get(column).map(Cell::plain).unwrap_or_default();
                self.findings
                    .push((column, Finding::of(&kind::SECOND_ADDRESS).quoting(&street)));
            }
        }

        if let Some(doubt) = row_address::doubt_of_owner(columns, address, cells) {
            self.findings.push((street_column(address, cells), doubt));
        }

        match row_address::narrow_cells(address, cells, self.wanted.as_deref()) {
            Ok(Some(narrowed)) => self.read_address(columns, address, &narrowed),
            Ok(None) => self.read_address(columns, address, cells),
            Err(finding) => {
                self.read_address(columns, address, cells);
                self.findings.push((street_column(address, cells), finding));
            }
        }
    }

    fn read_address(&mut self, columns: &Columns, address: &AddressColumns, cells: &[Cell<'_>]) {
        let sources = &address.sources;
        for source in sources
            .iter()
            .filter(|source| source.usage == Usage::Always)
        {
            self.read_source(source, cells);
        }
        if columns.is_aft {
            self.broken.clear();
            self.move_country_code();
            return;
        }

        self.read_in_language(sources, cells);
        self.read_fallbacks(sources, cells);
        self.split_lone_street(cells);
        for (field, column, mut lines) in std::mem::take(&mut self.broken) {
            if field == StreetLine && !sources.iter().any(|source| source.role.is_addressee()) {
                several_lines::take_name(&mut self.text, column, &mut lines);
            }
            several_lines::spread(&mut self.text, field, column, lines);
        }

        row_street::assemble(&mut self.text, &mut self.findings, sources, cells);
        self.turn_lines_into_parts(columns, sources);
        self.leave_out_what_goes_without_saying(sources);
        self.move_country_code();
    }

    fn read_source(&mut self, source: &Source, cells: &[Cell<'_>]) {
        let cell = cells.get(source.column).unwrap_or(&Cell::Empty);
        match source.role {
            Role::Field(field) => self.read_field(field, source.column, cell),
            Role::WholeAddress => self.read_whole_address(source.column, cell),
            Role::HouseAddition | Role::StreetKind | Role::Label => {}
        }
    }

    fn read_field(&mut self, field: Field, column: usize, cell: &Cell<'_>) {
        if let Err(finding) = cell.read(field, self.text.buffer(field, column)) {
            self.findings.push((column, finding));
            self.text.remove(field);
        } else if let Cell::Text(text) = cell
            && text.trim().contains(['\n', '\r'])
        {
            self.broken
                .push((field, column, several_lines::lines_of(text)));
        }
    }

    fn read_whole_address(&mut self, column: usize, cell: &Cell<'_>) {
        let text = cell.raw();
        if text.len() > limits::FIELD_BYTES {
            self.findings.push((column, limits::long_value(&text)));
            return;
        }
        let Some(address) = WholeAddress::read(&text) else {
            if !cell.is_empty() {
                let finding = Finding::of(&kind::ADDRESS_NOT_SPLIT).quoting(&cell.plain());
                self.findings.push((column, finding));
            }
            return;
        };

        self.broken.push((StreetLine, column, address.lines));
        self.text.set(Postcode, column, &address.postcode);
        self.text.set(City, column, &address.city);
        if !address.country.is_empty()
            && !countries::is_belgium(&address.country)
            && !self.text.has(Country)
        {
            self.text.set(Country, column, &address.country);
        }
    }

    /// Of "StreetNL" and "StreetFR", the one in the address's language, or else any that is filled.
    fn read_in_language(&mut self, sources: &[Source], cells: &[Cell<'_>]) {
        let in_any_language = |source: &&Source| matches!(source.usage, Usage::InLanguage(_));
        if !sources.iter().any(|source| in_any_language(&source)) {
            return;
        }

        let postcode = postcodes::read(self.text.get(Postcode));
        let language = postcode
            .and_then(geography::Language::of_region)
            .or(geography::Language::coded(self.text.get(Language)))
            .unwrap_or(geography::Language::French);

        let in_its_own = sources
            .iter()
            .filter(|source| source.usage == Usage::InLanguage(language));
        for source in in_its_own.chain(sources.iter().filter(in_any_language)) {
            if source
                .role
                .field()
                .is_some_and(|field| !self.text.has(field))
            {
                self.read_source(source, cells);
            }
        }
    }

    fn read_fallbacks(&mut self, sources: &[Source], cells: &[Cell<'_>]) {
        let fallbacks = || {
            sources
                .iter()
                .filter(|source| source.usage == Usage::AsFallback)
        };
        // The parts of a name stand in together.
        let lacked_name = !self.has_person();

        for source in fallbacks().filter(|source| source.role.is_part_of_name() && lacked_name) {
            self.read_if_free(source, cells);
        }
        for source in fallbacks().filter(|source| !source.role.is_part_of_name()) {
            if self.lacks(source.role) {
                self.read_if_free(source, cells);
            }
        }

        // An organisation's display name is its name once more.
        if lacked_name && self.text.get(NameLine) == self.text.get(Company) {
            self.text.remove(NameLine);
        }
    }

    fn read_if_free(&mut self, source: &Source, cells: &[Cell<'_>]) {
        let is_filled = cells
            .get(source.column)
            .is_some_and(|cell| !cell.is_empty());
        if is_filled
            && source
                .role
                .field()
                .is_none_or(|field| !self.text.has(field))
        {
            self.read_source(source, cells);
        }
    }

    fn has_person(&self) -> bool {
        self.text.has_any(&[FirstName, LastName, NameLine])
    }

    fn lacks(&self, role: Role) -> bool {
        let text = &self.text;
        let lacks_street = !text.has_any(&[Street, StreetLine, PoBox]);

        match role.part() {
            Role::NAME | Role::Field(Company | Department) => !self.has_person(),
            Role::STREET => lacks_street,
            Role::WholeAddress => lacks_street && !text.has_any(&[Postcode, City, CityLine]),
            Role::CITY_LINE => !text.has_any(&[Postcode, City]),
            Role::POSTCODE | Role::CITY => !text.has(CityLine),
            _ => true,
        }
    }

    /// Some rows have all of their address in the street's cell.
    fn split_lone_street(&mut self, cells: &[Cell<'_>]) {
        if self.text.has_any(&[Postcode, City, CityLine, HouseNumber]) {
            return;
        }
        for field in [Street, StreetLine] {
            if let Some(column) = self.text.column_of(field).filter(|_| self.text.has(field))
                && let Some(cell) = cells.get(column)
                && WholeAddress::read(&cell.raw()).is_some()
            {
                self.text.remove(field);
                self.broken
                    .retain(|&(_, its_column, _)| its_column != column);
                self.read_whole_address(column, cell);
            }
        }
    }

    /// bpost takes a name or a street either as one line or in parts, never both.
    fn turn_lines_into_parts(&mut self, columns: &Columns, sources: &[Source]) {
        let is_literal = |field: Field| {
            sources
                .iter()
                .any(|source| source.role == Role::Field(field) && source.basis.is_literal())
        };
        let text = &mut self.text;

        if text.has(StreetLine)
            && !text.has(Street)
            && text.has_any(&STREET_PARTS)
            && !is_literal(StreetLine)
        {
            text.rename(StreetLine, Street);
        }

        // A list with numbers has been to bpost, and perhaps through a hot folder, just as it is.
        let may_change = || {
            let is_new =
                |source: &Source| source.role.is_person() && !source.basis.is_of_first_release();
            !is_literal(NameLine) && (!columns.has(Number) || sources.iter().any(is_new))
        };
        if text.has(NameLine) && !text.has(LastName) && text.has_any(&NAME_PARTS) && may_change() {
            text.rename(NameLine, LastName);
        }
    }

    /// A Belgian address has no country or province, and bpost knows only three languages.
    fn leave_out_what_goes_without_saying(&mut self, sources: &[Source]) {
        let text = &mut self.text;
        if geography::Language::coded(text.get(Language)).is_none() {
            text.remove(Language);
        }

        let is_foreign = |field| text.has(field) && !countries::is_belgium(text.get(field));
        if is_foreign(Country) || is_foreign(CountryCode) {
            return;
        }
        for source in sources
            .iter()
            .filter(|source| !source.basis.is_of_first_release())
        {
            if let Role::Field(field @ (Country | State)) = source.role
                && text.column_of(field) == Some(source.column)
            {
                text.remove(field);
            }
        }
    }

    fn move_country_code(&mut self) {
        if is_taken_for_country_code(Country, self.text.get(Country), self.text.get(CountryCode)) {
            self.text.rename(Country, CountryCode);
        }
    }
}
