//! Made-up mailings, and reading them back.

use std::sync::LazyLock;

use proptest::prelude::*;
use proptest::string::string_regex;
use proptest::test_runner::{RngAlgorithm, RngSeed};

use crate::finding::Result;
use crate::input::read::read_all;
use crate::input::source::Input;
use crate::mailing::{Field, Reader};
use crate::table::TableOptions;

pub(super) const FIELDS: [Field; 4] = [Field::LastName, Field::Company, Field::Street, Field::City];

/// Words of Windows-1252, rich in what means something to XML, TXT or CSV.
const WORDS: &str = "[A-Z]([a-zéèüç’œ€]|[|;,\"'<>&=]|<!--|-->|]]>|<\\?| [A-Z]){0,12}";

/// The text of each of [`FIELDS`].
pub(super) type Texts = [String; FIELDS.len()];

/// One item of a mailing.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Sample {
    pub seq: u32,
    /// Its digits; empty if it has none.
    pub number: String,
    pub texts: Texts,
}

pub(super) fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        // Unoptimised, the default generator takes longer than all the reading.
        rng_algorithm: RngAlgorithm::XorShift,
        rng_seed: RngSeed::Fixed(128),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

pub(super) fn addresses() -> impl Strategy<Value = Vec<Texts>> {
    // A pattern that is used as a strategy would be compiled anew for every text.
    static TEXT: LazyLock<SBoxedStrategy<String>> =
        LazyLock::new(|| string_regex(WORDS).unwrap().sboxed());

    prop::collection::vec([&*TEXT; FIELDS.len()], 1..8)
}

/// A short mailing.
pub(super) fn samples() -> impl Strategy<Value = Vec<Sample>> {
    addresses().prop_map(|addresses| numbered(&addresses, addresses.len()))
}

/// So many items, which take the `addresses` in turn.
pub(super) fn numbered(addresses: &[Texts], count: usize) -> Vec<Sample> {
    let in_turn = addresses.iter().cycle().take(count);
    let sample = |(texts, seq): (&Texts, u32)| Sample {
        seq,
        number: format!("1212345{seq:011}"),
        texts: texts.clone(),
    };
    in_turn.zip(1..).map(sample).collect()
}

/// The items of the first mailing that a job would print from `files`.
pub(super) fn read(files: &[&[u8]]) -> Result<Vec<Sample>> {
    let inputs = files.iter().map(|&bytes| Input::bytes("file", bytes));
    let mut documents = read_all(&inputs.collect::<Vec<_>>(), &TableOptions::new())?;
    let mailing = &documents.take_mailings(None)?[0];

    let mut reader = Reader::default();
    let mut samples = Vec::new();
    for index in 0..mailing.len() {
        let piece = mailing.piece(index, &mut reader)?;
        let number = piece.number.map(|number| number.to_string());
        samples.push(Sample {
            seq: piece.seq,
            number: number.unwrap_or_default().replace("JJBEA", ""),
            texts: FIELDS.map(|field| piece.get(field).to_owned()),
        });
    }
    Ok(samples)
}
