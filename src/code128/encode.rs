//! The shortest choice of subsets, by a cost search from the end of the text.

use super::table::{CODE_A, CODE_B, CODE_C, SHIFT, START_A, START_B, START_C};
use crate::finding::{Finding, Result};

/// Far beyond what a scanner's beam covers.
const LONGEST_TEXT: usize = 256;

#[derive(Clone, Copy, PartialEq)]
enum Subset {
    B,
    C,
    A,
}

/// In order of preference where the cost is equal.
const SUBSETS: [Subset; 3] = [Subset::B, Subset::C, Subset::A];

/// The symbol characters that encode the head of the text, and how many bytes they cover.
struct Step {
    shift: bool,
    value: u8,
    covers: usize,
}

impl Subset {
    fn start(self) -> u8 {
        [START_B, START_C, START_A][self as usize]
    }

    fn switch(self) -> u8 {
        [CODE_B, CODE_C, CODE_A][self as usize]
    }

    fn step(self, text: &[u8]) -> Option<Step> {
        if self == Self::C {
            let pair = text
                .get(..2)
                .filter(|pair| pair.iter().all(u8::is_ascii_digit))?;
            return Some(Step {
                shift: false,
                value: pair_value(pair),
                covers: 2,
            });
        }
        let byte = *text.first()?;
        let shift = if self == Self::A {
            byte >= b'`'
        } else {
            byte < b' '
        };
        Some(Step {
            shift,
            value: if byte < b' ' { byte + 64 } else { byte - b' ' },
            covers: 1,
        })
    }
}

pub(super) fn pair_value(pair: &[u8]) -> u8 {
    (pair[0] - b'0') * 10 + (pair[1] - b'0')
}

/// The start character and data characters for `text`.
pub(super) fn shortest(text: &str) -> Result<Vec<u8>> {
    if text.is_empty() || text.len() > LONGEST_TEXT || !text.is_ascii() {
        return Err(
            Finding::error("barcode-text", "Code 128 cannot hold this text")
                .quoting(text)
                .limit(format_args!("1 to {LONGEST_TEXT} ASCII characters"))
                .fix("shorten the text, or leave out accents and other letters beyond ASCII")
                .into(),
        );
    }
    let text = text.as_bytes();
    // costs[at][subset]: characters needed for text[at..] when that subset is in force.
    let mut costs = vec![[0; 3]; text.len() + 1];
    let best = |costs: &[[usize; 3]], at: usize, current: Option<Subset>| {
        let options = SUBSETS.into_iter().filter_map(|subset| {
            let step = subset.step(&text[at..])?;
            let switch = usize::from(Some(subset) != current);
            let rest = costs[at + step.covers][subset as usize];
            Some((
                switch + usize::from(step.shift) + 1 + rest,
                switch,
                subset,
                step,
            ))
        });
        options.min_by_key(|&(cost, switch, ..)| (cost, switch))
    };
    for at in (0..text.len()).rev() {
        costs[at] = SUBSETS.map(|subset| best(&costs, at, Some(subset)).map_or(0, |way| way.0));
    }
    let (mut values, mut at, mut current) = (Vec::new(), 0, None);
    while let Some((_, _, subset, step)) = best(&costs, at, current) {
        match current.replace(subset) {
            None => values.push(subset.start()),
            Some(before) if before != subset => values.push(subset.switch()),
            Some(_) => {}
        }
        values.extend(step.shift.then_some(SHIFT));
        values.push(step.value);
        at += step.covers;
    }
    Ok(values)
}
