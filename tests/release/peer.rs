//! A stand-in on loopback for a printer or a file server.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::{SocketAddr, TcpListener, TcpStream};
use std::thread::{self, JoinHandle};

/// Serves one connection, and keeps what it was told.
pub struct Peer {
    pub address: SocketAddr,
    conversation: JoinHandle<String>,
    /// Keeps the port ours after the conversation has ended.
    _listener: TcpListener,
}

impl Peer {
    /// A printer that takes everything and never answers.
    pub fn silent_printer() -> Self {
        Self::start(|mut stream| {
            let mut heard = Vec::new();
            // What came before a reset still counts.
            let _ = stream.read_to_end(&mut heard);
            String::from_utf8_lossy(&heard).into()
        })
    }

    /// A printer that is switched off once it is reached.
    pub fn failing_printer() -> Self {
        Self::start(|_| String::new())
    }

    /// An FTP server that asks for user and password, and turns them down.
    pub fn login_desk() -> Self {
        Self::start(|stream| {
            let mut reader = BufReader::new(&stream);
            let mut heard = String::new();
            for reply in ["220 ready\r\n", "331 password\r\n", "530 unknown\r\n"] {
                // A client that has left shows in what was heard.
                let _ = (&stream).write_all(reply.as_bytes());
                let _ = reader.read_line(&mut heard);
            }
            heard
        })
    }

    fn start(serve: fn(TcpStream) -> String) -> Self {
        let listener = TcpListener::bind("127.0.0.1:0").unwrap();
        Self {
            address: listener.local_addr().unwrap(),
            _listener: listener.try_clone().unwrap(),
            conversation: thread::spawn(move || serve(listener.accept().unwrap().0)),
        }
    }

    /// What the client said; nothing if none came.
    pub fn heard(self) -> String {
        // Ends the wait for a client that never came.
        drop(TcpStream::connect(self.address).unwrap());
        self.conversation.join().unwrap()
    }
}
