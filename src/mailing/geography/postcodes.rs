//! Which postcodes exist, and whether a city goes with one.
//!
//! The table has municipalities but hardly any villages, and an address may name either. So a city
//! that the table does not know is never suspect, unless it is well known abroad.

use std::collections::HashMap;
use std::ops::RangeInclusive;
use std::sync::LazyLock;

use super::abroad;
use super::folded::Folded;
use super::language::{BRUSSELS, Language};

const POSTCODES: usize = 10_000;
/// The first two digits of a municipality's NIS code.
type Arrondissement = u8;
const CAPITAL_REGION: Arrondissement = 21;
/// It surrounds the capital region, and people there write "Brussel" too.
const HALLE_VILVOORDE: Arrondissement = 23;
/// It has the name of a country, and of that country's capital.
const PROVINCE_OF_LUXEMBOURG: RangeInclusive<u16> = 6600..=6999;

/// What a city says about a postcode.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum CityFit {
    /// The postcode lies in it.
    Agrees,
    /// A village, a municipality nearby, or no place at all.
    Unknown,
    /// A municipality in another part of the country.
    Elsewhere,
    /// A city in another country, or such a country.
    Abroad,
}

/// A municipality, or a village that has the name of one.
struct Town {
    /// `None` for a village.
    arrondissement: Option<Arrondissement>,
    dutch: &'static str,
    french: &'static str,
}

#[derive(Default)]
struct Area {
    towns: Vec<Town>,
    /// Every name of those towns.
    names: Vec<Folded>,
    is_special: bool,
}

struct Table {
    /// For each postcode, its place in `areas`, where the first stands for "none".
    index: Vec<u16>,
    areas: Vec<Area>,
    /// The postcodes of the municipalities with each name. A place abroad has none.
    by_name: HashMap<Folded, Vec<u16>>,
}

static TABLE: LazyLock<Table> = LazyLock::new(|| {
    let mut table = Table {
        index: vec![0; POSTCODES],
        areas: vec![Area::default()],
        by_name: HashMap::new(),
    };
    for row in include_str!("postcodes.tsv").lines() {
        table.add(row);
    }
    for name in abroad::names() {
        table.by_name.entry(Folded::of(name)).or_default();
    }
    table
});

impl Table {
    fn add(&mut self, row: &'static str) {
        let mut cells = row.split('\t');
        let [postcode, kind, nis_code, dutch, french, others] =
            std::array::from_fn(|_| cells.next().unwrap_or_default());
        // The heading has none.
        let Some(postcode) = read(postcode) else {
            return;
        };

        let index = &mut self.index[usize::from(postcode)];
        if *index == 0 {
            *index = self.areas.len() as u16;
            self.areas.push(Area::default());
        }
        let area = &mut self.areas[usize::from(*index)];
        if kind == "special" {
            area.is_special = true;
            return;
        }

        area.towns.push(Town {
            arrondissement: nis_code.get(..2).and_then(|digits| digits.parse().ok()),
            dutch,
            french,
        });
        let names = [dutch, french].into_iter().chain(others.split('|'));
        for name in names.filter(|name| !name.is_empty()).map(Folded::of) {
            if area.names.contains(&name) {
                continue;
            }
            area.names.push(name);

            // A village is good at its own postcode, and says nothing of those around it.
            if kind == "municipality" {
                self.by_name.entry(name).or_default().push(postcode);
            }
        }
    }

    fn area(&self, postcode: u16) -> &Area {
        let index = self.index.get(usize::from(postcode)).copied();
        &self.areas[usize::from(index.unwrap_or(0))]
    }

    fn arrondissements(&self, postcode: u16) -> impl Iterator<Item = Arrondissement> {
        let towns = self.area(postcode).towns.iter();
        towns.filter_map(|town| match town.arrondissement? {
            HALLE_VILVOORDE => Some(CAPITAL_REGION),
            other => Some(other),
        })
    }

    fn are_near(&self, postcode: u16, other: u16) -> bool {
        self.arrondissements(postcode)
            .any(|own| self.arrondissements(other).any(|theirs| theirs == own))
    }
}

/// Reads four digits and nothing else.
#[inline]
pub(crate) fn read(text: &str) -> Option<u16> {
    let digits: &[u8; 4] = text.as_bytes().try_into().ok()?;
    digits.iter().try_fold(0, |number, digit| {
        digit
            .is_ascii_digit()
            .then(|| number * 10 + u16::from(digit - b'0'))
    })
}

pub(crate) fn exists(postcode: u16) -> bool {
    let area = TABLE.area(postcode);
    area.is_special || !area.towns.is_empty()
}

/// Whether the postcode is that of one addressee, such as the European Commission's.
pub(crate) fn is_special(postcode: u16) -> bool {
    TABLE.area(postcode).is_special
}

