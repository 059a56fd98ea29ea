//! Each of bpost's limits passes just inside and fails just outside.

use mailid::VerifyJob;

use crate::specimen::{Folder, NUMBER, Outcome, Sheet, Symbol, TEXT};

/// Only `measures` fail at `outside`, and none does at `inside`.
#[track_caller]
fn assert_limit(measures: &[&str], inside: f64, outside: f64, check: impl Fn(f64) -> Outcome) {
    assert_eq!(check(inside).errors(), [""; 0], "at {inside}");
    let outcome = check(outside);
    assert_eq!(
        (outcome.failing(), &outcome.0["ok"]),
        (measures.to_vec(), &false.into())
    );
}

fn scanned(size: (f64, f64), change: impl Fn(&mut Symbol, f64)) -> impl Fn(f64) -> Outcome {
    move |value| Outcome::of_scan(&Sheet::with(size, NUMBER, |symbol| change(symbol, value)))
}

#[test]
fn module_and_length() {
    let check = scanned((72.0, 12.0), |symbol, module| symbol.module = module);
    assert_limit(&["length", "module"], 0.25, 0.248, &check);
    assert_limit(&["length", "module"], 0.34, 0.342, &check);
}

#[test]
fn height() {
    let check = scanned((58.0, 17.0), |symbol, height| symbol.height = height);
    assert_limit(&["height"], 6.0, 5.85, &check);
    assert_eq!(check(3.0).failing(), ["height"]);
    assert_limit(&["height"], 12.0, 12.15, &check);
}

#[test]
fn each_quiet_zone() {
    let marked = |mark: fn(&Symbol, f64) -> [f64; 4]| {
        scanned((60.0, 13.0), move |symbol, gap| {
            symbol.marks.push(mark(symbol, gap))
        })
    };
    assert_limit(
        &["quiet_left"],
        5.0,
        4.85,
        marked(|_, gap| [-gap - 0.3, -3.0, 0.3, 12.0]),
    );
    assert_limit(
        &["quiet_right"],
        5.0,
        4.85,
        marked(|it, gap| [it.length() + gap, 2.0, 0.5, 0.5]),
    );
    assert_limit(
        &["quiet_above"],
        2.0,
        1.85,
        marked(|_, gap| [-6.0, -gap - 0.3, 58.0, 0.3]),
    );
    assert_limit(
        &["quiet_below"],
        2.0,
        1.85,
        marked(|it, gap| [20.0, it.height + gap, 0.5, 0.5]),
    );
}

#[test]
fn corners_and_the_pages_edge_bound_the_quiet_zone() {
    let cornered = scanned((60.0, 13.0), |it, gap| {
        it.marks.push([-gap - 1.0, -2.0, 1.0, 1.0])
    });
    assert_limit(&["quiet_left"], 5.0, 4.85, cornered);
    let at_edge = scanned((60.0, 13.0), |it, gap| {
        it.centre.0 = gap + it.length() / 2.0
    });
    assert_limit(&["quiet_left"], 5.0, 4.85, at_edge);
}

#[test]
fn skew() {
    let check = scanned((60.0, 16.0), |symbol, degrees| symbol.degrees = degrees);
    assert_limit(&["skew"], 4.9, -5.2, check);
}

#[test]
fn reflectance() {
    let check = |ink, paper| {
        Outcome::of_scan(&Sheet {
            ink,
            paper,
            ..Sheet::label(NUMBER)
        })
    };
    assert_limit(&["print_contrast"], 19.0, 22.0, |ink| check(ink, 80.0));
    assert_limit(&["reflectance_difference"], 61.0, 58.0, |paper| {
        check(10.0, paper)
    });
    assert_limit(&["bar_reflectance", "print_contrast"], 24.0, 27.0, |ink| {
        check(ink, 100.0)
    });
    let both = ["reflectance_difference", "space_reflectance"];
    assert_limit(&both, 51.0, 48.0, |paper| check(0.0, paper));
}

fn envelope(sheet: &Sheet) -> Outcome {
    let folder = Folder::new();
    Outcome::of(VerifyJob::new([folder.png("piece.png", sheet, 254.0)]).envelope(true))
}

/// The smallest envelope, with the top left corner of its 46.28 x 6.5 mm symbol at a point.
fn placed(left: f64, top: f64) -> Outcome {
    envelope(&Sheet::with((140.0, 90.0), NUMBER, |it| {
        it.centre = (left + 23.14, top + 3.25)
    }))
}

#[test]
fn margins_and_franking_zone() {
    assert_limit(&["bottom_margin"], 30.0, 29.8, |margin| {
        placed(50.0, 83.5 - margin)
    });
    assert_limit(&["side_margin"], 15.0, 14.8, |margin| placed(margin, 40.0));
    assert_limit(&["franking_clearance"], 20.0, 19.8, |top| placed(70.0, top));
}

#[test]
fn a_small_piece_may_lie_any_way_but_its_barcode_follows_the_long_edge() {
    let upright = |size, centre| {
        envelope(&Sheet::with(size, NUMBER, |it| {
            (it.centre, it.degrees) = (centre, 90.0)
        }))
    };
    assert_eq!(
        upright((140.0, 90.0), (40.0, 32.0)).failing(),
        ["direction"]
    );
    let fed_short_edge_first = upright((90.0, 140.0), (38.25, 70.0));
    assert_eq!(fed_short_edge_first.errors(), [""; 0]);
    fed_short_edge_first.assert_near("bottom_margin", 35.0, 0.1);
    assert!(
        envelope(&Sheet::label(NUMBER))
            .errors()
            .contains(&"piece-size")
    );
}

#[test]
fn a_pdf_exactly_on_its_limits_passes_and_one_just_beyond_does_not() {
    let folder = Folder::new();
    let check = |module: f64, height: f64| {
        let size = (178.0 * module + 10.0, height + 4.0);
        let sheet = Sheet::with(size, NUMBER, |it| (it.module, it.height) = (module, height));
        Outcome::of_file(&folder.pdf("limits.pdf", &[sheet]))
    };
    let on_limits = check(0.25, 6.0);
    assert_eq!(
        (on_limits.errors(), on_limits.texts()),
        (vec![], vec![TEXT])
    );
    assert_eq!(on_limits.0["measures"]["module"]["verdict"], "at-limit");
    assert_eq!(
        check(0.2495, 5.95).failing(),
        ["height", "length", "module"]
    );
}

#[test]
fn a_coarse_scan_says_what_it_cannot_judge() {
    let sheet = Sheet::with((70.0, 13.0), NUMBER, |it| {
        (it.module, it.height) = (0.32, 5.95)
    });
    let outcome = Outcome::of_file(&Folder::new().png("coarse.png", &sheet, 200.0));
    assert_eq!(outcome.codes("warning"), ["resolution", "undecided"]);
    assert_eq!(outcome.0["measures"]["height"]["verdict"], "not-judged");
}
