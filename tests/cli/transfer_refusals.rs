//! A server that refuses is not a server that has nothing.

use std::io::{BufRead, BufReader, Write};
use std::net::TcpListener;
use std::thread;

use crate::ftp_server::{FtpServer, REQUESTS, RESPONSES};
use crate::support::{Run, Shop, plain_request};

const REQUEST: &str = "MID_0200_4242_SPRING2027_270104093000_0RQ.XML";

/// How a server answers a command that lists a folder.
#[derive(Clone, Copy)]
enum Answer {
    Refuses(&'static str),
    /// The listing, and the reply after it.
    Lists(&'static str, &'static str),
}
use Answer::{Lists, Refuses};

/// Collects from a plain FTP server that has these answers to `NLST` and `LIST`.
fn collect_from(nlst: Answer, list: Answer) -> Run {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let host = listener.local_addr().unwrap();
    thread::spawn(move || serve(&listener, nlst, list));

    Shop::new().write("password", "s3cret").run(&format!(
        "collect in --host {host} --user shop --password-file password --plain-ftp"
    ))
}

fn serve(listener: &TcpListener, nlst: Answer, list: Answer) {
    let (link, _) = listener.accept().unwrap();
    let say = |reply: &str| drop((&link).write_all(format!("{reply}\r\n").as_bytes()));

    let data = TcpListener::bind("127.0.0.1:0").unwrap();
    let [high, low] = data.local_addr().unwrap().port().to_be_bytes();
    let give = |answer| {
        let (mut stream, _) = data.accept().unwrap();
        match answer {
            Refuses(reply) => say(reply),
            Lists(listing, reply) => {
                say("150 here it comes");
                stream.write_all(listing.as_bytes()).unwrap();
                drop(stream);
                say(reply);
            }
        }
    };

    say("220 ready");
    for line in BufReader::new(&link).lines().map_while(Result::ok) {
        match line.split(' ').next().unwrap() {
            "USER" => say("230 welcome"),
            "PWD" => say("257 \"/\""),
            "PASV" => say(&format!("227 passive (127,0,0,1,{high},{low})")),
            "NLST" => give(nlst),
            "LIST" => give(list),
            "QUIT" => say("221 bye"),
            _ => say("200 ok"),
        }
    }
}

#[test]
fn an_empty_folder_is_nothing_new_however_the_server_puts_it() {
    let unknown = Refuses("502 not implemented");
    let only_dots = "total 0\r\ndrwxr-xr-x 2 0 0 64 Jan 4 09:30 .\r\n";

    for (nlst, list) in [
        (Lists("", "226 Transfer complete"), unknown),
        (Refuses("550 No files found."), unknown),
        (Refuses("450 No files found"), unknown),
        (Refuses("550 *: No such file or directory"), unknown),
        (Lists("", "550 No files found"), unknown),
        (Refuses("550 Geen bestanden"), Lists("", "226 Klaar")),
        (Refuses("450 Aucun fichier"), Lists(only_dots, "226 Fini")),
    ] {
        collect_from(nlst, list).exits(0).says(&["nothing new"]);
    }
}

#[test]
fn a_refused_listing_is_an_error_in_the_servers_words() {
    let one_file = Lists("-rw-r--r-- 1 0 0 9 Jan 4 09:30 A.XML\r\n", "226 done");

    for (reply, list) in [
        ("550 Permission denied", Lists("", "226 done")),
        ("550 No such file, or access is denied", one_file),
        ("550 Toegang geweigerd", Refuses("550 Toegang geweigerd")),
        ("450 Busy, try later", one_file),
    ] {
        collect_from(Refuses(reply), list)
            .exits(2)
            .says(&["cannot list the server's folder responses", reply]);
    }
    collect_from(Lists("", "451 Local error"), one_file)
        .exits(2)
        .says(&["451 Local error"]);
}

#[test]
#[ignore = "needs vsftpd and openssl"]
fn whatever_vsftpd_refuses_fails_the_run() {
    let shop = Shop::new();
    let server = FtpServer::start(&shop);
    shop.write(REQUEST, plain_request(2))
        .write(&format!("{RESPONSES}/A.XML"), "theirs");
    let upload = format!("upload {REQUEST}");

    for (verb, command, code, message) in [
        ("NLST", "collect in", 2, "cannot list"),
        ("PASV", "collect in", 2, "cannot list"),
        ("CWD", "collect in", 2, "cannot open"),
        ("RETR", "collect in --delete", 1, "refuses to hand over"),
        ("DELE", "collect in --delete", 2, "cannot delete"),
        (
            "NLST",
            &upload,
            2,
            "cannot list the server's folder requests",
        ),
        ("STOR", &upload, 2, "cannot upload"),
        ("RNFR", &upload, 2, "cannot hand in"),
    ] {
        server.configure(&[&format!("cmds_denied={verb}")]);
        let run = shop.run(command).exits(code);
        let run = run.says(&[message, "550 Permission denied"]);
        assert!(!run.stderr.contains("nothing new"), "{verb}");
    }
    assert_eq!(shop.files(RESPONSES), ["A.XML"]);
    assert!(!shop.files(REQUESTS).contains(&REQUEST.to_owned()));

    // These are conveniences, and the work can be done without them.
    server.configure(&["cmds_denied=SIZE,NOOP"]);
    shop.run(&format!("{upload} --collect again --delete"))
        .exits(0);
    assert_eq!(shop.text("again/A.XML"), "theirs");
    shop.run("collect again").exits(0).says(&["nothing new"]);
}

#[cfg(unix)]
#[test]
#[ignore = "needs vsftpd and openssl"]
fn what_vsftpd_may_not_read_is_not_taken_for_nothing() {
    use std::fs::{Permissions, set_permissions};
    use std::os::unix::fs::PermissionsExt;

    let shop = Shop::new();
    let _server = FtpServer::start(&shop);
    let (locked, open) = (format!("{RESPONSES}/A.XML"), format!("{RESPONSES}/B.XML"));
    shop.write(&locked, "a").write(&open, "b");
    let keep_to_owner = |name, mode| set_permissions(shop.path(name), Permissions::from_mode(mode));

    keep_to_owner(&locked, 0o600).unwrap();
    shop.run("collect in")
        .exits(1)
        .says(&["refuses to hand over", "A.XML"]);
    assert_eq!(shop.files("in"), ["B.XML"]);

    keep_to_owner(RESPONSES, 0o700).unwrap();
    shop.run("collect in")
        .exits(2)
        .says(&["cannot list", "failed to open directory"]);
}
