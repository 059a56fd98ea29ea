//! Where an input comes from.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::mailing::address::Address;

/// A request, response, acknowledgement, table or pre-sorting file to read; or letters, as a PDF or
/// a folder or ZIP of PDFs.
///
/// Its kind and format come from its content, never from its name. Any path converts into one.
///
/// The same piece from a file, from memory, and from a program's own data:
///
/// ```
/// use mailid::{Address, Input, PrintJob};
///
/// let list = "name,street,postcode,city\nAn Maes,Meir 1,2000,Antwerpen\n";
/// # let folder = tempfile::tempdir()?;
/// # let path = folder.path().join("list.csv");
/// # std::fs::write(&path, list)?;
/// let address = Address::new()
///     .name_line("An Maes")
///     .street_line("Meir 1")
///     .city_line("2000 Antwerpen");
///
/// for input in [
///     Input::from(path),
///     Input::bytes("list.csv", list),
///     Input::addresses("customers", [address]),
/// ] {
///     let report = PrintJob::new([input]).check()?;
///     assert_eq!(report.pieces(), 1);
/// }
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Input(Source);

#[derive(Clone, Debug)]
pub(super) enum Source {
    File(PathBuf),
    Stdin,
    /// With the name that messages call it.
    Bytes(String, Arc<[u8]>),
    /// With the name that messages call it.
    Addresses(String, Arc<[Address]>),
}

impl<P: AsRef<Path>> From<P> for Input {
    fn from(path: P) -> Self {
        Self(Source::File(path.as_ref().into()))
    }
}

impl Input {
    /// The process's standard input.
    pub fn stdin() -> Self {
        Self(Source::Stdin)
    }

    /// A file held in memory; messages call it `name`.
    pub fn bytes(name: impl Into<String>, bytes: impl Into<Vec<u8>>) -> Self {
        Self(Source::Bytes(name.into(), bytes.into().into()))
    }

    /// A list of addresses that a program has made; messages call it `name`.
    ///
    /// Every job takes it as it takes a table. An address's place in the list, from 1, is its
    /// `seq` and its line.
    pub fn addresses(
        name: impl Into<String>,
        addresses: impl IntoIterator<Item = Address>,
    ) -> Self {
        let addresses = addresses.into_iter().collect();
        Self(Source::Addresses(name.into(), addresses))
    }

    /// What messages call this input.
    pub(crate) fn name(&self) -> String {
        match &self.0 {
            Source::File(path) => path.display().to_string(),
            Source::Stdin => "standard input".into(),
            Source::Bytes(name, _) | Source::Addresses(name, _) => name.clone(),
        }
    }

    /// The content of an input that was made by [`Input::bytes`].
    pub(crate) fn shared_bytes(&self) -> Option<Arc<[u8]>> {
        match &self.0 {
            Source::Bytes(_, bytes) => Some(Arc::clone(bytes)),
            Source::File(_) | Source::Stdin | Source::Addresses(..) => None,
        }
    }

    pub(crate) fn path(&self) -> Option<&Path> {
        match &self.0 {
            Source::File(path) => Some(path),
            Source::Stdin | Source::Bytes(..) | Source::Addresses(..) => None,
        }
    }

    pub(super) fn source(&self) -> &Source {
        &self.0
    }
}
