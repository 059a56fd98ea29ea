//! Whom `mailid ui` answers, and what it does with files.

use std::fs;
use std::io::Write;
use std::net::Shutdown;
use std::path::{Path, PathBuf};

use crate::support::Shop;
use crate::ui_server::{Reply, Server, TEMPORARY};

/// All files that hold an upload, or a part of one.
fn uploads(folder: &Path) -> Vec<PathBuf> {
    let mut files = Vec::new();
    for entry in fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        if path.is_dir() {
            files.extend(uploads(&path));
        } else if !path.ends_with("in-use") {
            files.push(path);
        }
    }
    files
}

#[test]
fn nothing_is_served_without_the_secret_of_this_start() {
    let shop = Shop::new();
    let (server, other) = (Server::start(&shop, ""), Server::start(&shop, ""));
    assert_eq!(server.secret.len(), 32);
    assert_eq!(server.get("").status, 200);

    let status = |path: &str| {
        let stream = server.begin(&format!("GET {path}"), &[&server.host()]);
        Reply::to(stream).status
    };
    for path in [
        "/",
        "/main.js",
        "/api/settings",
        &format!("/{}/", other.secret),
        &format!("/{}/", &server.secret[..31]),
        &format!("/{}0/", server.secret),
    ] {
        assert_eq!(status(path), 403, "{path}");
    }
    assert_eq!(status(&format!("/{}", server.secret)), 307);
}

