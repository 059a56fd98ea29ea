//! Setting the job sheet on its one page. All lengths are in mm.

use std::path::Path;

use super::pages::{A4_UPRIGHT, Pages};
use super::words;
use crate::finding::{Phrase, Result};
use crate::language::Language;
use crate::layout::drawing::Align;
use crate::layout::form::{Form, Type};
use crate::support::staged::Pending;

const LEFT: f64 = 18.0;
const WIDTH: f64 = 174.0;
const TITLE_BASELINE: f64 = 26.0;
const LAST_BASELINE: f64 = 281.0;

const TITLE: Type = Type::bold(20.0);
const SUBTITLE: Type = Type::regular(12.0);
const TITLE_WIDTH: f64 = 60.0;
const FIGURE: Type = Type::bold(16.0);
const HEADING: Type = Type::bold(10.5);
const BODY: Type = Type::regular(9.0);
const STRONG: Type = Type::bold(9.0);

const LINE: f64 = 4.7;
/// From the last line before a list to its heading, and from there to its rule.
const ABOVE_HEADING: f64 = 10.0;
const BELOW_HEADING: f64 = 1.8;
const FACT_NAME_WIDTH: f64 = 34.0;
const CELL_GAP: f64 = 3.0;
const COLUMN_GAP: f64 = 10.0;
const HEAVY_RULE: f64 = 0.5;
const LIGHT_RULE: f64 = 0.15;

pub(super) struct JobSheet {
    pub language: Language,
    pub subtitle: Phrase,
    /// Each name with its count.
    pub figures: Vec<(&'static str, usize)>,
    /// Each name with its value.
    pub facts: Vec<(&'static str, Phrase)>,
    pub lists: Vec<List>,
}

/// A table that is cut short if the page is full.
pub(super) struct List {
    pub heading: &'static str,
    /// How many times the table stands side by side.
    pub columns: usize,
    /// Each cell's share of a column's width, and its alignment.
    pub cells: &'static [(f64, Align)],
    pub rows: Vec<Vec<Phrase>>,
    /// Where to find the rows that are left out.
    pub where_else: &'static str,
}

impl JobSheet {
    pub fn stage(&self, path: &Path) -> Result<Option<Pending>> {
        Pages::office(path, A4_UPRIGHT, 1).stage(|_, form| {
            let y = self.draw_head(form);
            let y = self.draw_facts(form, y);
            self.draw_lists(form, y);
            Ok(())
        })
    }

    /// Returns where it ends, as do the other parts.
    fn draw_head(&self, form: &mut Form<'_>) -> f64 {
        let title = self.language.term(words::JOB_SHEET);
        let subtitle = words::said(&self.subtitle, self.language);
        let subtitle = form.shortened(SUBTITLE, &subtitle, WIDTH - TITLE_WIDTH);
        form.text(LEFT, TITLE_BASELINE, TITLE, Align::Left, title);
        form.text(
            LEFT + WIDTH,
            TITLE_BASELINE,
            SUBTITLE,
            Align::Right,
            &subtitle,
        );

        let top = TITLE_BASELINE + 4.0;
        let (figures, names, bottom) = (top + 10.0, top + 15.0, top + 19.5);
        form.rule(LEFT, top, WIDTH, HEAVY_RULE);
        form.rule(LEFT, bottom, WIDTH, LIGHT_RULE);

        let step = WIDTH / self.figures.len() as f64;
        for (index, &(name, count)) in self.figures.iter().enumerate() {
            let x = LEFT + index as f64 * step;
            let count = words::said(&words::number(count), self.language);
            form.text(x, figures, FIGURE, Align::Left, &count);
            form.text(x, names, BODY, Align::Left, self.language.term(name));
        }
        bottom + 3.0
    }

    fn draw_facts(&self, form: &mut Form<'_>, mut y: f64) -> f64 {
        for (name, value) in &self.facts {
            y += LINE;
            let value = words::said(value, self.language);
            let value = form.shortened(BODY, &value, WIDTH - FACT_NAME_WIDTH);
            form.text(LEFT, y, STRONG, Align::Left, self.language.term(name));
            form.text(LEFT + FACT_NAME_WIDTH, y, BODY, Align::Left, &value);
        }
        y
    }

    fn draw_lists(&self, form: &mut Form<'_>, mut y: f64) {
        let headings = self.lists.len() as f64 * (ABOVE_HEADING + BELOW_HEADING);
        let lines = ((LAST_BASELINE - y - headings) / LINE) as usize;
        let wanted: Vec<usize> = self.lists.iter().map(List::lines).collect();

        for (list, lines) in self.lists.iter().zip(share(lines, &wanted)) {
            y += ABOVE_HEADING;
            let heading = self.language.term(list.heading);
            form.text(LEFT, y, HEADING, Align::Left, heading);
            y += BELOW_HEADING;
            form.rule(LEFT, y, WIDTH, LIGHT_RULE);

            list.draw(form, y, lines, self.language);
            y += lines as f64 * LINE;
        }
    }
}

impl List {
    /// How many it takes to show all.
    fn lines(&self) -> usize {
        self.rows.len().div_ceil(self.columns).max(1)
    }

    /// Fills so many `lines` below `top`. If they are too few, the last one says so.
    fn draw(&self, form: &mut Form<'_>, top: f64, lines: usize, language: Language) {
        let baseline = |line: usize| top + (line + 1) as f64 * LINE;
        if self.rows.is_empty() {
            let none = language.term(words::NONE);
            form.text(LEFT, baseline(0), BODY, Align::Left, none);
        }

        let mut depth = lines;
        if lines < self.lines() {
            depth = lines.saturating_sub(1);
            let more = words::and_more(self.rows.len() - depth * self.columns, self.where_else);
            let more = words::said(&more, language);
            form.text(LEFT, baseline(depth), STRONG, Align::Left, &more);
        }

        let step = (WIDTH + COLUMN_GAP) / self.columns as f64;
        for (index, row) in self.rows.iter().take(depth * self.columns).enumerate() {
            let left = LEFT + (index / depth) as f64 * step;
            let row: Vec<String> = row.iter().map(|it| words::said(it, language)).collect();
            self.draw_row(form, left, baseline(index % depth), step - COLUMN_GAP, &row);
        }
    }

    fn draw_row(&self, form: &mut Form<'_>, mut left: f64, y: f64, width: f64, row: &[String]) {
        let between_gaps = width - CELL_GAP * (self.cells.len() - 1) as f64;
        for (text, &(share, align)) in row.iter().zip(self.cells) {
            let room = share * between_gaps;
            let x = match align {
                Align::Left => left,
                Align::Centre => left + room / 2.0,
                Align::Right => left + room,
            };

            let text = form.shortened(BODY, text, room);
            form.text(x, y, BODY, align, &text);
            left += room + CELL_GAP;
        }
    }
}

/// Deals out `lines` one by one to the lists that still want some, so that none crowds out another.
fn share(mut lines: usize, wanted: &[usize]) -> Vec<usize> {
    let mut given = vec![0; wanted.len()];
    while lines > 0 && given != wanted {
        for (given, &wanted) in given.iter_mut().zip(wanted) {
            if lines > 0 && *given < wanted {
                *given += 1;
                lines -= 1;
            }
        }
    }
    given
}
