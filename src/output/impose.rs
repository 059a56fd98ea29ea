//! Which piece goes in which slot of which sheet of which file.

use std::mem;
use std::str::FromStr;

use crate::finding::{Error, Result, phrase};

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
            _ => Err(Error::usage(phrase!(
                "no imposition \"{text}\"; use rows or cut-stack",
                text
            ))),
        }
    }
}

/// A [`SlotContent`], packed into 32 bits because a plan holds one for every piece.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Slot(u32);

#[derive(Debug, PartialEq, Eq)]
pub(crate) enum SlotContent {
    Blank,
    /// The piece at this rank of the whole run.
    Piece(usize),
    /// The separator in front of the bundle with this index.
    Separator(usize),
}

impl Slot {
    const BLANK: Self = Self(u32::MAX);
    const SEPARATOR_BIT: u32 = 1 << 31;

    pub fn piece(rank: usize) -> Self {
        Self(rank as u32)
    }

    pub fn separator(bundle: usize) -> Self {
        Self(bundle as u32 | Self::SEPARATOR_BIT)
    }

    pub fn content(self) -> SlotContent {
        let index = (self.0 & !Self::SEPARATOR_BIT) as usize;

        if self == Self::BLANK {
            SlotContent::Blank
        } else if self.0 & Self::SEPARATOR_BIT != 0 {
            SlotContent::Separator(index)
        } else {
            SlotContent::Piece(index)
        }
    }
}

/// What one mailing prints, in print order.
#[derive(Default)]
pub(crate) struct SlotSequence {
    pub slots: Vec<Slot>,
    /// Indices into `slots` where a bundle begins, rising.
    pub bundle_starts: Vec<usize>,
}

impl SlotSequence {
    /// Where the part ends that goes from `start` into a file with `room` free slots. If not all
    /// fits, it ends with a whole bundle where it can.
    fn end_of_part(&self, start: usize, room: usize) -> usize {
        let latest = start.saturating_add(room);
        if latest >= self.slots.len() {
            return self.slots.len();
        }

        let in_reach = self.bundle_starts.partition_point(|&at| at <= latest);
        match self.bundle_starts[..in_reach].last() {
            Some(&bundle_start) if bundle_start > start => bundle_start,
            _ => latest,
        }
    }
}

/// How a job wants its sheets and files filled.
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

        if self.used_slots >= per_sheet {
            let start_slot = self.used_slots + 1;
            return Err(Error::usage(phrase!(
                "--start-slot {start_slot} is past the template's {per_sheet} slots a sheet",
                start_slot,
                per_sheet
            )));
        }
        if self.used_slots > 0 && (stacked || self.reverse) {
            return Err(Error::usage(phrase!(
                "--start-slot needs the first sheet to be filled first, \
                 so it cannot go with cut-stack or --reverse"
            )));
        }
        if self.stack_depth.is_some() && !stacked {
            return Err(Error::usage(phrase!(
                "--stack-depth needs --impose cut-stack"
            )));
        }
        if self.split == Some(0) || self.stack_depth == Some(0) {
            return Err(Error::usage(phrase!(
                "--split and --stack-depth must be 1 or more"
            )));
        }
        Ok(())
    }

    /// The slots of each file: whole sheets of `per_sheet` slots. Each mailing starts a new sheet.
    pub fn files(&self, mailings: &[SlotSequence], per_sheet: usize) -> Vec<Vec<Slot>> {
        let capacity = self.slots_per_file(per_sheet);
        let mut files = Vec::new();
        let mut file = vec![Slot::BLANK; self.used_slots];

        for mailing in mailings {
            let mut start = 0;
            while start < mailing.slots.len() {
                let end = mailing.end_of_part(start, capacity - file.len());
                self.fill(&mut file, &mailing.slots[start..end], per_sheet);

                if end < mailing.slots.len() || file.len() == capacity {
                    files.push(mem::take(&mut file));
                }
                start = end;
            }
        }
        if !file.is_empty() {
            files.push(file);
        }

        if self.reverse {
            for file in &mut files {
                reverse_sheets(file, per_sheet);
            }
        }
        files
    }

    /// Whole sheets, and at least one.
    fn slots_per_file(&self, per_sheet: usize) -> usize {
        match self.split {
            Some(pieces) => (pieces / per_sheet).max(1) * per_sheet,
            None => usize::MAX,
        }
    }

    /// Appends `slots` and leaves the spare slots of the last sheet blank.
    fn fill(&self, file: &mut Vec<Slot>, slots: &[Slot], per_sheet: usize) {
        match self.imposition {
            Imposition::Rows => file.extend(slots),
            Imposition::CutStack => {
                let depth = self.stack_depth.unwrap_or(usize::MAX);
                for stack in slots.chunks(depth.saturating_mul(per_sheet)) {
                    fill_stack(file, stack, per_sheet);
                }
            }
        }
        file.resize(file.len().next_multiple_of(per_sheet), Slot::BLANK);
    }
}

/// Appends sheets that are cut into a pile for each slot. `stack` runs down each pile in turn.
fn fill_stack(file: &mut Vec<Slot>, stack: &[Slot], per_sheet: usize) {
    let sheets = stack.len().div_ceil(per_sheet);
    file.reserve(sheets * per_sheet);

    for sheet in 0..sheets {
        for pile in 0..per_sheet {
            let slot = stack.get(pile * sheets + sheet);
            file.push(slot.copied().unwrap_or(Slot::BLANK));
        }
    }
}

/// Puts the last sheet first. Each keeps the order of its slots.
fn reverse_sheets(file: &mut [Slot], per_sheet: usize) {
    file.reverse();
    for sheet in file.chunks_mut(per_sheet) {
        sheet.reverse();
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
        let sequence = SlotSequence {
            slots: (0..pieces).map(Slot::piece).collect(),
            bundle_starts: bundle_starts.into(),
        };
        let files = arrangement.files(&[sequence], per_sheet);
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
        let reversed = Arrangement {
            reverse: true,
            ..Arrangement::default()
        };
        assert_eq!(plan(reversed, 5, &[], 2), [[5, 0, 3, 4, 1, 2]]);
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

        let part_used = Arrangement {
            used_slots: 1,
            ..split
        };
        assert_eq!(plan(part_used, 4, &[], 2), [vec![0, 1, 2, 3], vec![4, 0]]);
    }
}
