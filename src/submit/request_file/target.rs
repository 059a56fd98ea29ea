//! What the path of a request says: where it goes, in which format, and whether it is zipped.

use std::path::{self, Path};

use super::builder::RequestFile;
use crate::finding::{Error, Result, phrase};
use crate::submit::arguments::refuse_overwriting;
use crate::submit::format::RequestFormat;
use crate::support::feature::Feature;

/// The name inside a ZIP that has none itself.
const DEFAULT_NAME: &str = "request";

/// A [`RequestFile`] whose place and format are settled.
pub(in crate::submit) struct RequestTarget<'a> {
    pub format: RequestFormat,
    pub(super) choices: &'a RequestFile,
    pub(super) place: RequestPlace<'a>,
    pub(super) zip: bool,
    /// The file's name without `.zip`, and with an extension that is a format.
    pub(super) name: String,
}

#[derive(Clone, Copy)]
pub(super) enum RequestPlace<'a> {
    Stdout,
    File(&'a Path),
    /// In it, the file gets a name of bpost's convention.
    Folder(&'a Path),
}

impl<'a> RequestPlace<'a> {
    fn of(path: Option<&'a Path>) -> Self {
        let Some(path) = path else {
            return Self::Stdout;
        };

        if path.is_dir() || path.to_string_lossy().ends_with(path::is_separator) {
            Self::Folder(path)
        } else {
            Self::File(path)
        }
    }

    pub(super) fn file(self) -> Option<&'a Path> {
        match self {
            Self::File(path) => Some(path),
            Self::Stdout | Self::Folder(_) => None,
        }
    }
}

impl RequestFile {
    /// Settles the place and the format. The job's `other_files` must not be overwritten.
    pub(in crate::submit) fn target<'a>(
        &self,
        other_files: impl IntoIterator<Item = &'a Path>,
    ) -> Result<RequestTarget<'_>> {
        let place = RequestPlace::of(self.path.as_deref());
        let file = place.file();
        if let Some(file) = file {
            refuse_overwriting(file, other_files)?;
            self.check_zip_name(file)?;
        }

        let mut name = name_without_zip(file);
        let format = match (format_named_by(&name), self.format) {
            (Ok(named), chosen) => chosen.unwrap_or(named),
            (Err(error), None) if file.is_some_and(|file| !is_named_zip(file)) => {
                return Err(error);
            }
            (Err(_), chosen) => {
                let format = chosen.unwrap_or(RequestFormat::Xml);
                name = format!("{name}.{}", format.extension());
                format
            }
        };

        // The writer would refuse too, but only after the ledger has given out numbers.
        if format == RequestFormat::Xlsx {
            Feature::WORKBOOKS.require(phrase!("a request in XLSX"))?;
        }

        Ok(RequestTarget {
            format,
            choices: self,
            place,
            zip: self.zip || file.is_some_and(is_named_zip),
            name,
        })
    }

    fn check_zip_name(&self, file: &Path) -> Result<()> {
        if self.zip && !is_named_zip(file) {
            return Err(Error::usage(phrase!(
                "a ZIP is named so; write {file}.zip",
                file = file.display()
            )));
        }
        Ok(())
    }
}

impl RequestTarget<'_> {
    /// The file or the folder.
    pub fn path(&self) -> Option<&Path> {
        self.choices.path.as_deref()
    }

    /// The path, unless it is a folder.
    pub fn file_path(&self) -> Option<&Path> {
        self.place.file()
    }

    pub(super) fn is_folder(&self) -> bool {
        matches!(self.place, RequestPlace::Folder(_))
    }
}

fn is_named_zip(file: &Path) -> bool {
    file.extension()
        .is_some_and(|extension| extension.eq_ignore_ascii_case("zip"))
}

fn name_without_zip(file: Option<&Path>) -> String {
    let name = match file {
        Some(file) if is_named_zip(file) => file.file_stem(),
        Some(file) => file.file_name(),
        None => None,
    };
    name.unwrap_or(DEFAULT_NAME.as_ref())
        .to_string_lossy()
        .into()
}

fn format_named_by(name: &str) -> Result<RequestFormat> {
    let extension = name
        .rsplit_once('.')
        .map_or(name, |(_, extension)| extension);
    extension.parse()
}
