use std::collections::{BTreeMap, BTreeSet};

use clap::{Command, CommandFactory, Parser};

use super::examples::EXAMPLES;
use super::overview::TASKS;
use super::sections::HEADINGS;
use crate::cli::command::Cli;

/// Each command and subcommand, by what is typed after `mailid`.
fn commands() -> Vec<(String, Command)> {
    let mut all = Vec::new();
    for command in Cli::command().get_subcommands() {
        let name = command.get_name();
        all.push((name.to_owned(), command.clone()));
        for below in command.get_subcommands() {
            all.push((format!("{name} {}", below.get_name()), below.clone()));
        }
    }
    all
}

#[test]
fn the_overview_lists_each_command_once_on_a_line_that_fits() {
    let mut program = Cli::command();
    program.build();
    let page = program.render_help().to_string();
    let (overview, _) = page.split_once("Options:").unwrap();

    for command in program.get_subcommands() {
        let start = format!("  {} ", command.get_name());
        let lines: Vec<_> = overview
            .lines()
            .filter(|it| it.starts_with(&start))
            .collect();
        assert_eq!(lines.len(), 1, "{start}: give it a task in TASKS");
        assert!(lines[0].len() < 80, "{}", lines[0]);
    }
    for name in TASKS.iter().flat_map(|(_, names)| *names) {
        let is_left_out = *name == "ui" && !cfg!(feature = "ui");
        assert!(
            is_left_out || program.find_subcommand(name).is_some(),
            "{name}"
        );
    }
}

#[test]
fn each_command_has_one_to_three_examples_that_parse() {
    for (path, _) in commands() {
        let examples: Vec<_> = EXAMPLES.iter().filter(|(of, ..)| *of == path).collect();
        assert!((1..=3).contains(&examples.len()), "{path}");

        for (_, _, arguments) in examples {
            assert!(arguments.starts_with(&path), "{arguments}");
            let words = ["mailid"].into_iter().chain(arguments.split(' '));
            if let Err(error) = Cli::try_parse_from(words) {
                panic!("{arguments}: {error}");
            }
        }
    }
}

#[test]
fn each_flag_has_its_words_and_a_known_heading() {
    let mut used = BTreeSet::from(["General".to_owned()]);
    for (path, command) in commands() {
        let mut without_heading = 0;
        for arg in command.get_arguments() {
            assert!(arg.get_help().is_some(), "{path}: {}", arg.get_id());
            match arg.get_help_heading() {
                Some(heading) => drop(used.insert(heading.to_owned())),
                None => without_heading += usize::from(!arg.is_positional()),
            }
        }
        assert!(without_heading <= 6, "{path}: group its flags");
    }
    assert_eq!(used, BTreeSet::from(HEADINGS.map(String::from)));
}

/// A flag that has other names in one command than in another makes two rows.
#[test]
fn the_table_of_flags_is_true() {
    let mut table: BTreeMap<String, Vec<String>> = BTreeMap::new();
    let program = ("mailid".to_owned(), Cli::command());
    for (path, command) in [program].into_iter().chain(commands()) {
        for flag in command.get_arguments() {
            let Some(long) = flag.get_long() else {
                continue;
            };
            let aliases = flag.get_all_aliases().unwrap_or_default();

            let mut names = vec![format!("--{long}")];
            names.extend(aliases.iter().map(|alias| format!("--{alias}")));
            names.extend(flag.get_short().map(|letter| format!("-{letter}")));
            table.entry(names.join(" ")).or_default().push(path.clone());
        }
    }

    let row = |(names, paths): (&String, &Vec<String>)| format!("{names}: {}", paths.join(", "));
    let found: BTreeSet<String> = table.iter().map(row).collect();
    let rows = include_str!("flags.txt")
        .lines()
        .filter(|it| it.starts_with("--"));
    let listed: BTreeSet<String> = rows.map(String::from).collect();

    let unlisted: Vec<_> = found.difference(&listed).collect();
    let untrue: Vec<_> = listed.difference(&found).collect();
    assert!(
        unlisted.is_empty() && untrue.is_empty(),
        "flags.txt lacks {unlisted:#?} and should not have {untrue:#?}"
    );

    let mut seen = BTreeSet::new();
    for name in table.keys().flat_map(|names| names.split(' ')) {
        assert!(seen.insert(name), "{name} has other names elsewhere");
    }
}
