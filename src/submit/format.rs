//! The formats of a request.

use std::str::FromStr;

use crate::finding::{Error, Result, phrase};

/// The formats in which bpost takes a request.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum RequestFormat {
    /// XML in Latin-1, which holds everything.
    Xml,
    /// Records with bars between their fields, in Windows-1252.
    Txt,
    /// A workbook for the Address File Tool: addresses only.
    Xlsx,
    /// The same table with bars between its cells, in Windows-1252.
    Csv,
}

impl RequestFormat {
    const ALL: [Self; 4] = [Self::Xml, Self::Txt, Self::Xlsx, Self::Csv];

    pub(super) fn extension(self) -> &'static str {
        match self {
            Self::Xml => "XML",
            Self::Txt => "TXT",
            Self::Xlsx => "XLSX",
            Self::Csv => "CSV",
        }
    }

    pub(super) fn is_table(self) -> bool {
        matches!(self, Self::Xlsx | Self::Csv)
    }
}

impl FromStr for RequestFormat {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let is_named = |format: &Self| format.extension().eq_ignore_ascii_case(text);

        Self::ALL.into_iter().find(is_named).ok_or_else(|| {
            Error::usage(phrase!("\"{text}\" is no format of a request; end the name in .xml, .txt, .xlsx or .csv, give --format, or name a folder", text))
        })
    }
}
