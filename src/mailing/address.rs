//! An address that a program makes, in place of a row of a list.

use std::collections::BTreeMap;

use super::field::Field;
use super::model::{Mailing, Origin};
use super::number::MailId;
use super::packed;
use crate::finding::{Error, Result, phrase};
use crate::support::limits;
use crate::support::text::tidy;

/// The address of one piece, with its MAIL ID number if it has one. [`Input::addresses`] makes a
/// list of them.
///
/// Give the name, the company, the street and the city each either in parts or as one line. An
/// empty text leaves its part out. The job that takes the address checks it like one from a file.
///
/// ```
/// use mailid::Address;
///
/// let in_parts = Address::new()
///     .first_name("An")
///     .last_name("Maes")
///     .street("Meir")
///     .house_number("1")
///     .box_number("3")
///     .postcode("2000")
///     .city("Antwerpen")
///     .mail_id("JJBEA10123450000001".parse()?);
///
/// let in_lines = Address::new()
///     .name_line("Luc Exemple")
///     .street_line("Rue du Test 12")
///     .city_line("4000 Liège");
/// # Ok::<(), mailid::Error>(())
/// ```
///
/// [`Input::addresses`]: crate::Input::addresses
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[must_use]
pub struct Address {
    fields: BTreeMap<Field, String>,
    number: Option<MailId>,
    /// A code that was given for an own field and is none, for the job to refuse.
    stray_code: Option<u8>,
}

/// Declares the methods that set one field.
macro_rules! setters {
    ($($(#[$doc:meta])* $name:ident => $field:ident,)*) => {$(
        $(#[$doc])*
        pub fn $name(self, text: impl AsRef<str>) -> Self {
            self.with(Field::$field, text.as_ref())
        }
    )*};
}

impl Address {
    /// An address with nothing in it.
    pub fn new() -> Self {
        Self::default()
    }

    /// The number of the piece, which bpost must have received with this very address.
    pub fn mail_id(mut self, number: MailId) -> Self {
        self.number = Some(number);
        self
    }

    setters! {
        /// Such as `Mevrouw`.
        greeting => Greeting,
        /// The first name.
        first_name => FirstName,
        /// What stands between the first and the last name.
        middle_name => MiddleName,
        /// The last name.
        last_name => LastName,
        /// What follows the name, such as `Jr.`.
        suffix => Suffix,
        /// The whole name, in place of its parts.
        name_line => NameLine,

        /// The company or organisation.
        company => Company,
        /// The department, which prints above the company.
        department => Department,
        /// The building, which prints above the street.
        building => Building,
        /// Company, department and building on one line, in place of those parts.
        company_line => CompanyLine,

        /// The street, without the house number.
        street => Street,
        /// A second line of the street.
        street_2 => Street2,
        /// A third line of the street.
        street_3 => Street3,
        /// The house number, such as `12A`.
        house_number => HouseNumber,
        /// The box number alone: `bus` or `bte` is printed for you.
        box_number => BoxNumber,
        /// The number of a PO box.
        po_box => PoBox,
        /// Street, house number and box on one line, in place of those parts.
        street_line => StreetLine,

        /// The postcode.
        postcode => Postcode,
        /// The municipality or village.
        city => City,
        /// Postcode and city on one line, in place of those parts.
        city_line => CityLine,
        /// The state or province. It prints only abroad.
        state => State,
        /// The country's name. It prints only abroad.
        country => Country,
        /// The country's two-letter ISO code.
        country_code => CountryCode,

        /// `nl`, `fr` or `de`, which chooses the word for a box. The default follows the postcode.
        language => Language,
        /// bpost's pre-sorting code.
        presorting_code => PsCode,
    }

    /// Whether the piece is Prior. The default is left to the job.
    pub fn prior(self, prior: bool) -> Self {
        self.with(Field::Priority, if prior { "P" } else { "NP" })
    }

    /// A field of your own, with a `code` from 70 to 79. A template prints it as `{70}`.
    pub fn own_field(mut self, code: u8, text: impl AsRef<str>) -> Self {
        match Field::from_code(code).filter(|field| field.is_own()) {
            Some(field) => self.with(field, text.as_ref()),
            None => {
                self.stray_code = Some(code);
                self
            }
        }
    }

    fn with(mut self, field: Field, text: &str) -> Self {
        let text = tidy(text);
        if text.is_empty() {
            self.fields.remove(&field);
        } else {
            self.fields.insert(field, text);
        }
        self
    }
}

impl Mailing {
    /// A list like a table's, in which each address has its place from 1 as `seq` and as line.
    pub fn of_addresses(name: &str, addresses: &[Address]) -> Result<Self> {
        let mut mailing = Self::new(name, Origin::Table(Vec::new()));
        let mut text = String::new();

        for (address, seq) in addresses.iter().zip(1..) {
            if let Some(code) = address.stray_code {
                return Err(Error::usage(phrase!(
                    "{name}, item {seq}: {code} is no code of an own field; use 70 to 79",
                    name,
                    seq,
                    code
                )));
            }

            text.clear();
            for (&field, value) in &address.fields {
                if value.len() > limits::FIELD_BYTES {
                    return Err(limits::long_value(value).file(name).item(seq).into());
                }
                packed::push(&mut text, field, value);
            }
            mailing.push(seq, seq, address.number, &text)?;
        }
        Ok(mailing)
    }
}
