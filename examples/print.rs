//! Prints the sample mailing through the library: `cargo run --example print`.

use std::process::ExitCode;

use mailid::{Output, PrintJob, Report, Template};

fn print() -> mailid::Result<Report> {
    PrintJob::new(["examples/request.xml", "examples/response.xml"])
        .template(Template::load("examples/branded.toml")?)
        .manifest("manifest.csv")
        .print(Output::file("envelopes.pdf"))
}

fn main() -> ExitCode {
    match print() {
        Ok(report) => {
            report
                .findings()
                .iter()
                .for_each(|finding| eprintln!("{finding}"));
            println!("{report}");
            ExitCode::SUCCESS
        }
        Err(error) => {
            eprintln!("{error}");
            ExitCode::FAILURE
        }
    }
}
