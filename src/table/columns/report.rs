//! Telling the user how the columns were understood, or why they cannot be.

use super::choices::HOUSE_ADDITION;
use super::column::{Column, Rivalry, State};
use super::content::Discoveries;
use super::doubtful;
use super::found::{Columns, Usage, describe};
use super::look::Look;
use super::role::Role;
use super::values::Values;
use crate::finding::{Finding, Findings, Kind, Phrase, kind, phrase, printable};
use crate::mailing::Field;
use crate::table::aft::column_name;
use crate::table::cell::column_letters;

/// Examples are cut to this, so that three fit in a message.
const EXAMPLE_LETTERS: usize = 32;

pub(super) fn findings(
    columns: &[Column],
    found: &Columns,
    discoveries: &Discoveries,
    rivalries: &[Rivalry],
    line: u32,
) -> Findings {
    let mut report = Report {
        columns,
        found,
        line,
        findings: Findings::default(),
    };

    for rivalry in rivalries {
        report.rivalry(rivalry);
    }
    for &counter in &discoveries.counters {
        let finding = Finding::of(&kind::DOUBTFUL_HOUSE_NUMBER_COLUMN)
            .with("column", column_letters(counter));
        report.about(counter, finding);
    }
    report.missing_parts(rivalries);

    if !report.findings.has_errors() {
        report.overruled(&discoveries.overruled);
        if let Some(column) = discoveries.guessed_house_number {
            let finding =
                Finding::of(&kind::HOUSE_NUMBER_GUESSED).with("column", column_letters(column));
            report.about(column, finding);
        }
        report.vetoed();
        report.doubtful_lines();
        report.summary();
    }
    report.findings
}

/// The flag that reads `column` as `role`.
pub(in crate::table) fn column_flag(role: Role, column: usize) -> String {
    format!("--column {}={}", role_name(role), column_letters(column))
}

/// `described` with some of its values, as in `C "Straat" (Dijk 1 | Meir 2)`.
pub(in crate::table) fn with_examples(described: Phrase, values: &Values) -> Phrase {
    let shortened = |text: &str| text.chars().take(EXAMPLE_LETTERS).collect::<String>();
    let examples: Vec<String> = values.examples().into_iter().map(shortened).collect();

    if examples.is_empty() {
        phrase!("{column} (empty)", column = described)
    } else {
        described.then(format_args!(" ({})", examples.join(" | ")))
    }
}

fn role_name(role: Role) -> Phrase {
    match role {
        Role::Field(field) => Phrase::of(column_name(field)),
        Role::HouseAddition => HOUSE_ADDITION.into(),
        Role::StreetKind => phrase!("the start of the street"),
        Role::WholeAddress => Phrase::of(column_name(Field::StreetLine)),
        Role::Label => "ignore".into(),
    }
}

struct Report<'a> {
    columns: &'a [Column],
    found: &'a Columns,
    line: u32,
    findings: Findings,
}

