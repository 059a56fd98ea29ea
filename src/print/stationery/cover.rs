//! Hiding a letter's own address, and telling of all else that goes with it.

use std::collections::HashSet;

use super::backdrop::{Backdrop, DARK, PAPER};
use crate::document::reader::PageReader;
use crate::document::shown::ShownGlyph;
use crate::finding::{Finding, kind};
use crate::layout::{Cover, Label, Layout};
use crate::letters::{SMALL_TYPE, ShownAddress};
use crate::mailing::geography::countries;
use crate::support::text::{fold, words};
use crate::support::units::{Dots, Mm, PT_PER_MM, Rect};

/// A cover grows by this much until no ink touches it, since accents and tails stick out of a line.
const STEP: Mm = Mm(0.15);
const MOST_STEPS: Dots = 6;
/// Between two words of a line. It is also more than a cover grows.
const WIDEST_SPACE: Mm = Mm(2.0);
/// Words that say nothing which the block would lack.
const FILLERS: [&str; 8] = ["b", "be", "bus", "bte", "boite", "box", "nr", "no"];

/// All that covering an address with this outline may touch.
pub(super) fn reach(
    layout: &Layout,
    address: Option<Rect<Dots>>,
    extent: Cover,
) -> Option<Rect<Dots>> {
    let window = layout.behind_window().filter(|_| extent == Cover::Window);
    let all = address.into_iter().chain(window).reduce(Rect::union)?;
    let margin = layout.pitch.dots_up(WIDEST_SPACE);
    Some(all.grown(margin, margin))
}

pub(super) struct Covering<'a> {
    pub layout: &'a Layout,
    pub page: usize,
    pub address: Option<&'a ShownAddress>,
    pub extent: Cover,
}

