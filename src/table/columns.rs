//! Which column holds which field, by header name.

use std::collections::HashMap;
use std::sync::LazyLock;

use unicode_normalization::UnicodeNormalization;

use super::TableOptions;
use crate::finding::{Error, Finding, Result};
use crate::mailing::Field;

/// The columns of the 2023 AFT layout in their order, each with other headers that mean the same.
/// Those are compared as [`fold`] leaves them.
#[rustfmt::skip]
pub(crate) const AFT: [(&str, Field, &str); 39] = [
    ("SEQ", Field::Seq, ""),
    ("GREETING", Field::Greeting, "aanspreking aanhef aanspreektitel titel civilite titre anrede salutation title"),
    ("FIRST_NAME", Field::FirstName, "voornaam prenom vorname givenname forename"),
    ("MIDDLE_NAME", Field::MiddleName, "tussenvoegsel tweedevoornaam deuxiemeprenom zweitervorname"),
    ("LAST_NAME", Field::LastName, "achternaam familienaam nomdefamille nachname familienname surname familyname"),
    ("SUFFIX", Field::Suffix, "achtervoegsel suffixe namenszusatz"),
    ("COMPANY_NAME", Field::Company, "bedrijf bedrijfsnaam firma firmanaam organisatie societe entreprise raisonsociale organisation organization unternehmen firmenname company"),
    ("DEPARTMENT", Field::Department, "afdeling dienst departement service abteilung"),
    ("BUILDING", Field::Building, "gebouw batiment immeuble gebaude"),
    ("ADDRESS_LINE_1", Field::Street, "straat straatnaam rue nomderue nomdelarue strasse street streetname adres adresse address anschrift adres1 adresse1 address1 adresregel1 streetaddress"),
    ("ADDRESS_LINE_2", Field::Street2, "adres2 adresse2 address2 adresregel2 complementdadresse adresszusatz"),
    ("ADDRESS_LINE_3", Field::Street3, "adres3 adresse3 address3 adresregel3"),
    ("HOUSE_NUMBER", Field::HouseNumber, "huisnummer huisnr nummer nr no n numero num numerodemaison ndemaison numeroderue hausnummer hausnr houseno housenr streetnumber number"),
    ("BOX_NUMBER", Field::BoxNumber, "bus busnummer busnr boite bte numerodeboite box boxno boxnr briefkasten"),
    ("PO_BOX_NUMBER", Field::PoBox, "postbus postbusnummer boitepostale bp postfach pobox"),
    ("POSTAL_CODE", Field::Postcode, "postcode postnummer postnr codepostal cpostal cp plz postleitzahl zip zipcode"),
    ("CITY", Field::City, "gemeente plaats woonplaats stad localite ville commune ort wohnort stadt gemeinde town municipality"),
    ("ISO_COUNTRY_CODE", Field::CountryCode, "landcode codepays landercode laendercode countrycode"),
    ("COUNTRY_NAME", Field::Country, "land pays country"),
    ("STATE", Field::State, "provincie province bundesland"),
    ("UNSTRUCTURED_NAME", Field::NameLine, "naam nom name volledigenaam nomcomplet fullname geadresseerde destinataire empfanger recipient"),
    ("UNSTRUCTURED_COMPANY_DEPARTMENT", Field::CompanyLine, ""),
    ("UNSTRUCTURED_BUILDING_STREET_HOUSE_BOX", Field::StreetLine, "straatennummer straatnr straatennr straatenhuisnummer rueetnumero rueetn strasseundhausnummer streetandnumber"),
    ("UNSTRUCTURED_POST_CODE_CITY", Field::CityLine, "postcodeengemeente postcodegemeente postcodeenplaats codepostaletlocalite cplocalite cpville plzort postcodeandcity"),
    ("MIDNUMBER", Field::Number, "midnum mailid mailidnumber mid"),
    ("PRESORTING_CODE", Field::PsCode, "pscode"),
    ("LANGUAGE", Field::Language, "taal taalcode langue sprache lang"),
    ("PRIORITY", Field::Priority, "prioriteit priorite prioritat"),
    ("FIELDTOPRINT1", Field::SortingPlan, "distributionoffice"),
    ("FIELDTOPRINT2", Field::Round, "routename"),
    ("FIELDTOPRINT3", Field::PlaceInRound, "routeseq"),
    ("FEEDBACK", Field::Feedback, ""),
    ("ORGINFO", Field::Organisation, ""),
    ("ICTI", Field::CentreFlag, ""),
    ("IZON", Field::ZoneFlag, ""),
    ("IMAC", Field::MachineFlag, ""),
    ("IWAV", Field::WaveFlag, ""),
    ("IOFF", Field::OfficeFlag, ""),
    ("PRINTORDER", Field::PrintOrder, "prtorder"),
];

