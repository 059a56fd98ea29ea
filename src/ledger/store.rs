//! The ledger's SQLite file: creating it, proving it sound, and its rows.

use std::path::Path;
use std::time::Duration;

use rusqlite::{Connection, ErrorCode, OpenFlags, OptionalExtension, Row, params};

use super::runs::Run;
use crate::finding::{Error, IoContext, Result};
use crate::support::staged::Staged;

/// "MLID", which tells a ledger from any other SQLite file.
const APPLICATION_ID: i64 = 0x4D4C_4944;
const VERSION: i64 = 1;
/// A turn lasts milliseconds, so only a stuck process makes another wait this long.
const PATIENCE: Duration = Duration::from_secs(600);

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

/// One set of numbers of one mailing.
pub(super) struct Entry {
    pub id: i64,
    pub customer: String,
    pub reference: String,
    pub named: bool,
    pub fingerprint: [u8; 16],
    /// See [`runs::pairing`](super::runs::pairing).
    pub pairing: [u8; 16],
    /// For numbers made here: the first number that the list had before, or 0. Else `None`.
    pub replaces: Option<i64>,
    pub recorded: String,
    pub held_until: String,
    /// In the order in which they were handed out.
    pub runs: Vec<Run>,
}

/// An open transaction. Dropping it changes nothing.
pub(super) struct Store<'a> {
    path: &'a Path,
    connection: Connection,
}

impl<'a> Store<'a> {
    /// Waits until no other process is writing, and keeps the others waiting.
    pub fn write(path: &'a Path) -> Result<Self> {
        if !path.try_exists().on("read", path)? {
            create(path)?;
        }
        Self::open(path, "BEGIN IMMEDIATE")
    }

    pub fn read(path: &'a Path) -> Result<Self> {
        std::fs::metadata(path).on("read ledger", path)?;
        Self::open(path, "BEGIN")
    }

    fn open(path: &'a Path, begin: &str) -> Result<Self> {
        let store = Self {
            path,
            connection: connect(path).map_err(|e| fault(path, e))?,
        };
        let number = |query| store.with(|sql| sql.query_row(query, [], |row| row.get::<_, i64>(0)));
        if number("PRAGMA application_id")? != APPLICATION_ID {
            return Err(damaged(path, &"it is empty, or some other file"));
        }
        let version = number("PRAGMA user_version")?;
        if version != VERSION {
            return Err(Error::usage(format!(
                "ledger {} has format version {version}, and this mailid reads version {VERSION}; upgrade mailid",
                path.display()
            )));
        }
        // EXTRA also syncs the folder, without which a power cut could undo a commit.
        store.with(|sql| sql.execute_batch(&format!("PRAGMA synchronous = EXTRA; {begin}")))?;
        let verdict: String =
            store.with(|sql| sql.query_row("PRAGMA integrity_check(1)", [], |row| row.get(0)))?;
        if verdict != "ok" {
            return Err(damaged(path, &verdict));
        }
        if number(MISCOUNTED)? > 0 {
            return Err(damaged(path, &"its ranges do not add up to its mailings"));
        }
        Ok(store)
    }

    fn with<T>(&self, work: impl FnOnce(&Connection) -> rusqlite::Result<T>) -> Result<T> {
        work(&self.connection).map_err(|error| fault(self.path, error))
    }

    /// Every entry, the oldest first.
    pub fn entries(&self) -> Result<Vec<Entry>> {
        self.with(|sql| {
            let mut holdings = sql.prepare(
                "SELECT id, customer, reference, named, fingerprint, pairing, replaces, recorded, held_until
                 FROM holdings ORDER BY id",
            )?;
            let mut entries = holdings.query_map([], entry)?.collect::<Result<Vec<_>, _>>()?;
            let mut ranges =
                sql.prepare("SELECT holding, first, last FROM ranges ORDER BY rowid")?;
            let mut rows = ranges.query([])?;
            while let Some(row) = rows.next()? {
                let (id, first, last): (i64, i64, i64) = row.try_into()?;
                if let Ok(at) = entries.binary_search_by_key(&id, |entry| entry.id) {
                    entries[at].runs.push((first as u64, last as u64));
                }
            }
            Ok(entries)
        })
    }

