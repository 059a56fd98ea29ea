//! Shop settings from `mailid.toml`. Flags win over them.

use std::path::{Path, PathBuf};

use mailid::{Error, Ledger, Result};
use serde::Deserialize;

const FILE_NAME: &str = "mailid.toml";
const VERSION: u32 = 1;

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Settings {
    #[serde(rename = "version")]
    _version: u32,
    pub template: Option<PathBuf>,
    pub printer: Option<PathBuf>,
    #[serde(deserialize_with = "id")]
    pub customer_id: Option<u32>,
    #[serde(deserialize_with = "id")]
    pub account_id: Option<u32>,
    #[serde(deserialize_with = "id")]
    pub barcode_id: Option<u32>,
    pub digits: Option<u32>,
    pub range: Option<String>,
    ledger: Option<PathBuf>,
    pub deposit: super::deposit::Terms,
    pub transfer: super::transfer::Connection,
}

impl Settings {
    pub fn load(named: Option<&Path>) -> Result<Self> {
        let Some(path) = named.map(Path::to_owned).or_else(find) else {
            return Ok(Self::default());
        };
        let fault = |reason: &dyn std::fmt::Display| {
            Error::Usage(format!("settings {}: {reason}", path.display()))
        };
        let text = std::fs::read_to_string(&path).map_err(|error| fault(&error))?;
        // A newer file has keys that we would otherwise report as unknown.
        let version = text
            .parse::<toml::Table>()
            .ok()
            .and_then(|table| table.get("version")?.as_integer());
        if let Some(version) = version.filter(|&version| version != i64::from(VERSION)) {
            return Err(fault(&format_args!(
                "it has version {version}, and this mailid reads version {VERSION}; upgrade mailid"
            )));
        }
        let mut settings: Self = toml::from_str(&text).map_err(|error| fault(&error))?;
        settings.anchor(path.parent().unwrap_or(Path::new("")));
        Ok(settings)
    }

    /// The ledger that `flag` or else the settings name.
    pub fn ledger(&self, flag: Option<PathBuf>) -> Option<Ledger> {
        flag.or_else(|| self.ledger.clone()).map(Ledger::at)
    }

    /// Makes paths count from the folder of the settings file.
    fn anchor(&mut self, folder: &Path) {
        self.ledger = self.ledger.take().map(|path| folder.join(path));
        self.transfer.anchor(folder);
        // Without an extension, these name a built-in.
        for path in [&mut self.template, &mut self.printer]
            .into_iter()
            .flatten()
        {
            if path.extension().is_some() {
                *path = folder.join(&path);
            }
        }
    }
}

/// An id may stand in quotes, which TOML needs for a leading zero.
pub fn id<'de, D: serde::Deserializer<'de>>(deserializer: D) -> Result<Option<u32>, D::Error> {
    let id = match toml::Value::deserialize(deserializer)? {
        toml::Value::Integer(number) => number.try_into().ok(),
        value => value.as_str().and_then(|text| text.parse().ok()),
    };
    id.map(Some)
        .ok_or_else(|| serde::de::Error::custom("an id is a whole number"))
}

fn find() -> Option<PathBuf> {
    let folder = |variable| {
        std::env::var_os(variable)
            .filter(|value| !value.is_empty())
            .map(PathBuf::from)
    };
    let configuration = folder("XDG_CONFIG_HOME")
        .or_else(|| folder("APPDATA"))
        .or_else(|| Some(folder("HOME")?.join(".config")));
    let candidates = [
        Some(FILE_NAME.into()),
        configuration.map(|folder| folder.join("mailid").join(FILE_NAME)),
    ];
    candidates.into_iter().flatten().find(|path| path.is_file())
}
