//! A damaged file is read or refused, and never makes our code panic.

use std::sync::LazyLock;

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};

use super::panics;
use super::samples::{Sample, numbered, read, samples, seeded};
use super::saving::{rows, savings, txt, xlsx, xml};
use super::workbooks::{self, Part, unzipped, zipped};
use crate::finding::Error;

/// Numbers, cell references and cell types, at and past their limits.
const ODD_VALUES: [&str; 16] = [
    "",
    "0",
    "-1",
    "1.5",
    "99999",
    "4294967295",
    "1e308",
    "A0",
    "A1",
    "XFD2",
    "ZZZZZZ2",
    "A4294967295",
    "n",
    "b",
    "d",
    "e",
];

/// Made once, since writing a workbook takes far longer than reading it.
static WORKBOOKS: LazyLock<Vec<Vec<Part>>> = LazyLock::new(|| {
    let rows = rows(&workbook_items());
    let mut xlsx = unzipped(&xlsx(&workbook_items()));
    xlsx.retain(|part| !part.name.contains("theme") && !part.name.contains("docProps"));

    vec![
        xlsx,
        workbooks::xlsb(&rows),
        workbooks::ods(&rows),
        vec![Part::new("flat", workbooks::flat_ods(&rows))],
        vec![Part::new("2003", workbooks::excel_2003(&rows))],
    ]
});

/// As LibreOffice saves formats, merged cells, hidden rows and several worksheets.
static RICH_WORKBOOKS: LazyLock<Vec<Vec<Part>>> = LazyLock::new(|| {
    let mut xlsx = unzipped(include_bytes!("../../../tests/fixtures/members.xlsx"));
    let is_read = |name: &str| {
        ["rels", "sheet", "workbook", "styles", "Strings"]
            .iter()
            .any(|word| name.contains(word))
    };
    xlsx.retain(|part| is_read(&part.name));
    let mut ods = unzipped(include_bytes!("../../../tests/fixtures/members.ods"));
    ods.retain(|part| ["mimetype", "content.xml"].contains(&part.name.as_str()));
    let xls = include_bytes!("../../../tests/fixtures/members.xls");

    vec![xlsx, ods, vec![Part::new("xls", xls)]]
});

fn workbook_items() -> Vec<Sample> {
    let addresses = [
        ["Maes", "Bakkerij & Co", "Meir", "Antwerpen"],
        ["Lefèvre", "L’Œuf <SA>", "Rue du Test", "Liège"],
    ];
    numbered(&addresses.map(|texts| texts.map(String::from)), 3)
}

#[derive(Clone, Copy, Debug)]
enum Damage {
    Byte(Index, u8),
    /// Replaces an attribute's value or an element's text. The XML stays well formed, so the cells
    /// reach our code.
    Value(Index, &'static str),
}

impl Damage {
    fn apply(self, bytes: &mut Vec<u8>) {
        match self {
            Self::Byte(at, byte) => *at.get_mut(bytes) = byte,
            Self::Value(which, value) => {
                let starts = value_starts(bytes);
                if starts.is_empty() {
                    return Self::Byte(which, u8::MAX).apply(bytes);
                }

                let start = *which.get(&starts);
                let old = bytes[start..]
                    .iter()
                    .take_while(|byte| !b"\"<".contains(byte));
                let end = start + old.count();
                bytes.splice(start..end, value.bytes());
            }
        }
    }
}

fn value_starts(xml: &[u8]) -> Vec<usize> {
    let precedes_value =
        |before: &[u8]| matches!(before, [.., b'=', b'"'] | [.., b'<', b'v' | b't', b'>']);
    (0..xml.len())
        .filter(|&at| precedes_value(&xml[..at]))
        .collect()
}

fn byte_damage() -> impl Strategy<Value = Damage> {
    any::<(Index, u8)>().prop_map(|(at, byte)| Damage::Byte(at, byte))
}

fn xml_damage() -> impl Strategy<Value = Damage> {
    let values = (any::<Index>(), select(&ODD_VALUES[..]));
    prop_oneof![
        1 => byte_damage(),
        4 => values.prop_map(|(which, value)| Damage::Value(which, value)),
    ]
}

/// The larger parts get more of the damage.
fn damaged(mut parts: Vec<Part>, damages: Vec<(Index, Damage)>) -> Vec<u8> {
    let weight = |part: &Part| part.bytes.len().isqrt();
    let places = parts.iter().enumerate();
    let places: Vec<usize> = places
        .flat_map(|(place, part)| vec![place; weight(part)])
        .collect();

    for (which, damage) in damages {
        damage.apply(&mut parts[*which.get(&places)].bytes);
    }
    zipped(&parts)
}

fn check_read_or_refused(file: &[u8]) -> Result<(), TestCaseError> {
    let (result, panic_places) = panics::watched(|| read(&[file]));

    for place in panic_places {
        prop_assert!(!panics::is_ours(&place), "a panic at {}", place);
    }
    let is_answer = match &result {
        Ok(_) | Err(Error::Invalid(_)) => true,
        // The damage has hidden every worksheet.
        Err(Error::Usage(message)) => message.contains("--worksheet"),
        Err(_) => false,
    };
    prop_assert!(is_answer, "{:?}", result);
    Ok(())
}

#[test]
fn a_workbook_whose_parts_are_undamaged_reads_whole() {
    for parts in WORKBOOKS.iter() {
        assert_eq!(read(&[&zipped(parts)]).unwrap(), workbook_items());
    }
    for parts in RICH_WORKBOOKS.iter() {
        assert_eq!(read(&[&zipped(parts)]).unwrap().len(), 4);
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn a_request_that_is_cut_off_never_reads_as_a_shorter_one(
        samples in samples(),
        as_xml: bool,
        cut: Index,
    ) {
        let text = if as_xml { xml(&samples) } else { txt(&samples) };
        let start = &text.as_bytes()[..cut.index(text.len())];

        match read(&[start]) {
            Ok(read) => prop_assert_eq!(read, samples),
            Err(error) => prop_assert!(matches!(error, Error::Invalid(_))),
        }
    }

    #[test]
    fn damage_is_the_files_fault_and_never_a_panic(
        samples in samples(),
        saving in savings(),
        damages in vec(byte_damage(), 1..6),
    ) {
        let mut file = saving.save(&samples);
        for damage in damages {
            damage.apply(&mut file);
        }

        check_read_or_refused(&file)?;
    }
}

proptest! {
    #![proptest_config(seeded(800))]

    #[test]
    fn damage_inside_a_workbook_is_the_files_fault_and_never_our_panic(
        which: Index,
        damages in vec((any::<Index>(), xml_damage()), 1..4),
    ) {
        let all: Vec<&Vec<Part>> = WORKBOOKS.iter().chain(RICH_WORKBOOKS.iter()).collect();
        check_read_or_refused(&damaged(which.get(&all).to_vec(), damages))?;
    }

    #[test]
    fn a_workbook_with_a_part_cut_off_never_reads_as_a_shorter_list(
        which: Index,
        part: Index,
        cut: Index,
    ) {
        let mut parts = which.get(&WORKBOOKS).clone();
        let bytes = &mut part.get_mut(&mut parts).bytes;
        bytes.truncate(cut.index(bytes.len()));

        match read(&[&zipped(&parts)]) {
            Ok(read) => prop_assert_eq!(read, workbook_items()),
            Err(error) => prop_assert!(matches!(error, Error::Invalid(_))),
        }
    }
}
