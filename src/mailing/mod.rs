//! The model of a mailing, free of file syntax and of printing.

pub(crate) mod number;
