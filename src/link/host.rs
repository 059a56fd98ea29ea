//! The machine at the other end, as a user names it.

use std::net::{Ipv6Addr, TcpStream, ToSocketAddrs};
use std::time::Duration;
use std::{fmt, io};

use super::socket;
use crate::finding::{Error, Result, phrase, term};

/// A machine's name or address, with a port.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Host {
    pub name: String,
    port: u16,
}

impl Host {
    /// Reads `HOST`, `HOST:PORT` or `[IPV6]:PORT`.
    pub fn parse(text: &str, default_port: u16) -> Result<Self> {
        Self::read(text, default_port).ok_or_else(|| {
            Error::usage(phrase!(
                "{text} is no host; write HOST or HOST:PORT",
                text = format_args!("{text:?}")
            ))
        })
    }

    fn read(text: &str, default_port: u16) -> Option<Self> {
        // The last colon of a bare IPv6 address does not start a port.
        let is_bare_ipv6 = is_ipv6(text) || text.ends_with(']');
        let (name, port) = match text.rsplit_once(':') {
            Some((name, port)) if !is_bare_ipv6 => (name, port.parse().ok()?),
            _ => (text, default_port),
        };

        let name = name.trim_start_matches('[').trim_end_matches(']');
        if port == 0 || !(is_name_or_ipv4(name) || is_ipv6(name)) {
            return None;
        }

        let name = name.to_ascii_lowercase();
        Some(Self { name, port })
    }

    pub fn connect(&self, timeout: Duration) -> Result<TcpStream> {
        self.try_each_address(timeout)
            .map_err(|error| Error::io(phrase!("connect to {file}", file = self), error))
    }

    fn try_each_address(&self, timeout: Duration) -> io::Result<TcpStream> {
        let mut last_error = io::Error::other(term!("the name has no address"));
        for address in (self.name.as_str(), self.port).to_socket_addrs()? {
            match socket::connect(address, timeout) {
                Ok(stream) => return Ok(stream),
                Err(error) => last_error = error,
            }
        }
        Err(last_error)
    }
}

fn is_name_or_ipv4(text: &str) -> bool {
    let is_allowed = |byte: u8| byte.is_ascii_alphanumeric() || b".-_".contains(&byte);
    !text.is_empty() && text.bytes().all(is_allowed)
}

fn is_ipv6(text: &str) -> bool {
    text.parse::<Ipv6Addr>().is_ok()
}

impl fmt::Display for Host {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.name.contains(':') {
            write!(f, "[{}]:{}", self.name, self.port)
        } else {
            write!(f, "{}:{}", self.name, self.port)
        }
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
