//! `--lang` and the setting `lang`.

use crate::support::{Shop, plain_item, request};

/// Its second row has a postcode that reads like one of mailid's own words.
const LIST: &str =
    "name,street,zip,city\nAn Maes,Meir 1,2000,Antwerpen\nJo Claes,Meir 2,error,Antwerpen\n";

fn shop() -> Shop {
    let shop = Shop::new();
    let items: Vec<String> = (1..=3).map(|seq| plain_item(seq, true)).collect();
    shop.write("list.csv", LIST)
        .write("request.xml", request(&items));
    shop
}

#[test]
fn the_flag_wins_over_the_setting_and_english_is_the_default() {
    let shop = shop();
    let mut in_dutch_locale = shop.command("check request.xml");
    in_dutch_locale.env("LANG", "nl_BE.UTF-8");
    crate::support::Run::of(&mut in_dutch_locale).says(&["Checked 3 pieces"]);

    shop.write("mailid.toml", "lang = \"nl\"");
    shop.run("check request.xml").exits(0).says(&[
        "3 zendingen gecontroleerd",
        "module 0,254 mm",
        "0 fouten",
    ]);
    shop.run("check request.xml --lang fr")
        .says(&["3 envois", "0 erreur,"]);
    shop.run("--lang en check request.xml")
        .says(&["Checked 3 pieces"]);
    shop.run("explain quiet-zone").says(&["oplossing: "]);
    shop.run("check request.xml --lang de")
        .exits(2)
        .says(&["choose nl, fr or en"]);
}

#[test]
fn a_finding_keeps_its_code_its_keys_and_the_users_text() {
    let shop = shop();
    shop.run("check list.csv --lang nl").exits(1).says(&[
        "fout[MID-4000]",
        "list.csv, cel C3",
        "\"error\"",
        "oplossing: ",
    ]);

    let json = shop.run("check list.csv --lang fr --json").json();
    let english = shop.run("check list.csv --json").json();
    let [finding, english] = [&json, &english].map(|json| &json["findings"][0]);
    for key in ["code", "severity", "count"] {
        assert_eq!(finding[key], english[key]);
    }
    assert_ne!(finding["message"], english["message"]);
}

#[test]
fn errors_that_are_no_findings_are_translated() {
    let shop = shop();
    shop.run("check error --lang nl")
        .exits(2)
        .says(&["fout: error lezen lukt niet: "]);
    shop.run("verify a.pdf --gamma 9 --lang fr")
        .exits(2)
        .says(&["erreur : --gamma doit être compris entre 1 et 3"]);
    shop.run("print request.xml -o - --lang nl")
        .exits(2)
        .says(&["fout: -o - vereist --format"]);
}

#[test]
fn lists_of_faults_keep_their_headers_and_can_be_handed_in_again() {
    let shop = shop();
    for language in ["en", "fr"] {
        shop.run(&format!(
            "number list.csv --barcode-id 12345 --skip-invalid -o {language}.csv --lang {language} \
             --rejects rejects-{language}.csv --findings faults-{language}.csv"
        ))
        .exits(1);
    }

    for list in ["rejects", "faults"] {
        let [english, french] =
            ["en", "fr"].map(|language| shop.text(&format!("{list}-{language}.csv")));
        assert_eq!(
            french.trim_start_matches('\u{feff}').lines().next(),
            english.lines().next()
        );
        assert!(
            french.contains("erreur") && french.contains("MID-4000"),
            "{french}"
        );
    }

    shop.write(
        "again.csv",
        shop.text("rejects-fr.csv").replacen(",error,", ",2000,", 1),
    );
    shop.run("check again.csv")
        .exits(0)
        .says(&["Checked 1 piece"]);
}

#[test]
fn the_pieces_and_the_manifest_do_not_depend_on_the_language() {
    let shop = shop();
    let printed = ["en", "nl", "fr"].map(|language| {
        shop.run(&format!(
            "print request.xml -o out.pdf --manifest m.csv --lang {language}"
        ))
        .exits(0);
        (shop.read("out.pdf"), shop.read("m.csv"))
    });
    assert!(printed[0] == printed[1] && printed[0] == printed[2]);
}

#[test]
fn separators_and_roll_labels_are_translated_and_fit() {
    let shop = shop();
    let coded = |seq, code: &str| {
        plain_item(seq, true).replace("lang=", &format!("psCode=\"{code}\" lang="))
    };
    shop.write(
        "sorted.xml",
        request(&[coded(1, "B-M1-W1"), plain_item(2, true)]),
    );

    for (language, bundle, tray, unsorted) in [
        (
            "nl",
            "Bundel 1 van 2",
            "Bak 1 van 2: 1 zending",
            "Ongesorteerd",
        ),
        ("fr", "Liasse 1 sur 2", "Bac 1 sur 2 : 1 envoi", "Non tri"),
    ] {
        shop.run(&format!(
            "print sorted.xml -o out.zpl --sort --separators --bundles b.csv --tray-labels trays.zpl \
             --tray-size 9 --customer-name Maes --lang {language}"
        ))
        .exits(0);

        let (pieces, trays) = (shop.text("out.zpl"), shop.text("trays.zpl"));
        assert!(
            pieces.contains(bundle) && pieces.contains(unsorted),
            "{pieces}"
        );
        assert!(trays.contains(tray) && trays.contains(unsorted), "{trays}");
        assert!(shop.text("b.csv").contains("Not sorted"));
    }
}

#[test]
fn verify_translates_its_table_and_its_report() {
    let shop = shop();
    shop.run("print request.xml -o out.pdf").exits(0);
    shop.run("verify out.pdf --report r.html --lang nl")
        .exits(0)
        .says(&[
            "vrije zone links",
            "0,254 mm",
            "Goedgekeurd: 3 barcodes op 3 pagina's.",
        ]);

    let page = shop.text("r.html");
    for part in [
        r#"<html lang="nl">"#,
        "Handtekening",
        "(module 0,254)",
        "Wat beoordeeld is",
    ] {
        assert!(page.contains(part), "{part}");
    }
}
