//! Gathering a page's phrases into addresses.
//!
//! An address grows upwards from its postcode or its country, and no region bounds it, so none is
//! ever taken in part.

use super::beside::{Sequel, sequel};
use super::block::{ALIGNMENT, Block};
use super::phrases::Phrase;
use super::place::{self, PlaceLine};
use super::shown::SMALL_TYPE;
use super::wording::{self, Heading};
use crate::mailing::street::{has_box_word, names_a_building};
use crate::support::text::has_digit;

/// From baseline to baseline, in ems: a little more than double spacing.
const WIDEST_PITCH: f64 = 2.9;
/// The same across two lines that a mail merge has left empty.
const WIDEST_GAP: f64 = 4.4;
/// No address is wider, in mm.
const WIDEST: f64 = 110.0;
/// Type above this share of the address's is a title.
const LARGE: f64 = 1.45;
/// More are a paragraph, or a table's column.
const MOST_LINES: usize = 12;

/// The addresses that end above `lowest` mm, from the top down.
pub(super) fn blocks(phrases: &[Phrase], lowest: f64) -> Vec<Block> {
    let count = phrases.partition_point(|phrase| phrase.baseline < lowest);
    let mut blocks: Vec<Block> = Vec::new();

    // From the foot, so that a street such as "1600 Main Street" is not taken for a place.
    for at in (0..count).rev() {
        if !blocks.iter().any(|block| block.used.contains(&at)) {
            blocks.extend(Builder::from_last_line(phrases, at));
        }
    }
    blocks.reverse();
    blocks
}

struct Builder<'a> {
    phrases: &'a [Phrase],
    /// From the foot up, each with the index of its last phrase.
    lines: Vec<(Phrase, usize)>,
    used: Vec<usize>,
}

impl<'a> Builder<'a> {
    fn from_last_line(phrases: &'a [Phrase], at: usize) -> Option<Block> {
        let last = &phrases[at];
        let country = place::country(&last.text);
        let (_, after_code) = place::without_country_code(&last.text);
        let may_be_place = after_code.starts_with(|letter: char| letter.is_ascii_digit());
        if last.is_barcode || (country.is_none() && !may_be_place) {
            return None;
        }

        let mut builder = Self {
            phrases,
            lines: Vec::new(),
            used: Vec::new(),
        };
        builder.push(at);
        if country.is_some() {
            let above = builder.above(last, last.baseline)?;
            builder.push(postcode_before(phrases, above).unwrap_or(above));
        }
        builder.join_city();

        let (line, _) = builder.lines.last()?;
        let place = PlaceLine::read(&line.text);
        let is_abroad = country.is_some_and(|code| code != "BE");
        let is_known = place.is_some_and(|place| place.is_known());
        if place.is_none() && !is_abroad {
            return None;
        }

        let foot = builder.lines.len();
        let heading = builder.grow(is_abroad && place.is_none());
        let doubtful_box = builder.join_parts_of_lines();

        let upper = || builder.lines[foot..].iter().map(|(line, _)| &line.text);
        let has_street = upper().any(|text| wording::is_street(text));
        let starts_with_digit = |text: &&String| text.starts_with(|c: char| c.is_ascii_digit());
        let is_table_column = upper().filter(starts_with_digit).count() > 2;
        let is_address = match upper().count() {
            _ if is_table_column => false,
            0 => false,
            lines if is_abroad => lines > 1 && has_street,
            lines => lines < MOST_LINES && (has_street || is_known),
        };
        if !is_address {
            return None;
        }

        let has_name = upper().skip(1).any(|text| !starts_with_digit(&text));
        let is_sure = has_street && (is_known || has_name);
        let name_above = builder.name_above();
        builder.add_lines_below(foot);
        if country.is_none() {
            builder.add_unknown_country();
        }

        Some(Block {
            lines: builder
                .lines
                .into_iter()
                .rev()
                .map(|(line, _)| line)
                .collect(),
            used: builder.used,
            heading,
            name_above,
            doubtful_box,
            is_sure,
        })
    }

    fn push(&mut self, at: usize) {
        self.lines.push((self.phrases[at].clone(), at));
        self.used.push(at);
    }

    /// Adds a box or an addressee that follows the last of the `foot` lines.
    fn add_lines_below(&mut self, foot: usize) {
        let mut last = self.lines[0].1;

        while let Some(at) = self.next_below(last) {
            let line = &self.phrases[at];
            let place = if has_box_word(&line.text) && has_digit(&line.text) {
                foot
            } else if wording::is_care_of(&line.text) {
                (self.lines.len() - 1).max(foot + 1)
            } else {
                return;
            };

            self.lines.insert(place, (line.clone(), at));
            self.used.push(at);
            last = at;
        }
    }

    /// Left out, a misspelt country would make the address a Belgian one.
    fn add_unknown_country(&mut self) {
        let (place, last) = &self.lines[0];
        let is_country = |&at: &usize| wording::may_be_country(&self.phrases[at].text, &place.text);

        if let Some(at) = self.next_below(*last).filter(is_country) {
            self.push(at);
            self.lines.rotate_right(1);
        }
    }

