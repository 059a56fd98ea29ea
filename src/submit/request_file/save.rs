//! Putting a request in its place: whole, or not at all.

use std::io;
use std::path::{Path, PathBuf};

use jiff::SignedDuration;
use jiff::civil::DateTime;

use super::encode::Encoder;
use super::service::{MAILINGS, Service};
use super::target::{RequestPlace, RequestTarget};
use super::written::{STANDARD_OUTPUT, Written};
use crate::exchange::file_name::FileName;
use crate::exchange::record::field_of;
use crate::exchange::request::Request;
use crate::exchange::schema;
use crate::finding::{Findings, Result};
use crate::support::clock;
use crate::support::staged::{Pending, Staged};

impl RequestTarget<'_> {
    /// All steps in one, for a request that lacks only its header.
    pub fn complete_and_write(&self, request: &mut Request, findings: Findings) -> Result<Written> {
        self.complete_header(request)?;
        let warnings = self.vet(request, findings)?;
        self.save(request, warnings)
    }

    /// Writes a request that has passed [`Self::vet`].
    pub fn save(&self, request: &Request, findings: Findings) -> Result<Written> {
        let path = match self.place {
            RequestPlace::Stdout => {
                let encoder = self.encoder(&self.name, STANDARD_OUTPUT);
                encoder.write(request, &mut io::stdout())?;
                None
            }
            RequestPlace::File(path) => {
                self.stage(request, path, &self.name)?.commit()?;
                Some(path.into())
            }
            RequestPlace::Folder(folder) => Some(self.save_in_folder(request, folder)?),
        };

        Ok(Written {
            path,
            pieces: request.pieces() as u64,
            findings,
            rejected: 0,
            duplicates: 0,
            rejects: None,
            summary: Vec::new(),
        })
    }

    fn save_in_folder(&self, request: &Request, folder: &Path) -> Result<PathBuf> {
        let suffix = if self.zip { ".ZIP" } else { "" };
        let mut time = clock::now().datetime();

        loop {
            let name = self.conventional_name(request, time);
            let path = folder.join(format!("{name}{suffix}"));

            let is_free = path.symlink_metadata().is_err();
            if is_free {
                let pending = self.stage(request, &path, &name)?;
                if pending.commit_if_new()? {
                    return Ok(path);
                }
            }

            // Two requests of one second must not replace each other.
            time = time.saturating_add(SignedDuration::from_secs(1));
        }
    }

    /// Writes the file that will be `path`. `name` is its name without `.zip`.
    fn stage(&self, request: &Request, path: &Path, name: &str) -> Result<Pending> {
        let mut staged = Staged::create(path)?;
        let file = path.display().to_string();

        self.encoder(name, &file).write(request, &mut staged)?;
        staged.finish()
    }

    fn encoder<'a>(&self, name: &'a str, file: &'a str) -> Encoder<'a> {
        Encoder {
            format: self.format,
            zip_member: self.zip.then_some(name),
            file,
        }
    }

    fn conventional_name(&self, request: &Request, time: DateTime) -> String {
        // A table needs no customer, and bpost takes it under any name.
        let number_in_context = |field| {
            let text = field_of(&request.header, &schema::CONTEXT, field);
            text.parse::<u32>().is_ok().then_some(text)
        };

        let name = FileName {
            application: Service::of(request).application,
            version: number_in_context("version").unwrap_or(MAILINGS.version),
            sender: number_in_context("sender").unwrap_or("0"),
            reference: &request.file_reference().to_uppercase(),
            time: &time.strftime("%y%m%d%H%M%S").to_string(),
            extension: self.format.extension(),
        };
        name.to_string()
    }
}
