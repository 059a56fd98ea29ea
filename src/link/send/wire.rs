//! The connection to a printer, on which every wait can be cancelled.

use std::io::{self, ErrorKind, Read, Write};
use std::net::{Shutdown, TcpStream};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

use crate::finding::{Error, IoContext, Result, phrase, term};
use crate::link::host::Host;
use crate::link::socket::is_timeout;
use crate::support::cancel::Cancel;

/// How often a wait looks whether it is cancelled.
const GLANCE: Duration = Duration::from_millis(50);
const WRITE_PAUSE: Duration = Duration::from_millis(5);
/// Half a label would stay in the printer, so a cancelled one gets this long to leave whole.
const LAST_WRITE_WAIT: Duration = Duration::from_secs(2);
/// The most that is read, and dropped, while the link closes.
const FAREWELL_BYTES: usize = 1 << 20;

pub(super) fn cancelled() -> io::Error {
    io::Error::new(ErrorKind::Interrupted, term!("sending was cancelled"))
}

pub(super) struct Wire {
    stream: TcpStream,
    timeout: Duration,
    cancel: Cancel,
}

impl Wire {
    /// `None` if it is cancelled first.
    pub fn connect(host: &Host, timeout: Duration, cancel: &Cancel) -> Result<Option<Self>> {
        if cancel.is_cancelled() {
            return Ok(None);
        }

        // Looking up a name and connecting cannot be broken off, only left behind.
        let (sender, outcome) = mpsc::channel();
        let printer = host.clone();
        thread::Builder::new()
            .spawn(move || drop(sender.send(printer.connect(timeout))))
            .on("connect to", host.to_string())?;

        while !cancel.is_cancelled() {
            match outcome.recv_timeout(GLANCE) {
                Ok(stream) => {
                    return Ok(Some(Self {
                        stream: stream?,
                        timeout,
                        cancel: cancel.clone(),
                    }));
                }
                Err(RecvTimeoutError::Timeout) => {}
                Err(error) => {
                    let action = phrase!("connect to {file}", file = host);
                    return Err(Error::io(action, io::Error::other(error)));
                }
            }
        }
        Ok(None)
    }

    /// Fails if the job is cancelled.
    pub fn go_on(&self) -> io::Result<()> {
        if self.cancel.is_cancelled() {
            return Err(cancelled());
        }
        Ok(())
    }

    /// Writes all of `bytes`, unless the printer takes none for the time-out.
    pub fn write(&mut self, bytes: &[u8]) -> io::Result<()> {
        // After a write that timed out, Windows does not tell how much of it has left.
        self.stream.set_nonblocking(true)?;
        self.write_in_parts(bytes)?;
        self.stream.set_nonblocking(false)
    }

    fn write_in_parts(&mut self, mut bytes: &[u8]) -> io::Result<()> {
        let mut last_moved = Instant::now();

        while !bytes.is_empty() {
            match self.stream.write(bytes) {
                Ok(0) => return Err(ErrorKind::WriteZero.into()),
                Ok(count) => {
                    bytes = &bytes[count..];
                    last_moved = Instant::now();
                }
                Err(error) if is_not_yet(&error) => self.await_room(last_moved.elapsed())?,
                Err(error) => return Err(error),
            }
        }
        Ok(())
    }

    fn await_room(&self, stood_still: Duration) -> io::Result<()> {
        if stood_still > LAST_WRITE_WAIT {
            self.go_on()?;
        }
        if stood_still > self.timeout {
            return Err(ErrorKind::TimedOut.into());
        }

        thread::sleep(WRITE_PAUSE);
        Ok(())
    }

    /// The count of bytes read, which is 0 if the printer has hung up. `None` after `deadline`.
    pub fn read(&mut self, buffer: &mut [u8], deadline: Instant) -> io::Result<Option<usize>> {
        self.stream.set_read_timeout(Some(GLANCE))?;

        loop {
            self.go_on()?;
            if Instant::now() > deadline {
                return Ok(None);
            }

            // Unlike a read, a peek that times out can lose nothing.
            match self.stream.peek(buffer) {
                Ok(_) => return self.stream.read(buffer).map(Some),
                Err(error) if is_not_yet(&error) => {}
                Err(error) => return Err(error),
            }
        }
    }

    /// Waits for the printer to hang up too. If it leaves labels unread, it resets the link.
    pub fn close(&mut self) -> io::Result<()> {
        const LONGEST_WAIT: Duration = Duration::from_secs(u32::MAX as u64);

        self.stream.shutdown(Shutdown::Write)?;

        let mut buffer = [0; 4096];
        let mut dropped = 0;
        while dropped < FAREWELL_BYTES {
            let deadline = Instant::now() + self.timeout.min(LONGEST_WAIT);
            match self.read(&mut buffer, deadline)? {
                Some(0) => break,
                Some(count) => dropped += count,
                None => return Err(ErrorKind::TimedOut.into()),
            }
        }

        match self.stream.take_error()? {
            Some(error) => Err(error),
            None => Ok(()),
        }
    }
}

fn is_not_yet(error: &io::Error) -> bool {
    is_timeout(error) || error.kind() == ErrorKind::Interrupted
}
