//! An address among a page's phrases.

use super::phrases::Phrase;
use super::shown::{SMALL_TYPE, ShownAddress, ShownLine};
use super::wording::Heading;
use crate::support::units::{PT_PER_MM, Rect};

/// How far the edges of two lines may differ, in mm.
pub(super) const ALIGNMENT: f64 = 2.5;

#[derive(Clone, Debug)]
pub(super) struct Block {
    /// From the top down, but a box or an addressee from below the city stands where it belongs.
    pub lines: Vec<Phrase>,
    /// The phrases that they were made of.
    pub used: Vec<usize>,
    pub heading: Heading,
    /// A line right above it that is left out, although it seems to hold a name.
    pub name_above: Option<usize>,
    /// A phrase behind the house number that is taken in, although it may be no box.
    pub doubtful_box: Option<usize>,
    /// Running text and tables hardly ever look like this.
    pub is_sure: bool,
}

impl Block {
    /// Whether its heading says that it is a delivery address, or the like.
    pub fn is_of_other(&self) -> bool {
        self.heading == Heading::OfOther
    }

    /// Whether it goes on below `upper`, as a PO box or a forwarding address does.
    pub fn continues(&self, upper: &Self) -> bool {
        let ([.., before, last], [first, ..]) = (&upper.lines[..], &self.lines[..]) else {
            return false;
        };
        let pitch = (last.baseline - before.baseline).abs();
        let lines_down = (first.baseline - last.baseline) / pitch;
        // An empty line may stand between them, and a heading.
        let is_next = match self.heading {
            Heading::Absent => (0.9..2.3).contains(&lines_down),
            Heading::OfRecipient => (0.9..3.3).contains(&lines_down),
            Heading::OfCustomer | Heading::OfOther | Heading::Unknown => false,
        };

        let is_in_line = (first.left - last.left).abs() < ALIGNMENT;
        self.is_sure && is_next && is_in_line && first.em > SMALL_TYPE * last.em
    }

    pub fn rect(&self) -> Rect<f64> {
        let rects = self.lines.iter().map(Phrase::rect);
        rects.reduce(Rect::union).unwrap_or_default()
    }

    /// That of its last line, in mm.
    pub fn em(&self) -> f64 {
        self.lines.last().map_or(0.0, |line| line.em)
    }

    pub fn text(&self) -> String {
        let texts: Vec<&str> = self.lines.iter().map(|line| line.text.as_str()).collect();
        texts.join(", ")
    }

    pub fn address(&self) -> ShownAddress {
        let shown = |line: &Phrase| ShownLine {
            text: line.text.as_str().into(),
            rect: line.rect(),
            size: line.em * PT_PER_MM,
        };
        ShownAddress::new(self.lines.iter().map(shown).collect())
    }
}
