//! `mailid optiaddress`.

use std::path::PathBuf;

use mailid::{OptiAddressJob, Result, Template};

use super::exit::Exit;
use super::given::Given;
use super::inputs::{TableArgs, input};
use super::letter_flags::LetterArgs;
use super::request_file::RequestArgs;
use super::settings::Settings;

#[derive(clap::Args)]
pub struct Args {
    /// A list, request or PDF of letters, to write its address check; with bpost's response, to write the corrected list
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// The check's mailingRef [default: a digest of the addresses]
    #[arg(long, value_name = "REF")]
    mailing_ref: Option<String>,
    /// The most suggestions for one address [default: 5]
    #[arg(long, value_name = "N")]
    suggestions: Option<u16>,
    /// The lowest score of a suggestion, from 1 to 100 [default: 60]
    #[arg(long, value_name = "N")]
    min_score: Option<u8>,
    /// Where to list the changes and choices [default: OUT with the extension .review.csv]
    #[arg(long, value_name = "R.csv")]
    review: Option<PathBuf>,
    #[command(flatten)]
    request: RequestArgs,
    #[command(flatten)]
    table: TableArgs,
    /// Read a PDF's addresses from the window of this built-in template or TOML file
    #[arg(long, value_name = "NAME|FILE", help_heading = "Letters")]
    template: Option<PathBuf>,
    #[command(flatten)]
    letters: LetterArgs,
}

pub fn run(args: Args, settings: &Settings) -> Result<Exit> {
    let template = args.template.map(Template::load).transpose()?;
    let job = OptiAddressJob::new(args.files.iter().map(input))
        .table(args.table.options().letters(args.letters.options()))
        .given(template, OptiAddressJob::template)
        .given(args.mailing_ref, OptiAddressJob::mailing_reference)
        .given(args.suggestions, OptiAddressJob::suggestions)
        .given(args.min_score, OptiAddressJob::min_score)
        .given(args.review, OptiAddressJob::review);

    args.request.run(settings, |file| job.write(file))
}
