//! `mailid completions` and `mailid man`, from the same definitions as `--help`.

use std::fs;
use std::path::PathBuf;

use clap::Command;
use mailid::{Error, Result};

use super::console;
use super::exit::Exit;
use super::language::phrase;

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

pub fn completions(args: CompletionsArgs, mut command: Command) -> Result<Exit> {
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut command, "mailid", &mut script);

    console::report(String::from_utf8_lossy(&script))?;
    Ok(Exit::Done)
}

pub fn man(args: ManArgs, command: Command) -> Result<Exit> {
    let failed = |error| Error::Usage(phrase!("cannot write the manual: {error}"));

    if let Some(folder) = args.output {
        fs::create_dir_all(&folder).map_err(failed)?;
        clap_mangen::generate_to(command, &folder).map_err(failed)?;
    } else {
        let mut page = Vec::new();
        clap_mangen::Man::new(command)
            .render(&mut page)
            .map_err(failed)?;
        console::report(String::from_utf8_lossy(&page))?;
    }
    Ok(Exit::Done)
}
