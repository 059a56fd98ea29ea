//! Stopping a job halfway.

use std::io::ErrorKind;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use mailid::{Cancel, Error, Input, Output, PrintJob, Result};

const ROWS: u64 = 5000;

fn list() -> Input {
    let mut list = String::from("name,street,postcode,city,midNum\n");
    for row in 1..=ROWS {
        list += &format!("An Maes,Meir {row},2000,Antwerpen,1012345{row:07}\n");
    }
    Input::bytes("list.csv", list)
}

fn was_stopped<T>(result: Result<T>) -> bool {
    matches!(result, Err(Error::Io { source, .. }) if source.kind() == ErrorKind::Interrupted)
}

#[test]
fn a_print_stops_where_it_is_and_leaves_no_file() {
    let folder = tempfile::tempdir().unwrap();
    let cancel = Cancel::new();
    let reached = Arc::new(AtomicU64::new(0));

    let (switch, count) = (cancel.clone(), Arc::clone(&reached));
    let job = PrintJob::new([list()]).progress(move |done, _| {
        count.store(done, Ordering::Relaxed);
        switch.cancel();
    });
    let print = || job.print(Output::file(folder.path().join("out.pdf")));

    assert!(was_stopped(cancel.during(print)));
    assert!((1..ROWS).contains(&reached.load(Ordering::Relaxed)));
    assert_eq!(folder.path().read_dir().unwrap().count(), 0);

    // Outside `during`, the switch means nothing.
    assert_eq!(print().unwrap().pieces(), ROWS);
}

#[cfg(feature = "ledger")]
#[test]
fn cancelled_numbering_writes_neither_ledger_nor_request() {
    use mailid::{Ledger, NumberJob};

    let folder = tempfile::tempdir().unwrap();
    let job = NumberJob::new(list())
        .renumber(true)
        .barcode_id(12345)
        .ledger(Ledger::at(folder.path().join("ledger.sqlite")));
    let number = || job.write(mailid::RequestFile::new(folder.path().join("upload.csv")));

    let cancel = Cancel::new();
    cancel.cancel();
    assert!(was_stopped(cancel.during(number)));
    assert_eq!(folder.path().read_dir().unwrap().count(), 0);
}
