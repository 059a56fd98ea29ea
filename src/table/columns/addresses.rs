//! Grouping columns into addresses, for lists that have several in a row: home and business, or
//! billing and shipping.

use super::column::Column;
use super::look::Look;
use super::neighbours;
use super::role::Role;
use super::vocabulary::{MAILING, PO_BOX_ADDRESS, address_name, is_kind_of_address};
use super::whose;
use crate::finding::{Error, Result, phrase};
use crate::mailing::Field;
use crate::support::text::fold;

/// What `--address` calls the one of several addresses whose headers have no word for it.
pub(super) const PLAIN: &str = "plain";

/// The rank of the address that the user has chosen.
pub(in crate::table) const WANTED: u8 = 0;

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
    // Values have named more columns since the headers were judged.
    neighbours::attach_plain_parts(columns);
    let columns = &*columns;

    let mut names = complete_addresses(columns);
    // A column that the user names says which address is meant.
    let mut chosen = columns
        .iter()
        .filter(|column| column.is_chosen() && column.is(Role::is_place));
    if let Some(name) = chosen.find_map(|column| column.qualifier().filter(|name| !name.is_empty()))
    {
        names = vec![name.into()];
    } else if names.is_empty() {
        names.push(String::new());
    }

    let has_several = names.len() > 1;
    let shown: Vec<&str> = names
        .iter()
        .map(|name| {
            if name.is_empty() && has_several {
                PLAIN
            } else {
                name
            }
        })
        .collect();
    let first = find_wanted(wanted, &shown, columns)?;

    let group = |(index, name): (usize, &String)| Group {
        name: shown[index].into(),
        rank: rank(name, first == Some(index)),
        ..gather(columns, name, &names)
    };
    let mut groups: Vec<Group> = names.iter().enumerate().map(group).collect();
    groups.sort_by_key(|group| group.rank);
    Ok(groups)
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

    for name in columns.iter().filter_map(Column::qualifier) {
        let has = |gives: fn(Role) -> bool| {
            columns
                .iter()
                .any(|column| column.qualifier() == Some(name) && column.is(gives))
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

/// Which of the addresses with these `names` is the one that `--address` names.
pub(super) fn find_wanted(
    wanted: Option<&str>,
    names: &[&str],
    columns: &[Column],
) -> Result<Option<usize>> {
    let Some(wanted) = wanted.map(address_name) else {
        return Ok(None);
    };
    let place_of = |wanted: &str| names.iter().position(|name| fold(name) == fold(wanted));
    // "Straat" and "Straat 1" are the same header.
    let found = place_of(&wanted).or_else(|| place_of(PLAIN).filter(|_| wanted == "1"));

    // With a label, the choice is among the addresses in one cell.
    let has_label = columns
        .iter()
        .any(|column| column.is(|role| role == Role::Label));
    if found.is_some() || names.len() < 2 || has_label {
        return Ok(found);
    }

    Err(Error::usage(phrase!(
        "--address {name}: the list has no such address; it has {names}",
        name = wanted,
        names = names.join(", ")
    )))
}

/// Whose an address is, by what `--address` calls it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::table) enum Owner {
    Addressee,
    /// Mail to it goes astray.
    SomebodyElse,
    /// As with "Adres huisarts", "Adres 2" and "Adres 2025".
    Unknown,
}

impl Owner {
    pub fn of(name: &str) -> Self {
        let is_own =
            |word: &str| matches!(word, "1" | PLAIN | PO_BOX_ADDRESS) || is_kind_of_address(word);

        match name {
            "former" | "sender" => Self::SomebodyElse,
            _ if name.split(' ').all(is_own) => Self::Addressee,
            _ => Self::Unknown,
        }
    }
}

/// Plain headers do not make an address the one for mail: they may be a property's or a school's.
pub(super) fn rank(name: &str, is_wanted: bool) -> u8 {
    match name {
        _ if is_wanted => WANTED,
        MAILING => 1,
        "other" | "former" | "sender" => 3,
        _ => 2,
    }
}

fn gather(columns: &[Column], name: &str, all_names: &[String]) -> Group {
    let with = |name: &str| -> Vec<usize> {
        let members = columns
            .iter()
            .filter(|column| column.qualifier() == Some(name));
        members.map(|column| column.index).collect()
    };
    let mut group = Group {
        name: name.into(),
        rank: rank(name, false),
        own: with(name),
        shared_names: Vec::new(),
    };

    if !name.is_empty() {
        let plain_is_an_address = all_names.iter().any(String::is_empty)
            || neighbours::is_apart_from_plain(name, columns);
        for index in with("") {
            group.take_plain(&columns[index], columns, plain_is_an_address);
        }
    }

    // One of several has its own street, even if that is empty in every row.
    let is_needless = |column: &Column| all_names.len() > 1 && column.is(Role::gives_street);
    let is_stray = |column: &&Column| {
        !is_needless(column)
            && column
                .qualifier()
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

    /// The user has then said that it goes with someone else's last name.
    fn has_only_chosen_first_name(&self, columns: &[Column]) -> bool {
        let own = self.own.iter().map(|&index| &columns[index]);
        let names: Vec<&Column> = own.filter(|it| it.is(Role::is_addressee)).collect();
        matches!(names[..], [only] if only.is_chosen() && only.role() == Some(Role::FIRST_NAME))
    }

    /// Takes a column whose header names no address, unless it has such a column of its own.
    fn take_plain(&mut self, column: &Column, columns: &[Column], plain_is_an_address: bool) {
        let Some(role) = column.role() else { return };
        let is_own = |&index: &usize| columns[index].qualifier() == Some(&self.name);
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
            let wants_last_name = gives(Role::NAME) && self.has_only_chosen_first_name(columns);
            if (self.has_filled(columns, gives) && !wants_last_name)
                || (gives(Role::HOUSE_NUMBER) && streets_have_numbers)
            {
                continue;
            }

            for stray in likeliest(strays, gives, columns) {
                if wants_last_name && stray.values.are_full_names() {
                    continue;
                }
                self.own.push(stray.index);
                adopted.extend(stray.qualifier());
            }
        }

        // With two words there is a rivalry, which the user settles first.
        adopted.dedup();
        if let [word] = adopted[..] {
            for stray in strays
                .iter()
                .filter(|stray| stray.qualifier() == Some(word))
            {
                if !self.has(columns, |own| stray.is(|role| role.part() == own.part())) {
                    self.own.push(stray.index);
                }
            }
        }
    }
}

/// The `strays` that could give a part. Of "Naam kind" and "Naam school", a first name shows which
/// is a person. A first name without its last name is taken only if there is nothing else.
fn likeliest<'a>(
    strays: &[&'a Column],
    gives: fn(Role) -> bool,
    columns: &[Column],
) -> Vec<&'a Column> {
    let mut found: Vec<&Column> = strays.to_vec();
    found.retain(|stray| stray.is(gives) && !stray.values.is_empty());

    let is_first_name = |stray: &Column| stray.role() == Some(Role::FIRST_NAME);
    if !found.iter().all(|stray| is_first_name(stray)) {
        found.retain(|stray| !is_first_name(stray) || whose::has_last_name(stray, columns));
    }

    let first_names = found.iter().filter(|stray| is_first_name(stray));
    let people: Vec<_> = first_names.map(|stray| stray.qualifier()).collect();
    if let [only] = people[..] {
        found.retain(|stray| stray.qualifier() == only);
    }
    found
}
