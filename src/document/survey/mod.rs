//! One pass over a page's drawing commands, which tells where text and ink can be.
//!
//! The pass draws nothing. It errs on one side only: whatever the renderer inks lies within a mark.

pub(super) mod bars;
mod commands;
pub(super) mod direct;
mod font;
pub(super) mod marks;
pub(super) mod outlines;
mod paint;
pub(super) mod pass;
mod path;
mod recorder;
pub(super) mod scan;
pub(super) mod shared;
mod showing;
mod sight;
mod state;
mod text;
pub(super) mod visible;
