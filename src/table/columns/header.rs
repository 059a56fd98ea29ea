//! What a header claims that its column holds.

use super::names;
use super::role::{Basis, Role};
use super::vocabulary::{BUSINESS, PO_BOX_ADDRESS, Sense, senses};
use crate::mailing::Field;
use crate::mailing::geography::Language;
use crate::support::text::fold;

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Header {
    Claims(Claim),
    /// It is about something else, such as e-mail.
    Unrelated,
    SaysNothing,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Claim {
    pub role: Role,
    pub basis: Basis,
    /// Which address of several, or whose: `home`, `2`, `manager`. Empty for the only one.
    pub qualifier: String,
    pub language: Option<Language>,
    pub doubt: Option<Doubt>,
}

/// A second reading of a header, which the values must settle.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Doubt {
    /// "Nr" may be a counter or a customer's number.
    AnyNumber,
    /// "N° rue" is a house number, and "Rue + n°" a street.
    StreetOrNumber,
    /// "Nr/bus" is a house number, and "N° bte" a box.
    NumberOrBox,
    /// "Adresse société" is a street, and "Default Address Company" a company.
    StreetOrCompany,
    /// "Title" may be a job.
    AnyTitle,
}

impl Claim {
    pub fn new(role: Role, basis: Basis) -> Self {
        Self {
            role,
            basis,
            qualifier: String::new(),
            language: None,
            doubt: None,
        }
    }
}

impl Header {
    /// Where most headers start with the same word for the addressee, that word says nothing:
    /// "Klant nr" is a customer's number, but not after "Klant straat".
    pub fn read_row(titles: &[String]) -> Vec<Self> {
        let starts_with_addressee =
            |title: &&String| matches!(senses(title)[..], [Sense::Addressee, _, ..]);
        let is_prefix = 2 * titles.iter().filter(starts_with_addressee).count() > titles.len();

        let read = |title: &String| match &senses(title)[..] {
            [Sense::Addressee, rest @ ..] if is_prefix && !rest.is_empty() => {
                Words::of(rest).meaning()
            }
            _ => Self::read(title),
        };
        titles.iter().map(read).collect()
    }

    pub fn read(text: &str) -> Self {
        let by_words = Words::of(&senses(text)).meaning();
        let folded = fold(text);

        let known = match (names::exact(&folded), names::alias(&folded)) {
            (Some(field), _) => Claim::new(Role::Field(field), Basis::Exact),
            (None, Some(field)) => Claim::new(Role::Field(field), Basis::Listed),
            (None, None) => return by_words,
        };
        let doubt = match by_words {
            _ if ["titel", "titre", "title"].contains(&folded.as_str()) => Some(Doubt::AnyTitle),
            Self::Claims(claim) if known.basis == Basis::Listed => claim.doubt,
            _ => None,
        };
        Self::Claims(Claim { doubt, ..known })
    }
}

/// The part that `title` names, if any.
pub(in crate::table) fn claimed_role(title: &str) -> Option<Role> {
    match Header::read(title) {
        Header::Claims(claim) => Some(claim.role),
        Header::Unrelated | Header::SaysNothing => None,
    }
}

/// How many cells of `row` are headers of an address's parts.
pub(in crate::table) fn header_score<'a>(row: impl IntoIterator<Item = &'a str>) -> usize {
    /// A sentence may hold any word.
    const LONGEST_HEADER: usize = 80;

    let is_header = |text: &&str| text.len() <= LONGEST_HEADER && claimed_role(text).is_some();
    row.into_iter().filter(is_header).count()
}

/// The words of one header, sorted by what they do.
#[derive(Default)]
struct Words {
    parts: Vec<Role>,
    weak_part: Option<Role>,
    qualifiers: Vec<String>,
    language: Option<Language>,
    /// Which line of the street.
    line: Option<u8>,
    others: Vec<Sense>,
}

impl Words {
    fn of(senses: &[Sense]) -> Self {
        let mut words = Self::default();

        for (index, sense) in senses.iter().enumerate() {
            match sense {
                Sense::Part(role) if !words.parts.contains(role) => words.parts.push(*role),
                Sense::WeakPart(role) => words.weak_part = Some(*role),
                Sense::Qualifier(word) => words.qualifiers.push(word.clone()),
                Sense::Language(language) => words.language = Some(*language),
                Sense::Digit(digit) => words.take_digit(*digit, &senses[index + 1..]),
                other => words.others.push(other.clone()),
            }
        }
        words
    }

