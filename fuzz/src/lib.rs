//! What the fuzz targets share.

use std::sync::LazyLock;

use mailid::{Error, Input, PrintJob, Printer, Template};

/// Loading fonts and waking other threads would take far longer than reading an input.
static SETUP: LazyLock<(Template, Printer)> = LazyLock::new(|| {
    rayon::ThreadPoolBuilder::new()
        .num_threads(1)
        .use_current_thread()
        .build_global()
        .unwrap();
    (
        Template::load("c4").unwrap(),
        Printer::load("laser-600").unwrap(),
    )
});

/// Parts a request from its response within one fuzz input.
const NEXT_FILE: u8 = 0x1C;

/// Checks one or two text files, each made to start with `prefix` so that it reaches one reader.
pub fn check_text(prefix: &[u8], data: &[u8]) {
    let files = data.splitn(2, |&byte| byte == NEXT_FILE);
    check(files.map(|file| [prefix, file.strip_prefix(prefix).unwrap_or(file)].concat()));
}

/// Reads, joins, lays out and checks. Any content may be refused, but never as an I/O failure.
pub fn check(files: impl IntoIterator<Item = Vec<u8>>) {
    let (template, printer) = SETUP.clone();
    let job = PrintJob::new(files.into_iter().map(|file| Input::bytes("file", file)));
    match job.template(template).printer(printer).check() {
        Ok(report) => drop(format!(
            "{report}{}{}",
            report.findings(),
            report.explanation()
        )),
        Err(error) => assert!(matches!(error, Error::Usage(_)), "{error}"),
    }
}
