//! Parallel work with ordered results and bounded memory.

use std::collections::BTreeMap;
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};

use crate::error::{Error, Result};

/// Items in flight for each thread: enough to hide a slow sink, few enough to bound memory.
const ITEMS_PER_THREAD: usize = 4;

/// Runs `work` on each item of `source` in the current rayon pool, and hands the results to `sink`
/// in the source's order.
///
/// The source and the sink each run on one thread at a time, overlapped with the work. Each thread
/// makes its own `scratch`. The error returned is the first in item order, so it does not depend on
/// the number of threads.
pub(crate) fn ordered<I, O: Send, S>(
    source: impl Iterator<Item = Result<I>> + Send,
    scratch: impl Fn() -> S + Sync,
    work: impl Fn(&mut S, I) -> Result<O> + Sync,
    sink: impl FnMut(O) -> Result<()> + Send,
) -> Result<()> {
    let source = Mutex::new(source.fuse().enumerate());
    let sink = Mutex::new(sink);
    let queue = Queue {
        state: Mutex::new(State {
            done: BTreeMap::new(),
            next: 0,
            in_flight: 0,
            stopped: false,
            error: None,
        }),
        changed: Condvar::new(),
    };
    let window = rayon::current_num_threads() * ITEMS_PER_THREAD;
    rayon::broadcast(|_| {
        let _guard = StopOnExit(&queue);
        let mut scratch = scratch();
        while queue.wait_for_room(window) {
            let Some((index, item)) = lock(&source).next() else {
                break;
            };
            let result = item.and_then(|item| work(&mut scratch, item));
            queue.deliver(index, result, &sink);
        }
    });
    lock(&queue.state).error.take().map_or(Ok(()), Err)
}

struct Queue<O> {
    state: Mutex<State<O>>,
    changed: Condvar,
}

struct State<O> {
    done: BTreeMap<usize, Result<O>>,
    next: usize,
    in_flight: usize,
    /// No further item is started.
    stopped: bool,
    error: Option<Error>,
}

impl<O> Queue<O> {
    fn wait_for_room(&self, window: usize) -> bool {
        let full = |state: &mut State<O>| !state.stopped && state.in_flight >= window;
        let waited = self.changed.wait_while(lock(&self.state), full);
        let mut state = waited.unwrap_or_else(PoisonError::into_inner);
        state.in_flight += 1;
        !state.stopped
    }

    /// Whoever holds the result that is due feeds the sink, until it meets a gap.
    fn deliver(&self, index: usize, result: Result<O>, sink: &Mutex<impl FnMut(O) -> Result<()>>) {
        let mut state = lock(&self.state);
        state.stopped |= result.is_err();
        state.done.insert(index, result);
        loop {
            let next = state.next;
            let Some(result) = state.done.remove(&next) else {
                return;
            };
            drop(state);
            let outcome = result.and_then(&mut *lock(sink));
            state = lock(&self.state);
            if let Err(error) = outcome {
                state.error = Some(error);
                state.stopped = true;
                return;
            }
            state.next += 1;
            state.in_flight -= 1;
            self.changed.notify_all();
        }
    }
}

/// A thread leaves at the end of the source, on an error or by a panic: none may wait for it then.
struct StopOnExit<'a, O>(&'a Queue<O>);

impl<O> Drop for StopOnExit<'_, O> {
    fn drop(&mut self) {
        lock(&self.0.state).stopped = true;
        self.0.changed.notify_all();
    }
}

/// A poisoned lock means that a panic is already on its way to the caller.
pub(crate) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn run(threads: usize, failing: &[u32]) -> (Vec<u32>, Option<String>) {
        let pool = rayon::ThreadPoolBuilder::new()
            .num_threads(threads)
            .build()
            .unwrap();
        let mut seen = Vec::new();
        let work = |_: &mut (), item: u32| {
            if item.is_multiple_of(7) {
                std::thread::yield_now();
            }
            if failing.contains(&item) {
                Err(Error::usage(item.to_string()))
            } else {
                Ok(item)
            }
        };
        let sink = |item| {
            seen.push(item);
            Ok(())
        };
        let result = pool.install(|| ordered((0..5000).map(Ok), || (), work, sink));
        (seen, result.err().map(|error| error.to_string()))
    }

    #[test]
    fn results_keep_their_order_and_the_first_error_wins() {
        for threads in [1, 2, 8] {
            assert_eq!(run(threads, &[]), ((0..5000).collect(), None));
            assert_eq!(
                run(threads, &[700, 701]),
                ((0..700).collect(), Some("error: 700".into()))
            );
        }
    }
}
