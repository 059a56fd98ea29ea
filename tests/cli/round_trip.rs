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
#[ignore = "needs vsftpd and openssl"]
fn a_mailing_goes_to_bpost_and_back_to_the_press() {
    let shop = Shop::new();
    let _server = FtpServer::start(&shop);

    let list = "Naam;Straat;Nr;Postcode;Gemeente\nAnna Peeters;Kerkstraat;1;9000;Gent\n\
                Zoë Maes;Dijk;2;9000;Gent\nJan Claes;Markt;3;9000;Gent\n";
    shop.write("list.csv", list).write("in/.keep", "");
    let numbered = shop.run(
        "number list.csv -o in --barcode-id 12345 --customer-id 4242 --account-id 777 \
         --file-ref SPRING2027 --mailing-ref SPRING --delivery 2027-01-15 --size large \
         --round-sequence --ledger ledger.sqlite",
    );
    let request = numbered.exits(0).out().trim().to_owned();
    shop.run(&format!("upload {request} --ledger ledger.sqlite"))
        .exits(0);
    let (name, text) = take_request(&shop);
    let numbers: Vec<_> = text
        .split("midNum=\"")
        .skip(1)
        .map(|rest| &rest[..14])
        .collect();
    assert_eq!(numbers.len(), 3);

    // bpost adds the rounds and the print order, and leaves our numbers as they are.
    let rounds = sequenced_response(&[&[3, 1], &[2]]);
    let replies = rounds.find("<Replies>").unwrap()..rounds.find("</MailingCreate>").unwrap();
    answer(&shop, &name, &rounds.replace(&rounds[replies], ""));
    shop.run("collect in --delete").exits(0);
    assert!(shop.files(RESPONSES).is_empty());

    let watch = "watch in --out out --once --settle 0 --ledger ledger.sqlite";
    shop.run(watch).exits(0).says(&["Printed 3 pieces"]);
    let (job, reply) = (name.trim_end_matches(".XML"), request.replace("0RQ", "2RS"));
    let manifest = shop.text(&format!("out/{job}/manifest.csv"));
    let printed: Vec<_> = manifest
        .lines()
        .skip(1)
        .filter_map(|row| row.split(',').nth(2))
        .collect();
    assert_eq!(
        printed,
        [2, 0, 1].map(|index| format!("JJBEA{}", numbers[index]))
    );
    let against = format!("--against {request} --against {reply}");
    shop.run(&format!("verify out/{job}/{job}.pdf --envelope {against}"))
        .exits(0);

    let announced = shop.run(&format!(
        "deposit {request} {reply} -o in --model Letters --model-user shop --bill-to 777 \
         --invoice-ref PO-1 --weight 18"
    ));
    shop.run(&format!("upload {}", announced.exits(0).out()))
        .exits(0);
    let (name, text) = take_request(&shop);
    assert!(
        name.starts_with("EMP_0100_4242_") && text.contains(r#"mailingRef="SPRING""#),
        "{text}"
    );

    let accepted = response(r#"<Status code="100"/>"#).replace("Mailing", "Deposit");
    answer(&shop, &name, &accepted);
    shop.write(&format!("{RESPONSES}/AUTHORISATION.PDF"), "%PDF-1.4\n");
    shop.run("collect in --delete")
        .exits(0)
        .says(&["AUTHORISATION.PDF"]);
    shop.run(&format!("check in/{}", name.replace("0RQ", "2RS")))
        .exits(0)
        .says(&["accepted"]);
    assert_eq!(shop.run(watch).exits(0).stderr, "");
    assert_eq!(shop.files("out"), [".mailid", job]);
}
