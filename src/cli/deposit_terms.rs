//! The terms of a deposit, which seldom change from one to the next.

use std::str::FromStr;

use mailid::DepositJob;
use serde::Deserialize;

use super::given::Given;
use super::id;
use super::lengths::{PaperSize, parse_decimal};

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
    /// For --manifest: the weight of the letters' paper, such as 80
    #[arg(long, value_name = "G/M2", value_parser = parse_decimal)]
    paper_weight: Option<f64>,
    /// For --manifest: the size of a sheet in mm [default: 210x297]
    #[arg(long, value_name = "WIDTHxHEIGHT")]
    paper_size: Option<PaperSize>,
    /// For --manifest: the weight of one envelope with its enclosures, such as 4.2
    #[arg(long, value_name = "GRAMS", value_parser = parse_decimal)]
    envelope_weight: Option<f64>,
    /// The number of the franking machine or postage-paid mark
    #[arg(long, value_name = "TEXT")]
    metering_number: Option<String>,
    /// The party that brings the mail, if it is not the customer
    #[arg(long, value_name = "N")]
    #[serde(deserialize_with = "id::deserialize")]
    depositor: Option<u32>,
    /// Your name for the deposits that go on one invoice
    #[arg(long, value_name = "NAME")]
    invoice_grouping: Option<String>,
    /// The annex type, as a code from e-MassPost
    #[arg(long, value_name = "CODE")]
    annex_type: Option<String>,
    /// The price that the pieces are franked at
    #[arg(long, value_name = "PRICE")]
    metering_price: Option<String>,
    /// An option by its id in e-MassPost, for all pieces or for so many; ID=0 takes it off
    #[arg(long = "option", value_name = "ID[=QUANTITY]")]
    options: Vec<Ordered>,
}

impl Terms {
    /// Gives `job` each of these terms.
    pub fn apply(self, mut job: DepositJob) -> DepositJob {
        for Ordered { id, quantity } in self.options {
            job = match quantity {
                Some(quantity) => job.option_for(id, quantity),
                None => job.option(id),
            };
        }

        job.model(
            self.model.unwrap_or_default(),
            self.model_user.unwrap_or_default(),
        )
        .given(self.bill_to, DepositJob::bill_to)
        .given(self.invoice_ref, DepositJob::invoice_reference)
        .given(self.weight, DepositJob::weight)
        .given(self.paper_weight, DepositJob::paper_weight)
        .given(self.paper_size, |job, size| {
            job.paper_size(size.width, size.height)
        })
        .given(self.envelope_weight, DepositJob::envelope_weight)
        .given(self.metering_number, DepositJob::metering_number)
        .given(self.depositor, DepositJob::depositor)
        .given(self.invoice_grouping, DepositJob::invoice_grouping)
        .given(self.annex_type, DepositJob::annex_type)
        .given(self.metering_price, DepositJob::metering_price)
    }
}

/// An option of the deposit. The settings name it by its id alone.
#[derive(Clone, Deserialize)]
#[serde(from = "u32")]
struct Ordered {
    id: u32,
    quantity: Option<u32>,
}

impl From<u32> for Ordered {
    fn from(id: u32) -> Self {
        Self { id, quantity: None }
    }
}

impl FromStr for Ordered {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let number = |text: &str| {
            text.parse()
                .map_err(|_| "write an option as 651 or 651=2000")
        };

        Ok(match text.split_once('=') {
            Some((id, quantity)) => Self {
                id: number(id)?,
                quantity: Some(number(quantity)?),
            },
            None => number(text)?.into(),
        })
    }
}
