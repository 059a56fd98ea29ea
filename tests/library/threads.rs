//! A job inside a program that has work of its own for rayon.

use std::io;
use std::sync::mpsc;
use std::time::Duration;

use mailid::OutputFormat;

use crate::support::{address, job, pool};

/// Only a job that hangs comes near it.
const PATIENCE: Duration = Duration::from_secs(300);

#[test]
fn a_print_does_not_wait_for_threads_that_the_host_keeps_busy() {
    let pool = pool(3);

    // Two of the three threads stay busy until their sender is dropped, after the print.
    let mut releases = Vec::new();
    for _ in 0..2 {
        let (release, released) = mpsc::channel::<()>();
        let (started, has_started) = mpsc::channel();
        pool.spawn(move || {
            started.send(()).unwrap();
            released.recv().unwrap_err();
        });
        has_started.recv().unwrap();
        releases.push(release);
    }

    let (done, printed) = mpsc::channel();
    pool.spawn(move || {
        let report = job((1..=1000).map(address)).print_to(io::sink(), OutputFormat::Pdf);
        done.send(report.unwrap().pieces()).unwrap();
    });
    assert_eq!(printed.recv_timeout(PATIENCE), Ok(1000));
}
