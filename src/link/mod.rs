//! Connections: to a label printer, and to bpost's file server. None has a default host.

pub(crate) mod ftp;
pub(crate) mod pace;
pub(crate) mod send;
pub(crate) mod transfer;
pub(crate) mod zebra;

use std::fmt;
use std::io;
use std::net::{Ipv6Addr, SocketAddr, TcpStream, ToSocketAddrs};
use std::time::Duration;

use crate::finding::{Error, Result};

/// A machine's name or address, with a port.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Host {
    pub name: String,
    port: u16,
}

impl Host {
    /// Reads `HOST`, `HOST:PORT` or `[IPV6]:PORT`.
    pub fn parse(text: &str, default_port: u16) -> Result<Self> {
        let is_ipv6 = |text: &str| text.parse::<Ipv6Addr>().is_ok();
        let (name, port) = match text.rsplit_once(':') {
            Some((name, port)) if !is_ipv6(text) && !text.ends_with(']') => {
                (name, port.parse().ok())
            }
            _ => (text, Some(default_port)),
        };
        let name = name
            .trim_start_matches('[')
            .trim_end_matches(']')
            .to_ascii_lowercase();
        let plain = name
            .bytes()
            .all(|byte| byte.is_ascii_alphanumeric() || b".-_".contains(&byte));
        match port {
            Some(port @ 1..) if !name.is_empty() && (plain || is_ipv6(&name)) => {
                Ok(Self { name, port })
            }
            _ => Err(Error::usage(format!(
                "{text:?} is no host; write HOST or HOST:PORT"
            ))),
        }
    }

    pub fn connect(&self, timeout: Duration) -> Result<TcpStream> {
        let attempt = || {
            let mut outcome = Err(io::Error::other("the name has no address"));
            for address in (self.name.as_str(), self.port).to_socket_addrs()? {
                outcome = outcome.or_else(|_| connect(address, timeout));
            }
            outcome
        };
        attempt().map_err(|error| Error::io(format_args!("connect to {self}"), error))
    }
}

impl fmt::Display for Host {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.name.contains(':') {
            true => write!(f, "[{}]:{}", self.name, self.port),
            false => write!(f, "{}:{}", self.name, self.port),
        }
    }
}

/// A connection on which nothing waits longer than `timeout`.
fn connect(address: SocketAddr, timeout: Duration) -> io::Result<TcpStream> {
    let stream = TcpStream::connect_timeout(&address, timeout)?;
    stream.set_read_timeout(Some(timeout))?;
    stream.set_write_timeout(Some(timeout))?;
    stream.set_nodelay(true)?;
    Ok(stream)
}

/// Systems disagree on how a socket reports its time-out.
fn timed_out(error: &io::Error) -> bool {
    matches!(
        error.kind(),
        io::ErrorKind::WouldBlock | io::ErrorKind::TimedOut
    )
}

/// Unix words a time-out as "resource temporarily unavailable".
fn plainly(error: io::Error) -> io::Error {
    if timed_out(&error) {
        io::ErrorKind::TimedOut.into()
    } else {
        error
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn hosts_are_read_with_or_without_a_port() {
        let read = |text| Host::parse(text, 9100).ok().map(|host| host.to_string());
        assert_eq!(read("Zebra-1").as_deref(), Some("zebra-1:9100"));
        assert_eq!(read("127.0.0.1:6101").as_deref(), Some("127.0.0.1:6101"));
        assert_eq!(read("::1").as_deref(), Some("[::1]:9100"));
        assert_eq!(read("[::1]:21").as_deref(), Some("[::1]:21"));
        for wrong in ["", ":21", "a:", "a:0", "a:70000", "ftp://a", "a/b"] {
            assert_eq!(read(wrong), None, "{wrong}");
        }
    }
}
