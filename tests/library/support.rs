//! Made-up addresses, a template, and pools of threads.

use mailid::{Address, Input, MailId, PrintJob, Template};

pub fn number(seq: u64) -> MailId {
    format!("1012345{seq:07}").parse().unwrap()
}

/// "An Maes, Meir `seq`, 2000 Antwerpen", with its [`number`].
pub fn address(seq: u64) -> Address {
    Address::new()
        .first_name("An")
        .last_name("Maes")
        .street("Meir")
        .house_number(seq.to_string())
        .postcode("2000")
        .city("Antwerpen")
        .mail_id(number(seq))
}

pub fn job(addresses: impl IntoIterator<Item = Address>) -> PrintJob {
    PrintJob::new([Input::addresses("orders", addresses)])
}

/// The sample's C5 envelope, with a file of `tests/fixtures/pictures` as its logo.
pub fn template_with_picture(file: &str) -> mailid::Result<Template> {
    let text = include_str!("../../examples/branded.toml").replace("logo.png", file);
    Template::from_toml("ours", &text, "tests/fixtures/pictures")
}

pub fn pool(threads: usize) -> rayon::ThreadPool {
    let builder = rayon::ThreadPoolBuilder::new().num_threads(threads);
    builder.build().unwrap()
}
