//! The report as one HTML page that needs no other file and no script.

mod chart;
pub(super) mod exhibit;

use std::fmt::{self, Display, Write};

use super::VerifyReport;
use super::measure::Verdict;
use super::report::ESTIMATE_CAVEAT;
use crate::finding::{Finding, counted, printable, thousands};

/// Failing pieces that get a picture.
pub(super) const MOST_EXHIBITS: usize = 50;
const FILES_NAMED: usize = 5;

/// Text that cannot become markup.
struct Text<T>(T);

impl<T: Display> Display for Text<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0
            .to_string()
            .chars()
            .try_for_each(|letter| match letter {
                '&' | '<' | '>' | '"' | '\'' => write!(f, "&#{};", u32::from(letter)),
                _ => f.write_char(letter),
            })
    }
}

/// The style class of a verdict.
fn class(verdict: Verdict) -> &'static str {
    match verdict {
        Verdict::NoLimit | Verdict::NotJudged => "note",
        Verdict::Pass | Verdict::AtLimit => "pass",
        Verdict::Warning => "warning",
        Verdict::Fail => "error",
    }
}

pub(super) struct Document<'a> {
    pub report: &'a VerifyReport,
    pub exhibits: &'a [String],
}

impl Display for Document<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { report, exhibits } = self;
        let mut files: Vec<_> = report
            .files
            .iter()
            .take(FILES_NAMED)
            .map(printable)
            .collect();
        if report.files.len() > FILES_NAMED {
            files.push(counted(
                (report.files.len() - FILES_NAMED) as u64,
                "further file",
            ));
        }
        writeln!(
            f,
            "<!doctype html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n\
             <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
             <meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; style-src 'unsafe-inline'; img-src data:\">\n\
             <title>MAIL ID verification: {files}</title>\n<style>\n{style}</style>\n\
             <header><p>MAIL ID verification</p><h1 class=\"{verdict}\">{headline}</h1><p>{files}</p></header>",
            files = Text(files.join(", ")),
            style = include_str!("report.css"),
            verdict = if report.is_ok() { "pass" } else { "error" },
            headline = report.headline(),
        )?;
        if !report.findings().is_empty() {
            writeln!(f, "<h2>Findings</h2>")?;
            write_findings(f, report.findings().iter())?;
        }
        if !report.spreads.is_empty() {
            writeln!(
                f,
                "<h2>Measures</h2>\n<div class=\"wide\"><table>\n<tr><th>Measure<th>Value<th>Limit<th>Verdict<th>Spread, with the allowed range in green"
            )?;
            for (&measure, spread) in &report.spreads {
                let [label, values, limit, verdict] = spread.row(measure).map(Text);
                let class = class(spread.verdict);
                write!(
                    f,
                    "<tr><th scope=\"row\">{label}<td>{values}<td>{limit}<td class=\"{class}\">{verdict}<td>"
                )?;
                chart::spread(f, measure, spread)?;
            }
            writeln!(
                f,
                "</table></div>\n<p class=\"note\">{ESTIMATE_CAVEAT} A value at its limit is within the measuring uncertainty of it, and passes.</p>"
            )?;
        }
        match exhibits.len() {
            0 => {}
            MOST_EXHIBITS => writeln!(f, "<h2>The first {MOST_EXHIBITS} failing pieces</h2>")?,
            _ => writeln!(f, "<h2>Failing pieces</h2>")?,
        }
        exhibits
            .iter()
            .try_for_each(|exhibit| f.write_str(exhibit))?;
        writeln!(
            f,
            "<footer class=\"note\">mailid {}</footer>\n</html>",
            env!("CARGO_PKG_VERSION")
        )
    }
}

fn write_findings<'a>(
    out: &mut impl Write,
    findings: impl Iterator<Item = &'a Finding>,
) -> fmt::Result {
    writeln!(out, "<ul class=\"findings\">")?;
    for finding in findings {
        let (severity, code, message) = (
            finding.severity(),
            Text(finding.code()),
            Text(finding.message()),
        );
        write!(
            out,
            "<li><b class=\"{severity}\">{severity} [{code}]</b> {message}"
        )?;
        if finding.count() > 1 {
            write!(out, " ({} times)", thousands(finding.count()))?;
        }
        for place in finding.places() {
            write!(out, "<div>{}</div>", Text(place))?;
        }
        if !finding.remedy().is_empty() {
            write!(
                out,
                "<div class=\"note\">Remedy: {}</div>",
                Text(finding.remedy())
            )?;
        }
    }
    writeln!(out, "</ul>")
}
