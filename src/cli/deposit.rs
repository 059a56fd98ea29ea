//! `mailid deposit`.

use std::path::PathBuf;

use clap::ValueEnum;
use mailid::{DepositAction, DepositJob, DepositPart, Result};

use super::deposit_terms::Terms;
use super::exit::Exit;
use super::given::Given;
use super::inputs::{TableArgs, input};
use super::request_file::RequestArgs;
use super::settings::Settings;

#[derive(clap::Args)]
pub struct Args {
    /// The mailing's request or table, perhaps with its response; or an earlier deposit request
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
    /// What to ask for; validate and delete need only the deposit's reference
    #[arg(long, default_value = "create")]
    action: Action,
    /// The mailingRef: one of a request's mailings, or the name that a table has at bpost
    #[arg(long, value_name = "REF")]
    mailing: Option<String>,
    /// bpost has accepted this very request before, so go on though the response skips it (MID-3033)
    #[arg(long)]
    sent_twice: bool,
    /// The deposit's reference [default: the one that the files name, else the mailingRef]
    #[arg(long, value_name = "REF")]
    deposit_ref: Option<String>,
    /// The temporary number that bpost gave the deposit, in place of its reference
    #[arg(long, value_name = "N", conflicts_with = "deposit_ref")]
    tmp_number: Option<String>,
    /// Make the deposit the master, as it is when the mailing names it or no mailing is given
    #[arg(long)]
    deposit_master: bool,
    /// The day of the deposit [default: the mailing's expected delivery date]
    #[arg(long, value_name = "YYYY-MM-DD")]
    date: Option<String>,
    /// The pieces to deposit [default: all of the mailing]
    #[arg(long, value_name = "N")]
    pieces: Option<u32>,
    /// One of several weights, such as 4000x75; a metering price and an annex type may follow
    #[arg(long, value_name = "PIECESxGRAMS[:PRICE[:ANNEX]]", value_parser = parse_part)]
    part: Vec<DepositPart>,
    /// Take counts and weights from the manifest of a run of letters; give one for each run
    #[arg(long, value_name = "M.csv")]
    manifest: Vec<PathBuf>,
    /// A remark about the deposit
    #[arg(long, value_name = "TEXT")]
    description: Option<String>,
    /// Have bpost validate the deposit as soon as it has all its addresses; it is final then
    #[arg(long)]
    auto_validate: bool,
    #[command(flatten)]
    terms: Terms,
    #[command(flatten)]
    request: RequestArgs,
    #[command(flatten)]
    table: TableArgs,
}

#[derive(Clone, Copy, ValueEnum)]
enum Action {
    Create,
    Update,
    Validate,
    Delete,
}

impl From<Action> for DepositAction {
    fn from(action: Action) -> Self {
        match action {
            Action::Create => Self::Create,
            Action::Update => Self::Update,
            Action::Validate => Self::Validate,
            Action::Delete => Self::Delete,
        }
    }
}

pub fn run(args: Args, settings: &Settings) -> Result<Exit> {
    let job = DepositJob::new(args.files.iter().map(input))
        .table(args.table.options())
        .action(args.action.into())
        .deposit_is_master(args.deposit_master)
        .auto_validate(args.auto_validate)
        .sent_twice(args.sent_twice)
        .given(args.mailing, DepositJob::mailing)
        .given(args.deposit_ref, DepositJob::reference)
        .given(args.tmp_number, DepositJob::temporary_number)
        .given(args.date, DepositJob::date)
        .given(args.pieces, DepositJob::pieces)
        .given(args.description, DepositJob::description);
    let job = args.part.into_iter().fold(job, DepositJob::part);
    let job = args.manifest.into_iter().fold(job, DepositJob::manifest);
    let usual = settings.deposit.clone().apply(DepositJob::default());
    let job = args.terms.apply(job).defaults(usual);

    args.request.run(settings, |file| job.write(file))
}

fn parse_part(text: &str) -> Result<DepositPart, &'static str> {
    let mut fields = text.splitn(3, ':');
    let size = fields.next().and_then(|size| size.split_once(['x', 'X']));
    let Some((Ok(pieces), Ok(grams))) = size.map(|(pieces, grams)| (pieces.parse(), grams.parse()))
    else {
        return Err("write the pieces and the whole grams of one, as in 4000x75");
    };

    let mut next = || fields.next().filter(|field| !field.is_empty());
    Ok(DepositPart::new(pieces, grams)
        .given(next(), DepositPart::metering_price)
        .given(next(), DepositPart::annex_type))
}
