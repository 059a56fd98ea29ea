//! Pages are judged as they print. What prints is taken from ISO 32000-1, 8.11 and 12.5.3.

use hayro::hayro_syntax::object::{Array, Name};

use super::*;

const PRINT_ONLY: &str =
    "<</Type/OCG/Name(stamp)/Usage<</Print<</PrintState/ON>>/View<</ViewState/OFF>>>>>>";
const VIEW_ONLY: &str = "<</Type/OCG/Name(guides)/Usage<</Print<</PrintState/OFF>>>>>>";
const BY_USAGE: &str = "/OCProperties<</OCGs[4 0 R 5 0 R]/D<</OFF[4 0 R]\
    /AS[<</Event/Print/Category[/Print]/OCGs[4 0 R 5 0 R]>>]>>>>";

/// A black page under the control of `object`, which may refer to the two layers as 4 and 5.
fn black_if(catalog: &str, object: &str) -> String {
    let (controller, membership) = match object {
        "4 0 R" | "5 0 R" => (object, "null".into()),
        _ => ("6 0 R", format!("<</Type/OCMD{object}>>")),
    };
    let document = Document {
        catalog,
        page: &format!("/Resources<</Properties<</P {controller}>>>>"),
        content: "/OC/P BDC 0 0 600 850 re f EMC",
        objects: &[PRINT_ONLY, VIEW_ONLY, &membership],
        pages: 1,
    };
    document.pdf()
}

/// Whether the letter's ink stops the run. If not, proof and `verify` must see none either.
fn spoils(shop: &Shop, letter: String) -> bool {
    let run = shop.write("l.pdf", letter).run(STAMP);
    if run.code != 0 {
        run.exits(1).says(&["quiet-zone"]);
        return true;
    }

    shop.run("verify out.pdf").exits(0);
    shop.run(&STAMP.replace("out.pdf", "out.png")).exits(0);
    let proof = image::load_from_memory(&shop.read("out.png")).unwrap();
    assert_eq!(proof.into_luma8()[(400, 900)][0], 255);
    false
}

#[test]
fn a_layer_counts_by_its_state_in_print() {
    let shop = shop(1);
    for (control, prints) in [
        ("4 0 R", true),
        ("5 0 R", false),
        ("/OCGs[4 0 R 5 0 R]", true),
        ("/OCGs[4 0 R 5 0 R]/P/AllOn", false),
        ("/OCGs 5 0 R/P/AllOff", true),
        ("/OCGs 5 0 R/VE[/And 4 0 R[/Not 5 0 R]]", true),
        ("/OCGs 4 0 R/VE[/Or 5 0 R[/Not 4 0 R]]", false),
    ] {
        let spoilt = spoils(&shop, black_if(BY_USAGE, control));
        assert_eq!(spoilt, prints, "{control}");
    }
}

#[test]
fn a_membership_need_not_be_an_object_of_its_own() {
    let shop = shop(1);
    let black = "0 0 600 850 re f";

    for (expression, prints) in [("[/Not 5 0 R]", true), ("[/Not 4 0 R]", false)] {
        let membership = format!("<</Type/OCMD/OCGs 5 0 R/VE{expression}>>");
        let form = format!("/Subtype/Form/BBox[0 0 600 850]/OC{membership}");

        for content in ["/X Do", &format!("/OC/P BDC {black} EMC")] {
            let letter = Document {
                catalog: BY_USAGE,
                page: &format!("/Resources<</Properties<</P{membership}>>/XObject<</X 6 0 R>>>>"),
                content,
                objects: &[PRINT_ONLY, VIEW_ONLY, &stream(&form, black)],
                pages: 1,
            };
            assert_eq!(spoils(&shop, letter.pdf()), prints, "{content}");
        }
    }
}

#[test]
fn a_file_with_a_broken_table_is_judged_as_it_prints_too() {
    let broken = black_if(BY_USAGE, "4 0 R").replace("startxref\n", "startxref\n1");
    assert!(spoils(&shop(1), broken));
}

#[test]
fn the_output_keeps_the_layers_as_they_were() {
    let shop = shop(1);
    shop.write("art.pdf", black_if(BY_USAGE, "5 0 R"))
        .run("print q.xml -o out.pdf --template art.toml")
        .exits(0);

    let pdf = output(&shop);
    let properties: Dict = catalog(&pdf).get("OCProperties").unwrap();
    let configuration: Dict = properties.get("D").unwrap();
    let first_of = |key| {
        let array = configuration.get::<Array>(key).unwrap();
        array.iter::<Dict>().next().unwrap()
    };
    assert_eq!(
        first_of("AS").get::<Name>("Event").unwrap().as_str(),
        "Print"
    );

    let usage: Dict = first_of("OFF").get("Usage").unwrap();
    assert!(usage.contains_key("View"));
}

#[test]
fn a_layer_that_only_some_printers_print_counts_as_ink() {
    let shop = shop(1);
    let without_event = "/OCProperties<</OCGs[4 0 R 5 0 R]/D<</OFF[4 0 R]>>>>";

    for layer in ["4 0 R", "5 0 R"] {
        shop.write("l.pdf", black_if(without_event, layer))
            .run(STAMP)
            .exits(1)
            .says(&["quiet-zone", "warning[pdf-layers]", "\"guides\""]);
    }
    shop.run("verify l.pdf").says(&["pdf-layers"]);
}

#[test]
fn an_annotation_counts_by_its_flags_and_its_layer() {
    let shop = shop(1);
    shop.write("l.pdf", BLANK.pdf()).run(STAMP).exits(0);
    let bars = paper::contents(&shop.read("out.pdf")).remove(0);
    let bars = String::from_utf8_lossy(&bars).replace("/L Do", "");
    let bars = bars.split("BT").next().unwrap();
    let black = stream("/Subtype/Form/BBox[0 0 1 1]", "0 0 1 1 re f");

    for (entries, prints) in [
        ("", false),
        ("/F 4", true),
        ("/F 6", false),
        ("/F 36", true),
        ("/F 4/OC 4 0 R", true),
        ("/F 4/OC 5 0 R", false),
    ] {
        let covered = Document {
            catalog: BY_USAGE,
            page: &format!(
                "/Annots[<</Subtype/Square/Rect[0 0 595 841]/AP<</N 6 0 R>>{entries}>>]"
            ),
            objects: &[PRINT_ONLY, VIEW_ONLY, &black],
            ..BLANK
        };
        shop.write(
            "v.pdf",
            Document {
                content: bars,
                ..covered
            }
            .pdf(),
        );
        assert_eq!(shop.run("verify v.pdf").code != 0, prints, "{entries}");

        let run = shop.write("l.pdf", covered.pdf()).run(STAMP);
        if prints {
            run.exits(1).says(&["pdf-annotations"]);
        } else {
            run.exits(0);
        }
    }
}
