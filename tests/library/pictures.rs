//! The formats of a template's picture. Each fixture holds the same 8 x 4 pixels, and the first
//! release prints the same bytes from all of them.

use mailid::OutputFormat;

use crate::support::{address, job, template_with_picture};

fn printed_with(picture: &str) -> Vec<u8> {
    let mut pdf = Vec::new();
    job([address(1)])
        .template(template_with_picture(picture).unwrap())
        .print_to(&mut pdf, OutputFormat::Pdf)
        .unwrap();
    pdf
}

fn assert_print_as_png(extensions: &[&str]) {
    let from_png = printed_with("mark.png");
    assert!(from_png != printed_with("../../../examples/logo.png"));

    for extension in extensions {
        let picture = format!("mark.{extension}");
        assert!(printed_with(&picture) == from_png, "{picture}");
    }
}

#[test]
fn simple_formats_print_in_every_build() {
    assert_print_as_png(&["bmp", "dds", "ff", "hdr", "ico", "ppm", "tga"]);
}

#[cfg(feature = "pictures")]
#[test]
fn formats_with_a_crate_of_their_own_print() {
    assert_print_as_png(&["gif", "qoi", "tif", "webp"]);
}
