//! `mailid optiaddress`.

use std::path::PathBuf;

use mailid::{OptiAddressJob, Result, Template};

use super::exit::Exit;
use super::given::Given;
use super::inputs::{TableArgs, input};
use super::letter_flags::LetterArgs;
use super::next::{self, Step};
use super::request_file::RequestArgs;

#[derive(clap::Args)]
pub struct Args {
    /// The list, request or letters whose addresses bpost is to check. Add bpost's response to get the corrected list
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// The name of this check at bpost (mailingRef); give the same again with the response [default: one made from the addresses]
    #[arg(long, value_name = "REF")]
    mailing_ref: Option<String>,
    /// The most addresses that bpost may suggest for one that it does not know [default: 5]
    #[arg(long, value_name = "N", help_heading = "bpost's suggestions")]
    suggestions: Option<u16>,
    /// How alike a suggestion must be, from 1 to 100 [default: 60]
    #[arg(long, value_name = "N", help_heading = "bpost's suggestions")]
    min_score: Option<u8>,
    /// The CSV file that lists what was corrected and what you must choose [default: the output's name, ending in .review.csv]
    #[arg(long, value_name = "FILE")]
    review: Option<PathBuf>,
    #[command(flatten)]
    request: RequestArgs,
    #[command(flatten)]
    table: TableArgs,
    /// Read the letters' addresses in the window of this template, by name or as a TOML file
    #[arg(long, value_name = "NAME|FILE", help_heading = "Letters")]
    template: Option<PathBuf>,
    #[command(flatten)]
    letters: LetterArgs,
}

pub fn run(args: Args, step: Step) -> Result<Exit> {
    let template = args.template.map(Template::load).transpose()?;
    let job = OptiAddressJob::new(args.files.iter().map(input))
        .table(args.table.options().letters(args.letters.options()))
        .given(template, OptiAddressJob::template)
        .given(args.mailing_ref, OptiAddressJob::mailing_reference)
        .given(args.suggestions, OptiAddressJob::suggestions)
        .given(args.min_score, OptiAddressJob::min_score)
        .given(args.review, OptiAddressJob::review);

    args.request
        .run(step, |file| job.write(file), next::after_optiaddress)
}
