//! `mailid watch`.

use std::ops::ControlFlow;
use std::path::PathBuf;
use std::time::Duration;

use mailid::{OutputFormat, PrintJob, Result, WatchEvent, WatchJob};

use super::console;
use super::exit::Exit;
use super::given::Given;
use super::inputs::TableArgs;
use super::language;
use super::letter_flags::LetterArgs;
use super::print::FinishingArgs;
use super::settings::Settings;
use super::setup::{SetupArgs, parsed};
use super::sheets::SheetArgs;

#[derive(clap::Args)]
pub struct Args {
    /// The folder in which requests, responses and AFT sheets arrive
    #[arg(value_name = "IN")]
    inbox: PathBuf,
    /// The folder in which each job gets a folder of its own
    #[arg(short, long, value_name = "OUT")]
    out: PathBuf,
    /// The format of the print data
    #[arg(long, value_name = "pdf|zpl", value_parser = parsed::<OutputFormat>, default_value = "pdf")]
    format: OutputFormat,
    /// Serve what is there now and exit, as from cron
    #[arg(long)]
    once: bool,
    /// How long a file must stay unchanged to count as complete [default: 5]
    #[arg(long, value_name = "SECONDS")]
    settle: Option<u16>,
    /// Wait for bpost's response even where a request or list has its own numbers
    #[arg(long)]
    await_response: bool,
    /// Refuse numbers that another mailing holds in this ledger [default: the setting ledger, else only warn by that of `mailid number`]
    #[arg(long, value_name = "FILE")]
    ledger: Option<PathBuf>,
    /// Print each job on its letters: the PDF, or ZIP of PDFs, with the name of its request. The flags below imply it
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
        console::tell(event);
    };

    if args.once {
        job.once(tell)?;
    } else {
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
