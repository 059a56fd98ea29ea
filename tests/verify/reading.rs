//! Finding, decoding and grading.

use mailid::VerifyJob;

use crate::specimen::{Folder, NUMBER, Outcome, Sheet, Symbol, TEXT, modules};

fn read(commands: &str) -> Outcome {
    Outcome::of_scan(&Sheet::with((80.0, 12.0), NUMBER, |it| {
        it.modules = modules(commands)
    }))
}

#[test]
fn every_direction_is_read_and_measured_when_skewed() {
    for (rotation, skew) in [(0, 17.0), (90, -15.0), (180, 3.0), (270, 0.4)] {
        let size = if rotation % 180 == 0 {
            (64.0, 30.0)
        } else {
            (30.0, 64.0)
        };
        let outcome = Outcome::of_scan(&Sheet::with(size, NUMBER, |symbol| {
            (symbol.degrees, symbol.growth) = (f64::from(rotation) + skew, 0.05);
            symbol.marks = vec![[-4.0, 2.0, 0.5, 2.0], [20.0, 9.0, 3.0, 0.5]];
        }));
        assert_eq!(outcome.texts(), [TEXT]);
        assert_eq!(outcome.0["symbols"][0]["rotation"], rotation);
        outcome.assert_near("skew", f64::abs(skew), 0.05);
        outcome.assert_near("module", 0.26, 0.0003);
        outcome.assert_near("height", 6.5, 0.03);
        outcome.assert_near("bar_growth", 0.05, 0.01);
        outcome.assert_near("quiet_left", 3.525 - 0.05, 0.04);
        outcome.assert_near("quiet_below", 2.5, 0.04);
    }
}

#[test]
fn a_sheet_is_read_row_by_row_and_other_barcodes_are_ignored() {
    let places = [(30.0, 9.0), (88.0, 7.0), (30.0, 20.0), (88.0, 20.0)];
    let numbers = [
        "10123450000004",
        "10123450000002",
        "10123450000009",
        "10123450000001",
    ];
    let symbols = numbers
        .iter()
        .zip(places)
        .map(|(number, at)| Symbol::of(number, at))
        .collect();
    let mut sheet = Sheet {
        symbols,
        ..Sheet::blank((118.0, 27.0))
    };
    sheet.symbols[2].modules = modules("ƁINVOICE-12");
    let outcome = Outcome::of_scan(&sheet);
    assert_eq!(
        outcome.texts(),
        [0, 1, 3].map(|slot| format!("JJBEA{}", numbers[slot]))
    );
    assert_eq!(outcome.errors(), [""; 0]);
}

#[test]
fn the_content_must_be_a_mail_id_in_plain_code_128() {
    assert_eq!(read("ƁJJBEA10123450000001").errors(), [""; 0]);
    assert_eq!(read("ÀJJBEAĆ121234500000000001").errors(), [""; 0]);
    assert_eq!(read("ƁŹJJBEAĆ10123450000001").errors(), ["gs1-128"]);
    assert_eq!(read("ƁJJBEAĆ11123450000001").errors(), ["MID-3015"]);
    assert_eq!(read("ƁJJBEA Ć10123450000001").errors(), ["MID-3015"]);
    assert_eq!(read("Ć10123450000001").errors(), ["no-barcode"]);
}

#[test]
fn a_damaged_symbol_is_never_taken_for_a_number() {
    let damaged =
        |damage: fn(&mut Symbol)| Outcome::of_scan(&Sheet::with((60.0, 13.0), NUMBER, damage));
    let other_digits = damaged(|it| it.modules.copy_within(88..99, 99));
    assert_eq!(
        (other_digits.errors(), other_digits.texts()),
        (vec!["checksum"], vec![])
    );
    let dead_nozzles = damaged(|it| it.modules[100..106].fill(0));
    assert_eq!(
        (dead_nozzles.errors(), dead_nozzles.texts()),
        (vec!["unreadable"], vec![])
    );
    let lost_start = damaged(|it| it.modules[..14].fill(0));
    assert_eq!(
        (lost_start.errors(), lost_start.codes("warning")),
        (vec!["no-barcode"], vec!["unreadable"])
    );
}

#[test]
fn the_grade_follows_contrast_and_spots() {
    let grade = |ink, paper| {
        Outcome::of_scan(&Sheet {
            ink,
            paper,
            ..Sheet::label(NUMBER)
        })
    };
    for (paper, expected) in [(80.0, 4.0), (65.0, 3.0), (50.0, 2.0), (35.0, 1.0)] {
        let outcome = grade(5.0, paper);
        outcome.assert_near("estimated_contrast", paper - 5.0, 0.5);
        outcome.assert_near("estimated_grade", expected, 0.0);
    }
    // A blot over the upper half of the start character's wide space fails five scans of ten.
    let blotted = Sheet::with((60.0, 13.0), NUMBER, |it| {
        it.marks.push([2.2, 0.0, 0.3, 3.25])
    });
    let outcome = Outcome::of_scan(&blotted);
    outcome.assert_near("estimated_grade", 2.0, 0.0);
    outcome.assert_near("height", 6.5, 0.05);
}

#[test]
fn gamma_turns_grey_levels_into_reflectance() {
    let folder = Folder::new();
    let scan = folder.png(
        "scan.png",
        &Sheet {
            ink: 30.0,
            ..Sheet::label(NUMBER)
        },
        300.0,
    );
    Outcome::of(VerifyJob::new([scan]).gamma(2.0)).assert_near("bar_reflectance", 9.0, 0.5);
}
