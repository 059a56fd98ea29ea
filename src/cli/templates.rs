//! `mailid templates`.

use mailid::{Error, Printer, Result, Template};

use super::{Exit, console};

#[derive(clap::Args)]
pub struct Args {
    /// The template or printer profile whose TOML to print, to start your own from
    name: Option<String>,
}

pub fn run(args: Args) -> Result<Exit> {
    if let Some(name) = args.name {
        let found = Template::built_in()
            .chain(Printer::built_in())
            .find(|known| known.0 == name);
        let (_, text) = found.ok_or_else(|| {
            Error::Usage(format!(
                "nothing built in is called \"{name}\"; `mailid templates` lists the names"
            ))
        })?;
        return console::report(text.trim_end()).map(|()| Exit::Done);
    }
    let mut lines = vec!["Templates (--template):".to_owned()];
    for (name, _) in Template::built_in() {
        lines.push(format!(
            "  {name:24}{}",
            Template::load(name)?.description()
        ));
    }
    lines.push("\nPrinters (--printer):".into());
    for (name, _) in Printer::built_in() {
        lines.push(format!("  {name:24}{}", Printer::load(name)?.description()));
    }
    console::report(lines.join("\n")).map(|()| Exit::Done)
}
