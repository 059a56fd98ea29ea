//! What bpost refuses in a deposit request that its schema allows.

use std::collections::HashSet;

use jiff::civil::Weekday;

use super::calendar::day_of_rest;
use super::standing::check_sequence;
use crate::exchange::record::{Element, field_of, first_of};
use crate::exchange::request::Request;
use crate::exchange::schema::{self, GRAMS_UNIT, PIECES_UNIT, Shape};
use crate::finding::{Finding, Findings, Kind, Phrase, Severity, counted, kind, phrase, thousands};
use crate::support::{clock, limits};

// The limits that bpost's messages state.
const HEAVIEST_PIECE_GRAMS: f64 = 99_999_999_999.0;
const HIGHEST_METERING_PRICE: f64 = 999_999_999.0;
const TOO_HEAVY_DEPOSIT_GRAMS: f64 = 10_000_000_000.0;

/// `most_pieces` is the limit of the request's mode on a MAIL ID deposit.
pub(super) fn check(request: &Request, most_pieces: Option<usize>) -> Findings {
    let mut check = DepositCheck {
        most_pieces,
        findings: Findings::default(),
    };
    check_sequence(request, &mut check.findings);

    for action in &request.actions {
        let head = &action.head;
        if head.is(&schema::DEPOSIT_UPDATE) && head.get("depositIdentifier").is_empty() {
            check.found(
                head,
                Finding::of(&kind::NO_DEPOSIT_TO_UPDATE).value(phrase!("no depositIdentifier")),
            );
        }

        check.check_announcement(head, &action.details);
        for (member, records) in sections(&action.details, &schema::IN_GROUP_CREATE) {
            check.check_announcement(member, records);
        }
    }
    check.findings
}

/// Each of `records` that has this shape, with those that follow it up to the next.
fn sections<'a>(
    records: &'a [Element],
    shape: &'static Shape,
) -> impl Iterator<Item = (&'a Element, &'a [Element])> {
    let sections = records.chunk_by(move |_, next| !next.is(shape));
    sections
        .filter_map(<[Element]>::split_first)
        .filter(move |(head, _)| head.is(shape))
}

struct DepositCheck {
    most_pieces: Option<usize>,
    findings: Findings,
}

impl DepositCheck {
    /// Does nothing unless `head` announces a deposit.
    fn check_announcement(&mut self, head: &Element, records: &[Element]) {
        let deposit = first_of(records, &schema::DEPOSIT);
        let Some(deposit) = deposit.filter(|_| head.shape.slot_of(&schema::DEPOSIT).is_some())
        else {
            return;
        };
        self.check_day(deposit);

        let (mut items, mut pieces, mut grams) = (0, 0u64, 0.0);
        let mut products = HashSet::new();
        for (item, records) in sections(records, &schema::DEPOSIT_ITEM) {
            let count = self.count_of(item, records).unwrap_or(0);
            let weight = self.weight_of(item, records);
            let annex_type = field_of(records, &schema::CHARACTERISTIC, "value");
            if let Some(weight) = weight
                && !products.insert((annex_type, weight.to_bits()))
            {
                self.found(
                    item,
                    Finding::of(&kind::REPEATED_WEIGHT)
                        .value(crate::finding::decimal(weight).then(" g")),
                );
            }

            items += 1;
            pieces = pieces.saturating_add(count);
            grams += count as f64 * weight.unwrap_or(0.0);
        }

        self.check_totals(head, pieces, grams);
        for record in records {
            self.check_record(record, items);
        }
    }

    fn check_day(&mut self, deposit: &Element) {
        let Some(day) = clock::parse_date(deposit.get("date")) else {
            return;
        };
        if day < clock::today() {
            self.found(deposit, Finding::of(&kind::DEPOSIT_DAY_PAST).value(day));
        }

        if let Some(name) = day_of_rest(day) {
            let finding = Finding::of(&kind::DEPOSIT_ON_DAY_OF_REST);
            self.found(
                deposit,
                finding.value(phrase!(
                    "{day} is {holiday}",
                    day,
                    holiday = Phrase::term(name)
                )),
            );
        } else if day.weekday() == Weekday::Saturday {
            self.found(deposit, Finding::of(&kind::DEPOSIT_ON_SATURDAY).value(day));
        }
    }

    fn count_of(&mut self, item: &Element, records: &[Element]) -> Option<u64> {
        let Some(quantity) = quantity_in(records, PIECES_UNIT) else {
            self.found(
                item,
                Finding::of(&kind::ITEM_LACKS_QUANTITY).value(PIECES_UNIT),
            );
            return None;
        };
        self.count_in(
            quantity,
            &kind::PIECES_NOT_WHOLE,
            &kind::NO_PIECES_ANNOUNCED,
        )
    }