    /// "Address 2" is a second line, and "Address 2 - City" a second address.
    fn take_digit(&mut self, digit: u8, after: &[Sense]) {
        let names_part =
            |sense: &Sense| matches!(sense, Sense::Part(_) | Sense::Line | Sense::Label);
        // Outlook's "Werkadres 2, straat" is a line, since a word names its address already.
        let is_named = !self.qualifiers.is_empty();

        if after.iter().any(names_part) && !is_named && self.parts.is_empty() {
            self.qualifiers.push(digit.to_string());
        } else {
            self.line.get_or_insert(digit);
        }
    }

    fn has(&self, sense: Sense) -> bool {
        self.others.contains(&sense)
    }

    fn has_part(&self, field: Field) -> bool {
        self.parts.contains(&Role::Field(field))
    }

    fn drop_part(&mut self, field: Field) {
        self.parts.retain(|&role| role != Role::Field(field));
    }

    fn meaning(mut self) -> Header {
        // Odoo's "country_id" holds the country's name.
        let is_id = self.has(Sense::Id) && !self.has_part(Field::Country);
        if is_id || self.has(Sense::Unrelated) {
            return Header::Unrelated;
        }

        let may_be_company = self.parts == [Role::COMPANY] && self.has(Sense::Address);
        self.drop_modifiers();
        let Some(mut claim) = self.claim() else {
            let is_about_a_part = !self.parts.is_empty() || self.has(Sense::Number);
            return if is_about_a_part {
                Header::Unrelated
            } else {
                Header::SaysNothing
            };
        };

        claim.role = self.numbered(claim.role, &mut claim.qualifier);
        claim.language = self.language;
        if may_be_company {
            claim.doubt = Some(Doubt::StreetOrCompany);
        }

        Header::Claims(claim)
    }

    /// Takes out the parts that only say something about another part.
    fn drop_modifiers(&mut self) {
        let is_place = |role: &Role| role.is_place();
        if self.has_part(Field::Company)
            && (self.has(Sense::Address) || self.parts.iter().any(is_place))
        {
            self.drop_part(Field::Company);
            self.qualifiers.push(BUSINESS.into());
        }

        if self.has_part(Field::PoBox)
            && (self.has_part(Field::Postcode) || self.has_part(Field::City))
        {
            self.drop_part(Field::PoBox);
            self.qualifiers.push(PO_BOX_ADDRESS.into());
        }

        let modifiers = [
            (Field::Company, Field::Department),
            (Field::State, Field::Country),
            (Field::Street, Field::Street2),
            (Field::Street, Field::HouseNumber),
        ];
        for (modifier, part) in modifiers {
            if self.has_part(modifier) && self.has_part(part) {
                self.drop_part(modifier);
                // "Straat + huisnummer" and "Huisnummer straat" differ only in their values.
                if part == Field::HouseNumber {
                    self.parts = vec![Role::STREET];
                    self.others.push(Sense::Number);
                }
            }
        }
    }

    fn claim(&self) -> Option<Claim> {
        let mut claim = match self.weak_part {
            Some(role) if self.parts.is_empty() => Claim::new(role, Basis::WeakWord),
            _ => {
                let (role, doubt) = self.role()?;
                Claim {
                    doubt,
                    ..Claim::new(role, Basis::Words)
                }
            }
        };
        claim.qualifier = self.qualifiers.join(" ");
        Some(claim)
    }

