//! `mailid deposit`.

use std::path::PathBuf;

use clap::ValueEnum;
use mailid::{DepositAction, DepositJob, DepositPart, Result};

use super::deposit_terms::Terms;
use super::exit::Exit;
use super::given::Given;
use super::inputs::{TableArgs, input};
use super::next::{self, Step};
use super::request_file::RequestArgs;

#[derive(clap::Args)]
pub struct Args {
    /// The mailing's request or list, and any response to it; or, to change a deposit, the file that announced it
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Announce a deposit (create), change it (update), make it final (validate) or withdraw it (delete)
    #[arg(long, default_value = "create")]
    action: Action,
    /// The mailing's name at bpost (mailingRef); needed for a list, and for a request with several mailings
    #[arg(
        long = "mailing-ref",
        visible_alias = "mailing",
        value_name = "REF",
        help_heading = "The deposit"
    )]
    mailing: Option<String>,
    /// Go on though bpost skipped the request as a repeat (MID-3033); only if it accepted this very file before
    #[arg(long, help_heading = "Several mailings, or a second upload")]
    sent_twice: bool,
    /// Your name for the deposit [default: the one in the files, else the mailing's name]
    #[arg(long, value_name = "REF", help_heading = "The deposit")]
    deposit_ref: Option<String>,
    /// To validate or delete: the temporary number that bpost gave the deposit, in place of --deposit-ref
    #[arg(
        long,
        value_name = "N",
        conflicts_with = "deposit_ref",
        help_heading = "The deposit"
    )]
    tmp_number: Option<String>,
    /// The deposit goes to bpost first, and its mailings follow (it is the "master") [default: only if the mailing names the deposit, or there is no mailing]
    #[arg(long, help_heading = "The deposit")]
    deposit_master: bool,
    /// The day on which you bring the mail to bpost [default: the date in the request]
    #[arg(long, value_name = "YYYY-MM-DD", help_heading = "The deposit")]
    date: Option<String>,
    /// How many pieces you bring: a count, not positions as in `mailid print` [default: the whole mailing]
    #[arg(long, value_name = "N", help_heading = "Count and weight")]
    pieces: Option<u32>,
    /// For pieces of several weights: 4000x75 is 4,000 pieces of 75 g. Repeat it for each weight; a franking price and an annex type may follow
    #[arg(long, value_name = "PIECESxGRAMS[:PRICE[:ANNEX]]", value_parser = parse_part, help_heading = "Count and weight")]
    part: Vec<DepositPart>,
    /// For letters: work out counts and weights from the manifest that `mailid print` wrote. Repeat it for each run
    #[arg(long, value_name = "FILE", help_heading = "Count and weight")]
    manifest: Vec<PathBuf>,
    /// A remark about the deposit
    #[arg(long, value_name = "TEXT", help_heading = "The deposit")]
    description: Option<String>,
    /// Have bpost make the deposit final as soon as it has all the addresses; you cannot change it after that
    #[arg(long, help_heading = "The deposit")]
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

pub fn run(args: Args, step: Step) -> Result<Exit> {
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
    let usual = step.settings.deposit.clone().apply(DepositJob::default());
    let job = args.terms.apply(job).defaults(usual);

    args.request
        .run(step, |file| job.write(file), next::after_request)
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
