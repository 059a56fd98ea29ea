//! What a column can be to an address, and how that is known.

use crate::mailing::Field;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::table) enum Role {
    Field(Field),
    /// The `A` of house 12A.
    HouseAddition,
    /// The `Rue` of Rue Haute.
    StreetKind,
    /// Street, postcode and city in one cell.
    WholeAddress,
    /// Says which address a row has, such as `Home`.
    Label,
}

/// Why a column has its role. The surest come first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::table) enum Basis {
    /// The user said so.
    Chosen,
    /// The header is one of AFT's own.
    Exact,
    /// The header is in the closed list of `names`.
    Listed,
    /// Words in the header.
    Words,
    /// A word that names the part only where no other column does, as "village" does the city.
    WeakWord,
    /// The values alone.
    Content,
}

impl Basis {
    /// Whether the first release read such a column too.
    pub fn is_of_first_release(self) -> bool {
        self <= Self::Listed
    }

    /// Whether the field is exactly the one named, and not just a name or a street of some form.
    pub fn is_literal(self) -> bool {
        self <= Self::Exact
    }
}

impl Role {
    pub const STREET: Self = Self::Field(Field::Street);
    pub const HOUSE_NUMBER: Self = Self::Field(Field::HouseNumber);
    pub const BOX_NUMBER: Self = Self::Field(Field::BoxNumber);
    pub const PO_BOX: Self = Self::Field(Field::PoBox);
    pub const POSTCODE: Self = Self::Field(Field::Postcode);
    pub const CITY: Self = Self::Field(Field::City);
    pub const CITY_LINE: Self = Self::Field(Field::CityLine);
    pub const COUNTRY: Self = Self::Field(Field::Country);
    pub const NAME: Self = Self::Field(Field::NameLine);
    pub const FIRST_NAME: Self = Self::Field(Field::FirstName);
    pub const LAST_NAME: Self = Self::Field(Field::LastName);
    pub const COMPANY: Self = Self::Field(Field::Company);

    pub fn field(self) -> Option<Field> {
        match self {
            Self::Field(field) => Some(field),
            Self::HouseAddition | Self::StreetKind | Self::WholeAddress | Self::Label => None,
        }
    }

    /// Two columns with the same of these cannot both be read.
    pub fn part(self) -> Self {
        match self {
            Self::Field(Field::StreetLine) => Self::STREET,
            other => other,
        }
    }

    pub fn is_person(self) -> bool {
        self == Self::NAME || self.is_part_of_name()
    }

    pub fn is_part_of_name(self) -> bool {
        matches!(self, Self::Field(field) if (Field::Greeting..=Field::Suffix).contains(&field))
    }

    /// Whether it alone says for whom a piece is.
    pub fn is_addressee(self) -> bool {
        use Field::*;
        matches!(
            self,
            Self::Field(FirstName | LastName | NameLine | Company | CompanyLine)
        )
    }

    /// Whether it says where a piece goes.
    pub fn is_place(self) -> bool {
        match self {
            Self::Field(Field::StreetLine | Field::CityLine) => true,
            Self::Field(field) => (Field::Building..=Field::State).contains(&field),
            Self::HouseAddition | Self::StreetKind | Self::WholeAddress | Self::Label => true,
        }
    }

    pub fn gives_street(self) -> bool {
        matches!(
            self.part(),
            Self::STREET | Self::Field(Field::PoBox) | Self::WholeAddress
        )
    }

    pub fn gives_postcode(self) -> bool {
        matches!(self, Self::POSTCODE | Self::CITY_LINE | Self::WholeAddress)
    }

    pub fn gives_city(self) -> bool {
        matches!(self, Self::CITY | Self::CITY_LINE | Self::WholeAddress)
    }

    /// Whether an address arrives just as well without it.
    pub fn is_courtesy(self) -> bool {
        use Field::*;
        matches!(self, Self::Field(Greeting | Suffix | Department))
    }
}
