//! bpost allows one connection in five minutes, so the last one is remembered across runs.

use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};

use serde::{Deserialize, Serialize};

use super::Host;
use crate::finding::{Error, IoContext, Result};
use crate::support::state;

/// G17, "FTP client configuration".
pub(crate) const BPOST_INTERVAL: Duration = Duration::from_secs(300);
const VERSION: u32 = 1;

#[derive(Default, Serialize, Deserialize)]
struct LastConnection {
    unix_ms: u64,
}

/// Where a user's runs remember their connections.
pub(crate) fn default_folder() -> Result<PathBuf> {
    state::user_folder("XDG_STATE_HOME", ".local/state").ok_or_else(|| {
        Error::usage("no folder to remember the last connection in; set HOME or XDG_STATE_HOME")
    })
}

/// Records a connection to `host` as made now, once `interval` has passed since the last.
pub(crate) fn take_turn(folder: &Path, host: &Host, interval: Duration, wait: bool) -> Result<()> {
    fs::create_dir_all(folder).on("create", folder)?;
    let path = folder.join(format!("connection-{}.json", host.name.replace(':', "-")));
    loop {
        let left = claim(&path, interval)?;
        if left.is_zero() {
            return Ok(());
        }
        if !wait {
            let reason = format!(
                "one connection in {} s is allowed, and the next is due in {} s; add --wait, or \
                 do both in one with `mailid upload --collect`",
                interval.as_secs(),
                left.as_secs() + 1
            );
            let source = io::Error::new(io::ErrorKind::WouldBlock, reason);
            return Err(Error::io(format_args!("connect to {host} yet"), source));
        }
        std::thread::sleep(left);
    }
}

/// Returns the time left to wait, or none with the turn taken.
fn claim(path: &Path, interval: Duration) -> Result<Duration> {
    let lock_path = path.with_extension("lock");
    let lock = File::create(&lock_path).on("create", &lock_path)?;
    lock.lock().on("lock", &lock_path)?;
    // The real clock: a pinned date must not get round the rule.
    let now = SystemTime::UNIX_EPOCH
        .elapsed()
        .unwrap_or_default()
        .as_millis() as u64;
    let last: LastConnection = state::load(path, VERSION)?;
    let left = interval.saturating_sub(Duration::from_millis(now.saturating_sub(last.unix_ms)));
    // After the clock is set back, the wait is one interval at most.
    if left.is_zero() || last.unix_ms > now {
        state::save(path, VERSION, &LastConnection { unix_ms: now })?;
    }
    Ok(left)
}
