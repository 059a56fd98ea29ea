//! Every word that is printed on separators, labels and sheets.

use std::fmt::Display;

use crate::finding::{Phrase, counted, phrase, term, thousands};
use crate::language::Language;
use crate::layout::inserter::Feed;
use crate::layout::sheet_range::SheetRange;
use crate::layout::sides::Sides;

// As bpost has them in every language.
pub const CERTIFICATION: &str = "CERTIFICATION";
pub const ZONE: &str = "Zone";
pub const ROUND_AND_SEQUENCE: &str = "Round & Sequence";

// Separators and labels.
pub const NOT_SORTED: &str = term!("Not sorted");
pub const ABROAD: &str = term!("Abroad");
pub const NO_SORT_PLAN: &str = term!("No sort plan");
pub const SORTED_BY_SORT_PLAN: &str = term!("Sorted by sort plan");
pub const DEPOSIT: &str = term!("Deposit");
pub const TRAY: &str = term!("Tray");
pub const CONTAINER: &str = term!("Container");
pub const BUNDLE: &str = term!("Bundle");
pub const PALLET: &str = term!("Pallet");
pub const FIRST: &str = term!("First");
pub const LAST: &str = term!("Last");

// The job sheet.
pub const JOB_SHEET: &str = term!("Job sheet");
pub const PIECES: &str = term!("Pieces");
pub const LEFT_OUT: &str = term!("Left out");
pub const PAGES: &str = term!("Pages");
pub const SHEETS: &str = term!("Sheets");
pub const FINISHING: &str = term!("Finishing");
pub const LABELS: &str = term!("Labels");
pub const BUNDLES: &str = term!("Bundles");
pub const TRAYS: &str = term!("Trays");
pub const CONTAINERS: &str = term!("Containers");
pub const PALLETS: &str = term!("Pallets");
pub const CUSTOMER: &str = term!("Customer");
pub const MODE: &str = term!("Mode");
pub const MODE_CERTIFICATION: &str = term!("Certification: this mail is not delivered");
pub const MODE_TEST: &str = term!("Test: this mail is not for a deposit");
pub const DELIVERY: &str = term!("Delivery date");
pub const MADE_FROM: &str = term!("Made from");
pub const TEMPLATE_AND_PRINTER: &str = term!("Template, printer");
pub const ORDER: &str = term!("Order");
pub const BY_POSTCODE: &str = term!("Sorted by postcode");
pub const AS_LISTED: &str = term!("As listed");
pub const LAST_SHEET_FIRST: &str = term!("last sheet first");
pub const CUT_AND_STACK: &str = term!("cut and stack");
pub const SELECTION: &str = term!("Selection");
pub const NUMBERS: &str = term!("Numbers");
pub const FIRST_PIECE: &str = term!("First piece");
pub const LAST_PIECE: &str = term!("Last piece");
pub const BUNDLE_COLUMNS: &str = term!("Bundles, with their pieces and positions");
pub const FILES: &str = term!("Files");
pub const STREAM: &str = term!("Output stream");
pub const WARNINGS: &str = term!("Errors and warnings");
pub const NONE: &str = term!("None");
pub const MANIFEST: &str = term!("Manifest");
pub const REJECTS: &str = term!("Pieces left out");
pub const BUNDLE_LIST: &str = term!("Bundle list");
pub const FINDINGS: &str = term!("Findings");
pub const TRAY_LABELS: &str = term!("Tray labels");
pub const CONTAINER_LABELS: &str = term!("Container labels");
pub const PALLET_LABELS: &str = term!("Pallet labels");
pub const CERTIFICATION_SHEETS: &str = term!("Certification sheets");
pub const ALL_WARNINGS: &str = term!("--findings lists them all");
pub const ALL_FILES: &str = term!("--manifest names the file of each piece");
pub const ALL_BUNDLES: &str = term!("--bundles lists them all");

