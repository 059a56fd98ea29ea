//! The lengths of linear symbols other than Code 128, from the structure of each symbology.

use std::ops::RangeInclusive;

use super::command::ZplCommand;
use super::settings::Bars;

/// What the `^B` command of a linear symbology says. Lengths are in dots.
pub(super) struct Linear {
    /// The least and the most that the bars can take.
    pub length: RangeInclusive<i64>,
    /// Which parameter is the height. The interpretation line's two follow it.
    pub height_index: usize,
    /// How far digits of the interpretation line stand out beside the bars.
    pub overhang: i64,
    /// By how much guard bars are longer than the others, at least and at most.
    pub guard: RangeInclusive<i64>,
}

impl Linear {
    pub fn of(command: &ZplCommand<'_>, bars: Bars, data: &[u8]) -> Option<Self> {
        if command.name[1] != b'B' {
            return None;
        }
        let (narrow, wide) = (bars.module, bars.wide());
        let count = data.len() as i64;
        let count_of = |wanted: fn(&u8) -> bool| data.iter().filter(|it| wanted(it)).count() as i64;
        let check_digits = |index| i64::from(command.letter(index) == Some(b'Y'));

        let exactly = |length| length..=length;
        let code_39 = |characters| (characters + 2) * (7 * narrow + 3 * wide) - narrow;
        let code_93 = |characters: i64| (9 * (characters + 4) + 1) * narrow;
        // No character of the rarer symbologies is outside these widths.
        let roughly = 5 * narrow * count..=(count + 6) * (8 * narrow + 4 * wide);

        let length = match command.name[2] {
            b'3' => exactly(code_39(count + check_digits(1))),
            b'L' => exactly(code_39(count + 1)),
            b'2' => {
                let pairs = (count_of(u8::is_ascii_digit) + check_digits(4) + 1) / 2;
                exactly(pairs * (6 * narrow + 4 * wide) + 6 * narrow + wide)
            }
            b'A' => {
                let plain = count_of(|it| it.is_ascii_digit() || it.is_ascii_uppercase());
                code_93(count)..=code_93(2 * count - plain)
            }
            b'K' => {
                let wider = count_of(|it| b":/.+".contains(it)) + 2;
                exactly((count + 2) * (6 * narrow + 2 * wide) + wider * (wide - narrow) - narrow)
            }
            b'E' | b'U' => exactly(95 * narrow),
            b'8' => exactly(67 * narrow),
            b'9' => exactly(51 * narrow),
            b'S' if count <= 2 => exactly(20 * narrow),
            b'S' => exactly(47 * narrow),
            b'1' | b'5' | b'I' | b'J' | b'M' | b'P' | b'Z' => roughly,
            _ => return None,
        };
        let height_index = if b"13KMP".contains(&command.name[2]) {
            2
        } else {
            1
        };
        let overhang = if b"EU9".contains(&command.name[2]) {
            12 * narrow
        } else {
            0
        };
        let has_guards = b"EU89".contains(&command.name[2]);
        let guard = if has_guards {
            5 * narrow..=(7 * narrow).max(13)
        } else {
            0..=0
        };
        Some(Self {
            length,
            height_index,
            overhang,
            guard,
        })
    }
}
