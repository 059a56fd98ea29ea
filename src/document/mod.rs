//! Other programs' print files: PDF pages and ZPL labels.

#[cfg(any(feature = "pdf-input", feature = "verify"))]
pub(crate) mod raster;
#[cfg(feature = "pdf-input")]
pub(crate) mod source_page;
pub(crate) mod zpl;
