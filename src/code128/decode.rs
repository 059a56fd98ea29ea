//! Edges to symbol values, by the reference algorithm of ISO/IEC 15417, and values to text.

use super::table::{
    CHARACTER_MODULES, CODE_A, CODE_B, CODE_C, FNC1, PATTERNS, SHIFT, START_A, START_B, START_C,
    STOP_PATTERN, check_value,
};

const STOP: u8 = 106;
const NO_VALUE: u8 = u8::MAX;
/// How far a character's three bars together may be from their nominal width, in modules.
const BAR_TOLERANCE: f64 = 1.75;
/// How far a character's width may be from that of the one before it, as a share.
const WIDTH_TOLERANCE: f64 = 0.15;

const fn pattern(value: u8) -> [u8; 6] {
    let [a, b, c, d, e, f, _] = STOP_PATTERN;
    if value == STOP {
        [a, b, c, d, e, f]
    } else {
        PATTERNS[value as usize]
    }
}

/// Values by their four distances between like edges, three bits each. Ink spread cancels in those.
const BY_DISTANCES: [u8; 1 << 12] = {
    let mut table = [NO_VALUE; 1 << 12];
    let mut value = 0;
    while value <= STOP {
        let (widths, mut key, mut element) = (pattern(value), 0, 0);
        while element < 4 {
            key = key << 3 | (widths[element] + widths[element + 1]) as usize;
            element += 1;
        }
        table[key] = value;
        value += 1;
    }
    table
};

/// The value of the character with these seven edges, and its decodability from 0 to 1.
fn character(edges: &[f64]) -> Option<(u8, f64)> {
    let module = (edges[6] - edges[0]) / f64::from(CHARACTER_MODULES);
    let (mut key, mut margin) = (0, 1.0f64);
    for element in 0..4 {
        let distance = (edges[element + 2] - edges[element]) / module;
        if !(1.5..7.5).contains(&distance) {
            return None;
        }
        let whole = (distance + 0.5) as usize;
        key = key << 3 | whole;
        margin = margin.min(1.0 - 2.0 * (distance - whole as f64).abs());
    }
    let value = Some(BY_DISTANCES[key]).filter(|&value| value != NO_VALUE)?;
    let bars = [0, 2, 4]
        .map(|bar| (edges[bar + 1] - edges[bar]) / module)
        .iter()
        .sum::<f64>();
    let nominal = pattern(value).iter().step_by(2).sum::<u8>();
    let bar_margin = 1.0 - (bars - f64::from(nominal)).abs() / BAR_TOLERANCE;
    (bar_margin > 0.0).then_some((value, margin.min(bar_margin)))
}

/// Whether `edges` begin with `count` data characters and then the stop character.
pub(crate) fn is_tail(edges: &[f64], count: usize) -> bool {
    let Some(edges) = edges.get(..6 * count + 7) else {
        return false;
    };
    let width = edges[6] - edges[0];
    edges
        .windows(7)
        .step_by(6)
        .enumerate()
        .all(|(index, edges)| {
            let fits = |value| {
                if index == count {
                    value == STOP
                } else {
                    value < START_A
                }
            };
            ((edges[6] - edges[0]) / width - 1.0).abs() < WIDTH_TOLERANCE
                && character(edges).is_some_and(|(value, _)| fits(value))
        })
}

/// How far a read came, the best first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Outcome {
    Valid,
    WrongCheck,
    BrokenOff,
}

/// The characters that one pass over a symbol gave.
#[derive(Clone, Debug)]
pub(crate) struct Characters {
    /// From the start character on. Unless broken off, the last is the check character.
    pub values: Vec<u8>,
    pub outcome: Outcome,
    /// The least margin that any character had, from 0 to 1.
    pub decodability: f64,
}

/// What a symbol says.
#[derive(Debug, Default, PartialEq)]
pub(crate) struct Message {
    /// FNC2 to FNC4 stand in it by name, as in `<FNC3>`.
    pub text: String,
    /// Whether it holds FNC1, the mark of GS1-128.
    pub fnc1: bool,
}

