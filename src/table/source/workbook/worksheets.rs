//! Which worksheet of a workbook is the list.

use std::cmp::Reverse;
use std::fs::File;
use std::io::BufReader;

use calamine::{SheetType, SheetVisible};

use crate::exchange::Reading;
use crate::finding::{Error, Finding, Findings, Result, kind, printable};
use crate::table::options::TableOptions;
use crate::table::sheet::{ListSheet, ReadSheet, SheetContent};

/// A worksheet that may be the list, and has been read.
struct Candidate<'a> {
    name: &'a str,
    sheet: ReadSheet,
}

/// Reads the worksheet that the user names, or else the only one with addresses. `fill` hands the
/// rows of the worksheet with a given name to a sheet.
pub(super) fn read_list<Book: calamine::Reader<BufReader<File>>>(
    file: &str,
    book: &mut Book,
    options: &TableOptions,
    fill: impl Fn(&mut Book, &str, &mut ListSheet<'_>) -> Result<()>,
) -> Result<Reading> {
    let mut worksheets = book.sheets_metadata().to_vec();
    worksheets.retain(|worksheet| worksheet.typ == SheetType::WorkSheet);

    let mut candidates = Vec::new();
    for worksheet in worksheets
        .iter()
        .filter(|worksheet| is_wanted(worksheet, options))
    {
        let name = &worksheet.name;
        let mut sheet = if worksheets.len() > 1 {
            ListSheet::of_workbook(&format!("{file}, worksheet {name}"), options)
        } else {
            ListSheet::of_workbook(file, options)
        };
        fill(book, name, &mut sheet)?;
        candidates.push(Candidate {
            name,
            sheet: sheet.finish()?,
        });
    }
    refuse_several_lists(file, &candidates)?;

    let remarks = unread_worksheets(file, &candidates);
    let sheet = likeliest(candidates).ok_or_else(|| no_such_worksheet(file, &worksheets))?;
    let mut reading = sheet.reading?;
    reading.findings.merge(remarks);
    Ok(reading)
}

/// A hidden worksheet is read only if the user names it.
fn is_wanted(worksheet: &calamine::Sheet, options: &TableOptions) -> bool {
    match &options.worksheet {
        Some(wanted) => wanted.to_lowercase() == worksheet.name.to_lowercase(),
        None => worksheet.visible == SheetVisible::Visible,
    }
}

fn names_with<'a>(content: SheetContent, candidates: &[Candidate<'a>]) -> Vec<&'a str> {
    candidates
        .iter()
        .filter(|candidate| candidate.sheet.content == content)
        .map(|candidate| candidate.name)
        .collect()
}

fn refuse_several_lists(file: &str, candidates: &[Candidate<'_>]) -> Result<()> {
    let lists = names_with(SheetContent::Addresses, candidates);
    if lists.len() > 1 {
        let finding = Finding::of(&kind::SEVERAL_WORKSHEETS);
        return Err(finding.file(file).value(lists.join(", ")).into());
    }
    Ok(())
}

fn unread_worksheets(file: &str, candidates: &[Candidate<'_>]) -> Findings {
    let mut findings = Findings::default();
    for Candidate { name, sheet } in candidates.iter().filter(|other| {
        other.sheet.content != SheetContent::Addresses
            && other.sheet.content != SheetContent::Unrecognised
    }) {
        findings.push(
            Finding::of(&kind::UNREAD_WORKSHEET)
                .file(file)
                .value(format_args!(
                    "\"{name}\", {}",
                    crate::finding::counted(sheet.rows, "row")
                )),
        );
    }
    findings
}

/// The first of those that are most like a list.
fn likeliest(candidates: Vec<Candidate<'_>>) -> Option<ReadSheet> {
    let sheets = candidates.into_iter().map(|candidate| candidate.sheet);
    sheets.min_by_key(|sheet| Reverse(sheet.content))
}

fn no_such_worksheet(file: &str, worksheets: &[calamine::Sheet]) -> Error {
    let names: Vec<&str> = worksheets
        .iter()
        .map(|worksheet| worksheet.name.as_str())
        .collect();
    Error::usage(format!(
        "{file} has no such worksheet; choose --worksheet from: {}",
        printable(names.join(", "))
    ))
}
