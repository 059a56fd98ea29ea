//! Other programs' print files: PDF pages and ZPL labels.

// Stamping and verifying each need most of this, and only together all of it.
#![cfg_attr(not(all(feature = "pdf-input", feature = "verify")), allow(dead_code))]

#[cfg(any(feature = "pdf-input", feature = "verify"))]
mod annotations;
#[cfg(any(feature = "pdf-input", feature = "verify"))]
mod collection;
#[cfg(any(feature = "pdf-input", feature = "verify"))]
pub(crate) mod content;
#[cfg(any(feature = "pdf-input", feature = "verify"))]
mod copy;
#[cfg(any(feature = "pdf-input", feature = "verify"))]
mod excerpt;
#[cfg(any(feature = "pdf-input", feature = "verify"))]
pub(crate) mod file;
#[cfg(any(feature = "pdf-input", feature = "verify"))]
mod fonts;
#[cfg(any(feature = "pdf-input", feature = "verify"))]
pub(crate) mod ink;
#[cfg(any(feature = "pdf-input", feature = "verify"))]
mod layers;
#[cfg(any(feature = "pdf-input", feature = "verify"))]
mod notes;
#[cfg(any(feature = "pdf-input", feature = "verify"))]
mod page_tree;
#[cfg(any(feature = "pdf-input", feature = "verify"))]
mod pageless;
#[cfg(any(feature = "pdf-input", feature = "verify"))]
pub(crate) mod press_settings;
#[cfg(any(feature = "pdf-input", feature = "verify"))]
pub(crate) mod raster;
#[cfg(any(feature = "pdf-input", feature = "verify"))]
pub(crate) mod reader;
#[cfg(any(feature = "pdf-input", feature = "verify"))]
mod resources;
#[cfg(any(feature = "pdf-input", feature = "verify"))]
pub(crate) mod shown;
#[cfg(any(feature = "pdf-input", feature = "verify"))]
pub(crate) mod stack;
#[cfg(any(feature = "pdf-input", feature = "verify"))]
mod survey;
#[cfg(any(feature = "pdf-input", feature = "verify"))]
pub(crate) mod trim;
#[cfg(any(feature = "pdf-input", feature = "verify"))]
pub(crate) mod upright;
pub(crate) mod zpl;

#[cfg(all(test, feature = "pdf-input"))]
mod tests;
