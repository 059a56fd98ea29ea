//! What one value looks like.

use super::first_names;
use crate::mailing::geography::countries;
use crate::mailing::geography::postcodes;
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
pub(super) const PARTICLES: &str = "van de den der het t te ten ter in op aan uit onder vande vanden vander v d vd \
    du des la le l von vom zu zum zur und dem di da del della dos el al";
const NAME_SUFFIXES: &str =
    "jr sr junior senior jun sen ii iii iv fils pere phd md msc bsc mba esq";
const CAR_CODES: &str = "A D E F I L P S UK USA";
const LEGAL_FORMS: &str = "nv bv bvba cv cvba vof vzw sa srl sprl sc scrl snc asbl gmbh ltd";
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
    /// Several words beside the particles, which `Van den Berg` has not.
    SeveralNames,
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
            Self::SeveralNames => {
                let names =
                    words(text).filter(|word| word.len() == 1 || !is_among(word, PARTICLES));
                Self::SeveralWords.fits(cell, text) && names.count() > 1
            }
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

pub(in crate::table) fn is_among(text: &str, known: &str) -> bool {
    let folded = fold(text);
    known.split(' ').any(|word| word == folded)
}

pub(super) fn has_word(text: &str, word: &str) -> bool {
    let word = fold(word);
    !word.is_empty() && words(text).any(|own| fold(own) == word)
}

/// `text` without what programs put around a number: `'9000`, `="9000"`, `9000.0`.
pub(super) fn bare_number(text: &str) -> &str {
    let text = text.trim_matches(['\'', '=', '"']);
    let whole = [".0", ",0", ".00", ",00"]
        .iter()
        .find_map(|end| text.strip_suffix(end));
    whole.unwrap_or(text)
}

/// The Belgian postcode in `9000`, `B-9000` or `9.000`.
pub(super) fn postcode_in(text: &str) -> Option<u16> {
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
