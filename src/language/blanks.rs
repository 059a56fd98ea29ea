//! Texts with `{blanks}`.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Part<'a> {
    Words(&'a str),
    Blank(&'a str),
}

/// The words and blanks of `text`. As in `format!`, a doubled brace is a brace.
pub(super) fn parts(mut text: &str) -> impl Iterator<Item = Part<'_>> {
    std::iter::from_fn(move || {
        let (part, rest) = first_part(text)?;
        text = rest;
        Some(part)
    })
}

fn first_part(text: &str) -> Option<(Part<'_>, &str)> {
    if text.starts_with("{{") || text.starts_with("}}") {
        return Some((Part::Words(&text[..1]), &text[2..]));
    }
    if let Some((name, rest)) = text.strip_prefix('{').and_then(|open| open.split_once('}')) {
        return Some((Part::Blank(name), rest));
    }

    let first = text.chars().next()?.len_utf8();
    let brace = text[first..].find(['{', '}']);
    let (words, rest) = text.split_at(brace.map_or(text.len(), |at| first + at));
    Some((Part::Words(words), rest))
}

/// Adds `text` with each blank replaced by its filling. What a filling holds is never a blank.
pub(super) fn fill(text: &str, fillings: &[(&str, String)], filled: &mut String) {
    for part in parts(text) {
        match part {
            Part::Words(words) => filled.push_str(words),
            Part::Blank(name) => match fillings.iter().find(|(known, _)| *known == name) {
                Some((_, filling)) => filled.push_str(filling),
                None => filled.extend(["{", name, "}"]),
            },
        }
    }
}

#[cfg(test)]
pub(crate) fn names(text: &str) -> std::collections::BTreeSet<&str> {
    let name = |part| match part {
        Part::Blank(name) => Some(name),
        Part::Words(_) => None,
    };
    parts(text).filter_map(name).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn users_text_in_a_blank_stays_text() {
        let fillings = [("a", "{b}".to_owned()), ("b", "2".to_owned())];
        let mut filled = String::new();
        fill("{a} and {b}, {c} {{a}} é{", &fillings, &mut filled);
        assert_eq!(filled, "{b} and 2, {c} {a} é{");
    }
}
