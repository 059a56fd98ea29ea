//! Telling a file's format from its content, and counting its pages.

use std::io::Read;

use memchr::memmem::find;

use super::faults::{decoding, undecodable};
use super::file::FileToVerify;
use super::tiff::TiffPages;
use crate::finding::{Error, Finding, IoContext, Result, kind, phrase};
use crate::input::scanner_log::file::{ScannerLog, is_scanner_log};
use crate::verify::zpl;

/// How much of a file is searched for its format. ZPL may start with a long download.
const HEAD_BYTES: u64 = 1 << 16;
/// Other bytes may come before a PDF's header, but fewer than this.
const PDF_HEADER_REACH: usize = 1024;

const PNG_SIGNATURE: &[u8] = b"\x89PNG";
const JPEG_SIGNATURE: &[u8] = b"\xFF\xD8\xFF";
/// TIFF and BigTIFF, in either byte order.
const TIFF_SIGNATURES: [&[u8]; 4] = [b"II*\0", b"II+\0", b"MM\0*", b"MM\0+"];

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum PrintFormat {
    Pdf,
    Zpl,
    Scan(ScanFormat),
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum ScanFormat {
    Png,
    Jpeg,
    Tiff,
}

impl PrintFormat {
    fn of(head: &[u8]) -> Option<Self> {
        if head.starts_with(PNG_SIGNATURE) {
            Some(Self::Scan(ScanFormat::Png))
        } else if head.starts_with(JPEG_SIGNATURE) {
            Some(Self::Scan(ScanFormat::Jpeg))
        } else if TIFF_SIGNATURES.iter().any(|start| head.starts_with(start)) {
            Some(Self::Scan(ScanFormat::Tiff))
        } else if find(head, b"%PDF-").is_some_and(|at| at < PDF_HEADER_REACH) {
            Some(Self::Pdf)
        } else if looks_like_zpl(head) {
            Some(Self::Zpl)
        } else {
            None
        }
    }
}

fn looks_like_zpl(head: &[u8]) -> bool {
    let opens_label = find(head, b"^XA").is_some() || find(head, b"^xa").is_some();
    let starts_with_download = head.trim_ascii_start().starts_with(b"~D");
    opens_label || starts_with_download
}

fn head_of(file: &FileToVerify) -> Result<Vec<u8>> {
    let mut head = Vec::new();
    let mut start = file.open()?.take(HEAD_BYTES);
    start.read_to_end(&mut head).on("read", file.name())?;
    Ok(head)
}

fn is_log(file: &FileToVerify) -> Result<bool> {
    let head = head_of(file)?;
    Ok(PrintFormat::of(&head).is_none() && is_scanner_log(&head))
}

/// The files as a hand scanner's logs, if the first is one. Then all must be.
pub(crate) fn read_logs(files: &[FileToVerify]) -> Result<Option<Vec<ScannerLog>>> {
    let mut logs = Vec::new();
    for file in files {
        if is_log(file)? {
            let name = file.name().display().to_string();
            logs.push(ScannerLog::read(name, &file.read_whole()?));
        } else if logs.is_empty() {
            return Ok(None);
        } else {
            return Err(log_among_pages(file));
        }
    }
    Ok(Some(logs))
}

fn log_among_pages(odd_one: &FileToVerify) -> Error {
    Error::usage(phrase!(
        "{file} is of another kind than the files before it; verify a hand scanner's logs on their own",
        file = odd_one.name().display()
    ))
}

/// A file whose format and number of pages are known.
pub(crate) struct SurveyedFile {
    pub source: FileToVerify,
    pub format: PrintFormat,
    /// One or more.
    pub pages: u64,
}

impl SurveyedFile {
    pub fn of(source: FileToVerify) -> Result<Self> {
        let name = source.name();

        let Some(format) = PrintFormat::of(&head_of(&source)?) else {
            if is_log(&source)? {
                return Err(log_among_pages(&source));
            }
            let finding = Finding::of(&kind::UNVERIFIABLE_FILE);
            return Err(finding.file(name.display()).into());
        };

        let pages = decoding(name, None, || count_pages(&source, format))?;
        if pages == 0 {
            let finding = undecodable(phrase!("it holds no page or label"));
            return Err(finding.file(name.display()).into());
        }

        Ok(Self {
            source,
            format,
            pages,
        })
    }
}

fn count_pages(file: &FileToVerify, format: PrintFormat) -> Result<u64> {
    match format {
        PrintFormat::Pdf => Ok(file.open_pdf()?.len() as u64),
        PrintFormat::Zpl => zpl::count(file.open()?, file.name().display()),
        PrintFormat::Scan(ScanFormat::Tiff) => TiffPages::open(file)?.count(),
        PrintFormat::Scan(ScanFormat::Png | ScanFormat::Jpeg) => Ok(1),
    }
}
