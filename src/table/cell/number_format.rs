//! How a cell's number format shows its value, as `00000` does the French postcode 01000.

/// Bounds the text that a format can make of a number.
const MOST_DIGITS: usize = 32;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(in crate::table) enum NumberFormat {
    /// Shows the number as it is.
    #[default]
    General,
    /// Shows a whole number of at least this many digits.
    Padded(usize),
    Decimals(usize),
    /// Such as a fraction.
    Other,
}

impl NumberFormat {
    /// Reads a format code, such as `0.00`.
    pub fn read(code: &[u8]) -> Self {
        // The part before the first semicolon is for positive numbers.
        let code = code.split(|&byte| byte == b';').next().unwrap_or_default();

        if code.is_empty() || code == b"@" || code.eq_ignore_ascii_case(b"general") {
            Self::General
        } else if code.len() <= MOST_DIGITS && code.iter().all(|byte| b"0#".contains(byte)) {
            Self::Padded(code.iter().skip_while(|&&byte| byte == b'#').count())
        } else if let Some(decimals) = code.strip_prefix(b"0.")
            && decimals.iter().all(|&byte| byte == b'0')
        {
            Self::Decimals(decimals.len().min(MOST_DIGITS))
        } else {
            Self::Other
        }
    }

    /// Whether `number` is whole, or is shown with just the decimals that it has.
    pub(super) fn keeps(self, number: f64) -> bool {
        if number.fract() == 0.0 {
            return true;
        }
        match self {
            Self::General => true,
            Self::Decimals(count) => format!("{number:.count$}") == number.to_string(),
            Self::Padded(_) | Self::Other => false,
        }
    }
}
