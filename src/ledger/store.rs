//! The ledger's SQLite file: creating it, proving it sound, and its rows.

use std::fmt::Display;
use std::path::{Path, PathBuf};
use std::time::Duration;
use std::{fs, io};

use rusqlite::types::FromSql;
use rusqlite::{Connection, ErrorCode, OpenFlags, OptionalExtension, Row, params};

use super::ranges::{self, NumberRange};
use super::row::{HoldingRow, Provenance};
use crate::finding::{Error, IoContext, Result, phrase, printable};
use crate::mailing::{CustomerId, MailingRef};
use crate::support::staged::{self, Pending, Staged};

/// "MLID", which tells a ledger from any other SQLite file.
const APPLICATION_ID: i64 = 0x4D4C_4944;
const VERSION: i64 = 1;
/// A turn lasts milliseconds, so only a stuck process makes another wait this long.
const PATIENCE: Duration = Duration::from_secs(600);
/// For a job that can do without the ledger.
const SHORT_PATIENCE: Duration = Duration::from_millis(200);

/// Numbers are whole MAIL ID numbers, so each barcode id and length has a stretch of its own.
const TABLES: &str = "
CREATE TABLE holdings (
  id INTEGER PRIMARY KEY, customer TEXT NOT NULL, reference TEXT NOT NULL, named INTEGER NOT NULL,
  fingerprint BLOB NOT NULL, pairing BLOB NOT NULL, pieces INTEGER NOT NULL, replaces INTEGER,
  recorded TEXT NOT NULL, held_until TEXT NOT NULL CHECK (held_until IS date(held_until)));
CREATE TABLE ranges (
  holding INTEGER NOT NULL REFERENCES holdings, first INTEGER NOT NULL, last INTEGER NOT NULL,
  CHECK (first BETWEEN 10000000000000 AND last AND last < 930000000000000000));
CREATE TABLE counters (
  first INTEGER, last INTEGER, next INTEGER NOT NULL, PRIMARY KEY (first, last)) WITHOUT ROWID;";

/// SQLite cannot see a lost or altered range, but the count of pieces shows it.
const MISCOUNTED: &str = "
SELECT (SELECT count(*) FROM holdings LEFT JOIN
          (SELECT holding, total(last - first + 1) AS numbers FROM ranges GROUP BY holding)
          ON holding = id WHERE numbers IS NOT pieces)
     + (SELECT count(*) FROM ranges WHERE holding NOT IN (SELECT id FROM holdings))";

/// An open transaction. Dropping it changes nothing.
pub(super) struct Store<'a> {
    path: &'a Path,
    connection: Connection,
}

/// All that a ledger holds.
pub(super) struct Contents {
    pub file: PathBuf,
    pub rows: Vec<HoldingRow>,
    /// Each pool, and where counting goes on in it.
    pub counters: Vec<(NumberRange, u64)>,
}

/// Opening and closing.
impl<'a> Store<'a> {
    /// Waits until no other process is writing, and keeps the others waiting.
    pub fn write(path: &'a Path) -> Result<Self> {
        if !path.try_exists().on("read", path)? {
            // If another process was faster, its ledger is the one.
            stage_empty(path)?.commit_if_new()?;
        }
        Self::open(path, connect(path), "BEGIN IMMEDIATE")
    }

    pub fn read(path: &'a Path) -> Result<Self> {
        fs::metadata(path).on("read ledger", path)?;
        Self::open(path, connect(path), "BEGIN")
    }

    /// Like [`Self::read`], but it gives up soon, and does not even undo a turn that was cut short.
    pub fn peek(path: &'a Path) -> Result<Self> {
        // Opening a pipe would wait for ever.
        if !path.is_file() {
            return Err(damaged(path, phrase!("it is no file")));
        }

        let connection = connect_with(path, OpenFlags::SQLITE_OPEN_READ_ONLY, SHORT_PATIENCE);
        Self::open(path, connection, "BEGIN")
    }

    /// SQLite finds out only at the first change that it may not write the file or its journal.
    pub fn prove_writable(&self) -> Result<()> {
        self.with(|sql| sql.execute_batch(&format!("PRAGMA user_version = {VERSION}")))
    }

    pub fn commit(self) -> Result<()> {
        self.with(|sql| sql.execute_batch("COMMIT"))
    }

    fn open(path: &'a Path, connection: rusqlite::Result<Connection>, begin: &str) -> Result<Self> {
        let connection = connection.map_err(|error| fault(path, error))?;
        let store = Self { path, connection };
        store.check_format()?;

        // EXTRA also syncs the folder, without which a power cut could undo a commit.
        store.with(|sql| sql.execute_batch(&format!("PRAGMA synchronous = EXTRA; {begin}")))?;
        store.check_soundness()?;
        Ok(store)
    }

