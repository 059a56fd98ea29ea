//! Template, printer and piece to bars, text runs and pictures on the printer's dot grid.
//!
//! A [`Layout`] is a template on a printer. It lays each piece out as a [`Label`], and checks that
//! label; only the [`Checked`](check::Checked) result can be written.
//!
//! A piece is laid out from its own top left corner, and slots start on whole dots, so a piece
//! looks the same in every slot of every sheet.

// What the user chooses.
#[cfg_attr(not(feature = "pdf-input"), path = "artwork_absent.rs")]
pub(crate) mod artwork;
mod design;
mod design_limits;
pub(crate) mod font;
pub(crate) mod inserter;
pub(crate) mod picture;
pub(crate) mod printer;
pub(crate) mod sheet_range;
pub(crate) mod sides;
mod stored;
pub(crate) mod template;
pub(crate) mod template_files;
mod wording;

// What is made of it.
pub(crate) mod drawing;
mod envelope;
mod label;
mod model;
mod prepare;

// Drawing.
#[cfg(feature = "pdf-input")]
pub(crate) mod areas;
mod block;
mod calibration;
pub(crate) mod form;
mod furniture;
pub(crate) mod guides;
mod marks;
pub(crate) mod specimen;
mod text;

// Checking.
pub(crate) mod check;
mod clearance;
pub(crate) mod own_address;
mod placement;
mod template_check;
mod zones;

pub(crate) use design::{BarcodeDesign, Cover};
pub(crate) use label::Label;
pub(crate) use model::Layout;
