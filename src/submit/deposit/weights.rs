//! The weights of a deposit of letters, from the sheets that its manifests give each piece.

use std::collections::{BTreeMap, HashMap};
use std::ops::RangeInclusive;
use std::path::Path;

use super::job::DepositJob;
use super::part::DepositPart;
use super::read::DepositFacts;
use crate::finding::{Error, Finding, Findings, Result, kind, phrase, term, thousands};
use crate::mailing::manifest::{self, Listed};
use crate::mailing::number::MailId;
use crate::rules::SizeClass;
use crate::support::opening;

/// bpost's conditions for a standardised letter.
const HEAVIEST_SMALL: u32 = 50;
/// MassPost guide 2025, section 4, page 13: anything heavier is a parcel.
const HEAVIEST_LETTER: u32 = 2000;

const A4: (f64, f64) = (210.0, 297.0);
/// The grams of one sheet, given by mistake, fall below this.
const GRAMMAGE: RangeInclusive<f64> = 30.0..=500.0;
const ENVELOPE_GRAMS: RangeInclusive<f64> = 0.0..=2000.0;
const SHEET_SIDE: RangeInclusive<f64> = 50.0..=1000.0;

/// `job` with a part for each weight in its manifests, if it has any.
pub(super) fn weighed(
    job: &DepositJob,
    facts: &DepositFacts,
    findings: &mut Findings,
) -> Result<DepositJob> {
    if job.manifests.is_empty() {
        if job.paper_weight.is_some() || job.envelope_weight.is_some() || job.paper_size.is_some() {
            return Err(Error::usage(phrase!(
                "the deposit needs the sheets of each piece; give --manifest with the manifest of the print run"
            )));
        }
        return Ok(job.clone());
    }
    if job.weight.is_some() || job.pieces.is_some() || !job.parts.is_empty() {
        return Err(Error::usage(phrase!(
            "--manifest gives the counts and weights; leave out --pieces, --weight and --part"
        )));
    }

    let mut tally = Tally {
        scale: Scale::of(&job.with_defaults())?,
        facts,
        sheets: HashMap::new(),
        pieces_by_grams: BTreeMap::new(),
        findings: Findings::default(),
    };
    for path in &job.manifests {
        tally.add_manifest(path)?;
    }
    findings.merge(tally.findings.into_result()?);

    let weighed = tally.sheets.len();
    if let Some(listed) = facts.pieces.filter(|&listed| weighed < listed) {
        let finding = Finding::of(&kind::PIECES_NOT_IN_MANIFEST).value(thousands(weighed as u64));
        findings.push(finding.limit(thousands(listed as u64)));
    }

    let weights = tally.pieces_by_grams.into_iter();
    let parts = weights.map(|(grams, pieces)| DepositPart::new(pieces, grams));
    Ok(parts.fold(job.clone(), DepositJob::part))
}

/// In grams.
struct Scale {
    sheet: f64,
    envelope: f64,
}

impl Scale {
    fn of(terms: &DepositJob) -> Result<Self> {
        const MM2_PER_M2: f64 = 1e6;

        let (Some(grammage), Some(envelope)) = (terms.paper_weight, terms.envelope_weight) else {
            return Err(Error::usage(phrase!(
                "the deposit needs the weights of paper and envelope; give --paper-weight in g/m2 and --envelope-weight in grams"
            )));
        };
        let (width, height) = terms.paper_size.unwrap_or(A4);

        hold("--paper-weight", grammage, GRAMMAGE, "g/m2")?;
        hold(
            "--envelope-weight",
            envelope,
            ENVELOPE_GRAMS,
            term!("grams"),
        )?;
        for side in [width, height] {
            hold(term!("a side of --paper-size"), side, SHEET_SIDE, "mm")?;
        }
        Ok(Self {
            sheet: grammage * width * height / MM2_PER_M2,
            envelope,
        })
    }

    /// Rounded up, so that no piece weighs more than is announced.
    fn grams(&self, sheets: u32) -> u32 {
        const ROUNDING_ERROR: f64 = 1e-6;
        (self.envelope + self.sheet * f64::from(sheets) - ROUNDING_ERROR).ceil() as u32
    }
}

fn hold(what: &str, value: f64, range: RangeInclusive<f64>, unit: &str) -> Result<()> {
    if range.contains(&value) {
        return Ok(());
    }
    let (least, most) = range.into_inner();
    Err(Error::usage(phrase!(
        "{what} is {value}; give {least} to {most} {unit}",
        what,
        value,
        least,
        most,
        unit
    )))
}

struct Tally<'a> {
    scale: Scale,
    facts: &'a DepositFacts,
    /// Of each piece so far. A reprint's manifest lists a piece again.
    sheets: HashMap<MailId, u32>,
    /// bpost takes each weight once (MPW-7059).
    pieces_by_grams: BTreeMap<u32, u32>,
    findings: Findings,
}

impl Tally<'_> {
    fn add_manifest(&mut self, path: &Path) -> Result<()> {
        let name = path.display().to_string();
        let file = opening::open(path)?;

        let mut has_own_piece = false;
        manifest::read(&name, file, |row| {
            if self.is_of_deposit(row.mailing) {
                has_own_piece = true;
                let finding = self.add_piece(&row);
                self.findings
                    .extend(finding.map(|it| it.file(&name).line(row.line).item(row.seq)));
            }
        })?;

        if !has_own_piece {
            self.findings
                .push(Finding::of(&kind::MANIFEST_OF_OTHER_MAILING).file(name));
        }
        Ok(())
    }

    /// A table has no `mailingRef`, and then there is nothing to go by.
    fn is_of_deposit(&self, mailing: &str) -> bool {
        let listed = self.facts.formats.iter().map(|(name, _)| name);
        let mut known = listed
            .chain([&self.facts.mailing])
            .filter(|name| !name.is_empty())
            .peekable();
        mailing.is_empty() || known.peek().is_none() || known.any(|name| name.as_str() == mailing)
    }

    fn is_small(&self, mailing: &str) -> bool {
        let mut formats = self.facts.formats.iter();
        formats.any(|(name, class)| {
            *class == Some(SizeClass::Small) && (mailing.is_empty() || name.as_str() == mailing)
        })
    }

    fn add_piece(&mut self, row: &Listed<'_>) -> Option<Finding> {
        let Some(sheets) = row.sheets else {
            return Some(Finding::of(&kind::MANIFEST_WITHOUT_SHEETS));
        };
        if let Some(before) = self.sheets.insert(row.number, sheets) {
            let finding = Finding::of(&kind::MANIFEST_SHEETS_DIFFER).value(sheets);
            return (before != sheets).then(|| finding.limit(before));
        }

        let grams = self.scale.grams(sheets);
        *self.pieces_by_grams.entry(grams).or_default() += 1;

        let (fault, limit) = if grams > HEAVIEST_LETTER {
            (&kind::HEAVY_FOR_A_LETTER, HEAVIEST_LETTER)
        } else if grams > HEAVIEST_SMALL && self.is_small(row.mailing) {
            (&kind::HEAVY_FOR_SMALL_FORMAT, HEAVIEST_SMALL)
        } else {
            return None;
        };
        Some(
            Finding::of(fault)
                .value(format_args!("{grams} g"))
                .limit(format_args!("{limit} g")),
        )
    }
}
