//! One FTP session as bpost wants it (G17, 4.3): explicit TLS, passive, binary.

use std::io::{self, Read, Write};
use std::net::SocketAddr;
use std::time::Duration;

use suppaftp::types::FileType;
use suppaftp::{FtpError, ImplFtpStream, Mode};

use super::listing;
use super::receive::receive;
use super::reply::{Reply, to_io};
use super::tls::{self, Connector, Tls};
use crate::finding::{IoContext, Result, phrase, term};
use crate::link::host::Host;
use crate::link::socket::{self, plainly};
use crate::support::limits;

const TIMEOUT: Duration = Duration::from_secs(60);

type Ftp = ImplFtpStream<Tls>;

/// How a session is protected.
pub(super) enum Security {
    Tls(Connector),
    /// The password and the addresses travel in the clear.
    Plain,
}

pub(super) struct Session {
    ftp: Ftp,
    /// The folder in which the server put us at login.
    home: String,
}

/// How the server answered a wish for a file.
pub(super) enum Download {
    Whole,
    /// The name is a folder's, or the file has gone since the listing.
    NoFile,
    Refused(Reply),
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
        listing::names(&mut self.ftp)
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
        let mut stream = self.ftp.put_with_stream(name).map_err(to_io)?;
        let sent = io::copy(content, &mut stream).map_err(plainly)?;
        stream.flush().map_err(plainly)?;
        tls::close(stream.get_mut());
        stream.finish().map_err(to_io)?;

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
            Err(FtpError::UnexpectedResponse(reply)) => {
                return self.why_withheld(name, Reply::new(&reply));
            }
            other => other.map_err(to_io)?,
        };

        let received = receive(&mut stream, limits::UNZIPPED_BYTES, to)?;
        if let Some(size) = size {
            require_whole(received.bytes, size)?;
        } else if received.ended_abruptly {
            return Err(io::Error::other(term!(
                "the link ended abruptly, and the file's size is unknown"
            )));
        }

        stream.finish().map_err(to_io)?;
        Ok(Download::Whole)
    }

    fn why_withheld(&mut self, name: &str, reply: Reply) -> io::Result<Download> {
        if !reply.is_unavailable() {
            return Err(io::Error::other(reply));
        }
        if reply.tells_of_absence() || self.is_folder(name)? {
            return Ok(Download::NoFile);
        }
        Ok(Download::Refused(reply))
    }

    fn is_folder(&mut self, name: &str) -> io::Result<bool> {
        let here = self.ftp.pwd().map_err(to_io)?;
        match self.ftp.cwd(name) {
            Ok(()) => self.ftp.cwd(here).map_err(to_io).map(|()| true),
            Err(FtpError::UnexpectedResponse(_)) => Ok(false),
            Err(error) => Err(to_io(error)),
        }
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
fn connect(host: &Host) -> Result<Ftp> {
    let control = host.connect(TIMEOUT)?;
    let server = control.peer_addr().on("connect to", host.to_string())?.ip();

    // Data goes to the same machine, whatever address its passive reply names.
    let connect_for_data = move |offered: SocketAddr| {
        let address = SocketAddr::new(server, offered.port());
        socket::connect(address, TIMEOUT).map_err(FtpError::ConnectionError)
    };
    let mut ftp = Ftp::connect_with_stream(control)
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
fn log_in(ftp: &mut Ftp, user: &str, password: &str) -> io::Result<String> {
    ftp.login(user, password).map_err(|error| match error {
        // A server may quote the password in its refusal, so its words are left out.
        FtpError::UnexpectedResponse(reply) => io::Error::other(
            phrase!(
                "the server refuses user {name} or the password (reply {code})",
                name = format_args!("{user:?}"),
                code = reply.status.code()
            )
            .to_string(),
        ),
        other => to_io(other),
    })?;

    ftp.transfer_type(FileType::Binary).map_err(to_io)?;
    ftp.pwd().map_err(to_io)
}

fn require_whole(arrived: u64, size: u64) -> io::Result<()> {
    if arrived != size {
        return Err(io::Error::other(
            phrase!("{arrived} of its {size} bytes arrived", arrived, size).to_string(),
        ));
    }
    Ok(())
}
