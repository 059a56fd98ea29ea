//! What a deposit consists of: its items, one for each weight, and its options.

use super::job::DepositJob;
use super::part::DepositPart;
use crate::exchange::record::{Element, in_schema_order};
use crate::exchange::schema::{self, ANNEX_TYPE, GRAMS_UNIT, METERING_PRICE, PIECES_UNIT, Shape};
use crate::finding::{Error, Finding, Findings, Result, kind, phrase};
use crate::support::limits;
use crate::support::text::tidy;

/// An item or an option, with the records inside it. Each of those is a key and a value.
#[derive(Clone)]
struct Entry {
    head: Element,
    pairs: Vec<Element>,
}

impl Entry {
    fn new(shape: &'static Shape, id: usize) -> Self {
        Self {
            head: Element::new(shape, &[&id.to_string()]),
            pairs: Vec::new(),
        }
    }

    fn get(&self, key: &str) -> &str {
        let pair = self.pairs.iter().find(|pair| pair.values[0] == key);
        pair.map_or("", |pair| pair.get("value"))
    }

    /// An empty value removes the pair.
    fn set(&mut self, shape: &'static Shape, key: &str, value: Option<impl ToString>) {
        let Some(value) = value.map(|value| tidy(&value.to_string())) else {
            return;
        };

        match self.pairs.iter().position(|pair| pair.values[0] == key) {
            Some(at) if value.is_empty() => drop(self.pairs.remove(at)),
            Some(at) => self.pairs[at].set("value", &value),
            None if value.is_empty() => {}
            None => self.pairs.push(Element::new(shape, &[key, &value])),
        }
    }

    fn pieces(&self) -> usize {
        self.get(PIECES_UNIT).parse().unwrap_or(0)
    }
}

#[derive(Default)]
pub(super) struct Contents {
    items: Vec<Entry>,
    options: Vec<Entry>,
}

impl Contents {
    /// Takes the items and options out of the `records` of an announcement.
    pub fn take_from(records: &mut Vec<Element>) -> Self {
        let mut contents = Self::default();
        records.retain(|record| !contents.take(record));
        contents
    }

    /// Returns whether `record` has a place here.
    fn take(&mut self, record: &Element) -> bool {
        for (shape, entries) in [
            (&schema::DEPOSIT_ITEM, &mut self.items),
            (&schema::OPTION, &mut self.options),
        ] {
            if record.is(shape) {
                entries.push(Entry {
                    head: record.clone(),
                    pairs: Vec::new(),
                });
                return true;
            }
            if shape.path_to(record.shape).is_some()
                && let Some(entry) = entries.last_mut()
            {
                entry.pairs.push(record.clone());
                return true;
            }
        }
        false
    }

    pub fn pieces(&self) -> usize {
        let counts = self.items.iter().map(Entry::pieces);
        counts.fold(0, usize::saturating_add)
    }

    pub fn item_count(&self) -> usize {
        self.items.len()
    }

    /// Changes what `job` says, and nothing else. A new deposit has the `listed` pieces by default.
    pub fn apply(
        &mut self,
        job: &DepositJob,
        listed: Option<usize>,
        findings: &mut Findings,
    ) -> Result<()> {
        let pieces_before = self.pieces();
        let earlier = self.items.clone();
        if job.parts.is_empty() {
            self.set_only_item(job, listed)?;
        } else {
            self.set_parts(job)?;
        }

        for (index, item) in self.items.iter_mut().enumerate() {
            let part = job.parts.get(index);
            let annex_type = part.and_then(|part| part.annex_type.as_ref());
            let price = part.and_then(|part| part.metering_price.as_ref());

            item.set(
                &schema::CHARACTERISTIC,
                ANNEX_TYPE,
                annex_type.or(job.annex_type.as_ref()),
            );
            item.set(
                &schema::PREPAYMENT,
                METERING_PRICE,
                price.or(job.metering_price.as_ref()),
            );
        }
        self.set_options(job, pieces_before);

        self.report_lost_terms(job, &earlier, findings);
        self.report_surplus_options(findings);
        Ok(())
    }

    /// A new weight may be meant to have the terms of one that is gone.
    fn report_lost_terms(&self, job: &DepositJob, earlier: &[Entry], findings: &mut Findings) {
        let lacks_weight = |items: &[Entry], item: &Entry| {
            items
                .iter()
                .all(|other| other.get(GRAMS_UNIT) != item.get(GRAMS_UNIT))
        };
        let new: Vec<&Entry> = self
            .items
            .iter()
            .filter(|item| lacks_weight(earlier, item))
            .collect();

        for gone in earlier
            .iter()
            .filter(|item| lacks_weight(&self.items, item))
        {
            for (key, given) in [
                (METERING_PRICE, &job.metering_price),
                (ANNEX_TYPE, &job.annex_type),
            ] {
                let value = gone.get(key);
                let is_kept = new.iter().any(|item| item.get(key) == value);
                let is_lacking = new.iter().any(|item| item.get(key).is_empty());

                if !value.is_empty() && given.is_none() && !is_kept && is_lacking {
                    let grams = gone.get(GRAMS_UNIT);
                    let finding = Finding::of(&kind::DEPOSIT_TERM_LOST);
                    findings.push(finding.value(phrase!(
                        "{key} {value}, of {grams} g",
                        key,
                        value,
                        grams
                    )));
                }
            }
        }
    }

