//! What all parts of the page write in the same way.

use std::fmt::{self, Display, Write};

use crate::finding::{Finding, thousands};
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
        write!(out, " ({} times)", thousands(finding.count()))?;
    }

    for place in finding.places() {
        write!(out, "<div>{}</div>", Escaped(place))?;
    }

    if !finding.remedy().is_empty() {
        let remedy = Escaped(finding.remedy());
        write!(out, r#"<div class="note">Remedy: {remedy}</div>"#)?;
    }
    Ok(())
}
