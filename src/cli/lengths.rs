//! Weights and sizes as people write them.

use std::str::FromStr;

use serde::Deserialize;

/// With a decimal point, or with the comma that Belgium writes.
pub fn parse_decimal(text: &str) -> Result<f64, &'static str> {
    let number = text.trim().replace(',', ".").parse();
    number.map_err(|_| "write a number without its unit, such as 80 or 4.2")
}

#[derive(Clone, Copy, Deserialize)]
#[serde(try_from = "String")]
pub struct PaperSize {
    pub width: f64,
    pub height: f64,
}

impl FromStr for PaperSize {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let sides = text.split_once(['x', 'X']);
        match sides.map(|(width, height)| (parse_decimal(width), parse_decimal(height))) {
            Some((Ok(width), Ok(height))) => Ok(Self { width, height }),
            _ => Err("write the width and height in mm, as in 210x297"),
        }
    }
}

impl TryFrom<String> for PaperSize {
    type Error = &'static str;

    fn try_from(text: String) -> Result<Self, Self::Error> {
        text.parse()
    }
}
