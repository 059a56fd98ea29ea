//! The steps from a header and the first rows under it to what each column is.

use super::column::{Column, Rivalry, State};
use super::content::{self, Discoveries};
use super::found::{AddressColumns, Columns};
use super::header::Header;
use super::kept::KeptReading;
use super::missed::sort_unread;
use super::role::Basis;
use super::values::Values;
use super::{addresses, choices, report, restore, rivals, verdict};
use crate::finding::{Findings, Result};
use crate::mailing::Field;
use crate::table::cell::Cell;
use crate::table::options::TableOptions;

/// With this many of AFT's own headers, a table is an AFT sheet and nothing is guessed.
const AFT_HEADERS: usize = 12;

pub(super) struct Recognition {
    pub columns: Columns,
    /// Without a place in the file. With an error among them, the list cannot be read.
    pub findings: Findings,
}

/// `line` is that of the `titles`, or of the first row if there are none.
pub(super) fn recognise(
    titles: Vec<String>,
    rows: &[&[Cell<'_>]],
    line: u32,
    options: &TableOptions,
    kept: Option<KeptReading>,
) -> Result<Recognition> {
    let mut columns = columns_of(&titles, rows);
    let is_aft = keep_only_aft_headers_if_aft(&mut columns);
    for choice in &options.columns {
        choices::apply(choice, &mut columns)?;
    }

    let mut discoveries = Discoveries::default();
    if !is_aft {
        verdict::judge_claims(&mut columns);
        discoveries = content::discover(&mut columns);
    }

    let wanted = options.address.as_deref();
    let addresses: Vec<AddressColumns> = match kept.filter(KeptReading::has_sources) {
        Some(kept) => restore::addresses(kept, &mut columns, &mut discoveries, wanted)?,
        None => addresses::group(&mut columns, wanted)?
            .into_iter()
            .map(|group| rivals::settle(group, &columns, &mut discoveries.rivalries))
            .collect(),
    };
    let mut rivalries = std::mem::take(&mut discoveries.rivalries);

    let mut found = Columns {
        titles,
        addresses,
        passed_over: Vec::new(),
        dismissed: Vec::new(),
        other_names: Vec::new(),
        is_aft,
    };
    sort_unread(&columns, &mut found);
    drop_repeats(&mut rivalries);

    let findings = report::findings(&columns, &found, &discoveries, &rivalries, line);
    Ok(Recognition {
        columns: found,
        findings,
    })
}

fn columns_of(titles: &[String], rows: &[&[Cell<'_>]]) -> Vec<Column> {
    let headers = Header::read_row(titles);
    let column = |(index, header): (usize, Header)| {
        let values = Values::of_column(rows, index);
        Column::new(index, titles[index].clone(), header, values)
    };
    headers.into_iter().enumerate().map(column).collect()
}

/// Returns whether it is an AFT sheet.
fn keep_only_aft_headers_if_aft(columns: &mut [Column]) -> bool {
    let is_exact = |column: &Column| {
        column
            .claim()
            .is_some_and(|claim| claim.basis == Basis::Exact)
    };
    if columns.iter().filter(|column| is_exact(column)).count() < AFT_HEADERS {
        return false;
    }

    for column in columns {
        // The 2014 layout has its own names for the response columns.
        let is_answer = column.is(|role| {
            role.field()
                .is_some_and(|field| field >= Field::SortingPlan)
        });
        if column.claim().is_some() && !is_exact(column) && !is_answer {
            column.state = State::Open;
        }
    }
    true
}

/// Columns that several addresses share are rivals in each.
fn drop_repeats(rivalries: &mut Vec<Rivalry>) {
    rivalries.sort_by(|a, b| a.columns.cmp(&b.columns));
    rivalries.dedup_by(|a, b| a.columns == b.columns);
}
