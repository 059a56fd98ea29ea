//! Where print data goes, and in which format.

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::str::FromStr;

use crate::finding::{Error, IoContext, Result};
use crate::layout::printer::Printer;
use crate::support::staged::{Pending, Staged};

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
            _ => Err(Error::usage(format!(
                "no output format \"{text}\"; use pdf, zpl or png, or svg for a single barcode"
            ))),
        }
    }
}

impl OutputFormat {
    /// `chosen`, or else the built-in printer for this format.
    pub(crate) fn printer(self, chosen: Option<&Printer>) -> Result<Printer> {
        chosen.cloned().map_or_else(
            || {
                Printer::load(if self == Self::Zpl {
                    "zebra-203"
                } else {
                    "laser-600"
                })
            },
            Ok,
        )
    }
}

/// Where print data goes.
#[derive(Clone, Debug)]
pub struct Output {
    path: Option<PathBuf>,
    format: Option<OutputFormat>,
}

impl Output {
    /// A file, in the format that its extension names. It appears whole or not at all.
    pub fn file(path: impl Into<PathBuf>) -> Self {
        Self {
            path: Some(path.into()),
            format: None,
        }
    }

    /// The process's standard output. Every piece is checked before the first byte is written.
    pub fn stdout(format: OutputFormat) -> Self {
        Self {
            path: None,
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
        self.path.as_deref()
    }

    /// Whether what is written cannot be taken back: standard output, a pipe or a device.
    pub(crate) fn is_stream(&self) -> bool {
        self.path()
            .is_none_or(|path| path.metadata().is_ok_and(|existing| !existing.is_file()))
    }

    pub(crate) fn chosen_format(&self) -> Result<OutputFormat> {
        let extension = || self.path()?.extension()?.to_str()?.parse().ok();
        self.format.or_else(extension).ok_or_else(|| {
            Error::usage(format!(
                "cannot tell the format of {}; end it in .pdf, .zpl or .png, or give --format",
                self.name()
            ))
        })
    }

    pub(crate) fn name(&self) -> String {
        self.path()
            .map_or("standard output".into(), |path| path.display().to_string())
    }

    /// Part `number` of `count`: `out.pdf` becomes `out-001.pdf`.
    pub(crate) fn part(&self, number: usize, count: usize) -> Self {
        let path = self.path().map(|path| {
            let mut name = path.file_stem().unwrap_or_default().to_owned();
            name.push(format!(
                "-{number:0digits$}",
                digits = count.to_string().len().max(3)
            ));
            path.extension()
                .into_iter()
                .for_each(|extension| name.extend([".".as_ref(), extension]));
            path.with_file_name(name)
        });
        Self {
            path,
            format: self.format,
        }
    }

    /// Lets `fill` write the data. A file is then on disk, and waits for its name.
    pub(crate) fn write(
        &self,
        fill: impl FnOnce(&mut (dyn Write + Send)) -> Result<()>,
    ) -> Result<Option<Pending>> {
        let buffered = |out: &mut (dyn Write + Send)| {
            let mut out = io::BufWriter::with_capacity(1 << 16, out);
            fill(&mut out).and_then(|()| out.flush().on("write", self.name()))
        };
        let Some(path) = self.path() else {
            return buffered(&mut io::stdout()).map(|()| None);
        };
        let mut staged = Staged::create(path)?;
        buffered(&mut staged)?;
        staged.finish().map(Some)
    }
}
