//! Where print data goes, and in which format.

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::str::FromStr;

use super::blocks::BlockWriter;
use crate::finding::{Error, IoContext, Phrase, Result, phrase};
use crate::layout::printer::Printer;
use crate::support::staged::{self, Pending, Staged};

const BUFFER_BYTES: usize = 1 << 16;

/// A format of print data.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum OutputFormat {
    /// Pages for a sheet or envelope printer.
    Pdf,
    /// Labels for a Zebra printer or one that speaks its language.
    Zpl,
    /// A picture: the proof of a sheet, or a single barcode.
    Png,
    /// For a single barcode only.
    Svg,
}

impl FromStr for OutputFormat {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        match text.to_ascii_lowercase().as_str() {
            "pdf" => Ok(Self::Pdf),
            "zpl" => Ok(Self::Zpl),
            "png" => Ok(Self::Png),
            "svg" => Ok(Self::Svg),
            _ => Err(Error::usage(phrase!(
                "no output format \"{text}\"; use pdf, zpl or png, or svg for a single barcode",
                text
            ))),
        }
    }
}

impl OutputFormat {
    /// `chosen`, or else the built-in printer for this format.
    pub(crate) fn printer(self, chosen: Option<&Printer>) -> Result<Printer> {
        match chosen {
            Some(printer) => Ok(printer.clone()),
            None if self == Self::Zpl => Printer::load("zebra-203"),
            None => Printer::load("laser-600"),
        }
    }
}

/// Where print data goes. For any other writer, see [`PrintJob::print_to`](crate::PrintJob::print_to).
///
/// ```
/// use mailid::{Output, OutputFormat};
///
/// let by_its_name = Output::file("envelopes.pdf");
/// let for_a_spooler = Output::file("labels.prn").format(OutputFormat::Zpl);
/// ```
#[derive(Clone, Debug)]
pub struct Output {
    destination: Destination,
    format: Option<OutputFormat>,
}

#[derive(Clone, Debug)]
enum Destination {
    File(PathBuf),
    Stdout,
    /// One that the caller lends to a single run.
    Writer,
}

impl Output {
    /// A file, in the format that its extension names. It appears whole or not at all.
    pub fn file(path: impl Into<PathBuf>) -> Self {
        Self {
            destination: Destination::File(path.into()),
            format: None,
        }
    }

    /// The process's standard output. Every piece is checked before the first byte is written.
    pub fn stdout(format: OutputFormat) -> Self {
        Self {
            destination: Destination::Stdout,
            format: Some(format),
        }
    }

    pub(crate) fn writer(format: OutputFormat) -> Self {
        Self {
            destination: Destination::Writer,
            format: Some(format),
        }
    }

    /// Writes this format, whatever the file is called.
    #[must_use]
    pub fn format(mut self, format: OutputFormat) -> Self {
        self.format = Some(format);
        self
    }

    pub(crate) fn path(&self) -> Option<&Path> {
        match &self.destination {
            Destination::File(path) => Some(path),
            Destination::Stdout | Destination::Writer => None,
        }
    }

    /// Whether what is written cannot be taken back: anything but an ordinary file.
    pub(crate) fn is_stream(&self) -> bool {
        self.path().is_none_or(staged::is_device)
    }

    pub(crate) fn chosen_format(&self) -> Result<OutputFormat> {
        let by_extension = || self.path()?.extension()?.to_str()?.parse().ok();
        self.format.or_else(by_extension).ok_or_else(|| {
            Error::usage(phrase!(
                "cannot tell the format of {file}; end it in .pdf, .zpl or .png, or give --format",
                file = self.name()
            ))
        })
    }

    /// What messages call it.
    pub(crate) fn name(&self) -> String {
        self.phrase().to_string()
    }

    /// The name, for a text in any language.
    pub(crate) fn phrase(&self) -> Phrase {
        match &self.destination {
            Destination::File(path) => Phrase::of(path.display()),
            Destination::Stdout => phrase!("standard output"),
            Destination::Writer => phrase!("the output stream"),
        }
    }

    /// Part `number` of `count`: `out.pdf` becomes `out-001.pdf`.
    pub(crate) fn part(&self, number: usize, count: usize) -> Self {
        let Some(path) = self.path() else {
            return self.clone();
        };

        let digits = count.to_string().len().max(3);
        let mut name = path.file_stem().unwrap_or_default().to_owned();
        name.push(format!("-{number:0digits$}"));
        if let Some(extension) = path.extension() {
            name.push(".");
            name.push(extension);
        }

        Self {
            destination: Destination::File(path.with_file_name(name)),
            format: self.format,
        }
    }

    /// Lets `fill` write the data, to `stream` if this is no file. A file is then on disk, and
    /// waits for its name.
    pub(crate) fn write(
        &self,
        stream: &mut dyn Write,
        fill: impl FnOnce(&mut dyn Write) -> Result<()>,
    ) -> Result<Option<Pending>> {
        let fill_and_flush = |out: &mut dyn Write| {
            fill(out)?;
            out.flush().on("write", self.name())
        };

        let Some(path) = self.path() else {
            fill_and_flush(&mut io::BufWriter::with_capacity(BUFFER_BYTES, stream))?;
            return Ok(None);
        };
        let mut file = Staged::create(path)?;
        fill_and_flush(&mut BlockWriter::new(&mut file))?;
        file.finish().map(Some)
    }

    /// Like [`Self::write`], for a job that has no other file.
    pub(crate) fn write_and_publish(
        &self,
        fill: impl FnOnce(&mut dyn Write) -> Result<()>,
    ) -> Result<()> {
        if let Some(file) = self.write(&mut io::stdout(), fill)? {
            file.commit()?;
        }
        Ok(())
    }
}
