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
#[command(next_help_heading = "Your contract (may also stand under [deposit] in the settings)")]
pub struct Terms {
    /// The name of the deposit model that you saved in e-MassPost
    #[arg(long, value_name = "NAME")]
    model: Option<String>,
    /// The e-MassPost user who saved that model
    #[arg(long, value_name = "USER")]
    model_user: Option<String>,
    /// The number of the account that bpost bills
    #[arg(long, value_name = "N")]
    #[serde(deserialize_with = "id::deserialize")]
    bill_to: Option<u32>,
    /// Your reference on bpost's invoice, such as an order number
    #[arg(long, value_name = "REF")]
    invoice_ref: Option<String>,
    /// The weight of one piece, in whole grams. This and the three below may also stand under [deposit] in the settings
    #[arg(long, value_name = "GRAMS", help_heading = "Count and weight")]
    weight: Option<u32>,
    /// With --manifest: the weight of the paper as on the ream, such as 80
    #[arg(long, value_name = "G/M2", value_parser = parse_decimal, help_heading = "Count and weight")]
    paper_weight: Option<f64>,
    /// With --manifest: the size of a sheet in mm [default: 210x297]
    #[arg(long, value_name = "WIDTHxHEIGHT", help_heading = "Count and weight")]
    paper_size: Option<PaperSize>,
    /// With --manifest: the weight of one envelope with its enclosures, such as 4.2
    #[arg(long, value_name = "GRAMS", value_parser = parse_decimal, help_heading = "Count and weight")]
    envelope_weight: Option<f64>,
    /// The number of the franking machine or postage-paid mark
    #[arg(long, value_name = "TEXT")]
    metering_number: Option<String>,
    /// bpost's id of whoever brings the mail, if that is not the customer
    #[arg(long, value_name = "N")]
    #[serde(deserialize_with = "id::deserialize")]
    depositor: Option<u32>,
    /// Your name for the deposits that go on one invoice
    #[arg(long, value_name = "NAME")]
    invoice_grouping: Option<String>,
    /// The kind of enclosure, by its code in e-MassPost, if your contract has several
    #[arg(long, value_name = "CODE")]
    annex_type: Option<String>,
    /// The price that the pieces are franked at
    #[arg(long, value_name = "PRICE")]
    metering_price: Option<String>,
    /// An option of your contract, by its id in e-MassPost: 651 for all pieces, 651=2000 for so many, 651=0 to take it off. May be repeated
    #[arg(long = "option", value_name = "ID[=QUANTITY]")]
    options: Vec<Ordered>,
}

impl Terms {
    /// The flags that a new deposit needs beside these terms. Letters are weighed by their sheets.
    pub fn lacking(&self, is_of_letters: bool) -> Vec<&'static str> {
        let mut needed = vec![
            (self.model.is_some(), "--model NAME"),
            (self.model_user.is_some(), "--model-user USER"),
            (self.bill_to.is_some(), "--bill-to N"),
            (self.invoice_ref.is_some(), "--invoice-ref REF"),
        ];
        if is_of_letters {
            needed.push((self.paper_weight.is_some(), "--paper-weight G/M2"));
            needed.push((self.envelope_weight.is_some(), "--envelope-weight GRAMS"));
        } else {
            needed.push((self.weight.is_some(), "--weight GRAMS"));
        }

        needed.retain(|(is_set, _)| !is_set);
        needed.into_iter().map(|(_, flag)| flag).collect()
    }

    /// A value for each flag that can be [`lacking`](Self::lacking), for a trial that is thrown away.
    pub fn stand_ins(is_of_letters: bool) -> Self {
        let text = || Some("TRIAL".to_owned());
        Self {
            model: text(),
            model_user: text(),
            bill_to: Some(1),
            invoice_ref: text(),
            weight: (!is_of_letters).then_some(20),
            paper_weight: is_of_letters.then_some(80.0),
            envelope_weight: is_of_letters.then_some(4.0),
            ..Self::default()
        }
    }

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
