//! The exit codes.

use std::process::ExitCode;

use mailid::Error;

/// From the best to the worst.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Exit {
    Done = 0,
    RulesBroken = 1,
    CouldNotRun = 2,
}

impl Exit {
    /// For a command that ran to its end.
    pub fn done_if(is_ok: bool) -> Self {
        if is_ok { Self::Done } else { Self::RulesBroken }
    }

    /// For a command that stopped.
    pub fn after(error: &Error) -> Self {
        match error {
            Error::Invalid(_) => Self::RulesBroken,
            _ => Self::CouldNotRun,
        }
    }
}

impl From<Exit> for ExitCode {
    fn from(exit: Exit) -> Self {
        Self::from(exit as u8)
    }
}