    fn check_format(&self) -> Result<()> {
        if self.value::<i64>("PRAGMA application_id")? != APPLICATION_ID {
            return Err(damaged(
                self.path,
                phrase!("it is empty, or some other file"),
            ));
        }

        let version: i64 = self.value("PRAGMA user_version")?;
        if version != VERSION {
            return Err(Error::usage(phrase!(
                "ledger {file} has format version {found}, and this mailid reads version {version}; upgrade mailid",
                file = self.path.display(),
                found = version,
                version = VERSION
            )));
        }
        Ok(())
    }

    fn check_soundness(&self) -> Result<()> {
        let verdict: String = self.value("PRAGMA integrity_check(1)")?;
        if verdict != "ok" {
            return Err(damaged(self.path, verdict));
        }

        if self.value::<i64>(MISCOUNTED)? > 0 {
            return Err(damaged(
                self.path,
                phrase!("its ranges do not add up to its mailings"),
            ));
        }
        Ok(())
    }

    /// The one value that `query` gives.
    fn value<T: FromSql>(&self, query: &str) -> Result<T> {
        self.with(|sql| sql.query_row(query, [], |row| row.get(0)))
    }

    /// Runs `work`, and names the ledger in its error.
    fn with<T>(&self, work: impl FnOnce(&Connection) -> rusqlite::Result<T>) -> Result<T> {
        work(&self.connection).map_err(|error| fault(self.path, error))
    }
}

/// The tables. SQLite's integers are signed, and every MAIL ID number fits one.
impl Store<'_> {
    /// Every holding, the oldest first.
    pub fn rows(&self) -> Result<Vec<HoldingRow>> {
        self.with(|sql| {
            let mut query = sql.prepare(
                "SELECT id, customer, reference, named, fingerprint, pairing, replaces, recorded, held_until
                 FROM holdings ORDER BY id",
            )?;
            let rows = query.query_map([], holding_without_ranges)?;
            let mut holdings = rows.collect::<Result<Vec<_>, _>>()?;

            add_ranges(sql, &mut holdings)?;
            Ok(holdings)
        })
    }

    pub fn contents(&self) -> Result<Contents> {
        let counters = self.with(|sql| {
            let mut query = sql.prepare("SELECT first, last, next FROM counters")?;
            let counters = query.query_map([], |row| {
                let (first, last, next): (i64, i64, i64) = row.try_into()?;
                Ok((NumberRange::new(first as u64, last as u64), next as u64))
            })?;
            counters.collect()
        })?;

        Ok(Contents {
            file: self.path.into(),
            rows: self.rows()?,
            counters,
        })
    }

    /// Stores a new holding, and returns the id that it got.
    pub fn insert(&self, holding: &HoldingRow) -> Result<i64> {
        let values = params![
            holding.customer.as_str(),
            holding.reference.as_str(),
            holding.named,
            holding.fingerprint,
            holding.pairing,
            ranges::total(&holding.ranges) as i64,
            replaces_of(holding.provenance),
            holding.recorded,
            holding.held_until,
        ];

        self.with(|sql| {
            sql.execute(
                "INSERT INTO holdings VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
                values,
            )?;
            let id = sql.last_insert_rowid();

            let mut insert = sql.prepare("INSERT INTO ranges VALUES (?, ?, ?)")?;
            for range in &holding.ranges {
                insert.execute([id, range.first as i64, range.last as i64])?;
            }
            Ok(id)
        })
    }

    /// Stores a holding's names, origin and last day. Its numbers never change.
    pub fn update(&self, holding: &HoldingRow) -> Result<()> {
        let change = "UPDATE holdings SET customer = ?, reference = ?, named = ?, replaces = ?, held_until = ? WHERE id = ?";
        let values = params![
            holding.customer.as_str(),
            holding.reference.as_str(),
            holding.named,
            replaces_of(holding.provenance),
            holding.held_until,
            holding.id,
        ];

        self.with(|sql| sql.execute(change, values))?;
        Ok(())
    }

    /// Where counting goes on in `pool`.
    pub fn counter(&self, pool: NumberRange) -> Result<u64> {
        let query = "SELECT next FROM counters WHERE first = ? AND last = ?";
        let key = [pool.first as i64, pool.last as i64];

        let next: Option<i64> =
            self.with(|sql| sql.query_row(query, key, |row| row.get(0)).optional())?;
        Ok(next.map_or(pool.first, |next| next as u64))
    }

    pub fn set_counter(&self, pool: NumberRange, next: u64) -> Result<()> {
        let values = [pool.first as i64, pool.last as i64, next as i64];
        self.with(|sql| sql.execute("REPLACE INTO counters VALUES (?, ?, ?)", values))?;
        Ok(())
    }
}

