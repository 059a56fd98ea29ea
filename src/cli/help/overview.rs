//! The first page of the help: where to start, and the commands by task.

use clap::Command;

/// Each task with its commands, in the order in which a mailing meets them.
pub(super) const TASKS: [(&str, &[&str]); 7] = [
    ("Start here", &["ui", "sample"]),
    ("Prepare a mailing", &["check", "optiaddress", "number"]),
    ("Print it", &["print", "verify", "send", "watch"]),
    (
        "Deal with bpost",
        &["upload", "collect", "deposit", "mailing"],
    ),
    ("Set up the shop", &["templates", "calibrate", "ledger"]),
    ("Look up", &["explain", "help"]),
    ("Other tools", &["barcode", "completions", "man"]),
];

const ADVICE: &str = "\
New to mailid? `mailid ui` guides you through a mailing in the browser, and
`mailid sample DIR` gives you files to try the commands on. The usual way is
check, number, upload, print, verify, deposit; each step names the next.

Exit codes:
  0  Done, perhaps with warnings
  1  The data breaks a rule or is malformed
  2  The command could not run";

/// Only the page's layout changes, so man pages and completions still see every command.
pub(super) fn with_overview(program: Command) -> Command {
    let header = *program.get_styles().get_header();
    let literal = *program.get_styles().get_literal();

    let mut page = String::from("{about}\n\n{usage-heading} {usage}\n");
    for (task, names) in TASKS {
        page += &format!("\n{header}{task}:{header:#}\n");
        for name in names {
            if let Some(about) = about(&program, name) {
                page += &format!("  {literal}{name:11}{literal:#}  {about}\n");
            }
        }
    }
    page += &format!("\n{header}Options:{header:#}\n{{options}}{{after-help}}");

    program.help_template(page).after_help(ADVICE)
}

/// `None` for a command that this build lacks.
fn about(program: &Command, name: &str) -> Option<String> {
    // clap adds this one later.
    if name == "help" {
        return Some("Show the flags and examples of a command: mailid help print".into());
    }
    Some(program.find_subcommand(name)?.get_about()?.to_string())
}
