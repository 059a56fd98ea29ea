//! The pipelines that tie the modules together, one for each thing a user asks for.

pub(crate) mod load;
