//! `mailid completions` and `mailid man`, from the same definitions as `--help`.

use std::path::PathBuf;

use clap::CommandFactory;
use mailid::{Error, Result};

use super::{Cli, Exit, console};

#[derive(clap::Args)]
pub struct CompletionsArgs {
    /// The shell to write for
    shell: clap_complete::Shell,
}

#[derive(clap::Args)]
pub struct ManArgs {
    /// Write a page for each command into this folder [default: the main page, to standard output]
    #[arg(short, long, value_name = "DIR")]
    output: Option<PathBuf>,
}

pub fn completions(args: CompletionsArgs) -> Result<Exit> {
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut Cli::command(), "mailid", &mut script);
    console::report(String::from_utf8_lossy(&script)).map(|()| Exit::Done)
}

pub fn man(args: ManArgs) -> Result<Exit> {
    let failed = |error| Error::Usage(format!("cannot write the manual: {error}"));
    if let Some(folder) = args.output {
        std::fs::create_dir_all(&folder)
            .and_then(|()| clap_mangen::generate_to(Cli::command(), &folder))
            .map_err(failed)?;
        return Ok(Exit::Done);
    }
    let mut page = Vec::new();
    clap_mangen::Man::new(Cli::command())
        .render(&mut page)
        .map_err(failed)?;
    console::report(String::from_utf8_lossy(&page)).map(|()| Exit::Done)
}
