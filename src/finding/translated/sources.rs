//! The English texts that stand in the source and in the built-in templates.

use std::fs;
use std::path::{Path, PathBuf};

use syn::buffer::Cursor;
use syn::parse::{ParseStream, Parser};

/// Each text with its file.
pub fn english_texts() -> Vec<(String, String)> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let mut found = Vec::new();

    for path in [
        files_in(&root.join("src")),
        files_in(&root.join("templates")),
    ]
    .concat()
    {
        let read = || fs::read_to_string(&path).unwrap().replace("\r\n", "\n");
        let texts = match path.extension().and_then(|extension| extension.to_str()) {
            Some("rs") if !path.ends_with("tests.rs") => in_rust(&read()),
            Some("toml") => description_in(&read()),
            _ => continue,
        };

        let name = path.strip_prefix(root).unwrap().display().to_string();
        found.extend(texts.into_iter().map(|text| (text, name.clone())));
    }
    found
}

fn files_in(folder: &Path) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder)
        .unwrap()
        .map(|entry| entry.unwrap().path());
    let files = |path: PathBuf| {
        if path.is_dir() {
            files_in(&path)
        } else {
            vec![path]
        }
    };
    paths.flat_map(files).collect()
}

fn description_in(toml: &str) -> Vec<String> {
    let table: toml::Table = toml.parse().unwrap();
    let description = table.get("description").and_then(toml::Value::as_str);
    description.into_iter().map(String::from).collect()
}

/// It goes by tokens, since a phrase may stand within any macro.
fn in_rust(source: &str) -> Vec<String> {
    let (code, _) = source
        .split_once("#[cfg(test)]\nmod tests {")
        .unwrap_or((source, ""));

    let parser = |input: ParseStream<'_>| {
        let mut texts = Vec::new();
        gather(input.cursor(), &mut texts);
        input.step(|_| Ok((texts, Cursor::empty())))
    };
    parser.parse_str(code).unwrap()
}

fn gather(mut cursor: Cursor<'_>, texts: &mut Vec<String>) {
    while let Some((_, next)) = cursor.token_tree() {
        if let Some((inside, ..)) = cursor.any_group() {
            gather(inside, texts);
        } else if let Some((name, _)) = cursor.ident() {
            let (callee, after) = match next.punct() {
                Some((mark, after)) if mark.as_char() == '!' => (format!("{name}!"), after),
                _ => (name.to_string(), next),
            };
            if let Some((arguments, ..)) = after.any_group() {
                texts.extend(of_call(&callee, arguments));
            }
        }
        cursor = next;
    }
}

fn of_call(callee: &str, arguments: Cursor<'_>) -> Vec<String> {
    let (most, forms): (usize, &[&str]) = match callee {
        "phrase!" | "term!" => (1, &["_"]),
        "plural!" => (2, &["_"]),
        "counted" => (1, &["{count} _", "{count} _s"]),
        "on" => (1, &["_ {file}"]),
        "on_temporary_file" => (1, &["_ a temporary file in {file}"]),
        _ => return Vec::new(),
    };

    let in_each_form = |text: String| forms.iter().map(move |form| form.replace('_', &text));
    strings_in(arguments)
        .into_iter()
        .take(most)
        .flat_map(in_each_form)
        .collect()
}

/// Those that are not within brackets.
fn strings_in(mut cursor: Cursor<'_>) -> Vec<String> {
    let mut strings = Vec::new();
    while let Some((token, next)) = cursor.token_tree() {
        if let Ok(string) = syn::parse2::<syn::LitStr>(token.into()) {
            strings.push(string.value());
        }
        cursor = next;
    }
    strings
}

#[test]
fn texts_are_found_within_macros_and_not_in_comments() {
    let source = r#"
        // phrase!("no")
        fn say() { vec![phrase!("a {b}", b = counted(f("no"), "row")), plural!(n, "c", "d", e = "no")]; }
    "#;
    assert_eq!(
        in_rust(source),
        ["a {b}", "{count} row", "{count} rows", "c", "d"]
    );
}
