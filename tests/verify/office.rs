//! What office scanners write. `tests/tools/write_scan_fixtures.py` made the files.

use std::fs;
use std::path::{Path, PathBuf};

use mailid::{Error, Input, VerifyJob};
use serde_json::Value;

use crate::specimen::{Outcome, TEXT};

fn fixture(name: &str) -> PathBuf {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures/scans");
    folder.join(name)
}

/// Checks what all fixtures have in common.
#[track_caller]
fn measured(name: &str) -> Outcome {
    let outcome = Outcome::of_file(&fixture(name));
    assert_eq!(outcome.texts()[0], TEXT, "{name}");
    outcome.assert_near("module", 0.33, 0.001);
    outcome.assert_near("height", 8.0, 0.13);
    outcome
}

/// A length is as uncertain as a pixel is large.
#[track_caller]
fn assert_dpi(symbol: &Value, dpi: f64) {
    let uncertainty = symbol["measures"]["height"]["uncertainty"].as_f64();
    let pixel = 25.4 / dpi;
    assert!((uncertainty.unwrap() - pixel).abs() < 0.006, "{symbol}");
}

#[test]
fn a_scan_without_tones_is_measured_and_not_graded() {
    let names = [
        "g3-1d.tif",
        "g3-2d-reversed.tif",
        "g3-black-is-zero.tif",
        "g4-tiles-reversed.tif",
        "huffman.tif",
        "lzw-reversed.tif",
        "palette-1.tif",
        "ccitt.pdf",
        "jbig2.pdf",
        // Their ink is a grey that would fail.
        "masks.pdf",
        "foreground.pdf",
    ];
    for name in names {
        let outcome = measured(name);
        assert_dpi(&outcome.0["symbols"][0], 300.0);
        assert_eq!(outcome.errors(), [""; 0], "{name}");
        assert_eq!(outcome.codes("warning"), [""; 0], "{name}");
        for measure in ["bar_reflectance", "estimated_grade"] {
            assert_eq!(outcome.0["measures"][measure]["verdict"], "not-judged");
        }
    }
}

#[test]
fn a_scan_with_tones_keeps_them() {
    let cases = [
        ("palette-4.tif", 10.0, 80.0),
        ("palette-8.tif", 10.0, 80.0),
        ("jpeg.tif", 0.0, 100.0),
        ("old-jpeg.tif", 0.0, 100.0),
        ("strips.pdf", 0.0, 100.0),
    ];
    for (name, ink, paper) in cases {
        let outcome = measured(name);
        assert_dpi(&outcome.0["symbols"][0], 300.0);
        outcome.assert_near("bar_reflectance", ink, 1.0);
        outcome.assert_near("space_reflectance", paper, 1.0);
        assert_eq!(outcome.0["measures"]["print_contrast"]["verdict"], "pass");
    }
}

#[test]
fn a_fax_is_as_coarse_as_its_rows() {
    let outcome = measured("fax.tif");
    assert_eq!(outcome.pages_of("resolution"), [1, 2]);
    assert_dpi(&outcome.0["symbols"][0], 196.0);
    assert_dpi(&outcome.0["symbols"][1], 98.0);
}

#[test]
fn a_fine_mask_does_not_vouch_for_bars_in_the_background() {
    let outcome = measured("bars-in-background.pdf");
    assert_dpi(&outcome.0["symbols"][0], 200.0);
    assert_eq!(outcome.codes("warning"), ["resolution"]);
}

#[test]
fn a_fax_with_damaged_rows_is_refused() {
    for name in ["g3-1d.tif", "g3-2d-reversed.tif", "g4-tiles-reversed.tif"] {
        let mut bytes = fs::read(fixture(name)).unwrap();
        bytes[300..400].fill(0);

        let outcome = VerifyJob::from_inputs([Input::bytes(name, bytes)]).run();
        let Err(Error::Invalid(findings)) = outcome else {
            panic!("{name} was not refused");
        };
        assert_eq!(findings.iter().next().unwrap().code(), "file-broken");
    }
}
