//! Other programs' print files: PDF pages and ZPL labels.

pub(crate) mod raster;
pub(crate) mod source_page;
pub(crate) mod zpl;
