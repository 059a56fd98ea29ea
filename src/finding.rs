//! What a check found, and findings grouped so that one fault is one message.

use std::borrow::Cow;
use std::fmt::{self, Display};

use serde::Serialize;

use crate::units::thousands;

/// Places kept for each kind of finding; the rest are only counted.
const PLACES_KEPT: usize = 5;
/// Longest value quoted in a message, in characters.
const QUOTED_LENGTH: usize = 300;

/// How much a finding matters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Severity {
    /// Worth knowing; nothing is wrong.
    Note,
    /// The run goes on, but someone should look.
    Warning,
    /// The run fails.
    Error,
}

impl Display for Severity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Note => "note",
            Self::Warning => "warning",
            Self::Error => "error",
        })
    }
}

/// Where a finding was made, and what was seen there.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Place {
    /// The file, as the caller named it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub file: Option<String>,
    /// The line or spreadsheet row, from 1.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub line: Option<u64>,
    /// The spreadsheet cell, such as `Y2`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cell: Option<String>,
    /// The page or label, from 1.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub page: Option<u64>,
    /// The `mailingRef`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub mailing: Option<String>,
    /// The item's `seq`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub item: Option<u64>,
    /// What was found.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub value: Option<String>,
    /// What is allowed.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub limit: Option<String>,
}

impl Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let line = self.line.filter(|_| self.cell.is_none());
        let location = [
            self.file.clone(),
            line.map(|line| format!("line {line}")),
            self.cell.as_ref().map(|cell| format!("cell {cell}")),
            self.page.map(|page| format!("page {page}")),
            self.mailing
                .as_ref()
                .map(|mailing| format!("mailing {mailing}")),
            self.item.map(|item| format!("item {item}")),
        ];
        let seen = [
            self.value.clone(),
            self.limit.as_ref().map(|limit| format!("limit: {limit}")),
        ];
        let location = location
            .into_iter()
            .flatten()
            .collect::<Vec<_>>()
            .join(", ");
        let seen = seen.into_iter().flatten().collect::<Vec<_>>().join("; ");
        let colon = if location.is_empty() || seen.is_empty() {
            ""
        } else {
            ": "
        };
        write!(f, "{location}{colon}{seen}")
    }
}

/// One kind of fault, with how often it occurs and the first few places.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Finding {
    code: Cow<'static, str>,
    severity: Severity,
    message: Cow<'static, str>,
    #[serde(skip_serializing_if = "str::is_empty")]
    remedy: Cow<'static, str>,
    count: u64,
    places: Vec<Place>,
}

type Text = Cow<'static, str>;

impl Finding {
    /// A stable name for the kind: bpost's own (`MID-3010`) where it has one, else ours (`quiet-zone`).
    pub fn code(&self) -> &str {
        &self.code
    }

    /// How much it matters.
    pub fn severity(&self) -> Severity {
        self.severity
    }

    /// What is wrong, in words. The wording may change between releases.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// What to do about it; empty if nothing needs doing.
    pub fn remedy(&self) -> &str {
        &self.remedy
    }

    /// How often it occurs.
    pub fn count(&self) -> u64 {
        self.count
    }

    /// The first few places, in file order.
    pub fn places(&self) -> &[Place] {
        &self.places
    }

    /// The message names the kind and holds no data: findings are grouped by it.
    pub(crate) fn new(severity: Severity, code: impl Into<Text>, message: impl Into<Text>) -> Self {
        let (code, message) = (code.into(), message.into());
        Self {
            code,
            severity,
            message,
            remedy: "".into(),
            count: 1,
            places: Vec::new(),
        }
    }

    pub(crate) fn error(code: impl Into<Text>, message: impl Into<Text>) -> Self {
        Self::new(Severity::Error, code, message)
    }

    pub(crate) fn warning(code: impl Into<Text>, message: impl Into<Text>) -> Self {
        Self::new(Severity::Warning, code, message)
    }

    pub(crate) fn note(code: impl Into<Text>, message: impl Into<Text>) -> Self {
        Self::new(Severity::Note, code, message)
    }

    pub(crate) fn fix(mut self, remedy: impl Into<Text>) -> Self {
        self.remedy = remedy.into();
        self
    }

    fn with(mut self, change: impl FnOnce(&mut Place)) -> Self {
        if self.places.is_empty() {
            self.places.push(Place::default());
        }
        change(&mut self.places[0]);
        self
    }

    pub(crate) fn file(self, file: impl Display) -> Self {
        self.with(|place| place.file = Some(printable(file)))
    }

    pub(crate) fn line(self, line: impl Into<u64>) -> Self {
        self.with(|place| place.line = Some(line.into()))
    }

    pub(crate) fn cell(self, cell: String) -> Self {
        self.with(|place| place.cell = Some(cell))
    }

    pub(crate) fn page(self, page: u64) -> Self {
        self.with(|place| place.page = Some(page))
    }

    pub(crate) fn mailing(self, reference: &str) -> Self {
        self.with(|place| place.mailing = (!reference.is_empty()).then(|| printable(reference)))
    }

    pub(crate) fn item(self, seq: impl Into<u64>) -> Self {
        self.with(|place| place.item = Some(seq.into()))
    }

