//! What the values of a column look like.

use std::collections::HashSet;

use super::first_names;
use crate::mailing::geography::countries;
use crate::mailing::geography::postcodes::{self, CityFit};
use crate::mailing::junk::is_word_for_nothing;
use crate::mailing::number::MailId;
use crate::mailing::street;
use crate::support::text::{fold, words};
use crate::table::cell::Cell;
use crate::table::whole_address::WholeAddress;

/// What Google Contacts puts between the addresses in one cell.
pub(in crate::table) const BETWEEN_ADDRESSES: &str = ":::";

const YES_AND_NO: &str =
    "y n j o x yes no ja nee neen oui non nein waar onwaar vrai faux wahr falsch true false";
const GREETINGS: &str = "m mr mrs ms miss mme mlle mm dr prof dhr hr heer meneer mijnheer mevr mevrouw mw mej \
    juffrouw monsieur madame mademoiselle me maitre meester herr frau fam familie famille family ir ing sir";
/// The first words of a letter, which an envelope has no use for.
const SALUTATIONS: &str = "beste geachte lieve dag hallo hoi cher chere chers cheres bonjour dear hello hi \
    liebe lieber sehr";
const PARTICLES: &str = "van de den der het t te ten ter in op aan uit onder vande vanden vander v d vd \
    du des la le l von vom zu zum zur und dem di da del della dos el al";
const NAME_SUFFIXES: &str =
    "jr sr junior senior jun sen ii iii iv fils pere phd md msc bsc mba esq";
const CAR_CODES: &str = "A D E F I L P S UK USA";
const LEGAL_FORMS: &str = "nv bv bvba cv cvba vof vzw sa srl sprl sc scrl snc asbl gmbh ltd";
/// The list of first names knows about half of all people.
const LEAST_KNOWN_NAMES: f64 = 0.3;
/// What bpost takes as a greeting.
const LONGEST_GREETING: usize = 10;

/// One thing that a value can look like. A value may have several.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::table) enum Look {
    /// One that exists in Belgium.
    Postcode,
    /// As that of any country.
    AnyPostcode,
    Municipality,
    /// `9000 Gent`.
    CityLine,
    /// `Proefstraat 5, 9000 Gent`.
    WholeAddress,
    /// It has a word such as "straat" or "rue".
    Street,
    /// Such a street with its house number.
    NumberedStreet,
    /// Any words with a house number, as `Meir 1`.
    Numbered,
    HouseNumber,
    /// Such a number under 1,000, as nearly all are. Years and most customer numbers are not.
    LowHouseNumber,
    /// `bus 3`.
    Box,
    /// `3`, `A`, `0101`.
    BoxNumber,
    /// The same without `1200`, which is as likely a PO box.
    SmallBoxNumber,
    /// `Lijn 2`: a number after a word that names no box and no part of a building.
    NumberOfSomething,
    Building,
    CountryName,
    Country,
    Belgium,
    MailId,
    YesOrNo,
    ZeroOrOne,
    /// It has digits and no letter.
    Digits,
    /// Letters, and no digit.
    Words,
    SeveralWords,
    /// `An`, `Jean-Luc`.
    FirstName,
    /// `An Maes`, `Maes An`.
    FullName,
    /// It has a legal form, such as NV.
    Company,
    /// The `A` of house 12A.
    Letter,
    /// Anything short enough to follow a house number: `A`, `bis`, `2`, `/1`.
    Addition,
    /// `A-17`, `001`, `K2041`: one word with a digit, and too few letters for a name.
    Code,
    /// `van den`, `du`.
    Particle,
    /// `Jr.`
    NameSuffix,
    /// `Beste An`.
    Salutation,
    /// An e-mail address, a web address, a telephone number or a date.
    Data,
    Greeting,
    TooLongForGreeting,
    Priority,
}

