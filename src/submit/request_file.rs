//! The file for bpost that a job writes: its header, its preflight, its name.

use std::fmt;
use std::path::{Path, PathBuf};

use jiff::SignedDuration;
use sha2::{Digest, Sha256};

use super::capacity;
use super::format::RequestFormat;
use crate::exchange::file_name::FileName;
use crate::exchange::record::{Element, field_of};
use crate::exchange::request::Request;
use crate::exchange::schema::{Kind, Shape};
use crate::exchange::{Syntax, file_name, preflight, schema};
use crate::finding::{Error, Findings, IoContext, Result, Severity, counted};
use crate::mailing::CustomerId;
use crate::mailing::address_check::AddressCheck;
use crate::mailing::survey::Numbers;
use crate::mailing::survey::Survey;
use crate::support::staged::Staged;
use crate::support::text::tidy;
use crate::support::{clock, staged};

/// How bpost is to treat a request.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum RequestMode {
    /// A real mailing.
    Production,
    /// The sample that bpost certifies a new customer on; 2,000 addresses are treated.
    Certification,
    /// A trial; 200 addresses are treated.
    Test,
}

/// Where a request is written, in which format, and what its header says.
///
/// What is set here replaces what an input request says. Any path converts into one.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct RequestFile {
    /// `None` is standard output.
    path: Option<PathBuf>,
    format: Option<RequestFormat>,
    zip: bool,
    /// Customer and account.
    ids: [Option<u32>; 2],
    default_ids: [Option<u32>; 2],
    mode: Option<RequestMode>,
    reference: Option<String>,
}

impl<P: AsRef<Path>> From<P> for RequestFile {
    fn from(path: P) -> Self {
        Self::new(path)
    }
}

impl RequestFile {
    /// A file, whose name tells the format (`out.xml`, `out.txt.zip`); or a folder, in which the
    /// file gets a name of bpost's convention.
    pub fn new(path: impl AsRef<Path>) -> Self {
        Self {
            path: Some(path.as_ref().into()),
            ..Self::default()
        }
    }

    /// The process's standard output.
    pub fn stdout() -> Self {
        Self::default()
    }

    /// The format, whatever the name says. Where there is no name, the default is XML.
    pub fn format(self, format: RequestFormat) -> Self {
        Self {
            format: Some(format),
            ..self
        }
    }

    /// Zips the file. A name that ends in `.zip` does so too.
    pub fn zip(self, zip: bool) -> Self {
        Self { zip, ..self }
    }

    /// The customer id (PRS id) that bpost assigned.
    pub fn customer_id(self, id: u32) -> Self {
        Self {
            ids: [Some(id), self.ids[1]],
            ..self
        }
    }

    /// The account id (PBC) that bpost assigned.
    pub fn account_id(self, id: u32) -> Self {
        Self {
            ids: [self.ids[0], Some(id)],
            ..self
        }
    }

    /// The customer id for an input that names none.
    pub fn default_customer_id(self, id: u32) -> Self {
        Self {
            default_ids: [Some(id), self.default_ids[1]],
            ..self
        }
    }

    /// The account id for an input that names none.
    pub fn default_account_id(self, id: u32) -> Self {
        Self {
            default_ids: [self.default_ids[0], Some(id)],
            ..self
        }
    }

    /// The mode. The default is the input's, else production.
    pub fn mode(self, mode: RequestMode) -> Self {
        Self {
            mode: Some(mode),
            ..self
        }
    }

    /// The file reference: ten capitals and digits. The default is the input's, else a derived one.
    pub fn file_reference(self, reference: impl Into<String>) -> Self {
        Self {
            reference: Some(reference.into()),
            ..self
        }
    }

