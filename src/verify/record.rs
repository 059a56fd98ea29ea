//! A symbol as the report keeps it.

use super::glass::outline::PieceOutline;
use super::input::page::PixelOrigin;
use super::measure::Measure;
use super::optics::heading::QuarterTurns;
use super::verdict::{Measurement, Verdict};
use crate::code128::table::{CHARACTER_MODULES, STOP_MODULES};
use crate::mailing::number::{MailId, PREFIX};
use crate::rules::{self, Rule};

#[derive(Clone, Debug)]
pub(super) struct SymbolRecord {
    /// The index of its file.
    pub file: usize,
    pub page: u64,
    /// Its place among the page's symbols, row by row from 1.
    pub slot: u32,
    /// Empty if the check character is wrong.
    pub text: Box<str>,
    pub number: Option<MailId>,
    /// No error is about it.
    pub ok: bool,
    pub turns: QuarterTurns,
    pub pixel_origin: PixelOrigin,
    pub modules: u32,
    /// The piece that it is on, if that was found on a scan by its edges.
    pub piece: Option<Box<PieceOutline>>,
    /// It is on a piece that may lie among others on its page, in no order.
    pub is_loose: bool,
    /// It was seen on which side of the bars the address stands.
    pub has_stance: bool,
    pub measurements: Box<[Measurement]>,
}

impl SymbolRecord {
    pub fn rule_for(&self, measure: Measure) -> Option<Rule> {
        if measure != Measure::Length {
            return measure.facts().rule;
        }

        let digits = self.number?.get().ilog10() + 1;
        Some(rules::length(listed_modules(digits, self.modules)))
    }

    pub fn uncertainty_of(&self, measure: Measure) -> f64 {
        let of_symbol = measure.uncertainty(self.pixel_origin, self.modules);
        match self.piece {
            Some(_) => of_symbol + measure.uncertainty_of_edges(),
            None => of_symbol,
        }
    }

    /// Whether its picture could not show a measure that was asked for.
    pub fn lacks_a_value(&self) -> bool {
        self.measurements.iter().any(|it| it.value.is_nan())
    }

    pub fn fails(&self, measure: Measure) -> bool {
        let mut measurements = self.measurements.iter();
        measurements.any(|it| it.measure == measure && it.verdict == Verdict::Fail)
    }
}

/// The modules that bpost's table of lengths lists for a number of `digits`: without subset C if
/// the symbol has that many `modules` or more, else with it.
fn listed_modules(digits: u32, modules: u32) -> u32 {
    const START_AND_CHECK: u32 = 2;
    const CHANGE_OF_SUBSET: u32 = 1;

    let modules_for = |number_characters: u32| {
        let characters = START_AND_CHECK + PREFIX.len() as u32 + number_characters;
        characters * CHARACTER_MODULES + STOP_MODULES
    };
    let without_subset_c = modules_for(digits);
    let with_subset_c = modules_for(CHANGE_OF_SUBSET + digits / 2);

    if modules >= without_subset_c {
        without_subset_c
    } else {
        with_subset_c
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lengths_are_those_of_bposts_table() {
        for (digits, with_c, without) in [(14, 178, 244), (16, 189, 266), (18, 200, 288)] {
            assert_eq!(listed_modules(digits, with_c), with_c);
            assert_eq!(listed_modules(digits, with_c + 22), with_c);
            assert_eq!(listed_modules(digits, without), without);
        }
    }
}
