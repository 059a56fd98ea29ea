//! JSON fields and CSV columns, against what the release wrote for the same command.

use serde_json::Value;

use crate::fixtures::{self, WATCH, shop_with};
use crate::support::Shop;

/// Fields of a finding and of its places that are sentences, and so may be reworded.
const WORDED_FIELDS: [&str; 4] = ["message", "remedy", "value", "limit"];
const WORDED_COLUMNS: [&str; 2] = ["reason", "meaning"];

/// How far a measurement may move, as a share of its value and at least.
const RELATIVE_TOLERANCE: f64 = 0.01;
const LEAST_TOLERANCE: f64 = 0.011;

/// Asserts that `now` has all that the JSON `fixture` has. It may have more.
#[track_caller]
pub fn assert_json(fixture: &str, now: &Value) {
    let released = serde_json::from_slice(&fixtures::bytes(fixture)).unwrap();
    assert_covers(&released, now, fixture);
}

fn assert_covers(released: &Value, now: &Value, place: &str) {
    match (released, now) {
        (Value::Object(released), Value::Object(now)) => {
            for (key, value) in released {
                let place = format!("{place}/{key}");
                let current = now.get(key).unwrap_or_else(|| panic!("{place} is gone"));
                if value.is_string() && WORDED_FIELDS.contains(&key.as_str()) {
                    assert!(current.is_string(), "{place} is {current}");
                } else {
                    assert_covers(value, current, &place);
                }
            }
        }
        (Value::Array(released), Value::Array(now)) if place.ends_with("/findings") => {
            for finding in released {
                let place = format!("{place}/{}", finding["code"]);
                let current = now
                    .iter()
                    .find(|current| current["code"] == finding["code"]);
                assert_covers(
                    finding,
                    current.unwrap_or_else(|| panic!("{place} is gone")),
                    &place,
                );
            }
        }
        (Value::Array(released), Value::Array(now)) => {
            assert_eq!(now.len(), released.len(), "length of {place}");
            for (index, (released, now)) in released.iter().zip(now).enumerate() {
                assert_covers(released, now, &format!("{place}/{index}"));
            }
        }
        (Value::Number(released), Value::Number(now)) if released.is_f64() => {
            let released = released.as_f64().unwrap();
            let now = now.as_f64().unwrap();
            let tolerance = LEAST_TOLERANCE.max(RELATIVE_TOLERANCE * released.abs());
            assert!(
                (now - released).abs() <= tolerance,
                "{place} is {now}, and was {released}"
            );
        }
        _ => assert_eq!(now, released, "{place}"),
    }
}

/// Asserts that each row of the shop's CSV file begins with the cells that the release wrote.
fn assert_csv(shop: &Shop, name: &str) {
    let released = rows(&fixtures::bytes(&format!("reports/written/{name}")));
    let now = rows(&shop.read(name));
    let header = &released[0];

    assert!(now[0].starts_with(header), "{name} has {:?}", now[0]);
    assert_eq!(now.len(), released.len(), "rows of {name}");

    for (released, now) in released.iter().zip(&now) {
        for (index, column) in header.iter().enumerate() {
            if WORDED_COLUMNS.contains(&column.as_str()) {
                assert!(!now[index].is_empty(), "{column} of {name}");
            } else {
                assert_eq!(now[index], released[index], "{column} of {name}");
            }
        }
    }
}

fn rows(csv: &[u8]) -> Vec<Vec<String>> {
    let mut reader = csv::ReaderBuilder::new()
        .has_headers(false)
        .from_reader(csv);
    reader.deserialize().map(Result::unwrap).collect()
}

fn assert_command_json(fixture: &str, arguments: &str, exit_code: i32) {
    let run = shop_with("reports")
        .run(&format!("{arguments} --json"))
        .exits(exit_code);
    assert_json(&format!("reports/written/{fixture}"), &run.json());
}

#[test]
fn check_json() {
    assert_command_json(
        "check-answered.json",
        "check request.xml response.xml acknowledgement.xml",
        0,
    );
    assert_command_json("check-faulty.json", "check faulty.csv", 1);
}

#[test]
fn verify_json_of_a_run() {
    assert_command_json(
        "verify-envelope.json",
        "verify envelope.pdf --envelope --against one.csv",
        0,
    );
    assert_command_json(
        "verify-foreign.json",
        "verify barcode.png --against one.csv",
        1,
    );
}

#[test]
fn verify_json_of_a_file_that_cannot_be_read() {
    assert_command_json("verify-broken.json", "verify broken.pdf", 1);
}

#[test]
fn the_hot_folders_files_and_report_json() {
    let shop = shop_with("reports");
    for name in ["request.xml", "response.xml", "faulty.xml"] {
        shop.write(&format!("in/{name}"), shop.read(name));
    }

    shop.run(WATCH).exits(1);

    for (folder, fixture) in [
        ("request", "report-printed.json"),
        ("faulty.failed", "report-failed.json"),
    ] {
        let report = serde_json::from_slice(&shop.read(&format!("out/{folder}/report.json")));
        assert_json(&format!("reports/written/{fixture}"), &report.unwrap());
    }
    for name in [
        "request/request.pdf",
        "request/manifest.csv",
        "request/report.txt",
        "faulty.failed/report.txt",
    ] {
        assert!(shop.path("out").join(name).is_file(), "{name}");
    }
}

#[test]
fn manifest_and_bundle_columns() {
    let shop = shop_with("reports");

    shop.run(
        "print request.xml response.xml -o out.pdf --template a4-labels-8 \
        --manifest manifest.csv --bundles bundles.csv",
    )
    .exits(0);

    assert_csv(&shop, "manifest.csv");
    assert_csv(&shop, "bundles.csv");
}

#[test]
fn reject_columns() {
    let shop = shop_with("reports");
    shop.run("print faulty.xml -o out.pdf --skip-invalid --rejects rejects.csv")
        .exits(1);
    assert_csv(&shop, "rejects.csv");
}

#[test]
fn affected_columns() {
    let shop = shop_with("reports");
    shop.run("check request.xml response.xml --affected affected.csv")
        .exits(0);
    assert_csv(&shop, "affected.csv");
}

#[test]
fn review_columns() {
    let shop = shop_with("reports");
    shop.run("optiaddress list.csv corrections.txt -o fixed.csv --review review.csv")
        .exits(0);
    assert_csv(&shop, "review.csv");
}

#[test]
fn the_releases_manifest_is_still_read_by_verify() {
    let shop = shop_with("reports");

    shop.run("verify barcode.png --against written/manifest.csv")
        .exits(1)
        .says(&["[missing]", "90123450000003"]);
}
