//! `mailid explain`.

use mailid::{Explanation, Result};

use super::console;
use super::exit::Exit;
use super::language;

#[derive(clap::Args)]
pub struct Args {
    /// The code between the brackets of a message, such as quiet-zone or MID-3010 [default: list all codes]
    code: Option<String>,
}

pub fn run(args: Args) -> Result<Exit> {
    match args.code {
        Some(code) => {
            let explanation: Explanation = code.parse()?;
            console::report(explanation.in_language(language::chosen()))?;
        }
        None => console::report(all_codes())?,
    }
    Ok(Exit::Done)
}

/// A line for each code, under the heading of its topic.
fn all_codes() -> String {
    let all = Explanation::all().map(|one| one.in_language(language::chosen()));
    let all: Vec<Explanation> = all.collect();

    let mut sections = Vec::new();
    for of_one_topic in all.chunk_by(|a, b| a.topic() == b.topic()) {
        let mut section = format!("{}:", of_one_topic[0].topic());
        for explanation in of_one_topic {
            section += &format!("\n  {:22}  {}", explanation.name(), explanation.meaning());
        }
        sections.push(section);
    }
    sections.join("\n\n")
}
