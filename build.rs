//! Lists the files of `translations/`, so that a new one is built in without being named anywhere.

use std::path::PathBuf;
use std::{env, fs, io};

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=translations");

    let mut names = Vec::new();
    for entry in fs::read_dir("translations")? {
        names.push(entry?.file_name().to_string_lossy().into_owned());
    }
    names.retain(|name| name.ends_with(".toml") && !name.starts_with('.'));
    names.sort();

    let mut list = String::from("&[\n");
    for name in names {
        let path = format!(r#"concat!(env!("CARGO_MANIFEST_DIR"), "/translations/", {name:?})"#);
        list += &format!("    ({name:?}, include_str!({path})),\n");
    }
    list += "]\n";

    let folder = env::var_os("OUT_DIR").ok_or(io::ErrorKind::NotFound)?;
    fs::write(PathBuf::from(folder).join("translations.rs"), list)
}
