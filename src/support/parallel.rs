//! Parallel work with ordered results and bounded memory.
//!
//! The work runs on the calling thread and on helper threads of its own. The current rayon pool
//! only says how many: a job that waited for the pool's threads would stall while the host program
//! keeps them busy.

use std::collections::BTreeMap;
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};
use std::thread;

use super::cancel;
use crate::finding::Result;

/// Items in flight for each thread: enough to hide a slow sink, few enough to bound memory.
const ITEMS_PER_THREAD: usize = 4;

/// Runs `work` on each item of `source`, and hands the results to `sink` in the source's order.
///
/// The source runs on one thread at a time and the sink on the calling thread, both overlapped with
/// the work. Each thread makes its own `scratch`. The error returned is the first in item order, so
/// it does not depend on the number of threads.
pub(crate) fn ordered<I, O: Send, S>(
    source: impl Iterator<Item = Result<I>> + Send,
    scratch: impl Fn() -> S + Sync,
    work: impl Fn(&mut S, I) -> Result<O> + Sync,
    mut sink: impl FnMut(O) -> Result<()>,
) -> Result<()> {
    let most_items = source.size_hint().1.unwrap_or(usize::MAX);
    let threads = rayon::current_num_threads().min(most_items).max(1);
    let queue = Queue::new(threads * ITEMS_PER_THREAD);

    let source = Mutex::new(source.fuse().enumerate());
    let work_on_next = |scratch: &mut S| {
        let next = lock(&source).next();
        match next {
            Some((index, item)) => queue.finish(index, item.and_then(|item| work(scratch, item))),
            None => queue.note_end_of_source(),
        }
    };

    let help = || {
        let _guard = AbandonOnPanic(&queue);
        let mut scratch = scratch();
        while queue.wait_for_room() {
            work_on_next(&mut scratch);
        }
    };

    thread::scope(|scope| {
        let _guard = AbandonOnPanic(&queue);
        for _ in 1..threads {
            // Without this helper, the others do its share.
            let _ = thread::Builder::new().spawn_scoped(scope, help);
        }

        let mut scratch = scratch();
        loop {
            match queue.wait_for_task() {
                Task::Work => work_on_next(&mut scratch),
                Task::Sink(result) => {
                    if let Err(error) = cancel::check().and(result).and_then(&mut sink) {
                        queue.abandon();
                        return Err(error);
                    }
                }
                Task::Leave => return Ok(()),
            }
        }
    })
}

/// What the calling thread does next.
enum Task<O> {
    /// The result that is due.
    Sink(Result<O>),
    Work,
    Leave,
}

/// The items between the source and the sink.
struct Queue<O> {
    most_in_flight: usize,
    state: Mutex<State<O>>,
    changed: Condvar,
}

struct State<O> {
    /// By their index in the source.
    finished: BTreeMap<usize, Result<O>>,
    /// The index that the sink gets next.
    due: usize,
    /// Items that are being worked on, or are finished and wait for the sink.
    in_flight: usize,
    phase: Phase,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Phase {
    Running,
    /// The source has ended or an item has failed. What is in flight still goes to the sink.
    Draining,
    /// Nobody waits for anything any more.
    Abandoned,
}

impl<O> Queue<O> {
    fn new(most_in_flight: usize) -> Self {
        Self {
            most_in_flight,
            state: Mutex::new(State {
                finished: BTreeMap::new(),
                due: 0,
                in_flight: 0,
                phase: Phase::Running,
            }),
            changed: Condvar::new(),
        }
    }

    /// Reserves room for a helper's next item. Returns false if there will be none.
    fn wait_for_room(&self) -> bool {
        let mut state = lock(&self.state);
        while state.phase == Phase::Running {
            if state.in_flight < self.most_in_flight {
                state.in_flight += 1;
                return true;
            }
            state = self.wait(state);
        }
        false
    }

    /// The sink comes before new work, since it makes room for all threads.
    fn wait_for_task(&self) -> Task<O> {
        let mut state = lock(&self.state);
        loop {
            let due = state.due;
            if let Some(result) = state.finished.remove(&due) {
                state.due += 1;
                state.in_flight -= 1;
                self.changed.notify_all();
                return Task::Sink(result);
            }

            match state.phase {
                Phase::Running if state.in_flight < self.most_in_flight => {
                    state.in_flight += 1;
                    return Task::Work;
                }
                Phase::Draining if state.in_flight == 0 => return Task::Leave,
                // A helper has panicked, and the scope passes that on.
                Phase::Abandoned => return Task::Leave,
                Phase::Running | Phase::Draining => state = self.wait(state),
            }
        }
    }

    fn finish(&self, index: usize, result: Result<O>) {
        let mut state = lock(&self.state);
        if result.is_err() {
            state.phase = state.phase.max(Phase::Draining);
        }
        state.finished.insert(index, result);
        self.changed.notify_all();
    }

    /// Gives back the room that was reserved for an item that did not come.
    fn note_end_of_source(&self) {
        let mut state = lock(&self.state);
        state.in_flight -= 1;
        state.phase = state.phase.max(Phase::Draining);
        self.changed.notify_all();
    }

    fn abandon(&self) {
        lock(&self.state).phase = Phase::Abandoned;
        self.changed.notify_all();
    }

    fn wait<'a>(&self, state: MutexGuard<'a, State<O>>) -> MutexGuard<'a, State<O>> {
        self.changed
            .wait(state)
            .unwrap_or_else(PoisonError::into_inner)
    }
}

/// No thread may go on waiting for one that has panicked.
struct AbandonOnPanic<'a, O>(&'a Queue<O>);

impl<O> Drop for AbandonOnPanic<'_, O> {
    fn drop(&mut self) {
        if thread::panicking() {
            self.0.abandon();
        }
    }
}

/// A poisoned lock means that a panic is already on its way to the caller.
pub(crate) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::finding::Error;

    fn pool(threads: usize) -> rayon::ThreadPool {
        let builder = rayon::ThreadPoolBuilder::new().num_threads(threads);
        builder.build().unwrap()
    }

    fn run(threads: usize, failing: &[u32]) -> (Vec<u32>, Option<String>) {
        let work = |_: &mut (), item: u32| {
            if item.is_multiple_of(7) {
                thread::yield_now();
            }
            if failing.contains(&item) {
                return Err(Error::usage(item.to_string()));
            }
            Ok(item)
        };
        let mut seen = Vec::new();
        let sink = |item| {
            seen.push(item);
            Ok(())
        };

        let result = pool(threads).install(|| ordered((0..5000).map(Ok), || (), work, sink));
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

    #[test]
    fn a_panic_on_any_thread_reaches_the_caller() {
        for fatal in 0..20 {
            let work = |_: &mut (), item: u32| {
                assert_ne!(item, fatal);
                Ok(())
            };
            let job = || pool(4).install(|| ordered((0..5000).map(Ok), || (), work, Ok));
            assert!(std::panic::catch_unwind(job).is_err());
        }
    }
}