#[test]
fn a_foreign_host_or_origin_is_refused_even_with_the_secret() {
    let shop = Shop::new();
    let server = Server::start(&shop, "");
    let (port, host) = (server.port, server.host());
    let line = format!("POST /{}/api/state/mailing/clear", server.secret);
    let status = |headers: &[&str]| Reply::to(server.begin(&line, headers)).status;

    let ours = format!("Origin: http://127.0.0.1:{port}");
    assert_eq!(status(&[&host, &ours]), 200);
    assert_eq!(status(&[&format!("Host: localhost:{port}")]), 200);

    server.post("api/state/mailing", r#"{"step": "rows"}"#);
    for foreign in [
        &format!("Host: shop.example:{port}"),
        &format!("Host: 127.0.0.1.shop.example:{port}"),
        "Host: 127.0.0.1",
    ] {
        assert_eq!(status(&[foreign]), 403, "{foreign}");
    }
    for foreign in [
        "Origin: https://shop.example",
        "Origin: null",
        "Origin: http://127.0.0.1",
        &format!("{ours}.shop.example"),
    ] {
        assert_eq!(status(&[&host, foreign]), 403, "{foreign}");
    }
    assert_eq!(status(&[]), 403);
    assert_eq!(server.get("api/state/mailing").json()["step"], "rows");
}

#[cfg(all(target_os = "linux", target_endian = "little"))]
#[test]
fn it_listens_on_the_loopback_address_alone() {
    let shop = Shop::new();
    let server = Server::start(&shop, "");

    let sockets = fs::read_to_string("/proc/net/tcp").unwrap();
    let port = format!(":{:04X}", server.port);
    let listening: Vec<_> = (sockets.lines())
        .map(|line| line.split_whitespace().collect::<Vec<_>>())
        .filter(|fields| fields[3] == "0A")
        .filter_map(|fields| fields[1].strip_suffix(&port))
        .collect();
    assert_eq!(listening, ["0100007F"]);
}

#[test]
fn a_port_in_use_is_named() {
    let shop = Shop::new();
    let server = Server::start(&shop, "");

    let second = shop.run(&format!("ui --no-open --port {}", server.port));
    let second = second.exits(2).says(&[&server.port.to_string(), "--port"]);
    assert_eq!(second.out(), "");
}

#[test]
fn every_answer_forbids_inline_and_foreign_content() {
    let shop = Shop::new();
    let server = Server::start(&shop, "");
    let refusal = Reply::to(server.begin("GET /", &[&server.host()]));

    for reply in [server.get(""), server.get("absent"), refusal] {
        let policy = reply.header("content-security-policy");
        assert!(policy.starts_with("default-src 'none'; script-src 'self';"));
        assert!(policy.contains("frame-ancestors 'none'"));
        assert!(!policy.contains("unsafe") && !policy.contains('*'));
        assert_eq!(reply.header("x-content-type-options"), "nosniff");
        assert_eq!(reply.header("cache-control"), "no-store");
    }
}

#[test]
fn an_upload_comes_back_whole_and_never_as_a_page() {
    let shop = Shop::new();
    let server = Server::start(&shop, "");
    let content = "<b>Zoë</b>".repeat(400_000);

    let file = server.post("api/files?name=Zo%C3%AB.html", &content).json();
    assert_eq!(file["size"], content.len());
    let path = format!("api/files/{}", file["id"].as_str().unwrap());

    let reply = server.get(&path);
    assert!(reply.body == content.as_bytes());
    assert_eq!(reply.header("content-type"), "application/octet-stream");
    assert_eq!(
        reply.header("content-disposition"),
        "attachment; filename*=UTF-8''Zo%C3%AB.html"
    );

    Reply::to(server.announce("DELETE", &path, 0));
    assert_eq!(server.get(&path).status, 404);
    assert!(uploads(&shop.path(TEMPORARY)).is_empty());
}

#[test]
fn a_name_is_never_a_path() {
    let shop = Shop::new();
    shop.write("mailid.toml", "digits = 9\n");
    let server = Server::start(&shop, "");

    let names = [
        ("../../../mailid.toml", "mailid.toml"),
        ("..%5C..%5Clist.csv", "list.csv"),
        ("C:list.csv", "C_list.csv"),
        ("..", "file"),
        ("", "file"),
        ("nul.csv", "_nul.csv"),
        ("-o.csv", "_-o.csv"),
        ("a%00b%0D%0A.csv", "a_b__.csv"),
        (&"%C3%A9".repeat(300), &"é".repeat(75)),
    ];
    for (given, kept) in names {
        let reply = server.post(&format!("api/files?name={given}"), "x");
        assert_eq!(reply.json()["name"], kept);
    }
    assert_eq!(uploads(&shop.path(TEMPORARY)).len(), names.len());
    assert_eq!(shop.text("mailid.toml"), "digits = 9\n");

    for path in ["api/files/..%2F..%2Fmailid.toml", "../mailid.toml"] {
        assert_eq!(server.get(path).status, 404, "{path}");
    }
}

#[test]
fn an_upload_that_is_too_large_or_breaks_off_leaves_nothing() {
    let shop = Shop::new();
    let server = Server::start(&shop, "");

    let reply = Reply::to(server.announce("POST", "api/files?name=a.pdf", 2_000_000_001));
    assert_eq!(reply.status, 413);
    assert_eq!(reply.json()["key"], "problem.tooLarge");

    let mut stream = server.announce("POST", "api/files?name=a.pdf", 2_000_000_000);
    stream.write_all(b"%PDF").unwrap();
    while uploads(&shop.path(TEMPORARY)).is_empty() {
        std::thread::yield_now();
    }
    stream.shutdown(Shutdown::Write).unwrap();
    std::io::copy(&mut stream, &mut std::io::sink()).unwrap();

    // The server has one thread for requests, so by this answer it is done with the other.
    server.get("api/start");
    assert!(uploads(&shop.path(TEMPORARY)).is_empty());
}

#[cfg(unix)]
#[test]
fn the_folder_is_private_and_goes_with_ctrl_c() {
    use std::os::unix::fs::PermissionsExt;

    let shop = Shop::new();
    let mut server = Server::start(&shop, "");
    server.post("api/files?name=list.csv", "An Maes");
    let folder = shop.path(TEMPORARY).join(&shop.files(TEMPORARY)[0]);
    assert_eq!(uploads(&folder).len(), 1);
    assert_eq!(folder.metadata().unwrap().permissions().mode() & 0o077, 0);

    let interrupt = format!("kill -INT {}", server.process.id());
    let mut shell = std::process::Command::new("sh");
    shell.args(["-c", &interrupt]).status().unwrap();
    assert_eq!(server.process.wait().unwrap().code(), Some(0));
    assert!(shop.files(TEMPORARY).is_empty());
}

#[test]
fn a_start_removes_what_a_killed_server_left_but_not_what_a_living_one_has() {
    let shop = Shop::new();
    let (living, killed) = (Server::start(&shop, ""), Server::start(&shop, ""));
    living.post("api/files?name=living.csv", "An Maes");
    killed.post("api/files?name=killed.csv", "An Maes");
    drop(killed);
    assert_eq!(uploads(&shop.path(TEMPORARY)).len(), 2);

    let _next = Server::start(&shop, "");
    let left = uploads(&shop.path(TEMPORARY));
    assert!(matches!(&left[..], [file] if file.ends_with("living.csv")));
}
