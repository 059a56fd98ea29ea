//! A list that the release read rightly stays the same mailing for good.
//!
//! Its derived names, its numbers and its place in the journal all come from a digest of which text
//! went into which component. Reading a column as another component, even one that prints alike,
//! makes it a new mailing that is numbered and printed a second time.

use std::collections::BTreeMap;

use mailid::{Input, OptiAddressJob, RequestFile};

use crate::fixtures::{self, IDS, JOURNAL, WATCH, attributes, job_folders, replaced, shop_with};
use crate::support::Shop;

const NUMBER: &str = "number -o - --ledger ledger --barcode-id 12345 --delivery 2027-01-15";

/// A row of `identities.tsv`: a file, and what the release made of it.
#[derive(serde::Deserialize)]
struct List {
    file: String,
    flags: String,
    #[serde(rename = "mailingRef")]
    mailing_reference: String,
    #[serde(rename = "customerFileRef")]
    file_reference: String,
    #[serde(rename = "check mailingRef")]
    check_reference: String,
    #[serde(rename = "check customerFileRef")]
    check_file_reference: String,
    numbers: String,
}

/// A row of `headers.tsv`: a list of one address, and all headers that one of its columns may have.
#[derive(serde::Deserialize)]
struct Column {
    #[serde(rename = "header row")]
    header_row: String,
    #[serde(rename = "address row")]
    address_row: String,
    #[serde(rename = "check mailingRef")]
    check_reference: String,
    #[serde(rename = "headers that may stand for the *")]
    headers: String,
}

fn table<Row: serde::de::DeserializeOwned>(name: &str) -> Vec<Row> {
    let mut reader = csv::ReaderBuilder::new()
        .delimiter(b'\t')
        .from_path(fixtures::path(name))
        .unwrap();
    let rows: Vec<Row> = reader.deserialize().map(Result::unwrap).collect();
    assert!(!rows.is_empty());
    rows
}

fn lists() -> Vec<List> {
    table("lists/identities.tsv")
}

impl List {
    /// With the numbers that the release gave it.
    fn numbered(&self) -> Vec<u8> {
        fixtures::bytes(&format!("lists/numbered/{}", self.file))
    }

    /// The numbered list with one letter of one name changed.
    fn changed(&self) -> Vec<u8> {
        // A compressed or UTF-16 file cannot be changed in place.
        let prepared = format!("lists/changed/{}", self.file);
        if fixtures::path(&prepared).exists() {
            return fixtures::bytes(&prepared);
        }
        replaced(&self.numbered(), "Maes", "Mees")
    }

    /// bpost's response, for a request that needs one.
    fn response(&self) -> Option<Vec<u8>> {
        std::fs::read(fixtures::path(&format!(
            "lists/numbered/{}.response",
            self.file
        )))
        .ok()
    }
}

#[test]
fn each_list_keeps_its_references_and_numbers() {
    let shop = shop_with("lists/unnumbered");
    shop.write("ledger", fixtures::bytes("lists/ledger.sqlite"));

    for list in lists() {
        let List { file, flags, .. } = &list;
        let run = shop.run(&format!("{NUMBER} {file} {flags} {IDS}")).exits(0);
        let written = |name| attributes(&run.stdout, name).join(" ");

        assert_eq!(written("mailingRef"), list.mailing_reference, "{file}");
        assert_eq!(written("customerFileRef"), list.file_reference, "{file}");
        assert_eq!(written("midNum"), list.numbers, "{file}");
        assert!(run.stderr.contains("[same-numbers]"), "{file}");
    }
}

#[test]
fn each_list_keeps_the_name_of_its_address_check() {
    let shop = shop_with("lists/unnumbered");

    for list in lists() {
        let List { file, flags, .. } = &list;
        let run = shop
            .run(&format!("optiaddress {file} {flags} -o - {IDS}"))
            .exits(0);
        let written = |name| attributes(&run.stdout, name).join(" ");

        assert_eq!(written("mailingRef"), list.check_reference, "{file}");
        assert_eq!(
            written("customerFileRef"),
            list.check_file_reference,
            "{file}"
        );
    }
}

#[test]
fn each_header_keeps_its_component() {
    let shop = Shop::new();
    let file = RequestFile::new(shop.path("check.xml"))
        .customer_id(4242)
        .account_id(777);

    for column in table::<Column>("lists/headers.tsv") {
        for header in column.headers.split(' ') {
            let list = format!(
                "{}\n{}\n",
                column.header_row.replace('*', header),
                column.address_row
            );

            let outcome = OptiAddressJob::new([Input::bytes("list.csv", list)]).write(file.clone());

            assert!(outcome.is_ok(), "{header}: {outcome:?}");
            let reference = attributes(&shop.read("check.xml"), "mailingRef").concat();
            assert_eq!(reference, column.check_reference, "{header}");
        }
    }
}

/// The lists by their flags, which a hot folder applies to all of its files.
fn lists_by_flags() -> BTreeMap<String, Vec<List>> {
    let mut groups = BTreeMap::<_, Vec<_>>::new();
    for list in lists() {
        groups.entry(list.flags.clone()).or_default().push(list);
    }
    groups
}

/// Drops the `content` of each list, with `prefix` before its name, into the hot folder in which
/// the release printed them. Returns the new job folders.
fn drop_again(
    flags: &str,
    lists: &[List],
    prefix: &str,
    content: fn(&List) -> Vec<u8>,
) -> Vec<String> {
    let shop = Shop::new();
    shop.write(JOURNAL, fixtures::bytes("lists/journal.json"));
    for list in lists {
        let name = format!("in/{prefix}{}", list.file);
        shop.write(&name, content(list));
        if let Some(response) = list.response() {
            shop.write(&format!("{name}.response"), response);
        }
    }

    shop.run(&format!("{WATCH} {flags}")).exits(0);

    job_folders(&shop)
}

#[test]
fn a_printed_list_is_not_printed_again_under_any_name() {
    for (flags, lists) in lists_by_flags() {
        for prefix in ["", "copy-of-"] {
            let printed = drop_again(&flags, &lists, prefix, List::numbered);
            assert!(printed.is_empty(), "printed again: {printed:?}");
        }
    }
}

#[test]
fn a_changed_list_is_printed() {
    for (flags, lists) in lists_by_flags() {
        let printed = drop_again(&flags, &lists, "", List::changed);
        assert_eq!(printed.len(), lists.len(), "only {printed:?}");
    }
}
