//! Refusing an input that needs a cargo feature which the build lacks.
//!
//! Where the core calls into such a feature, a file named `absent` stands in for its module.

use std::fmt::Display;

use crate::finding::{Error, Result, phrase};

/// The features that an input can ask for. The others only add types and methods.
#[derive(Clone, Copy)]
pub(crate) struct Feature {
    name: &'static str,
    is_built: bool,
}

impl Feature {
    pub const PDF_INPUT: Self = Self {
        name: "pdf-input",
        is_built: cfg!(feature = "pdf-input"),
    };
    pub const PICTURES: Self = Self {
        name: "pictures",
        is_built: cfg!(feature = "pictures"),
    };
    pub const WORKBOOKS: Self = Self {
        name: "workbooks",
        is_built: cfg!(feature = "workbooks"),
    };

    /// Fails if the build lacks this feature, which `input` needs.
    pub fn require(self, input: impl Display) -> Result<()> {
        if self.is_built {
            Ok(())
        } else {
            Err(self.missing_for(input))
        }
    }

    pub fn missing_for(self, input: impl Display) -> Error {
        Error::usage(phrase!(
            "{input} needs the cargo feature \"{name}\"; build mailid with it",
            input,
            name = self.name
        ))
    }
}
