//! Which piece goes in which slot of which sheet of which file.

use std::str::FromStr;

use crate::finding::{Error, Result};

/// The order in which pieces fill sheets that have several slots.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Imposition {
    /// Row by row, one sheet after the other.
    #[default]
    Rows,
    /// Down through the stack, so that the cut piles lie in order when put on each other.
    CutStack,
}

impl FromStr for Imposition {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        match text {
            "rows" => Ok(Self::Rows),
            "cut-stack" => Ok(Self::CutStack),
            _ => Err(Error::usage(format!(
                "no imposition \"{text}\"; use rows or cut-stack"
            ))),
        }
    }
}

/// The content of a slot, packed into 32 bits because a plan holds one for every piece.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Slot(u32);

#[derive(Debug, PartialEq, Eq)]
pub(crate) enum Content {
    Blank,
    /// The piece at this rank of the whole run.
    Piece(usize),
    /// The separator in front of the bundle with this index.
    Separator(usize),
}

impl Slot {
    pub const BLANK: Self = Self(u32::MAX);
    const SEPARATOR: u32 = 1 << 31;

    pub fn piece(rank: usize) -> Self {
        Self(rank as u32)
    }

    pub fn separator(bundle: usize) -> Self {
        Self(bundle as u32 | Self::SEPARATOR)
    }

    pub fn content(self) -> Content {
        match self {
            Self::BLANK => Content::Blank,
            Self(bits) if bits & Self::SEPARATOR != 0 => {
                Content::Separator((bits ^ Self::SEPARATOR) as usize)
            }
            Self(rank) => Content::Piece(rank as usize),
        }
    }
}

/// What one mailing prints, in print order.
#[derive(Default)]
pub(crate) struct Run {
    pub slots: Vec<Slot>,
    /// Indices into `slots` where a bundle begins, rising.
    pub bundle_starts: Vec<usize>,
}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Arrangement {
    pub imposition: Imposition,
    /// Sheets in one stack for the guillotine.
    pub stack_depth: Option<usize>,
    /// Slots of the first sheet that are already used.
    pub used_slots: usize,
    pub reverse: bool,
    /// The most pieces in one file.
    pub split: Option<usize>,
}

impl Arrangement {
    pub fn validate(&self, per_sheet: usize) -> Result<()> {
        let stacked = self.imposition == Imposition::CutStack;
        let fault = if self.used_slots >= per_sheet {
            format!(
                "--start-slot {} is past the template's {per_sheet} slots a sheet",
                self.used_slots + 1
            )
        } else if self.used_slots > 0 && (stacked || self.reverse) {
            "--start-slot needs the first sheet to be filled first, so it cannot go with cut-stack or --reverse".into()
        } else if self.stack_depth.is_some() && !stacked {
            "--stack-depth needs --impose cut-stack".into()
        } else if self.split == Some(0) || self.stack_depth == Some(0) {
            "--split and --stack-depth must be 1 or more".into()
        } else {
            return Ok(());
        };
        Err(Error::usage(fault))
    }

    /// The slots of each file: whole sheets of `per_sheet` slots. Each run starts a new sheet.
    pub fn files(&self, runs: &[Run], per_sheet: usize) -> Vec<Vec<Slot>> {
        let capacity = self
            .split
            .map_or(usize::MAX, |pieces| (pieces / per_sheet).max(1) * per_sheet);
        let (mut files, mut file) = (Vec::new(), vec![Slot::BLANK; self.used_slots]);
        for run in runs {
            let mut start = 0;
            while start < run.slots.len() {
                let limit = start.saturating_add(capacity - file.len());
                let end = if limit >= run.slots.len() {
                    run.slots.len()
                } else {
                    let starts =
                        &run.bundle_starts[..run.bundle_starts.partition_point(|&at| at <= limit)];
                    starts
                        .last()
                        .copied()
                        .filter(|&at| at > start)
                        .unwrap_or(limit)
                };
                self.fill(&mut file, &run.slots[start..end], per_sheet);
                if end < run.slots.len() || file.len() == capacity {
                    files.push(std::mem::take(&mut file));
                }
                start = end;
            }
        }
        files.extend((!file.is_empty()).then_some(file));
        if self.reverse {
            for file in &mut files {
                file.reverse();
                file.chunks_mut(per_sheet).for_each(<[Slot]>::reverse);
            }
        }
        files
    }

    /// Appends `slots` and leaves the spare slots of the last sheet blank.
    fn fill(&self, file: &mut Vec<Slot>, slots: &[Slot], per_sheet: usize) {
        match self.imposition {
            Imposition::Rows => file.extend(slots),
            Imposition::CutStack => {
                for stack in slots.chunks(
                    self.stack_depth
                        .map_or(usize::MAX, |depth| depth.saturating_mul(per_sheet)),
                ) {
                    let sheets = stack.len().div_ceil(per_sheet);
                    let at =
                        |index: usize| stack.get(index % per_sheet * sheets + index / per_sheet);
                    file.extend(
                        (0..sheets * per_sheet).map(|index| at(index).unwrap_or(&Slot::BLANK)),
                    );
                }
            }
        }
        file.resize(file.len().next_multiple_of(per_sheet), Slot::BLANK);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Files as positions from 1, with 0 for a blank.
    fn plan(
        arrangement: Arrangement,
        pieces: usize,
        bundle_starts: &[usize],
        per_sheet: usize,
    ) -> Vec<Vec<u32>> {
        let run = Run {
            slots: (0..pieces).map(Slot::piece).collect(),
            bundle_starts: bundle_starts.into(),
        };
        let files = arrangement.files(&[run], per_sheet);
        files
            .iter()
            .map(|file| file.iter().map(|slot| slot.0.wrapping_add(1)).collect())
            .collect()
    }

    #[test]
    fn cut_stack_leaves_spare_slots_blank() {
        let stacked = Arrangement {
            imposition: Imposition::CutStack,
            ..Arrangement::default()
        };
        assert_eq!(
            plan(stacked, 10, &[], 4),
            [[1, 4, 7, 10, 2, 5, 8, 0, 3, 6, 9, 0]]
        );
        let shallow = Arrangement {
            stack_depth: Some(2),
            ..stacked
        };
        assert_eq!(plan(shallow, 7, &[], 2), [[1, 3, 2, 4, 5, 7, 6, 0]]);
    }

    #[test]
    fn reversing_turns_the_sheets_and_not_their_slots() {
        assert_eq!(
            plan(
                Arrangement {
                    reverse: true,
                    ..Arrangement::default()
                },
                5,
                &[],
                2
            ),
            [[5, 0, 3, 4, 1, 2]]
        );
    }

    #[test]
    fn files_break_on_sheets_and_where_they_can_on_bundles() {
        let split = Arrangement {
            split: Some(5),
            ..Arrangement::default()
        };
        assert_eq!(plan(split, 7, &[], 2), [vec![1, 2, 3, 4], vec![5, 6, 7, 0]]);
        assert_eq!(
            plan(split, 11, &[0, 3, 10], 1),
            [vec![1, 2, 3], vec![4, 5, 6, 7, 8], vec![9, 10, 11]]
        );
        assert_eq!(
            plan(
                Arrangement {
                    used_slots: 1,
                    ..split
                },
                4,
                &[],
                2
            ),
            [vec![0, 1, 2, 3], vec![4, 0]]
        );
    }
}
