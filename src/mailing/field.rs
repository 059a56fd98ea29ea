//! Everything that can be said about one piece: its address components, its attributes, and the
//! parts of bpost's answer.

use std::ops::RangeInclusive;

use crate::finding::{Phrase, phrase, term};

/// Declares [`Field`], and the way back from a code.
macro_rules! fields {
    ($($(#[$doc:meta])* $name:ident = $code:literal,)*) => {
        /// One named text of a piece.
        ///
        /// Codes from 1 to 99 are those of bpost's address components. They go into digests that
        /// ledgers hold. The others are ours, and never leave a run.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[repr(u8)]
        pub(crate) enum Field {
            $($(#[$doc])* $name = $code,)*
        }

        impl Field {
            /// By rising code.
            pub const ALL: &[Self] = &[$(Self::$name),*];

            #[inline]
            pub const fn from_code(code: u8) -> Option<Self> {
                match code {
                    $($code => Some(Self::$name),)*
                    _ => None,
                }
            }
        }
    };
}

fields! {
    /// A component whose code bpost does not know; the text starts with that code.
    Unknown = 0,

    // The address in parts.
    Greeting = 1,
    FirstName = 2,
    MiddleName = 3,
    LastName = 4,
    Suffix = 5,
    Company = 6,
    Department = 7,
    Building = 8,
    Street = 9,
    Street2 = 10,
    Street3 = 11,
    HouseNumber = 12,
    BoxNumber = 13,
    PoBox = 14,
    Postcode = 15,
    City = 16,
    CountryCode = 17,
    Country = 18,
    State = 19,

    // The customer's own components, which bpost ignores.
    Own70 = 70,
    Own71 = 71,
    Own72 = 72,
    Own73 = 73,
    Own74 = 74,
    Own75 = 75,
    Own76 = 76,
    Own77 = 77,
    Own78 = 78,
    Own79 = 79,

    // The address in whole lines, which bpost calls unstructured.
    NameLine = 90,
    CompanyLine = 91,
    StreetLine = 92,
    CityLine = 93,

    // An item's attributes.
    Language = 100,
    PsCode = 101,
    Priority = 102,
    /// What is wrong with the row that the piece was read from.
    Damage = 103,
    /// For a field that is not from its usual column: its code as one character, and the letters.
    Moved = 104,
    /// A name in a column that is not read. Rows that differ in it are no duplicates.
    OtherName = 105,
    /// A piece has this text only when it is no number at all, for the message.
    Number = 106,
    Seq = 107,

    // The parts of a sequence reference, and a table's other response columns.
    SortingPlan = 108,
    Round = 109,
    PlaceInRound = 110,
    Organisation = 111,
    PrintOrder = 112,
    Feedback = 113,
    CentreFlag = 114,
    ZoneFlag = 115,
    MachineFlag = 116,
    WaveFlag = 117,
    OfficeFlag = 118,

    // bpost's replies about an item. Components follow an alternative or a suggestion.
    Message = 120,
    Severity = 121,
    Description = 122,
    ContentKey = 123,
    ContentValue = 124,
    Alternative = 125,
    /// Its text is the score.
    Suggestion = 126,
}

/// What bpost's guide says of an address component (G17, table 46).
#[derive(Clone, Copy)]
pub(crate) struct Component {
    pub name: &'static str,
    /// The most characters that bpost takes.
    pub longest: usize,
}

/// Parts of an address, and the whole line that may stand in for them but not beside them.
pub(super) struct Group {
    pub parts: RangeInclusive<Field>,
    pub line: Field,
}

pub(super) const GROUPS: [Group; 4] = [
    Group {
        parts: Field::Greeting..=Field::Suffix,
        line: Field::NameLine,
    },
    Group {
        parts: Field::Company..=Field::Building,
        line: Field::CompanyLine,
    },
    Group {
        parts: Field::Street..=Field::PoBox,
        line: Field::StreetLine,
    },
    Group {
        parts: Field::Postcode..=Field::City,
        line: Field::CityLine,
    },
];

impl Field {
    /// Every code lies below this.
    pub const CODES: usize = 128;

    /// From the sorting centre down to the office.
    pub const BUNDLE_FLAGS: [Self; 5] = [
        Self::CentreFlag,
        Self::ZoneFlag,
        Self::MachineFlag,
        Self::WaveFlag,
        Self::OfficeFlag,
    ];

    /// The parts of a sequence reference, in printed order.
    pub const REFERENCE_PARTS: [Self; 4] = [
        Self::Organisation,
        Self::SortingPlan,
        Self::Round,
        Self::PlaceInRound,
    ];

    #[inline]
    pub const fn code(self) -> u8 {
        self as u8
    }

    /// The component that `text` is bpost's code of.
    #[inline]
    pub fn component_coded(text: &str) -> Option<Self> {
        let field = Self::from_code(text.parse().ok()?)?;
        field.component().map(|_| field)
    }

    /// Whether it is part of the address, even an unknown one.
    #[inline]
    pub fn is_component(self) -> bool {
        self < Self::Language
    }

    #[inline]
    pub const fn is_own(self) -> bool {
        Self::Own70.code() <= self.code() && self.code() <= Self::Own79.code()
    }

    #[inline]
    pub const fn component(self) -> Option<Component> {
        let (name, longest) = match self {
            Self::Greeting => (term!("greeting"), 10),
            Self::FirstName => (term!("first name"), 42),
            Self::MiddleName => (term!("middle name"), 20),
            Self::LastName => (term!("last name"), 42),
            Self::Suffix => (term!("suffix"), 10),
            Self::Company => (term!("company"), 42),
            Self::Department => (term!("department"), 42),
            Self::Building => (term!("building"), 42),
            Self::Street => (term!("street"), 42),
            Self::Street2 => (term!("street line 2"), 42),
            Self::Street3 => (term!("street line 3"), 42),
            Self::HouseNumber => (term!("house number"), 12),
            Self::BoxNumber => (term!("box number"), 8),
            Self::PoBox => (term!("PO box"), 42),
            Self::Postcode => (term!("postcode"), 12),
            Self::City => (term!("city"), 30),
            Self::CountryCode => (term!("country code"), 2),
            Self::Country => (term!("country"), 42),
            Self::State => (term!("state"), 42),
            Self::NameLine => (term!("name line"), 50),
            Self::CompanyLine => (term!("company line"), 50),
            Self::StreetLine => (term!("street line"), 50),
            Self::CityLine => (term!("postcode and city line"), 50),
            _ if self.is_own() => (term!("own field"), 70),
            _ => return None,
        };
        Some(Component { name, longest })
    }

    /// `text` after the name of this field, as in `city "Gent"`.
    pub fn quoting(self, text: &str) -> Phrase {
        match self.component() {
            Some(known) => Phrase::term(known.name).then(format_args!(" \"{text}\"")),
            None => phrase!("value \"{text}\"", text),
        }
    }
}
