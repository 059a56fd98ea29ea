//! How the rows of one sheet add up to a mailing.

use super::cell::Cell;
use super::columns::{Mapping, letters};
use super::{TableOptions, columns};
use crate::exchange::request::{Request, parse_seq, take_number};
use crate::exchange::{Document, Reading};
use crate::finding::{Error, Finding, Findings, Result, Severity};
use crate::mailing::Origin;
use crate::mailing::reply::OpenReply;
use crate::mailing::response::Outcome;
use crate::mailing::response::{ACCEPTED, ActionKind, Rank, RoundText};
use crate::mailing::round::Edition;
use crate::mailing::street::has_house_number;
use crate::mailing::{Field, Mailing, packed};

/// Filled rows that may stand above the header, such as a title.
pub(super) const ROWS_BEFORE_HEADER: usize = 50;
const PLACEHOLDERS: [&str; 8] = ["NULL", "null", "(null)", "\\N", "NaN", "nan", "N/A", "n/a"];

pub(super) struct Sheet<'a> {
    options: &'a TableOptions,
    mapping: Option<Mapping>,
    /// The likeliest header so far, and why it will not do.
    near_miss: Option<Error>,
    rows_skipped: usize,
    mailing: Mailing,
    outcome: Outcome,
    reply: OpenReply,
    answered: bool,
    /// Rows whose house number is their place in the list.
    counting_rows: usize,
    /// Rows with a house number whose street has one too.
    twice_numbered_rows: usize,
    findings: Findings,
    /// The current row's text, by field code.
    values: Vec<String>,
    packed: String,
}

impl<'a> Sheet<'a> {
    pub fn new(file: &str, options: &'a TableOptions) -> Self {
        let mailing = Mailing::new(file, Origin::Table(Vec::new()));
        let (action, status) = (Some(ActionKind::MailingCreate), ACCEPTED.into());
        Self {
            options,
            mapping: None,
            near_miss: None,
            rows_skipped: 0,
            mailing,
            outcome: Outcome {
                file: file.into(),
                action,
                status,
                line: 1,
                ..Outcome::default()
            },
            reply: OpenReply::default(),
            answered: false,
            counting_rows: 0,
            twice_numbered_rows: 0,
            findings: Findings::default(),
            values: vec![String::new(); 128],
            packed: String::new(),
        }
    }

    /// Whether further rows can still make this an address list.
    pub fn wants_rows(&self) -> bool {
        self.mapping.is_some() || self.rows_skipped < ROWS_BEFORE_HEADER
    }

    /// How likely it is that the user means this sheet: it has addresses, a header, a near miss, or nothing.
    pub fn rank(&self) -> u8 {
        match (&self.mapping, &self.near_miss) {
            (Some(_), _) if self.mailing.len() > 0 || self.findings.has_errors() => 3,
            (Some(_), _) => 2,
            (None, near_miss) => near_miss.is_some().into(),
        }
    }

    /// The number of columns under the header, once it is found.
    pub fn width(&self) -> Option<usize> {
        self.mapping.as_ref().map(|mapping| mapping.headers.len())
    }

    /// Whether the column at `index` holds a field.
    pub fn reads(&self, index: usize) -> bool {
        self.mapping
            .as_ref()
            .is_some_and(|mapping| matches!(mapping.fields.get(index), Some(Some(_))))
    }

    pub fn report(&mut self, finding: Finding, line: u32, column: usize) {
        self.findings
            .push(in_cell(finding, &self.mailing, line, column));
    }

