//! Hiding the pages of a PDF from the parser, by an update after its end (ISO 32000-1, 7.5.6).
//!
//! The parser builds every page that it finds when it opens a file, at some kilobytes each. The
//! update gives it a catalog without any. It takes the last of two equal keys.

use hayro::hayro_syntax::object::{Dict, FromBytes, ObjRef};
use memchr::memmem;

/// The room that an update takes, unless the file's trailer is unusually long.
pub(super) const UPDATE_BYTES: usize = 4096;

// Far above the 8,388,607 objects that a PDF may have.
const CATALOG: u32 = 99_999_990;
const PAGES: u32 = 99_999_991;

/// The last trailer of a file.
pub(super) struct Trailer {
    pub catalog: ObjRef,
    /// How many objects it announces.
    pub objects: usize,
    table_offset: usize,
    /// Without its closing brackets. It may hold the keys to the file's encryption.
    source: Vec<u8>,
}

impl Trailer {
    pub fn of(data: &[u8]) -> Option<Self> {
        const KEYWORD: &[u8] = b"startxref";

        let after = data[memmem::rfind(data, KEYWORD)? + KEYWORD.len()..].trim_ascii_start();
        let digits = after.split(|byte| !byte.is_ascii_digit()).next()?;
        let table_offset = str::from_utf8(digits).ok()?.parse().ok()?;

        // The first dictionary after the start of a table is its trailer, or that of its stream.
        let table: &[u8] = data.get(table_offset..)?;
        let dict = Dict::from_bytes(&table[memmem::find(table, b"<<")?..])?;
        Some(Self {
            catalog: dict.get_ref("Root")?,
            objects: dict.get("Size").unwrap_or(0),
            table_offset,
            source: dict.data().strip_suffix(b">>")?.to_vec(),
        })
    }

    /// Appends the update to the file that this trailer is from.
    pub fn hide_pages(&self, data: &mut Vec<u8>) {
        let catalog_offset = data.len() + 1;
        data.extend(format!("\n{CATALOG} 0 obj<</Pages {PAGES} 0 R>>endobj\n").bytes());
        let pages_offset = data.len();
        data.extend(format!("{PAGES} 0 obj<</Kids[]>>endobj\n").bytes());

        let (own, previous) = (data.len(), self.table_offset);
        let rows = format!("{catalog_offset:010} 00000 n \n{pages_offset:010} 00000 n \n");
        data.extend(format!("xref\n{CATALOG} 2\n{rows}trailer\n").bytes());
        data.extend(&self.source);
        data.extend(format!("\n/Root {CATALOG} 0 R/Prev {previous}/XRefStm false>>").bytes());
        data.extend(format!("\nstartxref\n{own}\n%%EOF\n").bytes());
    }
}
