//! bpost's ids in the settings and in flags.

use serde::de::Error as _;
use serde::{Deserialize, Deserializer};

/// An id may stand in quotes, which TOML needs for a leading zero.
pub fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Option<u32>, D::Error> {
    let id = match toml::Value::deserialize(deserializer)? {
        toml::Value::Integer(number) => number.try_into().ok(),
        toml::Value::String(text) => text.parse().ok(),
        _ => None,
    };

    if id.is_none() {
        return Err(D::Error::custom("an id is a whole number"));
    }
    Ok(id)
}

pub fn parse_barcode_id(text: &str) -> Result<u32, &'static str> {
    let is_five_digits = text.len() == 5 && text.bytes().all(|byte| byte.is_ascii_digit());
    match text.parse() {
        Ok(id) if is_five_digits => Ok(id),
        _ => Err("a barcode id has five digits"),
    }
}
