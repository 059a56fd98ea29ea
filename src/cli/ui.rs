//! `mailid ui`.

use std::path::PathBuf;

use mailid::{Language, Result};

use super::console;
use super::exit::Exit;
use super::language::term;
use crate::ui::{self, Options};

#[derive(clap::Args)]
pub struct Args {
    /// The port of the page, which only this computer can reach [default: a free one]
    #[arg(long, value_name = "N")]
    port: Option<u16>,
    /// Only show the page's address, and open no browser
    #[arg(long)]
    no_open: bool,
}

pub fn run(args: Args, config: Option<PathBuf>, language: Option<Language>) -> Result<Exit> {
    let options = Options {
        port: args.port,
        config,
        language,
    };

    ui::serve(options, |address| {
        console::report(address)?;
        console::tell(term!(
            "The page works as long as this runs. Ctrl-C stops it and removes its files."
        ));
        if !args.no_open && open::that_detached(address).is_err() {
            console::tell(term!("Open the address above in a browser."));
        }
        Ok(())
    })?;
    Ok(Exit::Done)
}
