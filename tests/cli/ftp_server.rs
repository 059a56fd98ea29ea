//! vsftpd on loopback, in the place of bpost's server.
//!
//! The test holds the port and starts one vsftpd for each connection, as inetd does. It runs as
//! the test's user, and its only login is the anonymous one with a password of our choosing.

use std::fs;
use std::net::{SocketAddr, TcpListener, TcpStream};
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex};
use std::thread::{self, JoinHandle};
use std::time::Duration;

use crate::support::{Run, Shop};

pub const REQUESTS: &str = "server/root/requests";
pub const RESPONSES: &str = "server/root/responses";
/// The address that the server's certificate gives for its issuer's. Nothing is there.
pub const ISSUER_ADDRESS: &str = "http://issuer.invalid/issuing.cer";
const LOG: &str = "server/log";

/// `require_ssl_reuse` keeps its default, which is on.
const SETTINGS: &str = "\
listen=NO
run_as_launching_user=YES
seccomp_sandbox=NO
anonymous_enable=YES
ftp_username=nobody
secure_email_list_enable=YES
delay_failed_login=0
write_enable=YES
anon_upload_enable=YES
anon_other_write_enable=YES
anon_umask=022
ssl_enable=YES
ssl_ciphers=HIGH
allow_anon_ssl=YES
force_anon_logins_ssl=YES
force_anon_data_ssl=YES
strict_ssl_read_eof=YES
xferlog_enable=YES
log_ftp_protocol=YES
debug_ssl=YES
";

pub struct FtpServer<'a> {
    shop: &'a Shop,
    address: SocketAddr,
    sessions: Arc<Mutex<Vec<Child>>>,
    is_closing: Arc<AtomicBool>,
    doorman: Option<JoinHandle<()>>,
}

impl<'a> FtpServer<'a> {
    /// Starts a server that insists on TLS, and points the shop's `mailid.toml` at it.
    pub fn start(shop: &'a Shop) -> Self {
        for folder in [REQUESTS, RESPONSES] {
            fs::create_dir_all(shop.path(folder)).unwrap();
        }
        make_certificates(shop);

        let listener = TcpListener::bind("127.0.0.1:0").unwrap();
        let address = listener.local_addr().unwrap();
        let settings = format!(
            "[transfer]\nhost = '{address}'\nuser = 'ftp'\npassword_file = 'password'\n\
             ca_file = 'server/root.pem'\ninterval = 0\n"
        );
        shop.write("mailid.toml", settings)
            .write("password", "s3cret\r\n")
            .write("server/passwords", "s3cret\n")
            .write(LOG, "");

        let mut server = Self {
            shop,
            address,
            sessions: Arc::default(),
            is_closing: Arc::default(),
            doorman: None,
        };
        server.configure(&[]);
        server.speak_only("TLSv1.3");
        server.doorman = Some(server.admit(listener));
        server
    }

    fn admit(&self, listener: TcpListener) -> JoinHandle<()> {
        let folder = self.shop.path("server");
        let sessions = Arc::clone(&self.sessions);
        let is_closing = Arc::clone(&self.is_closing);

        thread::spawn(move || {
            for link in listener.incoming() {
                if is_closing.load(Ordering::SeqCst) {
                    return;
                }
                let mut sessions = sessions.lock().unwrap();
                sessions.push(serve(&folder, link.unwrap()));
            }
        })
    }

    /// The next connections get these lines of `vsftpd.conf` on top of the usual ones.
    pub fn configure(&self, lines: &[&str]) {
        let folder = self.shop.path("server");
        let folder = folder.display();
        let paths = format!(
            "anon_root={folder}/root\nemail_password_file={folder}/passwords\n\
             vsftpd_log_file={folder}/log\nrsa_cert_file={folder}/sent.pem\n\
             rsa_private_key_file={folder}/own.key\n"
        );
        let lines = lines.join("\n");
        self.shop
            .write("server/vsftpd.conf", format!("{SETTINGS}{paths}{lines}\n"));
    }

    /// Set through OpenSSL, since not every vsftpd has keys for it.
    pub fn speak_only(&self, version: &str) {
        let settings = format!(
            "openssl_conf = all\n[all]\nssl_conf = ssl\n[ssl]\nsystem_default = versions\n\
             [versions]\nMinProtocol = {version}\nMaxProtocol = {version}\n"
        );
        self.shop.write("server/openssl.cnf", settings);
    }

