//! Other programs' print files: PDF pages and ZPL labels.

#[cfg(any(feature = "pdf-input", feature = "verify"))]
mod amendment;
#[cfg(any(feature = "pdf-input", feature = "verify"))]
pub(crate) mod as_printed;
#[cfg(feature = "pdf-input")]
pub(crate) mod fonts;
#[cfg(any(feature = "pdf-input", feature = "verify"))]
mod layers;
#[cfg(any(feature = "pdf-input", feature = "verify"))]
mod memberships;
#[cfg(feature = "pdf-input")]
pub(crate) mod press_settings;
#[cfg(any(feature = "pdf-input", feature = "verify"))]
pub(crate) mod raster;
#[cfg(any(feature = "pdf-input", feature = "verify"))]
pub(crate) mod reader;
#[cfg(any(feature = "pdf-input", feature = "verify"))]
pub(crate) mod shown;
#[cfg(feature = "pdf-input")]
pub(crate) mod source_page;
#[cfg(any(feature = "pdf-input", feature = "verify"))]
pub(crate) mod stack;
#[cfg(any(feature = "pdf-input", feature = "verify"))]
pub(crate) mod trim;
pub(crate) mod zpl;
