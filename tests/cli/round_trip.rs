//! The whole way of a mailing, with a real FTPS server in the place of bpost's.

use crate::ftp_server::{FtpServer, REQUESTS, RESPONSES};
use crate::support::*;

/// Plays bpost: takes the one uploaded request away, and returns its name and text.
fn take_request(shop: &Shop) -> (String, String) {
    let [name] = shop.files(REQUESTS).try_into().unwrap();
    let path = format!("{REQUESTS}/{name}");
    let text = String::from_utf8_lossy(&shop.read(&path)).into();
    std::fs::remove_file(shop.path(&path)).unwrap();
    (name, text)
}

/// Plays bpost: acknowledges the request called `name`, and answers it.
fn answer(shop: &Shop, name: &str, response: &str) {
    let received = format!(r#"<FileReceived fileName="{name}" timeStamp="2027-01-04T09:31:00"/>"#);
    let path = |step| format!("{RESPONSES}/{}", name.replace("0RQ", step));
    shop.write(&path("1AK"), format!("<RequestAck>{received}</RequestAck>"));
    shop.write(&path("2RS"), response.replace("request.xml", name));
}

#[test]
#[ignore = "needs pyftpdlib"]
fn a_mailing_goes_to_bpost_and_back_to_the_press() {
    let shop = Shop::new();
    let _server = FtpServer::start(&shop);

    let request = "in/MID_0200_4242_SPRING2027_270104093000_0RQ.XML";
    shop.write(request, sequenced_request(3));
    shop.run(&format!("upload {request}")).exits(0);
    let (name, text) = take_request(&shop);
    assert_eq!(text.matches("<Item ").count(), 3);

    answer(&shop, &name, &sequenced_response(&[&[3, 1], &[2]]));
    shop.run("collect in --delete").exits(0);
    assert!(shop.files(RESPONSES).is_empty());

    shop.run("watch in --out out --once --settle 0").exits(0).says(&["Printed 3 pieces"]);
    let job = name.trim_end_matches(".XML");
    let manifest = shop.text(&format!("out/{job}/manifest.csv"));
    let seqs: Vec<_> = manifest.lines().skip(1).filter_map(|row| row.split(',').nth(1)).collect();
    assert_eq!(seqs, ["3", "1", "2"]);
    assert!(manifest.contains(&generated_number(3)) && manifest.contains(&format!(",{job}.pdf,")));
}
