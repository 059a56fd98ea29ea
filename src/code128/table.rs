//! The symbol characters of ISO/IEC 15417, table 1.

/// The bars and spaces of one character.
pub(super) const ELEMENTS: usize = 6;
pub(crate) const CHARACTER_MODULES: u32 = 11;
pub(crate) const STOP_MODULES: u32 = 13;

pub(super) const FNC3: u8 = 96;
pub(super) const FNC2: u8 = 97;
pub(crate) const SHIFT: u8 = 98;
pub(crate) const CODE_C: u8 = 99;
pub(crate) const CODE_B: u8 = 100;
pub(crate) const CODE_A: u8 = 101;
pub(crate) const FNC1: u8 = 102;
pub(crate) const START_A: u8 = 103;
pub(crate) const START_B: u8 = 104;
pub(crate) const START_C: u8 = 105;
pub(crate) const STOP: u8 = 106;

/// The value of NUL in subset A; the other control characters follow it.
pub(super) const FIRST_CONTROL: u8 = 64;

/// Every character but the stop character.
const PATTERN_COUNT: usize = STOP as usize;

/// Widths in modules of bar, space, bar, space, bar, space, one decimal digit each, by value.
#[rustfmt::skip]
const DIGITS: [u32; PATTERN_COUNT] = [
    212222, 222122, 222221, 121223, 121322, 131222, 122213, 122312, 132212, 221213,
    221312, 231212, 112232, 122132, 122231, 113222, 123122, 123221, 223211, 221132,
    221231, 213212, 223112, 312131, 311222, 321122, 321221, 312212, 322112, 322211,
    212123, 212321, 232121, 111323, 131123, 131321, 112313, 132113, 132311, 211313,
    231113, 231311, 112133, 112331, 132131, 113123, 113321, 133121, 313121, 211331,
    231131, 213113, 213311, 213131, 311123, 311321, 331121, 312113, 312311, 332111,
    314111, 221411, 431111, 111224, 111422, 121124, 121421, 141122, 141221, 112214,
    112412, 122114, 122411, 142112, 142211, 241211, 221114, 413111, 241112, 134111,
    111242, 121142, 121241, 114212, 124112, 124211, 411212, 421112, 421211, 212141,
    214121, 412121, 111143, 111341, 131141, 114113, 114311, 411113, 411311, 113141,
    114131, 311141, 411131, 211412, 211214, 211232,
];

/// Widths of the six elements of each symbol character, by value.
pub(crate) const PATTERNS: [[u8; ELEMENTS]; PATTERN_COUNT] = {
    let mut patterns = [[0; ELEMENTS]; PATTERN_COUNT];
    let mut value = 0;
    while value < PATTERN_COUNT {
        patterns[value] = split_digits(DIGITS[value]);
        value += 1;
    }
    patterns
};

/// The stop character, which ends with a fourth bar.
pub(crate) const STOP_PATTERN: [u8; ELEMENTS + 1] = [2, 3, 3, 1, 1, 1, 2];

const fn split_digits(mut number: u32) -> [u8; ELEMENTS] {
    let mut digits = [0; ELEMENTS];
    let mut place = ELEMENTS;
    while place > 0 {
        place -= 1;
        digits[place] = (number % 10) as u8;
        number /= 10;
    }
    digits
}

/// The three meanings that the values can have.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Subset {
    /// Capitals, digits, punctuation and control characters.
    A,
    /// Printable ASCII.
    B,
    /// Pairs of digits.
    C,
}

impl Subset {
    pub(super) const ALL: [Self; 3] = [Self::A, Self::B, Self::C];

    /// The character that starts a symbol in this subset.
    pub(super) fn start(self) -> u8 {
        match self {
            Self::A => START_A,
            Self::B => START_B,
            Self::C => START_C,
        }
    }

    /// The character that switches to this subset from another.
    pub(super) fn switch(self) -> u8 {
        match self {
            Self::A => CODE_A,
            Self::B => CODE_B,
            Self::C => CODE_C,
        }
    }
}

/// The value of two ASCII digits in subset C.
pub(super) fn pair_value(pair: &[u8]) -> u8 {
    (pair[0] - b'0') * 10 + (pair[1] - b'0')
}

/// The two ASCII digits that `value` stands for in subset C.
#[inline]
pub(crate) fn pair_digits(value: u8) -> [u8; 2] {
    [b'0' + value / 10, b'0' + value % 10]
}

/// The check value of a start character and the data characters after it.
pub(crate) fn check_value(values: &[u8]) -> u8 {
    const MODULUS: usize = 103;

    // The start character weighs as much as the first data character.
    let weighted = values
        .iter()
        .enumerate()
        .map(|(place, &value)| place.max(1) * usize::from(value));
    (weighted.sum::<usize>() % MODULUS) as u8
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn checksum_example_of_bposts_guide() {
        // Start A, H, I, Code C, 34, 56, 78.
        assert_eq!(check_value(&[103, 40, 41, 99, 34, 56, 78]), 67);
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
