//! What `--help`, the man pages and the completions add to the flags' own definitions.

mod aliases;
mod examples;
mod overview;
mod sections;
#[cfg(test)]
mod tests;

use clap::Command;

/// `program` with its overview, and each of its commands with aliases, sections and examples.
pub fn arranged(program: Command) -> Command {
    overview::with_overview(with_arranged_commands(program, ""))
}

/// `path` is what stands between `mailid` and the commands of `parent`.
fn with_arranged_commands(parent: Command, path: &str) -> Command {
    parent.mut_subcommands(|command| {
        let path = format!("{path} {}", command.get_name());
        let path = path.trim_start();

        let command = sections::in_order(command.mut_args(aliases::with_aliases));
        with_arranged_commands(examples::with_examples(command, path), path)
    })
}