    /// Settles the format. `inputs` are the files that must not be overwritten.
    pub(super) fn open<'a>(
        &self,
        inputs: impl IntoIterator<Item = &'a Path>,
    ) -> Result<Target<'_>> {
        let path = self.path.as_deref();
        let is_folder = |path: &Path| {
            path.is_dir() || path.to_string_lossy().ends_with(std::path::is_separator)
        };
        let folder = path.is_some_and(is_folder);
        let file = path.filter(|_| !folder);
        refuse_overwriting(file, inputs)?;
        let zipped = file
            .and_then(Path::extension)
            .is_some_and(|end| end.eq_ignore_ascii_case("zip"));
        if let Some(file) = file.filter(|_| self.zip && !zipped) {
            return Err(Error::usage(format!(
                "a ZIP is named so; write {}.zip",
                file.display()
            )));
        }
        let name = file.and_then(if zipped {
            Path::file_stem
        } else {
            Path::file_name
        });
        let mut name = name
            .unwrap_or("request".as_ref())
            .to_string_lossy()
            .into_owned();
        let named = name
            .rsplit_once('.')
            .map_or(&*name, |parts| parts.1)
            .parse();
        let unnamed = named.is_err();
        let format = match (self.format, named) {
            (Some(format), _) | (None, Ok(format)) => format,
            (None, Err(error)) if file.is_some() && !zipped => return Err(error),
            (None, Err(_)) => RequestFormat::Xml,
        };
        if unnamed {
            name = format!("{name}.{}", format.extension());
        }
        Ok(Target {
            file: self,
            format,
            zip: self.zip || zipped,
            folder,
            name,
        })
    }
}

pub(super) fn refuse_overwriting<'a>(
    output: Option<&Path>,
    inputs: impl IntoIterator<Item = &'a Path>,
) -> Result<()> {
    let mut inputs = inputs.into_iter();
    match output.filter(|output| inputs.any(|input| staged::same_file(input, output))) {
        Some(output) => Err(Error::usage(format!(
            "{} is another file of this job, and is never overwritten; choose another name",
            output.display()
        ))),
        None => Ok(()),
    }
}

/// A [`RequestFile`] whose format is settled.
pub(super) struct Target<'a> {
    file: &'a RequestFile,
    pub format: RequestFormat,
    zip: bool,
    folder: bool,
    /// The name without `.zip`.
    name: String,
}

