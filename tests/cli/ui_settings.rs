//! The shop's ids and the language, between the page and the settings file.

use serde_json::{Value, json};

use crate::support::Shop;
use crate::ui_server::{Reply, Server};

fn save(server: &Server, barcode_id: &str) -> Reply {
    let ids = json!({ "customerId": "12345678", "accountId": " 81279", "barcodeId": barcode_id });
    server.post("api/settings", ids.to_string())
}

#[test]
fn the_command_numbers_with_the_ids_of_first_use() {
    let shop = Shop::new();
    let server = Server::start(&shop, "");
    assert_eq!(server.get("api/settings").json()["hasIds"], false);
    assert_eq!(save(&server, "01234").json()["hasIds"], true);

    shop.write("list.csv", include_bytes!("../../examples/list.csv"));
    let run = shop.run("number list.csv -o request.xml --delivery 2027-01-15");
    run.exits(0);
    let request = String::from_utf8_lossy(&shop.read("request.xml")).into_owned();
    assert!(request.contains(r#"customerId="12345678" accountId="81279""#));
    assert!(request.contains("012340000001"));
}

#[test]
fn saving_keeps_all_else_in_the_file() {
    let shop = Shop::new();
    let tail = "\r\n# For bpost\r\n[deposit]\r\nmodel   = 'Addressed mail'\r\n";
    let before = format!("# Ours\r\ncustomer_id = 1 # by letter\r\ndigits=9\r\n{tail}");
    shop.write("own/shop.toml", before);

    let server = Server::start(&shop, "--config own/shop.toml");
    assert_eq!(save(&server, "01234").status, 200);
    let after = format!(
        "# Ours\r\ncustomer_id = 12345678 # by letter\r\ndigits=9\r\n\
         account_id = 81279\r\nbarcode_id = \"01234\"\r\n{tail}"
    );
    assert_eq!(shop.text("own/shop.toml"), after);
    assert_eq!(shop.files("own"), ["shop.toml"]);
}

#[test]
fn a_wrong_id_or_a_newer_file_changes_nothing() {
    let shop = Shop::new();
    shop.write("mailid.toml", "digits = 9\n");
    let server = Server::start(&shop, "");

    for wrong in ["", "1234", "123456", "+1234", "1\"\n#2"] {
        assert_eq!(save(&server, wrong).json()["key"], "shop.badBarcodeId");
    }
    assert_eq!(shop.text("mailid.toml"), "digits = 9\n");

    shop.write("mailid.toml", "version = 2\n");
    assert_eq!(save(&server, "12345").status, 422);
    assert_eq!(shop.text("mailid.toml"), "version = 2\n");
}

#[test]
fn the_switch_wins_over_the_flag_and_that_over_the_setting() {
    let language = |server: &Server| server.get("api/start").json()["language"].clone();
    let shop = Shop::new();
    assert_eq!(language(&Server::start(&shop, "")), Value::Null);

    shop.write("mailid.toml", "lang = 'nl'\n");
    assert_eq!(language(&Server::start(&shop, "")), "nl");

    let server = Server::start(&shop, "--lang en");
    assert_eq!(language(&server), "en");
    server.post("api/state/page", r#"{"language": "fr"}"#);
    assert_eq!(language(&server), "fr");
}
