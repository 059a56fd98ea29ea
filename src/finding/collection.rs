//! The findings of a run, grouped so that one fault is one message.

use std::fmt;

use serde::Serialize;

use super::found::Finding;
use super::overflow::BlockFile;
use super::severity::Severity;
use crate::language::Language;

/// All findings of a run, one entry for each kind, the gravest first.
#[derive(Clone, Default, Serialize)]
#[serde(transparent)]
pub struct Findings {
    kinds: Vec<Finding>,
    #[serde(skip)]
    later_places: BlockFile,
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
        self.first_error().is_some()
    }

    /// How many occurrences have this severity.
    pub fn count(&self, severity: Severity) -> u64 {
        self.iter()
            .filter(|kind| kind.severity() == severity)
            .map(Finding::count)
            .sum()
    }

    /// The same findings in `language`: see [`Finding::in_language`].
    #[must_use]
    pub fn in_language(&self, language: Language) -> Self {
        Self {
            kinds: self.iter().map(|kind| kind.in_language(language)).collect(),
            later_places: self.later_places.clone(),
        }
    }

    pub(crate) fn first_error(&self) -> Option<&Finding> {
        self.kinds.first().filter(|gravest| gravest.is_error())
    }

    /// How many different messages these are.
    pub(crate) fn kinds(&self) -> usize {
        self.kinds.len()
    }

    pub(crate) fn push(&mut self, finding: Finding) {
        if let Some(known) = self.kinds.iter_mut().find(|kind| kind.reads_like(&finding)) {
            known.absorb(finding, &mut self.later_places);
            return;
        }

        let after_graver = self
            .kinds
            .partition_point(|kind| kind.severity() >= finding.severity());
        self.kinds.insert(after_graver, finding);
    }

    /// Adds what a check found, which may be nothing.
    pub(crate) fn extend(&mut self, findings: impl IntoIterator<Item = Finding>) {
        for finding in findings {
            self.push(finding);
        }
    }

    pub(crate) fn merge(&mut self, other: Self) {
        self.extend(other.kinds);
    }

    pub(crate) fn retain(&mut self, keep: impl FnMut(&Finding) -> bool) {
        self.kinds.retain(keep);
    }

    /// The same findings, with none graver than `ceiling`.
    pub(crate) fn capped(self, ceiling: Severity) -> Self {
        let mut capped = Self::default();
        capped.extend(self.kinds.into_iter().map(|kind| kind.at_most(ceiling)));
        capped
    }

    /// The same findings, with `name` as the file of every place.
    pub(crate) fn in_file(self, name: &str) -> Self {
        let mut later_places = BlockFile::default();
        let kinds = self
            .kinds
            .into_iter()
            .map(|kind| kind.in_file(name, &mut later_places))
            .collect();
        Self {
            kinds,
            later_places,
        }
    }
}

impl From<Finding> for Findings {
    fn from(finding: Finding) -> Self {
        Self {
            kinds: vec![finding],
            later_places: BlockFile::default(),
        }
    }
}

impl PartialEq for Findings {
    fn eq(&self, other: &Self) -> bool {
        self.kinds == other.kinds
    }
}

impl Eq for Findings {}

impl fmt::Debug for Findings {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(&self.kinds).finish()
    }
}

impl fmt::Display for Findings {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, kind) in self.kinds.iter().enumerate() {
            if index > 0 {
                writeln!(f)?;
            }
            write!(f, "{kind}")?;
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::finding::catalogue as kind;
    use crate::language::counted;

    fn repeated_seqs(items: std::ops::RangeInclusive<u32>) -> Findings {
        let mut findings = Findings::default();
        for item in items {
            let finding = Finding::of(&kind::REPEATED_SEQ).item(item);
            findings.push(finding.value("Liège").limit("once"));
        }
        findings
    }

    #[test]
    fn one_fault_in_many_pieces_is_one_message() {
        let mut findings = Findings::from(Finding::of(&kind::EMPTY_COMPONENT));
        findings.merge(repeated_seqs(1..=1200));

        let text = findings.to_string();
        let lines: Vec<&str> = text.lines().collect();
        assert_eq!(
            lines[0],
            "error[MID-2042]: two items have the same seq (1,200 times)"
        );
        assert_eq!(lines[1], "  item 1: Liège; limit: once");
        assert_eq!(lines[5], "  item 5: Liège; limit: once");
        assert_eq!(lines[6], "  and 1,195 more");
        assert_eq!(lines[8], "warning[MID-4001]: a component is empty");
    }

    #[test]
    fn every_place_survives_merging_in_its_order() {
        // Parts that fill no block, one block and many.
        let mut findings = Findings::default();
        for items in [1..=2, 3..=9, 10..=3000, 3001..=3001, 3002..=20_000] {
            findings.merge(repeated_seqs(items));
        }
        let findings = findings.capped(Severity::Warning).in_file("list.csv");

        let finding = findings.iter().next().unwrap();
        let places: Vec<String> = finding
            .all_places()
            .map(|place| place.unwrap().to_string())
            .collect();
        let expected: Vec<String> = (1..=20_000)
            .map(|item| format!("list.csv, item {item}: Liège; limit: once"))
            .collect();
        assert!(places == expected);
    }

    #[test]
    fn every_place_keeps_its_wording_through_merging_and_the_disk() {
        let mut findings = Findings::default();
        for items in [2..=9, 10..=999] {
            let mut part = Findings::default();
            for item in items {
                let finding = Finding::of(&kind::REPEATED_SEQ).item(item);
                // The limit is somebody's text that reads like a phrase.
                part.push(finding.value(counted(item, "piece")).limit("2 pieces"));
            }
            findings.merge(part);
        }

        let english = findings.in_file("list.csv");
        let dutch = english.in_language(Language::Fr).in_language(Language::Nl);
        let places = dutch.iter().next().unwrap().all_places();
        let expected = (2..=999)
            .map(|item| format!("list.csv, item {item}: {item} zendingen; limiet: 2 pieces"));
        assert!(places.map(|place| place.unwrap().to_string()).eq(expected));
        assert_eq!(dutch.in_language(Language::En), english);
    }

    #[test]
    fn a_copy_keeps_its_places_while_the_original_grows() {
        let mut findings = repeated_seqs(1..=5000);
        let copy = findings.clone();
        findings.merge(repeated_seqs(5001..=10_000));

        let last_item = |findings: &Findings| {
            let finding = findings.iter().next().unwrap();
            finding.all_places().last().unwrap().unwrap().item
        };
        assert_eq!(last_item(&copy), Some(5000));
        assert_eq!(last_item(&findings), Some(10_000));
    }
}
