//! Shop settings from `mailid.toml`. Flags win over them.

use std::env;
use std::path::{Path, PathBuf};

use mailid::{Error, Language, Ledger, PrintJob, Printer, Result, Template};
use serde::Deserialize;

use super::connection::Connection;
use super::contact::ContactSetting;
use super::deposit_terms::Terms;
use super::given::Given;
use super::language::phrase;
use super::{id, text_file, toml_paths};

const FILE_NAME: &str = "mailid.toml";
const VERSION: u32 = 1;

/// The keys whose values name files.
const PATH_KEYS: [&str; 7] = [
    "ca_file",
    "inserter",
    "intermediates",
    "ledger",
    "password_file",
    "printer",
    "template",
];

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Settings {
    #[serde(rename = "version")]
    _version: u32,
    pub template: Option<PathBuf>,
    pub printer: Option<PathBuf>,
    pub inserter: Option<PathBuf>,
    #[serde(deserialize_with = "id::deserialize")]
    pub customer_id: Option<u32>,
    #[serde(deserialize_with = "id::deserialize")]
    pub account_id: Option<u32>,
    #[serde(deserialize_with = "id::deserialize")]
    pub barcode_id: Option<u32>,
    pub digits: Option<u32>,
    pub range: Option<String>,
    ledger: Option<PathBuf>,
    pub lang: Option<Language>,
    pub contact: Vec<ContactSetting>,
    pub deposit: Terms,
    pub transfer: Connection,
}

impl Settings {
    /// Reads the `named` file, else the first that is found. Without one, nothing is set.
    pub fn load(named: Option<&Path>) -> Result<Self> {
        let Some(path) = named.map(Path::to_owned).or_else(find) else {
            return Ok(Self::default());
        };

        let mut settings = Self::read(&path).map_err(|reason| {
            Error::Usage(phrase!("settings {file}: {reason}", file = path.display()))
        })?;
        settings.anchor(path.parent().unwrap_or(Path::new("")));
        Ok(settings)
    }

    /// The file that `load` reads, or else where the user's own belongs.
    #[cfg(feature = "ui")]
    pub fn path(named: Option<&Path>) -> PathBuf {
        let found = named.map(Path::to_owned).or_else(find);
        found.or_else(users_file).unwrap_or(FILE_NAME.into())
    }

    fn read(path: &Path) -> Result<Self, String> {
        let text = text_file::read(path).map_err(|error| error.to_string())?;
        if let Some((line, path)) = toml_paths::first_misquoted(&text, &PATH_KEYS) {
            return Err(phrase!(
                "in line {line}, a backslash between double quotes is no part of a path; write '{path}' with single quotes"
            ));
        }

        // A newer file has keys that we would otherwise report as unknown.
        if let Some(version) = version_of(&text)
            && version != i64::from(VERSION)
        {
            return Err(phrase!(
                "it has version {version}, and this mailid reads version {ours}; upgrade mailid",
                ours = VERSION
            ));
        }
        toml::from_str(&text).map_err(|error| error.to_string())
    }

    /// Makes paths count from the folder of the settings file.
    fn anchor(&mut self, folder: &Path) {
        if let Some(path) = &mut self.ledger {
            *path = folder.join(&path);
        }
        self.transfer.anchor(folder);

        // Without an extension, these name a built-in.
        for setting in [&mut self.template, &mut self.printer, &mut self.inserter] {
            if let Some(path) = setting
                && path.extension().is_some()
            {
                *path = folder.join(&path);
            }
        }
    }

    /// The ledger that `flag` or else the settings name.
    pub fn ledger(&self, flag: Option<PathBuf>) -> Option<Ledger> {
        flag.or_else(|| self.ledger.clone()).map(Ledger::at)
    }

    /// `job` with the ledger that is named. Without one, it only consults that of `mailid number`.
    pub fn with_ledger(&self, job: PrintJob, flag: Option<PathBuf>) -> PrintJob {
        match self.ledger(flag) {
            Some(named) => job.ledger(named),
            None => job.given(Ledger::by_default().ok(), PrintJob::consult_ledger),
        }
    }

    /// `job` with the barcode id of `flag`, or else with the shop's own.
    pub fn with_barcode_id(&self, job: PrintJob, flag: Option<u32>) -> PrintJob {
        match flag {
            Some(id) => job.barcode_id(id),
            None => job.given(self.barcode_id, |job, id| {
                job.default_barcode_id(id, self.customer_id)
            }),
        }
    }

    /// The template that `flag` or else the settings name.
    pub fn template(&self, flag: Option<&PathBuf>) -> Result<Option<Template>> {
        flag.or(self.template.as_ref())
            .map(Template::load)
            .transpose()
    }

    /// The printer that `flag` or else the settings name.
    pub fn printer(&self, flag: Option<&PathBuf>) -> Result<Option<Printer>> {
        flag.or(self.printer.as_ref())
            .map(Printer::load)
            .transpose()
    }
}

fn version_of(text: &str) -> Option<i64> {
    let table: toml::Table = text.parse().ok()?;
    table.get("version")?.as_integer()
}

/// The settings file of the current folder, else the user's.
fn find() -> Option<PathBuf> {
    let here = PathBuf::from(FILE_NAME);
    if here.is_file() {
        return Some(here);
    }

    users_file().filter(|users| users.is_file())
}

fn users_file() -> Option<PathBuf> {
    Some(configuration_folder()?.join("mailid").join(FILE_NAME))
}

fn configuration_folder() -> Option<PathBuf> {
    match folder_in("XDG_CONFIG_HOME").or_else(|| folder_in("APPDATA")) {
        Some(folder) => Some(folder),
        None => Some(folder_in("HOME")?.join(".config")),
    }
}

fn folder_in(variable: &str) -> Option<PathBuf> {
    env::var_os(variable)
        .filter(|value| !value.is_empty())
        .map(PathBuf::from)
}
