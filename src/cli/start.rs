//! From the command line to the exit code.

use std::ffi::OsString;
use std::path::PathBuf;
use std::process::ExitCode;
use std::{env, panic, thread};

use clap::{CommandFactory, Parser};
use mailid::{Error, Result};

use super::command::Cli;
use super::exit::Exit;
use super::language::{self, phrase};
use super::settings::Settings;
use super::{console, wildcards};

/// What Linux gives the main thread. Windows gives it a quarter of that, or less.
const STACK_BYTES: usize = 8 << 20;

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
    let roomy = || {
        thread::Builder::new()
            .stack_size(STACK_BYTES)
            .spawn(run)
            .ok()
    };
    let outcome = match cfg!(windows).then(roomy).flatten() {
        Some(thread) => thread.join(),
        None => panic::catch_unwind(run),
    };

    outcome.unwrap_or_else(|_| {
        Err(Error::Usage(phrase!(
            "mailid failed; please report this, with RUST_BACKTRACE=1 set"
        )))
    })
}

fn run() -> Result<Exit> {
    let words: Vec<OsString> = env::args_os().collect();
    let expanded = wildcards::expand(Cli::command, words.clone());
    Cli::parse_from(expanded.inspect_err(|_| choose_language(&words))?).run()
}

/// For an error that comes before the command has chosen it.
fn choose_language(words: &[OsString]) {
    let Ok(flags) = Cli::command().try_get_matches_from(words) else {
        return;
    };

    let config = flags.get_one::<PathBuf>("config").map(PathBuf::as_path);
    language::choose(flags.get_one("lang").copied());
    language::choose(Settings::load(config).unwrap_or_default().lang);
}
