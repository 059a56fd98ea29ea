//! `mailid verify` on symbols whose bars come from another encoder and whose geometry is known.

mod bytes;
mod formats;
mod glass;
mod kinds_of_bars;
mod letters;
mod limits;
mod logs;
mod office;
mod reading;
mod references;
mod report;
mod runs;
mod shown;
mod specimen;
mod zpl;
