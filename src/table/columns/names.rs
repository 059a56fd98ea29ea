//! The headers that are known as a whole.
//!
//! This list is closed: a header that is added here would change the fields of lists that ledgers
//! already know. New words go in `vocabulary`.

use std::collections::HashMap;
use std::sync::LazyLock;

use crate::mailing::Field;
use crate::support::text::fold;
use crate::table::aft;

/// Headers that mean the same as one of AFT's, as [`fold`] leaves them.
#[rustfmt::skip]
const ALIASES: &[(Field, &str)] = &[
    (Field::Greeting, "aanspreking aanhef aanspreektitel titel civilite titre anrede salutation title"),
    (Field::FirstName, "voornaam prenom vorname givenname forename"),
    (Field::MiddleName, "tussenvoegsel tweedevoornaam deuxiemeprenom zweitervorname"),
    (Field::LastName, "achternaam familienaam nomdefamille nachname familienname surname familyname"),
    (Field::Suffix, "achtervoegsel suffixe namenszusatz"),
    (Field::Company, "bedrijf bedrijfsnaam firma firmanaam organisatie societe entreprise raisonsociale organisation organization unternehmen firmenname company"),
    (Field::Department, "afdeling dienst departement service abteilung"),
    (Field::Building, "gebouw batiment immeuble gebaude"),
    (Field::Street, "straat straatnaam rue nomderue nomdelarue strasse street streetname adres adresse address anschrift adres1 adresse1 address1 adresregel1 streetaddress"),
    (Field::Street2, "adres2 adresse2 address2 adresregel2 complementdadresse adresszusatz"),
    (Field::Street3, "adres3 adresse3 address3 adresregel3"),
    (Field::HouseNumber, "huisnummer huisnr nummer nr no n numero num numerodemaison ndemaison numeroderue hausnummer hausnr houseno housenr streetnumber number"),
    (Field::BoxNumber, "bus busnummer busnr boite bte numerodeboite box boxno boxnr briefkasten"),
    (Field::PoBox, "postbus postbusnummer boitepostale bp postfach pobox"),
    (Field::Postcode, "postcode postnummer postnr codepostal cpostal cp plz postleitzahl zip zipcode"),
    (Field::City, "gemeente plaats woonplaats stad localite ville commune ort wohnort stadt gemeinde town municipality"),
    (Field::CountryCode, "landcode codepays landercode laendercode countrycode"),
    (Field::Country, "land pays country"),
    (Field::State, "provincie province bundesland"),
    (Field::NameLine, "naam nom name volledigenaam nomcomplet fullname geadresseerde destinataire empfanger recipient"),
    (Field::StreetLine, "straatennummer straatnr straatennr straatenhuisnummer rueetnumero rueetn strasseundhausnummer streetandnumber"),
    (Field::CityLine, "postcodeengemeente postcodegemeente postcodeenplaats codepostaletlocalite cplocalite cpville plzort postcodeandcity"),
    (Field::Number, "midnum mailid mailidnumber mid"),
    (Field::PsCode, "pscode"),
    (Field::Language, "taal taalcode langue sprache lang"),
    (Field::Priority, "prioriteit priorite prioritat"),
    (Field::SortingPlan, "distributionoffice"),
    (Field::Round, "routename"),
    (Field::PlaceInRound, "routeseq"),
    (Field::PrintOrder, "prtorder"),
];

/// The field of one of AFT's own headers, or of one such as `COMP70`.
pub(super) fn exact(folded: &str) -> Option<Field> {
    static FIELDS: LazyLock<HashMap<String, Field>> = LazyLock::new(|| {
        let columns = aft::COLUMNS.into_iter();
        columns
            .map(|(header, field)| (fold(header), field))
            .collect()
    });

    match FIELDS.get(folded) {
        Some(&field) => Some(field),
        None => Field::component_coded(folded.strip_prefix("comp")?),
    }
}

pub(super) fn alias(folded: &str) -> Option<Field> {
    static FIELDS: LazyLock<HashMap<&str, Field>> = LazyLock::new(|| {
        let mut fields = HashMap::new();
        for &(field, aliases) in ALIASES {
            for alias in aliases.split_whitespace() {
                fields.insert(alias, field);
            }
        }
        fields
    });

    FIELDS.get(folded).copied()
}

/// The field that a user means by `name`.
pub(super) fn field_named(name: &str) -> Option<Field> {
    let folded = fold(name);
    Field::component_coded(&folded)
        .or_else(|| exact(&folded))
        .or_else(|| alias(&folded))
}
