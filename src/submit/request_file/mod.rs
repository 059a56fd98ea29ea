//! The file for bpost that a job writes.
//!
//! A job turns its [`RequestFile`] into a [`RequestTarget`]. That completes the request's `header`,
//! `vet`s the request, and `save`s it.

mod builder;
mod contact;
mod encode;
mod header;
mod save;
mod service;
mod target;
mod vet;
mod written;

pub use builder::{RequestFile, RequestMode};
pub use contact::Contact;
pub(super) use target::RequestTarget;
pub(super) use vet::PieceCheck;
pub use written::Written;
