//! ZPL from other programs: the labels of `tests/fixtures/labels.txt`.
//!
//! A row of a table gives a label's name, the exit code, the number of pages, the codes of its errors
//! and warnings, and the [`FACTS`] and [`MEASURES`] of its last barcode.

use std::collections::BTreeSet;
use std::process::Command;

use serde_json::Value;

use crate::specimen::Folder;

const LABELS: &str = include_str!("../fixtures/labels.txt");
const FACTS: [&str; 2] = ["rotation", "modules"];
const MEASURES: [&str; 6] = [
    "module",
    "height",
    "quiet_left",
    "quiet_right",
    "quiet_above",
    "quiet_below",
];

/// In mm. Two renderers have different stand-ins for a printer's fonts, and round curves differently.
const APPROXIMATE: f64 = 0.65;
const EXACT: f64 = 0.005;
const APPROXIMATED: [&str; 7] = ["^A", "^GS", "^CF", "^GC", "^GE", "^BD", ",Y"];

/// What mailid 0.1.0 says.
const AS_RELEASED: &str = "
    plain                      | 0 | 1 |                        | 0 178 0.25 8 10 10 5 5
    origin-R                   | 0 | 1 |                        | 90 178 0.25 8 6.25 9.25 5 5
    origin-I                   | 0 | 1 |                        | 180 178 0.25 8 10 7.5 5 5
    origin-B                   | 0 | 1 |                        | 270 178 0.25 8 9.25 6.25 5 5
    typeset-N                  | 0 | 1 |                        | 0 178 0.25 8 6.25 10 3.25 5
    typeset-R                  | 0 | 1 |                        | 90 178 0.25 8 7.5 8 5 3.75
    typeset-I                  | 0 | 1 |                        | 180 178 0.25 8 10 8 5 3.75
    typeset-B                  | 0 | 1 |                        | 270 178 0.25 8 8.75 6.75 3.25 5
    default-orientation        | 0 | 1 |                        | 90 178 0.25 8 7.5 8 5 3.75
    at-the-left-edge           | 1 | 1 | quiet-zone             | 0 178 0.25 8 3.75 10 5 5
    cut-off-by-the-width       | 1 | 1 | unreadable             |
    too-low                    | 1 | 1 | bar-height             | 0 178 0.25 5 10 10 5 5
    too-wide                   | 1 | 1 | length module          | 0 178 0.375 8 10 10 5 5
    height-from-by             | 0 | 1 |                        | 0 178 0.25 9 10 10 5 5
    subset-b-only              | 0 | 1 |                        | 0 244 0.25 8 10 10 5 5
    mode-a                     | 0 | 1 |                        | 0 178 0.25 8 10 10 5 5
    mode-d                     | 1 | 1 | gs1-128                | 0 189 0.25 8 10 10 5 5
    mode-u                     | 1 | 1 | no-barcode             |
    subset-a-pairs             | 0 | 1 |                        | 0 178 0.25 8 10 10 5 5
    fnc1                       | 1 | 1 | gs1-128                | 0 189 0.25 8 10 10 5 5
    small-letters              | 1 | 1 | MID-3015               | 0 178 0.25 8 10 10 5 5
    hex-in-barcode             | 0 | 1 |                        | 0 178 0.25 8 10 10 5 5
    line-below                 | 1 | 1 | quiet-zone             | 0 178 0.25 8 10 10 5 0.74
    line-in-font-0             | 1 | 1 | quiet-zone             | 0 178 0.25 8 10 10 5 0.74
    line-below-R               | 1 | 1 | quiet-zone             | 90 178 0.25 8 6.25 9.25 5 0.74
    line-below-I               | 1 | 1 | quiet-zone             | 180 178 0.25 8 10 7.5 5 0.74
    line-below-B               | 1 | 1 | quiet-zone             | 270 178 0.25 8 9.25 6.25 5 0.74
    frame-clear                | 0 | 1 |                        | 0 178 0.25 8 5.75 6.25 2.5 3
    frame-tight                | 1 | 1 | quiet-zone             | 0 178 0.25 8 3.75 8.25 2.5 3
    rule-below                 | 1 | 1 | quiet-zone             | 0 178 0.25 8 10 10 5 1.25
    rule-without-fs            | 1 | 1 | quiet-zone             | 0 178 0.25 8 10 10 5 1.25
    white-box-clears           | 0 | 1 |                        | 0 178 0.25 8 6.25 6.75 3 3.5
    circle                     | 1 | 1 | quiet-zone             | 0 178 0.25 8 10 3.03 5 5
    ellipse                    | 1 | 1 | quiet-zone             | 0 178 0.25 8 10 10 5 1.53
    diagonal-falling           | 0 | 1 |                        | 0 178 0.25 8 10 10 5 5
    reversed-window            | 0 | 1 |                        | 0 178 0.25 8 6.25 6.75 3 3.5
    label-reverse              | 0 | 1 |                        | 0 178 0.25 8 10 6.75 5 5
    reversed-bars              | 1 | 1 | no-barcode             |
    graphic-hex                | 1 | 1 | quiet-zone             | 0 178 0.25 8 10 2.5 5 5
    graphic-compressed         | 1 | 1 | quiet-zone             | 0 178 0.25 8 10 3 5 5
    graphic-z64                | 0 | 1 |                        | 0 178 0.25 8 5.75 10 5 5
    graphic-binary-with-end    | 0 | 1 |                        | 0 178 0.25 8 10 10 5 5
    graphic-wrong-crc          | 1 | 1 | quiet-zone             | 0 178 0.25 8 10 3 5 5
    download-recalled          | 1 | 1 | quiet-zone             | 0 178 0.25 8 3 10 5 5
    text-clear                 | 0 | 1 |                        | 0 178 0.25 8 10 10 5 3.25
    text-too-near              | 1 | 1 | quiet-zone             | 0 178 0.25 8 10 10 5 1
    text-typeset-above         | 1 | 1 | quiet-zone             | 0 178 0.25 8 10 10 1.25 5
    text-runs-in               | 1 | 1 | quiet-zone             | 0 178 0.25 8 2.75 10 5 5
    text-stops-short           | 0 | 1 |                        | 0 178 0.25 8 7.39 10 5 5
    text-bitmap-font           | 1 | 1 | quiet-zone             | 0 178 0.25 8 3.25 10 5 5
    text-default-font          | 0 | 1 |                        | 0 178 0.25 8 7 10 5 5
    text-R                     | 1 | 1 | quiet-zone             | 0 178 0.25 8 10 3.25 5 5
    text-I                     | 1 | 1 | quiet-zone             | 0 178 0.25 8 10 10 5 1.37
    text-B                     | 1 | 1 | quiet-zone             | 0 178 0.25 8 3.25 10 5 5
    text-continued             | 1 | 1 | quiet-zone             | 0 178 0.25 8 3.25 10 5 5
    text-utf-8                 | 0 | 1 |                        | 0 178 0.25 8 6.25 10 5 5
    text-1252                  | 1 | 1 | quiet-zone             | 0 178 0.25 8 3.25 10 5 5
    block-wraps-into-zone      | 1 | 1 | quiet-zone             | 0 178 0.25 8 10 10 0.39 5
    block-overprints           | 0 | 1 |                        | 0 178 0.25 8 10 10 4.87 5
    block-right                | 1 | 1 | quiet-zone             | 0 178 0.25 8 3.13 10 5 5
    block-centred              | 1 | 1 | quiet-zone             | 0 178 0.25 8 10 10 5 1.01
    block-typeset              | 1 | 1 | quiet-zone             | 0 178 0.25 8 10 10 5 1
    text-block-cut             | 0 | 1 |                        | 0 178 0.25 8 10 10 5 5
    home                       | 0 | 1 |                        | 0 178 0.25 8 6.25 10 2.75 5
    shift                      | 1 | 1 | quiet-zone             | 0 178 0.25 8 3.75 10 5 5
    top                        | 1 | 1 | quiet-zone             | 0 178 0.25 8 10 10 1.25 5
    upside-down                | 0 | 1 |                        | 180 178 0.25 8 6.25 10 3.75 5
    mirrored                   | 0 | 1 |                        | 180 178 0.25 8 6.25 10 5 3.75
    millimetres                | 1 | 1 | quiet-zone             | 0 178 0.25 8 10 2.5 5 5
    copies                     | 1 | 2 | doubled                | 0 178 0.25 8 10 10 5 5
    comment                    | 0 | 1 |                        | 0 178 0.25 8 10 10 5 5
    state-lasts                | 0 | 1 |                        | 0 178 0.25 7 6.25 10 2.75 5
    stored-format              | 0 | 2 |                        | 0 178 0.25 8 6.25 10 3.75 5
    small-commands             | 0 | 1 |                        | 0 178 0.25 8 6.25 10 3.75 5
    line-breaks                | 0 | 1 |                        | 0 178 0.25 8 6.25 10 3.75 5
    no-size                    | 0 | 1 | label-size             | 0 178 0.25 8 6.25 10 3.75 5
    code-39-near               | 1 | 1 | quiet-zone             | 0 178 0.25 8 2.62 10 5 5
    code-39-far                | 0 | 1 |                        | 0 178 0.25 8 10 10 5 5
    itf-near                   | 1 | 1 | quiet-zone             | 0 178 0.25 8 3 10 5 5
    ean-13-far                 | 0 | 1 |                        | 0 178 0.25 8 10 10 5 5
    qr-far                     | 0 | 1 |                        | 0 178 0.25 8 10 10 5 5
    graphic-symbol             | 1 | 1 | quiet-zone             | 0 178 0.25 8 10 2.01 5 5
    empty-field                | 0 | 1 |                        | 0 178 0.25 8 10 10 5 5
    data-matrix-near           | 1 | 1 | quiet-zone             | 0 178 0.25 8 3.75 10 5 5
    data-matrix-far            | 0 | 1 |                        | 0 178 0.25 8 10 10 5 5
    pdf417-near                | 1 | 1 | quiet-zone             | 0 178 0.25 8 10 10 5 1.25
    pdf417-far                 | 0 | 1 |                        | 0 178 0.25 8 10 10 5 5
    aztec-far                  | 0 | 1 |                        | 0 178 0.25 8 10 10 5 5
    maxicode-far               | 0 | 1 |                        | 0 178 0.25 8 10 5.53 5 5
    printer-graphic-after      | 0 | 1 |                        | 0 178 0.25 8 10 10 5 5
    printer-font-far           | 0 | 1 |                        | 0 178 0.25 8 10 10 5 4.37
    unknown-command-far        | 0 | 1 |                        | 0 178 0.25 8 10 10 5 5
    serial-number              | 1 | 0 | zpl-unsupported        |
    half-density               | 1 | 0 | zpl-unsupported        |
    ucc-check-digit            | 1 | 0 | zpl-unsupported        |
    letters-in-subset-c        | 1 | 0 | zpl-unsupported        |
    huge-font                  | 1 | 0 | zpl-unsupported        |
    no-label                   | 1 | 0 | file-broken            |
    designer-style             | 0 | 1 |                        | 0 178 0.254 7.54 10 10 5 3.98
    bartender-style            | 1 | 1 | quiet-zone             | 0 178 0.25 7.5 10 3.62 5 2.5
    carrier-style              | 0 | 1 |                        | 180 178 0.25 10 7.5 10 5 5
    fine-head                  | 0 | 1 |                        | 0 178 0.2963 8.04 6.35 10 2.97 2.96
