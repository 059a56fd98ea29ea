//! `mailid templates`.

use std::fs::File;
use std::io::{ErrorKind, Write};
use std::path::{Path, PathBuf};

use mailid::{Error, Inserter, Printer, Result, Template};

use super::console;
use super::exit::Exit;
use super::language::{phrase, said, term};
use super::next::{self, Step};

#[derive(clap::Args)]
pub struct Args {
    /// The template, printer profile or inserter to show, as a start for your own [default: list all]
    name: Option<String>,
    /// Save it in this new file, to edit [default: show it]
    #[arg(short, long, value_name = "FILE", requires = "name")]
    output: Option<PathBuf>,
}

pub fn run(args: Args, step: Step) -> Result<Exit> {
    let Some(name) = args.name else {
        console::report(all_built_in()?)?;
        return Ok(Exit::Done);
    };

    let toml = toml_of(&name)?;
    match args.output.filter(|file| file != Path::new("-")) {
        Some(file) => {
            save_copy(toml, &file)?;
            console::tell(phrase!("wrote {file}", file = file.display()));
            next::after_copy(step, &name, &file);
        }
        None => console::report(toml.trim_end())?,
    }
    Ok(Exit::Done)
}

/// Never over another file, which may be a copy that somebody has edited.
fn save_copy(toml: &str, path: &Path) -> Result<()> {
    let saved = File::create_new(path).and_then(|mut copy| copy.write_all(toml.as_bytes()));
    saved.map_err(|error| {
        let file = path.display();
        Error::Usage(match error.kind() {
            ErrorKind::AlreadyExists => {
                phrase!("{file} is there already; name a new file for the copy")
            }
            _ => phrase!("cannot write the copy to {file}: {error}"),
        })
    })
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
