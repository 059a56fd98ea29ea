//! Imports point one way: up the architecture page's table, and never round in a ring.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::LazyLock;

use syn::visit::{self, Visit};

use crate::sources::{self, Module};

/// For each file, the other files that it names.
static IMPORTS: LazyLock<BTreeMap<Module, BTreeSet<Module>>> = LazyLock::new(|| {
    let files = sources::library();
    let imports_of = |(module, text): (&Module, &String)| {
        let mut paths = Paths {
            within: module.clone(),
            found: Vec::new(),
        };
        paths.visit_file(&syn::parse_file(text).unwrap());

        // What lies in no file comes through `lib.rs`, which is the empty path.
        let file_of = |path: &Module| {
            let mut heads = (1..=path.len()).rev().map(|length| &path[..length]);
            let file = heads.find(|head| files.contains_key(*head));
            file.unwrap_or_default().to_vec()
        };
        let others = paths
            .found
            .iter()
            .map(file_of)
            .filter(|file| file != module);
        (module.clone(), others.collect())
    };
    files.iter().map(imports_of).collect()
});

/// Gathers the paths of a file, each from the crate's root.
struct Paths {
    within: Module,
    found: Vec<Module>,
}

impl Paths {
    fn add(&mut self, written: &[String]) {
        let mut path = self.within.clone();
        for segment in written {
            match segment.as_str() {
                "crate" => path.clear(),
                "super" => drop(path.pop()),
                "self" => {}
                _ => path.push(segment.clone()),
            }
        }
        self.found.push(path);
    }

    fn add_tree(&mut self, head: &[String], tree: &syn::UseTree) {
        let with = |name: &syn::Ident| [head, &[name.to_string()]].concat();
        match tree {
            syn::UseTree::Path(path) => self.add_tree(&with(&path.ident), &path.tree),
            syn::UseTree::Name(name) => self.add(&with(&name.ident)),
            syn::UseTree::Rename(rename) => self.add(&with(&rename.ident)),
            syn::UseTree::Glob(_) => self.add(head),
            syn::UseTree::Group(group) => {
                for tree in &group.items {
                    self.add_tree(head, tree);
                }
            }
        }
    }
}

impl Visit<'_> for Paths {
    fn visit_item_use(&mut self, item: &syn::ItemUse) {
        self.add_tree(&[], &item.tree);
    }

    fn visit_path(&mut self, path: &syn::Path) {
        if path.segments.len() > 1 {
            let names = path
                .segments
                .iter()
                .map(|segment| segment.ident.to_string());
            self.add(&names.collect::<Vec<_>>());
        }
        visit::visit_path(self, path);
    }

    fn visit_item_mod(&mut self, item: &syn::ItemMod) {
        self.within.push(item.ident.to_string());
        visit::visit_item_mod(self, item);
        self.within.pop();
    }

    /// `pub(in crate::x)` imports nothing.
    fn visit_visibility(&mut self, _: &syn::Visibility) {}
}

/// The first column of the architecture page's table, from the top down.
fn documented_order() -> Vec<&'static str> {
    let page = include_str!("../../docs/architecture.md");
    let (layout, _) = page.split_once("## Decisions").unwrap();
    let first_cells = layout.lines().filter_map(|line| line.strip_prefix("| `"));
    let names = first_cells.filter_map(|row| row.split(['`', '/', '.']).next());
    names
        .filter(|&name| !["cli", "ui"].contains(&name))
        .collect()
}

fn shown(module: &Module) -> String {
    if module.is_empty() {
        "lib.rs".into()
    } else {
        module.join("/")
    }
}

#[test]
fn the_architecture_page_lists_every_folder() {
    let folders: BTreeSet<&str> = IMPORTS.keys().map(|module| module[0].as_str()).collect();
    assert_eq!(folders, documented_order().into_iter().collect());
}

#[test]
fn a_folder_imports_only_those_above_it() {
    let order = documented_order();
    let rank = |module: &Module| {
        let folder = module.first().map(String::as_str);
        let listed = order.iter().position(|&name| Some(name) == folder);
        listed.unwrap_or(usize::MAX)
    };

    let mut wrong = Vec::new();
    for (file, imports) in IMPORTS.iter() {
        for import in imports.iter().filter(|import| rank(import) > rank(file)) {
            wrong.push(format!("{} imports {}", shown(file), shown(import)));
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

/// Code that both used could be wrong in both, and pass its own check.
#[test]
fn verify_knows_nothing_of_how_pieces_are_made() {
    for (file, imports) in IMPORTS.iter().filter(|(file, _)| file[0] == "verify") {
        let makers = ["layout", "output", "print"];
        let is_maker = |import: &&Module| {
            makers
                .iter()
                .any(|name| import.starts_with(&[name.to_string()]))
        };
        assert_eq!(imports.iter().find(is_maker), None, "in {}", shown(file));
    }
}

#[test]
fn no_files_import_each_other() {
    let mut rings = Vec::new();
    for (file, imports) in IMPORTS.iter() {
        for import in imports.iter().filter(|import| leads_to(import, file)) {
            rings.push(format!("{} imports {}", shown(file), shown(import)));
        }
    }
    assert!(
        rings.is_empty(),
        "these imports lead back to their file:\n{}",
        rings.join("\n")
    );
}

fn leads_to(start: &Module, goal: &Module) -> bool {
    let mut seen = BTreeSet::new();
    let mut waiting = vec![start];

    while let Some(file) = waiting.pop() {
        if seen.insert(file) {
            waiting.extend(IMPORTS.get(file).into_iter().flatten());
        }
    }
    seen.contains(goal)
}
