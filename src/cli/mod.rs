//! Flags to a validated job, progress and messages. One file for each subcommand.

mod console;
mod inputs;
mod settings;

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
    /// Placeholder
    None,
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
    let exit = run(Cli::parse()).unwrap_or_else(|error| {
        console::say(&error);
        if matches!(error, Error::Invalid(_)) { Exit::RulesBroken } else { Exit::CouldNotRun }
    });
    ExitCode::from(exit as u8)
}

fn run(cli: Cli) -> Result<Exit> {
    rayon::ThreadPoolBuilder::new()
        .num_threads(cli.threads.unwrap_or(0).into())
        .build_global()
        .map_err(|error| Error::Usage(format!("cannot start threads: {error}")))?;
    let settings = Settings::load(cli.config.as_deref())?;
    match cli.command {
        Command::None => Ok(Exit::Done),
    }
}
