//! From the columns of one address to its sources: one for each part, and what to fall back on.

use super::addresses::Group;
use super::column::{Column, Rivalry};
use super::found::{AddressColumns, Source, Usage};
use super::look::Look;
use super::role::{Basis, Role};
use crate::mailing::Field;
use crate::support::text::fold;

/// Adds to `rivalries` what cannot be settled.
pub(super) fn settle(
    group: Group,
    columns: &[Column],
    rivalries: &mut Vec<Rivalry>,
) -> AddressColumns {
    let sources = |indices: &[usize]| -> Vec<Source> {
        indices
            .iter()
            .filter_map(|&index| source(&columns[index]))
            .collect()
    };
    let mut choice = Choice {
        columns,
        sources: sources(&group.own),
    };
    choice.sources.sort_by_key(|source| source.column);

    choice.relate_names();
    choice.prefer_parts_to_wholes();
    let mut parts: Vec<Role> = Vec::new();
    for source in &choice.sources {
        if !parts.contains(&source.role.part()) {
            parts.push(source.role.part());
        }
    }
    for part in parts {
        rivalries.extend(choice.choose_among(part));
    }
    choice.leave_out_courtesies();
    choice.settle_lines();

    for shared in sources(&group.shared_names) {
        choice.sources.push(Source {
            usage: Usage::AsFallback,
            ..shared
        });
    }
    AddressColumns {
        name: group.name,
        rank: group.rank,
        sources: choice.sources,
    }
}

fn source(column: &Column) -> Option<Source> {
    let claim = column.claim()?;
    Some(Source {
        column: column.index,
        role: claim.role,
        basis: claim.basis,
        usage: claim.language.map_or(Usage::Always, Usage::InLanguage),
    })
}

struct Choice<'a> {
    columns: &'a [Column],
    sources: Vec<Source>,
}

