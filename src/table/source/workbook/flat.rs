//! A workbook that is one XML file: a flat OpenDocument spreadsheet, or Excel's of 2003.

use std::fs::File;
use std::io::{Seek, Write};

use super::worksheets::read_list;
use super::xml::Xml;
use super::{excel_2003, ods};
use crate::exchange::Reading;
use crate::exchange::chunks::Chunks;
use crate::finding::{IoContext, Result};
use crate::table::options::TableOptions;

pub(crate) fn read_flat_workbook(chunks: Chunks<'_>, options: &TableOptions) -> Result<Reading> {
    let file = chunks.file;
    let copy = decoded_copy(chunks)?;
    let open = || {
        (&copy).rewind().on("read", file)?;
        Xml::open(file, Box::new(&copy))
    };

    if open()?.name() != "Workbook" {
        return read_list(file, options, |book| {
            ods::read_document(file, open()?, book)
        });
    }

    let hidden = excel_2003::hidden_worksheets(open()?)?;
    read_list(file, options, |book| {
        excel_2003::read_workbook(open()?, &hidden, book)
    })
}

/// In UTF-8, and in a file that can be read more than once.
fn decoded_copy(mut chunks: Chunks<'_>) -> Result<File> {
    let file = chunks.file;
    let mut copy = tempfile::tempfile().on_temporary_file("write")?;

    chunks.treat_as_xml(None);
    for chunk in chunks {
        let chunk = chunk?;
        let text = chunk.decode().map_err(|finding| finding.file(file))?;
        copy.write_all(text.as_bytes()).on_temporary_file("write")?;
    }
    Ok(copy)
}