    pub(crate) fn value(self, value: impl Display) -> Self {
        self.with(|place| place.value = Some(printable(value)))
    }

    /// Users' text as the value, in quotes.
    pub(crate) fn quoting(self, text: &str) -> Self {
        self.value(format_args!("\"{text}\""))
    }

    pub(crate) fn limit(self, limit: impl Display) -> Self {
        self.with(|place| place.limit = Some(printable(limit)))
    }
}

/// Text from a file must not steer the terminal or flood it.
pub(crate) fn printable(text: impl Display) -> String {
    let mut shown = String::new();
    for (index, letter) in text.to_string().chars().enumerate() {
        if index == QUOTED_LENGTH {
            shown.push_str("...");
            break;
        }
        match letter.is_control() {
            true => shown.extend(letter.escape_default()),
            false => shown.push(letter),
        }
    }
    shown
}

impl Display for Finding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}[{}]: {}", self.severity, self.code, self.message)?;
        if self.count > 1 {
            write!(f, " ({} times)", thousands(self.count))?;
        }
        for place in &self.places {
            write!(f, "\n  {place}")?;
        }
        let unlisted = self.count.saturating_sub(self.places.len() as u64);
        if unlisted > 0 && !self.places.is_empty() {
            write!(f, "\n  and {} more", thousands(unlisted))?;
        }
        if !self.remedy.is_empty() {
            write!(f, "\n  remedy: {}", self.remedy)?;
        }
        Ok(())
    }
}

/// All findings of a run, one entry for each kind, the gravest first.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize)]
#[serde(transparent)]
pub struct Findings {
    kinds: Vec<Finding>,
}

impl Findings {
    /// Each kind of finding.
    pub fn iter(&self) -> impl Iterator<Item = &Finding> {
        self.kinds.iter()
    }

    /// Whether nothing at all was found.
    pub fn is_empty(&self) -> bool {
        self.kinds.is_empty()
    }

    /// Whether any finding is an error.
    pub fn has_errors(&self) -> bool {
        self.count(Severity::Error) > 0
    }

    /// How many occurrences have this severity.
    pub fn count(&self, severity: Severity) -> u64 {
        self.iter()
            .filter(|kind| kind.severity == severity)
            .map(Finding::count)
            .sum()
    }

    pub(crate) fn push(&mut self, finding: Finding) {
        let same = |kind: &&mut Finding| {
            kind.severity == finding.severity
                && kind.code == finding.code
                && kind.message == finding.message
        };
        if let Some(kind) = self.kinds.iter_mut().find(same) {
            kind.count += finding.count;
            let room = PLACES_KEPT.saturating_sub(kind.places.len());
            kind.places.extend(finding.places.into_iter().take(room));
        } else {
            let index = self
                .kinds
                .partition_point(|kind| kind.severity >= finding.severity);
            self.kinds.insert(index, finding);
        }
    }

    pub(crate) fn kinds(&self) -> usize {
        self.kinds.len()
    }

    /// The findings as a failure if there is an error among them.
    pub(crate) fn into_result(self) -> crate::Result<Self> {
        if self.has_errors() {
            Err(crate::Error::Invalid(self))
        } else {
            Ok(self)
        }
    }

    /// The same findings, with none graver than `ceiling`.
    pub(crate) fn capped(self, ceiling: Severity) -> Self {
        let mut capped = Self::default();
        for kind in self.kinds {
            capped.push(Finding {
                severity: kind.severity.min(ceiling),
                ..kind
            });
        }
        capped
    }

    /// Names `file` in every place.
    pub(crate) fn in_file(mut self, file: &str) -> Self {
        for place in self.kinds.iter_mut().flat_map(|kind| &mut kind.places) {
            place.file = Some(printable(file));
        }
        self
    }

    pub(crate) fn extend(&mut self, findings: impl IntoIterator<Item = Finding>) {
        findings.into_iter().for_each(|finding| self.push(finding));
    }

    pub(crate) fn merge(&mut self, other: Self) {
        self.extend(other.kinds);
    }
}

impl From<Finding> for Findings {
    fn from(finding: Finding) -> Self {
        Self {
            kinds: vec![finding],
        }
    }
}

impl Display for Findings {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, kind) in self.kinds.iter().enumerate() {
            write!(f, "{}{kind}", if index > 0 { "\n" } else { "" })?;
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn one_fault_in_many_pieces_is_one_message() {
        let mut findings = Findings::from(Finding::warning("late", "late"));
        for item in 1..=1200u32 {
            findings.push(
                Finding::error("low", "too low")
                    .item(item)
                    .value("4 mm")
                    .limit("6 mm"),
            );
        }
        let text = findings.to_string();
        assert!(
            text.starts_with("error[low]: too low (1,200 times)\n  item 1: 4 mm; limit: 6 mm\n")
        );
        assert!(text.ends_with("item 5: 4 mm; limit: 6 mm\n  and 1,195 more\nwarning[late]: late"));
    }

    #[test]
    fn quoted_text_cannot_steer_the_terminal() {
        assert_eq!(printable("a\u{1b}[2Jb\n"), "a\\u{1b}[2Jb\\n");
    }
}
