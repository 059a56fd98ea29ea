//! Changing dictionaries of a PDF in memory, by an update after its end (ISO 32000-1, 7.5.6).
//!
//! The result is for our renderer alone, which takes the last of two equal keys.

use std::collections::BTreeMap;

use hayro::hayro_syntax::Pdf;
use hayro::hayro_syntax::object::{Dict, FromBytes, ObjectIdentifier};
use memchr::memmem;

#[derive(Default)]
pub(super) struct Amendment {
    /// The new source of each, by number and generation.
    objects: BTreeMap<(u32, i32), Vec<u8>>,
    /// New bytes, with their offset in the file.
    overwritten: Vec<(usize, Vec<u8>)>,
}

impl Amendment {
    pub fn is_empty(&self) -> bool {
        self.objects.is_empty() && self.overwritten.is_empty()
    }

    pub fn replace(&mut self, id: ObjectIdentifier, source: Vec<u8>) {
        self.objects.insert((id.obj_number, id.gen_number), source);
    }

    /// Gives `dict`, which is an object of its own, these entries in place of those that it has.
    pub fn set(&mut self, dict: &Dict<'_>, entries: &[u8]) {
        let Some(id) = dict.obj_id() else {
            return;
        };

        let replaced = self.objects.get(&(id.obj_number, id.gen_number));
        let source = replaced.map_or(dict.data(), Vec::as_slice);
        self.replace(id, with_entries(source, entries));
    }

    /// Puts as many `new` bytes over a `part` of the file. That suits the dictionary of a stream,
    /// whose data may be large or encrypted.
    pub fn overwrite(&mut self, pdf: &Pdf, part: &[u8], new: Vec<u8>) {
        let file: &[u8] = pdf.data().as_ref();
        if file.as_ptr_range().contains(&part.as_ptr()) && part.len() == new.len() {
            let offset = part.as_ptr().addr() - file.as_ptr().addr();
            self.overwritten.push((offset, new));
        }
    }

    /// The bytes of `pdf` with the changes.
    pub fn applied_to(self, pdf: &Pdf) -> Vec<u8> {
        let original: &[u8] = pdf.data().as_ref();
        let mut update = vec![b'\n'];

        let mut table = String::from("xref\n");
        for ((number, generation), source) in self.objects {
            let offset = original.len() + update.len();
            table += &format!("{number} 1\n{offset:010} {generation:05} n \n");

            update.extend(format!("{number} {generation} obj\n").bytes());
            update.extend(source);
            update.extend(b"\nendobj\n");
        }

        let table_offset = original.len() + update.len();
        update.extend(table.bytes().chain(*b"trailer\n"));
        update.extend(next_trailer(pdf));
        update.extend(format!("\nstartxref\n{table_offset}\n%%EOF\n").bytes());

        let mut bytes = [original, &update].concat();
        for (offset, new) in self.overwritten {
            bytes[offset..offset + new.len()].copy_from_slice(&new);
        }
        bytes
    }
}

/// The source of a dictionary, with `entries` at its end.
pub(super) fn with_entries(dict: &[u8], entries: &[u8]) -> Vec<u8> {
    let open = dict.strip_suffix(b">>").unwrap_or(b"<<");
    [open, b"\n", entries, b">>"].concat()
}

/// It repeats the file's own trailer, which may hold the keys to its encryption.
fn next_trailer(pdf: &Pdf) -> Vec<u8> {
    let data: &[u8] = pdf.data().as_ref();

    // An offset that leads nowhere makes the reader search for the objects, as it did before.
    let previous = last_table_offset(data).unwrap_or(data.len());
    let trailer = trailer_at(data, previous).unwrap_or_default();

    let root = pdf.xref().root_id();
    let (number, generation) = (root.obj_number, root.gen_number);
    let entries = format!("/Root {number} {generation} R/Prev {previous}/XRefStm false");
    with_entries(trailer.data(), entries.as_bytes())
}

fn last_table_offset(data: &[u8]) -> Option<usize> {
    const KEYWORD: &[u8] = b"startxref";

    let after = data[memmem::rfind(data, KEYWORD)? + KEYWORD.len()..].trim_ascii_start();
    let digits = after.split(|byte| !byte.is_ascii_digit()).next()?;
    str::from_utf8(digits).ok()?.parse().ok()
}

/// The first dictionary after the start of a table is its trailer, or that of its stream.
fn trailer_at(data: &[u8], offset: usize) -> Option<Dict<'_>> {
    let table = data.get(offset..)?;
    Dict::from_bytes(&table[memmem::find(table, b"<<")?..])
}
