//! The field data of `^BC` to the symbol characters that a printer makes of it.

use crate::code128::table::{
    CODE_A, CODE_B, CODE_C, FNC1, PATTERNS, SHIFT, START_A, START_B, START_C, STOP_PATTERN,
    check_value,
};

/// So many digits in a row make the automatic mode change to subset C.
const DIGITS_WORTH_C: usize = 4;
/// The digits of mode U, without their check digit.
const CASE_DIGITS: usize = 19;

#[derive(Clone, Copy)]
pub(super) enum Mode {
    /// N: invocation codes in the data choose the subsets.
    Manual,
    /// A
    Automatic,
    /// U
    UccCase,
    /// D
    Gs1,
}

impl Mode {
    pub fn from_letter(letter: Option<u8>) -> Self {
        match letter {
            Some(b'A') => Self::Automatic,
            Some(b'U') => Self::UccCase,
            Some(b'D') => Self::Gs1,
            _ => Self::Manual,
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Subset {
    A,
    B,
    C,
}

pub(super) struct Code128 {
    /// From the start character on, without the check character.
    values: Vec<u8>,
    subset: Subset,
    /// The interpretation line.
    pub text: String,
    /// The data has a start code after its start, of which the guide says nothing.
    pub has_stray_start: bool,
}

impl Code128 {
    pub fn new(mode: Mode, data: &[u8]) -> Self {
        match mode {
            Mode::Manual => Self::manual(data),
            Mode::Automatic => {
                let mut symbol = Self::starting_for(data);
                symbol.push_automatically(data);
                symbol
            }
            Mode::UccCase => Self::ucc_case(data),
            Mode::Gs1 => Self::gs1(data),
        }
    }

    /// The width in modules of each bar and space in turn.
    pub fn elements(&self) -> impl Iterator<Item = u8> {
        let values = self
            .values
            .iter()
            .copied()
            .chain([check_value(&self.values)]);
        values
            .flat_map(|value| PATTERNS[usize::from(value)])
            .chain(STOP_PATTERN)
    }

    fn starting_in(subset: Subset) -> Self {
        let start = match subset {
            Subset::A => START_A,
            Subset::B => START_B,
            Subset::C => START_C,
        };
        Self {
            values: vec![start],
            subset,
            text: String::new(),
            has_stray_start: false,
        }
    }

    fn starting_for(data: &[u8]) -> Self {
        let is_numeric = leading_digits(data) >= DIGITS_WORTH_C;
        Self::starting_in(if is_numeric { Subset::C } else { Subset::B })
    }

    fn manual(data: &[u8]) -> Self {
        let (subset, mut rest) = match data {
            [b'>', b'9', rest @ ..] => (Subset::A, rest),
            [b'>', b':', rest @ ..] => (Subset::B, rest),
            [b'>', b';', rest @ ..] => (Subset::C, rest),
            _ => (Subset::B, data),
        };
        let mut symbol = Self::starting_in(subset);

        loop {
            if let [b'>', code, after @ ..] = rest
                && let Some(value) = invoked_value(*code)
            {
                symbol.push_value(value);
                rest = after;
                continue;
            }
            rest = match rest {
                [] => return symbol,
                [b'>', b'9' | b':' | b';', after @ ..] => {
                    symbol.has_stray_start = true;
                    after
                }
                [byte, after @ ..] if symbol.subset == Subset::B => {
                    symbol.push_character(*byte);
                    after
                }
                [tens @ b'0'..=b'9', units @ b'0'..=b'9', after @ ..] => {
                    symbol.push_value(pair_value(*tens, *units));
                    after
                }
                // What follows a digit and is none spoils the pair, unless it is an invocation.
                [b'0'..=b'9', other, after @ ..] if *other != b'>' => after,
                [_, after @ ..] => after,
            };
        }
    }

    fn ucc_case(data: &[u8]) -> Self {
        let mut digits: Vec<u8> = data.iter().copied().filter(u8::is_ascii_digit).collect();
        digits.resize(CASE_DIGITS, b'0');
        digits.push(mod_10_digit(&digits));

        let mut symbol = Self::starting_in(Subset::C);
        symbol.push_value(FNC1);
        symbol.push_automatically(&digits);
        symbol
    }

    fn gs1(data: &[u8]) -> Self {
        let text = String::from_utf8_lossy(data);
        let text = text
            .trim_start_matches(">;")
            .trim_start_matches(">:")
            .trim_start_matches(">8");
        let bare = text.replace(['(', ')', ' '], "");

        let mut symbol = Self::starting_for(bare.as_bytes());
        for element in bare.split(">8") {
            symbol.push_value(FNC1);
            symbol.push_automatically(&with_check_digit(element.as_bytes()));
        }
        symbol.text = text.replace(">8", "");
        symbol
    }

    fn push_automatically(&mut self, mut data: &[u8]) {
        while let [first, after @ ..] = data {
            let digits = leading_digits(data);
            let in_c = self.subset == Subset::C;

            // The last digit of an odd run goes back to subset B.
            if in_c && digits >= 2 || digits >= DIGITS_WORTH_C {
                if !in_c {
                    self.push_value(CODE_C);
                }
                let (pairs, rest) = data.split_at(digits - digits % 2);
                for pair in pairs.chunks_exact(2) {
                    self.push_value(pair_value(pair[0], pair[1]));
                }
                data = rest;
            } else {
                if in_c {
                    self.push_value(CODE_B);
                }
                self.push_character(*first);
                data = after;
            }
        }
    }

    /// Adds any byte in subset B.
    fn push_character(&mut self, byte: u8) {
        if !byte.is_ascii() {
            // In subset B this value is FNC4, which adds 128 to the next character.
            self.values.push(CODE_B);
        }
        match byte & 0x7f {
            control @ ..b' ' => self.values.extend([SHIFT, control + 64]),
            printable => self.push_value(printable - b' '),
        }
    }

    fn push_value(&mut self, value: u8) {
        self.values.push(value);
        match (self.subset, value) {
            (Subset::C, ..100) => {
                self.text
                    .extend([value / 10, value % 10].map(|digit| char::from(b'0' + digit)));
            }
            (Subset::A, ..64) | (Subset::B, ..95) => self.text.push((value + b' ').into()),
            (_, CODE_A) => self.subset = Subset::A,
            (_, CODE_B) => self.subset = Subset::B,
            (_, CODE_C) => self.subset = Subset::C,
            _ => {}
        }
    }
}

/// The symbol value of `>` and `code`, by the guide's table of invocation characters.
fn invoked_value(code: u8) -> Option<u8> {
    match code {
        b'<' => Some(62),
        b'0' => Some(30),
        b'=' => Some(94),
        b'1'..=b'8' => Some(95 + (code - b'1')),
        _ => None,
    }
}

fn leading_digits(data: &[u8]) -> usize {
    data.iter().take_while(|byte| byte.is_ascii_digit()).count()
}

fn pair_value(tens: u8, units: u8) -> u8 {
    10 * (tens - b'0') + (units - b'0')
}

/// A shipping container code (00) or trade item number (01) gets its check digit from the printer.
fn with_check_digit(element: &[u8]) -> Vec<u8> {
    let mut element = element.to_vec();
    let place = match element[..] {
        [b'0', b'0', ..] => 19,
        [b'0', b'1', ..] => 15,
        _ => return element,
    };
    if leading_digits(&element) >= place {
        element.resize(element.len().max(place + 1), b'0');
        element[place] = mod_10_digit(&element[2..place]);
    }
    element
}

fn mod_10_digit(digits: &[u8]) -> u8 {
    let weighted = digits.iter().rev().zip([3, 1].into_iter().cycle());
    let sum: u32 = weighted
        .map(|(digit, weight)| u32::from(digit - b'0') * weight)
        .sum();
    b'0' + ((10 - sum % 10) % 10) as u8
}

#[cfg(test)]
mod tests {
    use super::*;

    fn values(mode: Mode, data: &str) -> Vec<u8> {
        Code128::new(mode, data.as_bytes()).values
    }

    #[test]
    fn pairs_are_dropped_as_the_guide_says() {
        assert_eq!(values(Mode::Manual, ">;38-24"), [105, 38, 24]);
        assert_eq!(values(Mode::Manual, ">;382-46"), [105, 38, 46]);
        assert_eq!(values(Mode::Manual, ">;382>6A"), [105, 38, 100, 33]);
    }

    #[test]
    fn invocation_codes_have_the_values_of_the_guides_table() {
        assert_eq!(
            values(Mode::Manual, "><>0>=>1>2>3>8"),
            [104, 62, 30, 94, 95, 96, 97, 102]
        );
        assert_eq!(
            values(Mode::Manual, ">93547>512>735"),
            [103, 35, 47, 99, 12, 101, 35]
        );
    }

    #[test]
    fn four_digits_make_the_automatic_mode_change_to_subset_c() {
        assert_eq!(values(Mode::Automatic, "A123"), [104, 33, 17, 18, 19]);
        assert_eq!(
            values(Mode::Automatic, "A1234B"),
            [104, 33, 99, 12, 34, 100, 34]
        );
    }

    #[test]
    fn the_guides_example_of_a_mod_10_check_digit() {
        assert_eq!(mod_10_digit(b"01234567890"), b'5');
    }
}