";

/// Labels that mailid 0.1.0 draws wrongly, as zplkit draws them.
const AS_ZPLKIT_DRAWS: &str = "
    origin-right-justified     | 0 | 1 |                        | 0 178 0.25 8 10 7.5 3.75 5
    typeset-right-justified    | 0 | 1 |                        | 0 178 0.25 8 10 7.5 3.25 5
    mode-a-odd-digits          | 1 | 1 | MID-3015               | 0 200 0.25 8 10 10 5 5
    unpaired-digit             | 0 | 1 |                        | 0 178 0.25 8 10 10 5 5
    line-above                 | 1 | 1 | quiet-zone             | 0 178 0.25 8 10 10 1.5 5
    line-above-at-top          | 1 | 1 | quiet-zone             | 0 178 0.25 8 7.5 10 1.5 5
    rounded-frame              | 1 | 1 | quiet-zone             |
    diagonal-rising            | 1 | 1 | quiet-zone             |
    graphic-b64                | 1 | 1 | quiet-zone             | 0 178 0.25 8 10 3 5 5
    graphic-binary             | 1 | 1 | quiet-zone             | 0 178 0.25 8 10 1.88 5 5
    text-right-justified       | 1 | 1 | quiet-zone             | 0 178 0.25 8 10 2.5 5 5
    text-block                 | 1 | 1 | quiet-zone             | 0 178 0.25 8 10 10 0.25 5
    other-delimiter            | 0 | 1 |                        | 0 178 0.25 8 6.25 10 3.75 5
    ean-13-near                | 1 | 1 | quiet-zone             | 0 178 0.25 8 10 10 1.5 5
