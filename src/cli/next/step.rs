//! The step that was just taken.

use std::path::Path;

use mailid::{Code, Findings};

use crate::cli::connection::Connection;
use crate::cli::settings::Settings;
use crate::cli::typed::Typed;

/// What a command was given: its flags, and the shop's settings.
#[derive(Clone, Copy)]
pub struct Step<'a> {
    pub typed: &'a Typed,
    pub settings: &'a Settings,
}

impl<'a> Step<'a> {
    /// The template that the flag or else the settings name.
    pub(super) fn template(self) -> Option<&'a Path> {
        let usual = self.settings.template.as_deref();
        self.typed.path("template").or(usual)
    }

    /// The printer profile that the flag or else the settings name.
    pub(super) fn printer(self) -> Option<&'a Path> {
        let usual = self.settings.printer.as_deref();
        self.typed.path("printer").or(usual)
    }

    /// Whether `mailid upload` has all that it needs to log in. Nothing is sent to find that out.
    pub(super) fn can_upload(self) -> bool {
        Connection::default().job(&self.settings.transfer).is_ok()
    }
}

pub(super) fn has_finding(findings: &Findings, code: Code) -> bool {
    findings.iter().any(|finding| finding.typed_code() == code)
}
