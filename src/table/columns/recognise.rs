//! The steps from a header and the first rows under it to what each column is.

use super::column::{Column, Rivalry, State};
use super::content::{self, Discoveries};
use super::found::{AddressColumns, Columns, Source};
use super::header::{Claim, Header};
use super::kept::KeptReading;
use super::look::Look;
use super::role::{Basis, Role};
use super::values::Values;
use super::{addresses, choices, report, restore, rivals, verdict, whose};
use crate::finding::{Findings, Result};
use crate::mailing::Field;
use crate::mailing::street::{has_box_word, is_house_number};
use crate::support::text::fold;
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

/// Notes which of the unread columns deserve a look when all their values are known.
fn sort_unread(columns: &[Column], found: &mut Columns) {
    let unread: Vec<&Column> = columns
        .iter()
        .filter(|column| !found.is_read(column.index))
        .collect();

    for column in unread {
        if !found.is_aft && whose::tells_people_apart(column) {
            found.other_names.push(column.index);
        }
        if let Some(half) = whose::missing_half(column, columns, found) {
            found.passed_over.push((column.index, half));
            continue;
        }

        match &column.state {
            State::Claimed(claim) if would_be_missed(claim, found) => {
                found.passed_over.push((column.index, claim.role));
            }
            State::Claimed(claim) if claim.role == Role::NAME && holds_companies(column, found) => {
                found.passed_over.push((column.index, Role::COMPANY));
            }
            State::Open | State::Unrelated if may_end_street(column, found) => {
                let role = if column.values.nearly_all(Look::Letter) {
                    Role::HouseAddition
                } else {
                    Role::BOX_NUMBER
                };
                found.passed_over.push((column.index, role));
            }
            State::Doubted(role) => found.passed_over.push((column.index, *role)),
            State::Claimed(_) | State::Ignored | State::Unrelated => {
                found.dismissed.push(column.index)
            }
            State::Vetoed(_) | State::Open => {}
        }
    }
}

/// Short values between a street and its postcode tell doors apart, whatever their header is.
fn may_end_street(column: &Column, found: &Columns) -> bool {
    /// A house number, its addition, a box and a floor.
    const MOST_BETWEEN: usize = 4;
    /// A municipality's code is longer.
    const LONGEST: usize = 4;
    /// Too short to be read as a box, but doubtful wherever they stand.
    const FLAT_WORDS: [&str; 6] = ["app", "appt", "appnr", "flat", "kamer", "chambre"];

    let lies_between = |address: &AddressColumns| {
        let column_of = |gives: fn(Role) -> bool| {
            let source = address.sources.iter().find(|source| gives(source.role));
            source.map(|source| source.column)
        };
        let ends = column_of(Role::gives_street).zip(column_of(Role::gives_postcode));
        ends.is_some_and(|(street, postcode)| {
            (street..postcode).contains(&column.index) && postcode - street <= MOST_BETWEEN + 1
        })
    };
    let is_short = |text: &str| {
        let is_sign = text.len() <= 1 || is_house_number(&format!("1 {text}"));
        has_box_word(text) || (text.len() <= LONGEST && is_sign)
    };

    // A column of remarks may have a box among them.
    let filled = || column.values.texts().filter(|text| !text.is_empty());
    let are_signs = 2 * filled().filter(|text| is_short(text)).count() > filled().count()
        || filled().any(has_box_word);

    let says_flat = FLAT_WORDS.contains(&fold(&column.title).as_str());
    !found.is_aft && are_signs && (says_flat || found.addresses.iter().any(lies_between))
}

/// Companies before the street, whose header says only that they are names.
fn holds_companies(column: &Column, found: &Columns) -> bool {
    let is_after = |source: &Source| source.role.gives_street() && source.column > column.index;
    column.values.mostly(Look::Company)
        && !found.has(Field::Company)
        && found.sources().any(is_after)
}

/// A manager's name, a province, or the municipality beside a village are ordinary in a list.
fn would_be_missed(claim: &Claim, found: &Columns) -> bool {
    let has_person = found.sources().any(|source| source.role.is_person());

    match claim.role {
        Role::CITY | Role::Label | Role::Field(Field::State) => false,
        Role::Field(Field::FirstName) if claim.basis == Basis::WeakWord => false,
        // Mail to someone at a "related company" may not arrive without its name.
        Role::COMPANY if !found.has(Field::Company) => true,
        // "Naam 3" goes on where "Naam 2" ends.
        Role::NAME if claim.qualifier.parse::<u8>().is_ok() => true,
        role if role.is_addressee() => claim.qualifier.is_empty() || !has_person,
        role => role.is_place(),
    }
}

/// Columns that several addresses share are rivals in each.
fn drop_repeats(rivalries: &mut Vec<Rivalry>) {
    rivalries.sort_by(|a, b| a.columns.cmp(&b.columns));
    rivalries.dedup_by(|a, b| a.columns == b.columns);
}