impl Characters {
    /// Reads from a start character on, if `edges` begin with one. They rise, and the first leads a bar.
    pub fn read(edges: &[f64]) -> Option<Self> {
        let (start, decodability) = character(edges.get(..7)?)?;
        if !(START_A..=START_C).contains(&start) {
            return None;
        }
        let mut read = Self {
            values: vec![start],
            outcome: Outcome::BrokenOff,
            decodability,
        };
        let mut width = edges[6] - edges[0];
        for at in (6..).step_by(6) {
            let Some(next) = edges.get(at..at + 8) else {
                break;
            };
            let before = std::mem::replace(&mut width, next[6] - next[0]);
            let in_step = (width / before - 1.0).abs() < WIDTH_TOLERANCE;
            let Some((value, margin)) = character(next).filter(|_| in_step) else {
                break;
            };
            read.decodability = read.decodability.min(margin);
            if value < START_A {
                read.values.push(value);
                continue;
            }
            let last_space_and_bar = (next[7] - next[5]) / width * f64::from(CHARACTER_MODULES);
            if let [data @ .., check] = &read.values[..]
                && value == STOP
                && data.len() > 1
                && (last_space_and_bar - 3.0).abs() < 0.5
            {
                let valid = check_value(data) == *check;
                read.outcome = if valid {
                    Outcome::Valid
                } else {
                    Outcome::WrongCheck
                };
            }
            break;
        }
        Some(read)
    }

    /// How many edges the characters span.
    pub fn edge_count(&self) -> usize {
        6 * self.values.len()
            + if self.outcome == Outcome::BrokenOff {
                0
            } else {
                8
            }
    }

    /// Where each edge of the whole symbol belongs, in modules from the first.
    pub fn nominal_edges(&self) -> Vec<u32> {
        let widths = self
            .values
            .iter()
            .flat_map(|&value| pattern(value))
            .chain(STOP_PATTERN);
        let ends = widths.scan(0, |end, width| {
            *end += u32::from(width);
            Some(*end)
        });
        [0].into_iter().chain(ends).collect()
    }

    pub fn message(&self) -> Message {
        let check = usize::from(self.outcome != Outcome::BrokenOff);
        message(&self.values[..self.values.len() - check])
    }
}

/// The text of a start character and the data characters after it.
fn message(values: &[u8]) -> Message {
    let mut message = Message::default();
    let Some((&start, data)) = values.split_first() else {
        return message;
    };
    // A subset goes by the character that switches to it.
    let mut subset = match start {
        START_A => CODE_A,
        START_B => CODE_B,
        _ => CODE_C,
    };
    let mut shifted = false;
    for &value in data {
        let in_a = (subset == CODE_A) != std::mem::take(&mut shifted);
        match value {
            FNC1 => message.fnc1 = true,
            0..100 if subset == CODE_C => {
                message
                    .text
                    .extend([value / 10, value % 10].map(|digit| char::from(b'0' + digit)));
            }
            64..96 if in_a => message.text.push(char::from(value - 64)),
            0..96 => message.text.push(char::from(value + b' ')),
            96 => message.text.push_str("<FNC3>"),
            97 => message.text.push_str("<FNC2>"),
            SHIFT => shifted = true,
            _ if value == subset => message.text.push_str("<FNC4>"),
            _ => subset = value,
        }
    }
    message
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::code128::Symbol;

    fn edges(symbol: &Symbol, growth: f64) -> Vec<f64> {
        let both = |(start, width)| [f64::from(start), f64::from(start + width) + growth];
        symbol.bars().flat_map(both).collect()
    }

    #[test]
    fn subsets_and_functions_follow_the_standards_table() {
        assert_eq!(message(&[103, 40, 41, 99, 34, 56, 78]).text, "HI345678");
        assert_eq!(message(&[103, 73, 98, 65, 65]).text, "\ta\u{1}");
        assert_eq!(message(&[104, 96, 100, 33]).text, "<FNC3><FNC4>A");
        assert_eq!(
            message(&[105, 102, 0, 99]),
            Message {
                text: "0099".into(),
                fnc1: true
            }
        );
    }

    #[test]
    fn a_changed_character_fails_the_check_and_a_cut_symbol_breaks_off() {
        let mut symbol = Symbol::encode("AIM").unwrap();
        let cut = Characters::read(&edges(&symbol, 0.0)[..20]).unwrap();
        assert_eq!(
            (cut.outcome, cut.message().text.as_str()),
            (Outcome::BrokenOff, "AI")
        );
        symbol.values[2] += 1;
        assert_eq!(
            Characters::read(&edges(&symbol, 0.0)).unwrap().outcome,
            Outcome::WrongCheck
        );
    }

    proptest! {
        #[test]
        fn any_text_comes_back_through_ink_spread(text in "[\\x00-\\x7f0-9]{1,30}", growth in -0.4..0.4) {
            let read = Characters::read(&edges(&Symbol::encode(&text).unwrap(), growth)).unwrap();
            prop_assert_eq!((read.outcome, read.message().text), (Outcome::Valid, text));
        }
    }
}