    fn role(&self) -> Option<(Role, Option<Doubt>)> {
        use Field::*;

        let has_number = self.has(Sense::Number);
        let has_street = self.has_part(Street) || self.has(Sense::Address);
        let sure = |role| Some((role, None));

        if self.has(Sense::Label) {
            return match self.parts[..] {
                [] if self.has(Sense::Address) => sure(Role::Label),
                [Role::STREET] => sure(Role::StreetKind),
                _ => None,
            };
        }
        let ends_number = self.has_part(Suffix) && (has_number || self.has_part(HouseNumber));
        if self.parts.contains(&Role::HouseAddition) || ends_number {
            return sure(Role::HouseAddition);
        }
        if self.has_part(Postcode) && self.has_part(City) {
            return sure(if self.has_part(Street) {
                Role::WholeAddress
            } else {
                Role::CITY_LINE
            });
        }
        if self.has_part(FirstName) && (self.has_part(LastName) || self.has(Sense::Name)) {
            return sure(Role::NAME);
        }
        if has_street && has_number && self.parts.iter().all(|&role| role == Role::STREET) {
            return Some((Role::STREET, Some(Doubt::StreetOrNumber)));
        }
        if self.has_part(BoxNumber) && self.has_part(Street) {
            return sure(Role::STREET);
        }
        if self.has_part(BoxNumber) && (has_number || self.has_part(HouseNumber)) {
            return Some((Role::HOUSE_NUMBER, Some(Doubt::NumberOrBox)));
        }

        match self.parts[..] {
            // "Company number" is no company.
            [role] if has_number && !role.is_place() => None,
            [role] => sure(role),
            [] => self.role_without_part(),
            _ => None,
        }
    }

    fn role_without_part(&self) -> Option<(Role, Option<Doubt>)> {
        let has = |sense| self.has(sense);

        if has(Sense::Address) {
            // "Address name" is what the address is called.
            return (!has(Sense::Name)).then_some((Role::STREET, None));
        }
        if has(Sense::Number) {
            let is_of_something = has(Sense::Addressee) || has(Sense::Name);
            return (!is_of_something).then_some((Role::HOUSE_NUMBER, Some(Doubt::AnyNumber)));
        }
        let names_someone =
            has(Sense::Name) || (has(Sense::Addressee) && self.qualifiers.is_empty());
        names_someone.then_some((Role::NAME, None))
    }

    /// A street's digit is its line. Any other part's is its address, as in "Postcode 2".
    fn numbered(&self, role: Role, qualifier: &mut String) -> Role {
        const SECOND_LINE: Role = Role::Field(Field::Street2);

        match (role, self.line) {
            (_, None | Some(1)) => role,
            (Role::STREET, Some(2)) => SECOND_LINE,
            (Role::STREET, Some(3)) | (SECOND_LINE, Some(2)) => Role::Field(Field::Street3),
            (_, Some(digit)) => {
                *qualifier = format!("{qualifier} {digit}").trim_start().into();
                role
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn claim(header: &str) -> Option<(Role, String)> {
        match Header::read(header) {
            Header::Claims(claim) => Some((claim.role, claim.qualifier)),
            Header::Unrelated | Header::SaysNothing => None,
        }
    }

    #[test]
    fn a_header_is_read_by_its_words() {
        use Field::*;

        let headers = [
            ("Naam\nNom", NameLine, ""),
            ("Nom et prénom", NameLine, ""),
            ("Voornaam / Prénom", FirstName, ""),
            ("Woonpl.", City, ""),
            ("Postcode + gemeente", CityLine, ""),
            ("MailingPostalCode", Postcode, "mailing"),
            ("billing_address_2", Street2, "billing"),
            ("Leveringsadres", Street, "shipping"),
            ("Werkadres 2, straat", Street2, "business"),
            ("Address 2 - Street", Street, "2"),
            ("address1_line2", Street2, "1"),
            ("Default Address Address1", Street, ""),
            ("Land/regio (thuis)", Country, "home"),
            ("Gemeente bedrijf", City, "business"),
            ("Organization Name", Company, ""),
            ("municipality_name_de", City, ""),
            ("Naam manager", NameLine, "manager"),
        ];
        for (header, field, qualifier) in headers {
            assert_eq!(
                claim(header),
                Some((Role::Field(field), qualifier.into())),
                "{header}"
            );
        }
    }

    #[test]
    fn a_word_of_an_address_does_not_make_every_header_one() {
        let headers = [
            "E-mailadres",
            "Adresse de courrier",
            "IP address",
            "Geboorteplaats",
            "Klantnummer",
            "Ondernemingsnummer",
            "Telefoonnummer",
            "street_id",
            "Postal Code Suffix",
            "Address Name",
        ];
        for header in headers {
            assert_eq!(claim(header), None, "{header}");
        }
    }
}
