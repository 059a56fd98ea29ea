//! Where a finding was made.

use std::fmt;

use serde::Serialize;

/// Where a finding was made, and what was seen there.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Place {
    /// The file, as the caller named it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub file: Option<String>,
    /// The line or spreadsheet row, from 1.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub line: Option<u64>,
    /// The spreadsheet cell, such as `Y2`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cell: Option<String>,
    /// The page or label, from 1.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub page: Option<u64>,
    /// The `mailingRef`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub mailing: Option<String>,
    /// The item's `seq`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub item: Option<u64>,
    /// What was found.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub value: Option<String>,
    /// What is allowed.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub limit: Option<String>,
}

impl Place {
    /// Such as `list.csv, cell C4, item 3`.
    fn location(&self) -> String {
        let mut parts = Vec::new();
        if let Some(file) = &self.file {
            parts.push(file.clone());
        }
        // A cell's name holds its line.
        if let Some(cell) = &self.cell {
            parts.push(format!("cell {cell}"));
        } else if let Some(line) = self.line {
            parts.push(format!("line {line}"));
        }
        if let Some(page) = self.page {
            parts.push(format!("page {page}"));
        }
        if let Some(mailing) = &self.mailing {
            parts.push(format!("mailing {mailing}"));
        }
        if let Some(item) = self.item {
            parts.push(format!("item {item}"));
        }
        parts.join(", ")
    }

    /// Such as `4 mm; limit: 6 mm`.
    fn observation(&self) -> String {
        match (&self.value, &self.limit) {
            (Some(value), Some(limit)) => format!("{value}; limit: {limit}"),
            (Some(value), None) => value.clone(),
            (None, Some(limit)) => format!("limit: {limit}"),
            (None, None) => String::new(),
        }
    }
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let location = self.location();
        let observation = self.observation();

        if location.is_empty() || observation.is_empty() {
            write!(f, "{location}{observation}")
        } else {
            write!(f, "{location}: {observation}")
        }
    }
}
