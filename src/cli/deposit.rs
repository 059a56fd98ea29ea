//! `mailid deposit`.

use std::path::PathBuf;

use clap::ValueEnum;
use mailid::{DepositAction, DepositJob, Result};
use serde::Deserialize;

use super::Exit;
use super::inputs::{TableArgs, input};
use super::request_file::RequestArgs;
use super::settings::{Settings, id};
use super::setup::Given;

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

/// The flags that may also stand under `[deposit]` in the settings.
#[derive(clap::Args, Clone, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[command(next_help_heading = "Terms, which may also stand under [deposit] in the settings")]
pub struct Terms {
    /// The deposit model in e-MassPost
    #[arg(long, value_name = "NAME")]
    model: Option<String>,
    /// The user who made that model
    #[arg(long, value_name = "USER")]
    model_user: Option<String>,
    /// The account to bill
    #[arg(long, value_name = "N")]
    #[serde(deserialize_with = "id")]
    bill_to: Option<u32>,
    /// The reference on bpost's invoice
    #[arg(long, value_name = "REF")]
    invoice_ref: Option<String>,
    /// The weight of one piece, in whole grams
    #[arg(long, value_name = "GRAMS")]
    weight: Option<u32>,
    /// The number of the franking machine or postage-paid mark
    #[arg(long, value_name = "TEXT")]
    metering_number: Option<String>,
    /// The party that brings the mail, if it is not the customer
    #[arg(long, value_name = "N")]
    #[serde(deserialize_with = "id")]
    depositor: Option<u32>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Action {
    Create,
    Update,
    Validate,
    Delete,
}

pub fn run(args: Args, settings: &Settings) -> Result<Exit> {
    let (flags, set) = (args.terms, settings.deposit.clone());
    let model = flags
        .model
        .or(set.model)
        .zip(flags.model_user.or(set.model_user));
    let job = DepositJob::new(args.files.iter().map(input))
        .table(args.table.options())
        .action(match args.action {
            Action::Create => DepositAction::Create,
            Action::Update => DepositAction::Update,
            Action::Validate => DepositAction::Validate,
            Action::Delete => DepositAction::Delete,
        })
        .deposit_is_master(args.deposit_master)
        .auto_validate(args.auto_validate)
        .given(args.mailing, DepositJob::mailing)
        .given(args.deposit_ref, DepositJob::reference)
        .given(args.tmp_number, DepositJob::temporary_number)
        .given(args.date, DepositJob::date)
        .given(args.pieces, DepositJob::pieces)
        .given(args.description, DepositJob::description)
        .given(model, |job, (name, user)| job.model(name, user))
        .given(flags.bill_to.or(set.bill_to), DepositJob::bill_to)
        .given(
            flags.invoice_ref.or(set.invoice_ref),
            DepositJob::invoice_reference,
        )
        .given(flags.weight.or(set.weight), DepositJob::weight)
        .given(
            flags.metering_number.or(set.metering_number),
            DepositJob::metering_number,
        )
        .given(flags.depositor.or(set.depositor), DepositJob::depositor);
    args.request.run(settings, |file| job.write(file))
}