";

/// Labels with commands that neither knows, worked out from Zebra's guide.
const AS_THE_GUIDE_SAYS: &str = "
    download-moved             | 0 | 1 |                        | 0 178 0.25 8 6 10 5 5
    download-object            | 1 | 1 | quiet-zone             | 0 178 0.25 8 3.5 10 5 5
    image-kept                 | 1 | 2 | quiet-zone             | 0 178 0.25 8 10 4.25 5 5
    saved-image                | 1 | 1 | quiet-zone             | 0 178 0.25 8 10 4.25 5 5
";

/// Labels with ink that cannot be known from the file.
const WITH_UNKNOWN_INK: &str = "
    no-last-fs                 | 0 | 1 | not-judged             | 0 178 0.25 8 10 10 5 5
    qr-near                    | 1 | 1 | not-judged quiet-zone  | 0 178 0.25 8 10 2.5 5 5
    aztec-near                 | 1 | 1 | not-judged quiet-zone  | 0 178 0.25 8 10 3 5 5
    module-after-qr            | 0 | 1 | not-judged             |
    stray-start-code           | 0 | 1 | not-judged             |
    aztec-maybe                | 0 | 1 | not-judged             | 0 178 0.25 8 7.5 10 5 5
    printer-graphic-before     | 0 | 1 | not-judged             | 0 178 0.25 8 10 10 5 5
    printer-font-near          | 0 | 1 | not-judged             |
    printer-format             | 1 | 1 | no-barcode not-judged  |
    unknown-command-near       | 0 | 1 | not-judged             | 0 178 0.25 8 10 10 5 5
