//! The columns of bpost's Address File Tool (AFT).

use crate::mailing::Field;

/// The header and the field of each column of the 2023 layout, in their order.
#[rustfmt::skip]
pub(super) const COLUMNS: [(&str, Field); 39] = [
    ("SEQ", Field::Seq),
    ("GREETING", Field::Greeting),
    ("FIRST_NAME", Field::FirstName),
    ("MIDDLE_NAME", Field::MiddleName),
    ("LAST_NAME", Field::LastName),
    ("SUFFIX", Field::Suffix),
    ("COMPANY_NAME", Field::Company),
    ("DEPARTMENT", Field::Department),
    ("BUILDING", Field::Building),
    ("ADDRESS_LINE_1", Field::Street),
    ("ADDRESS_LINE_2", Field::Street2),
    ("ADDRESS_LINE_3", Field::Street3),
    ("HOUSE_NUMBER", Field::HouseNumber),
    ("BOX_NUMBER", Field::BoxNumber),
    ("PO_BOX_NUMBER", Field::PoBox),
    ("POSTAL_CODE", Field::Postcode),
    ("CITY", Field::City),
    ("ISO_COUNTRY_CODE", Field::CountryCode),
    ("COUNTRY_NAME", Field::Country),
    ("STATE", Field::State),
    ("UNSTRUCTURED_NAME", Field::NameLine),
    ("UNSTRUCTURED_COMPANY_DEPARTMENT", Field::CompanyLine),
    ("UNSTRUCTURED_BUILDING_STREET_HOUSE_BOX", Field::StreetLine),
    ("UNSTRUCTURED_POST_CODE_CITY", Field::CityLine),
    ("MIDNUMBER", Field::Number),
    ("PRESORTING_CODE", Field::PsCode),
    ("LANGUAGE", Field::Language),
    ("PRIORITY", Field::Priority),
    ("FIELDTOPRINT1", Field::SortingPlan),
    ("FIELDTOPRINT2", Field::Round),
    ("FIELDTOPRINT3", Field::PlaceInRound),
    ("FEEDBACK", Field::Feedback),
    ("ORGINFO", Field::Organisation),
    ("ICTI", Field::CentreFlag),
    ("IZON", Field::ZoneFlag),
    ("IMAC", Field::MachineFlag),
    ("IWAV", Field::WaveFlag),
    ("IOFF", Field::OfficeFlag),
    ("PRINTORDER", Field::PrintOrder),
];

/// The header of `field`; `COMP70` and the like for a component that has no column.
pub(crate) fn column_name(field: Field) -> String {
    match COLUMNS.iter().find(|(_, held)| *held == field) {
        Some(&(header, _)) => header.into(),
        None => format!("COMP{}", field.code()),
    }
}
