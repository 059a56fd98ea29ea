//! The command line as the user typed it, for the next step to take over.

use std::ffi::{OsStr, OsString};
use std::path::Path;

use clap::parser::ValueSource;
use clap::{ArgMatches, Command};

/// One flag by its long name, whichever alias was typed. A repeated flag has one for each value.
pub struct TypedFlag {
    pub name: String,
    pub value: Option<OsString>,
}

#[derive(Default)]
pub struct Typed {
    pub flags: Vec<TypedFlag>,
    arguments: Vec<OsString>,
}

impl Typed {
    /// What `matches` has for `command` and the subcommands that were chosen.
    pub fn of(command: &Command, matches: &ArgMatches) -> Self {
        let mut typed = Self::default();
        typed.add(command, matches);
        typed
    }

    fn add(&mut self, command: &Command, matches: &ArgMatches) {
        for arg in command.get_arguments() {
            let id = arg.get_id().as_str();
            if matches.value_source(id) != Some(ValueSource::CommandLine) {
                continue;
            }

            for value in matches.get_raw(id).into_iter().flatten() {
                match arg.get_long() {
                    Some(name) => self.flags.push(TypedFlag {
                        name: name.into(),
                        value: arg.get_action().takes_values().then(|| value.into()),
                    }),
                    None => self.arguments.push(value.into()),
                }
            }
        }

        if let Some((name, matches)) = matches.subcommand()
            && let Some(subcommand) = command.find_subcommand(name)
        {
            self.add(subcommand, matches);
        }
    }

    /// The arguments that follow no flag.
    pub fn files(&self) -> Vec<&Path> {
        self.arguments.iter().map(Path::new).collect()
    }

    pub fn has(&self, name: &str) -> bool {
        self.flags.iter().any(|flag| flag.name == name)
    }

    pub fn has_any(&self, names: &[&str]) -> bool {
        names.iter().any(|name| self.has(name))
    }

    pub fn values(&self, name: &str) -> Vec<&OsStr> {
        let named = self.flags.iter().filter(|flag| flag.name == name);
        named.filter_map(|flag| flag.value.as_deref()).collect()
    }

    /// Whether the flag has this value, in any case.
    pub fn is(&self, name: &str, wanted: &str) -> bool {
        let values = self.values(name);
        values.iter().any(|it| it.eq_ignore_ascii_case(wanted))
    }

    pub fn path(&self, name: &str) -> Option<&Path> {
        self.values(name).first().map(|&value| Path::new(value))
    }
}
