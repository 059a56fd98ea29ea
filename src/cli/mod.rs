//! Flags to a validated job, progress and messages. One file for each subcommand.

mod barcode;
mod calibrate;
mod check;
mod console;
mod deposit;
mod inputs;
mod ledger;
mod mailing;
mod manual;
mod number;
mod optiaddress;
mod print;
mod request_file;
mod send;
mod settings;
mod setup;
mod templates;
mod transfer;
mod verify;
mod watch;

use std::panic::catch_unwind;
use std::path::PathBuf;
use std::process::ExitCode;

use clap::{Parser, Subcommand};
use mailid::{Error, Result};

use settings::Settings;

/// Print, check and verify bpost MAIL ID mailings.
#[derive(Parser)]
#[command(
    name = "mailid",
    version,
    max_term_width = 100,
    after_help = "Exit codes: 0 done, perhaps with warnings; 1 the data breaks a rule or is malformed; 2 could not run."
)]
struct Cli {
    #[command(subcommand)]
    command: Command,
    /// Shop settings [default: mailid.toml in the current folder, else in the user's configuration folder]
    #[arg(long, global = true, value_name = "FILE", help_heading = "General")]
    config: Option<PathBuf>,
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
    /// Write a completion script for a shell
    Completions(manual::CompletionsArgs),
    /// Write the manual as man pages
    Man(manual::ManArgs),
}

/// How a command that ran to its end went. One that could not is an [`Error`].
#[derive(Clone, Copy)]
enum Exit {
    Done = 0,
    RulesBroken = 1,
    CouldNotRun = 2,
}

impl Exit {
    fn of(ok: bool) -> Self {
        if ok { Self::Done } else { Self::RulesBroken }
    }
}

pub fn main() -> ExitCode {
    quieten_panics();
    let outcome = catch_unwind(|| run(Cli::parse())).unwrap_or_else(|_| {
        Err(Error::Usage(
            "mailid failed; please report this, with RUST_BACKTRACE=1 set".into(),
        ))
    });
    let exit = outcome.unwrap_or_else(|error| {
        console::say(&error);
        if matches!(error, Error::Invalid(_)) {
            Exit::RulesBroken
        } else {
            Exit::CouldNotRun
        }
    });
    ExitCode::from(exit as u8)
}

/// A decoder's panic on a damaged file comes back as a finding, which says all there is to say.
fn quieten_panics() {
    if std::env::var_os("RUST_BACKTRACE").is_none() {
        std::panic::set_hook(Box::new(|_| {}));
    }
}

fn run(cli: Cli) -> Result<Exit> {
    rayon::ThreadPoolBuilder::new()
        .num_threads(cli.threads.unwrap_or(0).into())
        .build_global()
        .map_err(|error| Error::Usage(format!("cannot start threads: {error}")))?;
    let settings = Settings::load(cli.config.as_deref())?;
    match cli.command {
        Command::Print(args) => print::run(*args, &settings),
        Command::Check(args) => check::run(args, &settings),
        Command::Verify(args) => verify::run(args),
        Command::Number(args) => number::run(*args, &settings),
        Command::Ledger(args) => ledger::run(args, &settings),
        Command::Optiaddress(args) => optiaddress::run(*args, &settings),
        Command::Deposit(args) => deposit::run(*args, &settings),
        Command::Mailing(command) => mailing::run(command, &settings),
        Command::Barcode(args) => barcode::run(args, &settings),
        Command::Templates(args) => templates::run(args),
        Command::Calibrate(args) => calibrate::run(args, &settings),
        Command::Completions(args) => manual::completions(args),
        Command::Man(args) => manual::man(args),
        Command::Watch(args) => watch::run(*args, &settings),
        Command::Send(args) => send::run(args),
        Command::Upload(args) => transfer::upload(args, &settings),
        Command::Collect(args) => transfer::collect(args, &settings),
    }
}
