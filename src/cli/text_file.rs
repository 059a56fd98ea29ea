//! Text files as Notepad and PowerShell save them.

use std::path::Path;
use std::{fs, io};

use super::language::phrase;

/// Reads UTF-8, or the UTF-16 that a byte-order mark announces. The mark is left out.
pub fn read(path: &Path) -> io::Result<String> {
    let bytes = fs::read(path)?;
    let (text, _, is_malformed) = encoding_rs::UTF_8.decode(&bytes);
    if is_malformed {
        let reason = phrase!("the file is not UTF-8; save it as UTF-8");
        return Err(io::Error::new(io::ErrorKind::InvalidData, reason));
    }
    Ok(text.into())
}
