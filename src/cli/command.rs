//! The commands, and the flags that all of them take.

use std::path::PathBuf;

use clap::{ArgMatches, CommandFactory, FromArgMatches, Parser, Subcommand};
use mailid::{Error, Language, Result};

use super::exit::Exit;
use super::language::{self, phrase};
use super::next::Step;
use super::settings::Settings;
use super::setup::parsed;
use super::typed::Typed;
use super::{
    barcode, calibrate, check, deposit, explain, help, ledger, mailing, manual, number,
    optiaddress, print, sample, send, templates, transfer, verify, watch,
};

/// Has rayon start one thread for each core.
const ALL_CORES: usize = 0;

/// A command line, both as what it means and as it was typed.
pub struct Cli {
    flags: Flags,
    typed: Typed,
}

impl Parser for Cli {}

impl CommandFactory for Cli {
    fn command() -> clap::Command {
        help::arranged(Flags::command())
    }

    fn command_for_update() -> clap::Command {
        Self::command()
    }
}

impl FromArgMatches for Cli {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        Ok(Self {
            flags: Flags::from_arg_matches(matches)?,
            typed: Typed::of(&Flags::command(), matches),
        })
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        *self = Self::from_arg_matches(matches)?;
        Ok(())
    }
}

impl Cli {
    pub fn run(self) -> Result<Exit> {
        self.flags.run(&self.typed)
    }
}

/// Check, number, print and verify mailings with bpost's MAIL ID barcodes.
#[derive(Parser)]
#[command(name = "mailid", version, max_term_width = 100)]
struct Flags {
    #[command(subcommand)]
    command: Command,
    /// The file with your shop's settings [default: mailid.toml in the current folder, else in your configuration folder]
    #[arg(long, global = true, value_name = "FILE", help_heading = "General")]
    config: Option<PathBuf>,
    /// The language of messages, reports and paperwork [default: the setting lang, else en]
    #[arg(long, global = true, value_name = "nl|fr|en", help_heading = "General", value_parser = parsed::<Language>)]
    lang: Option<Language>,
    /// How many processor cores to use [default: all]
    #[arg(long, global = true, value_name = "N", help_heading = "General", value_parser = clap::value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,
}

#[derive(Subcommand)]
enum Command {
    /// Make the print file (PDF or ZPL), or a proof (PNG)
    Print(Box<print::Args>),
    /// Find the faults in a list or request, or read bpost's response
    Check(check::Args),
    /// Say what the code in a message means, and what to do about it
    Explain(explain::Args),
    /// Measure the barcodes in a print file or scan by bpost's rules
    Verify(verify::Args),
    /// Give each piece its MAIL ID number, and write the file for bpost
    Number(Box<number::Args>),
    /// List the numbers in use, or find the mailing of a barcode
    Ledger(ledger::Args),
    /// Have bpost check the addresses, and apply its corrections
    Optiaddress(Box<optiaddress::Args>),
    /// Write the file that announces, changes or withdraws a deposit
    Deposit(Box<deposit::Args>),
    /// Write the file that withdraws a mailing, or uses it again
    #[command(subcommand)]
    Mailing(mailing::Command),
    /// Prepare, print and verify a mailing step by step in the browser
    #[cfg(feature = "ui")]
    Ui(super::ui::Args),
    /// Make the print file of each mailing that arrives in a folder
    Watch(Box<watch::Args>),
    /// Send a ZPL file to a label printer on the network
    Send(send::Args),
    /// Check files and send them to bpost's file server (FTPS)
    Upload(transfer::UploadArgs),
    /// Fetch bpost's responses from its file server (FTPS)
    Collect(transfer::CollectArgs),
    /// Make one barcode at true size, as SVG, PNG, PDF or ZPL
    Barcode(barcode::Args),
    /// List the built-in templates and printer profiles, or copy one
    Templates(templates::Args),
    /// Make a test page that shows whether a printer prints in place
    Calibrate(calibrate::Args),
    /// Write a list, letters and settings to try mailid with
    Sample(sample::Args),
    /// Write the script that lets a shell complete commands with Tab
    Completions(manual::CompletionsArgs),
    /// Write this help as man pages
    Man(manual::ManArgs),
}

impl Flags {
    fn run(self, typed: &Typed) -> Result<Exit> {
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
        let step = Step {
            typed,
            settings: &settings,
        };

        match self.command {
            Command::Print(args) => print::run(*args, step),
            Command::Check(args) => check::run(args, step),
            Command::Explain(args) => explain::run(args),
            Command::Verify(args) => verify::run(args, step),
            Command::Number(args) => number::run(*args, step),
            Command::Ledger(args) => ledger::run(args, &settings),
            Command::Optiaddress(args) => optiaddress::run(*args, step),
            Command::Deposit(args) => deposit::run(*args, step),
            Command::Mailing(command) => mailing::run(command, step),
            Command::Barcode(args) => barcode::run(args, &settings),
            Command::Templates(args) => templates::run(args, step),
            Command::Calibrate(args) => calibrate::run(args, step),
            Command::Sample(args) => sample::run(args),
            Command::Completions(args) => manual::completions(args, Cli::command()),
            Command::Man(args) => manual::man(args, Cli::command()),
            Command::Watch(args) => watch::run(*args, &settings),
            #[cfg(feature = "ui")]
            Command::Ui(args) => super::ui::run(args, self.config, self.lang.or(settings.lang)),
            Command::Send(args) => send::run(args),
            Command::Upload(args) => transfer::upload(args, step),
            Command::Collect(args) => transfer::collect(args, step),
        }
    }
}
