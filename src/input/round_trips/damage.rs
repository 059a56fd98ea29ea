//! A damaged file is read or refused, and never makes our code panic.

use std::io::{Cursor, Read, Write};
use std::sync::LazyLock;

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipArchive, ZipWriter};

use super::panics;
use super::samples::{Sample, numbered, read, samples, seeded};
use super::saving::{savings, txt, xlsx, xml};
use crate::finding::Error;

const WORKSHEET: &str = "xl/worksheets/sheet1.xml";
const STRINGS: &str = "xl/sharedStrings.xml";
const OTHER_PARTS: [&str; 3] = [
    "xl/styles.xml",
    "xl/workbook.xml",
    "xl/_rels/workbook.xml.rels",
];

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

/// One file of a workbook's ZIP.
#[derive(Clone)]
struct Part {
    name: String,
    xml: Vec<u8>,
}

/// Made once, since writing a workbook takes far longer than reading it.
static WORKBOOK: LazyLock<Vec<Part>> = LazyLock::new(|| unzipped(&xlsx(&workbook_items())));

fn workbook_items() -> Vec<Sample> {
    let addresses = [
        ["Maes", "Bakkerij & Co", "Meir", "Antwerpen"],
        ["Lefèvre", "L’Œuf <SA>", "Rue du Test", "Liège"],
    ];
    numbered(&addresses.map(|texts| texts.map(String::from)), 3)
}

fn unzipped(workbook: &[u8]) -> Vec<Part> {
    let mut zip = ZipArchive::new(Cursor::new(workbook)).unwrap();
    let mut parts = Vec::new();

    for index in 0..zip.len() {
        let mut entry = zip.by_index(index).unwrap();
        let name = String::from_utf8(entry.name_raw().into()).unwrap();
        let mut xml = Vec::new();
        entry.read_to_end(&mut xml).unwrap();
        parts.push(Part { name, xml });
    }
    parts
}

/// With checksums that fit, so that damage to a part gets as far as the workbook reader.
fn zipped(parts: &[Part]) -> Vec<u8> {
    let options = SimpleFileOptions::default().compression_method(CompressionMethod::Stored);
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));

    for part in parts {
        zip.start_file(&part.name, options).unwrap();
        zip.write_all(&part.xml).unwrap();
    }
    zip.finish().unwrap().into_inner()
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
                let start = *which.get(&value_starts(bytes));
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

fn part_names() -> impl Strategy<Value = &'static str> {
    prop_oneof![4 => Just(WORKSHEET), 2 => Just(STRINGS), 1 => select(&OTHER_PARTS[..])]
}

fn check_read_or_refused(file: &[u8]) -> Result<(), TestCaseError> {
    let (result, panic_places) = panics::watched(|| read(&[file]));

    for place in panic_places {
        prop_assert!(!panics::is_ours(&place), "a panic at {}", place);
    }
    prop_assert!(
        matches!(result, Ok(_) | Err(Error::Invalid(_))),
        "{:?}",
        result
    );
    Ok(())
}

#[test]
fn a_workbook_whose_parts_are_undamaged_reads_whole() {
    assert_eq!(read(&[&zipped(&WORKBOOK)]).unwrap(), workbook_items());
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

    #[test]
    fn damage_inside_a_workbook_is_the_files_fault_and_never_our_panic(
        damages in vec((part_names(), xml_damage()), 1..4),
    ) {
        let mut parts = WORKBOOK.clone();
        for (name, damage) in damages {
            let part = parts.iter_mut().find(|part| part.name == name).unwrap();
            damage.apply(&mut part.xml);
        }

        check_read_or_refused(&zipped(&parts))?;
    }
}
