//! From the pages of letters to sheets of paper: their sides, their order and their marks.
//!
//! A file has its sheets in the order in which the inserter takes them. `--reverse` turns that
//! order round for a stacker that turns it back, so it changes no mark.

use std::ops::RangeInclusive;

use super::job::PrintJob;
use super::stationery::Stationery;
use crate::finding::{Finding, Findings, Result, kind};
use crate::layout::Layout;
use crate::layout::drawing::Drawing;
use crate::layout::inserter::{FedSheet, Feed, SheetMarks};
use crate::layout::sides::Sides;

/// What is settled for the whole run, so that every part and reprint has the same.
pub(super) struct Finishing {
    pub sides: Sides,
    /// What the PDF asks of the printer.
    pub preference: Option<Sides>,
    /// The job says how pages lie on sheets, so sheets may be filled up and put in another order.
    pub is_by_sheet: bool,
    pub marks: Option<SheetMarks>,
    /// The pages of the shortest letter and of the longest.
    lengths: RangeInclusive<usize>,
}

impl Finishing {
    pub fn settle(
        job: &PrintJob,
        pieces: usize,
        layout: &Layout,
        stationery: &Stationery,
        findings: &mut Findings,
    ) -> Result<Self> {
        let inserter = job.chosen_inserter();
        let marks = inserter.map(|it| SheetMarks::new(it, layout)).transpose()?;
        if let Some(finding) = marks
            .as_ref()
            .and_then(|it| stationery.check_artwork(it, layout))
        {
            return Err(finding.into());
        }

        let measured = if job.letters.is_some() { pieces } else { 1 };
        let lengths = (0..measured).map(|rank| stationery.pages_of(rank).len());
        let (shortest, longest) = (lengths.clone().min(), lengths.clone().max());
        let has_neighbours = pieces > 1 || job.separators;
        let would_share_sheets = has_neighbours && lengths.clone().any(|pages| pages % 2 == 1);

        let wishes = stationery.duplex_wishes(layout);
        let preference = preference(job, &wishes, would_share_sheets, findings)?;
        let is_by_sheet = job.sheets.duplex.is_some() || marks.is_some();
        if job.arrangement.reverse && !is_by_sheet && longest > Some(1) {
            findings.push(Finding::of(&kind::REVERSED_LETTERS));
        }

        Ok(Self {
            sides: preference.unwrap_or(Sides::One),
            preference,
            is_by_sheet,
            marks,
            lengths: shortest.unwrap_or(1)..=longest.unwrap_or(1),
        })
    }

    /// What a letter of so many pages takes in the file, with its blank back.
    pub fn pages_in_file(&self, pages: usize) -> usize {
        if self.is_by_sheet {
            return pages.next_multiple_of(self.sides.pages_per_sheet());
        }
        pages
    }

    /// Among letters of one length a separator is as long, so that an inserter that only counts
    /// stays in step. Otherwise it is one sheet.
    pub fn pages_of_separator(&self) -> usize {
        if self.marks.is_none() && self.lengths.start() == self.lengths.end() {
            return self.pages_in_file(*self.lengths.start());
        }
        self.sides.pages_per_sheet()
    }

    /// Whether each letter's address sheet is the last of its sheets in the file.
    pub fn turns_letters(&self, is_reversed: bool) -> bool {
        let feeds_address_last =
            self.marks.as_ref().map(SheetMarks::feed) == Some(Feed::AddressLast);
        self.is_by_sheet && feeds_address_last != is_reversed
    }

    /// The marks of each of the `sheets` of the piece at `rank`, from its address sheet on.
    /// `fed_before` counts the sheets of its file that the inserter takes before the piece.
    pub fn draw_marks(
        &self,
        rank: usize,
        sheets: usize,
        fed_before: usize,
    ) -> Result<Vec<Drawing>> {
        let Some(marks) = &self.marks else {
            return Ok(Vec::new());
        };

        let draw = |index: usize| {
            let in_feed = match marks.feed() {
                Feed::AddressFirst => index,
                Feed::AddressLast => sheets - 1 - index,
            };
            Ok(marks.draw(FedSheet {
                position: rank + 1,
                number: in_feed + 1,
                sheets,
                fed_before: fed_before + in_feed,
            })?)
        };
        (0..sheets).map(draw).collect()
    }
}

/// The job's word goes before the letters' wish, and that before the artwork's.
fn preference(
    job: &PrintJob,
    wishes: &[(String, Sides)],
    would_share_sheets: bool,
    findings: &mut Findings,
) -> Result<Option<Sides>> {
    let first = wishes.first().map(|&(_, sides)| sides);

    match job.sheets.duplex {
        Some(true) if first == Some(Sides::ShortEdge) => return Ok(first),
        Some(true) => return Ok(Some(Sides::LongEdge)),
        Some(false) => return Ok(Some(Sides::One)),
        None => {}
    }

    let has_marks = job.chosen_inserter().is_some();
    let Some((source, wish)) = wishes.first() else {
        // A printer that is set to both sides would put marks on the backs.
        return Ok(has_marks.then_some(Sides::One));
    };
    let about_wish = |kind| Finding::of(kind).file(source).value(wish.name());

    if has_marks && *wish != Sides::One {
        return Err(about_wish(&kind::SIDES_UNSETTLED).into());
    }
    for (name, other) in wishes.iter().filter(|(_, other)| other != wish) {
        let finding = Finding::of(&kind::DUPLEX_REPLACED).file(name);
        findings.push(finding.value(other.name()).limit(wish.name()));
    }
    if would_share_sheets && *wish != Sides::One {
        findings.push(about_wish(&kind::DUPLEX_LEFT_OUT));
        return Ok(None);
    }
    Ok(first)
}