/// With this many of AFT's own headers, a table is an AFT sheet and other headers are not guessed at.
const AFT_HEADERS: usize = 12;

/// A header without case, accents, spaces and punctuation.
fn fold(header: &str) -> String {
    let plain = header.to_lowercase().replace('ß', "ss");
    plain.nfd().filter(char::is_ascii_alphanumeric).collect()
}

fn exact(folded: &str) -> Option<Field> {
    static NAMES: LazyLock<HashMap<String, Field>> = LazyLock::new(|| {
        AFT.iter()
            .map(|column| (fold(column.0), column.1))
            .collect()
    });
    NAMES
        .get(folded)
        .copied()
        .or_else(|| folded.strip_prefix("comp").and_then(Field::component_coded))
}

fn alias(folded: &str) -> Option<Field> {
    static NAMES: LazyLock<HashMap<&str, Field>> = LazyLock::new(|| {
        AFT.iter()
            .flat_map(|column| column.2.split_whitespace().map(|name| (name, column.1)))
            .collect()
    });
    NAMES.get(folded).copied()
}

/// The field that a user means by `name`.
pub(crate) fn field_named(name: &str) -> Option<Field> {
    let folded = fold(name);
    Field::component_coded(&folded)
        .or_else(|| exact(&folded))
        .or_else(|| alias(&folded))
}

pub(crate) fn field_name(code: Field) -> String {
    AFT.iter()
        .find(|column| column.1 == code)
        .map_or_else(|| format!("COMP{}", code.code()), |column| column.0.into())
}

/// `A`, `B`, ..., `AA` for a column index from 0.
pub(super) fn letters(index: usize) -> String {
    let last = char::from(b'A' + (index % 26) as u8);
    if index < 26 {
        last.into()
    } else {
        format!("{}{last}", letters(index / 26 - 1))
    }
}

/// How many of a row's cells are known headers, or 0 if the row cannot head an address list.
pub(super) fn header_score(cells: &[String], options: &TableOptions) -> usize {
    let chosen = |cell: &str| {
        options
            .columns
            .iter()
            .any(|(_, header)| fold(header) == cell)
    };
    let folded = cells
        .iter()
        .map(|cell| fold(cell))
        .filter(|cell| !cell.is_empty());
    let known = folded
        .filter(|cell| exact(cell).or_else(|| alias(cell)).is_some() || chosen(cell))
        .count();
    let is_letter = |index: &usize| {
        !cells[*index].trim().is_empty()
            && options
                .columns
                .iter()
                .any(|(_, header)| *header == letters(*index))
    };
    let known = known + (0..cells.len()).filter(is_letter).count();
    if known >= 2 { known } else { 0 }
}

/// The field of each column of a table.
pub(super) struct Mapping {
    pub headers: Vec<String>,
    pub fields: Vec<Option<Field>>,
    is_aft: bool,
    /// The column that is taken for the house number by a header that fits any number.
    pub vague_number: Option<usize>,
}

impl Mapping {
    pub fn new(headers: Vec<String>, options: &TableOptions) -> Result<Self> {
        let folded: Vec<String> = headers.iter().map(|header| fold(header)).collect();
        let is_aft = folded.iter().filter_map(|header| exact(header)).count() >= AFT_HEADERS;
        let recognise = |header: &String| {
            // The 2014 layout has its own names for the response columns.
            exact(header)
                .or_else(|| alias(header).filter(|&code| !is_aft || code >= Field::SortingPlan))
        };
        let mut mapping = Self {
            fields: folded.iter().map(recognise).collect(),
            headers,
            is_aft,
            vague_number: None,
        };
        let mut guessed: Vec<bool> = folded
            .iter()
            .map(|header| exact(header).is_none())
            .collect();
        // "Naam" is the last name beside a first name, and the whole name otherwise.
        if mapping.has(Field::FirstName) {
            mapping.rename(&guessed, Field::NameLine, Field::LastName);
        }
        for (field, header) in &options.columns {
            let (code, index) = mapping.chosen(field, header, &folded)?;
            mapping
                .fields
                .iter_mut()
                .filter(|other| **other == code)
                .for_each(|other| *other = None);
            (mapping.fields[index], guessed[index]) = (code, false);
            if mapping.headers[index].is_empty() {
                mapping.headers[index] = letters(index);
            }
        }
        // A street without a column for the house number holds both.
        if ![
            Field::HouseNumber,
            Field::BoxNumber,
            Field::PoBox,
            Field::Street2,
            Field::Street3,
            Field::StreetLine,
        ]
        .iter()
        .any(|&code| mapping.has(code))
        {
            mapping.rename(&guessed, Field::Street, Field::StreetLine);
        }
        let is_vague = |&index: &usize| {
            guessed[index]
                && ["nummer", "nr", "no", "n", "numero", "num", "number"].contains(&&*folded[index])
        };
        mapping.vague_number = mapping.column_of(Field::HouseNumber).filter(is_vague);
        Ok(mapping)
    }

