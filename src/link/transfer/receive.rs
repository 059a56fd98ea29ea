//! Reading a data connection to its end.

use std::io::{self, ErrorKind, Read, Write};

use crate::link::socket::plainly;

pub(super) struct Received {
    pub bytes: u64,
    /// The server just hung up. Many do, even in mid-handshake if they have nothing to send.
    pub ended_abruptly: bool,
}

/// Copies a data connection to its end, which must come before `most` bytes.
pub(super) fn receive(
    from: &mut impl Read,
    most: u64,
    to: &mut impl Write,
) -> io::Result<Received> {
    let mut bounded = from.take(most);
    let outcome = io::copy(&mut bounded, to);
    let bytes = most - bounded.limit();
    if bytes == most {
        return Err(ErrorKind::FileTooLarge.into());
    }

    let ended_abruptly = match outcome {
        Ok(_) => false,
        Err(error) if is_hang_up(&error, bytes) => true,
        Err(error) => return Err(plainly(error)),
    };
    Ok(Received {
        bytes,
        ended_abruptly,
    })
}

fn is_hang_up(error: &io::Error, bytes_received: u64) -> bool {
    match error.kind() {
        ErrorKind::UnexpectedEof => true,
        ErrorKind::BrokenPipe | ErrorKind::ConnectionAborted | ErrorKind::ConnectionReset => {
            bytes_received == 0
        }
        _ => false,
    }
}
