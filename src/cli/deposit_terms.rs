//! The terms of a deposit, which seldom change from one to the next.

use mailid::DepositJob;
use serde::Deserialize;

use super::given::Given;
use super::id;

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
    #[serde(deserialize_with = "id::deserialize")]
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
    #[serde(deserialize_with = "id::deserialize")]
    depositor: Option<u32>,
}

impl Terms {
    /// Gives `job` each term from these flags, or else from the `settings`.
    pub fn apply(self, job: DepositJob, settings: Self) -> DepositJob {
        let model = self.model.or(settings.model);
        let model_user = self.model_user.or(settings.model_user);
        let invoice_ref = self.invoice_ref.or(settings.invoice_ref);
        let metering_number = self.metering_number.or(settings.metering_number);

        job.given(model.zip(model_user), |job, (name, user)| {
            job.model(name, user)
        })
        .given(self.bill_to.or(settings.bill_to), DepositJob::bill_to)
        .given(invoice_ref, DepositJob::invoice_reference)
        .given(self.weight.or(settings.weight), DepositJob::weight)
        .given(metering_number, DepositJob::metering_number)
        .given(self.depositor.or(settings.depositor), DepositJob::depositor)
    }
}