    fn chosen(
        &self,
        field: &str,
        header: &str,
        folded: &[String],
    ) -> Result<(Option<Field>, usize)> {
        let code = field_named(field);
        if code.is_none() && fold(field) != "ignore" {
            return Err(Error::usage(format!(
                "--column {field}={header}: no field is called \"{field}\"; write FIELD=HEADER, with an AFT column name such as POSTAL_CODE, a component code or \"ignore\""
            )));
        }
        let by_name = folded.iter().position(|known| *known == fold(header));
        let by_letter = || (0..folded.len()).find(|&index| letters(index) == header);
        let index = by_name.or_else(by_letter).ok_or_else(|| {
            let headers = crate::finding::printable(self.headers.join(", "));
            Error::usage(format!("--column {field}={header}: no column is headed \"{header}\"; the table has {headers}"))
        })?;
        Ok((code, index))
    }

    fn rename(&mut self, guessed: &[bool], from: Field, to: Field) {
        for (field, _) in self
            .fields
            .iter_mut()
            .zip(guessed)
            .filter(|pair| *pair.0 == Some(from) && *pair.1)
        {
            *field = Some(to);
        }
    }

    pub fn has(&self, code: Field) -> bool {
        self.fields.contains(&Some(code))
    }

    pub fn column_of(&self, code: Field) -> Option<usize> {
        self.fields.iter().position(|&field| field == Some(code))
    }

    pub fn describe(&self, index: usize) -> String {
        format!("{} \"{}\"", letters(index), self.headers[index])
    }

    /// Why the table cannot be read with this mapping.
    pub fn fault(&self) -> Option<Finding> {
        for code in self.fields.iter().flatten() {
            let rivals = (0..self.fields.len()).filter(|&index| self.fields[index] == Some(*code));
            let rivals: Vec<String> = rivals.map(|index| self.describe(index)).collect();
            if rivals.len() > 1 {
                let name = field_name(*code);
                return Some(
                    Finding::error("column-ambiguous", "several columns could hold one field")
                        .value(format_args!("{name}: {}", rivals.join(" or ")))
                        .fix(format!(
                            "choose one with --column {name}=HEADER, or by its column letter"
                        )),
                );
            }
        }
        let postcode = self
            .column_of(Field::Postcode)
            .or(self.column_of(Field::CityLine));
        let digits = |index: usize| {
            self.headers[index]
                .bytes()
                .take_while(u8::is_ascii_digit)
                .count()
        };
        if postcode.is_some_and(|index| digits(index) >= 4) {
            let finding = Finding::error(
                "column-missing",
                "the first row is an address, and no header",
            );
            return Some(finding.fix("put a row of headers above it"));
        }
        (!self.has(Field::Postcode) && !self.has(Field::CityLine)).then(|| {
            Finding::error("column-missing", "no column holds the postcode")
                .value(format_args!("headers {}", self.headers.join(", ")))
                .fix("name it with --column POSTAL_CODE=HEADER")
        })
    }

    /// How the headers were understood, for the user to see. A plain AFT sheet needs no word.
    pub fn notes(&self) -> Vec<Finding> {
        let known = |index: &usize| self.fields[*index].is_some();
        let columns = (0..self.fields.len()).filter(|&index| !self.headers[index].is_empty());
        let (mapped, unused): (Vec<usize>, Vec<usize>) = columns.partition(known);
        let pairs = mapped.iter().filter_map(|&index| {
            Some(format!(
                "{} = {}",
                self.headers[index],
                field_name(self.fields[index]?)
            ))
        });
        let pairs: Vec<String> = pairs.map(crate::finding::printable).collect();
        let unused: Vec<String> = unused
            .into_iter()
            .map(|index| self.describe(index))
            .collect();
        let mapping = (!self.is_aft)
            .then(|| Finding::note("columns", format!("columns read as {}", pairs.join(", "))));
        let left_out = (!unused.is_empty()).then(|| {
            Finding::note("columns-unused", "columns that are not read")
                .value(unused.join(", "))
                .fix("if one is part of the address, name it with --column FIELD=HEADER")
        });
        mapping.into_iter().chain(left_out).collect()
    }
}
