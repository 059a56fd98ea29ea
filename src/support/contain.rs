//! Keeps a panic from ending the run. The crates that read other people's PDF, picture and
//! workbook files panic on some damaged ones.

use std::panic::{AssertUnwindSafe, catch_unwind};

/// What `work` returns, or `None` if it panics. The caller must not rely on what `work` changed.
pub(crate) fn contained<T>(work: impl FnOnce() -> T) -> Option<T> {
    catch_unwind(AssertUnwindSafe(work)).ok()
}
