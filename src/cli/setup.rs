//! The flags that say what is printed on which printer, and where the data goes.

use std::path::PathBuf;
use std::str::FromStr;

use mailid::{Error, NumberJob, Output, OutputFormat, PrintJob, Result};

use super::given::Given;
use super::language::phrase;
use super::settings::Settings;

#[derive(clap::Args)]
#[command(next_help_heading = "Layout")]
pub struct SetupArgs {
    /// The envelope, label or letter to print on: a name from `mailid templates`, or your own TOML file [default: the setting template, else dl for Small, c4 for Large, label-100x50 for ZPL, and for letters the one that fits]
    #[arg(long, value_name = "NAME|FILE")]
    template: Option<PathBuf>,
    /// The printer's profile (resolution and offsets), by name or as a TOML file; it does not choose a device [default: the setting printer, else laser-600, or zebra-203 for ZPL]
    #[arg(long, value_name = "NAME|FILE")]
    printer: Option<PathBuf>,
}

impl SetupArgs {
    pub fn is_given(&self) -> bool {
        self.template.is_some() || self.printer.is_some()
    }

    pub fn apply_to_numbering(&self, job: NumberJob, settings: &Settings) -> Result<NumberJob> {
        let template = settings.template(self.template.as_ref())?;
        let printer = settings.printer(self.printer.as_ref())?;
        Ok(job
            .given(template, NumberJob::template)
            .given(printer, NumberJob::printer))
    }

    pub fn apply(&self, job: PrintJob, settings: &Settings) -> Result<PrintJob> {
        let template = settings.template(self.template.as_ref())?;
        let printer = settings.printer(self.printer.as_ref())?;
        Ok(job
            .given(template, PrintJob::template)
            .given(printer, PrintJob::printer))
    }
}

#[derive(clap::Args)]
pub struct OutputArgs {
    /// The file to write; its extension says which kind. - is standard output
    #[arg(short, long, value_name = "FILE")]
    pub output: PathBuf,
    /// The kind of file, if its name does not say: pdf, zpl (label printers), png (a proof), or svg (`mailid barcode` only)
    #[arg(long, value_parser = parsed::<OutputFormat>)]
    format: Option<OutputFormat>,
}

impl OutputArgs {
    pub fn is_stdout(&self) -> bool {
        self.output.as_os_str() == "-"
    }

    pub fn output(&self) -> Result<Output> {
        if !self.is_stdout() {
            return Ok(Output::file(&self.output).given(self.format, Output::format));
        }

        match self.format {
            Some(format) => Ok(Output::stdout(format)),
            None => Err(Error::Usage(phrase!("-o - needs --format"))),
        }
    }
}

/// Reads a flag's value with the library's own parser; clap puts "error" in front itself.
pub fn parsed<T: FromStr<Err = Error>>(text: &str) -> Result<T, String> {
    text.parse().map_err(|error| match error {
        Error::Usage(reason) => reason,
        other => other.to_string(),
    })
}
