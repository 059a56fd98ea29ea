//! What the worksheets of an XLSX or XLSB workbook have in common.

use super::styles::Styles;

#[derive(Default)]
pub(super) struct Shared {
    pub strings: SharedStrings,
    pub styles: Styles,
    /// Whether the workbook asks that its formulas be worked out when it is opened.
    pub awaits_calculation: bool,
}

/// A worksheet as the workbook lists it.
pub(super) struct ListedSheet {
    pub name: String,
    pub is_hidden: bool,
    pub relationship: String,
}

/// The texts of the cells, one after the other.
#[derive(Default)]
pub(super) struct SharedStrings {
    text: String,
    /// The limit on a part's size keeps them within 32 bits.
    ends: Vec<u32>,
}

impl SharedStrings {
    pub fn push(&mut self, text: &str) {
        self.text.push_str(text);
        self.ends.push(self.text.len() as u32);
    }

    pub fn get(&self, index: usize) -> Option<&str> {
        let end = *self.ends.get(index)?;
        let start = index.checked_sub(1).map_or(0, |before| self.ends[before]);
        self.text.get(start as usize..end as usize)
    }
}
