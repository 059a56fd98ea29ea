//! Code 128 (ISO/IEC 15417): text to symbol values to bars, and back.

pub(crate) mod decode;
mod encode;
mod symbol;
pub(crate) mod table;

pub use symbol::Symbol;
pub(crate) use symbol::character_bars;