    /// The phrase one line below the phrase `last`, if it is set as the address is.
    fn next_below(&self, last: usize) -> Option<usize> {
        let (foot, _) = &self.lines[0];
        let rises = self.lines.iter().map(|(it, _)| foot.baseline - it.baseline);
        let pitch = rises.filter(|&rise| rise > 0.0).reduce(f64::min)?;
        let baseline = self.phrases[last].baseline + pitch;

        (last + 1..self.phrases.len()).find(|&at| {
            let line = &self.phrases[at];
            let across = (line.left - foot.left)
                .abs()
                .min((line.right - foot.right).abs());
            let offsets = [line.baseline - baseline, across, line.em - foot.em];
            offsets.iter().all(|offset| offset.abs() < 0.3)
        })
    }

    /// Joins the top line to a city that a tab or justification has set apart.
    fn join_city(&mut self) {
        let top = self.lines.len() - 1;
        if !place::is_bare_postcode(&self.lines[top].0.text) {
            return;
        }

        let mut first_gap = None;
        while let Some(next) = self.next_on(top) {
            let gap = self.phrases[next].left - self.lines[top].0.right;
            if (gap - *first_gap.get_or_insert(gap)).abs() > 0.2 {
                break;
            }
            self.join(top, next);
        }
    }

    /// The next phrase to the right of a line, if it is in the same type.
    fn next_on(&self, line: usize) -> Option<usize> {
        let (own, last) = &self.lines[line];
        let next = self.phrases.get(last + 1)?;
        let is_alike = (next.em / own.em - 1.0).abs() < 0.05 && !next.is_barcode;
        let is_near = next.left > own.right && next.right - own.left < WIDEST;
        (own.is_level_with(next) && is_alike && is_near).then_some(last + 1)
    }

    fn join(&mut self, line: usize, next: usize) {
        let (own, last) = &mut self.lines[line];
        own.append(&self.phrases[next]);
        *last = next;
        self.used.push(next);
    }

    /// The nearest phrase above `baseline` that is in line with `foot`.
    fn above(&self, foot: &Phrase, baseline: f64) -> Option<usize> {
        let middle = |phrase: &Phrase| f64::midpoint(phrase.left, phrase.right);
        let is_flush_left = |phrase: &Phrase| (phrase.left - foot.left).abs() < ALIGNMENT;
        let is_in_line = |phrase: &Phrase| {
            let is_flush_right = (phrase.right - foot.right).abs() < 1.0;
            let is_centred = (middle(phrase) - middle(foot)).abs() < 1.0;
            // A line may start with stray spaces.
            let is_indented = (phrase.left - foot.left).abs() < 2.0 * foot.em;
            is_flush_right || is_centred || is_indented
        };

        let below = baseline - 0.45 * foot.em;
        let end = self
            .phrases
            .partition_point(|phrase| phrase.baseline < below);
        let rise = |at: usize| (baseline - self.phrases[at].baseline) / foot.em;
        let is_in_reach = |&at: &usize| {
            let phrase = &self.phrases[at];
            let is_alike = (phrase.em / foot.em - 1.0).abs() < 0.02 && is_flush_left(phrase);
            rise(at) <= WIDEST_PITCH || is_alike
        };
        let in_reach = || {
            let near = (0..end).rev().take_while(|&at| rise(at) <= WIDEST_GAP);
            near.filter(is_in_reach)
        };

        let nearest = in_reach().find(|&at| is_in_line(&self.phrases[at]))?;
        // The right end of a justified line is in line too.
        let starts_it = |&at: &usize| {
            let phrase = &self.phrases[at];
            phrase.is_level_with(&self.phrases[nearest]) && is_flush_left(phrase)
        };
        Some(in_reach().find(starts_it).unwrap_or(nearest))
    }

