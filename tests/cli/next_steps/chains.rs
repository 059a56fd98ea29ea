//! From the customer's file to the deposit, by the hints alone.

use super::{DEPOSIT_TERMS, follow, follow_adding, hint, paste, sample};
use crate::send::Mock;
use crate::support::Shop;

#[test]
fn a_list_goes_to_verified_envelopes() {
    let shop = sample();

    let checked = shop.run("check list.csv").exits(0);
    let last = "\nnext, give each piece its number: mailid number list.csv -o list-numbered.xlsx\n";
    assert!(checked.stderr.ends_with(last), "{}", checked.stderr);

    let numbered = follow(&shop, &checked, "number").says(&["on bpost's website"]);
    let printed = follow(&shop, &numbered, "print").says(&["4 pieces", "--envelope"]);
    follow(&shop, &printed, "verify").says(&["Passed: 4 barcodes", "announce the deposit"]);
}

#[test]
fn a_request_and_its_response_go_by_a_proof_to_the_deposit() {
    let shop = sample();

    let checked = shop.run("check request.xml response.xml -t branded.toml");
    let proof = follow(&shop, &checked, "print").says(&["request-proof.png", "branded"]);
    let printed = follow(&shop, &proof, "print").says(&["Printed 40 pieces", "(branded"]);
    let verified = follow(&shop, &printed, "verify").says(&["Passed: 40 barcodes"]);
    follow_adding(&shop, &verified, "deposit", DEPOSIT_TERMS).says(&["EMP_", "40 pieces"]);
}

#[test]
fn letters_keep_their_pdf_and_its_flags() {
    let shop = sample();

    let checked = shop
        .run("check invoices.pdf --pages-per-piece auto")
        .exits(0);
    let numbered = follow(&shop, &checked, "number");
    let print = hint(&numbered, "print");
    assert!(print.ends_with("--letters invoices.pdf --pages-per-piece auto"));

    let printed = paste(&shop, &print).says(&["a4-window-"]);
    follow(&shop, &printed, "verify").says(&["Passed", "letter"]);
}

#[test]
fn letters_are_weighed_by_their_manifest() {
    let shop = sample();

    let numbered = shop.run("number invoices.pdf -o bpost/ --date 2027-01-15");
    let printed = follow(&shop, &numbered, "print");
    let verified = follow(&shop, &printed, "verify");
    let terms = "--invoice-ref PO-881 --paper-weight 80 --envelope-weight 4";
    follow_adding(&shop, &verified, "deposit", terms).says(&["weights: ", " x 9 g"]);

    // It is announced now.
    let again = follow(&shop, &printed, "verify");
    assert!(!again.stderr.contains("mailid deposit"), "{}", again.stderr);
}

#[test]
fn label_sheets_keep_their_template() {
    let shop = sample();

    let checked = shop.run("check list.csv --template a4-labels-14");
    let numbered = follow(&shop, &checked, "number");
    let printed = follow(&shop, &numbered, "print").says(&["4 pieces on 1 page"]);
    follow(&shop, &printed, "verify").says(&["Passed: 4 barcodes on 1 page"]);
}

#[test]
fn zpl_is_verified_at_its_resolution_and_sent() {
    for (printer, dpi) in [("zebra-203", "--dpi 203"), ("zebra-300", "--dpi 300")] {
        let shop = sample();

        let checked = shop.run(&format!("check list.csv --printer {printer}"));
        let numbered = follow(&shop, &checked, "number");
        let printed = follow(&shop, &numbered, "print").says(&["4 labels", dpi]);
        let verified = follow(&shop, &printed, "verify").says(&["(add HOST at the end)"]);

        let (address, mock) = Mock::default().start();
        follow_adding(&shop, &verified, "send", &address.to_string());
        let mut labels = mock.join().unwrap();
        labels.retain(|label| label.contains("^BC"));
        assert_eq!(labels.len(), 4);
    }
}

#[test]
fn odd_names_settings_ledger_and_language_are_carried() {
    let shop = Shop::new();
    let list = "name;street;Zip nr;city\nAn Maes;Meir 1;2000;Antwerpen\n";
    shop.write("-l'été & $HOME.csv", list)
        .write("my shop.toml", "barcode_id = '12345'");

    let checked = paste(
        &shop,
        r#"mailid check --config 'my shop.toml' --lang fr --ledger 'a b.sqlite' \
            --column 'POSTAL_CODE=Zip nr' -- "-l'été & \$HOME.csv""#,
    );
    let numbered = follow(&shop, &checked, "number").says(&["ensuite, téléversez"]);
    let printed = follow(&shop, &numbered, "print").says(&["ensuite, vérifiez"]);
    follow(&shop, &printed, "verify");

    assert!(hint(&numbered, "print").contains("--ledger 'a b.sqlite'"));
    assert!(shop.path("-l'été & $HOME-print.pdf").is_file());
    assert!(!shop.path(".home/mailid/ledger.sqlite").exists());
}

#[test]
fn a_shop_without_settings_is_asked_for_its_barcode_id() {
    let shop = sample();
    shop.write("mailid.toml", "");

    let proof = shop.run("print list.csv -o proof.png").exits(0);
    follow_adding(&shop, &proof, "number", "--barcode-id 12345").says(&["10123450000001"]);
}

#[test]
fn a_test_page_leads_to_a_profile_and_back() {
    let shop = Shop::new();

    let page = shop.run("calibrate -o test.zpl").exits(0);
    let copied = follow(&shop, &page, "templates");
    assert_eq!(
        shop.read("my-printer.toml"),
        shop.run("templates zebra-203").stdout
    );
    follow(&shop, &copied, "calibrate").says(&["in your printer profile"]);
    assert!(shop.text("my-printer-test.zpl").contains("^XA"));

    shop.write("mine.toml", "edited");
    shop.run("templates dl -o mine.toml")
        .exits(2)
        .says(&["is there already"]);
    assert_eq!(shop.text("mine.toml"), "edited");
}
