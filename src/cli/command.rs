//! The commands, and the flags that all of them take.

use std::path::PathBuf;

use clap::{CommandFactory, Parser, Subcommand};
use mailid::{Error, Language, Result};

use super::exit::Exit;
use super::language::{self, phrase};
use super::settings::Settings;
use super::setup::parsed;
use super::{
    barcode, calibrate, check, deposit, explain, ledger, mailing, manual, number, optiaddress,
    print, sample, send, templates, transfer, verify, watch,
};

/// Has rayon start one thread for each core.
const ALL_CORES: usize = 0;

/// Print, check and verify bpost MAIL ID mailings.
#[derive(Parser)]
#[command(
    name = "mailid",
    version,
    max_term_width = 100,
    after_help = "Exit codes: 0 done, perhaps with warnings; 1 the data breaks a rule or is malformed; 2 could not run."
)]
pub struct Cli {
    #[command(subcommand)]
    command: Command,
    /// Shop settings [default: mailid.toml in the current folder, else in the user's configuration folder]
    #[arg(long, global = true, value_name = "FILE", help_heading = "General")]
    config: Option<PathBuf>,
    /// The language of messages, reports and paperwork [default: the setting lang, else en]
    #[arg(long, global = true, value_name = "nl|fr|en", help_heading = "General", value_parser = parsed::<Language>)]
    lang: Option<Language>,
    /// Threads to use [default: one for each core]
    #[arg(long, global = true, value_name = "N", help_heading = "General", value_parser = clap::value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,
}

#[derive(Subcommand)]
enum Command {
    /// Check every piece of a mailing and write it as PDF or ZPL, or a proof as PNG
    Print(Box<print::Args>),
    /// Find what would stop the print or what bpost would refuse; explain a response
    Check(check::Args),
    /// Say what the code of a message means and what to do about it, or list all codes
    Explain(explain::Args),
    /// Measure the barcodes of a PDF, ZPL file or scan against bpost's rules
    Verify(verify::Args),
    /// Give each piece a MAIL ID number, and write the file to upload to bpost
    Number(Box<number::Args>),
    /// List the numbers in use, or find the mailing of a barcode
    Ledger(ledger::Args),
    /// Write bpost's address check for a list, or apply its response
    Optiaddress(Box<optiaddress::Args>),
    /// Write the request that announces, updates, validates or deletes a deposit
    Deposit(Box<deposit::Args>),
    /// Write the request that deletes or reuses a mailing at bpost
    #[command(subcommand)]
    Mailing(mailing::Command),
    /// Open the page that prepares, prints and verifies a mailing in the browser
    #[cfg(feature = "ui")]
    Ui(super::ui::Args),
    /// Print each mailing that arrives in a folder, once
    Watch(Box<watch::Args>),
    /// Send a ZPL file to a network printer, label by label
    Send(send::Args),
    /// Check requests and upload them to bpost over FTPS
    Upload(transfer::UploadArgs),
    /// Fetch bpost's acknowledgements and responses over FTPS
    Collect(transfer::CollectArgs),
    /// Write one Code 128 symbol at true size, as SVG, PNG, PDF or ZPL
    Barcode(barcode::Args),
    /// List the built-in templates and printers, or print one
    Templates(templates::Args),
    /// Write a page with a ruler and the template's outlines, to set a printer's offsets
    Calibrate(calibrate::Args),
    /// Write a list, a request and its response, letters and settings to try mailid with
    Sample(sample::Args),
    /// Write a completion script for a shell
    Completions(manual::CompletionsArgs),
    /// Write the manual as man pages
    Man(manual::ManArgs),
}

impl Cli {
    pub fn run(self) -> Result<Exit> {
        language::choose(self.lang);
        rayon::ThreadPoolBuilder::new()
            .num_threads(self.threads.map_or(ALL_CORES, usize::from))
            .build_global()
            .map_err(|error| Error::Usage(phrase!("cannot start threads: {error}")))?;

        // Broken settings must not stand between a user and an explanation.
        let settings = Settings::load(self.config.as_deref());
        let settings = match self.command {
            Command::Explain(_) => settings.unwrap_or_default(),
            _ => settings?,
        };
        language::choose(settings.lang);

        match self.command {
            Command::Print(args) => print::run(*args, &settings),
            Command::Check(args) => check::run(args, &settings),
            Command::Explain(args) => explain::run(args),
            Command::Verify(args) => verify::run(args),
            Command::Number(args) => number::run(*args, &settings),
            Command::Ledger(args) => ledger::run(args, &settings),
            Command::Optiaddress(args) => optiaddress::run(*args, &settings),
            Command::Deposit(args) => deposit::run(*args, &settings),
            Command::Mailing(command) => mailing::run(command, &settings),
            Command::Barcode(args) => barcode::run(args, &settings),
            Command::Templates(args) => templates::run(args),
            Command::Calibrate(args) => calibrate::run(args, &settings),
            Command::Sample(args) => sample::run(args),
            Command::Completions(args) => manual::completions(args, Self::command()),
            Command::Man(args) => manual::man(args, Self::command()),
            Command::Watch(args) => watch::run(*args, &settings),
            #[cfg(feature = "ui")]
            Command::Ui(args) => super::ui::run(args, self.config, self.lang.or(settings.lang)),
            Command::Send(args) => send::run(args),
            Command::Upload(args) => transfer::upload(args, &settings),
            Command::Collect(args) => transfer::collect(args, &settings),
        }
    }
}