impl Look {
    /// Whether the `text` of `cell` looks so.
    pub fn fits(self, cell: &Cell<'_>, text: &str) -> bool {
        let has_letter = || text.contains(char::is_alphabetic);
        let has_digit = || text.contains(|letter: char| letter.is_ascii_digit());

        match self {
            Self::Postcode => postcode_in(text).is_some_and(postcodes::exists),
            Self::AnyPostcode => is_any_postcode(bare_number(text)),
            Self::Municipality => postcodes::is_municipality(text),
            Self::CityLine => is_city_line(text),
            Self::WholeAddress => WholeAddress::read(&cell.raw()).is_some(),
            Self::Street => street::names_a_street(text) || street::has_po_box_word(text),
            Self::NumberedStreet => {
                Self::Numbered.fits(cell, text) && Self::Street.fits(cell, text)
            }
            Self::Numbered => {
                street::has_house_number(text)
                    && words(text)
                        .any(|word| word.len() > 2 && word.chars().all(char::is_alphabetic))
                    && !street::is_house_number(text)
                    && !street::has_box_word(text)
                    && !is_city_line(text)
                    && !is_data(cell, text)
            }
            Self::HouseNumber => street::is_house_number(bare_number(text)) && !is_data(cell, text),
            Self::LowHouseNumber => {
                Self::HouseNumber.fits(cell, text)
                    && text.bytes().take_while(u8::is_ascii_digit).count() <= 3
            }
            Self::Box => street::has_box_word(text) && has_digit() && words(text).count() <= 3,
            Self::BoxNumber => text.len() <= 4 && (has_digit() || text.len() == 1),
            Self::SmallBoxNumber => {
                Self::BoxNumber.fits(cell, text)
                    && (text.len() < 4 || text.starts_with('0') || has_letter())
            }
            Self::NumberOfSomething => {
                Self::Numbered.fits(cell, text) && !street::names_a_building(text)
            }
            Self::Building => {
                // "Flat rate" is none: a building has a name or a number.
                let capitals = words(text).filter(|word| word.starts_with(char::is_uppercase));
                street::names_a_building(text)
                    && words(text).count() <= 5
                    && (has_digit() || capitals.count() > 1)
            }
            Self::CountryName => countries::named(text).is_some(),
            Self::Country => {
                Self::CountryName.fits(cell, text)
                    || countries::coded(text).is_some()
                    || countries::is_belgium(text)
                    || CAR_CODES.split(' ').any(|code| code == text)
            }
            Self::Belgium => countries::is_belgium(text),
            Self::MailId => MailId::read(text).is_some(),
            Self::YesOrNo => matches!(cell, Cell::Boolean(_)) || is_among(text, YES_AND_NO),
            Self::ZeroOrOne => matches!(text, "0" | "1"),
            Self::Digits => has_digit() && !has_letter(),
            Self::Words => has_letter() && !has_digit() && !is_data(cell, text),
            Self::SeveralWords => Self::Words.fits(cell, text) && text.contains(' '),
            Self::FirstName => {
                Self::Words.fits(cell, text) && words(text).all(first_names::is_common)
            }
            Self::FullName => {
                let ends = [words(text).next(), words(text).last()];
                Self::SeveralWords.fits(cell, text)
                    && ends.into_iter().flatten().any(first_names::is_common)
                    && !Self::FirstName.fits(cell, text)
            }
            Self::Company => {
                text.contains(' ') && text.split(' ').any(|word| is_among(word, LEGAL_FORMS))
            }
            Self::Letter => text.len() == 1 && has_letter() || is_among(text, "bis ter"),
            Self::Addition => text.len() <= 4,
            Self::Code => {
                let mut runs = text.split(|letter: char| !letter.is_alphabetic());
                has_digit() && !text.contains(' ') && runs.all(|letters| letters.len() <= 3)
            }
            Self::Particle => has_letter() && words(text).all(|word| is_among(word, PARTICLES)),
            Self::NameSuffix => is_among(text, NAME_SUFFIXES),
            Self::Salutation => words(text).take(1).any(|word| is_among(word, SALUTATIONS)),
            Self::Data => is_data(cell, text),
            Self::Greeting => words(text).any(|word| is_among(word, GREETINGS)),
            Self::TooLongForGreeting => text.chars().count() > LONGEST_GREETING,
            Self::Priority => is_among(text, "p np prior nonprior non"),
        }
    }
}

fn is_among(text: &str, known: &str) -> bool {
    let folded = fold(text);
    known.split(' ').any(|word| word == folded)
}

fn has_word(text: &str, word: &str) -> bool {
    let word = fold(word);
    !word.is_empty() && words(text).any(|own| fold(own) == word)
}

/// `text` without what programs put around a number: `'9000`, `="9000"`, `9000.0`.
fn bare_number(text: &str) -> &str {
    let text = text.trim_matches(['\'', '=', '"']);
    let whole = [".0", ",0", ".00", ",00"]
        .iter()
        .find_map(|end| text.strip_suffix(end));
    whole.unwrap_or(text)
}

/// The Belgian postcode in `9000`, `B-9000` or `9.000`.
fn postcode_in(text: &str) -> Option<u16> {
    let digits = bare_number(text).trim_start_matches(['B', 'E', '-', ' ']);
    match digits.split_at_checked(1) {
        Some((thousands, rest)) if rest.starts_with(['.', ' ', ',']) => {
            postcodes::read(&format!("{thousands}{}", &rest[1..]))
        }
        _ => postcodes::read(digits),
    }
}

