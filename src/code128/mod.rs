//! Code 128 (ISO/IEC 15417): text to symbol values to bars.

pub(crate) mod decode;
mod encode;
pub(crate) mod table;

use crate::finding::Result;
use table::{CHARACTER_MODULES, CODE_C, PATTERNS, START_B, STOP, STOP_MODULES, STOP_PATTERN};

/// A Code 128 symbol.
///
/// ```
/// let symbol = mailid::Symbol::encode("JJBEA10123450000001")?;
/// assert_eq!(symbol.modules(), 178);
/// # Ok::<(), mailid::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Symbol {
    values: Vec<u8>,
}

impl Symbol {
    /// The shortest symbol for any ASCII text. No character of the text is ever a command.
    ///
    /// # Errors
    ///
    /// If the text is empty, longer than 256 characters, or not ASCII.
    pub fn encode(text: &str) -> Result<Self> {
        let mut values = encode::shortest(text)?;
        values.push(table::check_value(&values));
        Ok(Self { values })
    }

    /// The values of the start, data and check characters. The stop character is implied.
    pub fn values(&self) -> &[u8] {
        &self.values
    }

    /// The length in modules, without quiet zones.
    pub fn modules(&self) -> u32 {
        self.values.len() as u32 * CHARACTER_MODULES + STOP_MODULES
    }

    /// Each bar's start and width, in modules.
    pub fn bars(&self) -> impl Iterator<Item = (u32, u32)> {
        self.characters()
            .flat_map(|(place, value)| character_bars(place, value))
    }

    /// The place and value of each character, the stop character included.
    pub(crate) fn characters(&self) -> impl Iterator<Item = (u32, u8)> {
        (0..).zip(self.values.iter().copied().chain([STOP]))
    }

    /// Becomes `text` in the subsets that a carrier prescribes: `letters` characters in B, and the
    /// even number of digits after them in C or else in B too. Reuses the allocation.
    pub(crate) fn set_prescribed(&mut self, text: &str, letters: usize, subset_c: bool) {
        let (printable, digits) =
            text.as_bytes()
                .split_at(if subset_c { letters } else { text.len() });
        debug_assert!(digits.len().is_multiple_of(2));
        self.values.clear();
        self.values.push(START_B);
        self.values
            .extend(printable.iter().map(|letter| letter - b' '));
        if !digits.is_empty() {
            self.values.push(CODE_C);
            self.values
                .extend(digits.chunks_exact(2).map(encode::pair_value));
        }
        self.values.push(table::check_value(&self.values));
    }
}

/// The start and width in modules of each bar of the character `value` at `place` in a symbol.
pub(crate) fn character_bars(place: u32, value: u8) -> impl Iterator<Item = (u32, u32)> {
    let widths = PATTERNS
        .get(usize::from(value))
        .map_or(&STOP_PATTERN[..], |widths| widths);
    widths
        .chunks(2)
        .scan(place * CHARACTER_MODULES, |next, bar_and_space| {
            let start = *next;
            *next += bar_and_space
                .iter()
                .map(|&width| u32::from(width))
                .sum::<u32>();
            Some((start, u32::from(bar_and_space[0])))
        })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn checksum_example_of_bposts_guide() {
        // Start A, H, I, Code C, 34, 56, 78.
        assert_eq!(table::check_value(&[103, 40, 41, 99, 34, 56, 78]), 67);
    }

    #[test]
    fn iso_15417_figure_1() {
        assert_eq!(
            Symbol::encode("AIM").unwrap().values(),
            [104, 33, 41, 45, 45]
        );
    }

    #[test]
    fn every_pattern_is_distinct_with_eleven_modules_and_even_bars() {
        for (value, widths) in PATTERNS.iter().enumerate() {
            assert_eq!(widths.iter().sum::<u8>(), 11, "value {value}");
            assert_eq!((widths[0] + widths[2] + widths[4]) % 2, 0, "value {value}");
            assert!(!PATTERNS[..value].contains(widths), "value {value}");
        }
    }
}
