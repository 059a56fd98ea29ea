//! The line that names the next step. Each test pastes the commands into a shell, as printed.

mod chains;
mod exchange;
mod runs;
mod silence;

use std::env;
use std::path::Path;
use std::process::Command;

use crate::support::{Run, Shop};

/// What the sample's settings leave to the user, for pieces of one weight.
const DEPOSIT_TERMS: &str = "--invoice-ref PO-881 --weight 18";

fn sample() -> Shop {
    let shop = Shop::new();
    shop.run("sample .").exits(0);
    shop
}

/// The commands that a run's messages end in.
fn hints(run: &Run) -> Vec<String> {
    let lines = run.stderr.lines();
    let commands = lines.filter_map(|line| line.split_once(": mailid "));
    commands.map(|(_, rest)| format!("mailid {rest}")).collect()
}

/// The one hint for `command`.
#[track_caller]
fn hint(run: &Run, command: &str) -> String {
    let mut found = hints(run);
    found.retain(|line| line.starts_with(&format!("mailid {command} ")));
    assert_eq!(found.len(), 1, "{command} in:\n{}", run.stderr);
    found.remove(0)
}

/// Runs `line` in a shell that has the environment of [`Shop::command`].
#[track_caller]
fn paste(shop: &Shop, line: &str) -> Run {
    let model = shop.command("");
    let folder = Path::new(model.get_program()).parent().unwrap();
    let others = env::var("PATH").unwrap();

    let mut shell = Command::new("sh");
    shell.args(["-c", line]).current_dir(shop.path(""));
    shell.envs(model.get_envs().map(|(name, value)| (name, value.unwrap())));
    shell.env("PATH", format!("{}:{others}", folder.display()));
    Run::of(&mut shell).exits(0)
}

#[track_caller]
fn follow(shop: &Shop, run: &Run, command: &str) -> Run {
    paste(shop, &hint(run, command))
}

/// Follows a hint that asks for something at its end.
#[track_caller]
fn follow_adding(shop: &Shop, run: &Run, command: &str, added: &str) -> Run {
    for flag in added.split(' ').filter(|word| word.starts_with("--")) {
        let asks = |line: &str| line.contains("(add ") && line.contains(flag);
        assert!(run.stderr.lines().any(asks), "{flag}: {}", run.stderr);
    }
    paste(shop, &format!("{} {added}", hint(run, command)))
}
