//! One pass over a page's drawing commands, which tells where text and ink can be.
//!
//! It draws nothing. It errs on one side only: whatever the renderer inks lies within a mark.

mod commands;
mod font;
pub(super) mod marks;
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
