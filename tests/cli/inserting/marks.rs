//! An inserter that sees only pixels gathers the sheets into the right envelopes.

use rxing::BarcodeFormat;

use super::*;

/// What a sheet tells the machine.
#[derive(Debug)]
struct Reading {
    begins: bool,
    ends: bool,
    /// How far its sequence counter is from the counter's first value, and the counter's period.
    step: Option<(usize, usize)>,
}

struct Machine {
    flag: &'static str,
    feeds_address_last: bool,
    /// `None` for a sheet without marks.
    read: fn(&GrayImage) -> Option<Reading>,
}

/// Finds the topmost mark in the middle of the margin as a sensor does, and samples from there.
fn line(page: &GrayImage, spacing: f64, positions: usize) -> Option<Vec<bool>> {
    let mut rows = (100 * 4..200 * 4).map(|row| (f64::from(row) + 0.5) / PIXELS_PER_MM);
    let top = rows.find(|&y| is_dark(page, 12.0, y))?;
    assert!((134.0..136.0).contains(&top), "{top}");

    let has_mark = |index: usize| {
        let y = top + index as f64 * spacing;
        [y, y + 0.25]
            .iter()
            .any(|&y| is_dark(page, 6.1, y) && is_dark(page, 15.9, y))
    };
    assert!(!has_mark(positions));
    Some((0..positions).map(has_mark).collect())
}

fn is_even(marks: &[bool]) -> bool {
    marks.iter().filter(|&&mark| mark).count() % 2 == 0
}

fn value(high_first: &[bool]) -> usize {
    high_first
        .iter()
        .fold(0, |value, &bit| 2 * value + usize::from(bit))
}

const BUILT_IN: Machine = Machine {
    flag: "omr",
    feeds_address_last: false,
    read: |page| {
        let marks = line(page, 4.233, 9)?;
        assert!(
            marks[0] && marks[1] && marks[8] && is_even(&marks),
            "{marks:?}"
        );
        Some(Reading {
            ends: marks[2],
            begins: marks[3],
            step: Some((value(&[marks[6], marks[5], marks[4]]) - 1, 7)),
        })
    },
};

const PITNEY_BOWES: Machine = Machine {
    flag: "di425.toml",
    feeds_address_last: true,
    read: |page| {
        let marks = line(page, 3.0, 6)?;
        assert!(
            marks[0] && marks[1] && marks[5] && is_even(&marks),
            "{marks:?}"
        );
        Some(Reading {
            ends: !marks[2],
            begins: !marks[3],
            step: None,
        })
    },
};

const WITH_EVERY_KEY: Machine = Machine {
    flag: "every.toml",
    feeds_address_last: true,
    read: |page| {
        let marks = line(page, 3.0, 12)?;
        assert!(
            marks[0] && !marks[4] && marks[10] && marks[11] && !is_even(&marks),
            "{marks:?}"
        );

        // In these tests a letter's position is its number.
        let (begins, ends) = (marks[8], !marks[9]);
        assert_eq!(value(&[marks[6], marks[5]]), (identity(page).0 - 1) % 3 + 1);
        assert_eq!(
            marks[7],
            !(begins && ends),
            "select feed from two sheets on"
        );
        Some(Reading {
            begins,
            ends,
            step: Some((value(&marks[2..4]), 4)),
        })
    },
};

impl Machine {
    /// The letter and the number of pages in each envelope that one file fills.
    fn insert(&self, pages: &[GrayImage], flags: &str) -> Vec<(usize, usize)> {
        let sides = if flags.contains("--duplex") { 2 } else { 1 };
        assert_eq!(pages.len() % sides, 0);
        let mut stack: Vec<&[GrayImage]> = pages.chunks(sides).collect();
        if flags.contains("--reverse") {
            stack.reverse();
        }

        let (mut envelopes, mut gathered, mut fed) = (Vec::new(), Vec::new(), 0);
        for sheet in stack {
            assert!(sheet[1..].iter().all(|back| (self.read)(back).is_none()));
            let Some(reading) = (self.read)(&sheet[0]) else {
                assert!(
                    gathered.is_empty() && identity(&sheet[0]) == (0, 0),
                    "only a separator has no marks"
                );
                continue;
            };

            assert_eq!(reading.begins, gathered.is_empty(), "{flags}");
            assert!(
                reading
                    .step
                    .is_none_or(|(step, period)| step == fed % period),
                "{flags}: {reading:?}"
            );
            fed += 1;
            gathered.push(sheet);
            if reading.ends {
                envelopes.push(self.fold(std::mem::take(&mut gathered)));
            }
        }
        assert!(gathered.is_empty());
        envelopes
    }

    fn fold(&self, mut sheets: Vec<&[GrayImage]>) -> (usize, usize) {
        if self.feeds_address_last {
            sheets.reverse();
        }
        assert_eq!(paper::barcodes(&sheets[0][0]).len(), 1);

        let mut pages: Vec<_> = sheets.into_iter().flatten().map(identity).collect();
        pages.pop_if(|last| *last == (0, 0));
        let letter = pages[0].0;
        assert!(
            pages
                .iter()
                .copied()
                .eq((1..=pages.len()).map(|number| (letter, number))),
            "{pages:?}"
        );
        (letter, pages.len())
    }