impl Covering<'_> {
    /// Gives `label` its covers, and takes what they hide out of `backdrop`.
    pub fn apply(
        &self,
        reader: &mut PageReader<'_>,
        backdrop: &mut Backdrop,
        label: &mut Label,
    ) -> Vec<Finding> {
        let layout = self.layout;
        let lines = self.address.iter().flat_map(|address| &address.lines);
        let mut covers: Vec<_> = lines.map(|line| layout.on_piece(line.rect)).collect();
        let mut findings = self.lines_not_set(label);

        let mut is_clean_cut = self.grow_over_ink(&mut covers, backdrop);
        if let Some(window) = layout
            .behind_window()
            .filter(|_| self.extent == Cover::Window)
        {
            findings.extend(self.hidden_besides(window, &covers, reader, backdrop));
            let cuts_line = self.cuts_between_words(window, backdrop);
            covers.push(window);
            backdrop.erase(layout, window);
            is_clean_cut = !cuts_line && !self.is_touched(&covers, backdrop, DARK);
        }

        if !is_clean_cut {
            findings.push(Finding::of(match self.extent {
                Cover::Address => &kind::COVER_CUTS_CONTENT,
                Cover::Window => &kind::WINDOW_COVER_CUTS_CONTENT,
            }));
        } else if self.is_touched(&covers, backdrop, PAPER) {
            findings.push(Finding::of(&kind::COVER_ON_TINT));
        }

        label.covers = covers;
        findings
    }

    /// Returns whether the covers came to stand free of dark ink.
    fn grow_over_ink(&self, covers: &mut [Rect<Dots>], backdrop: &mut Backdrop) -> bool {
        let step = self.layout.pitch.dots_up(STEP);
        let mut grow = |backdrop: &mut Backdrop| {
            for cover in covers.iter_mut() {
                *cover = cover.grown(step, step);
                backdrop.erase(self.layout, *cover);
            }
            !self.is_touched(covers, backdrop, DARK)
        };

        // One step more takes the faint edge of the last ink along.
        let stands_free = (0..MOST_STEPS).any(|_| grow(backdrop));
        if stands_free {
            grow(backdrop);
        }
        stands_free
    }

    /// Whether ink darker than `level` lies right beside a cover, which has been erased.
    fn is_touched(&self, covers: &[Rect<Dots>], backdrop: &Backdrop, level: u8) -> bool {
        let step = self.layout.pitch.dots_up(STEP);
        let mut borders = covers.iter().map(|cover| cover.grown(step, step));
        borders.any(|border| backdrop.ink(self.layout, border, level).is_some())
    }

    /// Whether a line of text crosses a side of `window` where it happens to have no ink.
    fn cuts_between_words(&self, window: Rect<Dots>, backdrop: &Backdrop) -> bool {
        let gap = self.layout.pitch.dots_up(WIDEST_SPACE);
        let strip = |left, rows: Rect<Dots>| Rect::at(left, rows.top, gap, rows.height());
        let ink = |area| backdrop.ink(self.layout, area, DARK);

        let sides = [
            (window.left, window.left - gap),
            (window.right - gap, window.right),
        ];
        sides.into_iter().any(|(inside, outside)| {
            ink(strip(inside, window)).is_some_and(|rows| ink(strip(outside, rows)).is_some())
        })
    }

    /// Names each line of the letter's address that has a word which our block lacks.
    fn lines_not_set(&self, label: &Label) -> Vec<Finding> {
        let ours = label.block_lines().flat_map(|(_, text)| words(text));
        let ours: Vec<String> = ours.map(fold).collect();
        let in_one_word = ours.concat();
        let known: HashSet<&str> = ours.iter().map(String::as_str).chain(FILLERS).collect();

        let is_set = |line: &str| {
            let theirs: Vec<String> = words(line).map(fold).collect();
            theirs.iter().all(|word| known.contains(word.as_str()))
                || (theirs.len() > 1 && in_one_word.contains(&theirs.concat()))
                || countries::is_belgium(line)
        };
        let lines = self.address.iter().flat_map(|address| &address.lines);
        lines
            .filter(|line| !is_set(&line.text))
            .map(|line| Finding::of(&kind::COVERED_LINE_NOT_SET).quoting(&line.text))
            .collect()
    }

    /// What else stands in `window`, once the address's `covers` are out of `backdrop`.
    fn hidden_besides(
        &self,
        window: Rect<Dots>,
        covers: &[Rect<Dots>],
        reader: &mut PageReader<'_>,
        backdrop: &Backdrop,
    ) -> Option<Finding> {
        let layout = self.layout;
        backdrop.ink(layout, window, PAPER)?;

        let origin = layout.slots[0];
        let on_page = layout.pitch.rect_mm(window.moved(origin.x, origin.y));
        let glyphs = match reader.text(self.page, on_page) {
            Ok(text) => text.glyphs,
            Err(finding) => return Some(finding),
        };
        let is_other = |glyph: &&ShownGlyph| {
            let spot = layout.on_piece(Rect::at(glyph.origin.x, glyph.origin.y, 0.0, 0.0));
            !covers.iter().any(|cover| cover.margin_around(spot) >= 0)
        };

        let hidden = || glyphs.iter().filter(is_other);
        let size = self.address.map_or(f64::MAX, ShownAddress::size);
        let is_large = |glyph: &&ShownGlyph| glyph.em.length() * PT_PER_MM > SMALL_TYPE * size;

        // Among thousands of sender's lines, one line of an address would go unnoticed.
        let large = as_drawn(hidden().filter(is_large));
        if !large.is_empty() {
            return Some(Finding::of(&kind::COVER_HIDES_LARGE_TEXT).quoting(&large));
        }

        let text = as_drawn(hidden());
        if text.is_empty() {
            return Some(Finding::of(&kind::COVER_HIDES_INK));
        }
        Some(Finding::of(&kind::COVER_HIDES_TEXT).quoting(&text))
    }
}

/// The text of `glyphs`, with a space wherever one does not follow on the last.
fn as_drawn<'g>(glyphs: impl Iterator<Item = &'g ShownGlyph>) -> String {
    /// In ems.
    const WORD_GAP: f64 = 0.2;

    let mut text = String::new();
    let mut end = None;
    for glyph in glyphs {
        if end.is_some_and(|end| glyph.origin.distance(end) > WORD_GAP * glyph.em.length()) {
            text.push(' ');
        }
        text.push_str(glyph.unicode.as_deref().unwrap_or("?"));
        end = Some(glyph.origin + glyph.advance);
    }
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}