    /// Adds the lines above the place, and returns what stands above them.
    fn grow(&mut self, mut may_meet_place: bool) -> Heading {
        let foot = self.lines[self.lines.len() - 1].0.clone();
        let mut baseline = foot.baseline;
        let mut pitch = f64::INFINITY;
        let (mut has_street, mut has_name) = (false, false);
        // A heading that a name may still stand above.
        let mut passed = Heading::Absent;

        while self.lines.len() <= MOST_LINES
            && let Some(at) = self.above(&foot, baseline)
        {
            let line = &self.phrases[at];
            let step = baseline - line.baseline;
            baseline = line.baseline;

            let heading = Heading::of(&line.text);
            if heading == Heading::OfOther || (has_name && heading != Heading::Absent) {
                return heading;
            }

            let is_small = line.em < SMALL_TYPE * foot.em;
            let is_apart = step > 1.4 * pitch;
            // An addressee may have a reference or a place behind the name.
            let is_addressee = has_street
                && !(has_name || is_small || is_apart)
                && wording::starts_like_name(&line.text);

            let is_place = PlaceLine::read(&line.text).is_some_and(|place| place.is_known());
            let is_of_sender =
                is_place || (has_street && !is_addressee && place::holds_place(&line.text));
            if (is_of_sender && !may_meet_place) || line.em > LARGE * foot.em {
                break;
            }
            may_meet_place = false;

            // A field for a second line often holds nothing but the box.
            let is_bare_box = !has_street && is_bare_box(&line.text);
            let is_street = is_bare_box || (!has_street && is_street_line(&line.text));
            if line.is_barcode || (!is_street && !is_addressee && wording::is_aside(&line.text)) {
                if has_name {
                    break;
                }
                passed = heading;
                continue;
            }

            let is_needed = !has_name
                || wording::is_care_of(&line.text)
                || (!is_apart && self.starts_with_building());
            if !is_needed && (is_small || (is_apart && !self.follows_empty_field(at, step, pitch)))
            {
                break;
            }

            self.push(at);
            passed = Heading::Absent;
            pitch = pitch.min(step);
            has_name |= has_street && !wording::is_care_of(&line.text);
            has_street |= !is_bare_box && !has_box_word(&line.text);
        }
        passed
    }

    /// Such as `Klant: An Maes` above the name of a care home, set as the address is.
    fn name_above(&self) -> Option<usize> {
        let [.., (second, _), (top, _)] = &self.lines[..] else {
            return None;
        };
        let at = self.above(top, top.baseline)?;
        let line = &self.phrases[at];

        let is_in_step = top.baseline - line.baseline < 1.2 * (second.baseline - top.baseline);
        let is_name = wording::holds_name(&line.text) && !place::holds_place(&line.text);
        (is_in_step && line.em > SMALL_TYPE * top.em && is_name).then_some(at)
    }

    /// Then the name is still to come, even in type that was shrunk to fit.
    fn starts_with_building(&self) -> bool {
        let top = self.lines.last();
        top.is_some_and(|(line, _)| names_a_building(&line.text))
    }

    /// Whether the phrase `at` is a name that a mail merge has left one empty line below.
    fn follows_empty_field(&self, at: usize, step: f64, pitch: f64) -> bool {
        let (line, foot) = (&self.phrases[at], &self.lines[0].0);
        let is_alike = (line.em / foot.em - 1.0).abs() < 0.02 && !has_digit(&line.text);
        let ends_other_block = self.above(foot, line.baseline).is_some_and(|higher| {
            let higher = &self.phrases[higher];
            let is_next = line.baseline - higher.baseline < 1.4 * pitch;
            is_next && higher.em > SMALL_TYPE * line.em && !wording::is_aside(&higher.text)
        });
        is_alike && (step / pitch - 2.0).abs() < 0.05 && !ends_other_block
    }

    /// The line above the place, counted from the foot.
    fn street_line(&self) -> usize {
        let has_country = place::country(&self.lines[0].0.text).is_some();
        1 + usize::from(has_country)
    }

    /// Joins what tabs or justification have set apart, and leaves what stands beside the address.
    /// Returns a phrase that is joined in doubt.
    fn join_parts_of_lines(&mut self) -> Option<usize> {
        let right = self.lines.iter().map(|(line, _)| line.right);
        let right = right.fold(f64::MIN, f64::max);
        let mut doubtful = None;

        for line in 0..self.lines.len() {
            let above_street = line.checked_sub(self.street_line());
            while let Some(next) = self.next_on(line) {
                let (own, part) = (&self.lines[line].0, &self.phrases[next]);
                match sequel(own, part, above_street, right) {
                    Some(Sequel::Sure) => {}
                    Some(Sequel::Doubtful) if !self.has_own_heading(part) => doubtful = Some(next),
                    Some(Sequel::Doubtful) | None => break,
                }
                self.join(line, next);
            }
        }
        doubtful
    }

    /// As a number right under `Klantnr.` has.
    fn has_own_heading(&self, part: &Phrase) -> bool {
        self.phrases.iter().any(|other| {
            let rise = (part.baseline - other.baseline) / part.em;
            (0.5..2.0).contains(&rise) && (other.left - part.left).abs() < ALIGNMENT
        })
    }
}

/// The postcode that a tab has set apart from the city `at`.
fn postcode_before(phrases: &[Phrase], at: usize) -> Option<usize> {
    let before = at.checked_sub(1)?;
    let (postcode, city) = (&phrases[before], &phrases[at]);
    let is_its_own = postcode.is_level_with(city) && !has_digit(&city.text);
    (is_its_own && place::is_bare_postcode(&postcode.text)).then_some(before)
}

/// Such as `0201` and `/2`.
fn is_bare_box(text: &str) -> bool {
    wording::may_be_box(text) && !text.contains(char::is_alphabetic) && text != "0"
}

/// A box on a line of its own still has its street above it.
fn is_street_line(text: &str) -> bool {
    wording::is_street(text) && !has_box_word(text) && !text.contains(':')
}
