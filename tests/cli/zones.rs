//! Ink below the address, and a sender in larger type.

use mailid::Template;

use crate::support::*;

/// The codes of the warnings about a built-in template with these lines before and after it.
fn warnings(shop: &Shop, built_in: &str, before: &str, after: &str) -> Vec<String> {
    let (_, toml) = Template::built_in()
        .find(|found| found.0 == built_in)
        .unwrap();
    shop.write("q.xml", plain_request(1))
        .write("t.toml", format!("{before}\n{toml}\n{after}"));

    let report = shop.run("check q.xml --template t.toml --json").json();
    let findings = report["findings"].as_array().unwrap().iter();
    let codes = findings.map(|finding| finding["code"].as_str().unwrap().to_owned());
    codes
        .filter(|code| ["below-address", "sender-size"].contains(&code.as_str()))
        .collect()
}

fn text(text: &str, x: u32, y: u32, size: u32) -> String {
    format!("[[text]]\ntext = \"{text}\"\nx = {x}\ny = {y}\nsize = {size}\n")
}

/// A DL page with a box of this grey, 20 mm wide and 5 high, at `x` and 95 mm from the top.
fn artwork(x: u32, grey: f32) -> String {
    let content = format!("2.83465 0 0 2.83465 0 0 cm {grey} g {x} 10 20 5 re f");
    format!(
        "%PDF-1.4\n1 0 obj <</Type/Catalog/Pages 2 0 R>> endobj\n\
         2 0 obj <</Type/Pages/Kids[3 0 R]/Count 1>> endobj\n\
         3 0 obj <</Type/Page/Parent 2 0 R/MediaBox[0 0 623.6 311.8]/Contents 4 0 R>> endobj\n\
         4 0 obj <</Length {}>> stream\n{content}\nendstream endobj\n\
         trailer <</Root 1 0 R>>\n%%EOF\n",
        content.len()
    )
}

#[test]
fn built_in_templates_and_the_example_are_silent() {
    let shop = Shop::new();
    for (name, _) in Template::built_in() {
        assert_eq!(warnings(&shop, name, "", ""), [""; 0], "{name}");
    }

    shop.write("t.toml", include_str!("../../examples/branded.toml"))
        .write("logo.png", include_bytes!("../../examples/logo.png"))
        .run("print q.xml -o out.pdf --template t.toml")
        .exits(0)
        .says(&["0 warnings"]);
}

#[test]
fn text_pictures_and_artwork_below_the_address_are_warned_of() {
    let shop = Shop::new();
    shop.write("logo.png", include_bytes!("../../examples/logo.png"));
    let picture = |x| format!("[[picture]]\nfile = 'logo.png'\nx = {x}\ny = 90\nwidth = 10");

    for (x, expected) in [(130, &["below-address"][..]), (20, &[])] {
        for added in [
            text("Win", x, 97, 9),
            text("No {seq}", x, 97, 9),
            picture(x),
        ] {
            assert_eq!(warnings(&shop, "dl", "", &added), expected, "{added}");
        }
        shop.write("art.pdf", artwork(x, 0.0));
        assert_eq!(warnings(&shop, "dl", "artwork = 'art.pdf'", ""), expected);
    }

    shop.write("art.pdf", artwork(130, 0.9));
    assert!(warnings(&shop, "dl", "artwork = 'art.pdf'", "").is_empty());
    assert!(warnings(&shop, "c4", "", &text("Far below", 220, 215, 9)).is_empty());
}

#[test]
fn only_a_sender_in_larger_type_is_warned_of() {
    let shop = Shop::new();
    let sender = |size| text("Voorbeeld\\nIndustrielaan 12\\n9000 Gent", 12, 12, size);

    assert_eq!(warnings(&shop, "dl", "", &sender(12)), ["sender-size"]);
    assert!(warnings(&shop, "dl", "", &sender(11)).is_empty());
    assert!(warnings(&shop, "dl", "", &text("Catalogus 2030", 12, 12, 24)).is_empty());
}

#[test]
fn on_a_letter_only_what_the_window_can_show_counts() {
    let shop = Shop::new();
    let of_letter = |added: String| warnings(&shop, "a4-window-right", "", &added);

    assert!(of_letter(text("Dear reader", 120, 105, 11)).is_empty());
    assert!(of_letter(text("9000 Gent", 12, 12, 16)).is_empty());
    assert_eq!(
        of_letter(text("Our ref. 12", 120, 81, 9)),
        ["below-address"]
    );
}