impl Report<'_> {
    /// `column` with some of its values.
    fn described(&self, column: usize) -> Phrase {
        let Column { title, values, .. } = &self.columns[column];
        with_examples(describe(column, title), values)
    }

    fn at_head(&mut self, column: usize, finding: Finding) {
        let cell = format!("{}{}", column_letters(column), self.line);
        self.findings.push(finding.line(self.line).cell(cell));
    }

    fn about(&mut self, column: usize, finding: Finding) {
        self.at_head(column, finding.value(self.described(column)));
    }

    /// The same, with the flag that reads the column as `role`.
    fn offer(&mut self, column: usize, finding: Finding, role: Role) {
        let described = self.described(column).then(phrase!(": "));
        self.at_head(
            column,
            finding.value(described.then(column_flag(role, column))),
        );
    }

    fn rivalry(&mut self, rivalry: &Rivalry) {
        for &column in &rivalry.columns {
            let finding = Finding::of(&kind::RIVAL_COLUMNS).with("field", role_name(rivalry.role));
            self.offer(column, finding, rivalry.role);
        }
    }

    fn missing_parts(&mut self, rivalries: &[Rivalry]) {
        let lacks = |gives: fn(Role) -> bool| {
            let is_given = self.found.sources().any(|source| gives(source.role));
            let is_contested = rivalries.iter().any(|rivalry| gives(rivalry.role));
            !is_given && !is_contested
        };
        let essentials = [
            (
                lacks(Role::gives_postcode),
                &kind::NO_POSTCODE_COLUMN,
                Role::POSTCODE,
            ),
            (
                lacks(Role::gives_street),
                &kind::NO_STREET_COLUMN,
                Role::STREET,
            ),
            (lacks(Role::gives_city), &kind::NO_CITY_COLUMN, Role::CITY),
        ];

        for (is_missing, kind, role) in essentials {
            if is_missing {
                self.missing(kind, role);
            }
        }
    }

    /// Shows each column that could be the missing one.
    fn missing(&mut self, kind: &'static Kind, role: Role) {
        let could_be = |column: &&Column| {
            let has_its_form = if role == Role::POSTCODE {
                Look::AnyPostcode
            } else {
                Look::Words
            };
            let values = &column.values;
            !self.found.is_read(column.index)
                && (values.mostly(has_its_form)
                    || values.count(Look::Street) > 0
                    || values.mostly(Look::Numbered))
        };
        let candidates: Vec<usize> = self
            .columns
            .iter()
            .filter(could_be)
            .map(|column| column.index)
            .collect();

        if candidates.is_empty() {
            let headers = self.found.titles.join(", ");
            let finding = Finding::of(kind).line(self.line);
            self.findings
                .push(finding.value(phrase!("headers {names}", names = headers)));
        }
        for column in candidates {
            self.offer(column, Finding::of(kind), role);
        }
    }

    fn overruled(&mut self, overruled: &[usize]) {
        for &column in overruled {
            if let Some(role) = self.columns[column].role() {
                let read_as = phrase!(
                    "{column} is read as {role}",
                    column = self.described(column),
                    role = role_name(role)
                );
                self.at_head(column, Finding::of(&kind::HEADER_OVERRULED).value(read_as));
            }
        }
    }

    /// Ticks, or zeros and ones, might be box numbers after all. Other vetoes leave no doubt.
    fn vetoed(&mut self) {
        for column in self.columns {
            if let State::Vetoed(claim) = &column.state
                && claim.role == Role::BOX_NUMBER
                && !self.found.is_read(column.index)
                && (column.values.mostly(Look::ZeroOrOne)
                    || column.values.are_ones_alone()
                    || column.values.are_ticks_alone())
            {
                let finding = Finding::of(&kind::BOX_COLUMN_OF_FLAGS);
                self.offer(column.index, finding, claim.role);
            }
        }
    }

    fn doubtful_lines(&mut self) {
        for column in doubtful::columns(self.columns, self.found) {
            let finding = Finding::of(&kind::DOUBTFUL_LINE).with("column", column_letters(column));
            self.about(column, finding);
        }
    }

    /// A plain AFT sheet needs no word.
    fn summary(&mut self) {
        if self.found.is_aft {
            return;
        }

        let mut pairs = Vec::new();
        for column in self.columns {
            let Some(source) = self
                .found
                .sources()
                .find(|source| source.column == column.index)
            else {
                continue;
            };
            let is_idle = source.usage == Usage::AsFallback || self.found.addresses.len() > 1;
            if source.role == Role::Label || (is_idle && column.values.is_empty()) {
                continue;
            }

            let title = if column.title.is_empty() {
                column_letters(column.index)
            } else {
                column.title.clone()
            };
            let is_beside = |part| {
                self.found.has(part)
                    && !source.basis.is_literal()
                    && source.usage != Usage::AsFallback
            };
            let role = match source.role {
                Role::WholeAddress => phrase!("street, postcode and city"),
                // Beside its other parts, a line is the part that they lack.
                Role::Field(Field::StreetLine) if is_beside(Field::HouseNumber) => {
                    role_name(Role::STREET)
                }
                Role::NAME if is_beside(Field::FirstName) => {
                    role_name(Role::Field(Field::LastName))
                }
                role => role_name(role),
            };
            let pair = Phrase::of(printable(title)).then(" = ").then(role);
            if source.usage == Usage::AsFallback {
                pairs.push(phrase!("{pair} if there is no other", pair));
            } else {
                pairs.push(pair);
            }
        }

        let note = Finding::of(&kind::COLUMNS_READ).with("columns", Phrase::joined(pairs, ", "));
        self.findings.push(note.line(self.line));
    }
}