fn holding_without_ranges(row: &Row<'_>) -> rusqlite::Result<HoldingRow> {
    Ok(HoldingRow {
        id: row.get("id")?,
        customer: CustomerId::new(row.get::<_, String>("customer")?),
        reference: MailingRef::new(row.get::<_, String>("reference")?),
        named: row.get("named")?,
        fingerprint: row.get("fingerprint")?,
        pairing: row.get("pairing")?,
        provenance: provenance_of(row.get("replaces")?),
        recorded: row.get("recorded")?,
        held_until: row.get("held_until")?,
        ranges: Vec::new(),
    })
}

/// `holdings` are in the order of their ids.
fn add_ranges(sql: &Connection, holdings: &mut [HoldingRow]) -> rusqlite::Result<()> {
    let mut query = sql.prepare("SELECT holding, first, last FROM ranges ORDER BY rowid")?;
    let mut rows = query.query([])?;

    while let Some(row) = rows.next()? {
        let (id, first, last): (i64, i64, i64) = row.try_into()?;
        if let Ok(at) = holdings.binary_search_by_key(&id, |holding| holding.id) {
            let range = NumberRange::new(first as u64, last as u64);
            holdings[at].ranges.push(range);
        }
    }
    Ok(())
}

/// Reads the column `replaces`.
fn provenance_of(replaces: Option<i64>) -> Provenance {
    match replaces {
        None => Provenance::Recorded,
        Some(0) => Provenance::Made,
        Some(number) => Provenance::MadeInPlaceOf(number as u64),
    }
}

/// Writes the column `replaces`.
fn replaces_of(provenance: Provenance) -> Option<i64> {
    match provenance {
        Provenance::Recorded => None,
        Provenance::Made => Some(0),
        Provenance::MadeInPlaceOf(number) => Some(number as i64),
    }
}

fn connect(path: &Path) -> rusqlite::Result<Connection> {
    connect_with(path, OpenFlags::SQLITE_OPEN_READ_WRITE, PATIENCE)
}

fn connect_with(path: &Path, flags: OpenFlags, patience: Duration) -> rusqlite::Result<Connection> {
    // With a folder in front, SQLite gives no meaning to a name such as ":memory:".
    let path = Path::new(".").join(path);
    let connection = Connection::open_with_flags(path, flags)?;
    connection.busy_timeout(patience)?;
    Ok(connection)
}

/// A ledger appears whole, so an empty file is always a damaged one and never a new one.
pub(super) fn stage_empty(path: &Path) -> Result<Pending> {
    let folder = staged::folder_of(path);
    fs::create_dir_all(folder).on("create", folder)?;
    let pending = Staged::create(path)?.finish()?;

    let script = format!(
        "PRAGMA page_size = 1024; PRAGMA journal_mode = OFF; BEGIN;
         PRAGMA application_id = {APPLICATION_ID}; PRAGMA user_version = {VERSION}; {TABLES} COMMIT"
    );
    connect(pending.path())
        .and_then(|sql| sql.execute_batch(&script))
        .map_err(|error| fault(path, error))?;
    Ok(pending)
}

/// Tells a damaged file from one that cannot be reached.
fn fault(path: &Path, error: rusqlite::Error) -> Error {
    let kind = match error.sqlite_error_code() {
        None | Some(ErrorCode::DatabaseCorrupt | ErrorCode::NotADatabase | ErrorCode::Unknown) => {
            return damaged(path, error);
        }
        Some(ErrorCode::ReadOnly | ErrorCode::PermissionDenied) => io::ErrorKind::PermissionDenied,
        Some(ErrorCode::CannotOpen) if path.is_file() => io::ErrorKind::PermissionDenied,
        Some(_) => io::ErrorKind::Other,
    };
    let action = phrase!("use ledger {file}", file = path.display());
    Error::io(action, io::Error::new(kind, error))
}

fn damaged(path: &Path, reason: impl Display) -> Error {
    Error::usage(phrase!(
        "ledger {file} is damaged and is left as it is: {reason}\n  remedy: check the path; or name a new ledger, with a --range that no mailing of the last months has used",
        file = path.display(),
        reason = printable(reason)
    ))
}
