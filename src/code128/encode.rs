//! The shortest choice of subsets, by a cost search from the end of the text.

use super::table::{FIRST_CONTROL, SHIFT, Subset, pair_value};
use crate::finding::{Finding, Result, kind, phrase};

/// Far beyond what a scanner's beam covers.
const LONGEST_TEXT: usize = 256;

/// The order of preference where the cost is equal.
const PREFERRED: [Subset; 3] = [Subset::B, Subset::C, Subset::A];

/// The symbol characters that a text needs, by the subset that is in force at its start.
type Costs = [usize; Subset::ALL.len()];

/// One way to encode the head of a text.
struct Step {
    subset: Subset,
    /// Whether the character is borrowed from the other one of subsets A and B.
    shifted: bool,
    value: u8,
    /// How many bytes of the text it covers.
    covers: usize,
}

impl Step {
    fn in_subset(subset: Subset, text: &[u8]) -> Option<Self> {
        if subset == Subset::C {
            let pair = text.get(..2)?;
            return pair.iter().all(u8::is_ascii_digit).then(|| Self {
                subset,
                shifted: false,
                value: pair_value(pair),
                covers: 2,
            });
        }

        let byte = *text.first()?;
        let (only_in, value) = match byte {
            ..b' ' => (Some(Subset::A), byte + FIRST_CONTROL),
            b' '..b'`' => (None, byte - b' '),
            b'`'.. => (Some(Subset::B), byte - b' '),
        };
        Some(Self {
            subset,
            shifted: only_in.is_some_and(|only_in| only_in != subset),
            value,
            covers: 1,
        })
    }

    /// Whether a start or switch character must come first.
    fn leaves(&self, in_force: Option<Subset>) -> bool {
        in_force != Some(self.subset)
    }

    /// The characters of this step and of the text after it. `costs` begin where the step does.
    fn cost(&self, costs: &[Costs], in_force: Option<Subset>) -> usize {
        let own = usize::from(self.leaves(in_force)) + usize::from(self.shifted) + 1;
        own + costs[self.covers][self.subset as usize]
    }
}

/// The start character and data characters for `text`.
pub(super) fn shortest(text: &str) -> Result<Vec<u8>> {
    if text.is_empty() || text.len() > LONGEST_TEXT || !text.is_ascii() {
        let finding = Finding::of(&kind::UNENCODABLE_BARCODE_TEXT)
            .quoting(text)
            .limit(phrase!("1 to {most} ASCII characters", most = LONGEST_TEXT));
        return Err(finding.into());
    }

    let text = text.as_bytes();
    let costs = costs_of_each_tail(text);

    let mut values = Vec::new();
    let mut at = 0;
    let mut in_force = None;
    while let Some(step) = cheapest_step(&text[at..], &costs[at..], in_force) {
        if in_force.is_none() {
            values.push(step.subset.start());
        } else if step.leaves(in_force) {
            values.push(step.subset.switch());
        }
        if step.shifted {
            values.push(SHIFT);
        }
        values.push(step.value);

        in_force = Some(step.subset);
        at += step.covers;
    }
    Ok(values)
}

/// At each index, the costs of the text from there on. The empty tail costs nothing.
fn costs_of_each_tail(text: &[u8]) -> Vec<Costs> {
    let mut costs = vec![Costs::default(); text.len() + 1];

    for at in (0..text.len()).rev() {
        for subset in Subset::ALL {
            let in_force = Some(subset);
            if let Some(step) = cheapest_step(&text[at..], &costs[at..], in_force) {
                costs[at][subset as usize] = step.cost(&costs[at..], in_force);
            }
        }
    }
    costs
}

/// `None` at the end of the text. Where the cost is equal, it stays in the subset in force.
fn cheapest_step(text: &[u8], costs: &[Costs], in_force: Option<Subset>) -> Option<Step> {
    PREFERRED
        .into_iter()
        .filter_map(|subset| Step::in_subset(subset, text))
        .min_by_key(|step| (step.cost(costs, in_force), step.leaves(in_force)))
}
