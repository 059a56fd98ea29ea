//! Tests of the source itself, which keep it as `docs/architecture.md` describes it.

mod catalogue;
mod imports;
mod sources;