    fn count_in(
        &mut self,
        quantity: &Element,
        not_whole: &'static Kind,
        zero: &'static Kind,
    ) -> Option<u64> {
        match quantity.get("value").parse() {
            Ok(0) => self.refuse_value(quantity, zero),
            Ok(count) => return Some(count),
            Err(_) => self.refuse_value(quantity, not_whole),
        }
        None
    }

    /// `None` also for a band of weights.
    fn weight_of(&mut self, item: &Element, records: &[Element]) -> Option<f64> {
        let Some(quantity) = quantity_in(records, GRAMS_UNIT) else {
            // The guide's table asks for a weight, and its examples have none.
            let finding = Finding::of(&kind::ITEM_LACKS_QUANTITY).value(GRAMS_UNIT);
            self.found(item, finding.at_most(Severity::Warning));
            return None;
        };

        let text = quantity.get("value");
        let is_band =
            |(from, to): (&str, &str)| decimal(from.trim()).and(decimal(to.trim())).is_some();
        match decimal(text) {
            Some(grams) if grams > HEAVIEST_PIECE_GRAMS => {
                self.refuse_value(quantity, &kind::PIECE_TOO_HEAVY)
            }
            Some(grams) if grams > 0.0 => return Some(grams),
            None if text.split_once('-').is_some_and(is_band) => {}
            _ => self.refuse_value(quantity, &kind::MALFORMED_WEIGHT),
        }
        None
    }

    fn check_totals(&mut self, head: &Element, pieces: u64, grams: f64) {
        let of_pieces = |fault| Finding::of(fault).value(counted(pieces, "piece"));

        if pieces > limits::PIECES as u64 {
            self.found(head, of_pieces(&kind::DEPOSIT_TOO_LARGE));
        } else if let Some(most) = self.most_pieces
            && pieces > most as u64
        {
            // Without a mailing, only its model says whether this is a MAIL ID deposit.
            let ceiling = if head.get("mailingRef").is_empty() {
                Severity::Warning
            } else {
                Severity::Error
            };
            let finding = of_pieces(&kind::DEPOSIT_TOO_LARGE_TO_CERTIFY).at_most(ceiling);
            self.found(head, finding.limit(counted(most as u64, "piece")));
        }

        if grams >= TOO_HEAVY_DEPOSIT_GRAMS {
            let finding = Finding::of(&kind::DEPOSIT_TOO_HEAVY);
            self.found(head, finding.value(thousands(grams as u64).then(" g")));
        }
    }

    /// For a record of a deposit that has so many `items`.
    fn check_record(&mut self, record: &Element, items: u64) {
        let value = record.get("value");

        if record.is(&schema::OPTION_QUANTITY) {
            self.count_in(record, &kind::OPTION_NOT_WHOLE, &kind::OPTION_FOR_NOTHING);
        } else if record.is(&schema::PREPAYMENT) {
            match decimal(value) {
                Some(price) if price <= HIGHEST_METERING_PRICE => {}
                Some(_) => self.refuse_value(record, &kind::METERING_PRICE_TOO_HIGH),
                None => self.refuse_value(record, &kind::MALFORMED_METERING_PRICE),
            }
        } else if record.is(&schema::DEPOSIT_ITEM_COUNT)
            && value.parse().is_ok_and(|announced: u64| announced != items)
        {
            let finding = Finding::of(&kind::WRONG_DEPOSIT_ITEM_COUNT);
            self.found(
                record,
                finding.value(phrase!(
                    "{announced} announced, {found} found",
                    announced = value,
                    found = items
                )),
            );
        }
    }

    /// An empty value is the schema's to refuse.
    fn refuse_value(&mut self, record: &Element, fault: &'static Kind) {
        let value = record.get("value");
        if !value.is_empty() {
            self.found(record, Finding::of(fault).quoting(value));
        }
    }

    fn found(&mut self, element: &Element, finding: Finding) {
        self.findings.push(element.locate(finding));
    }
}

fn quantity_in<'a>(records: &'a [Element], unit: &str) -> Option<&'a Element> {
    let mut quantities = records.iter().filter(|record| record.is(&schema::QUANTITY));
    quantities.find(|quantity| quantity.get("unit") == unit)
}

/// Reads digits, perhaps with decimals. The guide does not say which mark goes before those.
fn decimal(text: &str) -> Option<f64> {
    let is_plain = text
        .bytes()
        .all(|byte| matches!(byte, b'0'..=b'9' | b'.' | b','));
    text.replace(',', ".").parse().ok().filter(|_| is_plain)
}
