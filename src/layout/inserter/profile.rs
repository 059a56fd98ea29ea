//! Inserter profiles: which marks a machine reads, where, and in which order it feeds.

use std::path::{Path, PathBuf};

use serde::Deserialize;

use super::matrix::MatrixDesign;
use super::omr::OmrLine;
use crate::finding::{Result, phrase};
use crate::layout::stored::{self, BuiltIns, Subject, TomlOrigin, built_ins};

const BUILT_IN: BuiltIns = built_ins!["templates/inserters": "omr", "datamatrix"];

/// The marks that a folder-inserter reads on each sheet. `docs/reference/finishing.md` has the format.
#[derive(Clone, Debug)]
pub struct Inserter {
    name: String,
    file: Option<PathBuf>,
    description: String,
    pub(super) feed: Feed,
    pub(super) clear_back: bool,
    pub(super) most_sheets: Option<u32>,
    pub(super) symbology: Symbology,
}

/// Which sheet of a letter the inserter takes first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Feed {
    AddressFirst,
    AddressLast,
}

#[derive(Clone, Debug)]
pub(super) enum Symbology {
    Omr(OmrLine),
    Matrix(MatrixDesign),
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Keys {
    #[serde(default, rename = "version")]
    _version: u32,
    #[serde(default)]
    description: String,
    feed: Feed,
    clear_back: Option<bool>,
    most_sheets: Option<u32>,
    omr: Option<OmrLine>,
    datamatrix: Option<MatrixDesign>,
}

impl Inserter {
    /// A built-in profile by name, or a TOML file.
    ///
    /// ```
    /// let inserter = mailid::Inserter::load("omr")?;
    /// assert!(inserter.description().starts_with("OMR marks"));
    /// # Ok::<(), mailid::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If there is none, or it has an unknown key or a value beyond the limits for marks.
    pub fn load(name_or_file: impl AsRef<Path>) -> Result<Self> {
        let path = name_or_file.as_ref();
        let toml = stored::find(Subject::Inserter, path, BUILT_IN)?;
        let is_built_in = Self::built_in().any(|(name, _)| Path::new(name) == path);

        Ok(Self {
            file: (!is_built_in).then(|| path.into()),
            ..Self::from_toml(path.display().to_string(), &toml.text)?
        })
    }

    /// A profile from its TOML text. `name` is what messages call it.
    ///
    /// ```
    /// use mailid::Inserter;
    ///
    /// let (_, toml) = Inserter::built_in().next().unwrap();
    /// Inserter::from_toml("line 2", &toml.replace("address-first", "address-last"))?;
    /// # Ok::<(), mailid::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If it is of another version, or has an unknown key or a value beyond the limits for marks.
    pub fn from_toml(name: impl Into<String>, text: &str) -> Result<Self> {
        let name = name.into();
        let origin = origin_of(&name);
        let keys: Keys = origin.parse(stored::without_byte_order_mark(text))?;
        origin.hold("most_sheets", keys.most_sheets.map(f64::from), 1.0..=9999.0)?;

        let symbology = match (keys.omr, keys.datamatrix) {
            (Some(line), None) => Symbology::Omr(line),
            (None, Some(matrix)) => Symbology::Matrix(matrix),
            _ => return Err(origin.fault(phrase!("give either [omr] or [datamatrix]"))),
        };
        match &symbology {
            Symbology::Omr(line) => line.validate(origin)?,
            Symbology::Matrix(matrix) => matrix.validate(origin)?,
        }

        Ok(Self {
            name,
            file: None,
            description: keys.description,
            feed: keys.feed,
            clear_back: keys.clear_back.unwrap_or(true),
            most_sheets: keys.most_sheets,
            symbology,
        })
    }

    /// The name and TOML text of each built-in profile.
    pub fn built_in() -> impl Iterator<Item = (&'static str, &'static str)> {
        BUILT_IN.iter().copied()
    }

    /// The profile's own words about itself.
    pub fn description(&self) -> &str {
        &self.description
    }

    pub(crate) fn name(&self) -> &str {
        &self.name
    }

    pub(crate) fn file(&self) -> Option<&Path> {
        self.file.as_deref()
    }

    pub(super) fn origin(&self) -> TomlOrigin<'_> {
        origin_of(&self.name)
    }
}

fn origin_of(name: &str) -> TomlOrigin<'_> {
    TomlOrigin {
        subject: Subject::Inserter,
        name,
    }
}
