//! `mailid verify` on symbols whose bars come from another encoder and whose geometry is known.

mod bytes;
mod formats;
mod glass;
mod letters;
mod limits;
mod reading;
mod runs;
mod specimen;
mod zpl;
