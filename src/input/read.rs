//! Opening the inputs of a job.

use std::io;
use std::path::Path;

use super::source::{Input, Source};
use super::{content, pdfs};
use crate::exchange::file_name::FileName;
use crate::exchange::pairing::Documents;
use crate::exchange::read::Scrutiny;
use crate::exchange::request::Request;
use crate::exchange::{FileContent, Reading};
use crate::finding::{Error, Finding, Findings, Result, kind, phrase};
use crate::letters::list::Pdfs;
use crate::mailing::Mailing;
use crate::mailing::address::Address;
use crate::support::opening;
use crate::table::TableOptions;

/// Reads the inputs of a job, and sorts them by kind.
pub(crate) fn read_all(inputs: &[Input], options: &TableOptions) -> Result<Documents> {
    read_each(inputs, options, Scrutiny::Lenient)
}

/// Like [`read_all`], and notes all that bpost's schema refuses in a request.
pub(crate) fn read_all_strictly(inputs: &[Input], options: &TableOptions) -> Result<Documents> {
    read_each(inputs, options, Scrutiny::Strict)
}

fn read_each(inputs: &[Input], options: &TableOptions, scrutiny: Scrutiny) -> Result<Documents> {
    if inputs.is_empty() {
        return Err(Error::usage(phrase!("no input file is given")));
    }

    let mut documents = Documents::default();
    for input in inputs {
        documents.add(input.read_with(options, scrutiny)?)?;
    }
    Ok(documents)
}

impl Input {
    pub(crate) fn read(&self, options: &TableOptions) -> Result<Reading> {
        self.read_with(options, Scrutiny::Lenient)
    }

    pub(crate) fn read_with(&self, options: &TableOptions, scrutiny: Scrutiny) -> Result<Reading> {
        let file = self.name();
        match self.source() {
            Source::File(path) if pdfs::are_at(path) => pdfs::read(Pdfs::At(path), options),
            Source::Bytes(_, bytes) if pdfs::starts_pdf(bytes) => {
                pdfs::read(Pdfs::Bytes(&file, bytes.clone()), options)
            }
            Source::File(path) => read_file(&file, path, options, scrutiny),
            Source::Stdin => content::read(&file, Box::new(io::stdin()), options, scrutiny),
            Source::Bytes(_, bytes) => {
                content::read(&file, Box::new(&bytes[..]), options, scrutiny)
            }
            Source::Addresses(_, addresses) => read_addresses(&file, addresses),
        }
    }
}

fn read_file(
    file: &str,
    path: &Path,
    options: &TableOptions,
    scrutiny: Scrutiny,
) -> Result<Reading> {
    let bytes = Box::new(opening::open(path)?);
    let mut reading = content::read(file, bytes, options, scrutiny)?;

    if let FileContent::Request(request) = &mut reading.document {
        let own_name = path.file_name().unwrap_or_default().to_string_lossy();
        if let Some(finding) = check_name_inside_zip(&own_name, &request.name) {
            request.objections.push(finding.file(file));
        }
        request.name = own_name.into();
    }
    Ok(reading)
}

/// bpost wants the file inside to be named like the ZIP without `.ZIP`.
fn check_name_inside_zip(own_name: &str, name_inside: &str) -> Option<Finding> {
    let expected = own_name.strip_suffix(".ZIP")?;
    if !FileName::is_attempted(own_name) || name_inside == expected {
        return None;
    }

    let finding = Finding::of(&kind::OTHER_NAME_IN_ZIP);
    Some(finding.quoting(name_inside).limit(expected))
}

fn read_addresses(name: &str, addresses: &[Address]) -> Result<Reading> {
    let request = Request::of_list(Mailing::of_addresses(name, addresses)?);
    Ok(Reading {
        document: FileContent::Request(Box::new(request)),
        findings: Findings::default(),
    })
}
