//! `mailid sample`: the files of `examples/`, for those who have only the program.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

use mailid::{Error, Result};

use super::console;
use super::exit::Exit;
use super::language::{phrase, said, term};
use super::quoting::quoted;

#[derive(clap::Args)]
pub struct Args {
    /// The folder to write into. It is made if need be, and no file in it is overwritten
    #[arg(value_name = "DIR")]
    folder: PathBuf,
}

struct Sample {
    name: &'static str,
    purpose: &'static str,
    content: &'static [u8],
}

macro_rules! sample {
    ($name:literal, $purpose:expr) => {
        Sample {
            name: $name,
            purpose: $purpose,
            content: include_bytes!(concat!("../../examples/", $name)),
        }
    };
}

fn samples() -> [Sample; 8] {
    [
        sample!("list.csv", term!("a list of addresses")),
        sample!("faulty-list.csv", term!("a list with faults to correct")),
        sample!("invoices.pdf", term!("letters with their own addresses")),
        sample!("request.xml", term!("a request as it goes to bpost")),
        sample!("response.xml", term!("a made-up response to that request")),
        sample!("branded.toml", term!("a template with a logo")),
        sample!("logo.png", term!("the logo of that template")),
        sample!(
            "mailid.toml",
            term!("settings with made-up ids: do no real work in this folder")
        ),
    ]
}

const FIRST_COMMANDS: [&str; 3] = [
    "mailid print request.xml response.xml -o envelopes.pdf",
    "mailid verify envelopes.pdf --envelope",
    "mailid check list.csv",
];

pub fn run(args: Args) -> Result<Exit> {
    let folder = args.folder.as_path();
    let samples = samples();

    // All are compared first, so that somebody's own work never gets our settings beside it.
    let mut missing = Vec::new();
    for sample in &samples {
        let path = folder.join(sample.name);
        if is_missing(&path, sample.content)? {
            missing.push((path, sample.content));
        }
    }

    fs::create_dir_all(folder).map_err(|error| cannot_write(folder, &error))?;
    for (path, content) in missing {
        write_new(&path, content).map_err(|error| cannot_write(&path, &error))?;
    }

    describe(folder, &samples);
    Ok(Exit::Done)
}

/// Whether `path` is yet to be written. A file with other content is an error.
fn is_missing(path: &Path, content: &[u8]) -> Result<bool> {
    match fs::read(path) {
        Ok(existing) if existing == content => Ok(false),
        Ok(_) => Err(Error::Usage(phrase!(
            "{file} differs from the sample, so nothing was written; name a new folder",
            file = path.display()
        ))),
        Err(error) if error.kind() == ErrorKind::NotFound => Ok(true),
        Err(error) => Err(cannot_write(path, &error)),
    }
}

fn write_new(path: &Path, content: &[u8]) -> io::Result<()> {
    let written = File::create_new(path)?.write_all(content);
    if written.is_err() {
        // The next run would take half a file for somebody's own.
        let _ = fs::remove_file(path);
    }
    written
}

fn cannot_write(path: &Path, error: &io::Error) -> Error {
    Error::Usage(phrase!(
        "cannot write the sample to {file}: {error}",
        file = path.display(),
        error = error
    ))
}

fn describe(folder: &Path, samples: &[Sample]) {
    console::tell(phrase!(
        "The sample is in {folder}:",
        folder = folder.display()
    ));
    for sample in samples {
        console::say(format!("  {:17}{}", sample.name, said(sample.purpose)));
    }

    console::tell(term!("To try it, type:"));
    if folder != Path::new(".") {
        console::say(format!("  {}", command_to_enter(folder)));
    }
    for command in FIRST_COMMANDS {
        console::say(format!("  {command}"));
    }
}

fn command_to_enter(folder: &Path) -> String {
    // In Windows' command prompt, `cd` reaches neither another drive nor a share.
    let command = if cfg!(windows) && folder.is_absolute() {
        "pushd"
    } else {
        "cd"
    };

    format!("{command} {}", quoted(&folder.display().to_string()))
}
