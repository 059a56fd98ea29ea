//! One FTP session as bpost wants it (G17, 4.3): explicit TLS, passive, binary.

use std::fs;
use std::io::{self, ErrorKind, Read, Write};
use std::net::SocketAddr;
use std::path::Path;
use std::sync::Arc;
use std::time::Duration;

use rustls::crypto::ring;
use rustls::pki_types::CertificateDer;
use rustls::pki_types::pem::PemObject;
use rustls::{ClientConfig, RootCertStore};
use suppaftp::types::FileType;
use suppaftp::{FtpError, Mode, RustlsConnector, RustlsFtpStream, Status};

use crate::finding::{Error, IoContext, Result, printable};
use crate::link::host::Host;
use crate::link::socket::{self, plainly};
use crate::support::limits;

const TIMEOUT: Duration = Duration::from_secs(60);
/// A million of bpost's names.
const LISTING_BYTES: u64 = 64 << 20;

/// How a session is protected.
pub(super) enum Security {
    Tls(RustlsConnector),
    /// The password and the addresses travel in the clear.
    Plain,
}

impl Security {
    /// Trusts the authorities in `ca_file` alone, or else the system's.
    pub fn tls(ca_file: Option<&Path>) -> Result<Self> {
        let authorities = authorities(ca_file)?;

        #[allow(deprecated, reason = "the other provider needs a long C build")]
        let config = ClientConfig::builder_with_provider(ring::default_provider().into())
            .with_safe_default_protocol_versions()
            .map_err(|error| Error::usage(format!("cannot set up TLS: {error}")))?
            .with_root_certificates(authorities)
            .with_no_client_auth();
        Ok(Self::Tls(Arc::new(config).into()))
    }
}

fn authorities(ca_file: Option<&Path>) -> Result<RootCertStore> {
    let certificates = match ca_file {
        Some(path) => {
            let pem = fs::read(path).on("read", path)?;
            CertificateDer::pem_slice_iter(&pem).flatten().collect()
        }
        None => rustls_native_certs::load_native_certs().certs,
    };

    let mut authorities = RootCertStore::empty();
    authorities.add_parsable_certificates(certificates);
    if authorities.is_empty() {
        let place = ca_file.map_or("this system".into(), |path| path.display().to_string());
        return Err(Error::usage(format!(
            "{place} has no certificate to trust; name a PEM file with --ca-file"
        )));
    }
    Ok(authorities)
}

pub(super) struct Session {
    ftp: RustlsFtpStream,
    /// The folder in which the server put us at login.
    home: String,
}

/// How the server answered a wish for a file.
#[derive(PartialEq, Eq)]
pub(super) enum Download {
    Whole,
    Withheld,
}

impl Session {
    /// Connects and logs in.
    pub fn open(host: &Host, security: Security, user: &str, password: &str) -> Result<Self> {
        let mut ftp = connect(host)?;
        if let Security::Tls(connector) = security {
            let secured = ftp.into_secure(connector, &host.name);
            ftp = secured
                .map_err(to_io)
                .on("start TLS with", host.to_string())?;
        }

        let home = log_in(&mut ftp, user, password).on("log in to", host.to_string())?;
        Ok(Self { ftp, home })
    }

    /// Goes to a folder of the home folder.
    pub fn enter(&mut self, folder: &str) -> Result<()> {
        let path = format!("{}/{folder}", self.home.trim_end_matches('/'));
        self.ftp
            .cwd(path)
            .map_err(to_io)
            .on("open the server's folder", folder)
    }

    /// The names in the current folder.
    pub fn names(&mut self) -> io::Result<Vec<String>> {
        // Some servers answer "no such file" for an empty folder.
        let empty = [Status::FileUnavailable, Status::RequestFileActionIgnored];
        let opening = [Status::AboutToSend, Status::AlreadyOpen];
        let (_, mut stream) = match self.ftp.custom_data_command("NLST", &opening) {
            Err(FtpError::UnexpectedResponse(reply)) if empty.contains(&reply.status) => {
                return Ok(Vec::new());
            }
            other => other.map_err(to_io)?,
        };

        let mut listing = Vec::new();
        receive(&mut stream, LISTING_BYTES, &mut listing)?;
        stream.finish().map_err(to_io)?;

        let listing = String::from_utf8_lossy(&listing);
        let names = listing
            .lines()
            .map(|name| name.trim_start_matches("./"))
            .filter(|name| !name.is_empty());
        Ok(names.map(str::to_owned).collect())
    }