    pub fn leave_out_intermediate(&self) {
        self.shop
            .write("server/sent.pem", self.shop.read("server/own.pem"));
    }

    pub fn log(&self) -> String {
        String::from_utf8_lossy(&self.shop.read(LOG)).into()
    }

    /// What the clients have said, in order.
    pub fn commands(&self) -> Vec<String> {
        let log = self.log();
        let commands = log.lines().filter(|line| line.contains("FTP command:"));
        commands
            .filter_map(|line| Some(line.split_once("\", \"")?.1.trim_end_matches('"').into()))
            .collect()
    }

    pub fn count(&self, verb: &str) -> usize {
        let commands = self.commands();
        commands.iter().filter(|it| it.starts_with(verb)).count()
    }

    /// Runs `mailid`, and ends the server's process once a file in `folder` has its first bytes.
    pub fn cut_during(&self, arguments: &str, folder: &str) -> Run {
        let has_begun = || {
            let entries = fs::read_dir(self.shop.path(folder)).into_iter().flatten();
            entries
                .flatten()
                .any(|entry| entry.metadata().is_ok_and(|file| file.len() > 0))
        };

        thread::scope(|scope| {
            let client = scope.spawn(|| self.shop.run(arguments));
            while !has_begun() && !client.is_finished() {
                thread::sleep(Duration::from_millis(10));
            }
            self.end_sessions();
            client.join().unwrap()
        })
    }

    fn end_sessions(&self) {
        let Ok(mut sessions) = self.sessions.lock() else {
            return;
        };
        for mut session in sessions.drain(..) {
            let _ = session.kill();
            let _ = session.wait();
        }
    }
}

impl Drop for FtpServer<'_> {
    fn drop(&mut self) {
        self.is_closing.store(true, Ordering::SeqCst);
        if let Some(doorman) = self.doorman.take() {
            let _ = TcpStream::connect(self.address);
            let _ = doorman.join();
        }
        self.end_sessions();
    }
}

fn serve(folder: &Path, link: TcpStream) -> Child {
    let path = std::env::var("PATH").unwrap_or_default();
    Command::new("vsftpd")
        .arg(folder.join("vsftpd.conf"))
        .env("PATH", format!("{path}:/usr/sbin"))
        .env("OPENSSL_CONF", folder.join("openssl.cnf"))
        .stdin(as_stdio(link.try_clone().unwrap()))
        .stdout(as_stdio(link))
        .spawn()
        .expect("vsftpd is installed")
}

#[cfg(unix)]
fn as_stdio(link: TcpStream) -> Stdio {
    std::os::fd::OwnedFd::from(link).into()
}

#[cfg(not(unix))]
fn as_stdio(_: TcpStream) -> Stdio {
    panic!("vsftpd runs only on Unix")
}

/// `root.pem` issues `issuing.pem`, which issues the server's `own.pem`.
fn make_certificates(shop: &Shop) {
    let openssl = |arguments: &str| {
        let mut command = Command::new("openssl");
        command.args(arguments.split_whitespace());
        Run::of(command.current_dir(shop.path("server"))).exits(0);
    };
    let make = |name: &str, rest: &str| {
        openssl(&format!(
            "req -x509 -config /dev/null -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 2 \
             -subj /C=BE/CN=test-{name}/O=Tests -keyout {name}.key -out {name}.pem {rest}"
        ));
    };

    let authority = "-addext basicConstraints=critical,CA:TRUE";
    make("root", authority);
    make(
        "issuing",
        &format!("-CA root.pem -CAkey root.key {authority}"),
    );
    make(
        "own",
        &format!(
            "-CA issuing.pem -CAkey issuing.key -addext subjectAltName=IP:127.0.0.1 \
             -addext authorityInfoAccess=OCSP;URI:http://status.invalid,\
             caIssuers;URI:ldap://issuer.invalid,caIssuers;URI:{ISSUER_ADDRESS}"
        ),
    );
    openssl("x509 -in issuing.pem -outform DER -out issuing.cer");

    let chain = [shop.read("server/own.pem"), shop.read("server/issuing.pem")];
    shop.write("server/sent.pem", chain.concat());
}
