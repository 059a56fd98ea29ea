//! `mailid templates`.

use mailid::{Error, Inserter, Printer, Result, Template};

use super::console;
use super::exit::Exit;
use super::language::{phrase, said, term};

#[derive(clap::Args)]
pub struct Args {
    /// The template, printer or inserter whose TOML to print, to start your own from
    name: Option<String>,
}

pub fn run(args: Args) -> Result<Exit> {
    match args.name {
        Some(name) => console::report(toml_of(&name)?.trim_end())?,
        None => console::report(all_built_in()?)?,
    }
    Ok(Exit::Done)
}

fn toml_of(wanted: &str) -> Result<&'static str> {
    let mut built_in = Template::built_in()
        .chain(Printer::built_in())
        .chain(Inserter::built_in());
    match built_in.find(|(name, _)| *name == wanted) {
        Some((_, toml)) => Ok(toml),
        None => Err(Error::Usage(phrase!(
            "nothing built in is called \"{wanted}\"; `mailid templates` lists the names"
        ))),
    }
}

fn all_built_in() -> Result<String> {
    let line = |name: &str, description: &str| format!("\n  {name:24}{}", said(description));

    let mut text = said(term!("Templates (--template):"));
    for (name, _) in Template::built_in() {
        text += &line(name, Template::load(name)?.description());
    }

    text += &format!("\n\n{}", said(term!("Printers (--printer):")));
    for (name, _) in Printer::built_in() {
        text += &line(name, Printer::load(name)?.description());
    }

    text += &format!("\n\n{}", said(term!("Inserters (--inserter):")));
    for (name, _) in Inserter::built_in() {
        text += &line(name, Inserter::load(name)?.description());
    }
    Ok(text)
}
