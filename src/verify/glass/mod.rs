//! Finding the pieces that lie on a scanner's glass. Points are millimetres on the picture.
//!
//! `edgels` marks where the tone changes, and `lines` joins those marks. `frames` makes rectangles
//! of the lines, `pieces` chooses among them, and `sides` measures each chosen one finely.

mod edgels;
mod frames;
mod lines;
pub(super) mod outline;
pub(super) mod pieces;
mod sides;
pub(super) mod sizes;
