//! The trim box is the piece.

use hayro::hayro_syntax::object::Rect;
use hayro::hayro_syntax::page::Page;

use super::*;

/// A4 with 36 pt around it, of which 9 are bleed.
const CUT: &str =
    "/MediaBox[0 0 667.276 913.89]/BleedBox[27 27 640.276 886.89]/TrimBox[36 36 631.276 877.89]";

/// A4 pages that lie differently in their files, each with the matrix to points from the top left
/// corner of its cut.
const PLACINGS: [(&str, &str); 5] = [
    (CUT, "1 0 0 -1 36 877.89"),
    (
        "/MediaBox[-50 100 900 800]/TrimBox[10 120 851.89 715.276]/Rotate 90",
        "0 1 1 0 10 120",
    ),
    (
        "/MediaBox[5 5 700 900]/TrimBox[615.276 851.89 20 10]/Rotate 180",
        "-1 0 0 1 615.276 10",
    ),
    (
        "/MediaBox[5 0 450 330]/TrimBox[10 20 430.945 317.638]/Rotate 270/UserUnit 2",
        "0 -0.5 -0.5 0 430.945 317.638",
    ),
    (
        "/MediaBox[0 0 297.638 420.945]/UserUnit 2",
        "0.5 0 0 -0.5 0 420.945",
    ),
];

fn assert_box(page: &Page<'_>, key: &str, expected: [f64; 4]) {
    let found = page.raw().get(key).unwrap_or(page.media_box());
    let Rect { x0, y0, x1, y1 } = found;

    let mut pairs = [x0, y0, x1, y1].into_iter().zip(expected);
    assert!(pairs.all(|(a, b)| (a - b).abs() < 0.01), "{key} {found:?}");
}

fn proof(shop: &Shop, print: &str) -> image::GrayImage {
    shop.run(&print.replace("out.pdf", "out.png")).exits(0);
    let proof = image::load_from_memory(&shop.read("out.png"));
    proof.unwrap().into_luma8()
}

#[test]
fn letters_and_artwork_are_measured_from_the_cut_however_they_lie() {
    let shop = shop(1);
    let on_artwork = "print q.xml -o out.pdf --template art.toml --printer coarse.toml";
    shop.write("l.pdf", BLANK.pdf());
    let on_plain_a4 = paper::barcodes(&proof(&shop, STAMP)).remove(0);

    for (page, matrix) in PLACINGS {
        for (file, print) in [("l.pdf", STAMP), ("art.pdf", on_artwork)] {
            let write = |ink: &str| {
                let content = &format!("{matrix} cm {ink} re f");
                shop.write(
                    file,
                    Document {
                        page,
                        content,
                        ..BLANK
                    }
                    .pdf(),
                );
            };

            // A square from 25.4 to 50.8 mm, at 4 pixels a mm.
            write("72 72 72 72");
            let drawn = proof(&shop, print);
            let diagonal = [100, 103, 201, 204].map(|at| drawn[(at, at)][0]);
            assert_eq!(diagonal, [255, 0, 0, 255], "{file} {page}");

            let found = paper::barcodes(&drawn).remove(0);
            assert_eq!((found.left, found.top), (on_plain_a4.left, on_plain_a4.top));

            // A hairline 3.5 mm left of the bars.
            write("289 127 0.5 57");
            shop.run(print).exits(1).says(&["quiet-zone"]);
        }
    }
}

#[test]
fn a_template_of_the_uncut_size_is_refused() {
    let shop = shop(1);
    let page = "/TrimBox[36 36 559.276 805.89]";
    shop.write("l.pdf", Document { page, ..BLANK }.pdf())
        .run(STAMP)
        .exits(1)
        .says(&["page-size", "184.6 x 271.6 mm at its trim box"]);
}

#[test]
fn boxes_and_bleed_reach_the_output() {
    let shop = shop(1);
    let content = "27 27 100 100 re f";
    let cut = Document {
        page: CUT,
        content,
        ..BLANK
    }
    .pdf();
    shop.write("l.pdf", &cut).write("art.pdf", &cut);

    for print in [STAMP, "print q.xml -o out.pdf --template art.toml"] {
        shop.run(print).exits(0);

        let pdf = output(&shop);
        let page = &pdf.pages()[0];
        assert_box(page, "MediaBox", [0.0, 0.0, 667.276, 913.89]);
        assert_box(page, "BleedBox", [27.0, 27.0, 640.276, 886.89]);
        assert_box(page, "TrimBox", [36.0, 36.0, 631.276, 877.89]);

        let drawn = paper::draw(&shop.read("out.pdf"), 72.0).remove(0);
        assert_eq!([25, 29].map(|x| drawn[(x, 884)][0]), [255, 0]);
    }

    // A letter without bleed grows by that of the artwork.
    shop.write("l.pdf", BLANK.pdf());
    shop.run(&format!("{STAMP} --template art.toml")).exits(0);

    let pdf = output(&shop);
    assert_box(&pdf.pages()[0], "TrimBox", [0.0, 0.0, 595.276, 841.89]);
    assert_box(&pdf.pages()[0], "BleedBox", [-9.0, -9.0, 604.276, 850.89]);
    let drawn = paper::draw(&shop.read("out.pdf"), 72.0).remove(0);
    assert_eq!([25, 29].map(|x| drawn[(x, 884)][0]), [255, 0]);
}

#[test]
fn on_a_sheet_the_bleed_ends_halfway_to_the_next_piece() {
    // 101.6 x 50.8 mm, with a band along its top that bleeds by 6.35 mm.
    let artwork = Document {
        page: "/MediaBox[0 0 360 216]/BleedBox[18 18 342 198]/TrimBox[36 36 324 180]",
        content: "0 175 360 41 re f",
        ..BLANK
    };
    let template = "artwork = 'art.pdf'
        piece = { kind = 'label', width = 101.6, height = 50.8 }
        block = { x = 10, y = 10, width = 80, height = 38 }
        sheet = { width = 260, height = 100, columns = 2, rows = 1, left = 20, top = 20, column_gap = 4 }";

    let shop = shop(1);
    shop.write("art.pdf", artwork.pdf())
        .write("t.toml", template)
        .run("print q.xml -o out.pdf --template t.toml")
        .exits(0);

    let drawn = paper::draw(&shop.read("out.pdf"), 254.0).remove(0);
    let along_the_band = [134, 139, 1234, 1238].map(|x| drawn[(x, 190)][0]);
    assert_eq!(along_the_band, [255, 0, 0, 255]);
    assert_eq!([134, 139].map(|y| drawn[(500, y)][0]), [255, 0]);
}

#[test]
fn verify_measures_from_the_cut() {
    let shop = shop(1);
    let measured = |page: &str| {
        shop.write("l.pdf", Document { page, ..BLANK }.pdf());
        shop.run("print q.xml -o out.pdf --letters l.pdf --pages-per-piece 1")
            .exits(0);

        let report = shop.run("verify out.pdf --envelope --json").json();
        let measures = &report["measures"];
        ["bottom_margin", "side_margin", "module"].map(|key| measures[key]["min"].as_f64().unwrap())
    };

    let on_plain_a4 = measured("");
    for (page, _) in PLACINGS {
        for (found, expected) in measured(page).into_iter().zip(on_plain_a4) {
            assert!((found - expected).abs() < 0.05, "{page}: {found}");
        }
    }
}
