//! pyftpdlib on loopback, in the place of bpost's server.

use std::io::{BufRead, BufReader};
use std::process::{Child, Command, Stdio};

use crate::support::Shop;

pub const REQUESTS: &str = "server/root/requests";
pub const RESPONSES: &str = "server/root/responses";

pub struct FtpServer(Child);

impl FtpServer {
    /// Starts a server that insists on TLS, and points the shop's `mailid.toml` at it.
    pub fn start(shop: &Shop) -> Self {
        Self::start_as(shop, "tls")
    }

    pub fn start_as(shop: &Shop, mode: &str) -> Self {
        let mut child = Command::new("python3")
            .arg(concat!(
                env!("CARGO_MANIFEST_DIR"),
                "/tests/tools/ftps_server.py"
            ))
            .arg(shop.path("server"))
            .arg(mode)
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
        let mut port = String::new();
        BufReader::new(child.stdout.take().unwrap())
            .read_line(&mut port)
            .unwrap();
        let port: u16 = port
            .trim()
            .parse()
            .expect("pip install pyftpdlib pyopenssl");
        let settings = format!(
            "[transfer]\nhost = '127.0.0.1:{port}'\nuser = 'shop'\npassword_file = 'password'\n\
             ca_file = 'server/ca.pem'\ninterval = 0\n"
        );
        shop.write("mailid.toml", settings)
            .write("password", "s3cret\r\n");
        Self(child)
    }
}

impl Drop for FtpServer {
    fn drop(&mut self) {
        let _ = self.0.kill();
        let _ = self.0.wait();
    }
}
