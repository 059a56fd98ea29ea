//! Pixels to measurements. Nothing here knows bpost's limits or where a page came from.
//!
//! Points are millimetres from the page's top left corner. A *frame* maps a symbol's own
//! coordinates onto the page: x runs in the reading direction, y down the bars.
//!
//! `locate` finds patches of stripes, `scanline` reads them, and `outline` turns one read into the
//! symbol's geometry. `quiet` and `grade` measure around and along that outline.

mod dark;
pub(super) mod grade;
pub(super) mod heading;
pub(super) mod locate;
pub(super) mod outline;
pub(super) mod picture;
pub(super) mod profile;
pub(super) mod quiet;
pub(super) mod scanline;
mod statistics;
