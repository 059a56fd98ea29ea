//! Finding by their values the columns that no header names, and those under each other's header.

use super::after_number;
use super::column::{Column, Rivalry, State};
use super::header::Claim;
use super::look::Look;
use super::other_numbers;
use super::people;
use super::role::{Basis, Role};
use super::spare_address;
use super::verdict::contradicts;
use crate::mailing::Field;

/// Two columns whose scores are nearer than this are as likely as each other.
const CLEAR_LEAD: f64 = 0.2;
/// About half of all addresses name a village, which the table of postcodes does not know.
const LEAST_AGREEMENT: f64 = 0.25;

/// What the values have decided beyond the headers.
#[derive(Default)]
pub(super) struct Discoveries {
    pub rivalries: Vec<Rivalry>,
    /// Columns that hold another part than their header says.
    pub overruled: Vec<usize>,
    /// Columns headed "Nr" that count the rows, in a list that has no other house numbers.
    pub counters: Vec<usize>,
    /// House numbers under an unknown header, in a list whose other headers mean something.
    pub guessed_house_number: Option<usize>,
}

impl Discoveries {
    /// Forgets what is not about a column that `is_wanted`.
    pub fn keep_only(&mut self, is_wanted: impl Fn(usize) -> bool) {
        self.rivalries
            .retain(|rivalry| rivalry.columns.iter().all(|&column| is_wanted(column)));
        self.overruled.retain(|&column| is_wanted(column));
        self.counters.retain(|&column| is_wanted(column));
        self.guessed_house_number
            .take_if(|column| !is_wanted(*column));
    }
}

pub(super) fn discover(columns: &mut [Column]) -> Discoveries {
    let mut search = Search {
        columns,
        found: Discoveries::default(),
    };

    spare_address::reopen_streets(search.columns);
    search.find_postcode();
    search.find_city();
    search.find_street();
    spare_address::discover(search.columns);
    search.found.counters = other_numbers::dismiss(search.columns);
    search.find_house_number();
    search
        .found
        .overruled
        .extend(after_number::settle(search.columns));
    search.find_box();
    search.find_country();
    search
        .found
        .rivalries
        .extend(people::discover(search.columns));
    search.find_mail_id();
    search.found
}

struct Search<'a> {
    columns: &'a mut [Column],
    found: Discoveries,
}

