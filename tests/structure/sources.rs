//! The files of the library.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

/// A module's path from the crate's root, such as `["mailing", "piece"]`.
pub type Module = Vec<String>;

/// The text of each module that is a file, apart from the root and the command.
pub fn library() -> BTreeMap<Module, String> {
    let mut files = BTreeMap::new();
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    collect(&root, &[], &mut files);

    files.retain(|module, _| !["lib", "main", "cli", "ui"].contains(&module[0].as_str()));
    files
}

fn collect(folder: &Path, parent: &[String], files: &mut BTreeMap<Module, String>) {
    for entry in fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        let name = path.file_stem().unwrap().to_str().unwrap();

        let mut module = parent.to_vec();
        if name != "mod" {
            module.push(name.into());
        }

        if path.is_dir() {
            collect(&path, &module, files);
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            files.insert(module, fs::read_to_string(&path).unwrap());
        }
    }
}
