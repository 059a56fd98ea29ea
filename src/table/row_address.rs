//! Which address a row means, where it has room for several.

use super::cell::Cell;
use super::columns::{
    AddressColumns, BETWEEN_ADDRESSES, Columns, Owner, Role, Source, WANTED, address_name,
};
use crate::finding::{Finding, Phrase, kind, phrase};
use crate::mailing::Field;
use crate::mailing::junk::is_word_for_nothing;
use crate::mailing::street::has_box_word;
use crate::support::text::{push_folded, words};

pub(super) struct RowAddress<'a> {
    pub columns: &'a AddressColumns,
    /// Another that the row has too, and that is not the same.
    pub other: Option<&'a AddressColumns>,
}

impl RowAddress<'_> {
    /// Whether nothing says which of its two addresses is meant.
    pub fn is_undecided(&self) -> bool {
        self.other
            .is_some_and(|other| other.rank == self.columns.rank)
    }
}

/// The likeliest address that is filled in.
pub(super) fn choose<'a>(columns: &'a Columns, cells: &[Cell<'_>]) -> RowAddress<'a> {
    let all = &columns.addresses;
    if let [only] = &all[..] {
        return RowAddress {
            columns: only,
            other: None,
        };
    }

    let mut filled = all
        .iter()
        .map(|address| (address, gist(address, cells)))
        .filter(|(_, gist)| !gist.is_empty());
    // Who has moved without a new address does not live at the former one.
    let may_get_mail = |address: &AddressColumns| {
        address.rank == WANTED || Owner::of(&address.name) != Owner::SomebodyElse
    };

    match filled.find(|(address, _)| may_get_mail(address)) {
        Some((first, its_gist)) => RowAddress {
            columns: first,
            other: filled
                .find(|(_, gist)| *gist != its_gist)
                .map(|(address, _)| address),
        },
        None => RowAddress {
            columns: &all[0],
            other: None,
        },
    }
}

/// The warning for a row that has only an `address` which may be somebody else's, such as a doctor's.
pub(super) fn doubt_of_owner(
    columns: &Columns,
    address: &AddressColumns,
    cells: &[Cell<'_>],
) -> Option<Finding> {
    if columns.addresses.len() < 2 || address.rank == WANTED {
        return None;
    }
    let is_surer =
        |other: &AddressColumns| other.rank == WANTED || Owner::of(&other.name) == Owner::Addressee;
    let is_first = std::ptr::eq(address, &columns.addresses[0]);
    let is_usual = is_first && !columns.addresses.iter().any(is_surer);
    if Owner::of(&address.name) != Owner::Unknown || is_usual {
        return None;
    }

    // If it is the same as the row's own, nothing is lost.
    let is_filled = |other: &&AddressColumns| !gist(other, cells).is_empty();
    let lacks_own = !columns.addresses.iter().filter(is_filled).any(is_surer);
    let street = street_column(address, cells);
    lacks_own.then(|| Finding::of(&kind::ADDRESS_STANDS_IN).value(columns.describe(street)))
}

/// What tells one address from another, however it is spelled and spread over columns.
fn gist(address: &AddressColumns, cells: &[Cell<'_>]) -> String {
    let mut parts: [String; 6] = Default::default();

    for source in &address.sources {
        let place = match source.role {
            role if role.gives_street() => 0,
            Role::HOUSE_NUMBER => 1,
            Role::HouseAddition => 2,
            Role::BOX_NUMBER | Role::Field(Field::Street2) => 3,
            role if role.gives_postcode() => 4,
            role if role.gives_city() => 5,
            _ => continue,
        };
        let Some(cell) = cells.get(source.column) else {
            continue;
        };
        let text = cell.raw();
        if matches!(cell, Cell::Boolean(_)) || is_word_for_nothing(text.trim()) {
            continue;
        }

        let is_box_word = |word: &str| has_box_word(word) && word.chars().all(char::is_alphabetic);
        for word in words(&text).filter(|word| !is_box_word(word)) {
            push_folded(&mut parts[place], word);
        }
    }
    parts.concat()
}

/// The first cell that `address` has a street in.
pub(super) fn street_column(address: &AddressColumns, cells: &[Cell<'_>]) -> usize {
    let streets = || {
        address
            .sources
            .iter()
            .filter(|source| source.role.gives_street())
    };
    let is_filled = |source: &&Source| {
        cells
            .get(source.column)
            .is_some_and(|cell| !cell.is_empty())
    };
    let source = streets().find(is_filled).or(streets().next());
    source.map_or(0, |source| source.column)
}

/// The finding for a row that [is undecided](RowAddress::is_undecided).
pub(super) fn two_addresses(
    first: &AddressColumns,
    second: &AddressColumns,
    cells: &[Cell<'_>],
) -> Finding {
    let shown = |address: &AddressColumns| {
        let street = cells
            .get(street_column(address, cells))
            .map(Cell::plain)
            .unwrap_or_default();
        format!(
            "\"{street}\" (--address {})",
            address.name.replace(' ', "-")
        )
    };
    Finding::of(&kind::TWO_ADDRESSES).value(phrase!(
        "{first} or {second}",
        first = shown(first),
        second = shown(second)
    ))
}

/// `cells` with only the `wanted` address left in those that hold several; `None` if none does.
pub(super) fn narrow_cells<'a>(
    address: &AddressColumns,
    cells: &[Cell<'a>],
    wanted: Option<&str>,
) -> Result<Option<Vec<Cell<'a>>>, Finding> {
    let parts = |source: &Source| match cells.get(source.column) {
        Some(Cell::Text(text)) if source.role.is_place() && text.contains(BETWEEN_ADDRESSES) => {
            Some(
                text.split(BETWEEN_ADDRESSES)
                    .map(|part| part.trim().to_owned())
                    .collect::<Vec<_>>(),
            )
        }
        _ => None,
    };
    let Some(count) = address
        .sources
        .iter()
        .filter_map(parts)
        .map(|parts| parts.len())
        .max()
    else {
        return Ok(None);
    };

    let label = address
        .sources
        .iter()
        .find(|source| source.role == Role::Label);
    let mut names: Vec<String> = label
        .and_then(parts)
        .unwrap_or_default()
        .iter()
        .map(|label| address_name(label))
        .collect();
    if names.len() != count || names.contains(&String::new()) {
        names = (1..=count).map(|place| place.to_string()).collect();
    }

    let wanted = wanted.map(address_name).unwrap_or_default();
    let by_place = wanted
        .parse::<usize>()
        .ok()
        .and_then(|place| place.checked_sub(1))
        .filter(|&index| index < count);
    let Some(index) = names.iter().position(|name| *name == wanted).or(by_place) else {
        let street = cells
            .get(street_column(address, cells))
            .map(Cell::plain)
            .unwrap_or_default();
        let flags = names.iter().map(|name| format!("--address {name}"));
        let flags = Phrase::joined(flags, phrase!(" or "));
        let seen = Phrase::of(format_args!("\"{street}\" ("))
            .then(flags)
            .then(")");
        return Err(Finding::of(&kind::TWO_ADDRESSES).value(seen));
    };

    let mut narrowed = cells.to_vec();
    for source in &address.sources {
        if let Some(parts) = parts(source) {
            narrowed[source.column] =
                Cell::Text(parts.get(index).cloned().unwrap_or_default().into());
        }
    }
    Ok(Some(narrowed))
}
