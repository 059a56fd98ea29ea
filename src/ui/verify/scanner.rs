//! The hand scanner's log, which the server keeps, and what each scan in it is.

use std::collections::HashMap;
use std::path::PathBuf;
use std::sync::Mutex;

use axum::response::Response;
use mailid::{CountedScan, MailId, OpenMailing, PrintJob, ScanCounter, ScanStatus};
use serde::Deserialize;
use serde_json::{Value, json};

use super::check::{Flags, verify};
use crate::ui::call::{Call, Nothing};
use crate::ui::lock::lock;
use crate::ui::problem::{Answer, Problem};

const SCANS_SHOWN: usize = 50;

#[derive(Default)]
struct Scanner {
    /// As they were typed.
    lines: Vec<String>,
    scans: Vec<CountedScan>,
    /// The ids of the files that `counter` and `mailing` are from.
    against: Vec<String>,
    counter: ScanCounter,
    mailing: Option<OpenMailing>,
    /// Each takes a search through the mailing.
    addresses: HashMap<MailId, Vec<String>>,
    /// Of the whole log, until that changes.
    outcome: Option<Value>,
}

#[derive(Deserialize)]
pub struct Against {
    against: Vec<String>,
}

/// Holds the log against these files from here on.
pub async fn open(call: Call<Against>) -> Response {
    call.task(|call, task| {
        let kept = call.app.kept::<Mutex<Scanner>>();
        let against = &call.body.against;
        if lock(&kept).against == *against {
            return lock(&kept).describe();
        }

        let paths = against.iter().map(|id| Ok(call.app.files.get(id)?.path));
        let paths: Vec<PathBuf> = paths.collect::<Answer<_>>()?;
        let counter = ScanCounter::new(&paths)?;
        let mailing = mailing_among(&paths);
        if task.is_cancelled() {
            return Err(Problem::word("problem.cancelled"));
        }

        let mut scanner = lock(&kept);
        scanner.against.clone_from(against);
        scanner.counter = counter;
        scanner.mailing = mailing;
        scanner.addresses.clear();
        scanner.recount();
        scanner.describe()
    })
}

/// One of the files may be a manifest, which has no addresses and is no part of a mailing.
fn mailing_among(paths: &[PathBuf]) -> Option<OpenMailing> {
    let mut left_out = [None].into_iter().chain(paths.iter().map(Some));
    left_out.find_map(|left_out| {
        let others = paths.iter().filter(|&path| Some(path) != left_out);
        PrintJob::new(others).open().ok()
    })
}

#[derive(Deserialize)]
pub struct Typed {
    line: String,
}

pub async fn scan(call: Call<Typed>) -> Response {
    change(call, |scanner, typed| {
        let line = typed.line.replace(['\r', '\n'], " ");
        scanner.scans.extend(scanner.counter.add_line(&line));
        scanner.lines.push(line);
    })
    .await
}

pub async fn undo(call: Call<Nothing>) -> Response {
    change(call, |scanner, _| {
        scanner.lines.pop();
        scanner.recount();
    })
    .await
}

pub async fn clear(call: Call<Nothing>) -> Response {
    change(call, |scanner, _| {
        scanner.lines.clear();
        scanner.recount();
    })
    .await
}

async fn change<T: Send + 'static>(call: Call<T>, edit: fn(&mut Scanner, &T)) -> Response {
    call.quick(move |call| {
        let kept = call.app.kept::<Mutex<Scanner>>();
        let mut scanner = lock(&kept);
        edit(&mut scanner, &call.body);
        scanner.outcome = None;
        scanner.describe()
    })
    .await
}

pub async fn log(call: Call<Nothing>) -> Response {
    call.bytes("text/plain; charset=utf-8", |call| {
        let log = lock(&call.app.kept::<Mutex<Scanner>>()).log();
        Ok(log.into_bytes())
    })
    .await
}

/// Verifies the whole log, which tells what is missing or out of order.
pub async fn check(call: Call<Flags>) -> Response {
    call.task(|call, task| {
        let kept = call.app.kept::<Mutex<Scanner>>();
        let log = lock(&kept).log();
        let files = [call.app.files.save("scans.txt", &log)?];
        let checked = verify(call, task, &files, &call.body);
        call.app.files.remove(&files[0].id);
        let outcome = checked?.shown;

        // Scanning may have gone on meanwhile.
        let mut scanner = lock(&kept);
        scanner.outcome = (scanner.log() == log).then_some(outcome);
        scanner.describe()
    })
}

impl Scanner {
    fn log(&self) -> String {
        self.lines.iter().flat_map(|line| [line, "\r\n"]).collect()
    }

    fn recount(&mut self) {
        self.counter.clear();
        let lines = self.lines.iter();
        self.scans = lines.flat_map(|it| self.counter.add_line(it)).collect();
        self.outcome = None;
    }

    fn describe(&mut self) -> Answer<Value> {
        let latest = self.scans.iter().rev().take(SCANS_SHOWN);
        let latest: Vec<CountedScan> = latest.copied().collect();
        let latest = latest.into_iter().map(|scan| self.scan_json(scan));
        let latest: Value = latest.collect::<Answer<_>>()?;

        let count = |status| self.scans.iter().filter(|it| it.status == status).count();
        Ok(json!({
            "latest": latest,
            "seen": self.counter.pieces_seen(),
            "expected": self.counter.pieces_expected(),
            "doubled": count(ScanStatus::Doubled),
            "foreign": count(ScanStatus::Foreign),
            "unreadable": count(ScanStatus::Unreadable),
            "outcome": self.outcome,
        }))
    }

    fn scan_json(&mut self, scan: CountedScan) -> Answer<Value> {
        let address = scan.number.map(|it| self.address(it)).transpose()?;
        let typed = || self.lines[scan.line as usize - 1].clone();
        Ok(json!({
            "status": scan.status,
            "line": scan.line,
            "text": scan.number.map_or_else(typed, |it| it.barcode_text()),
            "firstLine": scan.first_line,
            "position": scan.position,
            "address": address.unwrap_or_default(),
        }))
    }

    fn address(&mut self, number: MailId) -> Answer<Vec<String>> {
        let Some(mailing) = &self.mailing else {
            return Ok(Vec::new());
        };
        if let Some(known) = self.addresses.get(&number) {
            return Ok(known.clone());
        }

        let piece = mailing.piece_numbered(number)?;
        let address = piece.map(|piece| piece.address).unwrap_or_default();
        self.addresses.insert(number, address.clone());
        Ok(address)
    }
}
