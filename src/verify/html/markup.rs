//! What all parts of the page write in the same way.

use std::fmt::{self, Display, Write};

use super::words;
use crate::finding::Finding;
use crate::language::Language;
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

/// A phrase as it stands in the page.
pub(super) fn said(language: Language, phrase: impl Display) -> Escaped<String> {
    Escaped(language.say(phrase))
}

/// One of the [`words`] as it stands in the page.
pub(super) fn word(language: Language, term: &'static str) -> Escaped<&'static str> {
    Escaped(language.term(term))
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
pub(super) fn write_head_row(
    out: &mut impl Write,
    titles: &[&'static str],
    language: Language,
) -> fmt::Result {
    write!(out, "<thead><tr>")?;
    for title in titles {
        write!(out, "<th>{}", word(language, title))?;
    }
    writeln!(out, "<tbody>")
}

pub(super) fn write_findings<'a>(
    out: &mut impl Write,
    findings: impl Iterator<Item = &'a Finding>,
    language: Language,
) -> fmt::Result {
    writeln!(out, r#"<ul class="findings">"#)?;
    for finding in findings {
        write_finding(out, &finding.in_language(language))?;
    }
    writeln!(out, "</ul>")
}

fn write_finding(out: &mut impl Write, finding: &Finding) -> fmt::Result {
    let language = finding.language();
    let class = finding.severity();
    let severity = said(language, finding.severity());
    let code = Escaped(finding.code());
    let message = Escaped(finding.message());
    write!(
        out,
        r#"<li><b class="{class}">{severity} [{code}]</b> {message}"#
    )?;
    if finding.count() > 1 {
        write!(out, " ({})", said(language, words::times(finding.count())))?;
    }

    for place in finding.places() {
        write!(out, "<div>{}</div>", Escaped(place))?;
    }
    let unlisted = finding
        .count()
        .saturating_sub(finding.places().len() as u64);
    if unlisted > 0 && !finding.places().is_empty() {
        write!(
            out,
            "<div>{}</div>",
            said(language, words::and_more(unlisted))
        )?;
    }

    if !finding.remedy().is_empty() {
        let remedy = Escaped(finding.remedy());
        let label = word(language, words::REMEDY);
        write!(out, r#"<div class="note">{label} {remedy}</div>"#)?;
    }
    Ok(())
}
