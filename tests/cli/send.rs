//! `mailid send`, against a mock printer on loopback.

use std::io::{BufReader, Read, Write};
use std::net::{SocketAddr, TcpListener};
use std::thread::{self, JoinHandle};

use mailid::{Delivery, Error, SendJob};

use crate::support::{Run, Shop, plain_request};

#[derive(Clone, Copy, Default)]
pub struct Mock {
    /// Labels that wait in its buffer while more keep coming.
    backlog: usize,
    drops_link_after: Option<usize>,
    /// Runs out of labels after this many, for this many status questions.
    runs_out: Option<(usize, usize)>,
    silent: bool,
}

impl Mock {
    /// Serves one connection, and returns the labels that arrived whole.
    pub fn start(self) -> (SocketAddr, JoinHandle<Vec<String>>) {
        let listener = TcpListener::bind("127.0.0.1:0").unwrap();
        (
            listener.local_addr().unwrap(),
            thread::spawn(move || self.serve(&listener)),
        )
    }

    fn serve(mut self, listener: &TcpListener) -> Vec<String> {
        let (link, _) = listener.accept().unwrap();
        let (mut labels, mut text, mut asked_at) = (Vec::new(), String::new(), 0);
        for byte in BufReader::new(&link).bytes().map_while(Result::ok) {
            text.push(byte.into());
            if text.ends_with("^XZ") {
                labels.push(std::mem::take(&mut text).trim().to_owned());
                if Some(labels.len()) == self.drops_link_after {
                    break;
                }
            } else if text.trim_start() == "~HS" {
                text.clear();
                if self.silent {
                    continue;
                }
                let busy = std::mem::replace(&mut asked_at, labels.len()) < labels.len();
                let (mut out, mut queued) = (0, if busy { self.backlog.min(asked_at) } else { 0 });
                if let Some((after, questions @ 1..)) = &mut self.runs_out
                    && labels.len() > *after
                {
                    (out, queued, *questions) = (1, labels.len() - *after, *questions - 1);
                }
                let status = format!(
                    "\x02030,{out},0,0400,{queued:03},0,0,0,000,0,0,0\x03\r\n\
                     \x02000,0,0,0,0,2,4,0,00000000,1,000\x03\r\n\x021234,0\x03\r\n"
                );
                let _ = (&link).write_all(status.as_bytes());
            }
        }
        labels
    }

    fn receive(self, shop: &Shop, flags: &str) -> (Run, Vec<String>) {
        let (address, printer) = self.start();
        (
            shop.run(&format!("send labels.zpl {address} {flags}")),
            printer.join().unwrap(),
        )
    }
}

fn shop_with(count: usize) -> (Shop, Vec<String>) {
    let labels: Vec<_> = (1..=count)
        .map(|n| format!("^XA\n^FO9,9^FDZone {n}^FS\n^XZ"))
        .collect();
    let shop = Shop::new();
    shop.write("labels.zpl", labels.join("\n") + "\n");
    (shop, labels)
}

#[test]
fn a_dropped_link_is_accounted_for_and_resuming_doubles_no_label() {
    let (shop, labels) = shop_with(1000);
    let mock = Mock {
        backlog: 3,
        drops_link_after: Some(437),
        ..Mock::default()
    };
    let (run, before) = mock.receive(&shop, "");
    // The last answer came after label 436, with 3 queued and the newest perhaps not yet counted.
    run.exits(2).says(&[
        "sent: labels 1-437",
        "confirmed: labels 1-432",
        "uncertain: labels 433-437",
        "not sent: labels 438-1000",
        "--from N, where N is that page plus 1 (433 to 438)",
    ]);
    let (run, after) = Mock::default().receive(&shop, "--from 438");
    run.exits(0).says(&["sent labels 438-1000, confirmed"]);
    assert_eq!([before, after].concat(), labels);
}

#[test]
fn a_change_of_roll_is_waited_for() {
    let (shop, labels) = shop_with(20);
    let (run, received) = Mock {
        runs_out: Some((5, 3)),
        ..Mock::default()
    }
    .receive(&shop, "");
    run.exits(0).says(&[
        "waiting for the printer: it is out of labels",
        "sent labels 1-20, confirmed",
    ]);
    assert_eq!(received, labels);
}

