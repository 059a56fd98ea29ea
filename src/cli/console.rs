//! Data to standard output, messages and progress to standard error.

use std::fmt::{self, Display};
use std::io::{self, Write};

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use mailid::{Error, Findings, Result};
use serde::Serialize;

use super::language::{self, phrase, said};

/// Writes a message. A closed standard error is no reason to stop.
pub fn say(message: impl Display) {
    let _ = writeln!(io::stderr(), "{message}");
}

/// Writes one of the command's own English messages in the chosen language.
pub fn tell(english: impl Display) {
    say(said(english));
}

pub fn show(findings: &Findings) {
    if !findings.is_empty() {
        say(findings.in_language(language::chosen()));
    }
}

/// Writes a report to standard output. A reader that has seen enough, such as `head`, is no failure.
pub fn report(text: impl Display) -> Result<()> {
    match writeln!(io::stdout(), "{text}") {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(Error::Usage(phrase!(
            "cannot write to standard output: {error}"
        ))),
        _ => Ok(()),
    }
}

pub fn json(value: &impl Serialize) -> Result<()> {
    let text =
        serde_json::to_string_pretty(value).map_err(|error| Error::Usage(error.to_string()))?;
    report(text)
}

/// Writes JSON on one line as it is made, for a value whose text may be too large for memory.
pub fn long_json(value: &impl Serialize) -> Result<()> {
    report(fmt::from_fn(|f| {
        serde_json::to_writer(TextWriter(f), value).map_err(|_| fmt::Error)
    }))
}

/// Lets the JSON writer, which never splits a character, write to a formatter.
struct TextWriter<'a, 'f>(&'a mut fmt::Formatter<'f>);

impl io::Write for TextWriter<'_, '_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0
            .write_str(&String::from_utf8_lossy(bytes))
            .map_err(io::Error::other)?;
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// A bar that shows only on a terminal, and clears itself when the work is done or dropped.
pub fn progress(unit: &'static str) -> impl Fn(u64, u64) + Send + Sync + 'static {
    let time_left = said(phrase!("{time} left", time = "{eta}"));
    let template = format!("{{wide_bar}} {{human_pos}}/{{human_len}} {{msg}}, {time_left}");
    let style =
        ProgressStyle::with_template(&template).unwrap_or_else(|_| ProgressStyle::default_bar());
    let bar = ProgressBar::no_length()
        .with_style(style)
        .with_message(said(unit))
        .with_finish(ProgressFinish::AndClear);

    move |done, total| {
        // A job may go through its pieces twice: to check them, and to write them.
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
