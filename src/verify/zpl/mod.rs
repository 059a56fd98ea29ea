//! ZPL II, drawn as a printer would draw it. It follows Zebra's programming guide, and shares no
//! code with the writer of ZPL, whose faults it must be able to show.
//!
//! Reading is quick and in order, because a printer's state lasts from label to label: `labels`
//! feeds each `command` to the `printer`, which gathers `field`s. Drawing a `label` needs no
//! state, so labels are drawn in parallel.

mod barcode;
mod canvas;
mod charset;
mod code128;
mod command;
mod field;
mod font;
mod graphic;
mod inkless;
mod label;
mod labels;
mod linear;
mod matrix;
mod placement;
mod printer;
mod settings;
mod shape;
mod store;
mod text;
mod vet;

pub(super) use labels::{ZplLabels, count, pitch};
