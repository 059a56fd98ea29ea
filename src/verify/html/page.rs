//! The page from its head to its foot.

use std::fmt::{self, Display};

use super::cover::{Cover, file_list};
use super::exhibit::MOST_EXHIBITS;
use super::markup::{Escaped, said, style_class, word, write_findings, write_head_row};
use super::scope::Scope;
use super::{chart, words};
use crate::support::clock;
use crate::verify::expected::ExpectedPieces;
use crate::verify::options::VerifyOptions;
use crate::verify::report::VerifyReport;

/// As many as fit a printed page.
const MISSING_NAMED: usize = 200;

const META: &str = r#"<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">"#;
const STYLE: &str = include_str!("report.css");
const PROGRAM: &str = concat!("mailid ", env!("CARGO_PKG_VERSION"));

/// The finished sections that show pieces.
#[derive(Default)]
pub(in crate::verify) struct Exhibits {
    /// A piece that passed.
    pub specimen: Option<String>,
    pub failures: Vec<String>,
}

pub(in crate::verify) struct HtmlReport<'a> {
    pub report: &'a VerifyReport,
    pub options: &'a VerifyOptions,
    pub expected: Option<&'a ExpectedPieces>,
    pub exhibits: &'a Exhibits,
}

impl Display for HtmlReport<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let language = self.options.language;
        let date = date_and_time();
        self.write_head(f, &date)?;

        let cover = Cover {
            scope: Scope {
                report: self.report,
                options: self.options,
                expected: self.expected,
            },
            date: &date,
            program: PROGRAM,
        };
        write!(f, "{cover}")?;

        let findings = self.report.findings();
        if !findings.is_empty() {
            writeln!(f, "<h2>{}</h2>", word(language, words::FINDINGS))?;
            write_findings(f, findings.iter(), language)?;
        }
        self.write_missing(f)?;

        if let Some(specimen) = &self.exhibits.specimen {
            let title = word(language, words::SPECIMEN);
            writeln!(
                f,
                r#"<div class="specimen"><h2>{title}</h2>{specimen}</div>"#
            )?;
        }
        if !self.report.spreads.is_empty() {
            self.write_measures(f)?;
        }
        self.write_failures(f)?;
        writeln!(f, "</html>")
    }
}

impl HtmlReport<'_> {
    fn write_head(&self, f: &mut fmt::Formatter<'_>, date: &str) -> fmt::Result {
        let language = self.options.language;
        let title = language.term(words::TITLE);
        let files = file_list(&self.report.file_names);
        writeln!(f, "<!doctype html>")?;
        writeln!(f, r#"<html lang="{language}">"#)?;
        writeln!(
            f,
            "{META}\n<title>{title}: {}</title>",
            said(language, files)
        )?;

        // A loose sheet must tell which report it is from.
        let foot = format!(r#"@bottom-left {{ content: "{title} · {date} · {PROGRAM}"; }}"#);
        writeln!(f, "<style>\n{STYLE}@page {{ {foot} }}\n</style>")
    }

    fn write_missing(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let language = self.options.language;
        let count = self.report.missing().count();
        if count == 0 {
            return Ok(());
        }

        writeln!(
            f,
            r#"<h2>{}</h2><ul class="missing">"#,
            word(language, words::MISSING)
        )?;
        for number in self.report.missing().take(MISSING_NAMED) {
            writeln!(f, "<li>{}", number.barcode_text())?;
        }
        if count > MISSING_NAMED {
            let more = words::and_more((count - MISSING_NAMED) as u64);
            writeln!(f, "<li>{}", said(language, more))?;
        }
        writeln!(f, "</ul>")
    }

    fn write_measures(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let language = self.options.language;
        let title = word(language, words::MEASURES);
        writeln!(f, r#"<div class="measures"><h2>{title}</h2>"#)?;
        writeln!(f, "<table>")?;
        write_head_row(f, &words::MEASURE_COLUMNS, language)?;

        for spread in &self.report.spreads {
            let row = spread.row(language);
            let class = style_class(spread.all.gravest);
            write!(f, r#"<tr><th scope="row">{}"#, Escaped(row.measure))?;
            write!(f, "<td>{}<td>{}", Escaped(row.values), Escaped(row.limit))?;
            write!(f, r#"<td class="{class}">{}<td>"#, Escaped(row.verdict))?;
            chart::write_histogram(f, spread, language)?;
        }

        let caveat = word(language, words::MEASURES_CAVEAT);
        writeln!(f, r#"</table><p class="note">{caveat}</p></div>"#)
    }

    fn write_failures(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let language = self.options.language;
        let failures = &self.exhibits.failures;
        match failures.len() {
            0 => {}
            MOST_EXHIBITS => writeln!(
                f,
                "<h2>{}</h2>",
                said(language, words::first_failures(MOST_EXHIBITS))
            )?,
            _ => writeln!(f, "<h2>{}</h2>", word(language, words::FAILURES))?,
        }

        for exhibit in failures {
            f.write_str(exhibit)?;
        }
        Ok(())
    }
}

fn date_and_time() -> String {
    let now = clock::now();
    format!("{} {:02}:{:02}", now.date(), now.hour(), now.minute())
}