    /// Prints with `flags`, and inserts each file.
    fn run(&self, shop: &Shop, flags: &str, code: i32) -> Vec<Vec<(usize, usize)>> {
        let _ = std::fs::remove_dir_all(shop.path("out"));
        std::fs::create_dir(shop.path("out")).unwrap();
        shop.write("di425.toml", DI425)
            .write("every.toml", EVERY_OMR_KEY)
            .run(&format!(
                "{PRINT} -o out/o.pdf --inserter {} {flags}",
                self.flag
            ))
            .exits(code);

        let files = shop
            .files("out")
            .into_iter()
            .filter(|name| name.ends_with(".pdf"));
        files
            .map(|name| self.insert(&drawn(shop, &format!("out/{name}")), flags))
            .collect()
    }
}

#[test]
fn omr_marks_rebuild_the_letters_in_every_order() {
    let shop = shop(&[3, 1, 2, 5]);
    let all = [(1, 3), (2, 1), (3, 2), (4, 5)];

    for machine in [BUILT_IN, PITNEY_BOWES, WITH_EVERY_KEY] {
        let run = |flags: &str| machine.run(&shop, &format!("{ANY_LENGTH} {flags}"), 0);
        assert_eq!(run(""), [all]);
        assert_eq!(run("--duplex --reverse --split 3"), [&all[..3], &all[3..]]);
        assert_eq!(run("--reverse --pieces 1,3"), [[(1, 3), (3, 2)]]);
        assert_eq!(run("--duplex --sheets 2-"), [[(1, 3), (4, 5)]]);
    }
}

#[test]
fn the_sequence_skips_separators_and_invalid_pieces() {
    let shop = shop(&[3; 4]);
    let mut pages = pages(&[3; 4]);
    pages[8].ink = "18 140 1 1 re f";
    shop.write("l.pdf", pdf(&pages, None))
        .write("q.xml", sequenced_request(4))
        .write("r.xml", sequenced_response(&[&[4, 3], &[1, 2]]));

    let flags = "r.xml --pages-per-piece 3 --duplex --separators --skip-invalid";
    assert_eq!(BUILT_IN.run(&shop, flags, 1), [[(4, 3), (1, 3), (2, 3)]]);
    assert_eq!(drawn(&shop, "out/o.pdf").len(), 3 * 4 + 2 * 2);
}

fn matrix(page: &GrayImage) -> Option<String> {
    let margin = image::imageops::crop_imm(page, 0, 530, 110, 110).to_image();
    let margin = image::imageops::resize(&margin, 330, 330, image::imageops::FilterType::Nearest);
    let found = rxing::helpers::detect_in_luma(
        margin.into_raw(),
        330,
        330,
        Some(BarcodeFormat::DATA_MATRIX),
    );
    Some(found.ok()?.getText().into())
}

#[test]
fn a_data_matrix_holds_position_sheet_and_sheets() {
    let shop = shop(&[3; 3]);
    shop.write("every.toml", EVERY_MATRIX_KEY);
    let read = |flags: &str| {
        shop.run(&format!("{PRINT} -o o.pdf --pages-per-piece 3 {flags}"))
            .exits(0);
        let pages = drawn(&shop, "o.pdf");
        let texts = pages.iter().map(|page| matrix(page).unwrap_or("-".into()));
        texts.collect::<Vec<_>>().join(" ")
    };

    assert_eq!(
        read("--inserter datamatrix --duplex --pieces 1,3"),
        "00000010102 - 00000010202 - 00000030102 - 00000030202 -"
    );
    assert_eq!(
        read("--inserter every.toml --pieces 2-3"),
        "JOB-002131 JOB-002232 JOB-002333 JOB-003134 JOB-003235 JOB-003336"
    );
    assert_eq!(identities(&shop, "o.pdf")[..3], [(2, 3), (2, 2), (2, 1)]);
}

#[test]
fn a_proof_shows_the_address_sheet_with_the_marks_of_the_run() {
    let shop = shop(&[2; 2]);
    shop.write("every.toml", EVERY_OMR_KEY)
        .run(&format!(
            "{PRINT} -o o.png --pages-per-piece 2 --inserter every.toml --pieces 1-2"
        ))
        .exits(0)
        .says(&["2 pieces on 2 pages"]);

    let proof = image::load_from_memory(&shop.read("o-002.png"))
        .unwrap()
        .into_luma8();
    let reading = (WITH_EVERY_KEY.read)(&proof).unwrap();
    assert_eq!(
        (identity(&proof), reading.ends, reading.step),
        ((2, 1), true, Some((3, 4)))
    );
}

#[test]
fn the_setting_marks_letters_and_leaves_envelopes_alone() {
    let shop = shop(&[1]);
    let copy = shop.run("templates omr").exits(0).stdout;
    shop.write("conf/mine.toml", copy)
        .write("conf/m.toml", "inserter = 'mine.toml'");
    let has_marks = |flags: &str| {
        shop.run(&format!("{PRINT} -o o.pdf --config conf/m.toml {flags}"))
            .exits(0);
        (BUILT_IN.read)(&drawn(&shop, "o.pdf")[0]).is_some()
    };

    assert!(has_marks("") && !has_marks("--inserter none"));
    shop.run("print q.xml -o o.pdf --config conf/m.toml")
        .exits(0);
    shop.run("print q.xml -o o.pdf --inserter omr")
        .exits(2)
        .says(&["--letters"]);
}
