//! Long work on threads of its own, with progress and cancel.
//!
//! A view starts it with `Call::task`. The work hands `task.progress()` to the library's job, and
//! asks `task.is_cancelled()` in any long loop of its own.

use std::collections::BTreeMap;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Arc, Mutex};
use std::thread;

use mailid::{Cancel, Language};
use serde::Serialize;
use serde_json::Value;
use tokio::sync::watch;

use super::lock::lock;
use super::problem::Problem;

/// How many later tasks a result waits to be fetched.
const RESULTS_KEPT: u64 = 64;

/// Equal for requests with the same address and body.
pub type Fingerprint = [u8; 32];

#[derive(Clone, Serialize)]
#[serde(tag = "status", rename_all = "lowercase")]
pub enum Status {
    Running { done: u64, total: u64 },
    Done { result: Value },
    Failed { problem: Value },
    Cancelled,
}

impl Status {
    pub fn is_running(&self) -> bool {
        matches!(self, Self::Running { .. })
    }
}

#[derive(Clone)]
pub struct Task {
    fingerprint: Fingerprint,
    cancel: Cancel,
    status: watch::Sender<Status>,
}

impl Task {
    /// A callback for the count done and the total.
    pub fn progress(&self) -> impl Fn(u64, u64) + Send + Sync + 'static {
        let status = self.status.clone();
        move |done, total| {
            // Nobody is woken for this: the page asks at its own pace.
            status.send_if_modified(|status| {
                if status.is_running() {
                    *status = Status::Running { done, total };
                }
                false
            });
        }
    }

    pub fn is_cancelled(&self) -> bool {
        self.cancel.is_cancelled()
    }

    pub fn cancel(&self) {
        self.cancel.cancel();
    }

    pub fn status(&self) -> Status {
        self.status.borrow().clone()
    }

    pub async fn end(&self) {
        let mut status = self.status.subscribe();
        let _ = status.wait_for(|status| !status.is_running()).await;
    }

    fn is_running(&self) -> bool {
        self.status.borrow().is_running()
    }

    fn can_be_joined(&self) -> bool {
        self.is_running() && !self.is_cancelled()
    }

    fn run(&self, work: impl FnOnce(&Self) -> Result<Value, Value>) {
        let outcome = catch_unwind(AssertUnwindSafe(|| self.cancel.during(|| work(self))));
        self.status.send_replace(match outcome {
            Ok(Ok(result)) => Status::Done { result },
            Ok(Err(_)) if self.is_cancelled() => Status::Cancelled,
            Ok(Err(problem)) => Status::Failed { problem },
            Err(_) => failed(&Problem::crash()),
        });
    }
}

fn failed(problem: &Problem) -> Status {
    Status::Failed {
        problem: problem.to_json(Language::En),
    }
}

#[derive(Default)]
pub struct Tasks(Arc<Mutex<BTreeMap<u64, Task>>>);

impl Tasks {
    /// Returns the id of the new task, or of the one that answers this request already.
    pub fn start(
        &self,
        fingerprint: Fingerprint,
        work: impl FnOnce(&Task) -> Result<Value, Value> + Send + 'static,
    ) -> u64 {
        let mut tasks = lock(&self.0);
        let is_same = |task: &Task| task.fingerprint == fingerprint && task.can_be_joined();
        if let Some((&id, _)) = tasks.iter().find(|(_, task)| is_same(task)) {
            return id;
        }

        let id = tasks.last_key_value().map_or(1, |(last, _)| last + 1);
        tasks.retain(|old, task| id - old <= RESULTS_KEPT || task.is_running());

        let task = Task {
            fingerprint,
            cancel: Cancel::new(),
            status: watch::Sender::new(Status::Running { done: 0, total: 0 }),
        };
        let own = task.clone();
        // As much stack as the command's jobs have on the main thread.
        let thread = thread::Builder::new().stack_size(8 << 20);
        if thread.spawn(move || own.run(work)).is_err() {
            task.status.send_replace(failed(&Problem::crash()));
        }
        tasks.insert(id, task);
        id
    }

    pub fn get(&self, id: u64) -> Option<Task> {
        lock(&self.0).get(&id).cloned()
    }

    pub fn running(&self) -> BTreeMap<u64, Task> {
        let mut tasks = lock(&self.0).clone();
        tasks.retain(|_, task| task.is_running());
        tasks
    }
}

#[cfg(test)]
mod tests {
    use std::sync::mpsc;

    use super::*;

    const REQUEST: Fingerprint = [1; 32];

    fn wait(tasks: &Tasks, id: u64) -> Status {
        let task = tasks.get(id).unwrap();
        while task.is_running() {
            thread::yield_now();
        }
        task.status()
    }

    fn succeed(_: &Task) -> Result<Value, Value> {
        Ok(Value::Null)
    }

    #[test]
    fn a_repeat_joins_the_work_only_while_it_runs() {
        let tasks = Tasks::default();
        let (release, held) = mpsc::channel();
        let first = tasks.start(REQUEST, move |_| held.recv().unwrap());

        assert_eq!(tasks.start(REQUEST, succeed), first);
        assert_ne!(tasks.start([2; 32], succeed), first);

        release.send(Ok(Value::Null)).unwrap();
        wait(&tasks, first);
        assert_ne!(tasks.start(REQUEST, succeed), first);
    }

    #[test]
    fn a_panic_is_a_failure_and_old_results_are_forgotten() {
        let tasks = Tasks::default();
        let first = tasks.start(REQUEST, |_| panic!("a decoder's"));
        assert!(matches!(wait(&tasks, first), Status::Failed { .. }));

        for _ in 0..=RESULTS_KEPT {
            assert!(tasks.get(first).is_some());
            wait(&tasks, tasks.start(REQUEST, succeed));
        }
        assert!(tasks.get(first).is_none());
    }

    #[test]
    fn a_cancel_reaches_the_library() {
        let tasks = Tasks::default();
        let (release, held) = mpsc::channel();
        let id = tasks.start(REQUEST, move |_| {
            let job: mailid::PrintJob = held.recv().unwrap();
            job.check().map(|_| Value::Null).map_err(|_| Value::Null)
        });

        tasks.get(id).unwrap().cancel();
        let job = mailid::PrintJob::new(["examples/list.csv"]);
        release.send(job).unwrap();
        assert!(matches!(wait(&tasks, id), Status::Cancelled));
    }
}
