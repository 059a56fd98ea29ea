//! A ZPL printer on a raw TCP port, and what its `~HS` status says about the labels sent to it.

use std::collections::VecDeque;
use std::io::{self, Read, Write};
use std::net::{Shutdown, TcpStream};
use std::time::{Duration, Instant};

use super::{plainly, timed_out};

/// Labels that may wait in the printer: enough to keep it busy, few to check by hand after a fault.
const LABELS_AHEAD: u64 = 8;
/// A printer with its head open drops the question, so it is repeated after this long.
const ANSWER_WAIT: Duration = Duration::from_secs(3);
const POLL_PAUSE: Duration = Duration::from_millis(100);
/// An answer has under 100 bytes.
const ANSWER_BYTES: usize = 4096;
const STX: u8 = 2;
const ETX: u8 = 3;

#[derive(Debug, PartialEq)]
struct Status {
    /// Labels received and not yet printed.
    waiting: u64,
    /// Why it cannot take or print a label now.
    hindrance: Option<&'static str>,
}

impl Status {
    /// Reads the first two of the answer's three lines (ZPL II Programming Guide, `~HS`).
    fn parse(first: &[u8], second: &[u8]) -> Option<Self> {
        let numbers = |line: &[u8]| -> Vec<Option<u64>> {
            String::from_utf8_lossy(line)
                .split(',')
                .map(|field| field.parse().ok())
                .collect()
        };
        let first: [_; 12] = numbers(first).try_into().ok()?;
        let second: [_; 11] = numbers(second).try_into().ok()?;
        let hindrances = [
            (first[1], "it is out of labels"),
            (second[2], "its head is open"),
            // A direct-thermal printer has no ribbon to run out of.
            (
                second[3].and_then(|out| Some(out & second[4]?)),
                "it is out of ribbon",
            ),
            (first[11], "its head is too hot"),
            (first[6], "it is in diagnostic mode"),
            (first[2], "it is paused"),
            (first[5], "its buffer is full"),
        ];
        Some(Self {
            waiting: first[4]?.saturating_add(second[8]?),
            hindrance: hindrances
                .iter()
                .find(|flag| flag.0 == Some(1))
                .map(|flag| flag.1),
        })
    }
}

pub(crate) struct Zebra {
    stream: TcpStream,
    timeout: Duration,
    /// Labels of which any byte may have left.
    pub sent: u64,
    /// Labels that the printer has reported as done.
    pub confirmed: u64,
    /// `None` for a printer that gives none.
    status: Option<Status>,
    /// For each open question, the labels that its answer can vouch for.
    questions: VecDeque<u64>,
    sent_at_last_question: u64,
    unread: Vec<u8>,
}

impl Zebra {
    pub fn new(stream: TcpStream, timeout: Duration) -> Self {
        Self {
            stream,
            timeout,
            sent: 0,
            confirmed: 0,
            status: None,
            questions: VecDeque::new(),
            sent_at_last_question: 0,
            unread: Vec::new(),
        }
    }

    /// Asks for the status, and returns whether it came.
    pub fn ask(&mut self) -> io::Result<bool> {
        self.stream.write_all(b"~HS").map_err(plainly)?;
        // `~HS` is answered at once, perhaps before the label in front of it is counted.
        self.questions.push_back(std::mem::replace(
            &mut self.sent_at_last_question,
            self.sent,
        ));
        let Some(status) = self.answer()? else {
            return Ok(false);
        };
        // Crediting the oldest question errs on the safe side, whether it was dropped or is late.
        let vouched = self.questions.pop_front().unwrap_or(0);
        if status.hindrance.is_none() {
            self.confirmed = self.confirmed.max(vouched.saturating_sub(status.waiting));
        }
        self.status = Some(status);
        Ok(true)
    }

    fn answer(&mut self) -> io::Result<Option<Status>> {
        self.stream
            .set_read_timeout(Some(ANSWER_WAIT.min(self.timeout)))?;
        let deadline = Instant::now() + ANSWER_WAIT;
        loop {
            let ends: Vec<usize> = memchr::memchr_iter(ETX, &self.unread).take(3).collect();
            if let [first, second, third] = ends[..] {
                let line = |end| self.unread[..end].rsplit(|&byte| byte == STX).next();
                let status = line(first)
                    .zip(line(second))
                    .and_then(|(a, b)| Status::parse(a, b));
                self.unread.drain(..=third);
                return Ok(status);
            }
            if self.unread.len() > ANSWER_BYTES || Instant::now() > deadline {
                self.unread.clear();
                return Ok(None);
            }
            let mut buffer = [0; 256];
            match self.stream.read(&mut buffer) {
                Ok(0) => return Err(io::Error::other("the printer closed the connection")),
                Ok(count) => self.unread.extend(&buffer[..count]),
                Err(error) if timed_out(&error) => return Ok(None),
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                Err(error) => return Err(error),
            }
        }
    }

    /// Asks until the printer is well and has at most `most` of our labels left to print.
    fn wait_for(&mut self, most: u64, mut answered: bool) -> io::Result<()> {
        let mut moved = (self.confirmed, Instant::now());
        loop {
            let hindrance = match &self.status {
                Some(status) if answered => status.hindrance,
                _ => Some("it no longer answers; look at its labels, ribbon and head"),
            };
            if hindrance.is_none() && self.sent - self.confirmed <= most {
                return Ok(());
            }
            if self.confirmed > moved.0 {
                moved = (self.confirmed, Instant::now());
            } else if moved.1.elapsed() > self.timeout {
                let (seconds, reason) = (self.timeout.as_secs(), hindrance.unwrap_or("it is busy"));
                let message = format!("the printer has stood still for {seconds} s: {reason}");
                return Err(io::Error::new(io::ErrorKind::TimedOut, message));
            }
            std::thread::sleep(POLL_PAUSE);
            answered = self.ask()?;
        }
    }

    pub fn send(&mut self, label: &[u8]) -> io::Result<()> {
        if self.status.is_some() {
            let answered = self.ask()?;
            self.wait_for(LABELS_AHEAD - 1, answered)?;
        }
        self.sent += 1;
        self.stream.write_all(label).map_err(plainly)
    }

    /// Waits until the last label is printed or, without a status, until the link has closed well.
    pub fn finish(&mut self) -> io::Result<()> {
        if self.status.is_some() {
            let answered = self.ask()?;
            return self.wait_for(0, answered);
        }
        self.stream.shutdown(Shutdown::Write)?;
        self.stream.set_read_timeout(Some(self.timeout))?;
        // A printer that hangs up with labels unread resets the link, which shows here.
        io::copy(&mut (&self.stream).take(1 << 20), &mut io::sink()).map_err(plainly)?;
        self.stream.take_error()?.map_or(Ok(()), Err)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_status_counts_queued_formats_and_the_running_batch() {
        let second = b"001,0,0,0,1,K,6,0,00000001,1,000";
        let status = Status::parse(b"030,0,1,0400,003,0,0,0,000,0,0,0", second);
        assert_eq!(
            status,
            Some(Status {
                waiting: 4,
                hindrance: Some("it is paused")
            })
        );
        assert_eq!(Status::parse(b"READY", second), None);
    }
}
