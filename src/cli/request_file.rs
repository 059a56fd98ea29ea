//! The flags of every command that writes a file for bpost.

use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

use clap::ValueEnum;
use mailid::{Contact, RequestFile, RequestMode, Result, Written};

use super::exit::Exit;
use super::given::Given;
use super::language;
use super::next::Step;
use super::settings::Settings;
use super::{console, contact};

#[derive(clap::Args)]
#[command(next_help_heading = "The file for bpost")]
pub struct RequestArgs {
    /// A folder, such as bpost/, in which the file gets the name that bpost wants; or the file itself: .xml or .txt, or .xlsx or .csv if it is a list of addresses. - is standard output
    #[arg(short, long, value_name = "FILE|DIR", help_heading = None)]
    output: PathBuf,
    /// The kind of file, if its name does not say; xlsx and csv hold addresses only [default: xml]
    #[arg(long, ignore_case = true, value_parser = ["xml", "txt", "xlsx", "csv"])]
    format: Option<String>,
    /// Put the file in a ZIP; a name that ends in .zip does so too
    #[arg(long)]
    zip: bool,
    /// The customer id from bpost [default: the input's, else the setting customer_id]
    #[arg(long, value_name = "N")]
    customer_id: Option<u32>,
    /// The account id from bpost [default: the input's, else the setting account_id]
    #[arg(long, value_name = "N")]
    account_id: Option<u32>,
    /// Whether this is real mail, a sample for bpost to certify, or a test [default: the input's, else production]
    #[arg(long, ignore_case = true)]
    mode: Option<Mode>,
    /// Your reference in bpost's file name: ten capitals and digits [default: the input's, else one is made]
    #[arg(long, value_name = "REF")]
    file_ref: Option<String>,
    /// Who gets bpost's e-mails and in which language, such as an@example.be:nl. May be repeated [default: the input's, else those in the settings]
    #[arg(long, value_name = "EMAIL:LANG", value_parser = contact::parse)]
    contact: Vec<Contact>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Mode {
    #[value(alias = "P")]
    Production,
    #[value(alias = "C")]
    Certification,
    #[value(alias = "T")]
    Test,
}

impl From<Mode> for RequestMode {
    fn from(mode: Mode) -> Self {
        match mode {
            Mode::Production => Self::Production,
            Mode::Certification => Self::Certification,
            Mode::Test => Self::Test,
        }
    }
}

impl RequestArgs {
    /// Runs a job on the file that the flags describe, and tells how it went and what comes next.
    pub fn run(
        &self,
        step: Step,
        job: impl FnOnce(RequestFile) -> Result<Written>,
        tell_next: fn(Step, &Written),
    ) -> Result<Exit> {
        let written = job(self.file(step.settings)?)?;
        console::show(written.findings());
        console::say(written.in_language(language::chosen()));

        // A script needs the name that the file got in its folder. A person has just read it.
        if let Some(path) = written.path()
            && path != self.output
            && !io::stdout().is_terminal()
        {
            console::report(path.display())?;
        }
        tell_next(step, &written);
        Ok(Exit::done_if(written.rejected() == 0))
    }

    fn file(&self, settings: &Settings) -> Result<RequestFile> {
        let format = self.format.as_deref().map(str::parse).transpose()?;
        let mut file = if self.output == Path::new("-") {
            RequestFile::stdout()
        } else {
            RequestFile::new(&self.output)
        };

        for contact in &self.contact {
            file = file.contact(contact.clone());
        }
        for setting in &settings.contact {
            file = file.default_contact(setting.contact());
        }

        Ok(file
            .zip(self.zip)
            .given(format, RequestFile::format)
            .given(self.customer_id, RequestFile::customer_id)
            .given(self.account_id, RequestFile::account_id)
            .given(settings.customer_id, RequestFile::default_customer_id)
            .given(settings.account_id, RequestFile::default_account_id)
            .given(self.mode.map(RequestMode::from), RequestFile::mode)
            .given(self.file_ref.clone(), RequestFile::file_reference))
    }
}
