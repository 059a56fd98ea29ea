//! Refuses commands that would be drawn wrongly, or at a size that no label has.

use super::command::ZplCommand;
use crate::finding::{Finding, kind, phrase, thousands};

const MOST_COPIES: u32 = 100;
/// Of a font or a barcode, in dots.
const LARGEST_SIZE: u32 = 4_000;
const LARGEST_COORDINATE: u32 = 32_000;

#[derive(Default)]
pub(super) struct Vet {
    /// The open field is a `^BC` whose data chooses the subsets.
    in_code_128: bool,
}

impl Vet {
    pub fn check(&mut self, command: &ZplCommand<'_>) -> Result<(), Finding> {
        let refuse = |kind| Err(Finding::of(kind).value(command));

        match &command.name {
            b"^BC" if command.letter(4) == Some(b'Y') => return refuse(&kind::ZPL_UCC_CHECK_DIGIT),
            b"^BC" => self.in_code_128 = command.letter(5).is_none_or(|mode| mode == b'N'),
            b"^FS" | b"^XZ" => self.in_code_128 = false,
            b"^FD" if self.in_code_128 && !fits_subsets(&command.text) => {
                return refuse(&kind::ZPL_LETTERS_AMONG_PAIRS);
            }
            b"^JM" if command.letter(0) == Some(b'B') => return refuse(&kind::ZPL_HALF_DENSITY),
            b"^CC" | b"~CC" if *command.text == *b"^" => {}
            b"^SN" | b"^SF" | b"^CC" | b"~CC" => {
                return refuse(&kind::ZPL_SERIAL_NUMBER_OR_PREFIX);
            }
            _ => {}
        }
        check_numbers(command)
    }
}

fn check_numbers(command: &ZplCommand<'_>) -> Result<(), Finding> {
    let most = match &command.name {
        b"^PQ" => MOST_COPIES,
        [b'^', b'A' | b'B', _] | b"^CF" => LARGEST_SIZE,
        b"^GB" | b"^GC" | b"^GD" | b"^GE" | b"^FB" | b"^FO" | b"^FT" | b"^PW" => LARGEST_COORDINATE,
        _ => return Ok(()),
    };

    let number = |text| str::from_utf8(text).ok()?.parse::<f64>().ok();
    if command
        .parameters()
        .filter_map(number)
        .any(|number| number.abs() > f64::from(most))
    {
        let limit = phrase!("numbers up to {count}", count = thousands(most.into()));
        let finding = Finding::of(&kind::ZPL_PARAMETER_TOO_LARGE);
        return Err(finding.value(command).limit(limit));
    }
    Ok(())
}

/// ZPL spells subsets A and C in pairs of digits. A letter there is a mistake that printers and
/// previewers each hide in their own way.
fn fits_subsets(mut data: &[u8]) -> bool {
    let mut in_pairs = false;
    loop {
        data = match data {
            [] => return true,
            [b'>', code, rest @ ..] => {
                in_pairs = b";597".contains(code) || in_pairs && !b":6".contains(code);
                rest
            }
            [letter, ..] if in_pairs && letter.is_ascii_alphabetic() => return false,
            [_, rest @ ..] => rest,
        }
    }
}