impl Choice<'_> {
    fn in_use(&self, wanted: impl Fn(Role) -> bool) -> impl Iterator<Item = Source> {
        let sources = self.sources.iter().copied();
        sources.filter(move |source| wanted(source.role) && source.usage != Usage::AsFallback)
    }

    fn filled(&self, role: Role) -> Option<Source> {
        let mut sources = self.in_use(move |its| its.part() == role);
        sources.find(|source| !self.columns[source.column].values.is_empty())
    }

    fn holds(&self, whole: Source, part: Source) -> bool {
        let values = |source: Source| &self.columns[source.column].values;
        values(whole).contain(values(part))
    }

    fn holds_letters(&self, source: Source) -> bool {
        let column = &self.columns[source.column];
        let title = fold(&column.title);
        (title.contains("letter") || title.contains("lettre"))
            && (column.values.is_empty() || column.values.nearly_all(Look::Letter))
    }

    fn edit(&mut self, source: Source, change: impl FnOnce(&mut Source)) {
        if let Some(found) = self
            .sources
            .iter_mut()
            .find(|it| it.column == source.column)
        {
            change(found);
        }
    }

    fn demote(&mut self, source: Source) {
        self.edit(source, |source| source.usage = Usage::AsFallback);
    }

    /// "Naam" is the whole name, the last name beside a first name, or the first beside a last.
    fn relate_names(&mut self) {
        let mut names: Vec<Source> = self.in_use(|role| role == Role::NAME).collect();
        // The surest first, since it may become the last name that the others are held against.
        names.sort_by_key(|name| name.basis);

        for name in names.into_iter().filter(|name| !name.basis.is_literal()) {
            let has = |role: Role| self.in_use(|its| its == role).next();
            let (first, last) = (has(Role::FIRST_NAME), has(Role::LAST_NAME));
            let is_empty = self.columns[name.column].values.is_empty();
            match (first, last) {
                (_, Some(last)) if self.holds(name, last) => self.demote(name),
                (Some(_), Some(last)) if is_empty || name.basis > last.basis.max(Basis::Listed) => {
                    self.demote(name)
                }
                // It may be a company's or a contact's, which the user must say.
                (Some(_), Some(_)) => self.edit(name, |name| name.role = Role::LAST_NAME),
                (Some(first), None) if self.holds(name, first) => self.demote(first),
                (Some(first), None)
                    if first.basis.is_of_first_release() && name.basis == Basis::Listed =>
                {
                    self.edit(name, |name| name.role = Role::LAST_NAME);
                }
                (None, Some(last))
                    if name.basis == Basis::Listed
                        && !self.columns[last.column].values.is_empty() =>
                {
                    self.edit(name, |name| name.role = Role::FIRST_NAME);
                }
                _ => {}
            }
        }
    }

    fn prefer_parts_to_wholes(&mut self) {
        let has = |role| self.filled(role).is_some();
        let has_city_parts = has(Role::POSTCODE) && has(Role::CITY);
        let has_all_parts = has(Role::STREET) && (has_city_parts || has(Role::CITY_LINE));
        let has_city_line = has(Role::CITY_LINE);

        for source in &mut self.sources {
            let is_surplus = match source.role {
                _ if source.basis.is_literal() => false,
                Role::WholeAddress => has_all_parts,
                Role::CITY_LINE => has_city_parts,
                Role::POSTCODE | Role::CITY => has_city_line && !has_city_parts,
                _ => false,
            };
            if is_surplus {
                source.usage = Usage::AsFallback;
            }
        }
    }

    /// Leaves one source of `part` in use, or one for each language.
    fn choose_among(&mut self, part: Role) -> Option<Rivalry> {
        let all: Vec<Source> = self.in_use(|role| role.part() == part).collect();
        let mut best = all.clone();
        let values = |source: &Source| &self.columns[source.column].values;

        // bpost's own sheets have columns for both forms of a street.
        if all.iter().all(|source| source.basis.is_literal()) && differ(&all, |source| source.role)
        {
            return None;
        }
        // The Dutch write a letter and an addition, in that order.
        if let [one, other] = all[..]
            && part == Role::HouseAddition
            && !(self.holds(one, other) && self.holds(other, one))
            && let Some(letter) = [one, other].into_iter().find(|it| self.holds_letters(*it))
        {
            self.sources.retain(|source| source.column != letter.column);
            self.sources.insert(0, letter);
            return None;
        }
        narrow(&mut best, |source| !values(source).is_empty());
        narrow(&mut best, |source| source.basis <= Basis::Words);
        if best.iter().all(|source| source.usage != Usage::Always)
            && differ(&best, |source| source.usage)
        {
            // A language whose column is empty in the first rows may be filled later.
            let surest = best.iter().map(|source| source.basis).min();
            best = all
                .iter()
                .copied()
                .filter(|source| Some(source.basis) == surest)
                .collect();
            self.demote_others(&all, &best);
            return None;
        }

        if part == Role::STREET {
            self.narrow_streets(&mut best);
        }
        narrow(&mut best, |source| source.basis == Basis::Chosen);
        // A known header such as "Nr" is no surer than "N° rue".
        if part != Role::HOUSE_NUMBER {
            narrow(&mut best, |source| source.basis.is_of_first_release());
        }
        let first = *best.first()?;
        let says_the_same = |other: &Source| self.holds(first, *other) && self.holds(*other, first);
        // Each row may fill the column of its own language.
        let take_turns = |other: &Source| values(&first).exclude(values(other));
        if !values(&first).is_empty() && matches!(&best[1..], [other] if take_turns(other)) {
            self.demote(best[1]);
            self.demote_others(&all, &best);
            return None;
        }
        let is_settled = values(&first).is_empty() || best[1..].iter().all(says_the_same);

        let is_needed = !part.is_courtesy()
            && !matches!(
                part,
                Role::Label | Role::Field(Field::State | Field::Language)
            );
        if !is_settled && is_needed {
            return Some(Rivalry {
                role: first.role,
                columns: best.iter().map(|source| source.column).collect(),
            });
        }

        self.edit(first, |source| source.usage = Usage::Always);
        self.demote_others(&all, &[first]);
        None
    }

    /// Of two streets, one often is the other with its number, or with the city too.
    fn narrow_streets(&self, streets: &mut Vec<Source>) {
        let all = streets.clone();
        let values = |source: &Source| &self.columns[source.column].values;
        let are_alike = all.iter().all(|&one| {
            all.iter()
                .all(|&other| self.holds(one, other) || self.holds(other, one))
        });
        if !are_alike {
            return;
        }

        if self.filled(Role::HOUSE_NUMBER).is_none() {
            narrow(streets, |source| values(source).mostly(Look::Numbered));
        }
        let left = streets.clone();
        narrow(streets, |source| {
            left.iter().all(|&other| self.holds(other, *source))
        });
    }

    /// A column that says the same or nothing stands by. One that says something else is not read.
    fn demote_others(&mut self, all: &[Source], kept: &[Source]) {
        for &source in all {
            if kept.iter().any(|kept| kept.column == source.column) {
                continue;
            }
            let is_alike = |kept: &Source| self.holds(source, *kept) || self.holds(*kept, source);
            let is_empty = self.columns[source.column].values.is_empty();

            if kept.iter().any(is_alike) || (is_empty && source.basis.is_of_first_release()) {
                self.demote(source);
            } else {
                self.sources.retain(|other| other.column != source.column);
            }
        }
    }

    /// Where the first release read the list, what it left out must stay out unless it is needed.
    fn leave_out_courtesies(&mut self) {
        let was_read = |gives: fn(Role) -> bool| {
            self.in_use(gives)
                .any(|source| source.basis.is_of_first_release())
        };
        if was_read(Role::gives_postcode) && was_read(Role::gives_street) {
            self.sources
                .retain(|source| source.basis.is_of_first_release() || !source.role.is_courtesy());
        }
    }

    /// A street is a whole line unless one of the known headers names another part of it. Where
    /// other columns do, each row decides.
    fn settle_lines(&mut self) {
        use Field::*;

        let is_other_part = |role| {
            matches!(
                role,
                Role::Field(HouseNumber | BoxNumber | PoBox | Street2 | Street3 | StreetLine)
            )
        };
        let has_parts = self
            .in_use(is_other_part)
            .any(|source| source.basis.is_of_first_release());

        for source in &mut self.sources {
            if source.role == Role::STREET && !source.basis.is_literal() && !has_parts {
                source.role = Role::Field(StreetLine);
            }
        }
    }
}

/// Keeps the sources that `wanted` accepts, if there are any.
fn narrow(sources: &mut Vec<Source>, wanted: impl Fn(&Source) -> bool) {
    if sources.iter().any(&wanted) {
        sources.retain(wanted);
    }
}

/// Whether there are several sources, and no two have the same `key`.
fn differ<K: PartialEq>(sources: &[Source], key: impl Fn(&Source) -> K) -> bool {
    let is_alone = |one: &Source| {
        sources
            .iter()
            .filter(|other| key(other) == key(one))
            .count()
            == 1
    };
    sources.len() > 1 && sources.iter().all(is_alone)
}