";

struct Sample {
    name: &'static str,
    dpi: &'static str,
    zpl: &'static str,
}

fn samples() -> impl Iterator<Item = Sample> {
    LABELS.split("\n== ").skip(1).map(|section| {
        let (heading, zpl) = section.split_once('\n').unwrap();
        let (name, dpi) = heading.split_once(' ').unwrap();
        Sample { name, dpi, zpl }
    })
}

fn sample(name: &str) -> Sample {
    samples().find(|sample| sample.name == name).unwrap()
}

/// The exit code and the report.
fn verify(zpl: &str, dpi: &str) -> (i32, Value) {
    let folder = Folder::new();
    let output = Command::new(env!("CARGO_BIN_EXE_mailid"))
        .args(["verify", "--json", "--dpi", dpi])
        .arg(folder.write("label.zpl", zpl))
        .output()
        .unwrap();
    (
        output.status.code().unwrap(),
        serde_json::from_slice(&output.stdout).unwrap(),
    )
}

fn codes(report: &Value) -> BTreeSet<&str> {
    let findings = report["findings"].as_array().unwrap().iter();
    findings
        .filter(|it| it["severity"] != "note")
        .map(|it| it["code"].as_str().unwrap())
        .collect()
}

fn rows(table: &str) -> impl Iterator<Item = [&str; 5]> {
    table.trim().lines().map(|row| {
        Vec::from_iter(row.split('|').map(str::trim))
            .try_into()
            .unwrap()
    })
}

