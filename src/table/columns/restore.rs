//! Reading the rows that mailid gave back as their list was read.
//!
//! The user's flags go first, and a column that is new or holds something else is what it seems.

use super::addresses::{self, PLAIN};
use super::column::{Column, State};
use super::content::Discoveries;
use super::found::{AddressColumns, Source, Usage};
use super::header::Claim;
use super::kept::KeptReading;
use super::look::Look;
use super::role::{Basis, Role};
use super::verdict::contradicts;
use crate::finding::Result;

/// `columns` and `discoveries` have what these rows alone suggest. `wanted` is what `--address`
/// names.
pub(super) fn addresses(
    kept: KeptReading,
    columns: &mut [Column],
    discoveries: &mut Discoveries,
    wanted: Option<&str>,
) -> Result<Vec<AddressColumns>> {
    let (mut addresses, mut known) = (kept.addresses, kept.known);

    let is_for_another = names_another_person(&addresses, columns);
    let is_name_again = |index: usize| is_for_another && columns[index].is(Role::is_part_of_name);
    known.retain(|&index| !is_name_again(index));
    let reads_boxes = addresses
        .iter()
        .flat_map(|it| &it.sources)
        .any(|source| source.role == Role::BOX_NUMBER);
    if !reads_boxes {
        known.retain(|&index| kept.dismissed.contains(&index) || !has_real_boxes(&columns[index]));
    }

    for address in &mut addresses {
        address.sources.retain(|source| {
            let has_changed =
                is_name_again(source.column) || has_changed(source, &columns[source.column]);
            known.retain(|&column| !has_changed || column != source.column);
            !has_changed && !is_overruled(source, columns) && !is_outdone(source, columns, &known)
        });
    }
    discoveries.keep_only(|column| !known.contains(&column));

    for column in columns.iter() {
        if column.is_chosen() || !known.contains(&column.index) {
            add(column, &mut addresses);
        }
    }
    if addresses.iter().any(is_complete) {
        addresses.retain(is_complete);
    }

    for index in kept.dismissed {
        if !columns[index].is_chosen() {
            columns[index].state = State::Ignored;
        }
    }
    for index in kept.other_names {
        columns[index].held_names = true;
    }

    put_first(wanted, &mut addresses, columns)?;
    Ok(addresses)
}

/// Whether a flag takes the last name from an unread column. The first name must then follow it.
fn names_another_person(addresses: &[AddressColumns], columns: &[Column]) -> bool {
    let is_read = |column: &Column| {
        let mut sources = addresses.iter().flat_map(|address| &address.sources);
        sources.any(|source| source.column == column.index)
    };
    columns.iter().any(|column| {
        column.is_chosen()
            && column.is(|role| matches!(role, Role::NAME | Role::LAST_NAME))
            && !is_read(column)
    })
}

/// As when the user has corrected headers that stood above each other's values.
fn has_changed(source: &Source, column: &Column) -> bool {
    source.basis != Basis::Chosen
        && column.is(|role| role.part() != source.role.part())
        && contradicts(&column.values, &Claim::new(source.role, source.basis))
}

/// Whether a column of boxes has more than the ticks for which it may have been left unread.
fn has_real_boxes(column: &Column) -> bool {
    let values = &column.values;
    column.role() == Some(Role::BOX_NUMBER)
        && values.share(Look::BoxNumber) == 1.0
        && values.count(Look::Digits) > values.count(Look::ZeroOrOne)
}

/// Whether `source` was a guess, and the user has since given another column a header for its part.
fn is_outdone(source: &Source, columns: &[Column], known: &[usize]) -> bool {
    let takes_over = |other: &Column| {
        let is_plainly_named = other.claim().is_some_and(|claim| {
            claim.role.part() == source.role.part()
                && claim.basis.is_of_first_release()
                && claim.qualifier.is_empty()
        });
        is_plainly_named && !known.contains(&other.index) && !other.values.is_empty()
    };
    source.basis >= Basis::WeakWord && source.role.is_addressee() && columns.iter().any(takes_over)
}

fn is_overruled(source: &Source, columns: &[Column]) -> bool {
    let own = &columns[source.column];
    if own.is_chosen() {
        return own.role() != Some(source.role);
    }

    let takes_its_part =
        |other: &Column| other.is_chosen() && other.is(|role| role.part() == source.role.part());
    matches!(own.state, State::Ignored) || columns.iter().any(takes_its_part)
}

/// Gives `column` to the addresses that its header is about, and that lack its part.
fn add(column: &Column, addresses: &mut [AddressColumns]) {
    let Some(claim) = column.claim() else { return };
    let is_its_own = |address: &AddressColumns| match claim.qualifier.as_str() {
        "" => address.name == PLAIN && claim.role.is_place(),
        name => address.name == name,
    };
    let is_shared = claim.qualifier.is_empty() && (addresses.len() == 1 || !claim.role.is_place());
    let is_for_all = (is_shared || column.is_chosen()) && !addresses.iter().any(is_its_own);

    for address in addresses {
        let mut sources = address.sources.iter();
        let has_part = sources.any(|source| source.role.part() == claim.role.part());
        if !has_part && (is_for_all || is_its_own(address)) {
            address.sources.push(Source {
                column: column.index,
                role: claim.role,
                basis: claim.basis,
                usage: Usage::Always,
            });
        }
    }
}

fn is_complete(address: &AddressColumns) -> bool {
    let has = |gives: fn(Role) -> bool| address.sources.iter().any(|source| gives(source.role));
    has(Role::gives_street) && has(Role::gives_postcode)
}

fn put_first(
    wanted: Option<&str>,
    addresses: &mut [AddressColumns],
    columns: &[Column],
) -> Result<()> {
    let names: Vec<&str> = addresses.iter().map(|it| it.name.as_str()).collect();
    let Some(first) = addresses::find_wanted(wanted, &names, columns)? else {
        return Ok(());
    };

    for (index, address) in addresses.iter_mut().enumerate() {
        address.rank = addresses::rank(&address.name, index == first);
    }
    addresses.sort_by_key(|address| address.rank);
    Ok(())
}
