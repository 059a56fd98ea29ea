//! A symbol as its values, and the bars of those.

use super::encode;
use super::table::{
    CHARACTER_MODULES, CODE_C, PATTERNS, START_B, STOP, STOP_MODULES, STOP_PATTERN, check_value,
    pair_value,
};
use crate::finding::Result;

/// A Code 128 symbol.
///
/// ```
/// let symbol = mailid::Symbol::encode("JJBEA10123450000001")?;
/// assert_eq!(symbol.modules(), 178);
/// # Ok::<(), mailid::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Symbol {
    pub(super) values: Vec<u8>,
}

impl Symbol {
    /// The shortest symbol for any ASCII text. No character of the text is ever a command.
    ///
    /// # Errors
    ///
    /// If the text is empty, longer than 256 characters, or not ASCII.
    pub fn encode(text: &str) -> Result<Self> {
        let mut values = encode::shortest(text)?;
        values.push(check_value(&values));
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
        let length_in_b = if subset_c { letters } else { text.len() };
        let (in_b, in_c) = text.as_bytes().split_at(length_in_b);
        debug_assert!(in_c.len().is_multiple_of(2));

        let values = &mut self.values;
        values.clear();
        values.push(START_B);
        values.extend(in_b.iter().map(|letter| letter - b' '));

        if !in_c.is_empty() {
            values.push(CODE_C);
            values.extend(in_c.chunks_exact(2).map(pair_value));
        }
        values.push(check_value(values));
    }
}

/// The start and width in modules of each bar of the character `value` at `place` in a symbol.
pub(crate) fn character_bars(place: u32, value: u8) -> impl Iterator<Item = (u32, u32)> {
    let widths: &[u8] = match PATTERNS.get(usize::from(value)) {
        Some(widths) => widths,
        None => &STOP_PATTERN,
    };

    let mut next_start = place * CHARACTER_MODULES;
    widths.chunks(2).map(move |bar_and_space| {
        let start = next_start;
        next_start += u32::from(bar_and_space.iter().sum::<u8>());
        (start, u32::from(bar_and_space[0]))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn iso_15417_figure_1() {
        let symbol = Symbol::encode("AIM").unwrap();
        assert_eq!(symbol.values(), [104, 33, 41, 45, 45]);
    }
}