fn check_table(table: &str) {
    for [name, exit, pages, expected_codes, values] in rows(table) {
        let sample = sample(name);
        let (code, report) = verify(sample.zpl, sample.dpi);

        assert_eq!(code.to_string(), exit, "{name}");
        assert_eq!(
            report["pages"].as_u64().unwrap_or(0).to_string(),
            pages,
            "{name}"
        );
        assert_eq!(
            codes(&report),
            expected_codes.split_whitespace().collect(),
            "{name}"
        );
        if !values.is_empty() {
            check_values(
                &sample,
                report["symbols"].as_array().unwrap().last().unwrap(),
                values,
            );
        }
    }
}

fn check_values(sample: &Sample, symbol: &Value, values: &str) {
    let is_approximate = APPROXIMATED.iter().any(|it| sample.zpl.contains(it));

    for (key, expected) in FACTS.into_iter().chain(MEASURES).zip(values.split(' ')) {
        let value = symbol
            .get(key)
            .unwrap_or(&symbol["measures"][key]["value"])
            .as_f64()
            .unwrap();
        let tolerance = if is_approximate && key.starts_with("quiet") {
            APPROXIMATE
        } else {
            EXACT
        };
        assert!(
            (value - expected.parse::<f64>().unwrap()).abs() <= tolerance,
            "{}: {key} is {value}, not {expected}",
            sample.name
        );
    }
}

#[test]
fn the_verdicts_of_the_first_release_hold() {
    check_table(AS_RELEASED);
}

#[test]
fn what_the_first_release_drew_wrongly_is_drawn_rightly() {
    check_table(AS_ZPLKIT_DRAWS);
    check_table(AS_THE_GUIDE_SAYS);
}

#[test]
fn unknown_ink_near_the_barcode_is_never_a_silent_pass() {
    check_table(WITH_UNKNOWN_INK);
}

#[test]
fn every_label_is_in_a_table() {
    let tables = [
        AS_RELEASED,
        AS_ZPLKIT_DRAWS,
        AS_THE_GUIDE_SAYS,
        WITH_UNKNOWN_INK,
    ];
    let listed: BTreeSet<_> = tables
        .into_iter()
        .flat_map(rows)
        .map(|row| row[0])
        .collect();
    assert_eq!(listed, samples().map(|sample| sample.name).collect());
}

#[test]
fn only_the_zone_in_doubt_is_not_judged_and_no_other_label_hides_it() {
    let sound = sample("plain").zpl.replace("0000001", "0000002");

    for setting in ["^PON", "^POI", "^PMY"] {
        let in_doubt = sample("plain")
            .zpl
            .replace("^XZ", &format!("{setting}^FO570,220^GFC,1,8,1,x^FS^XZ"));
        let (code, report) = verify(&format!("{sound}{in_doubt}"), "203");

        let verdicts = MEASURES[2..]
            .iter()
            .map(|side| &report["measures"][side]["verdict"]);
        assert_eq!(code, 0);
        assert_eq!(
            Vec::from_iter(verdicts),
            ["pass", "not-judged", "pass", "pass"],
            "{setting}"
        );

        let finding = &report["findings"][0];
        assert_eq!(finding["code"], "not-judged");
        assert_eq!(finding["places"][0]["page"], 2);
        assert_eq!(finding["places"][0]["value"], "^GFC,1,8,1,x");
    }
}
