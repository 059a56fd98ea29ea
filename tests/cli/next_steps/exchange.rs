//! The hints that lead to bpost and back, with a server on loopback in its place.

use std::fs;

use super::{DEPOSIT_TERMS, follow, follow_adding, hints, sample};
use crate::ftp_server::{FtpServer, REQUESTS, RESPONSES};
use crate::support::{Shop, response};

/// A response that accepts `action` of the file called `request`, and its name.
fn accepting(shop: &Shop, request: &str, action: &str) -> (String, String) {
    let sent = String::from_utf8_lossy(&shop.read(&format!("bpost/{request}"))).into_owned();
    let (_, rest) = sent.split_once("mailingRef=\"").unwrap();
    let mailing = rest.split('"').next().unwrap();

    let text = response(r#"<Status code="100"/>"#)
        .replace("4242", "12345678")
        .replace("MailingCreate", action)
        .replace("request.xml", request)
        .replace("SPRING2027", request.split('_').nth(3).unwrap())
        .replace("\"SPRING\"", &format!("\"{mailing}\""));
    (request.replace("_0RQ", "_2RS"), text)
}

#[test]
#[ignore = "needs vsftpd and openssl"]
fn a_list_goes_to_bpost_and_on_to_its_deposit() {
    let shop = sample();
    let ids = shop.text("mailid.toml");
    let _server = FtpServer::start(&shop);
    shop.write("mailid.toml", ids + &shop.text("mailid.toml"));

    let checked = shop.run("check list.csv").exits(0);
    let numbered = follow_adding(&shop, &checked, "number", "--date 2027-01-15");
    let uploaded = follow(&shop, &numbered, "upload");
    let too_early = follow(&shop, &uploaded, "collect").says(&["nothing new"]);

    let (name, text) = accepting(&shop, &shop.files(REQUESTS)[0], "MailingCreate");
    shop.write(&format!("{RESPONSES}/{name}"), text);
    let collected = follow(&shop, &too_early, "collect");
    let answered = follow(&shop, &collected, "check").says(&["accepted"]);
    assert!(hints(&follow(&shop, &too_early, "collect")).is_empty());

    let proof = follow(&shop, &answered, "print");
    let printed = follow(&shop, &proof, "print").says(&["Printed 4 pieces"]);
    let verified = follow(&shop, &printed, "verify");
    let announced = follow_adding(&shop, &verified, "deposit", DEPOSIT_TERMS);
    let uploaded = follow(&shop, &announced, "upload");
    follow(&shop, &uploaded, "collect");
    assert!(shop.files(REQUESTS)[0].starts_with("EMP_"));
}

#[test]
fn an_address_check_leads_to_the_corrected_list_and_its_numbers() {
    let shop = sample();
    shop.run("optiaddress list.csv -o bpost/")
        .says(&["next, upload"]);
    let request = shop.files("bpost").remove(0);
    let (name, text) = accepting(&shop, &request, "MailingCheck");
    fs::write(shop.path("bpost").join(name), text).unwrap();

    // With its response beside it, a request is not sent a second time.
    let checked = shop.run(&format!("check bpost/{request}")).exits(0);
    let answered = follow(&shop, &checked, "check");
    let corrected = follow(&shop, &answered, "optiaddress");
    follow(&shop, &corrected, "number").says(&["4 pieces"]);
}
