//! A template as an editor shows it, and templates that may name only the files given with them.

use image::GrayImage;
use image::imageops::{FilterType, resize};
use mailid::{
    Area, AreaKind, Error, OutputFormat, PrintJob, Template, TemplateFiles, TemplatePreview,
    TemplatePreviewer,
};
use rxing::common::BitArray;
use rxing::oned::{Code128Reader, OneDReader};

use crate::support::{address, job};

const BRANDED: &str = include_str!("../../examples/branded.toml");

fn branded_with(old: &str, new: &str) -> Template {
    assert!(BRANDED.contains(old));
    Template::from_toml("ours", &BRANDED.replace(old, new), "examples").unwrap()
}

fn preview(template: &Template, longest_side: u32) -> TemplatePreview {
    let previewer = TemplatePreviewer::new().longest_side(longest_side);
    previewer.address(address(1)).draw(template).unwrap()
}

fn area(preview: &TemplatePreview, kind: AreaKind) -> Area {
    let mut all = preview.parts.iter().chain(&preview.zones);
    *all.find(|area| area.kind == kind).unwrap()
}

#[track_caller]
fn assert_at(area: Area, expected: [f64; 4]) {
    let found = [area.x, area.y, area.width, area.height];
    let is_near = |(found, expected): (&f64, f64)| (found - expected).abs() < 0.1;
    assert!(found.iter().zip(expected).all(is_near), "{area:?}");
}

fn grey(png: &[u8]) -> GrayImage {
    image::load_from_memory(png).unwrap().into_luma8()
}

fn printed_proof(template: &Template) -> GrayImage {
    let mut png = Vec::new();
    let job = job([address(1)]).template(template.clone());
    job.print_to(&mut png, OutputFormat::Png).unwrap();
    grey(&png)
}

/// A small label keeps the pictures small.
fn label() -> Template {
    let text = r#"
        piece = { kind = "label", width = 80, height = 50 }
        block = { x = 7, y = 16, width = 70, height = 32 }
        text = [{ text = "Drukkerij {seq}", x = 75, y = 4, size = 14, align = "right" }]
        picture = [{ file = "logo.png", x = 7, y = 2, width = 9 }]
    "#;
    Template::from_toml("label", text, "examples").unwrap()
}

#[test]
fn parts_and_zones_lie_where_the_template_and_bpost_put_them() {
    let preview = preview(&Template::load("examples/branded.toml").unwrap(), 200);
    assert_eq!((preview.width, preview.height), (229.0, 162.0));
    assert_at(area(&preview, AreaKind::Block), [116.0, 76.0, 96.0, 55.0]);
    assert_at(
        area(&preview, AreaKind::FrankingZone),
        [155.0, 0.0, 74.0, 40.0],
    );
    assert_at(
        area(&preview, AreaKind::WithinMargins),
        [15.0, 0.0, 199.0, 132.0],
    );

    let quiet = area(&preview, AreaKind::QuietZone);
    assert_at(quiet, [111.0, 74.0, quiet.width, 12.0]);
    let logo = area(&preview, AreaKind::Picture(0));
    assert_at(logo, [14.0, 14.0, 13.0, logo.height]);
    let right_aligned = area(&preview, AreaKind::Text(2));
    assert!((214.0..215.1).contains(&(right_aligned.x + right_aligned.width)));
}

#[test]
fn it_says_what_a_run_says_and_still_draws() {
    let changes = [
        ("y = 76", "y = 125"),
        ("y = 76", "y = 20"),
        ("x = 116", "x = 900"),
        ("width = 96", "width = 20"),
        ("height = 55", "height = 15"),
        ("x = 14\ny = 14", "x = 110\ny = 74"),
    ];
    for (old, new) in changes {
        let template = branded_with(old, new);
        let preview = preview(&template, 229);
        assert!(preview.findings.has_errors(), "{new}");
        assert_eq!(grey(&preview.png).dimensions(), (229, 162));

        let report = job([address(1)]).template(template).check().unwrap();
        let messages = |findings: &mailid::Findings| -> Vec<String> {
            findings.iter().map(|it| it.message().to_owned()).collect()
        };
        assert_eq!(
            messages(&preview.findings),
            messages(report.findings()),
            "{new}"
        );
    }
}

#[test]
fn it_looks_like_the_printed_piece_but_for_the_barcode() {
    let preview = preview(&label(), 640);
    let pixel_for_each_mm = |picture| resize(&picture, 80, 50, FilterType::Triangle);
    let shown = pixel_for_each_mm(grey(&preview.png));
    let printed = pixel_for_each_mm(printed_proof(&label()));

    let quiet = area(&preview, AreaKind::QuietZone);
    for (x, y, pixel) in printed.enumerate_pixels() {
        if !(quiet.y..quiet.y + quiet.height).contains(&f64::from(y)) {
            let difference = pixel[0].abs_diff(shown.get_pixel(x, y)[0]);
            assert!(difference < 24, "{difference} at {x}, {y} mm");
        }
    }
}

#[test]
fn its_barcode_cannot_be_scanned() {
    let scans = |picture: GrayImage| {
        picture.rows().step_by(4).any(|row| {
            let mut bits = BitArray::with_size(picture.width() as usize);
            for (x, _) in row.enumerate().filter(|(_, pixel)| pixel[0] < 128) {
                bits.set(x);
            }
            Code128Reader
                .decode_row(0, &bits, &Default::default())
                .is_ok()
        })
    };
    assert!(scans(printed_proof(&label())));
    assert!(!scans(grey(&preview(&label(), 4000).png)));
}

#[test]
fn the_sample_address_fits_every_built_in_template() {
    let mut previewer = TemplatePreviewer::new().longest_side(100);
    for (name, _) in Template::built_in() {
        let preview = previewer.draw(&Template::load(name).unwrap()).unwrap();
        assert!(
            !preview.findings.has_errors(),
            "{name}: {}",
            preview.findings
        );
    }
}

#[test]
fn a_piece_of_a_mailing_is_held_against_its_format() {
    let job = PrintJob::new(["examples/request.xml", "examples/response.xml"]);
    let previewer = TemplatePreviewer::new().longest_side(100);
    let mut previewer = previewer.piece_of(&job.open().unwrap(), 1);

    let mut says = |name| {
        previewer
            .draw(&Template::load(name).unwrap())
            .unwrap()
            .findings
    };
    assert!(!says("c4").has_errors());
    assert!(says("dl").to_string().contains("template dl is Small"));
}

#[test]
fn no_name_in_a_template_is_taken_for_a_path() {
    let root = env!("CARGO_MANIFEST_DIR");
    let logo = format!("{root}/examples/logo.png");
    let namings = [
        format!("picture = [{{ file = '{logo}', x = 1, y = 1, width = 9 }}]"),
        "picture = [{ file = 'examples/logo.png', x = 1, y = 1, width = 9 }]".into(),
        "picture = [['examples/logo.png', 1, 1, 9]]".into(),
        "fonts.bold = 'Cargo.toml'".into(),
        "artwork = 'Cargo.toml'".into(),
    ];

    let mut files = TemplateFiles::new();
    files.add("logo.png", &logo);
    for naming in namings {
        let text = format!(
            "piece = {{ kind = 'label', width = 80, height = 50 }}\n\
             block = {{ x = 7, y = 16, width = 70, height = 32 }}\n{naming}"
        );
        let Err(Error::Usage(message)) = files.template("theirs", &text) else {
            panic!("{naming}");
        };
        assert!(message.contains("did not come with it"), "{message}");
        assert_eq!(TemplateFiles::named_in("theirs", &text).unwrap().len(), 1);
    }
}
