//! Stopping `mailid send`, wherever it is waiting.

use std::io::{ErrorKind, Read};
use std::net::TcpListener;
use std::time::Duration;

use mailid::{Cancel, Delivery, Error, SendJob};

use crate::support::Shop;

/// A job for `count` labels of `bytes`, a printer that neither reads nor answers, and a switch.
fn job(shop: &Shop, count: usize, bytes: usize) -> (SendJob, TcpListener, Cancel) {
    let label = format!("^XA^FD{}^FS^XZ", "x".repeat(bytes));
    shop.write("labels.zpl", label.repeat(count));

    let printer = TcpListener::bind("127.0.0.1:0").unwrap();
    let host = printer.local_addr().unwrap().to_string();
    let job = SendJob::new(shop.path("labels.zpl"), host);
    (job, printer, Cancel::new())
}

fn cancelled(cancel: &Cancel, job: &SendJob) -> Delivery {
    let Err(Error::Io { source, .. }) = cancel.during(|| job.send()) else {
        panic!("the job was not cancelled");
    };
    assert_eq!(source.kind(), ErrorKind::Interrupted);
    source.downcast().unwrap()
}

fn heard(printer: &TcpListener) -> String {
    let mut text = String::new();
    printer
        .accept()
        .unwrap()
        .0
        .read_to_string(&mut text)
        .unwrap();
    text
}

#[test]
fn a_job_stops_between_two_labels() {
    let shop = Shop::new();
    let (job, printer, cancel) = job(&shop, 9, 1);
    let switch = cancel.clone();
    let job = job.first(2).ask_status(false);

    let job = job.progress(move |sent, _| {
        if sent == 3 {
            switch.cancel();
        }
    });
    let delivery = cancelled(&cancel, &job);
    assert_eq!((delivery.uncertain(), delivery.unsent()), (2..5, 5..10));
    assert_eq!(heard(&printer), "^XA^FDx^FS^XZ".repeat(3));
}

#[test]
fn a_silent_printer_can_be_spared_every_label() {
    let shop = Shop::new();
    let (job, printer, cancel) = job(&shop, 9, 1);
    let switch = cancel.clone();
    let job = job.timeout(Duration::from_millis(200));

    let delivery = cancelled(&cancel, &job.on_silence(move || switch.cancel()));
    assert_eq!(delivery.unsent(), 1..10);
    assert!(!heard(&printer).contains("^XA"));
}

#[test]
fn a_printer_that_takes_no_more_does_not_hold_up_a_cancelled_job() {
    let shop = Shop::new();
    // One label, larger than the system's buffers.
    let (job, printer, cancel) = job(&shop, 1, 24 << 20);
    let switch = cancel.clone();

    let watcher = std::thread::spawn(move || {
        let (link, _) = printer.accept().unwrap();
        link.peek(&mut [0]).unwrap();
        switch.cancel();
        link
    });
    assert_eq!(cancelled(&cancel, &job.ask_status(false)).uncertain(), 1..2);
    watcher.join().unwrap();
}

#[cfg(unix)]
#[test]
fn ctrl_c_gives_the_account() {
    use std::io::Write;
    use std::process::{Command, Stdio};

    const IDLE: &[u8] = b"\x02030,0,0,0400,000,0,0,0,000,0,0,0\x03\r\n\
                          \x02000,0,0,0,0,2,4,0,00000000,1,000\x03\r\n\x021234,0\x03\r\n";

    let shop = Shop::new();
    let (_, printer, _) = job(&shop, 9, 1);
    let mut send = shop.command(&format!(
        "send labels.zpl {}",
        printer.local_addr().unwrap()
    ));
    let send = send.stderr(Stdio::piped()).spawn().unwrap();

    // The printer falls silent after the fourth label.
    let (mut link, _) = printer.accept().unwrap();
    let (mut text, mut byte) = (String::new(), [0]);
    while text.matches("^XZ").count() < 4 {
        link.read_exact(&mut byte).unwrap();
        text.push(byte[0].into());
        if text.ends_with("~HS") {
            link.write_all(IDLE).unwrap();
        }
    }
    let interrupt = format!("kill -INT {}", send.id());
    assert!(
        Command::new("sh")
            .args(["-c", &interrupt])
            .status()
            .unwrap()
            .success()
    );

    let output = send.wait_with_output().unwrap();
    let account = String::from_utf8(output.stderr).unwrap();
    assert_eq!(output.status.code(), Some(2), "{account}");
    for part in [
        "sending was cancelled",
        "  sent: labels 1-4",
        "confirmed: labels 1-2",
        "uncertain: labels 3-4",
        "not sent: labels 5-9",
        "--from N, where N is that page plus 1 (3 to 5)",
    ] {
        assert!(account.contains(part), "no \"{part}\" in:\n{account}");
    }
}