impl Search<'_> {
    /// The filled column with such a role that the surest header names.
    fn giving(&self, wanted: impl Fn(Role) -> bool) -> Option<&Column> {
        let filled = self
            .columns
            .iter()
            .filter(|column| column.is(&wanted) && !column.values.is_empty());
        filled.min_by_key(|column| column.claim().map(|claim| claim.basis))
    }

    /// The free columns with the best score above 0, unless one leads clearly.
    fn best(&self, score: impl Fn(&Column) -> f64) -> Vec<usize> {
        let free = self.columns.iter().filter(|column| column.is_free());
        let mut scored: Vec<(usize, f64)> =
            free.map(|column| (column.index, score(column))).collect();

        let top = scored.iter().map(|&(_, score)| score).fold(0.0, f64::max);
        scored.retain(|&(_, score)| score > 0.0 && score > top - CLEAR_LEAD);
        scored.into_iter().map(|(index, _)| index).collect()
    }

    /// Gives `role` to the one among `candidates`. Returns whether there was any.
    fn appoint(&mut self, role: Role, mut candidates: Vec<usize>) -> bool {
        // Copies of one column are no choice.
        let values = |index: usize| &self.columns[index].values;
        candidates.dedup_by(|a, b| values(*a).texts().eq(values(*b).texts()));

        match candidates[..] {
            [] => return false,
            [only] => {
                if matches!(self.columns[only].state, State::Vetoed(_)) {
                    self.found.overruled.push(only);
                }
                self.columns[only].assign(role);
            }
            _ => self.found.rivalries.push(Rivalry {
                role,
                columns: candidates,
            }),
        }
        true
    }

    /// Exchanges the role of the column that should hold `role`, and shows nothing of it, with
    /// that of another part's column which clearly does.
    fn mend_swap(
        &mut self,
        role: Role,
        shows: impl Fn(&Column) -> bool,
        is_clear: impl Fn(&Column) -> bool,
    ) {
        let had_role = |column: &&Column| match &column.state {
            State::Claimed(claim) | State::Vetoed(claim) => {
                claim.role.part() == role
                    && claim.basis != Basis::Chosen
                    && claim.basis != Basis::Content
            }
            _ => false,
        };
        let Some(own) = self
            .columns
            .iter()
            .filter(|column| !column.values.is_empty())
            .find(had_role)
        else {
            return;
        };
        if shows(own) {
            return;
        }

        // Others, such as a province, may look like the part without being it.
        let may_be_swapped = |role: Role| {
            role.is_addressee() && role != Role::Field(Field::Company)
                || matches!(
                    role.part(),
                    Role::STREET | Role::HOUSE_NUMBER | Role::POSTCODE | Role::CITY
                )
        };
        let partner = self.columns.iter().find_map(|other| match &other.state {
            State::Claimed(claim) | State::Vetoed(claim)
                if claim.role.part() != role
                    && may_be_swapped(claim.role)
                    && !other.is_chosen()
                    && is_clear(other)
                    && !contradicts(&own.values, claim) =>
            {
                Some((other.index, claim.role))
            }
            _ => None,
        });

        if let Some((other, its_role)) = partner {
            let own = own.index;
            self.columns[own].assign(its_role.part());
            self.columns[other].assign(role);
            self.found
                .overruled
                .extend([own.min(other), own.max(other)]);
        }
    }

    fn find_postcode(&mut self) {
        self.mend_swap(
            Role::POSTCODE,
            |own| own.values.mostly(Look::AnyPostcode) || own.values.mostly(Look::CityLine),
            |other| other.values.nearly_all(Look::Postcode),
        );
        if self.giving(Role::gives_postcode).is_some() {
            return;
        }

        // Years look like postcodes of Antwerp, but no other column agrees with them.
        let postcodes = self.best(|column| {
            let cities = self
                .columns
                .iter()
                .map(|other| other.values.agreement_with(&column.values));
            if column.values.mostly(Look::Postcode) {
                1.0 + cities.fold(0.0, f64::max)
            } else {
                0.0
            }
        });
        if self.appoint(Role::POSTCODE, postcodes) {
            return;
        }

        for (role, look) in [
            (Role::CITY_LINE, Look::CityLine),
            (Role::WholeAddress, Look::WholeAddress),
        ] {
            let candidates = self.best(|column| f64::from(column.values.mostly(look)));
            if self.appoint(role, candidates) {
                return;
            }
        }
    }

    fn find_city(&mut self) {
        let Some(postcodes) = self
            .giving(|role| role == Role::POSTCODE)
            .map(|column| column.index)
        else {
            return;
        };
        let postcode_values = &self.columns[postcodes].values;
        let agreement: Vec<f64> = self
            .columns
            .iter()
            .map(|column| column.values.agreement_with(postcode_values))
            .collect();

        self.mend_swap(
            Role::CITY,
            |own| own.values.count(Look::Municipality) > 0 || own.values.mostly(Look::CityLine),
            |other| agreement[other.index] > 0.5,
        );
        if self.giving(Role::gives_city).is_some() {
            return;
        }

        let by_agreement = self.best(|column| {
            let agreement = agreement[column.index];
            if agreement >= LEAST_AGREEMENT {
                agreement
            } else {
                0.0
            }
        });
        if self.appoint(Role::CITY, by_agreement) {
            return;
        }

        // Municipalities that do not agree with their postcodes are for the address check to name.
        let municipalities =
            self.best(|column| f64::from(column.values.mostly(Look::Municipality)));
        self.appoint(Role::CITY, municipalities);
    }

    fn find_street(&mut self) {
        self.mend_swap(
            Role::STREET,
            |own| own.values.count(Look::Street) > 0 || own.values.mostly(Look::Numbered),
            // "Van Dijk" is a name, but a whole column of them is not.
            |other| {
                other.values.mostly(Look::NumberedStreet)
                    || (other.values.nearly_all(Look::Street) && other.values.filled() > 2)
            },
        );
        if self.giving(Role::gives_street).is_some() {
            return;
        }

        let streets = self.best(|column| {
            let [named, numbered] =
                [Look::Street, Look::Numbered].map(|look| column.values.share(look));
            let next = self.columns.get(column.index + 1);
            let has_numbers_after =
                next.is_some_and(|next| next.is(|role| role == Role::HOUSE_NUMBER));

            if named > 0.5 || numbered > 0.5 || (named > 0.25 && has_numbers_after) {
                named + numbered
            } else {
                0.0
            }
        });
        self.appoint(Role::STREET, streets);
    }

    /// The street's column, if its values lack house numbers.
    fn bare_street(&self) -> Option<usize> {
        let street = self.giving(|role| role.part() == Role::STREET)?;
        (!street.values.mostly(Look::Numbered)).then_some(street.index)
    }

    fn find_house_number(&mut self) {
        let Some(street) = self.bare_street() else {
            return;
        };
        if self.giving(|role| role == Role::HOUSE_NUMBER).is_some() {
            return;
        }

        let rows = self.columns[street].values.filled();
        let could_be = |column: &Column| {
            column.values.nearly_all(Look::HouseNumber)
                && column.values.mostly(Look::LowHouseNumber)
                && 2 * column.values.filled() > rows
                && !column.values.are_flags()
        };
        // Any column of small numbers looks like house numbers, so its place must confirm it.
        let after = self.best(|column| f64::from(column.index == street + 1 && could_be(column)));
        if !self.appoint(Role::HOUSE_NUMBER, after) {
            let before = self.best(|column| {
                f64::from(
                    column.index + 1 == street && could_be(column) && !column.values.count_up(),
                )
            });
            self.appoint(Role::HOUSE_NUMBER, before);
        }

        let is_named = |claim: &Claim| claim.basis != Basis::Content;
        if self.columns[street].claim().is_some_and(is_named) {
            let found = self.giving(|role| role == Role::HOUSE_NUMBER);
            self.found.guessed_house_number = found.map(|column| column.index);
        }
    }

    fn find_box(&mut self) {
        if self
            .columns
            .iter()
            .any(|column| column.is(|role| role == Role::BOX_NUMBER))
        {
            return;
        }
        let boxes = self.best(|column| {
            f64::from(matches!(column.state, State::Open) && column.values.nearly_all(Look::Box))
        });
        self.appoint(Role::BOX_NUMBER, boxes);
    }

    /// A nationality is a country too, so only the column after the city or postcode counts.
    fn find_country(&mut self) {
        let is_country = |role| matches!(role, Role::COUNTRY | Role::Field(Field::CountryCode));
        if self.columns.iter().any(|column| column.is(is_country)) {
            return;
        }

        let follows_city = |column: &Column| {
            let before = column
                .index
                .checked_sub(1)
                .map(|index| &self.columns[index]);
            before
                .is_some_and(|before| before.is(|role| role.gives_city() || role.gives_postcode()))
        };
        // "NL" and "FR" are languages too, and "Luxembourg" is a province.
        let countries = self.best(|column| {
            let values = &column.values;
            let is_sure = values.count(Look::Belgium) > 0
                || (values.nearly_all(Look::CountryName) && values.examples().len() > 1);
            f64::from(follows_city(column) && values.nearly_all(Look::Country) && is_sure)
        });
        self.appoint(Role::COUNTRY, countries);
    }

    fn find_mail_id(&mut self) {
        const NUMBER: Role = Role::Field(Field::Number);

        if !self
            .columns
            .iter()
            .any(|column| column.is(|role| role == NUMBER))
        {
            // Under a header of its own, a number of this form may be an earlier mailing's.
            let numbers = self.best(|column| {
                f64::from(column.title.is_empty() && column.values.nearly_all(Look::MailId))
            });
            self.appoint(NUMBER, numbers);
        }
    }
}