fn is_any_postcode(text: &str) -> bool {
    let digits = text.bytes().filter(u8::is_ascii_digit).count();
    let is_british = digits >= 2 && text.contains(' ') && !text.contains(char::is_lowercase);
    let longest_word = words(text).map(str::len).max().unwrap_or(0);

    (4..=10).contains(&text.len()) && longest_word <= 6 && ((4..=6).contains(&digits) || is_british)
}

fn is_city_line(text: &str) -> bool {
    text.split_once(' ').is_some_and(|(postcode, city)| {
        postcode_in(postcode).is_some_and(postcodes::exists)
            && city.chars().filter(|letter| letter.is_alphabetic()).count() > 2
            && !street::has_box_word(city)
    })
}

fn is_data(cell: &Cell<'_>, text: &str) -> bool {
    let is_email = text
        .split_once('@')
        .is_some_and(|(user, host)| !user.is_empty() && host.contains('.') && !text.contains(' '));
    let is_web = text.contains("://") || text.starts_with("www.");
    let digits = text.bytes().filter(u8::is_ascii_digit).count();
    let is_long_number = digits >= 8 && !text.contains(char::is_alphabetic);

    matches!(cell, Cell::Date(_)) || is_email || is_web || is_long_number
}

/// The cells of one column in some rows, each with its tidied text.
#[derive(Default)]
pub(in crate::table) struct Values {
    rows: Vec<(Cell<'static>, String)>,
}

impl Values {
    pub fn of_column(rows: &[&[Cell<'_>]], column: usize) -> Self {
        let mut values = Self::default();
        for row in rows {
            values.push(row.get(column).unwrap_or(&Cell::Empty));
        }
        values
    }

    pub fn push(&mut self, cell: &Cell<'_>) {
        let mut text = cell.plain();
        // Of several addresses in one cell, the first shows what the column is.
        if let Some((first, _)) = text.split_once(BETWEEN_ADDRESSES) {
            text = first.trim_end().into();
        }
        self.rows.push((cell.to_static(), text));
    }

    pub fn rows(&self) -> usize {
        self.rows.len()
    }

    /// The text in each row; empty where the cell has none, or only a word for nothing.
    pub fn texts(&self) -> impl Iterator<Item = &str> {
        self.rows.iter().map(|(cell, text)| {
            if says_something(cell, text) {
                text.as_str()
            } else {
                ""
            }
        })
    }

    pub fn filled(&self) -> usize {
        self.texts().filter(|text| !text.is_empty()).count()
    }

    pub fn is_empty(&self) -> bool {
        self.filled() == 0
    }

    pub fn count(&self, look: Look) -> usize {
        let fits = |(cell, text): &&(Cell<'_>, String)| {
            says_something(cell, text) && look.fits(cell, text)
        };
        self.rows.iter().filter(fits).count()
    }

    /// Of the filled cells, from 0 to 1.
    pub fn share(&self, look: Look) -> f64 {
        self.count(look) as f64 / self.filled().max(1) as f64
    }

    pub fn mostly(&self, look: Look) -> bool {
        self.share(look) > 0.5
    }

    /// Leaves room for a few faulty rows and some abroad.
    pub fn nearly_all(&self, look: Look) -> bool {
        self.share(look) >= 0.75
    }

    pub fn are_first_names(&self) -> bool {
        self.share(Look::FirstName) >= LEAST_KNOWN_NAMES && !self.are_full_names()
    }

    pub fn are_full_names(&self) -> bool {
        self.share(Look::FullName) >= LEAST_KNOWN_NAMES
    }

    /// Whether they are names of some kind: with a capital, and rarely the same twice.
    pub fn are_proper_names(&self) -> bool {
        let names = self
            .texts()
            .filter(|text| text.starts_with(char::is_uppercase));
        let different: HashSet<&str> = names.collect();
        self.mostly(Look::SeveralWords) && 2 * different.len() > self.filled()
    }

    /// Whether it is a column of ticks, in which a "no" is written out.
    pub fn are_flags(&self) -> bool {
        let filled = || self.rows.iter().filter(|(_, text)| !text.is_empty());
        let all = |look: Look| filled().all(|(cell, text)| look.fits(cell, text));
        let has = |wanted: &str| filled().any(|(_, text)| text == wanted);
        // A box may be called N or X, and Odoo writes False for an empty field.
        let has_word = filled().any(|(_, text)| fold(text).len() > 1 && fold(text) != "false");
        let has_both_letters = has("N") && ["Y", "J", "O"].into_iter().any(has);

        self.are_ticks_alone()
            || (all(Look::ZeroOrOne) && has("0"))
            || (all(Look::YesOrNo) && (has_word || has_both_letters))
    }

    /// Whether it has one letter for yes, and leaves no empty.
    pub fn are_ticks_alone(&self) -> bool {
        let is_tick = |text: &str| is_among(text, "x j o y v");
        self.rows() > 1 && matches!(self.examples()[..], [only] if is_tick(only))
    }

    /// Whether it has ones, and nothing else.
    pub fn are_ones_alone(&self) -> bool {
        !self.is_empty()
            && self
                .texts()
                .all(|text| matches!(bare_number(text), "" | "1"))
    }

    /// Whether it is filled in each row in which `other` is.
    pub fn are_filled_beside(&self, other: &Self) -> bool {
        let mut pairs = self.texts().zip(other.texts());
        pairs.all(|(own, other)| !own.is_empty() || other.is_empty())
    }

    /// Whether, in most rows that have both, this has each word of `other`.
    pub fn have_words_of(&self, other: &Self) -> bool {
        self.mostly_beside(other, |own, other| {
            words(other).all(|word| has_word(own, word))
        })
    }

    /// Whether, in most rows that have both, this has a word of the name in `other`.
    pub fn have_name_of(&self, other: &Self) -> bool {
        let is_name = |word: &&str| word.len() > 1 && !is_among(word, PARTICLES);
        self.mostly_beside(other, |own, other| {
            words(other).filter(is_name).any(|word| has_word(own, word))
        })
    }

    fn mostly_beside(&self, other: &Self, holds: impl Fn(&str, &str) -> bool) -> bool {
        let pairs = self.texts().zip(other.texts());
        let (holding, lacking): (Vec<_>, Vec<_>) = pairs
            .filter(|(own, other)| !own.is_empty() && !other.is_empty())
            .partition(|(own, other)| holds(own, other));
        holding.len() > lacking.len()
    }

    /// Whether no row is filled in both.
    pub fn exclude(&self, other: &Self) -> bool {
        let mut pairs = self.texts().zip(other.texts());
        pairs.all(|(own, other)| own.is_empty() || other.is_empty())
    }

    /// Whether the rows count up by one, as no street's houses do.
    pub fn count_up(&self) -> bool {
        // A total or a footnote may stand among them.
        let numbers: Vec<u64> = self.texts().filter_map(|text| text.parse().ok()).collect();
        let is_next = |&[a, b]: &[u64; 2]| b.checked_sub(a) == Some(1);

        numbers.len() > 1
            && 2 * numbers.len() > self.filled()
            && numbers.array_windows().all(is_next)
    }

    /// The share of rows in which this is the municipality of that row's postcode.
    pub fn agreement_with(&self, postcodes: &Self) -> f64 {
        let agrees = |&(city, postcode): &(&str, &str)| {
            postcode_in(postcode)
                .is_some_and(|postcode| postcodes::fit(postcode, city) == CityFit::Agrees)
        };
        let agreeing = self.texts().zip(postcodes.texts()).filter(agrees).count();
        agreeing as f64 / self.filled().max(1) as f64
    }

    /// Whether, in most rows that have both, this holds all that `other` says.
    pub fn contain(&self, other: &Self) -> bool {
        let pairs = self.texts().zip(other.texts());
        let pairs: Vec<_> = pairs
            .filter(|(own, other)| !own.is_empty() && !other.is_empty())
            .collect();
        let holding = pairs
            .iter()
            .filter(|(own, other)| fold(own).contains(&fold(other)));

        !pairs.is_empty() && holding.count() * 10 >= pairs.len() * 9
    }

    /// Whether several rows are filled, all with one text.
    pub fn are_all_alike(&self) -> bool {
        self.filled() > 1 && self.examples().len() == 1
    }

    /// The first few different ones.
    pub fn examples(&self) -> Vec<&str> {
        const EXAMPLES: usize = 3;

        let mut examples = Vec::new();
        for (_, text) in &self.rows {
            if !text.is_empty() && !examples.contains(&text.as_str()) && examples.len() < EXAMPLES {
                examples.push(text);
            }
        }
        examples
    }
}

/// A faulty cell says nothing about its column either.
fn says_something(cell: &Cell<'_>, text: &str) -> bool {
    !text.is_empty()
        && !is_word_for_nothing(text)
        && !matches!(
            cell,
            Cell::Boolean(_) | Cell::Error(_) | Cell::Uncalculated(_)
        )
}
