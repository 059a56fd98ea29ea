//! TLS on the control connection and on each data connection.
//!
//! Servers want every data connection to resume the session of the control connection. In TLS 1.3
//! that spends a ticket, and the next ticket arrives on the data connection itself. So even an
//! upload must be read to its end through TLS, which suppaftp's own stream does not do.

use std::io::{self, Read, Write};
use std::net::{Shutdown, TcpStream};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Duration;

use rustls::crypto::ring;
use rustls::pki_types::ServerName;
use rustls::{ClientConfig, ClientConnection, StreamOwned};
use suppaftp::{DataStream, FtpError, FtpResult, TlsConnector, TlsStream};

use super::trust::Verifier;
use crate::finding::{Error, Result, phrase};

/// Tickets follow the handshake at once, so this is only for a server that never hangs up.
const FAREWELL_WAIT: Duration = Duration::from_secs(5);
const FAREWELL_BYTES: u64 = 1 << 16;

/// Its connections share one store of sessions and tickets.
#[derive(Debug)]
pub(super) struct Connector(Arc<ClientConfig>);

impl Connector {
    pub fn new(ca_file: Option<&Path>, intermediates: &[PathBuf]) -> Result<Self> {
        #[allow(deprecated, reason = "the other provider needs a long C build")]
        let provider = Arc::new(ring::default_provider());
        let verifier = Verifier::new(ca_file, intermediates, Arc::clone(&provider))?;

        let config = ClientConfig::builder_with_provider(provider)
            .with_safe_default_protocol_versions()
            .map_err(|error| Error::usage(phrase!("cannot set up TLS: {error}", error)))?
            .dangerous()
            .with_custom_certificate_verifier(Arc::new(verifier))
            .with_no_client_auth();
        Ok(Self(Arc::new(config)))
    }
}

impl TlsConnector for Connector {
    type Stream = Tls;

    fn connect(&self, host: &str, socket: TcpStream) -> FtpResult<Tls> {
        let name = ServerName::try_from(host.to_owned())
            .map_err(|error| FtpError::SecureError(error.to_string()))?;
        let connection = ClientConnection::new(Arc::clone(&self.0), name)
            .map_err(|error| FtpError::SecureError(error.to_string()))?;
        Ok(Tls(StreamOwned::new(connection, socket)))
    }
}

#[derive(Debug)]
pub(super) struct Tls(StreamOwned<ClientConnection, TcpStream>);

impl Tls {
    fn say_farewell(&mut self) -> io::Result<()> {
        let StreamOwned { conn, sock } = &mut self.0;
        conn.send_close_notify();
        while conn.wants_write() && conn.write_tls(sock)? > 0 {}
        sock.flush()
    }

    fn close(&mut self) -> io::Result<()> {
        self.say_farewell()?;
        self.0.sock.shutdown(Shutdown::Write)?;

        self.0.sock.set_read_timeout(Some(FAREWELL_WAIT))?;
        io::copy(&mut (&mut self.0).take(FAREWELL_BYTES), &mut io::sink())?;
        Ok(())
    }
}

/// Ends our side of a data connection, and takes in the tickets that came on it.
///
/// Servers hang up in many ways, so only their reply tells whether the transfer went well.
pub(super) fn close(data: &mut DataStream<Tls>) {
    let _ = match data {
        DataStream::Ssl(tls) => tls.close(),
        DataStream::Tcp(socket) => socket.shutdown(Shutdown::Write),
    };
}

impl TlsStream for Tls {
    type InnerStream = StreamOwned<ClientConnection, TcpStream>;

    fn tcp_stream(self) -> FtpResult<TcpStream> {
        Err(FtpError::SecureError("TLS is never turned off".into()))
    }

    fn get_ref(&self) -> &TcpStream {
        &self.0.sock
    }

    fn mut_ref(&mut self) -> &mut Self::InnerStream {
        &mut self.0
    }
}

impl Drop for Tls {
    fn drop(&mut self) {
        let _ = self.say_farewell();
    }
}
