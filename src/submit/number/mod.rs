//! Giving each piece a number, and writing the request that carries them. `write` has the steps.

mod allot;
mod describe;
mod job;
mod pieces;
mod pool;
mod requests;
mod side_files;
mod sift;
mod write;

pub use job::NumberJob;
