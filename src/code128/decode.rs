//! Edges to symbol values, by the reference algorithm of ISO/IEC 15417, and values to text.
//!
//! Edges are rising positions along a scan line, and the first leads a bar.

use super::table::{
    CHARACTER_MODULES, CODE_A, CODE_B, ELEMENTS, FIRST_CONTROL, FNC1, FNC2, FNC3, PATTERNS, SHIFT,
    START_A, START_B, START_C, STOP, STOP_PATTERN, Subset, check_value, pair_digits,
};

/// The last of them is the first of the next character.
const CHARACTER_EDGES: usize = ELEMENTS + 1;
const STOP_EDGES: usize = STOP_PATTERN.len() + 1;

/// How far a character's three bars together may be from their nominal width, in modules.
const BAR_TOLERANCE: f64 = 1.75;
/// How far a character's width may be from that of the one before it, as a share.
const WIDTH_TOLERANCE: f64 = 0.15;

/// A character is known by this many distances between like edges. Ink spread cancels in those.
const DISTANCES: usize = 4;
/// A distance is 2 to 7 modules.
const DISTANCE_BITS: usize = 3;

/// Values by their distances, which are packed into one number.
static BY_DISTANCES: [Option<u8>; 1 << (DISTANCES * DISTANCE_BITS)] = {
    let mut table = [None; _];
    let mut value = 0;
    while value <= STOP {
        table[packed_distances(pattern(value))] = Some(value);
        value += 1;
    }
    table
};

const fn packed_distances(widths: [u8; ELEMENTS]) -> usize {
    let mut packed = 0;
    let mut element = 0;
    while element < DISTANCES {
        let distance = widths[element] + widths[element + 1];
        packed = packed << DISTANCE_BITS | distance as usize;
        element += 1;
    }
    packed
}

/// The widths of a character; of the stop character, without its last bar.
const fn pattern(value: u8) -> [u8; ELEMENTS] {
    if value == STOP {
        let [widths @ .., _] = STOP_PATTERN;
        widths
    } else {
        PATTERNS[value as usize]
    }
}

/// One character that was read.
struct Character {
    value: u8,
    /// From 0, where it would have been taken for another, to 1.
    decodability: f64,
}

impl Character {
    /// The character that `edges` begin with. There must be enough for one.
    fn read(edges: &[f64]) -> Option<Self> {
        let module = character_width(edges) / f64::from(CHARACTER_MODULES);

        let mut packed = 0;
        let mut edge_margin = 1.0f64;
        for element in 0..DISTANCES {
            let distance = (edges[element + 2] - edges[element]) / module;
            if !(1.5..7.5).contains(&distance) {
                return None;
            }
            let whole = (distance + 0.5) as usize;
            packed = packed << DISTANCE_BITS | whole;
            edge_margin = edge_margin.min(1.0 - 2.0 * (distance - whole as f64).abs());
        }
        let value = BY_DISTANCES[packed]?;

        let bars = [0, 2, 4].map(|bar| (edges[bar + 1] - edges[bar]) / module);
        let measured: f64 = bars.iter().sum();
        let nominal: u8 = pattern(value).iter().step_by(2).sum();
        let bar_margin = 1.0 - (measured - f64::from(nominal)).abs() / BAR_TOLERANCE;

        (bar_margin > 0.0).then_some(Self {
            value,
            decodability: edge_margin.min(bar_margin),
        })
    }

    /// Whether it is neither a start character nor the stop character.
    fn is_data(&self) -> bool {
        self.value < START_A
    }
}

fn character_width(edges: &[f64]) -> f64 {
    edges[ELEMENTS] - edges[0]
}

fn is_in_step(width: f64, earlier_width: f64) -> bool {
    (width / earlier_width - 1.0).abs() < WIDTH_TOLERANCE
}

/// Whether the stop character that `edges` begin with has its fourth bar.
fn has_last_bar(edges: &[f64]) -> bool {
    const LAST_SPACE_AND_BAR: f64 = 3.0;

    let distance = edges[STOP_EDGES - 1] - edges[STOP_EDGES - 3];
    let modules = distance / character_width(edges) * f64::from(CHARACTER_MODULES);
    (modules - LAST_SPACE_AND_BAR).abs() < 0.5
}

