//! The `mailid` command.

mod cli;
#[cfg(feature = "ui")]
mod ui;

fn main() -> std::process::ExitCode {
    cli::main()
}