impl Target<'_> {
    pub fn path(&self) -> Option<&Path> {
        self.file.path.as_deref()
    }

    /// The path, unless it is a folder.
    pub fn file_path(&self) -> Option<&Path> {
        self.path().filter(|_| !self.folder)
    }

    /// All steps in one, for a request that is otherwise complete.
    pub fn write_checked(&self, request: &mut Request, findings: Findings) -> Result<Written> {
        self.complete_header(request)?;
        let findings = self.preflight(request, findings)?;
        self.write(request, findings)
    }

    /// Completes the header of a request whose actions are in place.
    pub fn complete_header(&self, request: &mut Request) -> Result<()> {
        let Self { file, format, .. } = self;
        let context = match request.kind {
            Kind::DepositRequest => ["DepositRequest", "M004_MPA", "", "EMP", "0100"],
            _ => ["MailingRequest", "M037_MID", "", "MID", "0200"],
        };
        let sends_for_itself = request.sender().as_str().is_empty()
            || request.sender().as_str() == request.customer().as_str();
        let derived = derived_file_reference(request);
        let header = record(&mut request.header, &schema::HEADER);
        for (index, (field, name)) in [("customerId", "customer"), ("accountId", "account")]
            .into_iter()
            .enumerate()
        {
            let [given, default] =
                [file.ids, file.default_ids].map(|ids| ids[index].map(|id| id.to_string()));
            fill(
                header,
                field,
                given.as_deref(),
                &default.unwrap_or_default(),
            );
            if header.get(field).is_empty() && !format.is_table() {
                return Err(Error::usage(format!(
                    "the request needs bpost's {name} id; give --{name}-id, or set {name}_id in mailid.toml"
                )));
            }
        }
        let mode = file.mode.map(|mode| match mode {
            RequestMode::Production => "P",
            RequestMode::Certification => "C",
            RequestMode::Test => "T",
        });
        fill(header, "mode", mode, "P");
        let customer = header.get("customerId").to_owned();
        let element = record(&mut request.header, &schema::CONTEXT);
        for (field, value) in schema::CONTEXT.fields.iter().zip(context) {
            fill(element, field, None, value);
        }
        fill(element, "sender", sends_for_itself.then_some(&customer), "");
        let properties = record(&mut request.header, &schema::REQUEST_PROPS);
        let from_name = FileName::of_request(&self.name).map(|name| name.reference);
        fill(
            properties,
            "customerFileRef",
            file.reference.as_deref(),
            from_name.unwrap_or(&derived),
        );
        let reference = request.file_reference();
        // Only the deposit schema is strict about the hyphen and the letter case.
        let fits = match request.kind {
            Kind::DepositRequest => {
                file_name::is_file_reference(reference) && !reference.contains('-')
            }
            _ if self.folder => file_name::is_file_reference(&reference.to_uppercase()),
            _ => true,
        };
        if !fits {
            return Err(Error::usage(format!(
                "file reference {reference:?} is not ten capitals and digits; give one with --file-ref"
            )));
        }
        request
            .actions
            .iter_mut()
            .for_each(|action| action.describe_mailing(&CustomerId::new(&customer)));
        Ok(())
    }

    /// Fails on whatever bpost would refuse or the format cannot hold. Returns the warnings.
    pub fn preflight(&self, request: &mut Request, mut findings: Findings) -> Result<Findings> {
        findings.merge(capacity::check(request, self.format));
        // What the reader skipped would be lost. Its other objections end with the old file.
        let objections = std::mem::take(&mut request.objections);
        let skipped = objections
            .iter()
            .filter(|finding| finding.code() == "MID-2040");
        findings.extend(
            skipped
                .filter(|finding| finding.severity() == Severity::Error)
                .cloned(),
        );
        if !self.format.is_table() {
            let own_name = !self.folder && FileName::is_attempted(&self.name);
            request.name = if own_name {
                self.name.clone()
            } else {
                String::new()
            };
            request.syntax = if self.format == RequestFormat::Txt {
                Syntax::Txt
            } else {
                Syntax::Xml
            };
            findings.merge(preflight::check(request));
        }
        let mailings = request
            .actions
            .iter_mut()
            .map(|action| std::mem::take(&mut action.mailing));
        let mailings: Vec<_> = mailings.collect();
        let survey = Survey::of(&mailings);
        let addresses = AddressCheck {
            objection: Severity::Error,
            txt: false,
        };
        for (index, (mailing, action)) in mailings.into_iter().zip(&mut request.actions).enumerate()
        {
            if action.takes_items() {
                crate::exchange::pairing::require_pieces(&mailing)?;
            }
            mailing.for_each(|_, piece| {
                survey.check_seq(index, piece, &mut findings);
                survey.check_number(index, piece, Numbers::Awaited, &mut findings);
                addresses.check(piece, survey.first_number(index), &mut findings);
                capacity::check_piece(piece, self.format, &mut findings);
                Ok(())
            })?;
            action.mailing = mailing;
        }
        if let Some(path) = self.path().filter(|_| !findings.has_errors()) {
            self.probe(path)?;
        }
        findings.into_result()
    }

    /// Finds out that the file cannot be written before the ledger has given it numbers.
    fn probe(&self, path: &Path) -> Result<()> {
        match self.folder {
            true => std::fs::create_dir_all(path).on("create", path),
            false if path.exists() => Ok(()),
            false => Staged::create(path).map(drop),
        }
    }

    /// Writes a request that has passed [`Self::preflight`].
    pub fn write(&self, request: &Request, findings: Findings) -> Result<Written> {
        let stage = |path: &Path, name: &str| {
            let (mut staged, file) = (Staged::create(path)?, path.display().to_string());
            super::format::write(
                request,
                self.format,
                self.zip.then_some(name),
                &file,
                &mut staged,
            )?;
            staged.finish()
        };
        let path = match self.path() {
            None => {
                let member = self.zip.then_some(&*self.name);
                super::format::write(
                    request,
                    self.format,
                    member,
                    "standard output",
                    &mut std::io::stdout(),
                )?;
                None
            }
            Some(path) if !self.folder => stage(path, &self.name)?
                .commit()
                .map(|()| Some(path.into()))?,
            Some(folder) => {
                // Two requests of one second must not replace each other.
                let mut time = clock::now().datetime();
                loop {
                    let name = self.conventional_name(request, time);
                    let path = folder.join(format!("{name}{}", if self.zip { ".ZIP" } else { "" }));
                    if path.symlink_metadata().is_err() && stage(&path, &name)?.commit_if_new()? {
                        break Some(path);
                    }
                    time = time.saturating_add(SignedDuration::from_secs(1));
                }
            }
        };
        Ok(Written {
            path,
            pieces: request.pieces() as u64,
            findings,
            summary: String::new(),
        })
    }

    fn conventional_name(&self, request: &Request, time: jiff::civil::DateTime) -> String {
        let context = |field| field_of(&request.header, &schema::CONTEXT, field);
        // A table needs no customer, and bpost takes it under any name.
        let known = |text: &&str| text.parse::<u32>().is_ok();
        FileName {
            application: if request.kind == Kind::DepositRequest {
                "EMP"
            } else {
                "MID"
            },
            version: Some(context("version")).filter(known).unwrap_or("0200"),
            sender: Some(context("sender")).filter(known).unwrap_or("0"),
            reference: &request.file_reference().to_uppercase(),
            time: &time.strftime("%y%m%d%H%M%S").to_string(),
            extension: self.format.extension(),
        }
        .to_string()
    }
}

