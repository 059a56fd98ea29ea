//! The symbol characters of ISO/IEC 15417, table 1.

/// Widths in modules of bar, space, bar, space, bar, space, one decimal digit each, by value.
#[rustfmt::skip]
const DIGITS: [u32; 106] = [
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
pub(crate) const PATTERNS: [[u8; 6]; 106] = {
    let mut patterns = [[0; 6]; 106];
    let mut index = 0;
    while index < 106 * 6 {
        let (value, element) = (index / 6, index % 6);
        patterns[value][element] = (DIGITS[value] / 10u32.pow(5 - element as u32) % 10) as u8;
        index += 1;
    }
    patterns
};

/// The stop character, which ends with a fourth bar.
pub(crate) const STOP_PATTERN: [u8; 7] = [2, 3, 3, 1, 1, 1, 2];

pub(crate) const CHARACTER_MODULES: u32 = 11;
pub(crate) const STOP_MODULES: u32 = 13;

pub(crate) const SHIFT: u8 = 98;
pub(crate) const CODE_C: u8 = 99;
pub(crate) const CODE_B: u8 = 100;
pub(crate) const CODE_A: u8 = 101;
pub(crate) const FNC1: u8 = 102;
pub(crate) const START_A: u8 = 103;
pub(crate) const START_B: u8 = 104;
pub(crate) const START_C: u8 = 105;
pub(crate) const STOP: u8 = 106;

/// The check value of a start character and the data characters after it.
pub(crate) fn check_value(values: &[u8]) -> u8 {
    let weighted = values
        .iter()
        .enumerate()
        .map(|(place, &value)| place.max(1) * usize::from(value));
    (weighted.sum::<usize>() % 103) as u8
}
