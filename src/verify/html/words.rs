//! The words of the page. Findings and the rows of measures bring their own, as on the terminal.

use std::fmt::Display;

use crate::finding::{Phrase, counted, decimal, phrase, term, thousands};

pub const TITLE: &str = term!("MAIL ID verification");

// The head.
pub const PASSED: &str = term!("Passed");
pub const PASSED_WITH_WARNINGS: &str = term!("Passed with warnings");
pub const FAILED: &str = term!("Failed");
pub const NOT_JUDGED: &str = term!("Not judged");
pub const WITHOUT_SCALE: &str = term!("pictures that show no true lengths");
pub const FILES: &str = term!("Verified");
pub const AGAINST: &str = term!("Compared with");
pub const NOTHING: &str = term!("nothing");
pub const MAILING: &str = term!("Mailing");
pub const READ: &str = term!("Read");
pub const SOURCE: &str = term!("Measured on");
pub const DRAWN: &str = term!("the print file, not on paper");
pub const DATE: &str = term!("Date");
pub const PROGRAM: &str = term!("Program");

pub fn further_files(count: u64) -> Phrase {
    counted(count, "further file")
}

pub fn barcodes(count: u64) -> Phrase {
    counted(count, "barcode")
}

pub fn scans_of_pieces(scans: u64, pieces: Phrase) -> Phrase {
    phrase!(
        "{pieces}, in {scans} by hand",
        pieces,
        scans = counted(scans, "scan")
    )
}

pub fn outcome(errors: u64, warnings: u64, unjudged: u64) -> Phrase {
    phrase!(
        "{errors}, {warnings}; {points} not or only partly judged",
        errors = counted(errors, "error"),
        warnings = counted(warnings, "warning"),
        points = counted(unjudged, "point")
    )
}

/// `dpi` is that of the coarsest.
pub fn scans_at(dpi: impl Display, gamma: f64) -> Phrase {
    phrase!(
        "scans of {dpi} dpi, gamma {gamma}",
        dpi,
        gamma = decimal(gamma)
    )
}

// The place to sign.
pub const SIGN_OFF: &str = term!("Sign-off");
pub const DECISIONS: [&str; 3] = [
    term!("Released"),
    term!("Released after correction"),
    term!("Held"),
];
pub const BLANKS: [&str; 4] = [
    term!("Order number"),
    term!("Checked by"),
    term!("Date"),
    term!("Signature"),
];

// What was judged.
pub const SCOPE: &str = term!("What was judged");
pub const SCOPE_COLUMNS: [&str; 3] = [term!("Point"), term!("Judged"), term!("If not, why")];
pub const YES: &str = term!("yes");
pub const NO: &str = term!("no");

pub fn share(part: u64, all: u64) -> Phrase {
    phrase!(
        "{part} of {whole}",
        part = thousands(part),
        whole = thousands(all)
    )
}

pub const CONTENT: &str = term!("Number and check character");
pub const SIZE: &str = term!("Module, length and height");
pub const QUIET_ZONES: &str = term!("Quiet zones");
pub const SKEW: &str = term!("Skew");
pub const REFLECTANCE: &str = term!("Reflectance and contrast");
pub const GRADE: &str = term!("Estimated grade");
pub const PLACEMENT: &str = term!("Margins and franking zone");
pub const STANCE: &str = term!("Barcode above address, not mirrored");
pub const ADDRESS: &str = term!("Address belongs to barcode");
pub const REFERENCE: &str = term!("Round & Sequence reference");
pub const DOUBLES: &str = term!("No number twice");
pub const COMPLETENESS: &str = term!("None missing or foreign");
pub const ORDER: &str = term!("Order of the pieces");
pub const LETTERS: &str = term!("Letters are whole");
pub const MEASURES_OF_LOG: &str = term!("Size, contrast, place and address");
pub const PAPER: &str = term!("Paper, weight and window");

pub const NONE_READ: &str = term!("No barcode was read.");
pub const PICTURE_CANNOT_SHOW: &str = term!("The picture cannot show it; see the findings.");
pub const NO_TONES: &str = term!("It takes a greyscale scan.");
pub const NO_WHOLE_PIECES: &str = term!("It takes whole pieces, and --envelope.");
pub const NO_ADDRESSES: &str = term!("It takes the request or the list after --against.");
pub const NO_TEXT: &str = term!("A scan or label has no text to compare.");
pub const NO_LINES: &str = term!("No lines of an address were recognised.");
pub const NOT_COMPARED: &str = term!("It takes a manifest or request after --against.");
pub const ONLY_SAMPLE: &str = term!("Only a sample was checked.");
pub const ANY_ORDER: &str = term!("Any order was allowed.");
pub const NO_EVIDENCE: &str = term!("It takes the source, a manifest or page counters.");
pub const ONLY_LOG: &str = term!("A hand scanner's log has only the numbers.");
pub const BY_HAND: &str = term!("Check these on a finished piece.");

// Findings.
pub const FINDINGS: &str = term!("Findings");
pub const REMEDY: &str = term!("Remedy:");
pub const MISSING: &str = term!("Missing pieces");

pub fn times(count: u64) -> Phrase {
    phrase!("{count} times", count = thousands(count))
}

pub fn and_more(count: u64) -> Phrase {
    phrase!("and {count} more", count = thousands(count))
}

// Measures.
pub const MEASURES: &str = term!("Measures of all barcodes");
pub const MEASURE_COLUMNS: [&str; 5] = [
    term!("Measure"),
    term!("Value"),
    term!("Limit"),
    term!("Verdict"),
    term!("Spread"),
];
pub const MEASURES_CAVEAT: &str = term!(
    "The estimated figures follow ISO/IEC 15416, but a file or scan \
    is no calibrated verifier. A value at its limit is within the measuring uncertainty of it, and \
    passes. In a spread, green is the allowed range."
);

pub fn spread_of(measure: Phrase) -> Phrase {
    phrase!("spread of {measure}", measure)
}

// Pieces.
pub const SPECIMEN: &str = term!("The first piece that passed");
pub const FAILURES: &str = term!("Failing pieces");
pub const CLOSE_UP: &str =
    term!("The barcode, in mm. The dashed line is the quiet zone that bpost asks for.");
pub const CLOSE_UP_OF_FAULT: &str = term!("The barcode, in mm, with the fault in red.");
pub const PAGE: &str = term!("The page.");
pub const PIECE: &str = term!("The piece, in mm. No barcode may lie in the dashed zones.");
pub const PROFILE: &str = term!(
    "Reflectance along the worst of ten scans. Wide bars belong in the lower \
    green band, wide spaces in the upper."
);
pub const PROFILE_LABEL: &str = term!("reflectance profile");

pub fn first_failures(count: usize) -> Phrase {
    phrase!("The first {count} failing pieces", count)
}

pub fn length_and_module(length: Phrase, module: Phrase) -> Phrase {
    phrase!("{length} (module {module})", length, module)
}
