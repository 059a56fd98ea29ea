//! What bpost would say about a request's name, header and actions.

mod checker;
mod forms;
mod name;

pub(crate) use checker::check;
