//! `mailid mailing`.

use mailid::{MailingAction, Result};

use super::exit::Exit;
use super::next::{self, Step};
use super::request_file::RequestArgs;

#[derive(clap::Subcommand)]
pub enum Command {
    /// Write the file that withdraws a mailing at bpost
    Delete {
        /// The mailing's name at bpost (mailingRef)
        #[arg(value_name = "REF")]
        mailing: String,
        #[command(flatten)]
        request: RequestArgs,
    },
    /// Write the file that uses a mailing's addresses again, for another deposit
    Reuse {
        /// The name (mailingRef) of the mailing whose addresses bpost already has
        #[arg(value_name = "SOURCE")]
        source: String,
        /// The name of the new mailing
        #[arg(long, value_name = "REF")]
        mailing_ref: String,
        /// The name of the deposit that the new mailing belongs to
        #[arg(long, value_name = "REF")]
        deposit_ref: String,
        #[command(flatten)]
        request: RequestArgs,
    },
}

pub fn run(command: Command, step: Step) -> Result<Exit> {
    match command {
        Command::Delete { mailing, request } => {
            let action = MailingAction::delete(&mailing);
            request.run(step, |file| action.write(file), next::after_request)
        }
        Command::Reuse {
            source,
            mailing_ref,
            deposit_ref,
            request,
        } => {
            let action = MailingAction::reuse(&source, &mailing_ref, &deposit_ref);
            request.run(step, |file| action.write(file), next::after_request)
        }
    }
}
