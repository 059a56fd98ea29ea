//! Data to standard output, messages and progress to standard error.

use std::fmt::Display;
use std::io::{self, Write};

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use mailid::{Error, Findings, Result};

/// Writes a message. A closed standard error is no reason to stop.
pub fn say(message: impl Display) {
    let _ = writeln!(io::stderr(), "{message}");
}

pub fn show(findings: &Findings) {
    if !findings.is_empty() {
        say(findings);
    }
}

/// Writes a report to standard output. A reader that has seen enough, such as `head`, is no failure.
pub fn report(text: impl Display) -> Result<()> {
    match writeln!(io::stdout(), "{text}") {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(Error::Usage(format!(
            "cannot write to standard output: {error}"
        ))),
        _ => Ok(()),
    }
}

pub fn json(value: &impl serde::Serialize) -> Result<()> {
    report(serde_json::to_string_pretty(value).map_err(|error| Error::Usage(error.to_string()))?)
}

/// A bar that shows only on a terminal, and clears itself when the work is done or dropped.
pub fn progress(unit: &'static str) -> impl Fn(u64, u64) + Send + Sync + 'static {
    let style =
        ProgressStyle::with_template("{wide_bar} {human_pos}/{human_len} {msg}, {eta} left");
    let bar = ProgressBar::no_length()
        .with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()))
        .with_message(unit)
        .with_finish(ProgressFinish::AndClear);
    move |done, total| {
        if bar.is_finished() {
            bar.reset();
        }
        bar.set_length(total);
        bar.set_position(done);
        if done >= total {
            bar.finish_and_clear();
        }
    }
}
