//! bpost's ids in the settings.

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
