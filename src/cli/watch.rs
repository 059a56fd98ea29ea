//! `mailid watch`.

use std::io::{self, IsTerminal};
use std::ops::ControlFlow;
use std::path::PathBuf;
use std::time::Duration;

use mailid::{OutputFormat, PrintJob, Result, WatchEvent, WatchJob};

use super::console;
use super::exit::Exit;
use super::finishing::FinishingArgs;
use super::given::Given;
use super::inputs::TableArgs;
use super::language::{self, phrase};
use super::letter_flags::LetterArgs;
use super::settings::Settings;
use super::setup::{SetupArgs, parsed};
use super::sheets::SheetArgs;

#[derive(clap::Args)]
pub struct Args {
    /// The folder to watch for numbered lists, requests and bpost's responses
    #[arg(value_name = "IN")]
    inbox: PathBuf,
    /// The folder for the print files; each job gets a folder of its own in it
    #[arg(short, long = "output", value_name = "DIR")]
    out: PathBuf,
    /// The kind of print file
    #[arg(long, value_name = "pdf|zpl", value_parser = parsed::<OutputFormat>, default_value = "pdf")]
    format: OutputFormat,
    /// Print what is there and stop, as for a scheduled task
    #[arg(long)]
    once: bool,
    /// How long a file must stay unchanged before it counts as fully copied [default: 5]
    #[arg(long, value_name = "SECONDS")]
    settle: Option<u16>,
    /// Print only after bpost's response has arrived, even if the mailing has its own numbers
    #[arg(long)]
    await_response: bool,
    /// The ledger, which records the numbers in use: stop if another mailing has these [default: the setting ledger; without it, only warn]
    #[arg(long, value_name = "FILE", help_heading = "Numbers")]
    ledger: Option<PathBuf>,
    /// Print each job on its letters: the PDF, or ZIP of PDFs, that arrives with the same name as its request. Here it takes no file; any other flag under this heading switches it on too
    #[arg(long, help_heading = "Letters")]
    letters: bool,
    #[command(flatten)]
    letter_args: LetterArgs,
    #[command(flatten)]
    setup: SetupArgs,
    #[command(flatten)]
    table: TableArgs,
    #[command(flatten)]
    finishing: FinishingArgs,
    #[command(flatten)]
    sheets: SheetArgs,
}

impl Args {
    fn job(&self, settings: &Settings) -> Result<WatchJob> {
        let model = PrintJob::default()
            .table(self.table.options())
            .language(language::chosen());
        let model = settings.with_ledger(model, self.ledger.clone());
        let model = self.finishing.apply(self.setup.apply(model, settings)?);
        let model = self.sheets.apply(model, settings)?;
        let settle = self
            .settle
            .map(|seconds| Duration::from_secs(seconds.into()));

        let has_letters = self.letters || self.letter_args.are_given();
        let letters = has_letters.then(|| self.letter_args.options());

        Ok(WatchJob::new(&self.inbox, &self.out)
            .print_as(model)
            .format(self.format)
            .given(letters, WatchJob::letters)
            .given(settle, WatchJob::settle)
            .await_response(self.await_response))
    }
}

pub fn run(args: Args, settings: &Settings) -> Result<Exit> {
    let job = args.job(settings)?;

    let mut worst = Exit::Done;
    let tell = |event: WatchEvent<'_>| {
        worst = worst.max(exit_for(&event));
        console::say(event.in_language(language::chosen()));
    };

    if args.once {
        job.once(tell)?;
    } else {
        // At a terminal, an empty folder would look like a hang.
        if io::stderr().is_terminal() {
            let folder = args.inbox.display();
            console::tell(phrase!(
                "watching {folder}; stop with Ctrl-C",
                folder = folder
            ));
        }
        job.run(tell, || ControlFlow::Continue(()))?;
    }
    Ok(worst)
}

fn exit_for(event: &WatchEvent<'_>) -> Exit {
    match event {
        WatchEvent::Failed(..) => Exit::RulesBroken,
        WatchEvent::Postponed(_) => Exit::CouldNotRun,
        _ => Exit::Done,
    }
}
