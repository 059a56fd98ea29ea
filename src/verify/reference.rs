//! Whether a piece shows its own Round & Sequence reference.

use std::collections::HashMap;
use std::sync::OnceLock;

use hayro::kurbo::Point;

use super::input::page::PrintedPage;
use super::optics::outline::SymbolOutline;
use super::page_text::{is_searchable, plain};
use crate::document::shown::ShownGlyph;
use crate::finding::{Finding, kind};
use crate::mailing::number::MailId;

/// The most groups of letters and digits in a reference: `*O* Ga-M3-W5/9060-Res-147/490` has 8.
const MOST_GROUPS: usize = 10;
/// How far above the bars a reference is usually set, at most, in mm.
const USUAL_REACH: f64 = 15.0;
/// A glyph that starts further than this from the end of the last, in ems, starts another line.
const LINE_GAP: f64 = 1.0;

/// The references that the pieces should show.
#[derive(Default)]
pub(super) struct References {
    by_number: HashMap<MailId, Box<str>>,
    /// By their letters and digits. Only a faulty page needs this.
    owners: OnceLock<HashMap<String, MailId>>,
}

impl References {
    /// Replaces what was known of `number`, unless `reference` is empty.
    pub fn insert(&mut self, number: MailId, reference: &str) {
        if is_searchable(reference) {
            self.by_number.insert(number, reference.into());
        }
    }

    pub fn has(&self, number: MailId) -> bool {
        self.by_number.contains_key(&number)
    }

    /// What is to be said of the piece with `number`, whose barcode is `symbols[own]`.
    pub fn check(
        &self,
        page: &impl PrintedPage,
        number: MailId,
        symbols: &[&SymbolOutline],
        own: usize,
    ) -> Option<Finding> {
        let due = self.by_number.get(&number)?;
        let Some((text, contents)) = page.text().zip(page.contents()) else {
            return Some(Finding::of(&kind::REFERENCE_NOT_COMPARED));
        };
        let is_own = |at: Point| belongs_to(at, symbols, own);
        if text.find(due).into_iter().any(is_own) {
            return None;
        }

        let lines = contents.glyphs.chunk_by(are_in_line);
        let own_lines: Vec<_> = lines.filter(|line| is_own(line[0].origin)).collect();
        let texts: Vec<String> = own_lines.iter().map(|line| text_of(line)).collect();

        let finding = if let Some(finding) = self.another_in(&texts, number) {
            finding
        } else if own_lines.iter().any(|it| may_hide_one(it, symbols[own])) {
            return Some(Finding::of(&kind::REFERENCE_NOT_COMPARED));
        } else {
            Finding::of(&kind::PIECE_LACKS_REFERENCE).value(number.barcode_text())
        };
        Some(finding.limit(format_args!("\"{due}\"")))
    }

    /// The finding for a reference that stands among `lines` in place of that of `number`.
    fn another_in(&self, lines: &[String], number: MailId) -> Option<Finding> {
        let seen = |line: &str| format!("{}, \"{}\"", number.barcode_text(), line.trim());

        for line in lines {
            if let Some(owner) = self.owner_of(line).filter(|&owner| owner != number) {
                let seen = format!("{} ({})", seen(line), owner.barcode_text());
                return Some(Finding::of(&kind::PIECE_HAS_REFERENCE_OF_OTHER).value(seen));
            }
        }
        let line = lines.iter().find(|line| names_sorting_plan(line))?;
        Some(Finding::of(&kind::PIECE_HAS_WRONG_REFERENCE).value(seen(line)))
    }

    fn owner_of(&self, line: &str) -> Option<MailId> {
        let owners = self.owners.get_or_init(|| self.index_owners());
        let groups = groups_of(line);

        (0..groups.len()).find_map(|start| {
            let mut ends = (start + 1..=groups.len().min(start + MOST_GROUPS)).rev();
            ends.find_map(|end| owners.get(&groups[start..end].concat()).copied())
        })
    }

    /// Of pieces that share a reference, as those in overflow do, the lowest number stands for all.
    fn index_owners(&self) -> HashMap<String, MailId> {
        let mut owners = HashMap::new();
        for (&number, reference) in &self.by_number {
            let letters = plain(reference.chars()).collect();
            let owner: &mut MailId = owners.entry(letters).or_insert(number);
            *owner = number.min(*owner);
        }
        owners
    }
}

/// Whether text that starts `at` a point is on the label of `symbols[own]`: that barcode is the
/// nearest of all, or of those that do not stand above the text or to its right.
fn belongs_to(at: Point, symbols: &[&SymbolOutline], own: usize) -> bool {
    let distance = |&index: &usize| distance_to(at, symbols[index]);
    let nearer = |a: &usize, b: &usize| distance(a).total_cmp(&distance(b));
    let could_head = |&index: &usize| {
        let symbol = symbols[index];
        let at = symbol.frame.inverse() * at;
        at.y < symbol.bars.y1 && at.x > symbol.bars.x0 - USUAL_REACH
    };

    let all = 0..symbols.len();
    all.clone().min_by(nearer) == Some(own) || all.filter(could_head).min_by(nearer) == Some(own)
}

fn distance_to(at: Point, symbol: &SymbolOutline) -> f64 {
    let gap = symbol.gap_to(symbol.frame.inverse() * at);
    gap.x.max(0.0).hypot(gap.y.max(0.0))
}

fn are_in_line(last: &ShownGlyph, next: &ShownGlyph) -> bool {
    next.origin.distance(last.origin + last.advance) < LINE_GAP * last.em.hypot()
}

fn text_of(line: &[ShownGlyph]) -> String {
    line.iter().filter_map(|it| it.unicode.as_deref()).collect()
}

/// Whether a line stands where a reference would, in a font that does not say what its glyphs mean.
fn may_hide_one(line: &[ShownGlyph], symbol: &SymbolOutline) -> bool {
    let unknown = line.iter().filter(|glyph| glyph.unicode.is_none());
    2 * unknown.count() > line.len() && distance_to(line[0].origin, symbol) < USUAL_REACH
}

fn groups_of(line: &str) -> Vec<String> {
    let groups = line.split(|letter: char| !letter.is_alphanumeric());
    let groups = groups.filter(|group| !group.is_empty());
    groups.map(|it| plain(it.chars()).collect()).collect()
}

/// Whether `line` has a machine and a wave, such as `M3-W5`, or the word for a piece without them.
fn names_sorting_plan(line: &str) -> bool {
    let is_numbered = |group: &str, letter: char| {
        let number = group.strip_prefix(letter);
        number.is_some_and(|number| number.parse::<u8>().is_ok())
    };

    let groups = groups_of(line);
    let mut pairs = groups.windows(2);
    pairs.any(|pair| is_numbered(&pair[0], 'M') && is_numbered(&pair[1], 'W'))
        || groups.iter().any(|group| group == "OVERFLOW")
}