    fn report_surplus_options(&self, findings: &mut Findings) {
        for option in self
            .options
            .iter()
            .filter(|option| option.pieces() > self.pieces())
        {
            let finding = Finding::of(&kind::OPTION_EXCEEDS_DEPOSIT).value(phrase!(
                "option {id} on {count}",
                id = option.head.get("id"),
                count = option.pieces()
            ));
            findings.push(finding.limit(self.pieces()));
        }
    }

    fn set_only_item(&mut self, job: &DepositJob, listed: Option<usize>) -> Result<()> {
        let mut pieces = job.pieces.map(|pieces| pieces as usize);

        if self.items.is_empty() {
            pieces = pieces.or(listed);
            if pieces.is_none() {
                return Err(Error::usage(phrase!(
                    "the deposit needs a count; give the mailing's file, or --pieces"
                )));
            }
            if job.weight.is_none_or(|grams| grams == 0) {
                return Err(Error::usage(phrase!(
                    "the deposit needs a weight; give --weight in grams"
                )));
            }
            self.items.push(Entry::new(&schema::DEPOSIT_ITEM, 1));
        }
        if let Some(pieces) = pieces.filter(|pieces| !(1..=limits::PIECES).contains(pieces)) {
            return Err(Error::usage(phrase!(
                "a deposit has 1 to 9,999,999 pieces, not {pieces}",
                pieces
            )));
        }

        match &mut self.items[..] {
            [only] => {
                only.set(&schema::QUANTITY, PIECES_UNIT, pieces);
                only.set(&schema::QUANTITY, GRAMS_UNIT, job.weight);
                Ok(())
            }
            _ if pieces.is_none() && job.weight.is_none() => Ok(()),
            several => Err(Error::usage(phrase!(
                "the deposit has {count} weights; in place of --pieces and --weight, give a --part for each",
                count = several.len()
            ))),
        }
    }

    fn set_parts(&mut self, job: &DepositJob) -> Result<()> {
        let earlier = std::mem::take(&mut self.items);
        let keeps_its_parts = earlier.len() == job.parts.len();

        for (index, part) in job.parts.iter().enumerate() {
            let mut item = Entry::new(&schema::DEPOSIT_ITEM, index + 1);
            let in_its_place = earlier.get(index).filter(|_| keeps_its_parts);
            if let Some(before) = same_weight(&earlier, part).or(in_its_place) {
                item.pairs.clone_from(&before.pairs);
            }

            item.set(&schema::QUANTITY, PIECES_UNIT, Some(part.pieces));
            item.set(&schema::QUANTITY, GRAMS_UNIT, Some(part.grams));
            self.items.push(item);
        }

        if job.weight.is_some() || job.pieces.is_some() {
            return Err(Error::usage(phrase!(
                "each --part has its own count and weight; leave out --pieces and --weight"
            )));
        }
        Ok(())
    }

    fn set_options(&mut self, job: &DepositJob, pieces_before: usize) {
        // An option for all pieces stays one for all.
        let pieces = self.pieces();
        for option in &mut self.options {
            if option.pieces() == pieces_before {
                option.set(&schema::OPTION_QUANTITY, PIECES_UNIT, Some(pieces));
            }
        }

        for &(id, quantity) in &job.options {
            self.options
                .retain(|option| option.head.get("id").parse() != Ok(id));
            if quantity != Some(0) {
                let quantity = quantity.map_or(pieces, |quantity| quantity as usize);
                let mut option = Entry::new(&schema::OPTION, id as usize);
                option.set(&schema::OPTION_QUANTITY, PIECES_UNIT, Some(quantity));
                self.options.push(option);
            }
        }
    }

    pub fn records(&self) -> Vec<Element> {
        let mut records = Vec::new();
        for entry in self.items.iter().chain(&self.options) {
            records.push(entry.head.clone());
            records.extend(
                in_schema_order(entry.head.shape, &entry.pairs)
                    .into_iter()
                    .cloned(),
            );
        }
        records
    }
}

fn same_weight<'a>(items: &'a [Entry], part: &DepositPart) -> Option<&'a Entry> {
    items
        .iter()
        .find(|item| item.get(GRAMS_UNIT).parse() == Ok(part.grams))
}
