//! The files that the release read and wrote, and what several topics ask of a shop.

use std::fs;
use std::path::{Path, PathBuf};

use crate::support::Shop;

/// The ids that a list needs to become a request.
pub const IDS: &str = "--customer-id 4242 --account-id 777";

/// Serves the folder `in` once.
pub const WATCH: &str = "watch in -o out --once --settle 0";

pub const JOURNAL: &str = "out/.mailid/journal.json";

pub fn in_repository(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(name)
}

pub fn path(name: &str) -> PathBuf {
    in_repository("tests/fixtures/release-0.1").join(name)
}

pub fn bytes(name: &str) -> Vec<u8> {
    fs::read(path(name)).unwrap_or_else(|error| panic!("{name}: {error}"))
}

pub fn text(name: &str) -> String {
    String::from_utf8(bytes(name)).unwrap()
}

/// A shop that holds a copy of a folder of fixtures.
pub fn shop_with(folder: &str) -> Shop {
    let shop = Shop::new();
    copy_folder(&path(folder), &shop.path(""));
    shop
}

pub fn copy_folder(from: &Path, to: &Path) {
    fs::create_dir_all(to).unwrap();

    for entry in fs::read_dir(from).unwrap() {
        let entry = entry.unwrap();
        let target = to.join(entry.file_name());
        if entry.path().is_dir() {
            copy_folder(&entry.path(), &target);
        } else {
            fs::write(target, fs::read(entry.path()).unwrap()).unwrap();
        }
    }
}

/// The value of every attribute called `name`, in order.
pub fn attributes(xml: &[u8], name: &str) -> Vec<String> {
    String::from_utf8_lossy(xml)
        .split(&format!(" {name}=\""))
        .skip(1)
        .map(|rest| rest.split('"').next().unwrap().to_owned())
        .collect()
}

/// The folders that the hot folder has made for jobs, printed or failed.
pub fn job_folders(shop: &Shop) -> Vec<String> {
    let mut names = shop.files("out");
    names.retain(|name| !name.starts_with('.'));
    names
}

/// A file in any 8-bit encoding with the first `from` in it replaced.
pub fn replaced(file: &[u8], from: &str, to: &str) -> Vec<u8> {
    let at = file
        .windows(from.len())
        .position(|window| window == from.as_bytes())
        .unwrap_or_else(|| panic!("no {from} in the file"));
    [&file[..at], to.as_bytes(), &file[at + from.len()..]].concat()
}