/// `phrase` as it is printed. A template's own font may lack the space that French has in numbers.
pub fn said(phrase: &Phrase, language: Language) -> String {
    phrase.in_language(language).replace('\u{a0}', " ")
}

pub fn number(count: usize) -> Phrase {
    thousands(count as u64)
}

pub fn pieces(count: usize) -> Phrase {
    counted(count as u64, "piece")
}

pub fn pages(count: usize) -> Phrase {
    counted(count as u64, "page")
}

pub fn sheets(count: usize) -> Phrase {
    counted(count as u64, "sheet")
}

pub fn sides(sides: Sides) -> Phrase {
    match sides {
        Sides::One => phrase!("One side"),
        Sides::LongEdge => phrase!("Both sides, long edge"),
        Sides::ShortEdge => phrase!("Both sides, short edge"),
    }
}

pub fn inserter(name: &str, feed: Feed) -> Phrase {
    match feed {
        Feed::AddressFirst => phrase!("inserter {name}, address sheet fed first", name),
        Feed::AddressLast => phrase!("inserter {name}, address sheet fed last", name),
    }
}

pub fn of_sheets(range: SheetRange, set_aside: usize) -> Phrase {
    let count = number(set_aside);
    phrase!("sheets {range}; {count} left for another run", range, count)
}

pub fn labels(count: usize) -> Phrase {
    counted(count as u64, "label")
}

pub fn times(count: u64) -> Phrase {
    match count {
        1 => phrase!("once"),
        _ => phrase!("{count} times", count = thousands(count)),
    }
}

/// As bpost's example label has it: `BX`.
pub fn centre(letter: char) -> Phrase {
    Phrase::of(letter).then("X")
}

/// A bundle's name is a code, but for the pieces that have none.
pub fn bundle_name(name: &str) -> Phrase {
    let ours = [NOT_SORTED, ABROAD].into_iter().find(|ours| *ours == name);
    ours.map_or_else(|| Phrase::of(name), Phrase::term)
}

/// `Deposit 123`.
pub fn named(thing: &'static str, name: impl Display) -> Phrase {
    Phrase::term(thing).then(" ").then(name)
}

/// `Tray 3: 250 pieces`.
pub fn headed(head: Phrase, rest: impl Display) -> Phrase {
    head.then(phrase!(": ")).then(rest)
}

/// `Tray 3 of 12`.
pub fn one_of(thing: &'static str, part: usize, whole: usize) -> Phrase {
    named(thing, phrase!("{part} of {whole}", part, whole))
}

pub fn range<T: Display + PartialEq>(first: T, last: T) -> Phrase {
    if first == last {
        Phrase::of(first)
    } else {
        phrase!("{first} to {last}", first, last)
    }
}

pub fn positions(first: usize, last: usize) -> Phrase {
    let word = if first == last {
        term!("Position")
    } else {
        term!("Positions")
    };
    named(word, range(first, last))
}

pub fn trays(first: usize, last: usize) -> Phrase {
    let word = if first == last { TRAY } else { TRAYS };
    named(word, range(first, last))
}

pub fn at_position(barcode: &str, position: usize) -> Phrase {
    phrase!("{barcode}, position {position}", barcode, position)
}

pub fn part_of_run(chosen: usize, total: usize) -> Phrase {
    phrase!(
        "{count} of the {pieces} of the full run",
        count = number(chosen),
        pieces = pieces(total)
    )
}

pub fn mailings(count: usize) -> Phrase {
    counted(count as u64, "mailing")
}

/// Ends a list that is cut short.
pub fn and_more(count: usize, where_else: &'static str) -> Phrase {
    phrase!(
        "and {count} more; {hint}",
        count = number(count),
        hint = Phrase::term(where_else)
    )
}

/// The lines under a separator's title.
pub fn separator(number: usize, total: usize, count: usize, first: usize, last: usize) -> Phrase {
    let contents = phrase!(
        "{pieces}, positions {first} to {last}",
        pieces = pieces(count),
        first,
        last
    );
    one_of(BUNDLE, number, total).then("\n").then(contents)
}
