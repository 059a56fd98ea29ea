//! ZIP files: one zipped document, or the parts of a workbook.

use std::collections::HashMap;
use std::fs::File;
use std::io::{self, Read, Seek};

use zip::ZipArchive;
use zip::read::{ZipFile, ZipReadOptions};
use zip::result::ZipError;

use crate::exchange::text::Bytes;
use crate::finding::{Finding, IoContext, Phrase, Result, kind, phrase, term};
use crate::support::limits;
use crate::table::Parts;

/// macOS adds a folder of its own to every archive.
const MACOS_FOLDER: &str = "__MACOSX/";
/// An XLSX or XLSB workbook has at least one of these.
const OFFICE_PARTS: [&str; 3] = ["_rels/.rels", "xl/workbook.xml", "xl/workbook.bin"];
const OPEN_DOCUMENT_PARTS: [&str; 2] = ["mimetype", "meta-inf/manifest.xml"];
/// Perhaps within a folder: since 2013, in that year, and before.
const APPLE_PARTS: [&str; 3] = ["index/document.iwa", "index.zip", "quicklook/thumbnail.jpg"];
/// How many members a message names.
const MEMBERS_SHOWN: usize = 5;

/// A ZIP file that declares no more than it may unzip to.
pub(super) struct Archive<'a> {
    file: &'a str,
    zip: ZipArchive<File>,
    members: Vec<Member>,
    /// Places in `members`, by [`part_name`].
    parts: HashMap<String, usize>,
}

pub(super) enum ArchiveContent {
    /// Of Microsoft Office.
    OfficePackage,
    OpenDocument,
    AppleDocument,
    Files,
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

        let names = members.iter().map(|member| part_name(&member.name));
        let parts = names.zip(0..).collect();

        let archive = Self {
            file,
            zip,
            members,
            parts,
        };
        archive.check_unzipped_size(zipped_size)?;
        Ok(archive)
    }

    fn check_unzipped_size(&self, zipped_size: u64) -> Result<()> {
        let sizes = self.members.iter().map(|member| member.declared_size);
        let size = sizes.fold(0, u64::saturating_add);
        Ok(limits::check_unzipped(size, zipped_size).map_err(|it| it.file(self.file))?)
    }

    pub fn content(&self) -> ArchiveContent {
        let has = |name: &&str| self.parts.contains_key(*name);
        let is_apples = |name: &String| APPLE_PARTS.iter().any(|part| name.ends_with(part));

        if OFFICE_PARTS.iter().any(has) {
            ArchiveContent::OfficePackage
        } else if self.members.len() < 2 {
            ArchiveContent::Files
        } else if OPEN_DOCUMENT_PARTS.iter().any(has) {
            ArchiveContent::OpenDocument
        } else if self.parts.keys().any(is_apples) {
            ArchiveContent::AppleDocument
        } else {
            ArchiveContent::Files
        }
    }

    /// Whether it is a ZIP of letters.
    pub fn holds_pdfs(&self) -> bool {
        let is_plain = matches!(self.content(), ArchiveContent::Files);
        is_plain && self.parts.keys().any(|name| name.ends_with(".pdf"))
    }

    /// The archive itself, from its first byte.
    pub fn into_file(self) -> Result<File> {
        let mut source = self.zip.into_inner();
        source.rewind().on("read", self.file)?;
        Ok(source)
    }

    fn part(&self, name: &str) -> Option<&Member> {
        self.members.get(*self.parts.get(&part_name(name))?)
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
            .value(phrase!("it holds [{names}]", names = names.join(", ")))
    }

    pub fn unzip(&mut self, member: &Member) -> Result<Bytes<'_>> {
        let content = entry_at(&mut self.zip, member.index);
        Ok(Box::new(WithinDeclaredSize {
            content: content.map_err(|error| damaged(self.file, error))?,
            bytes_left: member.declared_size,
        }))
    }
}

impl Parts for Archive<'_> {
    fn size_of(&self, name: &str) -> Option<u64> {
        self.part(name).map(|member| member.declared_size)
    }

    fn open(&mut self, name: &str) -> Result<Option<Bytes<'_>>> {
        let member = self.part(name).cloned();
        member.map(|member| self.unzip(&member)).transpose()
    }
}

/// Programs differ in the case and the slashes that they write.
fn part_name(name: &str) -> String {
    let name = name.trim_start_matches(['/', '\\']);
    name.replace('\\', "/").to_lowercase()
}

/// An archive describes each file twice, and some programs give two different times. We go by its
/// directory, as spreadsheet programs do; the checksum still proves the content.
fn entry_at(zip: &mut ZipArchive<File>, index: usize) -> Result<ZipFile<'_, File>, ZipError> {
    let options = ZipReadOptions::new().enforce_header_consistency(false);
    zip.by_index_with_options(index, options)
}

fn members_of(zip: &mut ZipArchive<File>) -> Result<Vec<Member>, ZipError> {
    if zip.has_duplicate_names() {
        return Err(ZipError::InvalidArchive(
            term!("two files have one name").into(),
        ));
    }
    let mut members = Vec::new();

    for index in 0..zip.len() {
        let entry = entry_at(zip, index)?;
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
    Finding::of(&kind::DAMAGED_ZIP)
        .file(file)
        .value(Phrase::recognised(error))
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
            return Err(io::Error::other(term!("it holds more than it declares")));
        }

        self.bytes_left -= count as u64;
        Ok(count)
    }
}
