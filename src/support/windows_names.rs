//! The names that Windows gives a meaning of its own, or does not take for a file.

use std::path::{Component, Path, Prefix};

use crate::finding::{Phrase, phrase};

const DEVICES: [&str; 6] = ["CON", "PRN", "AUX", "NUL", "CONIN$", "CONOUT$"];
/// Each is a device when a digit follows.
const PORTS: [&str; 2] = ["COM", "LPT"];
/// After a colon, the data would go into a hidden part of another file.
const FORBIDDEN: [char; 7] = ['<', '>', ':', '"', '|', '?', '*'];
/// Windows drops these from the end of a name.
const DROPPED: [char; 2] = ['.', ' '];

/// Whether `path` is meant as a device: `NUL`, `LPT1:` or `\\.\pipe\labels`, but not `nul.pdf`.
pub(crate) fn is_meant_as_device(path: &Path) -> bool {
    if let Some(Component::Prefix(prefix)) = path.components().next()
        && let Prefix::DeviceNS(device) = prefix.kind()
    {
        let is_drive = device.to_string_lossy().ends_with(':');
        return !is_drive;
    }

    let text = path.to_string_lossy();
    is_device(text.strip_suffix(':').unwrap_or(&text))
}

/// Why Windows would not keep a file under this `name`.
pub(crate) fn objection(name: &str) -> Option<Phrase> {
    let is_forbidden = |letter: &char| FORBIDDEN.contains(letter) || *letter < ' ';

    if let Some(letter) = name.chars().find(is_forbidden) {
        Some(phrase!(
            "Windows allows no {text} in the name of a file; choose another name",
            text = format_args!("{letter:?}")
        ))
    } else if name.ends_with(DROPPED) {
        Some(phrase!(
            "Windows allows no dot or space at the end of a name; choose another name"
        ))
    } else if is_device(first_part(name)) {
        Some(phrase!(
            "Windows keeps the name {name} for a device; choose another name",
            name = first_part(name)
        ))
    } else {
        None
    }
}

/// The start of a file's name, changed so that it can be a whole name too.
pub(crate) fn usable(stem: &str) -> String {
    let name = stem.trim_end_matches(DROPPED);
    if name.is_empty() || is_device(first_part(name)) {
        return format!("_{name}");
    }
    name.into()
}

/// No extension keeps a name from being a device's.
fn first_part(name: &str) -> &str {
    name.split('.').next().unwrap_or_default().trim_end()
}

fn is_device(name: &str) -> bool {
    let name = name.to_uppercase();
    match PORTS.iter().find_map(|port| name.strip_prefix(port)) {
        Some(number) => number.chars().count() == 1 && number.chars().all(char::is_numeric),
        None => DEVICES.contains(&name.as_str()),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_that_windows_would_lose_or_change_are_refused() {
        let devices = ["NUL.pdf", "con.tar.gz", "Aux .csv", "COM1.zpl", "LPT².x"];
        let others = ["run 10:30.pdf", "a?.pdf", "a\t.pdf", "a.pdf.", "a.pdf "];
        for name in devices.into_iter().chain(others) {
            assert!(objection(name).is_some(), "{name}");
        }
        for name in ["console.pdf", "COM10.zpl", "com.pdf", "a.nul", "Liège.pdf"] {
            assert!(objection(name).is_none(), "{name}");
        }
    }

    #[test]
    fn only_a_bare_name_is_meant_as_a_device() {
        let meant = ["nul", "LPT1:", "nul.pdf", "out/NUL"].map(Path::new);
        assert_eq!(meant.map(is_meant_as_device), [true, true, false, false]);
    }

    #[test]
    fn a_stem_becomes_a_name() {
        let names = ["May ", "May..", "con", " ", "May.2"].map(usable);
        assert_eq!(names, ["May", "May", "_con", "_", "May.2"]);
    }
}
