//! `mailid mailing`.

use mailid::{MailingAction, Result};

use super::exit::Exit;
use super::request_file::RequestArgs;
use super::settings::Settings;

#[derive(clap::Subcommand)]
pub enum Command {
    /// Write the request that withdraws a mailing
    Delete {
        /// Its mailingRef
        #[arg(value_name = "REF")]
        mailing: String,
        #[command(flatten)]
        request: RequestArgs,
    },
    /// Write the request that uses a mailing's addresses again, for another deposit
    Reuse {
        /// The mailingRef of the mailing that has the addresses
        #[arg(value_name = "SOURCE")]
        source: String,
        /// The mailingRef of the new mailing
        #[arg(long, value_name = "REF")]
        mailing_ref: String,
        /// The deposit that the new mailing belongs to
        #[arg(long, value_name = "REF")]
        deposit_ref: String,
        #[command(flatten)]
        request: RequestArgs,
    },
}

pub fn run(command: Command, settings: &Settings) -> Result<Exit> {
    match command {
        Command::Delete { mailing, request } => {
            let action = MailingAction::delete(&mailing);
            request.run(settings, |file| action.write(file))
        }
        Command::Reuse {
            source,
            mailing_ref,
            deposit_ref,
            request,
        } => {
            let action = MailingAction::reuse(&source, &mailing_ref, &deposit_ref);
            request.run(settings, |file| action.write(file))
        }
    }
}
