//! A barcode as it arrives from a scanner, which presses the keys of an American keyboard.
//!
//! On an AZERTY keyboard those keys give Q for A, `$` for `]`, and signs for digits.

use crate::mailing::number::{MailId, PREFIX};

const AZERTY_PREFIX: &str = "JJBEQ";
/// What the keys 0 to 9 give in Belgium, in France, and with Caps Lock outside Windows.
const AZERTY_DIGITS: [&str; 10] = ["àÀ", "&", "éÉ", "\"", "'", "(", "§-", "èÈ", "!_", "çÇ"];

/// The symbology that a scanner names before the text, after ISO/IEC 15424.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Symbology {
    Code128,
    Gs1,
}

impl Symbology {
    /// The characters of `]C0`.
    const LETTERS: usize = 3;

    fn named(identifier: &str) -> Option<Self> {
        let modifier = identifier
            .strip_prefix([']', '$'])?
            .strip_prefix(['C', 'c'])?;
        match digits(modifier)?.as_str() {
            "0" => Some(Self::Code128),
            "1" => Some(Self::Gs1),
            _ => None,
        }
    }

    /// The one that `text` starts with, and the rest.
    pub fn split_from_start(text: &str) -> (Option<Self>, &str) {
        let end = text.char_indices().nth(Self::LETTERS);
        let (head, rest) = text.split_at(end.map_or(text.len(), |(at, _)| at));
        Self::named(head).map_or((None, text), |named| (Some(named), rest))
    }

    /// The rest, and the one that `text` ends with.
    pub fn split_from_end(text: &str) -> (&str, Option<Self>) {
        let start = text.char_indices().nth_back(Self::LETTERS - 1);
        let (rest, tail) = text.split_at(start.map_or(0, |(at, _)| at));
        Self::named(tail).map_or((text, None), |named| (rest, Some(named)))
    }
}

/// Where `JJBEA` first stands in `text`.
pub(super) fn find_prefix(text: &str) -> Option<usize> {
    let spellings = [PREFIX, AZERTY_PREFIX].map(str::as_bytes);
    let mut windows = text.as_bytes().windows(PREFIX.len());
    windows.position(|letters| spellings.iter().any(|it| it.eq_ignore_ascii_case(letters)))
}

pub(super) fn number(typed: &str) -> Option<MailId> {
    MailId::read(&digits(typed)?)
}

/// `typed` must be all digits or all signs, so that a stray sign cannot complete a number.
fn digits(typed: &str) -> Option<String> {
    if typed.bytes().all(|byte| byte.is_ascii_digit()) {
        return Some(typed.into());
    }
    typed.chars().map(azerty_digit).collect()
}

fn azerty_digit(sign: char) -> Option<char> {
    let digit = AZERTY_DIGITS.iter().position(|it| it.contains(sign))?;
    char::from_digit(digit as u32, 10)
}

/// The most digits in a row, on either keyboard. A rule of dashes has none.
pub(super) fn longest_number(text: &str) -> usize {
    let plain = text.split(|letter: char| !letter.is_ascii_digit());
    let signs = text.split(|letter| azerty_digit(letter).is_none());
    let signs = signs.filter(|run| !run.trim_matches(['-', '_']).is_empty());

    let lengths = plain.chain(signs).map(|run| run.chars().count());
    lengths.max().unwrap_or(0)
}
