//! Output intent, duplex preference, and the fonts that PDF/X needs.

use hayro::hayro_syntax::object::{Array, Name, Stream};

use super::*;

fn made_for(condition: &str, profile: &str) -> String {
    let catalog = &format!(
        "/OutputIntents[<</S/GTS_PDFX/OutputConditionIdentifier({condition})\
         /DestOutputProfile 4 0 R>>]"
    );
    let objects = &[&*stream("/N 4", profile)];
    Document {
        catalog,
        objects,
        ..BLANK
    }
    .pdf()
}

fn profiles_in_output(shop: &Shop) -> Vec<String> {
    let pdf = output(shop);
    let intents: Array = catalog(&pdf).get("OutputIntents").unwrap();
    let profile = |intent: Dict| {
        let profile: Stream = intent.get("DestOutputProfile").unwrap();
        String::from_utf8_lossy(&profile.decoded().unwrap()).into_owned()
    };
    intents.iter().map(profile).collect()
}

#[test]
fn the_output_intent_is_of_the_job_or_else_the_letters_or_else_the_artwork() {
    let shop = shop(1);
    let print = format!("{STAMP} --template art.toml");

    shop.write("art.pdf", made_for("FOGRA39", "coated"))
        .write("l.pdf", BLANK.pdf());
    assert!(!shop.run(&print).exits(0).stderr.contains("pdf-intent"));
    assert_eq!(profiles_in_output(&shop), ["coated"]);

    shop.write("l.pdf", made_for("FOGRA52", "uncoated"))
        .run(&print)
        .exits(0)
        .says(&["warning[pdf-intent]", "artwork", "FOGRA39", "FOGRA52"]);
    assert_eq!(profiles_in_output(&shop), ["uncoated"]);

    let for_press = format!("{STAMP} --output-profile press.icc");
    shop.run(&for_press)
        .exits(0)
        .says(&["warning[pdf-intent]", "l.pdf", "FOGRA52"]);
    assert_eq!(profiles_in_output(&shop), [press_profile()]);

    shop.write("l.pdf", made_for("Ours", &press_profile()));
    assert!(!shop.run(&for_press).exits(0).stderr.contains("pdf-intent"));
}

fn wishing(duplex: &str, pages: usize) -> String {
    let catalog = &format!("/ViewerPreferences<</Duplex/{duplex}>>");
    Document {
        catalog,
        pages,
        ..BLANK
    }
    .pdf()
}

fn duplex_in_output(shop: &Shop) -> Option<String> {
    let pdf = output(shop);
    let preferences: Dict = catalog(&pdf).get("ViewerPreferences").unwrap();
    Some(preferences.get::<Name>("Duplex")?.as_str().into())
}

#[test]
fn duplex_is_passed_on_unless_it_would_join_two_pieces() {
    let shop = shop(2);
    shop.write("art.pdf", wishing("Simplex", 1))
        .run("print q.xml -o out.pdf --template art.toml")
        .exits(0);
    assert_eq!(duplex_in_output(&shop).unwrap(), "Simplex");

    shop.write("l.pdf", wishing("DuplexFlipLongEdge", 4))
        .run("print q.xml -o out.pdf --letters l.pdf --pages-per-piece 2 --template art.toml")
        .exits(0)
        .says(&["warning[pdf-duplex]", "Simplex"]);
    assert_eq!(duplex_in_output(&shop).unwrap(), "DuplexFlipLongEdge");

    shop.write("l.pdf", wishing("DuplexFlipLongEdge", 2))
        .run(STAMP)
        .exits(0)
        .says(&["warning[pdf-duplex]", "back of another"]);
    assert_eq!(duplex_in_output(&shop), None);
}

#[test]
fn text_in_a_font_that_is_not_embedded_is_no_pdf_x() {
    let shop = shop(1);
    let text = "BT/F 9 Tf 20 20 Td(Dear)Tj ET";
    let form = stream(
        "/Subtype/Form/BBox[0 0 99 99]/Resources<</Font<</F 4 0 R>>>>",
        text,
    );
    let with = |content| {
        let document = Document {
            page: "/Resources<</Font<</F 4 0 R>>/XObject<</X 5 0 R>>>>",
            content,
            objects: &["<</Type/Font/Subtype/Type1/BaseFont/Courier>>", &form],
            pages: 2,
            ..BLANK
        };
        document.pdf()
    };
    let plain = "print q.xml -o out.pdf --letters l.pdf --pages-per-piece 2";
    let for_press = format!("{plain} --output-profile press.icc");

    for content in [text, "/X Do"] {
        shop.write("l.pdf", with(content)).run(plain).exits(0);
        shop.run(&for_press)
            .exits(1)
            .says(&["error[pdf-font]", "l.pdf, page 2", "Courier"]);

        shop.write("art.pdf", with(content))
            .run("print q.xml -o out.pdf --template art.toml --output-profile press.icc")
            .exits(1)
            .says(&["error[pdf-font]", "art.toml, page 1", "Courier"]);
    }

    // A font that is chosen and sets no text does no harm, and ours are embedded.
    shop.write("l.pdf", with("BT/F 9 Tf ET"))
        .run(&for_press)
        .exits(0);
    shop.write("art.pdf", shop.read("out.pdf"))
        .write("t.toml", "artwork = 'art.pdf'\npiece = { kind = 'label', width = 210, height = 297 }\nblock = { x = 20, y = 200, width = 80, height = 40 }")
        .run("print q.xml -o out.pdf --template t.toml --output-profile press.icc")
        .exits(0);
}
