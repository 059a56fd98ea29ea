//! Connections that never hang, and their time-outs in plain words.

use std::io;
use std::net::{SocketAddr, TcpStream};
use std::time::Duration;

/// A connection on which nothing waits longer than `timeout`.
pub(super) fn connect(address: SocketAddr, timeout: Duration) -> io::Result<TcpStream> {
    let stream = TcpStream::connect_timeout(&address, timeout)?;
    stream.set_read_timeout(Some(timeout))?;
    stream.set_write_timeout(Some(timeout))?;
    stream.set_nodelay(true)?;
    Ok(stream)
}

/// Systems disagree on how a socket reports its time-out.
pub(super) fn is_timeout(error: &io::Error) -> bool {
    matches!(
        error.kind(),
        io::ErrorKind::WouldBlock | io::ErrorKind::TimedOut
    )
}

/// Unix words a time-out as "resource temporarily unavailable".
pub(super) fn plainly(error: io::Error) -> io::Error {
    if is_timeout(&error) {
        io::ErrorKind::TimedOut.into()
    } else {
        error
    }
}
