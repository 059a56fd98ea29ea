//! What templates and printer profiles share: built-in or from a file, TOML, with a version.

use std::fmt::Display;
use std::ops::RangeInclusive;
use std::path::Path;

use serde::de::DeserializeOwned;

use crate::finding::{Error, IoContext, Result};

/// The format version of templates and of printer profiles. A file without one has version 1.
const VERSION: i64 = 1;

/// Names with their TOML text.
pub(super) type BuiltIns = &'static [(&'static str, &'static str)];

/// The TOML of the built-in or file that `name` names, and the folder that its paths count from.
pub(super) fn find<'a>(
    what: &str,
    name: &'a Path,
    built_ins: BuiltIns,
) -> Result<(String, &'a Path)> {
    if let Some((_, text)) = built_ins.iter().find(|known| Path::new(known.0) == name) {
        return Ok(((*text).into(), Path::new("")));
    }
    if name.extension().is_none() && !name.exists() {
        let names: Vec<&str> = built_ins.iter().map(|known| known.0).collect();
        return Err(Error::usage(format!(
            "no {what} \"{}\"; name a TOML file or one of {}",
            name.display(),
            names.join(", ")
        )));
    }
    let bytes = std::fs::read(name).on("read", name)?;
    let (text, _, malformed) = encoding_rs::UTF_8.decode(&bytes);
    if malformed {
        return Err(Error::usage(format!(
            "{what} {}: the file is not UTF-8; save it as UTF-8",
            name.display()
        )));
    }
    Ok((text.into(), name.parent().unwrap_or(Path::new(""))))
}

/// The template or profile being read, to name in messages.
#[derive(Clone, Copy)]
pub(super) struct Source<'a> {
    pub what: &'a str,
    pub name: &'a str,
}

impl Source<'_> {
    pub fn fault(self, reason: impl Display) -> Error {
        Error::usage(format!(
            "{} {}: {}",
            self.what,
            self.name,
            reason.to_string().trim_end()
        ))
    }

    pub fn parse<T: DeserializeOwned>(self, text: &str) -> Result<T> {
        // A newer file has keys that would otherwise be reported as unknown.
        let table: toml::Table = text.parse().map_err(|error| self.fault(error))?;
        if let Some(version) = table
            .get("version")
            .and_then(toml::Value::as_integer)
            .filter(|&version| version != VERSION)
        {
            return Err(self.fault(format_args!(
                "it has version {version}, and this mailid reads version {VERSION}; upgrade mailid"
            )));
        }
        toml::from_str(text).map_err(|error| self.fault(error))
    }

    /// Holds each named value to `range`, which also keeps NaN and overflow out of the layout.
    pub fn within<'k>(
        self,
        range: RangeInclusive<f64>,
        values: impl IntoIterator<Item = (&'k str, f64)>,
    ) -> Result<()> {
        match values.into_iter().find(|(_, value)| !range.contains(value)) {
            Some((key, value)) => Err(self.fault(format_args!(
                "{key} is {value}; give a value from {} to {}",
                range.start(),
                range.end()
            ))),
            None => Ok(()),
        }
    }
}
