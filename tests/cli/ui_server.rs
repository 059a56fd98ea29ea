//! A running `mailid ui`, and plain HTTP to its own port.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::{Ipv4Addr, TcpStream};
use std::process::{Child, Stdio};

use serde_json::Value;

use crate::support::Shop;

/// The folder of the shop in which the server keeps its own.
pub const TEMPORARY: &str = "temporary";

pub struct Server {
    pub process: Child,
    pub port: u16,
    pub secret: String,
}

pub struct Reply {
    pub status: u16,
    head: String,
    pub body: Vec<u8>,
}

impl Server {
    pub fn start(shop: &Shop, flags: &str) -> Self {
        std::fs::create_dir_all(shop.path(TEMPORARY)).unwrap();
        let mut command = shop.command(&format!("ui --no-open {flags}"));
        for variable in ["TMPDIR", "TMP"] {
            command.env(variable, shop.path(TEMPORARY));
        }
        command.stdout(Stdio::piped()).stderr(Stdio::null());
        let mut process = command.spawn().unwrap();

        let mut line = String::new();
        let mut stdout = BufReader::new(process.stdout.take().unwrap());
        stdout.read_line(&mut line).unwrap();
        let address = line.strip_prefix("http://127.0.0.1:").unwrap();
        let (port, secret) = address.split_once('/').unwrap();

        Self {
            process,
            port: port.parse().unwrap(),
            secret: secret.strip_suffix("/\n").unwrap().into(),
        }
    }

    pub fn host(&self) -> String {
        format!("Host: 127.0.0.1:{}", self.port)
    }

    /// Sends a request's head as it is given.
    pub fn begin(&self, line: &str, headers: &[&str]) -> TcpStream {
        let mut stream = TcpStream::connect((Ipv4Addr::LOCALHOST, self.port)).unwrap();
        let headers: String = headers.iter().flat_map(|line| [line, "\r\n"]).collect();
        let head = format!("{line} HTTP/1.1\r\n{headers}Connection: close\r\n\r\n");
        stream.write_all(head.as_bytes()).unwrap();
        stream
    }

    /// Begins a request as the page would.
    pub fn announce(&self, method: &str, path: &str, length: u64) -> TcpStream {
        let line = format!("{method} /{}/{path}", self.secret);
        self.begin(&line, &[&self.host(), &format!("Content-Length: {length}")])
    }

    pub fn get(&self, path: &str) -> Reply {
        Reply::to(self.announce("GET", path, 0))
    }

    pub fn post(&self, path: &str, body: impl AsRef<[u8]>) -> Reply {
        let mut stream = self.announce("POST", path, body.as_ref().len() as u64);
        stream.write_all(body.as_ref()).unwrap();
        Reply::to(stream)
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        let _ = self.process.kill();
        let _ = self.process.wait();
    }
}

impl Reply {
    pub fn to(mut stream: TcpStream) -> Self {
        let mut bytes = Vec::new();
        stream.read_to_end(&mut bytes).unwrap();
        let end = memchr::memmem::find(&bytes, b"\r\n\r\n").unwrap();
        let head = String::from_utf8(bytes[..end].to_vec()).unwrap();

        Self {
            status: head.split(' ').nth(1).unwrap().parse().unwrap(),
            head,
            body: bytes[end + 4..].to_vec(),
        }
    }

    pub fn header(&self, name: &str) -> &str {
        let mut fields = self.head.lines().filter_map(|line| line.split_once(": "));
        fields.find(|field| field.0 == name).unwrap_or_default().1
    }

    pub fn json(&self) -> Value {
        serde_json::from_slice(&self.body).unwrap()
    }
}
