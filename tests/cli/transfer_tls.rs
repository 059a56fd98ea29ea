//! TLS in `mailid upload` and `mailid collect`: session reuse, and the chain of certificates.

use crate::ftp_server::{FtpServer, ISSUER_ADDRESS, REQUESTS, RESPONSES};
use crate::support::{Shop, plain_item, request};

/// More than the eight tickets that rustls keeps.
const FILES: usize = 12;

#[test]
#[ignore = "needs vsftpd and openssl"]
fn every_data_connection_resumes_the_session() {
    for version in ["TLSv1.2", "TLSv1.3"] {
        let shop = Shop::new();
        let server = FtpServer::start(&shop);
        server.speak_only(version);

        let mut requests = Vec::new();
        for index in 0..FILES {
            let name = format!("MID_0200_4242_SPRING2027_2701040930{index:02}_0RQ.XML");
            let content = request(&[plain_item(index + 1, true)]);
            shop.write(
                &name,
                content.replace("\"SPRING\"", &format!("\"S{index}\"")),
            );
            // The first response is empty.
            shop.write(
                &format!("{RESPONSES}/{index}.XML"),
                "x".repeat(index * 9000),
            );
            requests.push(name);
        }

        let upload = format!("upload {} --collect in --delete", requests.join(" "));
        shop.run(&upload).exits(0);

        assert_eq!(shop.files(REQUESTS), requests);
        for (index, name) in requests.iter().enumerate() {
            assert_eq!(shop.read(&format!("{REQUESTS}/{name}")), shop.read(name));
            assert_eq!(
                shop.text(&format!("in/{index}.XML")),
                "x".repeat(index * 9000)
            );
        }
        assert!(shop.files(RESPONSES).is_empty());

        let counts = ["USER", "STOR", "NLST", "RETR"].map(|verb| server.count(verb));
        assert_eq!(counts, [1, FILES, FILES + 1, FILES]);
        let log = server.log();
        assert!(log.contains(&format!("SSL version: {version}")), "{log}");
        assert_eq!(log.contains("TLSv1.3"), version == "TLSv1.3");
        assert_eq!(log.matches(", reused").count(), 3 * FILES + 1, "{log}");
    }
}

#[test]
#[ignore = "needs vsftpd and openssl"]
fn a_missing_intermediate_is_named_and_can_be_given() {
    let shop = Shop::new();
    let server = FtpServer::start(&shop);
    server.leave_out_intermediate();

    for version in ["TLSv1.2", "TLSv1.3"] {
        server.speak_only(version);
        shop.run("collect in").exits(2).says(&[
            "comes from \"test-issuing\"",
            &format!("from {ISSUER_ADDRESS} "),
            "--intermediate",
            "intermediates under [transfer]",
        ]);
    }
    assert_eq!(server.count("USER"), 0);

    let from_notepad = shop.text("server/issuing.pem").replace('\n', "\r\n");
    shop.write("notepad.pem", format!("\u{FEFF}{from_notepad}"));
    for file in ["server/issuing.pem", "server/issuing.cer", "notepad.pem"] {
        shop.run(&format!("collect in --intermediate {file}"))
            .exits(0);
    }

    let settings = shop.text("mailid.toml") + "intermediates = ['server/issuing.cer']\n";
    shop.write("mailid.toml", settings)
        .run("collect in")
        .exits(0);
}

#[test]
#[ignore = "needs vsftpd and openssl"]
fn an_intermediate_is_never_an_authority() {
    let (shop, stranger) = (Shop::new(), Shop::new());
    let (server, _other) = (FtpServer::start(&shop), FtpServer::start(&stranger));
    server.leave_out_intermediate();
    shop.write("other.pem", stranger.read("server/issuing.pem"));

    // It has the name of the server's issuer, and another key.
    shop.run("collect in --intermediate other.pem")
        .exits(2)
        .says(&["certificate"]);

    shop.write("other.pem", stranger.read("server/own.pem"));
    let collect = "collect in --ca-file other.pem --intermediate server/issuing.cer";
    shop.run(collect)
        .exits(2)
        .says(&["comes from \"test-root\"", "ask the server's owner"]);
    shop.run(&format!("{collect} --intermediate server/root.pem"))
        .exits(2)
        .says(&["\"test-root\", which is no trusted authority", "--ca-file"]);
    assert_eq!(server.count("USER"), 0);
}

#[test]
fn a_file_that_is_no_certificate_opens_no_connection() {
    let shop = Shop::new();
    let server = std::net::TcpListener::bind("127.0.0.1:0").unwrap();
    server.set_nonblocking(true).unwrap();
    let host = server.local_addr().unwrap();
    shop.write("password", "s3cret");

    for content in [
        &b""[..],
        b"<html>Not found</html>",
        b"\x30\x82\xFF\xFF\x30",
        b"-----BEGIN CERTIFICATE-----\nAAAA\n-----END CERTIFICATE-----\n",
    ] {
        shop.write("issuer.cer", content)
            .run(&format!(
                "collect in --host {host} --user shop --password-file password \
                 --intermediate issuer.cer"
            ))
            .exits(2)
            .says(&["issuer.cer is no certificate in PEM or DER"]);
    }
    assert!(server.accept().is_err());
}
