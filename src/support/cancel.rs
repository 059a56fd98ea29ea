//! Stopping a long job from another thread.

use std::cell::RefCell;
use std::io;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use crate::finding::{Error, Result};
use crate::language::phrase;

thread_local! {
    /// That of the innermost [`Cancel::during`] on this thread.
    static WATCHED: RefCell<Option<Cancel>> = const { RefCell::new(None) };
}

/// Stops jobs that read, check, number, print, send or verify. Its clones are the same switch.
///
/// A job that is stopped fails with an [`Error::Io`] of the kind [`io::ErrorKind::Interrupted`],
/// and leaves behind what any failed job does. One that is nearly done may still succeed.
///
/// ```
/// use mailid::{Cancel, PrintJob};
///
/// let cancel = Cancel::new();
/// let job = PrintJob::new(["examples/request.xml", "examples/response.xml"]);
/// assert!(cancel.during(|| job.check()).is_ok());
///
/// cancel.clone().cancel(); // from any thread
/// assert!(cancel.during(|| job.check()).is_err());
/// ```
#[derive(Clone, Debug, Default)]
pub struct Cancel(Arc<AtomicBool>);

impl Cancel {
    /// A switch that is off.
    pub fn new() -> Self {
        Self::default()
    }

    /// Asks the jobs to stop, without waiting for them. It cannot be undone.
    pub fn cancel(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    /// Whether [`cancel`](Self::cancel) was called.
    pub fn is_cancelled(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }

    /// Runs `work`. The jobs that it starts on this thread heed this switch.
    pub fn during<T>(&self, work: impl FnOnce() -> T) -> T {
        let _outer = Restore(WATCHED.replace(Some(self.clone())));
        work()
    }
}

/// Puts the outer switch back, also after a panic.
struct Restore(Option<Cancel>);

impl Drop for Restore {
    fn drop(&mut self) {
        WATCHED.set(self.0.take());
    }
}

/// The switch of the job on this thread, or else one that stays off.
pub(crate) fn watched() -> Cancel {
    WATCHED.with_borrow(Clone::clone).unwrap_or_default()
}

/// Fails if the job on this thread is to stop.
pub(crate) fn check() -> Result<()> {
    if WATCHED.with_borrow(|watched| watched.as_ref().is_some_and(Cancel::is_cancelled)) {
        return Err(Error::io(
            phrase!("finish the job"),
            io::ErrorKind::Interrupted.into(),
        ));
    }
    Ok(())
}
