//! The names that a request gets where the user gives none. **They must stay the same for good.**
//!
//! Ledgers and bpost's files hold them, and a later run derives them again: to know a rerun from a
//! new mailing, and to pair a response with its list. Under another name, a rerun would get new
//! numbers and a response would be refused.

use std::path::Path;

use sha2::{Digest, Sha256};

use crate::exchange::request::Request;
use crate::finding::Result;
use crate::mailing::{Mailing, MailingRef};

const MAILING_LETTERS: usize = 10;
const MAILING_DIGITS: usize = 9;

const CHECK_PREFIX: &str = "CHECK-";
const CHECK_DIGITS: usize = 14;

const FILE_LETTERS: usize = 4;
const FILE_LENGTH: usize = 10;

/// Stands between the parts of a digest. No text has this byte.
const PART_SEPARATOR: u8 = 0xFF;

/// The `mailingRef` of a list: the start of its file's name, then a digest.
///
/// Another list, or the same one for another day, must not pass for a rerun.
pub(super) fn mailing_reference(mailing: &Mailing, delivery: &str) -> Result<MailingRef> {
    let stem = Path::new(&mailing.file).file_stem().unwrap_or_default();
    let stem = stem.to_string_lossy();

    let letters = capitals(&stem, MAILING_LETTERS);
    let joint = if letters.is_empty() { 'M' } else { '-' };
    let parts = [
        &mailing.fingerprint()?,
        delivery.as_bytes(),
        stem.as_bytes(),
    ];
    let digits = digest(&parts, MAILING_DIGITS);

    Ok(MailingRef::new(format!("{letters}{joint}{digits}")))
}

/// The `mailingRef` of an address check, which fits only these addresses under these `seq`s.
pub(super) fn check_reference(mailing: &Mailing) -> Result<MailingRef> {
    let digits = digest(&[&mailing.fingerprint()?], CHECK_DIGITS);
    Ok(MailingRef::new(format!("{CHECK_PREFIX}{digits}")))
}

/// Whether `reference` has the form that [`check_reference`] gives.
pub(super) fn is_check_reference(reference: &MailingRef) -> bool {
    let Some(digits) = reference.as_str().strip_prefix(CHECK_PREFIX) else {
        return false;
    };
    digits.len() == CHECK_DIGITS && digits.bytes().all(|digit| digit.is_ascii_hexdigit())
}

/// The `customerFileRef`: the start of what the first action is about, then a digest. Empty if
/// there is no action.
pub(super) fn file_reference(request: &Request) -> String {
    file_reference_with(request, &[])
}

/// The same for one of several versions of a mailing, each with its own `marks`.
pub(super) fn file_reference_with(request: &Request, marks: &[u8]) -> String {
    let Some(action) = request.actions.first() else {
        return String::new();
    };
    let head = &action.head;
    let subject = [head.get("mailingRef"), head.get("depositIdentifier")].concat();

    let letters = capitals(&subject, FILE_LETTERS);
    let mut parts = vec![head.shape.name.as_bytes(), subject.as_bytes()];
    if !marks.is_empty() {
        parts.push(marks);
    }
    let digits = digest(&parts, FILE_LENGTH - letters.len());

    letters + &digits
}

/// The first ASCII letters and digits of `name`, in capitals.
fn capitals(name: &str, most: usize) -> String {
    name.chars()
        .filter(char::is_ascii_alphanumeric)
        .take(most)
        .map(|letter| letter.to_ascii_uppercase())
        .collect()
}

/// The first hexadecimal digits of the SHA-256 of `parts`.
fn digest(parts: &[&[u8]], length: usize) -> String {
    let digest = Sha256::digest(parts.join(&PART_SEPARATOR));

    let mut digits: String = digest.iter().map(|byte| format!("{byte:02X}")).collect();
    digits.truncate(length);
    digits
}

/// The expected names are those that release 0.1.0 writes.
#[cfg(test)]
mod tests {
    use super::*;
    use crate::input::{Input, read_all};
    use crate::table::TableOptions;

    fn list_called(file: &str) -> Request {
        let list = "name,street,postcode,city\nAn Maes,Meir 1,2000,Antwerpen\n";
        let mut documents = read_all(&[Input::bytes(file, list)], &TableOptions::new()).unwrap();
        documents.take_list().unwrap()
    }

    #[test]
    fn a_list_keeps_its_mailing_and_file_references() {
        for (file, for_mailing, for_file) in [
            ("spring list 2035.csv", "SPRINGLIST-936171607", "SPRI71CFEB"),
            ("_.csv", "M1AAD0AEED", "M1AA96E730"),
        ] {
            let mut request = list_called(file);
            let reference = mailing_reference(&request.actions[0].mailing, "2035-01-15").unwrap();
            assert_eq!(reference.as_str(), for_mailing);

            request.actions[0].head.set("mailingRef", for_mailing);
            assert_eq!(file_reference(&request), for_file);
        }
    }

    #[test]
    fn an_address_check_keeps_its_reference() {
        let reference = check_reference(&list_called("_.csv").actions[0].mailing).unwrap();
        assert_eq!(reference.as_str(), "CHECK-BB36F8C7354965");
        assert!(is_check_reference(&reference));
    }
}
