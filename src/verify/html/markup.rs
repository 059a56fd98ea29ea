//! What all parts of the page write in the same way.

use std::fmt::{self, Display, Write};

use super::words;
use crate::finding::Finding;
use crate::verify::verdict::Verdict;

/// Text that cannot become markup.
pub(super) struct Escaped<T>(pub T);

impl<T: Display> Display for Escaped<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for letter in self.0.to_string().chars() {
            match letter {
                '&' | '<' | '>' | '"' | '\'' => write!(f, "&#{};", u32::from(letter))?,
                _ => f.write_char(letter)?,
            }
        }
        Ok(())
    }
}

pub(super) fn style_class(verdict: Verdict) -> &'static str {
    match verdict {
        Verdict::NoLimit | Verdict::NotJudged => "note",
        Verdict::Pass | Verdict::AtLimit => "pass",
        Verdict::Obscured | Verdict::Warning => "warning",
        Verdict::Fail => "error",
    }
}

/// A browser repeats it on each printed page.
pub(super) fn write_head_row(out: &mut impl Write, titles: &[&str]) -> fmt::Result {
    write!(out, "<thead><tr>")?;
    for title in titles {
        write!(out, "<th>{title}")?;
    }
    writeln!(out, "<tbody>")
}

pub(super) fn write_findings<'a>(
    out: &mut impl Write,
    findings: impl Iterator<Item = &'a Finding>,
) -> fmt::Result {
    writeln!(out, r#"<ul class="findings">"#)?;
    for finding in findings {
        write_finding(out, finding)?;
    }
    writeln!(out, "</ul>")
}

fn write_finding(out: &mut impl Write, finding: &Finding) -> fmt::Result {
    let severity = finding.severity();
    let code = Escaped(finding.code());
    let message = Escaped(finding.message());
    write!(
        out,
        r#"<li><b class="{severity}">{severity} [{code}]</b> {message}"#
    )?;
    if finding.count() > 1 {
        write!(out, " {}", words::times(finding.count()))?;
    }

    for place in finding.places() {
        write!(out, "<div>{}</div>", Escaped(place))?;
    }
    let unlisted = finding
        .count()
        .saturating_sub(finding.places().len() as u64);
    if unlisted > 0 && !finding.places().is_empty() {
        write!(out, "<div>{}</div>", words::and_more(unlisted))?;
    }

    if !finding.remedy().is_empty() {
        let remedy = Escaped(finding.remedy());
        write!(out, r#"<div class="note">{} {remedy}</div>"#, words::REMEDY)?;
    }
    Ok(())
}
