//! A ZPL printer on a raw TCP port, and what its status says about the labels sent to it.

use std::collections::VecDeque;
use std::io;
use std::thread;
use std::time::{Duration, Instant};

use super::status::{self, PrinterStatus};
use super::wire::Wire;
use crate::finding::{phrase, term};

/// Labels that may wait in the printer: enough to keep it busy, few to check by hand after a fault.
const LABELS_AHEAD: u64 = 8;
/// A printer with its head open drops the question, so it is repeated after this long.
const ANSWER_WAIT: Duration = Duration::from_secs(3);
const POLL_PAUSE: Duration = Duration::from_millis(100);
/// An answer has under 100 bytes.
const ANSWER_BYTES: usize = 4096;

const SILENCE: &str = term!("it no longer answers; look at its labels, ribbon and head");

pub(super) struct Zebra<'a> {
    wire: Wire,
    timeout: Duration,
    sent: u64,
    confirmed: u64,

    /// Whether it has answered once. A printer that has not is asked no more.
    gives_status: bool,
    /// Why it could not go on when it was last asked.
    hindrance: Option<&'static str>,
    /// For each open question, the labels that its answer can vouch for.
    questions: VecDeque<u64>,
    sent_at_last_question: u64,
    unread: Vec<u8>,
    /// Is told each new hindrance.
    tell: &'a dyn Fn(&str),
}

impl<'a> Zebra<'a> {
    pub fn new(wire: Wire, timeout: Duration, tell: &'a dyn Fn(&str)) -> Self {
        Self {
            wire,
            timeout,
            sent: 0,
            confirmed: 0,
            gives_status: false,
            hindrance: None,
            questions: VecDeque::new(),
            sent_at_last_question: 0,
            unread: Vec::new(),
            tell,
        }
    }

    /// Labels of which any byte may have left.
    pub fn sent(&self) -> u64 {
        self.sent
    }

    /// Labels that the printer has reported as done.
    pub fn confirmed(&self) -> u64 {
        self.confirmed
    }

    pub fn gives_status(&self) -> bool {
        self.gives_status
    }

    pub fn send(&mut self, label: &[u8]) -> io::Result<()> {
        if self.gives_status {
            self.await_backlog(LABELS_AHEAD - 1)?;
        }

        self.wire.go_on()?;
        self.sent += 1;
        self.wire.write(label)
    }

    /// Waits until the last label is printed or, without a status, until the link has closed well.
    pub fn finish(&mut self) -> io::Result<()> {
        if self.gives_status {
            return self.await_backlog(0);
        }
        self.wire.close()
    }

    /// Asks until the printer is well and has at most `most` of our labels left to print.
    fn await_backlog(&mut self, most: u64) -> io::Result<()> {
        self.ask_status()?;
        let mut confirmed_before = self.confirmed;
        let mut last_moved = Instant::now();
        let mut told = None;

        while self.hindrance.is_some() || self.sent - self.confirmed > most {
            if let Some(hindrance) = self.hindrance
                && told != self.hindrance
            {
                (self.tell)(hindrance);
                told = self.hindrance;
            }

            if self.confirmed > confirmed_before {
                confirmed_before = self.confirmed;
                last_moved = Instant::now();
            } else if last_moved.elapsed() > self.timeout {
                return Err(self.standstill());
            }

            thread::sleep(POLL_PAUSE);
            self.ask_status()?;
        }
        Ok(())
    }

    fn standstill(&self) -> io::Error {
        let seconds = self.timeout.as_secs();
        let reason = self.hindrance.unwrap_or(term!("it is busy"));
        let message = phrase!(
            "the printer has stood still for {seconds} s: {reason}",
            seconds,
            reason
        );
        io::Error::new(io::ErrorKind::TimedOut, message.to_string())
    }

    /// Asks how the printer is, and counts the labels that its answer confirms.
    pub fn ask_status(&mut self) -> io::Result<()> {
        self.wire.write(b"~HS")?;
        // `~HS` is answered at once, perhaps before the label in front of it is counted.
        self.questions.push_back(self.sent_at_last_question);
        self.sent_at_last_question = self.sent;

        let Some(status) = self.read_status()? else {
            self.hindrance = Some(SILENCE);
            return Ok(());
        };
        self.gives_status = true;
        self.hindrance = status.hindrance;

        // Crediting the oldest question errs on the safe side, whether it was dropped or is late.
        let vouched = self.questions.pop_front().unwrap_or(0);
        if status.hindrance.is_none() {
            self.confirmed = self.confirmed.max(vouched.saturating_sub(status.waiting));
        }
        Ok(())
    }

    /// `None` if nothing comes in time, or something else than a status.
    fn read_status(&mut self) -> io::Result<Option<PrinterStatus>> {
        let deadline = Instant::now() + ANSWER_WAIT.min(self.timeout);

        loop {
            if let Some(length) = status::answer_length(&self.unread) {
                let status = PrinterStatus::of_answer(&self.unread[..length]);
                self.unread.drain(..length);
                return Ok(status);
            }
            if self.unread.len() > ANSWER_BYTES {
                self.unread.clear();
                return Ok(None);
            }

            let mut buffer = [0; 256];
            match self.wire.read(&mut buffer, deadline)? {
                Some(0) => {
                    return Err(io::Error::other(term!("the printer closed the connection")));
                }
                Some(count) => self.unread.extend(&buffer[..count]),
                None => return Ok(None),
            }
        }
    }
}
