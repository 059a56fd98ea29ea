//! What templates and profiles share: built-in or from a file, TOML, with a version.

use std::fmt::Display;
use std::ops::RangeInclusive;
use std::path::Path;

use serde::de::DeserializeOwned;

use crate::finding::{Error, Result, phrase};
use crate::support::{opening, toml_paths};

/// The format version of templates and of profiles. A file without one has this version.
const VERSION: i64 = 1;

/// The keys whose values name files.
const PATH_KEYS: [&str; 4] = ["artwork", "bold", "file", "regular"];

/// Names with their TOML text.
pub(super) type BuiltIns = &'static [(&'static str, &'static str)];

/// The [`BuiltIns`] with these names, from a folder of the package.
macro_rules! built_ins {
    ($folder:literal: $($name:literal),* $(,)?) => {
        &[$(($name, include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/", $folder, "/", $name, ".toml")))),*]
    };
}
pub(super) use built_ins;

/// What a TOML text describes.
#[derive(Clone, Copy)]
pub(super) enum Subject {
    Template,
    Printer,
    Inserter,
}

impl Subject {
    fn unknown(self, name: impl Display, names: &str) -> Error {
        Error::usage(match self {
            Self::Template => phrase!(
                "no template \"{name}\"; name a TOML file or one of {names}",
                name,
                names
            ),
            Self::Printer => phrase!(
                "no printer \"{name}\"; name a TOML file or one of {names}",
                name,
                names
            ),
            Self::Inserter => phrase!(
                "no inserter \"{name}\"; name a TOML file or one of {names}",
                name,
                names
            ),
        })
    }

    fn fault(self, name: impl Display, reason: impl Display) -> Error {
        Error::usage(match self {
            Self::Template => phrase!("template {name}: {reason}", name, reason),
            Self::Printer => phrase!("printer {name}: {reason}", name, reason),
            Self::Inserter => phrase!("inserter {name}: {reason}", name, reason),
        })
    }
}

/// The TOML of a built-in or a file.
pub(super) struct StoredToml<'a> {
    pub text: String,
    /// Where its paths count from.
    pub folder: &'a Path,
}

/// The built-in called `name`, or else that file.
pub(super) fn find(subject: Subject, name: &Path, built_ins: BuiltIns) -> Result<StoredToml<'_>> {
    if let Some((_, text)) = built_ins.iter().find(|(known, _)| Path::new(known) == name) {
        return Ok(StoredToml {
            text: (*text).into(),
            folder: Path::new(""),
        });
    }

    let shown = name.display();
    let is_meant_as_built_in = name.extension().is_none() && !name.exists();
    if is_meant_as_built_in {
        let known: Vec<&str> = built_ins.iter().map(|&(known, _)| known).collect();
        return Err(subject.unknown(shown, &known.join(", ")));
    }

    // Decoding drops a byte-order mark.
    let bytes = opening::read(name)?;
    let (text, _, malformed) = encoding_rs::UTF_8.decode(&bytes);
    if malformed {
        return Err(subject.fault(shown, phrase!("the file is not UTF-8; save it as UTF-8")));
    }

    Ok(StoredToml {
        text: text.into(),
        folder: name.parent().unwrap_or(Path::new("")),
    })
}

/// A caller who read a file as text still has the mark that some editors put in front.
pub(super) fn without_byte_order_mark(text: &str) -> &str {
    text.strip_prefix('\u{FEFF}').unwrap_or(text)
}

/// The template or profile being read, to name in messages.
#[derive(Clone, Copy)]
pub(super) struct TomlOrigin<'a> {
    pub subject: Subject,
    pub name: &'a str,
}

impl TomlOrigin<'_> {
    pub fn fault(self, reason: impl Display) -> Error {
        self.subject.fault(self.name, reason.to_string().trim_end())
    }

    pub fn parse<T: DeserializeOwned>(self, text: &str) -> Result<T> {
        if let Some((line, path)) = toml_paths::first_misquoted(text, &PATH_KEYS) {
            return Err(self.fault(phrase!(
                "in line {line}, a backslash between double quotes is no part of a path; write '{path}' with single quotes",
                line,
                path
            )));
        }

        // The version comes first: a newer file has keys that would be reported as unknown.
        let table: toml::Table = text.parse().map_err(|error| self.fault(error))?;
        if let Some(version) = table.get("version").and_then(toml::Value::as_integer)
            && version != VERSION
        {
            return Err(self.fault(phrase!(
                "it has version {found}, and this mailid reads version {version}; upgrade mailid",
                found = version,
                version = VERSION
            )));
        }

        toml::from_str(text).map_err(|error| self.fault(error))
    }

    /// Holds the value of `key`, if it has one, to `range`. That also keeps NaN and overflow out
    /// of the layout.
    pub fn hold(
        self,
        key: &str,
        value: impl Into<Option<f64>>,
        range: RangeInclusive<f64>,
    ) -> Result<()> {
        if let Some(value) = value.into()
            && !range.contains(&value)
        {
            let (lowest, highest) = range.into_inner();
            return Err(self.fault(phrase!(
                "{key} is {value}; give a value from {lowest} to {highest}",
                key,
                value,
                lowest,
                highest
            )));
        }
        Ok(())
    }
}