/// Whether `edges` begin with `count` data characters and then the stop character.
pub(crate) fn is_tail(edges: &[f64], count: usize) -> bool {
    let Some(edges) = edges.get(..ELEMENTS * count + CHARACTER_EDGES) else {
        return false;
    };

    let first_width = character_width(edges);
    let character_at = |index: usize| {
        let edges = &edges[ELEMENTS * index..];
        if !is_in_step(character_width(edges), first_width) {
            return None;
        }
        Character::read(edges)
    };

    (0..count).all(|index| character_at(index).is_some_and(|read| read.is_data()))
        && character_at(count).is_some_and(|read| read.value == STOP)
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
    /// Reads from a start character on, if `edges` begin with one.
    pub fn read(edges: &[f64]) -> Option<Self> {
        let start = Character::read(edges.get(..CHARACTER_EDGES)?)?;
        if !(START_A..=START_C).contains(&start.value) {
            return None;
        }

        let mut read = Self {
            values: vec![start.value],
            outcome: Outcome::BrokenOff,
            decodability: start.decodability,
        };
        let mut last_width = character_width(edges);

        // Any character may turn out to be the stop character.
        for edges in edges[ELEMENTS..].windows(STOP_EDGES).step_by(ELEMENTS) {
            let width = character_width(edges);
            if !is_in_step(width, last_width) {
                break;
            }
            last_width = width;

            let Some(character) = Character::read(edges) else {
                break;
            };
            read.decodability = read.decodability.min(character.decodability);

            if character.value == STOP && has_last_bar(edges) {
                read.outcome = outcome_at_stop(&read.values);
            }
            if !character.is_data() {
                break;
            }
            read.values.push(character.value);
        }
        Some(read)
    }

    /// How many edges the characters span.
    pub fn edge_count(&self) -> usize {
        let before_stop = ELEMENTS * self.values.len();
        match self.outcome {
            Outcome::Valid | Outcome::WrongCheck => before_stop + STOP_EDGES,
            Outcome::BrokenOff => before_stop,
        }
    }

    /// Where each edge of the whole symbol belongs, in modules from the first.
    pub fn nominal_edges(&self) -> Vec<u32> {
        let widths = self.values.iter().flat_map(|&value| pattern(value));

        let mut edges = vec![0];
        let mut position = 0;
        for width in widths.chain(STOP_PATTERN) {
            position += u32::from(width);
            edges.push(position);
        }
        edges
    }

    pub fn message(&self) -> Message {
        let without_check = match self.outcome {
            Outcome::Valid | Outcome::WrongCheck => self.values.len() - 1,
            Outcome::BrokenOff => self.values.len(),
        };
        message(&self.values[..without_check])
    }
}

/// What a read comes to that meets the stop character after `values`.
fn outcome_at_stop(values: &[u8]) -> Outcome {
    match values {
        // A symbol has a start character, data and a check character.
        [] | [_] | [_, _] => Outcome::BrokenOff,
        [checked @ .., check] if check_value(checked) == *check => Outcome::Valid,
        _ => Outcome::WrongCheck,
    }
}

/// The text of a start character and the data characters after it.
fn message(values: &[u8]) -> Message {
    let mut message = Message::default();
    let Some((&start, data)) = values.split_first() else {
        return message;
    };

    let mut subset = match start {
        START_A => Subset::A,
        START_B => Subset::B,
        _ => Subset::C,
    };
    let mut shifted = false;

    let text = &mut message.text;
    for &value in data {
        // A shift swaps A and B for one character.
        let in_a = (subset == Subset::A) != shifted;
        shifted = false;

        match value {
            FNC1 => message.fnc1 = true,
            0..=99 if subset == Subset::C => text.extend(pair_digits(value).map(char::from)),
            FIRST_CONTROL..FNC3 if in_a => text.push(char::from(value - FIRST_CONTROL)),
            0..FNC3 => text.push(char::from(value + b' ')),
            FNC3 => text.push_str("<FNC3>"),
            FNC2 => text.push_str("<FNC2>"),
            SHIFT => shifted = true,
            _ if value == subset.switch() => text.push_str("<FNC4>"),
            CODE_A => subset = Subset::A,
            CODE_B => subset = Subset::B,
            _ => subset = Subset::C,
        }
    }
    message
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::code128::symbol::Symbol;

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
