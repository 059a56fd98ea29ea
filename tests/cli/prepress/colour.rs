//! Pictures in colour.

use image::{Rgba, RgbaImage};
use memchr::memmem::find;

use super::*;

const ORANGE: [u8; 3] = [230, 120, 20];

/// A logo of this colour, 10 mm square at 5 mm from the corner, whose right half is transparent.
fn print_logo(shop: &Shop, [red, green, blue]: [u8; 3], key: &str, output: &str) -> Vec<u8> {
    let alpha = |x| if x < 8 { 255 } else { 0 };
    let logo = RgbaImage::from_fn(16, 16, |x, _| Rgba([red, green, blue, alpha(x)]));
    logo.save(shop.path("logo.png")).unwrap();

    let template = format!(
        "piece = {{ kind = 'label', width = 100, height = 70 }}
        block = {{ x = 10, y = 25, width = 80, height = 40 }}
        [[picture]]\nfile = 'logo.png'\nx = 5\ny = 5\nwidth = 10\n{key}"
    );
    shop.write("t.toml", template)
        .run(&format!(
            "print q.xml -o {output} --template t.toml --printer zebra-203"
        ))
        .exits(0);
    shop.read(output)
}

#[test]
fn a_logo_keeps_its_colour_by_a_profile_and_all_else_is_grey() {
    let shop = shop(1);
    let pdf = print_logo(&shop, ORANGE, "colour = true", "out.pdf");
    assert!(find(&pdf, b"/ICCBased").is_some() && find(&pdf, b"DeviceRGB").is_none());

    let proof = print_logo(&shop, ORANGE, "colour = true", "out.png");
    let proof = image::load_from_memory(&proof).unwrap().into_rgb8();
    for (found, expected) in proof[(60, 80)].0.into_iter().zip(ORANGE) {
        assert!(found.abs_diff(expected) <= 1, "{:?}", proof[(60, 80)]);
    }
    assert_eq!(proof[(110, 80)].0, [255; 3]);

    let mut below_logo = proof.enumerate_pixels().filter(|&(_, y, _)| y > 125);
    assert!(below_logo.all(|(_, _, it)| it[0] == it[1] && it[1] == it[2]));
}

#[test]
fn colour_changes_neither_zpl_nor_a_grey_logo() {
    let shop = shop(1);
    for (colour, output) in [(ORANGE, "out.zpl"), ([90; 3], "out.pdf")] {
        let without_key = print_logo(&shop, colour, "", output);
        assert!(print_logo(&shop, colour, "colour = true", output) == without_key);
    }

    let by_default = print_logo(&shop, ORANGE, "", "out.pdf");
    assert!(find(&by_default, b"/ColorSpace/DeviceGray").is_some());
}
