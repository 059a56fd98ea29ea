//! ZIP files: one zipped document, or an XLSX workbook.

use std::fs::File;
use std::io::{self, Read};

use zip::ZipArchive;
use zip::result::ZipError;

use crate::exchange::chunks::read_error;
use crate::exchange::text::Bytes;
use crate::finding::{Finding, IoContext, Result, kind};
use crate::support::limits;

/// macOS adds a folder of its own to every archive.
const MACOS_FOLDER: &str = "__MACOSX/";
/// The part that every XLSX workbook has.
const WORKBOOK_PART: &str = "xl/workbook.xml";
/// How many members a message names.
const MEMBERS_SHOWN: usize = 5;

/// A ZIP file that declares no more than it may unzip to.
pub(super) struct Archive<'a> {
    file: &'a str,
    zip: ZipArchive<File>,
    members: Vec<Member>,
}

/// A file in an archive.
#[derive(Clone)]
pub(super) struct Member {
    pub name: String,
    index: usize,
    declared_size: u64,
}

impl<'a> Archive<'a> {
    pub fn open(file: &'a str, source: File) -> Result<Self> {
        let zipped_size = source.metadata().on("read", file)?.len();
        let mut zip = ZipArchive::new(source).map_err(|error| damaged(file, error))?;
        let members = members_of(&mut zip).map_err(|error| damaged(file, error))?;

        let archive = Self { file, zip, members };
        archive.check_unzipped_size(zipped_size)?;
        Ok(archive)
    }

    fn check_unzipped_size(&self, zipped_size: u64) -> Result<()> {
        let sizes = self.members.iter().map(|member| member.declared_size);
        let size = sizes.fold(0, u64::saturating_add);
        let allowed = zipped_size
            .saturating_mul(limits::ZIP_RATIO)
            .clamp(limits::FREELY_UNZIPPED_BYTES, limits::UNZIPPED_BYTES);

        if size > allowed {
            let unit = "bytes for a ZIP of this size";
            let finding = limits::exceeded(&kind::UNZIPS_TOO_LARGE, allowed, unit)
                .value(format_args!("{size} bytes"));
            return Err(finding.file(self.file).into());
        }
        Ok(())
    }

    pub fn is_workbook(&self) -> bool {
        let mut names = self.members.iter().map(|member| &member.name);
        names.any(|name| name.eq_ignore_ascii_case(WORKBOOK_PART))
    }

    /// The file, for the workbook reader. That reader trusts the sizes that the archive declares,
    /// so they are proven first.
    pub fn into_workbook(mut self) -> Result<File> {
        let file = self.file;

        for member in std::mem::take(&mut self.members) {
            // Only worksheets are streamed; any other part is held in memory whole.
            let is_worksheet = member.name.contains("worksheets/");
            if member.declared_size > limits::WORKBOOK_BYTES && !is_worksheet {
                let finding =
                    limits::exceeded(&kind::LARGE_WORKBOOK_PART, limits::WORKBOOK_BYTES, "bytes");
                return Err(finding.file(file).value(member.name).into());
            }

            let mut content = self.unzip(&member)?;
            io::copy(&mut content, &mut io::sink()).map_err(|error| read_error(file, error))?;
        }
        Ok(self.zip.into_inner())
    }

    pub fn only_member(&self) -> Result<Member> {
        match &self.members[..] {
            [only] => Ok(only.clone()),
            _ => Err(self.not_one_document().into()),
        }
    }

    /// The finding for an archive that is not one document, zipped once.
    pub fn not_one_document(&self) -> Finding {
        let shown = self.members.iter().take(MEMBERS_SHOWN);
        let names: Vec<&str> = shown.map(|member| member.name.as_str()).collect();

        Finding::of(&kind::ZIP_WITHOUT_ONE_FILE)
            .file(self.file)
            .value(format_args!("it holds [{}]", names.join(", ")))
    }

    pub fn unzip(&mut self, member: &Member) -> Result<Bytes<'_>> {
        let content = self.zip.by_index(member.index);
        Ok(Box::new(WithinDeclaredSize {
            content: content.map_err(|error| damaged(self.file, error))?,
            bytes_left: member.declared_size,
        }))
    }
}

fn members_of(zip: &mut ZipArchive<File>) -> Result<Vec<Member>, ZipError> {
    let mut members = Vec::new();

    for index in 0..zip.len() {
        let entry = zip.by_index(index)?;
        let name = String::from_utf8_lossy(entry.name_raw()).into_owned();
        if !entry.is_dir() && !name.starts_with(MACOS_FOLDER) {
            members.push(Member {
                name,
                index,
                declared_size: entry.size(),
            });
        }
    }
    Ok(members)
}

fn damaged(file: &str, error: ZipError) -> Finding {
    Finding::of(&kind::DAMAGED_ZIP).file(file).value(error)
}

/// Fails when a member gives more bytes than it declared.
struct WithinDeclaredSize<R> {
    content: R,
    bytes_left: u64,
}

impl<R: Read> Read for WithinDeclaredSize<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.content.read(buffer)?;
        if count as u64 > self.bytes_left {
            return Err(io::Error::other("it holds more than it declares"));
        }

        self.bytes_left -= count as u64;
        Ok(count)
    }
}
