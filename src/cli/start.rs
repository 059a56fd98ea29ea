//! From the command line to the exit code.

use std::process::ExitCode;
use std::{env, panic};

use clap::Parser;
use mailid::{Error, Result};

use super::command::Cli;
use super::console;
use super::exit::Exit;
use super::language::{self, phrase};

pub fn main() -> ExitCode {
    quieten_panics();

    let exit = match run_guarded() {
        Ok(exit) => exit,
        Err(error) => {
            console::say(error.in_language(language::chosen()));
            Exit::after(&error)
        }
    };
    exit.into()
}

/// A decoder's panic on a damaged file comes back as a finding, which says all there is to say.
fn quieten_panics() {
    if env::var_os("RUST_BACKTRACE").is_none() {
        panic::set_hook(Box::new(|_| {}));
    }
}

/// Runs the command, and turns a panic into an error.
fn run_guarded() -> Result<Exit> {
    panic::catch_unwind(|| Cli::parse().run()).unwrap_or_else(|_| {
        Err(Error::Usage(phrase!(
            "mailid failed; please report this, with RUST_BACKTRACE=1 set"
        )))
    })
}