#[test]
fn a_printer_that_stays_out_of_labels_gets_no_more() {
    let (shop, labels) = shop_with(20);
    let mock = Mock {
        runs_out: Some((5, usize::MAX)),
        ..Mock::default()
    };
    let (run, received) = mock.receive(&shop, "--timeout 2 --to 15");
    run.exits(2)
        .says(&["out of labels", "not sent: labels 7-15", "--from N --to 15"]);
    assert_eq!(received, labels[..6]);
}

#[test]
fn without_a_status_nothing_is_called_confirmed() {
    let (shop, labels) = shop_with(1000);
    let silent = Mock {
        silent: true,
        ..Mock::default()
    };
    let (run, received) = silent.receive(&shop, "--from 2 --to 4");
    run.exits(0).says(&[
        "may be out of labels",
        "Ctrl-C",
        "sent labels 2-4; the printer gave no status",
    ]);
    assert_eq!(received, labels[1..4]);

    let (run, _) = Mock {
        drops_link_after: Some(3),
        ..silent
    }
    .receive(&shop, "--no-status");
    run.exits(2)
        .says(&["confirmed: none", "uncertain: labels 1-"]);
}

#[test]
fn a_damaged_file_or_a_wrong_range_opens_no_connection() {
    let (shop, _) = shop_with(3);
    let printer = TcpListener::bind("127.0.0.1:0").unwrap();
    printer.set_nonblocking(true).unwrap();
    let send = format!("send labels.zpl {}", printer.local_addr().unwrap());
    shop.run("send labels.zpl").exits(2).says(&["HOST"]);
    shop.run(&format!("{send} --from 4"))
        .exits(2)
        .says(&["has labels 1-3"]);
    for (content, message) in [
        ("^XA^FDa^FS^XZ^XA^FDb", "label 2"),
        ("^XA^FDa^XA^FDb^FS^XZ", "cut off"),
        ("%PDF-1.7", "other than ZPL"),
        ("\n", "no labels"),
    ] {
        shop.write("labels.zpl", content)
            .run(&send)
            .exits(1)
            .says(&[message]);
    }
    assert!(printer.accept().is_err());
}

#[test]
fn what_print_writes_arrives_unchanged() {
    let shop = Shop::new();
    shop.write("in.xml", plain_request(3))
        .run("print in.xml -o labels.zpl")
        .exits(0);
    let (run, received) = Mock::default().receive(&shop, "");
    run.exits(0).says(&["sent labels 1-3, confirmed"]);
    assert_eq!(received.concat(), shop.text("labels.zpl").replace('\n', ""));

    // The reset is not counted, and a resumed job gets it too.
    let (run, resumed) = Mock::default().receive(&shop, "--from 3");
    run.exits(0).says(&["sent label 3, confirmed"]);
    assert_eq!(resumed, ["^XA^PMN^LRN^MCY^MUd^XZ", &received[3]]);

    shop.write("labels.zpl", shop.text("labels.zpl").repeat(2));
    let (run, joined) = Mock::default().receive(&shop, "");
    run.exits(0).says(&["sent labels 1-6, confirmed"]);
    assert_eq!(joined, [received.clone(), received].concat());
}

#[test]
fn a_failed_send_hands_over_its_delivery() {
    let (shop, _) = shop_with(20);
    let mock = Mock {
        drops_link_after: Some(5),
        ..Mock::default()
    };
    let (address, printer) = mock.start();
    let job = SendJob::new(shop.path("labels.zpl"), address.to_string());

    let error = job.send().unwrap_err();
    printer.join().unwrap();

    // The last answer came after label 4, which the printer had perhaps not yet counted.
    let delivery = error.delivery().unwrap();
    assert_eq!(delivery.confirmed(), 1..4);
    assert_eq!(delivery.uncertain(), 4..6);
    assert_eq!(delivery.unsent(), 6..21);

    let Error::Io { source, .. } = error else {
        panic!("{error}");
    };
    assert_eq!(source.downcast::<Delivery>().unwrap().unsent(), 6..21);
}

#[test]
fn a_send_that_never_began_has_no_delivery() {
    let (shop, _) = shop_with(3);
    let printer = TcpListener::bind("127.0.0.1:0").unwrap();
    let address = printer.local_addr().unwrap().to_string();

    let no_file = SendJob::new(shop.path("absent.zpl"), &address);
    let no_such_label = SendJob::new(shop.path("labels.zpl"), &address).first(4);
    for job in [no_file, no_such_label] {
        assert!(job.send().unwrap_err().delivery().is_none());
    }
}
