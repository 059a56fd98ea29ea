//! Findings about whether the components of an address add up to one that bpost can deliver.

use crate::finding::definition::kinds;

kinds! {
    // What programs leave behind.
    ESCAPED_CHARACTER: Warning, Escape,
        "an address holds a program's code in place of a character",
        remedy: "write the character itself, such as & for &amp; and ' for &#039;, or the code is printed";
    DECIMAL_NUMBER: Warning, NumberForm,
        "a house or box number is written with decimals",
        remedy: "write 3 for 3.0, or export the column as text";

    // The postcode and the city.
    NO_POSTCODE_OR_CITY: Error, Mid(7004),
        "an address has neither postcode nor city",
        remedy: "complete the address, or remove the item";
    MALFORMED_POSTCODE: Warning, Mid(4000),
        "a Belgian postcode is not four digits",
        remedy: "write the digits alone, or name the country if it is abroad";
    UNKNOWN_POSTCODE: Warning, PostcodeUnknown,
        "a postcode does not exist in Belgium",
        remedy: "correct it, or name the country if it is abroad";
    NO_CITY: Warning, NoCity,
        "an address has a postcode but no city",
        remedy: "add the city";
    CITY_ELSEWHERE: Warning, CityElsewhere,
        "a city lies far from its postcode",
        remedy: "correct one of the two; if many rows have this, a column was sorted without the others, so ask for the list again";
    PLACE_TWICE: Warning, PartTwice,
        "the postcode or the city stands in another part of the address too",
        remedy: "remove it there, or it prints twice";
    BILINGUAL: Warning, Bilingual,
        "a street or city is named in two languages",
        remedy: "keep one name";

    // The street and its numbers.
    NO_STREET: Warning, Mid(7002),
        "an address has no street or PO box",
        remedy: "complete it, unless the addressee has a postcode of its own";
    NO_HOUSE_NUMBER: Warning, NoHouseNumber,
        "an address has no house number",
        remedy: "add it, if the house has one";
    NUMBER_TWICE: Warning, PartTwice,
        "an address has two house numbers or two boxes",
        remedy: "keep one, or both are printed";
    NUMBER_WITH_BUILDING: Warning, NumberMisplaced,
        "the house number seems to stand with a building, and not with the street",
        remedy: "give the street as the first street line, and the building as component 8";
    FLOOR_WITH_NUMBER: Warning, NumberMisplaced,
        "a floor, flat or building stands with the house or box number",
        remedy: "give it as the building, component 8";
    BOX_IN_HOUSE_NUMBER: Warning, NumberMisplaced,
        "the house number holds the box too",
        remedy: "give the box a column of its own, component 13";
    UNCLEAR_NUMBER: Warning, NumberForm,
        "a house number is joined to another in a way that bpost does not take",
        limit: "32 bus 20 for a box, 43-45 for a range, 1A or 61/2 for one house",
        remedy: "write it in one of those ways";
    STREET_PUNCTUATION: Note, StreetForm,
        "a house number stands before its street, or after a comma or n°",
        remedy: "bpost reads it best as in Rue Haute 12";
    WORD_IN_BOX_NUMBER: Warning, Mid(4000),
        "the box number holds a word or sign for \"box\"",
        remedy: "keep only the number: the word is printed for you";
    WORD_IN_PO_BOX: Warning, Mid(4000),
        "the PO box number holds a word for \"PO box\"",
        remedy: "keep only the number: the word is printed for you";
    BOX_WITHOUT_HOUSE: Warning, BoxWithoutHouse,
        "a box number has no house number, and prints bare",
        remedy: "if it is the house number, move it to component 12";

    // The country.
    ADDRESS_ABROAD: Warning, Abroad,
        "an address is abroad, and MAIL ID is for Belgian addresses",
        remedy: "take it out of this mailing and send it as international mail; here its lines print in the Belgian order";
    CITY_ABROAD: Warning, Abroad,
        "a city seems to lie abroad, though the address names no other country",
        remedy: "if it does, take it out of this mailing and send it as international mail; if not, correct the city";
    NO_COUNTRY_NAME: Warning, Mid(7002),
        "an address abroad has no country name; its code prints",
        remedy: "add the country's full name";
    UNKNOWN_COUNTRY: Warning, Country,
        "a country is unknown",
        limit: "its name in Dutch, French, German or English, and its two-letter ISO code",
        remedy: "correct it, or leave it out for Belgium";
    COUNTRY_CONTRADICTED: Warning, Country,
        "the country does not fit its code, or a Belgian postcode and city",
        remedy: "correct it, or leave it out for Belgium";
}
