//! Property tests: whatever a mailing holds and however it is saved, the readers give it back.

mod damage;
mod intact;
mod panics;
mod samples;
mod saving;
mod workbooks;