/// Brussels and both Brabants count as one. Of an unknown postcode nothing is said.
pub(crate) fn are_in_other_provinces(postcode: u16, other: u16) -> bool {
    let province = |postcode| Some(TABLE.arrondissements(postcode).next()? / 10);
    let both = province(postcode).zip(province(other));
    both.is_some_and(|(own, theirs)| own != theirs)
}

pub(crate) fn is_municipality(name: &str) -> bool {
    let postcodes = TABLE.by_name.get(&Folded::of(name));
    postcodes.is_some_and(|postcodes| !postcodes.is_empty())
}

pub(crate) fn fit(postcode: u16, city: &str) -> CityFit {
    let table = &*TABLE;
    let area = table.area(postcode);

    // Most cities are spelled as the table has them, and need no folding.
    if area
        .towns
        .iter()
        .any(|town| town.dutch == city || town.french == city)
    {
        return CityFit::Agrees;
    }
    let city = Folded::of(city);
    if area.names.contains(&city) {
        return CityFit::Agrees;
    }
    let Some(its_postcodes) = table.by_name.get(&city) else {
        return CityFit::Unknown;
    };

    if its_postcodes.is_empty() {
        let is_province =
            city.as_bytes().starts_with(b"luxemb") && PROVINCE_OF_LUXEMBOURG.contains(&postcode);
        return if is_province {
            CityFit::Unknown
        } else {
            CityFit::Abroad
        };
    }

    // People write "Sint-Gillis" for Sint-Gillis-Waas, and "Mechelen" for Maasmechelen.
    let is_shortened = |name: &Folded| {
        let (name, city) = (name.as_bytes(), city.as_bytes());
        name.starts_with(city) || name.ends_with(city)
    };
    let is_near = |&other: &u16| table.are_near(postcode, other);

    if area.towns.is_empty()
        || its_postcodes.iter().any(is_near)
        || area.names.iter().any(is_shortened)
    {
        CityFit::Unknown
    } else {
        CityFit::Elsewhere
    }
}

/// The municipalities that the postcode lies in, by their names in the language of its region.
pub(crate) fn municipalities(postcode: u16) -> impl Iterator<Item = &'static str> {
    let is_dutch = Language::of_region(postcode) == Some(Language::Dutch);
    let towns = TABLE.area(postcode).towns.iter();
    towns
        .filter(|town| town.arrondissement.is_some())
        .map(move |town| if is_dutch { town.dutch } else { town.french })
}

/// The language in which `city` names a municipality of Brussels, where its two names differ.
pub(crate) fn language_in_brussels(city: &str) -> Option<Language> {
    static NAMES: LazyLock<HashMap<Folded, Language>> = LazyLock::new(|| {
        let mut names = HashMap::new();
        for town in BRUSSELS.flat_map(|postcode| &TABLE.area(postcode).towns) {
            if town.dutch != town.french {
                names.insert(Folded::of(town.dutch), Language::Dutch);
                names.insert(Folded::of(town.french), Language::French);
            }
        }
        // The city's own villages have postcodes of their own.
        names.insert(Folded::of("Laken"), Language::Dutch);
        names.insert(Folded::of("Laeken"), Language::French);
        names
    });

    // A delivery office's number may follow, as in "Brussel 1".
    let name = city.trim_end_matches(|letter: char| letter.is_ascii_digit());
    NAMES.get(&Folded::of(name)).copied()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_city_is_suspect_only_if_it_is_a_municipality_far_away() {
        let cases = [
            (9000, "Gent", CityFit::Agrees),
            (9000, "GAND", CityFit::Agrees),
            (4000, "Liege", CityFit::Agrees),
            (4780, "Sankt-Vith", CityFit::Agrees),
            (2980, "Halle", CityFit::Agrees),
            (3001, "Heverlee", CityFit::Unknown),
            (1030, "Bruxelles", CityFit::Unknown),
            (1930, "Brussel", CityFit::Unknown),
            (1049, "Bruxelles", CityFit::Unknown),
            (9120, "Beveren", CityFit::Agrees),
            (9170, "Sint-Gillis", CityFit::Unknown),
            (9000, "Antwerpen", CityFit::Elsewhere),
            (2000, "Halle", CityFit::Elsewhere),
            (2000, "NEUCHATEL", CityFit::Abroad),
            (1010, "Wien", CityFit::Abroad),
            (2520, "Luxembourg", CityFit::Abroad),
            (6700, "Luxembourg", CityFit::Unknown),
            (5001, "Belgrade", CityFit::Unknown),
            (9000, "België", CityFit::Unknown),
        ];
        for (postcode, city, expected) in cases {
            assert_eq!(fit(postcode, city), expected, "{postcode} {city}");
        }
    }

    #[test]
    fn postcodes_exist_or_do_not() {
        assert!([1000, 9992, 1049, 612].into_iter().all(exists));
        assert!(![0, 1001, 9999, 10_000].into_iter().any(exists));
    }
}
