//! What the library's plain values mean.

use std::fmt::Debug;
use std::str::FromStr;

use mailid::{
    BundleLevel, DepositAction, Error, Findings, Imposition, Input, MailId, OutputFormat, PrintJob,
    RequestFormat, RunOrder, Selection, Severity, SortKey, Symbol,
};

use crate::fixtures;

#[track_caller]
fn assert_names<T: FromStr<Err = Error> + PartialEq + Debug>(names: &str, value: T) {
    for name in names.split(' ') {
        assert_eq!(name.parse::<T>().unwrap(), value, "{name}");
    }
    assert!(matches!("nonsense".parse::<T>(), Err(Error::Usage(_))));
}

#[test]
fn each_choice_keeps_its_names() {
    assert_names("pdf PDF", OutputFormat::Pdf);
    assert_names("zpl ZPL", OutputFormat::Zpl);
    assert_names("png PNG", OutputFormat::Png);
    assert_names("svg SVG", OutputFormat::Svg);

    assert_names("xml XML", RequestFormat::Xml);
    assert_names("txt TXT", RequestFormat::Txt);
    assert_names("xlsx XLSX", RequestFormat::Xlsx);
    assert_names("csv CSV", RequestFormat::Csv);

    assert_names("pscode psCode presort", SortKey::PresortingCode);
    assert_names("postcode POSTCODE", SortKey::Postcode);

    assert_names("rows", Imposition::Rows);
    assert_names("cut-stack", Imposition::CutStack);

    assert_names("centre Centre icti", BundleLevel::Centre);
    assert_names("zone izon", BundleLevel::Zone);
    assert_names("machine imac", BundleLevel::Machine);
    assert_names("wave iwav", BundleLevel::Wave);
    assert_names("office ioff IOFF", BundleLevel::Office);

    assert!("3-5,9,438-".parse::<Selection>().is_ok());
    assert!(matches!("0".parse::<Selection>(), Err(Error::Usage(_))));
}

#[test]
fn choices_keep_their_default_order_and_text() {
    assert_eq!(DepositAction::default(), DepositAction::Create);
    assert_eq!(Imposition::default(), Imposition::Rows);
    assert_eq!(RunOrder::default(), RunOrder::Print);

    let severities = [Severity::Note, Severity::Warning, Severity::Error];
    let words = ["note", "warning", "error"];
    assert!(severities.is_sorted());
    assert_eq!(severities.map(|severity| severity.to_string()), words);
    assert_eq!(serde_json::json!(severities), serde_json::json!(words));

    let words = ["centre", "zone", "machine", "wave", "office"];
    let levels = words.map(|word| word.parse::<BundleLevel>().unwrap());
    assert!(levels.is_sorted());
    assert_eq!(levels.map(|level| level.to_string()), words);
}

#[test]
fn a_mail_id_has_its_parts() {
    let id: MailId = "JJBEA 11 01234 000000567".parse().unwrap();

    assert_eq!(id.format_code(), 11);
    assert_eq!(id.barcode_id(), 1234);
    assert_eq!(id.piece_number(), 567);
    assert_eq!(id.piece_digits(), 9);
    assert_eq!(id.to_string(), "1101234000000567");
    assert_eq!(id.barcode_text(), "JJBEA1101234000000567");
    assert!(id < "1101234000000568".parse().unwrap());
    assert!(matches!("123".parse::<MailId>(), Err(Error::Invalid(_))));
}

#[test]
fn a_symbol_has_its_values_and_bars() {
    let symbol = Symbol::encode("1234").unwrap();

    // Start C, two pairs, and the check value (105 + 12 + 2 * 34) mod 103.
    assert_eq!(symbol.values(), [105, 12, 34, 82]);
    assert_eq!(symbol.modules(), 4 * 11 + 13);
    assert!(symbol.bars().take(3).eq([(0, 2), (3, 1), (6, 3)]));
    assert_eq!(symbol.bars().last(), Some((55, 2)));
    assert!(Symbol::encode("").is_err());
}

#[test]
fn a_finding_tells_its_kind_and_place() {
    let request = Input::bytes("in.xml", fixtures::bytes("reports/faulty.xml"));
    let report = PrintJob::new([request]).check().unwrap();
    let findings = report.findings();
    assert!(!report.is_ok() && findings.has_errors() && !findings.is_empty());

    let finding = findings
        .iter()
        .find(|finding| finding.code() == "MID-7004")
        .unwrap();
    assert_eq!(finding.severity(), Severity::Error);
    assert_eq!(finding.count(), 1);
    assert!(!finding.message().is_empty() && !finding.remedy().is_empty());
    assert!(finding.to_string().contains("MID-7004"));

    let place = &finding.places()[0];
    assert_eq!(place.file.as_deref(), Some("in.xml"));
    assert_eq!(place.line, Some(8));
    assert_eq!(place.mailing.as_deref(), Some("FAULTY"));
    assert_eq!(place.item, Some(2));

    let alone = Findings::from(finding.clone());
    assert_eq!(alone.count(Severity::Error), 1);
    assert_eq!(alone.count(Severity::Warning), 0);
    assert!(matches!(Error::from(finding.clone()), Error::Invalid(inner) if inner == alone));
    assert!(Findings::default().is_empty());
}
