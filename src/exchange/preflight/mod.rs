//! What bpost would say about a request's name, header and actions.

mod calendar;
mod checker;
mod deposit;
mod name;
mod standing;

pub(crate) use checker::check;
pub(crate) use standing::DepositStanding;