    pub fn row(&mut self, line: u32, cells: &[Cell<'_>]) -> Result<()> {
        if cells.iter().all(Cell::is_empty) {
            return Ok(());
        }
        let Some(mapping) = &self.mapping else {
            return self.seek_header(line, cells);
        };
        if is_legend(cells)
            || cells
                .iter()
                .zip(&mapping.headers)
                .all(|(cell, header)| cell.plain() == *header)
        {
            return Ok(());
        }
        let mut damaged = false;
        for (index, code) in mapping.fields.iter().enumerate() {
            let Some(code) = *code else { continue };
            let cell = cells.get(index).unwrap_or(&Cell::Empty);
            let value = &mut self.values[usize::from(code.code())];
            let finding = match cell.read(code, value) {
                Err(finding) => finding,
                Ok(()) if PLACEHOLDERS.contains(&value.as_str()) => {
                    Finding::warning("placeholder", "a cell holds a database's word for nothing")
                        .quoting(value)
                        .fix("empty the cell, or the word is printed")
                }
                Ok(()) => continue,
            };
            damaged |= finding.severity() == Severity::Error;
            self.findings
                .push(in_cell(finding, &self.mailing, line, index));
        }
        for (index, cell) in cells.iter().enumerate() {
            let unnamed = mapping.headers.get(index).is_none_or(String::is_empty);
            if unnamed && !cell.is_empty() {
                let finding =
                    Finding::warning("column-unnamed", "a cell under no header is not read")
                        .quoting(&cell.plain())
                        .fix("if it is part of the address, give its column a header");
                self.findings
                    .push(in_cell(finding, &self.mailing, line, index));
            }
        }
        if let Some(column) = mapping.vague_number {
            let [house, street] = [Field::HouseNumber, Field::Street]
                .map(|code| &self.values[usize::from(code.code())]);
            let leads = mapping
                .column_of(Field::Street)
                .is_some_and(|street| column + 1 < street);
            self.counting_rows += usize::from(leads && house.parse() == Ok(self.mailing.len() + 1));
            self.twice_numbered_rows += usize::from(has_house_number(street) && !house.is_empty());
        }
        if damaged { Ok(()) } else { self.piece(line) }
    }

    fn seek_header(&mut self, line: u32, cells: &[Cell<'_>]) -> Result<()> {
        self.rows_skipped += 1;
        let headers: Vec<String> = cells.iter().map(Cell::plain).collect();
        if columns::header_score(&headers, self.options) == 0 {
            return Ok(());
        }
        let sound = |mapping: Mapping| match mapping.fault() {
            Some(fault) => Err(fault.file(&self.mailing.file).line(line).into()),
            None => Ok(mapping),
        };
        let mapping = match Mapping::new(headers, self.options).and_then(sound) {
            Ok(mapping) => mapping,
            Err(error) => {
                self.near_miss.get_or_insert(error);
                return Ok(());
            }
        };
        self.findings.extend(
            mapping
                .notes()
                .into_iter()
                .map(|note| note.file(&self.mailing.file).line(line)),
        );
        let placed = mapping
            .fields
            .iter()
            .enumerate()
            .filter_map(|(index, code)| Some(((*code)?, letters(index))));
        self.mailing.origin = Origin::Table(placed.collect());
        self.mailing.edition = if mapping.has(Field::ZoneFlag) {
            Edition::Of2023
        } else {
            Edition::Of2017
        };
        self.mapping = Some(mapping);
        Ok(())
    }

    fn piece(&mut self, line: u32) -> Result<()> {
        let value = |code: Field| self.values[usize::from(code.code())].as_str();
        let seq = match self
            .mailing
            .columns()
            .iter()
            .find(|column| column.0 == Field::Seq)
        {
            Some((_, letters)) => parse_seq(value(Field::Seq))
                .map_err(|finding| finding.cell(format!("{letters}{line}"))),
            None => Ok(self.mailing.len() as u32 + 1),
        };
        let seq = match seq {
            Ok(seq) => seq,
            Err(finding) => {
                self.findings
                    .push(finding.file(&self.mailing.file).line(line));
                return Ok(());
            }
        };
        self.packed.clear();
        let number = take_number(value(Field::Number), &mut self.packed);
        for &(code, _) in self
            .mailing
            .columns()
            .iter()
            .filter(|column| column.0 < Field::Number)
        {
            // Lists often have "FR" under "Country".
            let is_code = code == Field::Country
                && value(Field::CountryCode).is_empty()
                && value(code).len() == 2;
            packed::push_filled(
                &mut self.packed,
                if is_code { Field::CountryCode } else { code },
                value(code),
            );
        }
        self.mailing.push(seq, line, number, &self.packed)?;

        let parts = [
            Field::Organisation,
            Field::SortingPlan,
            Field::Round,
            Field::PlaceInRound,
        ]
        .map(value);
        let has_round = parts.iter().any(|part| !part.is_empty());
        if has_round {
            let round = RoundText {
                line,
                seq: &seq.to_string(),
                print_order: value(Field::PrintOrder),
                parts,
                flags: Field::BUNDLE_FLAGS.map(value),
            };
            self.outcome.add_round(&round, &mut self.packed)?;
        } else if let Ok(order) = value(Field::PrintOrder).parse() {
            self.outcome.bare_order.push(Rank {
                print_order: order,
                seq,
            });
        }
        if has_round || !value(Field::Feedback).is_empty() || !value(Field::PrintOrder).is_empty() {
            self.answered = true;
            (self.reply.line, self.reply.item) = (line, Some(seq));
            for code in value(Field::Feedback)
                .split(['/', ',', ';'])
                .map(str::trim)
                .filter(|code| !code.is_empty())
            {
                self.reply.mailing_message(code, "");
            }
            // Only bpost's own numbers may break its format rule.
            let made_by_bpost = value(Field::Feedback).contains("4030")
                || number.is_some_and(|id| id.format_code() >= 90);
            if let Some(number) = number.filter(|_| made_by_bpost) {
                self.reply.give(number)?;
            }
            self.outcome.close(&mut self.reply)?;
        }
        Ok(())
    }

    pub fn finish(mut self) -> Result<Reading> {
        let file = self.mailing.file.clone();
        let Some(mapping) = &self.mapping else {
            return Err(self.near_miss.unwrap_or_else(|| {
                Finding::error("unknown-format", "the file is none of bpost's documents, and no address list with a header row")
                    .file(&file)
                    .limit("XML, TXT, CSV, XLSX or XLS, zipped or not")
                    .fix("if it is a list, give it a header row or name its columns with --column FIELD=HEADER").into()
            }));
        };
        let rows = self.mailing.len();
        let doubtful =
            rows > 1 && self.counting_rows == rows || 2 * self.twice_numbered_rows > rows;
        if let Some(column) = mapping.vague_number.filter(|_| doubtful) {
            let letters = letters(column);
            let finding = Finding::error(
                "column-ambiguous",
                "a column of numbers does not look like house numbers",
            )
            .value(mapping.describe(column))
            .fix(format!(
                "if they are, give --column HOUSE_NUMBER={letters}; if not, --column ignore={letters}"
            ));
            self.findings.push(finding.file(&file));
        }
        let findings = self.findings.into_result()?;
        self.mailing.order_unproven =
            self.answered && !self.mailing.entries.is_sorted_by_key(|entry| entry.seq);
        let mut request = Request::of_list(self.mailing);
        request.answer = self.answered.then_some(self.outcome);
        Ok(Reading {
            document: Document::Request(Box::new(request)),
            findings,
        })
    }
}

fn in_cell(finding: Finding, mailing: &Mailing, line: u32, column: usize) -> Finding {
    finding
        .file(&mailing.file)
        .line(line)
        .cell(format!("{}{line}", letters(column)))
}

/// bpost's 2014 template has a row of field lengths and a row of stars under its sample.
fn is_legend(cells: &[Cell<'_>]) -> bool {
    let filled = || cells.iter().filter(|cell| !cell.is_empty());
    let star = |cell: &Cell<'_>| matches!(cell, Cell::Text(text) if text.trim() == "*");
    let length = |cell: &Cell<'_>| cell.plain().parse::<u8>().is_ok();
    filled().all(star) || (filled().count() >= 20 && filled().all(length))
}
