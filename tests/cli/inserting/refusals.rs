//! What would make an inserter misread.

use super::*;

#[test]
fn ink_in_the_clear_zone_or_behind_it_stops_the_run() {
    let shop = shop(&[4]);
    let print = |page: usize, ink, wish, flags: &str| {
        let mut pages = pages(&[4]);
        pages[page - 1].ink = ink;
        shop.write("l.pdf", pdf(&pages, wish));
        shop.run(&format!("{PRINT} -o o.pdf --pages-per-piece 4 {flags}"))
    };
    let (beside, above, mirrored) = ("18 150 1 1 re f", "10 115 1 1 re f", "191 150 1 1 re f");

    for ink in [beside, above] {
        print(3, ink, None, "--inserter omr --duplex")
            .exits(1)
            .says(&["inserter-zone", "page 3, item 1"]);
    }
    print(
        3,
        "19.5 150 1 1 re f 10 113 1 1 re f",
        None,
        "--inserter omr",
    )
    .exits(0);

    print(2, beside, None, "--inserter omr").exits(1);
    print(2, beside, None, "--inserter omr --duplex").exits(0);
    print(2, mirrored, None, "--inserter omr").exits(0);
    print(2, mirrored, None, "--inserter omr --duplex")
        .exits(1)
        .says(&["behind", "page 2"]);
    print(
        2,
        "197 143 1 1 re f",
        None,
        "--inserter datamatrix --duplex",
    )
    .exits(0);

    // Turned over its short edge, the zone from 115 to 189 mm down lies from 108 to 182.
    let tumbled = Some("DuplexFlipShortEdge");
    print(2, "10 109 1 1 re f", tumbled, "--inserter omr --duplex")
        .exits(1)
        .says(&["behind"]);
    print(2, mirrored, tumbled, "--inserter omr --duplex").exits(0);

    print(1, beside, None, "").exits(0);
    shop.run("check q.xml --letters l.pdf --pages-per-piece 4 --inserter omr")
        .exits(1)
        .says(&["inserter-zone"]);
}

#[test]
fn marks_keep_away_from_the_window_the_label_the_artwork_and_the_edge() {
    let shop = shop(&[1]);
    let matrix = shop.run("templates datamatrix").out();
    let at = |x: &str, y: &str, flags: &str| {
        shop.write("i.toml", matrix.replace("x = 9", x).replace("y = 140", y));
        shop.run(&format!(
            "print q.xml --letters l.pdf -o o.pdf --inserter i.toml {flags}"
        ))
    };

    at("x = 9", "y = 50", "").exits(0);
    at("x = 9", "y = 50", "--template a4-window-left")
        .exits(1)
        .says(&["inserter-place", "window"]);
    at("x = 205", "y = 140", "")
        .exits(1)
        .says(&["inserter-place", "printer"]);

    let template = shop.run("templates a4-window-right").out();
    let mut artwork = pages(&[1]);
    artwork[0].ink = "0 138 7 1 re f";
    shop.write("art.pdf", pdf(&artwork, None))
        .write("art.toml", format!("artwork = 'art.pdf'\n{template}"));
    at("x = 9", "y = 140", "--template art.toml")
        .exits(1)
        .says(&["inserter-zone", "the artwork has ink"]);

    shop.write("i.toml", matrix.replace("clear = 3", "clear = 99"))
        .run("print q.xml --letters l.pdf -o o.pdf --inserter i.toml")
        .exits(1)
        .says(&["the template prints too near"]);
}

#[test]
fn a_letter_that_the_marks_cannot_describe_is_refused() {
    let shop = shop(&[100]);
    let print = format!("{PRINT} -o o.pdf --inserter datamatrix --pages-per-piece");
    shop.run(&format!("{print} 100"))
        .exits(1)
        .says(&["inserter-limit", "100; limit: 99"]);

    let mut pages = pages(&[2]);
    pages[1].size = (297.0, 210.0);
    shop.write("l.pdf", pdf(&pages, None))
        .run(&format!("{print} 2"))
        .exits(1)
        .says(&["page-size", "page 2", "297 x 210 mm"]);

    shop.write("q.xml", plain_request(10))
        .write("l.pdf", pdf(&super::pages(&[1; 10]), None))
        .write(
            "i.toml",
            EVERY_MATRIX_KEY.replace("digits = 3", "digits = 1"),
        )
        .run(&format!("{PRINT} -o o.pdf --inserter i.toml"))
        .exits(1)
        .says(&["inserter-limit", "item 10", "10; limit: 9"]);
}

#[test]
fn a_profile_is_held_to_the_format_and_the_limits() {
    let shop = shop(&[1]);
    for (right, wrong, message) in [
        ("version = 1", "version = 2", "upgrade"),
        ("most_sheets", "max_sheets", "unknown field `max_sheets`"),
        (
            "\"gap\"",
            "\"gap\", sense = \"absent\"",
            "unknown field `sense`",
        ),
        (
            "zero = true",
            "zero = true, start = 1",
            "unknown field `start`",
        ),
        ("thickness = 0.5", "thickness = 0.8", "0.35 to 0.7"),
        ("length = 11", "length = 9", "omr.length is 9"),
        ("spacing = 3", "spacing = 2.5", "2.54"),
        ("spacing = 3", "spacing = 7", "within 70 mm"),
        ("spacing = 3", "spacing = nan", "omr.spacing"),
        ("clear_ends = 21", "clear_ends = 19", "omr.clear_ends"),
        ("bits = 2", "bits = 9", "26 positions"),
        ("bits = 2", "bits = 64", "bits is 64"),
        ("\"benchmark\"", "\"timing\"", "one benchmark"),
        ("x = 6", "x = 41", "58.5 mm from the sheet's centre line"),
        ("y = 135", "y = 25", "trailing edge"),
        ("y = 135", "y = 250", "leading edge"),
        ("\"2-\"", "\"0\"", "no number of sheets"),
    ] {
        shop.write("i.toml", EVERY_OMR_KEY.replace(right, wrong))
            .run(&format!("{PRINT} -o o.pdf --inserter i.toml"))
            .exits(2)
            .says(&["inserter i.toml", message]);
    }
}
