//! One line of a log: its barcodes, and what else stands there.

use std::borrow::Cow;

use super::keyboard::{self, Symbology};
use crate::mailing::number::{MailId, PREFIX};

const SEPARATORS: [char; 4] = ['\t', ';', ',', '|'];
/// What scanners send for a piece that they could not read, without spaces and signs.
const NO_READ_WORDS: [&str; 6] = ["NOREAD", "NOREQD", "NR", "NG", "NOSCAN", "BADREAD"];

#[derive(Debug, PartialEq)]
pub(super) enum Entry {
    Barcode {
        number: MailId,
        symbology: Option<Symbology>,
    },
    /// Digits without `JJBEA`, which a time stamp may resemble.
    Number(MailId),
    /// It has `JJBEA`, and no number after that.
    Malformed(String),
    NoRead(String),
    Other(String),
}

/// All of `line`, from left to right.
pub(super) fn entries(line: &str) -> Vec<Entry> {
    let mut entries = Vec::new();
    for cell in cells(line) {
        read_cell(without_text_marks(cell.trim()), &mut entries);
    }

    let has_prefix = |entry: &Entry| matches!(entry, Entry::Barcode { .. } | Entry::Malformed(_));
    if entries.iter().any(has_prefix) {
        for entry in &mut entries {
            if let Entry::Number(number) = entry {
                *entry = Entry::Other(number.to_string());
            }
        }
    }
    entries
}

/// A quote counts only around a whole cell, since on an AZERTY keyboard it is also a 3.
fn cells(line: &str) -> Vec<Cow<'_, str>> {
    let unquoted = |cell| {
        let inner = str::trim(cell).strip_prefix('"')?.strip_suffix('"')?;
        Some(Cow::Owned(inner.replace("\"\"", "\"")))
    };
    let cells = line.split(SEPARATORS);
    cells.map(|it| unquoted(it).unwrap_or(it.into())).collect()
}

/// Without what keeps a spreadsheet from rounding a number.
fn without_text_marks(cell: &str) -> &str {
    let formula = cell.strip_prefix("=\"").and_then(|it| it.strip_suffix('"'));
    formula.or(cell.strip_prefix('\'')).unwrap_or(cell)
}

fn read_cell(cell: &str, entries: &mut Vec<Entry>) {
    if is_no_read(cell) {
        return entries.push(Entry::NoRead(cell.into()));
    }

    // Scanners frame a text with control characters, and editors leave a byte-order mark.
    let is_gap = |it: char| it.is_whitespace() || it.is_control() || it == '\u{FEFF}';
    let words = cell.split(is_gap).filter(|word| !word.is_empty());
    let words: Vec<&str> = words.collect();
    let mut found = Vec::new();
    for word in &words {
        read_word(word, &mut found);
    }

    // People type a number in groups.
    let has_barcode = found.iter().any(|it| matches!(it, Entry::Barcode { .. }));
    if !has_barcode && words.len() > 1 {
        let mut joined = Vec::new();
        read_word(&words.concat(), &mut joined);
        let has_number = found.iter().any(|it| matches!(it, Entry::Number(_)));
        match joined[..] {
            [Entry::Barcode { .. }] => found = joined,
            [Entry::Number(_)] if !has_number => found = joined,
            _ => {}
        }
    }
    entries.append(&mut found);
}

/// A scanner that ends its texts with nothing puts several in one word.
fn read_word(word: &str, entries: &mut Vec<Entry>) {
    let Some(start) = keyboard::find_prefix(word) else {
        return entries.push(without_prefix(word));
    };
    let (head, mut symbology) = Symbology::split_from_end(&word[..start]);
    if !head.is_empty() {
        entries.push(Entry::Other(head.into()));
    }

    let mut rest = &word[start..];
    while !rest.is_empty() {
        let next = keyboard::find_prefix(&rest[PREFIX.len()..]);
        let (text, later) = rest.split_at(next.map_or(rest.len(), |at| at + PREFIX.len()));
        let (text, next_symbology) = Symbology::split_from_end(text);

        entries.push(match text.get(PREFIX.len()..).and_then(keyboard::number) {
            Some(number) => Entry::Barcode { number, symbology },
            None => Entry::Malformed(text.into()),
        });
        (rest, symbology) = (later, next_symbology);
    }
}

fn without_prefix(word: &str) -> Entry {
    let (_, text) = Symbology::split_from_start(word);
    match keyboard::number(text) {
        Some(number) => Entry::Number(number),
        None if is_no_read(text) => Entry::NoRead(word.into()),
        None => Entry::Other(word.into()),
    }
}

fn is_no_read(text: &str) -> bool {
    let letters: String = text.chars().filter(|it| it.is_alphanumeric()).collect();
    let is_word = |word: &&str| word.eq_ignore_ascii_case(&letters);
    NO_READ_WORDS.iter().any(is_word) || (letters.is_empty() && text.contains('?'))
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    fn numbers(line: &str) -> Vec<u64> {
        let number = |entry| match entry {
            Entry::Barcode { number, .. } | Entry::Number(number) => Some(number.get()),
            _ => None,
        };
        entries(line).into_iter().filter_map(number).collect()
    }

    #[test]
    fn one_barcode_in_all_its_spellings() {
        let lines = [
            "JJBEA10123456789003",
            "]C0JJBEA10123456789003",
            "]c0jjbea10123456789003\t",
            "]C010123456789003",
            "\u{2}JJBEA10123456789003\u{3}",
            "JJBEA 10 12345 6789003",
            "JJBEA 10123456789003",
            "10\u{a0}12345\u{a0}6789003",
            "'10123456789003",
            "=\"10123456789003\"",
            "JJBEA10123456789003 12:30:01",
            "10122026143000;JJBEA10123456789003;OK",
            "\"19/12/2026 14:30\",\"JJBEA10123456789003\"",
            "JJBEQ&à&é\"'(§è!çàà\"",
            "$CàJJBEQ&à&é\"'(-è_çàà\"",
            "\"JJBEQ&à&é\"\"'(§è!çàà\"\"\";14:30",
            "&à&é\"'(§è!çàà\"",
            "jjbeq10123456789003",
        ];
        for line in lines {
            assert_eq!(numbers(line), [10123456789003], "{line}");
        }
    }

    #[test]
    fn barcodes_that_ran_together_are_parted() {
        for gap in ["", "\t", " ", "]C0"] {
            let line = format!("JJBEA10123450000001{gap}JJBEA10123450000002");
            assert_eq!(numbers(&line), [10123450000001, 10123450000002]);
        }
    }

    #[test]
    fn a_damaged_text_gives_no_number() {
        let lines = [
            "JJBEA1012345000000",
            "JJBEA1012345000000'",
            "JJBEA10123450000001x",
            "JJBEA1012345;10122026143000",
            "1,01235E+13",
        ];
        for line in lines {
            assert_eq!(numbers(line), [0; 0], "{line}");
        }
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..Default::default() })]

        #[test]
        fn a_barcode_in_its_own_cell_survives_any_neighbour(
            neighbour in "(JJBE[AQ]|\\]C|\\$c|[01àé\"' =?]){0,12}"
        ) {
            let found = numbers(&format!("{neighbour}\tJJBEA90123450000007"));
            prop_assert_eq!(found.last(), Some(&90123450000007));
        }
    }
}
