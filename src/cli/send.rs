//! `mailid send`.

use std::path::PathBuf;
use std::time::Duration;

use mailid::{Cancel, Result, SendJob};

use super::console;
use super::exit::Exit;
use super::given::Given;
use super::language::{self, phrase, term};

const SILENCE: &str = term!(
    "warning: the printer does not answer; it may be out of labels or ribbon, or open
  remedy: press Ctrl-C and see to it; otherwise all labels follow in a moment, unconfirmed"
);

#[derive(clap::Args)]
pub struct Args {
    /// A ZPL file that `mailid print` wrote
    file: PathBuf,
    /// The label printer's name or IP address on your network; the port is 9100 unless given
    #[arg(value_name = "HOST[:PORT]")]
    host: String,
    /// Start at this label of the file
    #[arg(long, value_name = "N", default_value_t = 1)]
    from: u64,
    /// Stop after this label [default: the last]
    #[arg(long, value_name = "N")]
    to: Option<u64>,
    /// Give up when the printer stands still for this long [default: 300]
    #[arg(long, value_name = "SECONDS", value_parser = clap::value_parser!(u64).range(1..=86_400))]
    timeout: Option<u64>,
    /// For a printer that does not answer: send without asking how it is doing, so without proof that the labels were printed
    #[arg(long)]
    no_status: bool,
}

pub fn run(args: Args) -> Result<Exit> {
    let job = SendJob::new(args.file, args.host)
        .first(args.from)
        .given(args.to, SendJob::last)
        .given(args.timeout.map(Duration::from_secs), SendJob::timeout)
        .ask_status(!args.no_status)
        .progress(console::progress(term!("labels")))
        .on_silence(|| console::tell(SILENCE))
        .on_hindrance(|reason| console::tell(phrase!("waiting for the printer: {reason}")));
    let delivery = set_by_ctrl_c().during(|| job.send())?;

    console::say(delivery.in_language(language::chosen()));
    Ok(Exit::Done)
}

fn set_by_ctrl_c() -> Cancel {
    let pressed = Cancel::new();
    let switch = pressed.clone();

    if let Err(error) = ctrlc::set_handler(move || switch.cancel()) {
        console::tell(phrase!(
            "warning: Ctrl-C will give no account of the labels: {error}"
        ));
    }
    pressed
}