    /// Stores a new entry, and sets its id.
    pub fn insert(&self, entry: &mut Entry) -> Result<()> {
        self.with(|sql| {
            let pieces = super::runs::count(&entry.runs) as i64;
            let Entry {
                customer,
                reference,
                named,
                fingerprint,
                pairing,
                replaces,
                ..
            } = &*entry;
            let (from, until) = (&entry.recorded, &entry.held_until);
            sql.execute(
                "INSERT INTO holdings VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
                params![
                    customer,
                    reference,
                    named,
                    fingerprint,
                    pairing,
                    pieces,
                    replaces,
                    from,
                    until
                ],
            )?;
            entry.id = sql.last_insert_rowid();
            let mut insert = sql.prepare("INSERT INTO ranges VALUES (?, ?, ?)")?;
            let mut runs = entry.runs.iter();
            runs.try_for_each(|run| {
                insert
                    .execute([entry.id, run.0 as i64, run.1 as i64])
                    .map(drop)
            })
        })
    }

    pub fn update(&self, entry: &Entry) -> Result<()> {
        let change = "UPDATE holdings SET customer = ?, reference = ?, named = ?, held_until = ? WHERE id = ?";
        let values = params![
            entry.customer,
            entry.reference,
            entry.named,
            entry.held_until,
            entry.id
        ];
        self.with(|sql| sql.execute(change, values).map(drop))
    }

    /// Where counting goes on in `pool`.
    pub fn counter(&self, pool: Run) -> Result<u64> {
        let query = "SELECT next FROM counters WHERE first = ? AND last = ?";
        let key = [pool.0 as i64, pool.1 as i64];
        let next = self.with(|sql| {
            sql.query_row(query, key, |row| row.get::<_, i64>(0))
                .optional()
        })?;
        Ok(next.map_or(pool.0, |next| next as u64))
    }

    pub fn set_counter(&self, pool: Run, next: u64) -> Result<()> {
        let values = [pool.0, pool.1, next].map(|number| number as i64);
        self.with(|sql| {
            sql.execute("REPLACE INTO counters VALUES (?, ?, ?)", values)
                .map(drop)
        })
    }

    pub fn commit(self) -> Result<()> {
        self.with(|sql| sql.execute_batch("COMMIT"))
    }
}

fn entry(row: &Row<'_>) -> rusqlite::Result<Entry> {
    let (id, customer, reference, named, fingerprint, pairing, replaces, recorded, held_until) =
        row.try_into()?;
    let runs = Vec::new();
    Ok(Entry {
        id,
        customer,
        reference,
        named,
        fingerprint,
        pairing,
        replaces,
        recorded,
        held_until,
        runs,
    })
}

fn connect(path: &Path) -> rusqlite::Result<Connection> {
    // With a folder in front, SQLite gives no meaning to a name such as ":memory:".
    let connection =
        Connection::open_with_flags(Path::new(".").join(path), OpenFlags::SQLITE_OPEN_READ_WRITE)?;
    connection.busy_timeout(PATIENCE)?;
    Ok(connection)
}

/// A ledger appears whole, so an empty file is always a damaged one and never a new one.
fn create(path: &Path) -> Result<()> {
    let folder = crate::support::staged::folder_of(path);
    std::fs::create_dir_all(folder).on("create", folder)?;
    let pending = Staged::create(path)?.finish()?;
    let script = format!(
        "PRAGMA page_size = 1024; PRAGMA journal_mode = OFF; BEGIN;
         PRAGMA application_id = {APPLICATION_ID}; PRAGMA user_version = {VERSION}; {TABLES} COMMIT"
    );
    let written = connect(pending.path()).and_then(|sql| sql.execute_batch(&script));
    written.map_err(|error| fault(path, error))?;
    // If another process was faster, its ledger is the one.
    pending.commit_if_new().map(drop)
}

fn fault(path: &Path, error: rusqlite::Error) -> Error {
    use ErrorCode::{DatabaseCorrupt, NotADatabase, Unknown};
    match error.sqlite_error_code() {
        None | Some(DatabaseCorrupt | NotADatabase | Unknown) => damaged(path, &error),
        _ => Error::io(
            format_args!("use ledger {}", path.display()),
            std::io::Error::other(error),
        ),
    }
}

fn damaged(path: &Path, reason: &dyn std::fmt::Display) -> Error {
    Error::usage(format!(
        "ledger {} is damaged and is left as it is: {}\n  remedy: check the path; or name a new ledger, with a --range that no mailing of the last months has used",
        path.display(),
        crate::finding::printable(reason)
    ))
}
