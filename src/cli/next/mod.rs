//! The line that ends a successful step by naming the next.
//!
//! Its command has the user's own files and flags, and writes only files that are not there yet.
//! Where only the user knows a value, the line says which flag to add. Where the next step is in
//! doubt, there is no line.

mod after_check;
mod after_print;
mod after_request;
mod after_stock;
mod after_transfer;
mod after_verify;
mod bpost_name;
mod hint;
mod new_names;
mod step;
mod stock;
mod ways;

pub use after_check::after_check;
pub use after_print::after_print;
pub use after_request::{after_number, after_optiaddress, after_request};
pub use after_stock::{after_calibrate, after_copy};
pub use after_transfer::after_transfer;
pub use after_verify::after_verify;
pub use step::Step;