    /// `None` if the server has no such file, or does not tell.
    pub fn size(&mut self, name: &str) -> io::Result<Option<u64>> {
        match self.ftp.size(name) {
            Ok(size) => Ok(Some(size as u64)),
            Err(FtpError::UnexpectedResponse(_)) => Ok(None),
            Err(error) => Err(to_io(error)),
        }
    }

    /// Stores `content` under `name`, and fails unless all of it arrived.
    pub fn put(&mut self, name: &str, content: &mut impl Read) -> io::Result<()> {
        let sent = self.ftp.put_file(name, content).map_err(to_io)?;
        if let Some(arrived) = self.size(name)? {
            require_whole(arrived, sent)?;
        }
        Ok(())
    }

    /// Copies a whole file of the announced `size`.
    pub fn get(
        &mut self,
        name: &str,
        size: Option<u64>,
        to: &mut impl Write,
    ) -> io::Result<Download> {
        let mut stream = match self.ftp.retr_as_stream(name) {
            Err(FtpError::UnexpectedResponse(reply)) if reply.status == Status::FileUnavailable => {
                return Ok(Download::Withheld);
            }
            other => other.map_err(to_io)?,
        };

        let received = receive(&mut stream, limits::UNZIPPED_BYTES, to)?;
        if let Some(size) = size {
            require_whole(received.bytes, size)?;
        } else if received.ended_abruptly {
            return Err(io::Error::other(
                "the link ended abruptly, and the file's size is unknown",
            ));
        }

        stream.finish().map_err(to_io)?;
        Ok(Download::Whole)
    }

    pub fn rename(&mut self, from: &str, to: &str) -> io::Result<()> {
        self.ftp.rename(from, to).map_err(to_io)
    }

    pub fn delete(&mut self, name: &str) -> io::Result<()> {
        self.ftp.rm(name).map_err(to_io)
    }

    /// The work is done by now, so a failed farewell is no failure.
    pub fn close(mut self) {
        let _ = self.ftp.quit();
    }
}

/// Opens the control connection, in passive mode.
fn connect(host: &Host) -> Result<RustlsFtpStream> {
    let control = host.connect(TIMEOUT)?;
    let server = control.peer_addr().on("connect to", host.to_string())?.ip();

    // Data goes to the same machine, whatever address its passive reply names.
    let connect_for_data = move |offered: SocketAddr| {
        let address = SocketAddr::new(server, offered.port());
        socket::connect(address, TIMEOUT).map_err(FtpError::ConnectionError)
    };
    let mut ftp = RustlsFtpStream::connect_with_stream(control)
        .map_err(to_io)
        .on("connect to", host.to_string())?
        .passive_stream_builder(connect_for_data);

    let mode = if server.is_ipv6() {
        Mode::ExtendedPassive
    } else {
        Mode::Passive
    };
    ftp.set_mode(mode);
    Ok(ftp)
}

/// Returns the home folder.
fn log_in(ftp: &mut RustlsFtpStream, user: &str, password: &str) -> io::Result<String> {
    ftp.login(user, password).map_err(|error| match error {
        // A server may quote the password in its refusal, so its words are left out.
        FtpError::UnexpectedResponse(reply) => io::Error::other(format!(
            "the server refuses user {user:?} or the password (reply {})",
            reply.status.code()
        )),
        other => to_io(other),
    })?;

    ftp.transfer_type(FileType::Binary).map_err(to_io)?;
    ftp.pwd().map_err(to_io)
}

struct Received {
    bytes: u64,
    /// The server just hung up. Many do, even in mid-handshake if they have nothing to send.
    ended_abruptly: bool,
}

/// Copies a data connection to its end, which must come before `most` bytes.
fn receive(from: &mut impl Read, most: u64, to: &mut impl Write) -> io::Result<Received> {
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

fn require_whole(arrived: u64, size: u64) -> io::Result<()> {
    if arrived != size {
        return Err(io::Error::other(format!(
            "{arrived} of its {size} bytes arrived"
        )));
    }
    Ok(())
}

fn to_io(error: FtpError) -> io::Error {
    match error {
        FtpError::ConnectionError(error) => plainly(error),
        FtpError::UnexpectedResponse(reply) => {
            let text = printable(String::from_utf8_lossy(&reply.body).trim());
            io::Error::other(format!("the server says \"{text}\""))
        }
        FtpError::BadResponse => {
            io::Error::other("the link broke, or the server's reply is no FTP")
        }
        other => io::Error::other(printable(other)),
    }
}
