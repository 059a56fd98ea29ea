//! Windows paths between TOML's double quotes, where a backslash starts an escape.
//!
//! TOML refuses `"C:\Users"` with words about Unicode, and takes `"C:\new\test"` for a text with a
//! line break and a tab. The command compiles this file too, so it imports nothing.

/// The line, from 1, and the text of the first such path that one of `keys` has.
pub(crate) fn first_misquoted<'a>(toml: &'a str, keys: &[&str]) -> Option<(usize, &'a str)> {
    let lines = (1..).zip(toml.lines());
    let mut paths = lines.flat_map(|(number, line)| {
        let paths = quoted_values(line, keys).into_iter();
        paths.map(move |path| (number, path))
    });
    paths.find(|(_, path)| has_bare_backslash(path))
}

/// What stands between double quotes in the values of `keys`. No path holds such a quote itself.
fn quoted_values<'a>(line: &'a str, keys: &[&str]) -> Vec<&'a str> {
    let mut values = Vec::new();
    let mut is_of_key = false;
    let mut rest = line;

    while let Some(at) = rest.find(['"', '\'', '#', '=']) {
        let (before, mark, after) = (&rest[..at], &rest[at..=at], &rest[at + 1..]);
        rest = after;

        match mark {
            "#" => break,
            "=" => {
                let key = before.trim_end().rsplit([' ', '\t', '.', ',', '{']).next();
                is_of_key = key.is_some_and(|key| keys.contains(&key));
            }
            quote => {
                let (text, after) = after.split_once(quote).unwrap_or((after, ""));
                if is_of_key && quote == "\"" {
                    values.push(text);
                }
                rest = after;
            }
        }
    }
    values
}

/// Programs that write TOML double a backslash, and may write `é` as `\u00e9`.
fn has_bare_backslash(path: &str) -> bool {
    let is_code = |after: &str| {
        let digits = match after.as_bytes() {
            [b'u', rest @ ..] => rest.get(..4),
            [b'U', rest @ ..] => rest.get(..8),
            _ => None,
        };
        digits.is_some_and(|digits| digits.iter().all(u8::is_ascii_hexdigit))
    };

    let single = path.replace(r"\\", "/");
    !single.split('\\').skip(1).all(is_code)
}

#[cfg(test)]
mod tests {
    use super::first_misquoted;

    #[test]
    fn a_path_with_single_backslashes_is_found() {
        for path in [r"C:\Users\an", r"C:\new\test", r"\\nas\b", r"out\"] {
            for toml in [
                format!("a = 1\r\nfile = \"{path}\" # ours"),
                format!("\npicture = {{ x = 1, file=\"{path}\" }}"),
                format!("\na.file = ['b', \"{path}\"]"),
            ] {
                assert_eq!(first_misquoted(&toml, &["file"]), Some((2, path)), "{toml}");
            }
        }
    }

    #[test]
    fn what_toml_reads_as_it_was_meant_is_left_alone() {
        for toml in [
            r"file = 'C:\new\test'",
            r#"file = "\\\\nas\\new\\Li\u00e8ge""#,
            r#"# file = "C:\new""#,
            r#"profile = "two\nlines""#,
            r#"a = { file = "b.png", text = "two\nlines" }"#,
        ] {
            assert_eq!(first_misquoted(toml, &["file"]), None, "{toml}");
        }
    }
}
