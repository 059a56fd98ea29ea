//! Only parts of a PDF page are drawn. However a barcode is made, it must be in one.
//!
//! Each page has a plain barcode too, since a page without any is searched as a whole.

use pdf_writer::{Name, Pdf, Rect, Ref};

use crate::specimen::{Folder, NUMBER, Outcome, TEXT, modules};

const SECOND: &str = "JJBEA10123450000002";
/// Puts the second barcode on the page, in modules of 0.3 mm across and in mm up.
const PLACE: &str = "1 0 0 1 20 40 cm 0.3 0 0 1 0 0 cm";

fn second_modules() -> Vec<u8> {
    modules("ƁJJBEAĆ10123450000002")
}

/// What `draw` makes of the start and the width of each run of `colour`, where 1 is a bar.
fn each(modules: &[u8], colour: u8, draw: impl Fn(usize, usize) -> String) -> String {
    let (mut commands, mut start) = (String::new(), 0);
    for run in modules.chunk_by(|a, b| a == b) {
        if run[0] == colour {
            commands += &(draw(start, run.len()) + "\n");
        }
        start += run.len();
    }
    commands
}

fn bars(draw: impl Fn(usize, usize) -> String) -> String {
    each(&second_modules(), 1, draw)
}

fn rectangles() -> String {
    bars(|x, width| format!("{x} 0 {width} 7 re f"))
}

/// A picture of one row, in the unit square.
fn picture(modules: &[u8]) -> String {
    let levels = modules.iter().map(|&it| if it == 1 { "00" } else { "ff" });
    let hex: String = levels.map(|level| level.repeat(4)).collect();
    format!(
        "BI/W {}/H 1/CS/G/BPC 8/F/AHx ID {hex}> EI",
        4 * modules.len()
    )
}

/// Its font `T` has all of the second barcode as its "A", and the pattern `P` has it as its tile.
fn page_with(second: &str) -> Outcome {
    let plain = modules(&format!("ƁJJBEAĆ{NUMBER}"));
    let first = each(&plain, 1, |x, width| format!("{x} 0 {width} 7 re f"));
    let content =
        format!("2.83465 0 0 2.83465 0 0 cm q 0.3 0 0 1 20 105 cm {first} Q {PLACE} {second}");

    let mut pdf = Pdf::new();
    let [catalog, tree, page, stream, helvetica, type3, glyph, tile] =
        [1, 2, 3, 4, 5, 6, 7, 8].map(Ref::new);
    pdf.catalog(catalog).pages(tree);
    pdf.pages(tree).kids([page]).count(1);
    pdf.stream(stream, content.as_bytes());
    pdf.type1_font(helvetica).base_font(Name(b"Helvetica"));

    let around = Rect::new(0.0, 0.0, 300.0, 7.0);
    pdf.stream(
        glyph,
        format!("300 0 0 0 300 7 d1 {}", rectangles()).as_bytes(),
    );
    let mut font = pdf.type3_font(type3);
    font.bbox(around).matrix([1.0, 0.0, 0.0, 1.0, 0.0, 0.0]);
    font.first_char(65).last_char(65).widths([300.0]);
    font.char_procs().pair(Name(b"A"), glyph);
    font.encoding_custom()
        .differences()
        .consecutive(65, [Name(b"A")]);
    drop(font);

    let tile_content = format!("0 g {}", rectangles());
    let mut pattern = pdf.tiling_pattern(tile, tile_content.as_bytes());
    pattern
        .pair(Name(b"PaintType"), 1)
        .pair(Name(b"TilingType"), 1);
    pattern.bbox(around).x_step(300.0).y_step(7.0);
    pattern.matrix([0.3, 0.0, 0.0, 1.0, 20.0, 40.0].map(|it| it * 2.83465));
    pattern.resources();
    drop(pattern);

    let mut writer = pdf.page(page);
    writer.parent(tree).contents(stream);
    writer.media_box(Rect::new(0.0, 0.0, 280.0, 350.0));
    let mut resources = writer.resources();
    resources
        .fonts()
        .pair(Name(b"F"), helvetica)
        .pair(Name(b"T"), type3);
    resources.patterns().pair(Name(b"P"), tile);
    drop(resources);
    drop(writer);

    Outcome::of_file(&Folder::new().write("page.pdf", pdf.finish()))
}

#[track_caller]
fn assert_found(second: &str) {
    assert_eq!(page_with(second).texts(), [TEXT, SECOND]);
}

#[test]
fn shapes() {
    let one_path = bars(|x, width| format!("{x} 0 {width} 7 re"));
    assert_found(&rectangles());
    assert_found(&format!("{one_path} f"));
    assert_found(&format!("{one_path} W n 0 0 300 7 re f"));
}

#[test]
fn lines() {
    let middle = |x: usize, width: usize| x as f64 + width as f64 / 2.0;
    assert_found(&bars(|x, width| {
        format!("{width} w {0} 0 m {0} 7 l S", middle(x, width))
    }));

    let modules = second_modules();
    let runs = modules.chunk_by(|a, b| a == b);
    let dashes: String = runs.map(|run| format!("{} ", run.len())).collect();
    assert_found(&format!(
        "[{dashes} 50] 0 d 7 w 0 3 m {} 3 l S",
        modules.len()
    ));
}

#[test]
fn pictures() {
    let modules = second_modules();
    let (length, whole) = (modules.len(), picture(&modules));
    let strip = |y| format!("q {length} 0 0 1 0 {y} cm {whole} Q\n");

    assert_found(&format!("{length} 0 0 7 0 0 cm {whole}"));
    assert_found(&(0..7).map(strip).collect::<String>());
    assert_found(&bars(|x, width| {
        format!("q {width} 0 0 7 {x} 0 cm {} Q", picture(&[1]))
    }));
}

#[test]
fn a_pattern() {
    assert_found("/Pattern cs/P scn 0 0 220 7 re f");
}

#[test]
fn glyphs() {
    assert_found("BT/T 1 Tf(A)Tj ET");

    // Helvetica's "l" is a stem of about 0.085 em, which starts at 0.067 em.
    let stem = |x: usize, width: usize| {
        let size = width as f64 / 0.085;
        format!(
            "BT/F 1 Tf {size} 0 0 6 {} 0 Tm(l)Tj ET",
            x as f64 - 0.067 * size
        )
    };
    assert_found(&bars(stem));
}

#[test]
fn white_spaces_on_black() {
    let modules = second_modules();
    let spaces = each(&modules, 0, |x, width| format!("{x} 0 {width} 7 re f"));
    assert_found(&format!("0 0 {} 7 re f 1 g {spaces}", modules.len()));
}

#[test]
fn turned_or_skewed() {
    for degrees in [0.3_f64, 4.0, 45.0, 90.0] {
        let (sin, cos) = degrees.to_radians().sin_cos();
        let turn = format!(
            "{cos:.5} {:.5} {:.5} {cos:.5} 0 0 cm",
            0.3 * sin,
            -sin / 0.3
        );
        assert_found(&format!("1 0 0 1 20 -10 cm {turn} {}", rectangles()));
    }
}

#[test]
fn painted_over() {
    let partly = page_with(&format!("{} 1 g 120 -1 12 9 re f", rectangles()));
    assert_eq!(partly.texts(), [TEXT]);
    assert_eq!(partly.errors().len(), 1);

    let wholly = page_with(&format!("{} 1 g -5 -1 250 9 re f", rectangles()));
    assert_eq!(wholly.texts(), [TEXT]);
    assert!(wholly.errors().is_empty());
}
