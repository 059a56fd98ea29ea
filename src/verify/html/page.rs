//! The page from its head to its foot.

use std::fmt::{self, Display};

use super::chart;
use super::exhibit::MOST_EXHIBITS;
use super::markup::{Escaped, style_class, write_findings};
use crate::finding::{counted, printable};
use crate::verify::report::{ESTIMATE_CAVEAT, VerifyReport};

const FILES_NAMED: usize = 5;

const HEAD: &str = r#"<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">"#;
const STYLE: &str = include_str!("report.css");

pub(crate) struct HtmlReport<'a> {
    pub report: &'a VerifyReport,
    /// A finished section for each failing piece.
    pub exhibits: &'a [String],
}

impl Display for HtmlReport<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write_header(f)?;

        let findings = self.report.findings();
        if !findings.is_empty() {
            writeln!(f, "<h2>Findings</h2>")?;
            write_findings(f, findings.iter())?;
        }
        if !self.report.spreads.is_empty() {
            self.write_measures(f)?;
        }
        if !self.exhibits.is_empty() {
            self.write_exhibits(f)?;
        }

        let version = env!("CARGO_PKG_VERSION");
        writeln!(f, r#"<footer class="note">mailid {version}</footer>"#)?;
        writeln!(f, "</html>")
    }
}

impl HtmlReport<'_> {
    fn write_header(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let files = Escaped(self.file_list());
        writeln!(f, "{HEAD}")?;
        writeln!(f, "<title>MAIL ID verification: {files}</title>")?;
        writeln!(f, "<style>\n{STYLE}</style>")?;

        let class = if self.report.is_ok() { "pass" } else { "error" };
        let headline = self.report.headline();
        write!(f, "<header><p>MAIL ID verification</p>")?;
        writeln!(
            f,
            r#"<h1 class="{class}">{headline}</h1><p>{files}</p></header>"#
        )
    }

    fn file_list(&self) -> String {
        let names = &self.report.file_names;
        let mut list: Vec<String> = names.iter().take(FILES_NAMED).map(printable).collect();
        if names.len() > FILES_NAMED {
            list.push(counted((names.len() - FILES_NAMED) as u64, "further file"));
        }
        list.join(", ")
    }

    fn write_measures(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "<h2>Measures</h2>")?;
        writeln!(f, r#"<div class="wide"><table>"#)?;
        write!(f, "<tr><th>Measure<th>Value<th>Limit<th>Verdict")?;
        writeln!(f, "<th>Spread, with the allowed range in green")?;

        for spread in &self.report.spreads {
            let row = spread.row();
            let class = style_class(spread.all.gravest);
            write!(f, r#"<tr><th scope="row">{}"#, Escaped(row.measure))?;
            write!(f, "<td>{}<td>{}", Escaped(row.values), Escaped(row.limit))?;
            write!(f, r#"<td class="{class}">{}<td>"#, Escaped(row.verdict))?;
            chart::write_histogram(f, spread)?;
        }

        writeln!(f, "</table></div>")?;
        writeln!(
            f,
            r#"<p class="note">{ESTIMATE_CAVEAT} A value at its limit is within the measuring uncertainty of it, and passes.</p>"#
        )
    }

    fn write_exhibits(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.exhibits.len() == MOST_EXHIBITS {
            writeln!(f, "<h2>The first {MOST_EXHIBITS} failing pieces</h2>")?;
        } else {
            writeln!(f, "<h2>Failing pieces</h2>")?;
        }

        for exhibit in self.exhibits {
            f.write_str(exhibit)?;
        }
        Ok(())
    }
}
