//! The names in a folder of the server. One that cannot be read must not pass for an empty one.

use std::io;

use suppaftp::{FtpError, ImplFtpStream, Status, TransferStream};

use super::receive::receive;
use super::reply::{Reply, to_io};
use super::tls::{self, Tls};

/// A million of bpost's names.
const LISTING_BYTES: u64 = 64 << 20;
const OPENING: [Status; 2] = [Status::AboutToSend, Status::AlreadyOpen];
const COMPLETE: [Status; 2] = [Status::ClosingDataConnection, Status::RequestedFileActionOk];

/// The names in the current folder.
pub(super) fn names(ftp: &mut ImplFtpStream<Tls>) -> io::Result<Vec<String>> {
    let listing = match list(ftp, "NLST") {
        Ok(listing) => listing,
        Err(error) if means_empty(ftp, &error) => String::new(),
        Err(error) => return Err(error),
    };

    let names = listing
        .lines()
        .map(|name| name.trim_start_matches("./"))
        .filter(|name| !name.is_empty());
    Ok(names.map(str::to_owned).collect())
}

/// Some servers refuse `NLST` in an empty folder. Where their words leave doubt, `LIST` decides.
fn means_empty(ftp: &mut ImplFtpStream<Tls>, error: &io::Error) -> bool {
    let Some(reply) = Reply::behind(error).filter(|reply| reply.is_unavailable()) else {
        return false;
    };
    if reply.tells_of_absence() {
        return true;
    }

    !reply.tells_of_denial()
        && list(ftp, "LIST").is_ok_and(|listing| !listing.lines().any(is_entry))
}

/// Whether a line of `LIST` stands for something in the folder.
fn is_entry(line: &str) -> bool {
    let words: Vec<&str> = line.split_whitespace().collect();
    !matches!(words[..], [] | ["total", _] | [.., "." | ".."])
}

fn list(ftp: &mut ImplFtpStream<Tls>, command: &str) -> io::Result<String> {
    let (_, mut stream) = ftp.custom_data_command(command, &OPENING).map_err(to_io)?;
    let mut listing = Vec::new();
    receive(&mut stream, LISTING_BYTES, &mut listing)?;

    if listing.is_empty() {
        finish_empty(ftp, stream)?;
    } else {
        stream.finish().map_err(to_io)?;
    }
    Ok(String::from_utf8_lossy(&listing).into())
}

/// vsftpd lists nothing for a folder that it may not read, and says so only in the words of its
/// `226`. suppaftp drops those, but gives the reply to a command: so a `NOOP` fetches the `226`,
/// and `finish` takes the `NOOP`'s own reply.
fn finish_empty(ftp: &mut ImplFtpStream<Tls>, mut stream: TransferStream<Tls>) -> io::Result<()> {
    tls::close(stream.get_mut());

    let first = ftp.custom_command("NOOP", &COMPLETE);
    let second = stream.finish();
    let closing = match (first, second) {
        // The server answered the `NOOP` first.
        (Err(FtpError::UnexpectedResponse(noop)), second) if noop.status == Status::CommandOk => {
            return second.map_err(to_io);
        }
        (first, _) => Reply::new(&first.map_err(to_io)?),
    };

    if closing.tells_of_denial() {
        return Err(io::Error::other(closing));
    }
    Ok(())
}
