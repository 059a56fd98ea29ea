//! The words of the page. Findings and the rows of measures bring their own, as on the terminal.

use crate::finding::{counted, thousands};

pub const LANGUAGE: &str = "en";
pub const TITLE: &str = "MAIL ID verification";

// The head.
pub const PASSED: &str = "Passed";
pub const PASSED_WITH_WARNINGS: &str = "Passed with warnings";
pub const FAILED: &str = "Failed";
pub const NOT_JUDGED: &str = "Not judged";
pub const WITHOUT_SCALE: &str = "pictures that show no true lengths";
pub const FILES: &str = "Verified";
pub const AGAINST: &str = "Compared with";
pub const NOTHING: &str = "nothing";
pub const MAILING: &str = "Mailing";
pub const READ: &str = "Read";
pub const SOURCE: &str = "Measured on";
pub const DRAWN: &str = "the print file, not on paper";
pub const DATE: &str = "Date";
pub const PROGRAM: &str = "Program";

pub fn further_files(count: u64) -> String {
    counted(count, "further file").to_string()
}

pub fn barcodes(count: u64) -> String {
    counted(count, "barcode").to_string()
}

pub fn barcodes_on_pages(count: u64, checked: u64, pages: u64) -> String {
    let mut all = counted(pages, "page").to_string();
    if checked != pages {
        all = format!("{} of {all}", thousands(checked));
    }
    format!("{} on {all}", barcodes(count))
}

pub fn scans_of_pieces(scans: u64, pieces: u64, due: Option<u64>) -> String {
    let pieces = match due {
        Some(due) => format!("{} of {}", thousands(pieces), counted(due, "piece")),
        None => counted(pieces, "piece").to_string(),
    };
    format!("{pieces}, in {} by hand", counted(scans, "scan"))
}

pub fn outcome(errors: u64, warnings: u64, unjudged: u64) -> String {
    format!(
        "{}, {}; {} not or only partly judged",
        counted(errors, "error"),
        counted(warnings, "warning"),
        counted(unjudged, "point")
    )
}

/// `dpi` is that of the coarsest.
pub fn scans_at(dpi: &str, gamma: f64) -> String {
    format!("scans of {dpi} dpi, gamma {gamma}")
}

// The place to sign.
pub const SIGN_OFF: &str = "Sign-off";
pub const DECISIONS: [&str; 3] = ["Released", "Released after correction", "Held"];
pub const BLANKS: [&str; 4] = ["Order number", "Checked by", "Date", "Signature"];

// What was judged.
pub const SCOPE: &str = "What was judged";
pub const SCOPE_COLUMNS: [&str; 3] = ["Point", "Judged", "If not, why"];
pub const YES: &str = "yes";
pub const NO: &str = "no";

pub fn share(part: u64, all: u64) -> String {
    format!("{} of {}", thousands(part), thousands(all))
}

pub const CONTENT: &str = "Number and check character";
pub const SIZE: &str = "Module, length and height";
pub const QUIET_ZONES: &str = "Quiet zones";
pub const SKEW: &str = "Skew";
pub const REFLECTANCE: &str = "Reflectance and contrast";
pub const GRADE: &str = "Estimated grade";
pub const PLACEMENT: &str = "Margins and franking zone";
pub const STANCE: &str = "Barcode above address, not mirrored";
pub const ADDRESS: &str = "Address belongs to barcode";
pub const REFERENCE: &str = "Round & Sequence reference";
pub const DOUBLES: &str = "No number twice";
pub const COMPLETENESS: &str = "None missing or foreign";
pub const ORDER: &str = "Order of the pieces";
pub const LETTERS: &str = "Letters are whole";
pub const MEASURES_OF_LOG: &str = "Size, contrast, place and address";
pub const PAPER: &str = "Paper, weight and window";

pub const NONE_READ: &str = "No barcode was read.";
pub const PICTURE_CANNOT_SHOW: &str = "The picture cannot show it; see the findings.";
pub const NO_TONES: &str = "It takes a greyscale scan.";
pub const NO_WHOLE_PIECES: &str = "It takes whole pieces, and --envelope.";
pub const NO_ADDRESSES: &str = "It takes the request or the list after --against.";
pub const NO_TEXT: &str = "A scan or label has no text to compare.";
pub const NO_LINES: &str = "No lines of an address were recognised.";
pub const NOT_COMPARED: &str = "It takes a manifest or request after --against.";
pub const ONLY_SAMPLE: &str = "Only a sample was checked.";
pub const ANY_ORDER: &str = "Any order was allowed.";
pub const NO_EVIDENCE: &str = "It takes the source, a manifest or page counters.";
pub const ONLY_LOG: &str = "A hand scanner's log has only the numbers.";
pub const BY_HAND: &str = "Check these on a finished piece.";

// Findings.
pub const FINDINGS: &str = "Findings";
pub const REMEDY: &str = "Remedy:";
pub const MISSING: &str = "Missing pieces";

pub fn times(count: u64) -> String {
    format!("({} times)", thousands(count))
}

pub fn and_more(count: u64) -> String {
    format!("and {} more", thousands(count))
}

// Measures.
pub const MEASURES: &str = "Measures of all barcodes";
pub const MEASURE_COLUMNS: [&str; 5] = ["Measure", "Value", "Limit", "Verdict", "Spread"];
pub const MEASURES_CAVEAT: &str = "The estimated figures follow ISO/IEC 15416, but a file or scan \
    is no calibrated verifier. A value at its limit is within the measuring uncertainty of it, and \
    passes. In a spread, green is the allowed range.";

pub fn spread_of(measure: &str) -> String {
    format!("spread of {measure}")
}

// Pieces.
pub const SPECIMEN: &str = "The first piece that passed";
pub const FAILURES: &str = "Failing pieces";
pub const CLOSE_UP: &str =
    "The barcode, in mm. The dashed line is the quiet zone that bpost asks for.";
pub const CLOSE_UP_OF_FAULT: &str = "The barcode, in mm, with the fault in red.";
pub const PAGE: &str = "The page.";
pub const PIECE: &str = "The piece, in mm. No barcode may lie in the dashed zones.";
pub const PROFILE: &str = "Reflectance along the worst of ten scans. Wide bars belong in the lower \
    green band, wide spaces in the upper.";
pub const PROFILE_LABEL: &str = "reflectance profile";

pub fn first_failures(count: usize) -> String {
    format!("The first {count} failing pieces")
}

pub fn length_and_module(length: &str, module: &str) -> String {
    format!("{length} (module {module})")
}
