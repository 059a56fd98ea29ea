//! Files to pages that can be looked at.

pub(super) mod camera;
pub(super) mod contents;
pub(super) mod faults;
mod fax;
pub(super) mod file;
pub(super) mod page;
mod palette;
pub(super) mod pdf;
pub(super) mod resolution;
pub(super) mod scan;
pub(super) mod survey;
pub(super) mod tiff;
mod tiff_chunks;