/// The first of `elements` with this shape, which is added if there is none.
pub(super) fn record<'a>(elements: &'a mut Vec<Element>, shape: &'static Shape) -> &'a mut Element {
    let at = elements
        .iter()
        .position(|element| element.is(shape))
        .unwrap_or(elements.len());
    if at == elements.len() {
        elements.push(Element::new(shape, &[]));
    }
    &mut elements[at]
}

/// Sets a field to what the user has `given`; failing that, an empty field to its `default`.
pub(super) fn fill(element: &mut Element, field: &str, given: Option<&str>, default: &str) {
    if let Some(value) = given.or(element.get(field).is_empty().then_some(default)) {
        element.set(field, &tidy(value));
    }
}

/// `length` capitals and digits: at most `readable` from `name`, the rest from a digest of `parts`.
pub(super) fn derived_name(name: &str, readable: usize, length: usize, parts: &[&[u8]]) -> String {
    let digest = Sha256::digest(parts.join(&0xFF));
    let digits: String = digest.iter().map(|byte| format!("{byte:02X}")).collect();
    let letters = name
        .chars()
        .filter(char::is_ascii_alphanumeric)
        .take(readable);
    letters
        .chain(digits.chars())
        .take(length)
        .collect::<String>()
        .to_uppercase()
}

fn derived_file_reference(request: &Request) -> String {
    let Some(head) = request.actions.first().map(|action| &action.head) else {
        return String::new();
    };
    let name = [head.get("mailingRef"), head.get("depositIdentifier")].concat();
    derived_name(&name, 4, 10, &[head.shape.name.as_bytes(), name.as_bytes()])
}

/// Fails unless `text` is a date.
pub(super) fn check_date(flag: &str, text: Option<&str>) -> Result<()> {
    match text.filter(|text| clock::parse_date(text).is_none()) {
        Some(text) => Err(Error::usage(format!(
            "{flag} {text:?} is no date; write YYYY-MM-DD"
        ))),
        None => Ok(()),
    }
}

/// What a job has written. It displays as a short summary.
#[derive(Clone, Debug)]
pub struct Written {
    path: Option<PathBuf>,
    pub(super) pieces: u64,
    findings: Findings,
    /// Lines that follow the first, each with its line break in front.
    pub(super) summary: String,
}

impl Written {
    /// The file; `None` for standard output.
    pub fn path(&self) -> Option<&Path> {
        self.path.as_deref()
    }

    /// How many pieces the file lists or announces.
    pub fn pieces(&self) -> u64 {
        self.pieces
    }

    /// The warnings and notes.
    pub fn findings(&self) -> &Findings {
        &self.findings
    }
}

impl fmt::Display for Written {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "wrote {}",
            self.path().unwrap_or("standard output".as_ref()).display()
        )?;
        if self.pieces > 0 {
            write!(f, ": {}", counted(self.pieces, "piece"))?;
        }
        f.write_str(&self.summary)
    }
}
