//! `mailid upload` and `mailid collect`.

use crate::ftp_server::{FtpServer, REQUESTS, RESPONSES};
use crate::support::{Run, Shop, plain_request};

const REQUEST: &str = "MID_0200_4242_SPRING2027_270104093000_0RQ.XML";
const UNFINISHED: &str = "MID_0200_4242_SPRING2027_270104093000_0RQ.TMP";
const RESPONSE: &str = "MID_0200_4242_SPRING2027_270104094000_2RS.XML";

fn drop_setting(shop: &Shop, key: &str) {
    let settings = shop.text("mailid.toml");
    let kept: Vec<_> = settings
        .lines()
        .filter(|line| !line.starts_with(key))
        .collect();
    shop.write("mailid.toml", kept.join("\n"));
}

#[test]
fn host_and_password_have_no_default() {
    let shop = Shop::new();
    shop.run("collect in --user shop")
        .exits(2)
        .says(&["give --host"]);
    let mut command = shop.command("collect in --user shop --host 127.0.0.1:0");
    Run::of(command.env_remove("MAILID_FTP_PASSWORD"))
        .exits(2)
        .says(&["MAILID_FTP_PASSWORD"]);
}

#[test]
fn a_request_that_fails_its_check_opens_no_connection() {
    let shop = Shop::new();
    let server = std::net::TcpListener::bind("127.0.0.1:0").unwrap();
    server.set_nonblocking(true).unwrap();
    let deposit = "EMP_0100_4242_SPRING2027_270104093000_0RQ.XML";
    let faulty = plain_request(2).replace(r#"priority="NP""#, r#"priority="XL""#);
    let check = faulty.replace("MailingCreate", "MailingCheck");
    shop.write("password", "s3cret");
    for (name, content, message) in [
        (REQUEST, faulty.as_str(), "priority is missing or unknown"),
        (REQUEST, &check, "priority is missing or unknown"),
        (
            deposit,
            "<DepositRequest><DepositCreate seq='1'/></DepositRequest>",
            "Header",
        ),
        ("spring.xml", &plain_request(2), "MID-2010"),
        (
            "list.csv",
            "name;street;postcode;city\nAnna;Kerkstraat 1;9000;Gent",
            "not-a-request",
        ),
    ] {
        let host = server.local_addr().unwrap();
        let upload = format!("upload {name} --host {host} --user shop --password-file password");
        shop.write(name, content)
            .run(&upload)
            .exits(1)
            .says(&[message]);
    }
    let twin = REQUEST.replace("093000", "093001");
    shop.write(REQUEST, plain_request(2))
        .write(&twin, plain_request(3));
    let host = server.local_addr().unwrap();
    shop.run(&format!(
        "upload {REQUEST} {twin} --host {host} --user shop --password-file password"
    ))
    .exits(1)
    .says(&["MID-3014", &twin]);
    assert!(server.accept().is_err());
}

#[test]
#[ignore = "needs vsftpd and openssl"]
fn one_connection_uploads_and_collects_as_the_guide_lays_down() {
    let shop = Shop::new();
    let server = FtpServer::start(&shop);
    let bytes: Vec<u8> = (0..=255).cycle().take(300_000).collect();
    shop.write(REQUEST, plain_request(3))
        .write(&format!("{RESPONSES}/{RESPONSE}"), &bytes);
    for name in ["HALF.TMP", "a\\..\\up.xml", "archive/old.xml"] {
        shop.write(&format!("{RESPONSES}/{name}"), "x");
    }
    let run = shop.run(&format!("upload {REQUEST} --collect in")).exits(0);
    run.says(&[
        "uploaded MID_",
        "collected in",
        "no plain file name",
        "withholds",
    ]);
    assert_eq!(shop.files(REQUESTS), [REQUEST]);
    assert_eq!(
        shop.read(&format!("{REQUESTS}/{REQUEST}")),
        shop.read(REQUEST)
    );
    assert_eq!(shop.files("in"), [RESPONSE]);
    assert_eq!(shop.read(&format!("in/{RESPONSE}")), bytes);

    let commands = server.commands();
    let [requests, responses] = [REQUESTS, RESPONSES].map(|folder| shop.path(folder));
    let steps = format!(
        "AUTH TLS,PROT P,USER ftp,TYPE I,CWD {},PASV,STOR {UNFINISHED},\
         RNFR {UNFINISHED},RNTO {REQUEST},CWD {},RETR {RESPONSE},QUIT",
        requests.display(),
        responses.display()
    );
    let mut lines = commands.iter();
    assert!(
        steps.split(',').all(|step| lines.any(|line| line == step)),
        "{commands:?}"
    );
    assert_eq!((server.count("USER"), server.count("DELE")), (1, 0));

    shop.run("collect in").exits(0).says(&["nothing new"]);
    shop.run(&format!("upload {REQUEST}"))
        .exits(1)
        .says(&["already has a request"]);
}

#[test]
#[ignore = "needs vsftpd and openssl"]
fn the_servers_copy_is_deleted_only_if_ours_is_the_same() {
    let shop = Shop::new();
    let _server = FtpServer::start(&shop);
    for name in ["HELD.XML", "NEW.PDF", "OTHER.XML"] {
        shop.write(&format!("{RESPONSES}/{name}"), "theirs");
    }
    shop.write("in/HELD.XML", "theirs")
        .write("in/OTHER.XML", "ours!!");
    shop.run("collect in --delete")
        .exits(1)
        .says(&["name-taken", "OTHER.XML", "deleted NEW.PDF"]);
    assert_eq!(shop.files(RESPONSES), ["OTHER.XML"]);
    assert_eq!(
        [shop.text("in/NEW.PDF"), shop.text("in/OTHER.XML")],
        ["theirs", "ours!!"]
    );
}

#[test]
#[ignore = "needs vsftpd and openssl"]
fn a_link_cut_in_mid_transfer_loses_nothing() {
    for (tls, flag) in [("ssl_enable=YES", ""), ("ssl_enable=NO", "--plain-ftp")] {
        let shop = Shop::new();
        let (remote, content) = (
            format!("{RESPONSES}/{RESPONSE}"),
            "response".repeat(5_000_000),
        );
        shop.write(REQUEST, plain_request(2000))
            .write(&remote, &content);

        // At these rates, each transfer would take well over ten seconds.
        let server = FtpServer::start(&shop);
        server.configure(&[tls, "anon_max_rate=20000"]);
        server
            .cut_during(&format!("upload {REQUEST} {flag}"), REQUESTS)
            .exits(2)
            .says(&["cannot upload MID_"]);
        assert_eq!(shop.files(REQUESTS), [UNFINISHED]);

        server.configure(&[tls, "anon_max_rate=1000000"]);
        server
            .cut_during(&format!("collect in --delete {flag}"), "in")
            .exits(2)
            .says(&["cannot collect MID_"]);
        assert!(shop.files("in").is_empty());
        assert_eq!(shop.text(&remote), content);

        server.configure(&[tls]);
        shop.run(&format!("upload {REQUEST} --collect in --delete {flag}"))
            .exits(0);
        assert_eq!(shop.files(REQUESTS), [REQUEST]);
        assert_eq!(
            shop.read(&format!("{REQUESTS}/{REQUEST}")),
            shop.read(REQUEST)
        );
        assert_eq!(shop.text(&format!("in/{RESPONSE}")), content);
        assert!(shop.files(RESPONSES).is_empty());
    }
}

#[test]
#[ignore = "needs vsftpd and openssl"]
fn the_five_minutes_are_remembered_across_runs() {
    let shop = Shop::new();
    let server = FtpServer::start(&shop);
    drop_setting(&shop, "interval");
    shop.run("collect in").exits(0);
    shop.run("collect in")
        .exits(2)
        .says(&["one connection in 300 s", "--wait"]);
    assert_eq!(server.count("USER"), 1);
    shop.run("collect in --interval 2 --wait").exits(0);
    assert_eq!(server.count("USER"), 2);
}

#[test]
#[ignore = "needs vsftpd and openssl"]
fn the_password_goes_to_no_unknown_server_and_into_no_message() {
    let (shop, stranger) = (Shop::new(), Shop::new());
    let (server, _other) = (FtpServer::start(&shop), FtpServer::start(&stranger));
    shop.write("other.pem", stranger.read("server/root.pem"));
    shop.run("collect in --ca-file other.pem")
        .exits(2)
        .says(&["certificate"]);
    shop.run("collect in --plain-ftp")
        .exits(2)
        .says(&["cannot log in"]);
    drop_setting(&shop, "ca_file");
    shop.run("collect in").exits(2).says(&["certificate"]);
    assert_eq!(server.count("PASS"), 0);

    drop_setting(&shop, "password_file");
    let mut command = shop.command("collect in --ca-file server/root.pem");
    let refused = Run::of(command.env("MAILID_FTP_PASSWORD", "wr0ng"))
        .exits(2)
        .says(&["530"]);
    assert!(!refused.stderr.contains("wr0ng"));
    Run::of(command.env("MAILID_FTP_PASSWORD", "s3cret")).exits(0);
}
