//! Grouping columns into addresses, for lists that have several in a row: home and business, or
//! billing and shipping.

use super::column::Column;
use super::role::Role;
use super::values::Look;
use super::vocabulary::address_name;
use crate::finding::{Error, Result, phrase};
use crate::mailing::Field;

/// The columns of one address, before their rivalries are settled.
pub(super) struct Group {
    pub name: String,
    pub rank: u8,
    pub own: Vec<usize>,
    /// The names of the row as a whole, for where this address has none of its own.
    pub shared_names: Vec<usize>,
}

/// The addresses that the list has, the likeliest first. `wanted` is what `--address` names.
pub(super) fn group(columns: &mut [Column], wanted: Option<&str>) -> Result<Vec<Group>> {
    attach_repeated_headers(columns);
    let columns = &*columns;

    let mut names = complete_addresses(columns);
    // A column that the user names says which address is meant.
    let mut chosen = columns
        .iter()
        .filter(|column| column.is_chosen() && column.is(Role::is_place));
    if let Some(name) = chosen.find_map(|column| qualifier(column).filter(|name| !name.is_empty()))
    {
        names = vec![name.into()];
    } else if names.is_empty() {
        names.push(String::new());
    }

    let wanted = wanted.map(address_name);
    if let Some(wanted) = &wanted {
        require_among(wanted, &names, columns)?;
    }

    let mut groups: Vec<Group> = names
        .iter()
        .map(|name| gather(columns, name, &names, wanted.as_deref()))
        .collect();
    groups.sort_by_key(|group| group.rank);
    Ok(groups)
}

fn qualifier(column: &Column) -> Option<&str> {
    column.claim().map(|claim| claim.qualifier.as_str())
}

/// In "Adresse privée, Ville, Adresse professionnelle, Ville", each city goes with its street.
fn attach_repeated_headers(columns: &mut [Column]) {
    let mut current = String::new();

    for index in 0..columns.len() {
        let column = &columns[index];
        let Some(claim) = column.claim().filter(|claim| claim.role.is_place()) else {
            continue;
        };
        if claim.role.part() == Role::STREET {
            current.clone_from(&claim.qualifier);
            continue;
        }

        let is_repeated = columns
            .iter()
            .filter(|other| other.title == column.title)
            .count()
            > 1;
        if is_repeated
            && claim.qualifier.is_empty()
            && let Some(claim) = columns[index].claim_mut()
        {
            claim.qualifier.clone_from(&current);
        }
    }
}

/// The qualifiers that have a street and a postcode of their own.
fn complete_addresses(columns: &[Column]) -> Vec<String> {
    let mut names: Vec<String> = Vec::new();

    for name in columns.iter().filter_map(qualifier) {
        let has = |gives: fn(Role) -> bool| {
            columns
                .iter()
                .any(|column| qualifier(column) == Some(name) && column.is(gives))
        };
        if has(Role::gives_street)
            && has(Role::gives_postcode)
            && !names.iter().any(|known| known == name)
        {
            names.push(name.into());
        }
    }
    names
}

fn require_among(wanted: &str, names: &[String], columns: &[Column]) -> Result<()> {
    // With a label, the choice is among the addresses in one cell.
    let has_label = columns
        .iter()
        .any(|column| column.is(|role| role == Role::Label));
    if names.len() < 2 || has_label || names.iter().any(|name| name == wanted) {
        return Ok(());
    }

    let named: Vec<&str> = names
        .iter()
        .map(String::as_str)
        .filter(|name| !name.is_empty())
        .collect();
    Err(Error::usage(phrase!(
        "--address {name}: the list has no such address; it has {names}",
        name = wanted,
        names = named.join(", ")
    )))
}

fn rank(name: &str, wanted: Option<&str>) -> u8 {
    match name {
        _ if wanted == Some(name) => 0,
        "" | "mailing" => 1,
        "other" => 3,
        _ => 2,
    }
}

