//! Tests of the library as a program calls it: from memory, into memory.

mod catalogue;
mod findings;
mod printing;
mod support;
mod threads;
