//! Every word that is printed on separators, labels and sheets.

use crate::finding::{counted, thousands};
use crate::layout::inserter::Feed;
use crate::layout::sheet_range::SheetRange;
use crate::layout::sides::Sides;

pub const CERTIFICATION: &str = "CERTIFICATION";

// Separators and labels.
pub const NOT_SORTED: &str = "Not sorted";
pub const ABROAD: &str = "Abroad";
pub const NO_SORT_PLAN: &str = "No sort plan";
pub const SORTED_BY_SORT_PLAN: &str = "Sorted by sort plan";
pub const ZONE: &str = "Zone";
pub const DEPOSIT: &str = "Deposit";
pub const TRAY: &str = "Tray";
pub const CONTAINER: &str = "Container";
pub const PALLET: &str = "Pallet";
pub const FIRST: &str = "First";
pub const LAST: &str = "Last";

// The job sheet.
pub const JOB_SHEET: &str = "Job sheet";
pub const PIECES: &str = "Pieces";
pub const LEFT_OUT: &str = "Left out";
pub const PAGES: &str = "Pages";
pub const SHEETS: &str = "Sheets";
pub const FINISHING: &str = "Finishing";
pub const LABELS: &str = "Labels";
pub const BUNDLES: &str = "Bundles";
pub const TRAYS: &str = "Trays";
pub const CONTAINERS: &str = "Containers";
pub const PALLETS: &str = "Pallets";
pub const CUSTOMER: &str = "Customer";
pub const MODE: &str = "Mode";
pub const MODE_CERTIFICATION: &str = "Certification: this mail is not delivered";
pub const MODE_TEST: &str = "Test: this mail is not for a deposit";
pub const DELIVERY: &str = "Delivery date";
pub const MADE_FROM: &str = "Made from";
pub const TEMPLATE_AND_PRINTER: &str = "Template, printer";
pub const ORDER: &str = "Order";
pub const ROUND_AND_SEQUENCE: &str = "Round & Sequence";
pub const BY_POSTCODE: &str = "Sorted by postcode";
pub const AS_LISTED: &str = "As listed";
pub const LAST_SHEET_FIRST: &str = "last sheet first";
pub const CUT_AND_STACK: &str = "cut and stack";
pub const SELECTION: &str = "Selection";
pub const NUMBERS: &str = "Numbers";
pub const FIRST_PIECE: &str = "First piece";
pub const LAST_PIECE: &str = "Last piece";
pub const BUNDLE_COLUMNS: &str = "Bundles, with their pieces and positions";
pub const FILES: &str = "Files";
pub const STREAM: &str = "Output stream";
pub const WARNINGS: &str = "Errors and warnings";
pub const NONE: &str = "None";
pub const MANIFEST: &str = "Manifest";
pub const REJECTS: &str = "Pieces left out";
pub const BUNDLE_LIST: &str = "Bundle list";
pub const FINDINGS: &str = "Findings";
pub const TRAY_LABELS: &str = "Tray labels";
pub const CONTAINER_LABELS: &str = "Container labels";
pub const PALLET_LABELS: &str = "Pallet labels";
pub const CERTIFICATION_SHEETS: &str = "Certification sheets";
pub const ALL_WARNINGS: &str = "--findings lists them all";
pub const ALL_FILES: &str = "--manifest names the file of each piece";
pub const ALL_BUNDLES: &str = "--bundles lists them all";

pub fn number(count: usize) -> String {
    thousands(count as u64).to_string()
}

pub fn pieces(count: usize) -> String {
    counted(count as u64, "piece").to_string()
}

pub fn pages(count: usize) -> String {
    counted(count as u64, "page").to_string()
}

pub fn sheets(count: usize) -> String {
    counted(count as u64, "sheet").to_string()
}

pub fn sides(sides: Sides) -> &'static str {
    match sides {
        Sides::One => "One side",
        Sides::LongEdge => "Both sides, long edge",
        Sides::ShortEdge => "Both sides, short edge",
    }
}

pub fn inserter(name: &str, feed: Feed) -> String {
    let turn = match feed {
        Feed::AddressFirst => "first",
        Feed::AddressLast => "last",
    };
    format!("inserter {name}, address sheet fed {turn}")
}

pub fn of_sheets(range: SheetRange, set_aside: usize) -> String {
    format!("sheets {range}; {} left for another run", number(set_aside))
}

pub fn labels(count: usize) -> String {
    counted(count as u64, "label").to_string()
}

pub fn times(count: u64) -> String {
    match count {
        1 => "once".into(),
        _ => counted(count, "time").to_string(),
    }
}

/// As bpost's example label has it: `BX`.
pub fn centre(letter: char) -> String {
    format!("{letter}X")
}

/// `Tray 3 of 12`.
pub fn one_of(thing: &str, number: usize, total: usize) -> String {
    format!("{thing} {number} of {total}")
}

pub fn range(first: impl ToString, last: impl ToString) -> String {
    let (first, last) = (first.to_string(), last.to_string());
    if first == last {
        first
    } else {
        format!("{first} to {last}")
    }
}

pub fn positions(first: usize, last: usize) -> String {
    let word = if first == last {
        "Position"
    } else {
        "Positions"
    };
    format!("{word} {}", range(first, last))
}

pub fn trays(first: usize, last: usize) -> String {
    let word = if first == last { TRAY } else { TRAYS };
    format!("{word} {}", range(first, last))
}

pub fn at_position(barcode: &str, position: usize) -> String {
    format!("{barcode}, position {position}")
}

pub fn part_of_run(chosen: usize, total: usize) -> String {
    format!(
        "{} of the {} of the full run",
        number(chosen),
        pieces(total)
    )
}

pub fn mailings(count: usize) -> String {
    counted(count as u64, "mailing").to_string()
}

/// Ends a list that is cut short.
pub fn and_more(count: usize, where_else: &str) -> String {
    format!("and {} more; {where_else}", number(count))
}

/// The lines under a separator's title.
pub fn separator(number: usize, total: usize, count: usize, first: usize, last: usize) -> String {
    format!(
        "{}\n{}, positions {first} to {last}",
        one_of("Bundle", number, total),
        pieces(count)
    )
}