fn gather(columns: &[Column], name: &str, all_names: &[String], wanted: Option<&str>) -> Group {
    let with = |name: &str| -> Vec<usize> {
        let members = columns
            .iter()
            .filter(|column| qualifier(column) == Some(name));
        members.map(|column| column.index).collect()
    };
    let mut group = Group {
        name: name.into(),
        rank: rank(name, wanted),
        own: with(name),
        shared_names: Vec::new(),
    };

    if !name.is_empty() {
        let plain_is_an_address = all_names.iter().any(String::is_empty);
        for index in with("") {
            group.take_plain(&columns[index], columns, plain_is_an_address);
        }
    }

    let is_stray = |column: &&Column| {
        qualifier(column)
            .is_some_and(|its| !its.is_empty() && !all_names.iter().any(|name| name == its))
    };
    group.fill_gaps(
        columns,
        &columns.iter().filter(is_stray).collect::<Vec<_>>(),
    );
    group
}

impl Group {
    fn has(&self, columns: &[Column], wanted: impl Fn(Role) -> bool) -> bool {
        self.own.iter().any(|&index| columns[index].is(&wanted))
    }

    fn has_filled(&self, columns: &[Column], wanted: impl Fn(Role) -> bool) -> bool {
        let mut members = self
            .own
            .iter()
            .chain(&self.shared_names)
            .map(|&index| &columns[index]);
        members.any(|column| column.is(&wanted) && !column.values.is_empty())
    }

    /// Takes a column whose header names no address, unless it has such a column of its own.
    fn take_plain(&mut self, column: &Column, columns: &[Column], plain_is_an_address: bool) {
        let Some(role) = column.role() else { return };
        let is_own = |&index: &usize| qualifier(&columns[index]) == Some(&self.name);
        let has_own = |wanted: &dyn Fn(Role) -> bool| {
            self.own
                .iter()
                .any(|index| is_own(index) && columns[*index].is(wanted))
        };

        if role.is_person() && has_own(&Role::is_person) {
            self.shared_names.push(column.index);
            return;
        }
        let is_of_other_address = role.is_place() && plain_is_an_address;
        // A home is not at the company.
        let is_of_work = matches!(role, Role::Field(Field::Company | Field::Department));
        if is_of_other_address || has_own(&|own| own.part() == role.part()) {
            return;
        }

        if is_of_work && self.name == "home" {
            self.shared_names.push(column.index);
        } else {
            self.own.push(column.index);
        }
    }

    /// Takes what it cannot do without from columns such as "Naam school" and "Adres zetel", and
    /// with those the other columns of the same word.
    fn fill_gaps(&mut self, columns: &[Column], strays: &[&Column]) {
        let is_house_number = |role| role == Role::HOUSE_NUMBER;
        let essentials: [fn(Role) -> bool; 5] = [
            Role::gives_street,
            Role::gives_postcode,
            Role::gives_city,
            Role::is_addressee,
            is_house_number,
        ];

        let mut adopted: Vec<&str> = Vec::new();
        for gives in essentials {
            let streets_have_numbers =
                self.own.iter().map(|&index| &columns[index]).any(|column| {
                    column.is(Role::gives_street) && column.values.mostly(Look::Numbered)
                });
            if self.has_filled(columns, gives)
                || (gives(Role::HOUSE_NUMBER) && streets_have_numbers)
            {
                continue;
            }

            for stray in likeliest(strays, gives) {
                self.own.push(stray.index);
                adopted.extend(qualifier(stray));
            }
        }

        // With two words there is a rivalry, which the user settles first.
        adopted.dedup();
        if let [word] = adopted[..] {
            for stray in strays.iter().filter(|stray| qualifier(stray) == Some(word)) {
                if !self.has(columns, |own| stray.is(|role| role.part() == own.part())) {
                    self.own.push(stray.index);
                }
            }
        }
    }
}

/// The `strays` that could give a part. Of "Naam leerling" and "Naam school", a first name shows
/// which is a person.
fn likeliest<'a>(strays: &[&'a Column], gives: fn(Role) -> bool) -> Vec<&'a Column> {
    let mut found: Vec<&Column> = strays.to_vec();
    found.retain(|stray| stray.is(gives) && !stray.values.is_empty());

    let is_first_name = |stray: &&&Column| stray.is(|role| role == Role::Field(Field::FirstName));
    let people: Vec<_> = found
        .iter()
        .filter(is_first_name)
        .map(|it| qualifier(it))
        .collect();
    if let [only] = people[..] {
        found.retain(|stray| qualifier(stray) == only);
    }
    found
}
