//! What a run does to the files that it replaces.

use crate::support::*;

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_a_failure_and_keeps_the_earlier_file() {
    let shop = Shop::new();
    shop.write("q.xml", plain_request(600))
        .write("out.pdf", "earlier");
    shop.run("print q.xml -o /dev/full --format pdf")
        .exits(2)
        .says(&["cannot write /dev/full"]);
    let mut limited = std::process::Command::new("sh");
    limited.args([
        "-c",
        "trap '' XFSZ; ulimit -f 100; exec \"$0\" print q.xml -o out.pdf",
        env!("CARGO_BIN_EXE_mailid"),
    ]);
    Run::of(limited.current_dir(shop.path("")))
        .exits(2)
        .says(&["cannot write out.pdf"]);
    assert_eq!(shop.files(""), ["out.pdf", "q.xml"]);
    assert_eq!(shop.text("out.pdf"), "earlier");
}

#[test]
fn a_kill_leaves_no_file_that_looks_finished() {
    let shop = Shop::new();
    shop.write("q.xml", plain_request(20_000));
    let mut child = shop
        .command("print q.xml -o out.zpl --printer zebra-600")
        .spawn()
        .unwrap();
    let is_being_written = |name: &String| {
        name != "q.xml" && shop.path(name).metadata().is_ok_and(|file| file.len() > 0)
    };
    while !shop.files("").iter().any(is_being_written) {
        assert!(child.try_wait().unwrap().is_none());
        std::thread::sleep(std::time::Duration::from_millis(2));
    }
    child.kill().unwrap();
    child.wait().unwrap();
    let left = shop.files("");
    assert!(
        left.len() == 2 && left[0].starts_with(".mailid-") && left[0].ends_with(".TMP"),
        "{left:?}"
    );
}

#[cfg(unix)]
#[test]
fn a_replaced_file_keeps_its_permissions() {
    use std::fs::{Permissions, metadata, set_permissions};
    use std::os::unix::fs::PermissionsExt;

    let shop = Shop::new();
    let modes = [("out.pdf", 0o600), ("manifest.csv", 0o664)];
    for (name, mode) in modes {
        let path = shop.write(name, "old").path(name);
        set_permissions(path, Permissions::from_mode(mode)).unwrap();
    }

    shop.write("in.xml", plain_request(2))
        .run("print in.xml -o out.pdf --manifest manifest.csv")
        .exits(0);
    for (name, mode) in modes {
        assert_ne!(shop.read(name), b"old");
        assert_eq!(
            metadata(shop.path(name)).unwrap().permissions().mode() & 0o777,
            mode
        );
    }
}
