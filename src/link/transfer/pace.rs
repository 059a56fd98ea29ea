//! bpost allows one connection in five minutes, so the last one is remembered across runs.

use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};
use std::{fs, io, thread};

use serde::{Deserialize, Serialize};

use crate::finding::{Error, IoContext, Result, phrase};
use crate::link::host::Host;
use crate::support::{in_use, state};

/// G17, "FTP client configuration".
pub(super) const BPOST_INTERVAL: Duration = Duration::from_secs(300);
const VERSION: u32 = 1;

/// What to do when the last connection is too recent.
#[derive(Clone, Copy)]
pub(super) enum TooSoon {
    Wait,
    Fail,
}

#[derive(Default, Serialize, Deserialize)]
struct LastConnection {
    unix_ms: u64,
}

enum Attempt {
    Granted,
    DueIn(Duration),
}

/// Records a connection to `host` as made now, once `interval` has passed since the last.
pub(super) fn take_turn(host: &Host, interval: Duration, too_soon: TooSoon) -> Result<()> {
    let path = pacing_file(host)?;

    // Another run may take the turn while this one sleeps.
    while let Attempt::DueIn(left) = try_turn(&path, interval)? {
        match too_soon {
            TooSoon::Wait => thread::sleep(left),
            TooSoon::Fail => return Err(not_yet(host, interval, left)),
        }
    }
    Ok(())
}

/// Where this user's runs remember their connections to `host`. Creates its folder.
fn pacing_file(host: &Host) -> Result<PathBuf> {
    let folder = state::user_folder("XDG_STATE_HOME", ".local/state").ok_or_else(|| {
        Error::usage(phrase!(
            "no folder to remember the last connection in; set HOME or XDG_STATE_HOME"
        ))
    })?;

    fs::create_dir_all(&folder).on("create", &folder)?;
    Ok(folder.join(format!("connection-{}.json", host.name.replace(':', "-"))))
}

fn try_turn(path: &Path, interval: Duration) -> Result<Attempt> {
    let lock_path = path.with_extension("lock");
    let lock = in_use::open_lock_file(&lock_path).on("create", &lock_path)?;
    lock.lock().on("lock", &lock_path)?;

    let now = LastConnection { unix_ms: unix_ms() };
    let last: LastConnection = state::load(path, VERSION)?;
    let passed = Duration::from_millis(now.unix_ms.saturating_sub(last.unix_ms));

    if passed >= interval {
        state::save(path, VERSION, &now)?;
        return Ok(Attempt::Granted);
    }

    // After the clock is set back, the wait is one interval at most.
    if last.unix_ms > now.unix_ms {
        state::save(path, VERSION, &now)?;
    }
    Ok(Attempt::DueIn(interval - passed))
}

/// The real clock: a pinned date must not get round the rule.
fn unix_ms() -> u64 {
    let since_epoch = SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default();
    since_epoch.as_millis() as u64
}

fn not_yet(host: &Host, interval: Duration, left: Duration) -> Error {
    let reason = phrase!(
        "one connection in {interval} s is allowed, and the next is due in {left} s; add --wait, or \
         do both in one with `mailid upload --collect`",
        interval = interval.as_secs(),
        left = left.as_secs() + 1
    );
    let source = io::Error::new(io::ErrorKind::WouldBlock, reason.to_string());
    Error::io(phrase!("connect to {host} yet", host), source)
}
