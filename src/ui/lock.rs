//! Locking without a panic.

use std::sync::{Mutex, MutexGuard, PoisonError};

/// A request that failed halfway must not take the later ones with it.
pub fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
