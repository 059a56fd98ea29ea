//! Whether a piece's address stands on the page, and with its own barcode.

use hayro::kurbo::{Point, Vec2};

use super::optics::outline::SymbolOutline;
use super::page_text::{PageText, is_searchable};
use crate::finding::{Finding, Severity, kind};
use crate::mailing::{Field, Piece};
use crate::support::text::numbers_in;

/// The furthest that two parts of one address start from each other, in mm.
const BLOCK_REACH: f64 = 75.0;
/// The same for two parts of one line, which is as long as an address box may be wide.
const LINE_LENGTH: f64 = 125.0;
/// How far from one baseline those two may stand, in mm.
const LINE_TOLERANCE: f64 = 1.5;

/// The parts of an address that any layout prints. Each may be empty.
pub(super) struct ExpectedAddress {
    /// The street, or else the PO box.
    pub street: Box<str>,
    pub house: Box<str>,
    /// Without a word for "box", which a layout may translate.
    box_number: Box<str>,
    /// Every number of the address but its postcode, with spaces between them.
    numbers: Box<str>,
    pub postcode: Box<str>,
    pub name: Box<str>,
}

impl ExpectedAddress {
    pub fn of(piece: &Piece<'_>) -> Self {
        let first_of = |fields: &[Field]| {
            let mut texts = fields.iter().map(|&field| piece.get(field));
            texts.find(|text| !text.is_empty()).unwrap_or_default()
        };
        let street = first_of(&[Field::Street, Field::StreetLine, Field::PoBox]);
        let name = first_of(&[
            Field::LastName,
            Field::NameLine,
            Field::Company,
            Field::CompanyLine,
        ]);

        let house = if piece.has(Field::Street) {
            piece.get(Field::HouseNumber)
        } else {
            ""
        };
        let box_number = piece.get(Field::BoxNumber).rsplit(' ').next();
        let texts = piece
            .components()
            .filter(|&(field, _)| field != Field::Postcode);
        let numbers: Vec<&str> = texts.flat_map(|(_, text)| numbers_in(text)).collect();

        Self {
            numbers: numbers.join(" ").into(),
            street: street.into(),
            house: house.into(),
            box_number: box_number.unwrap_or_default().into(),
            postcode: piece.postcode().into(),
            name: name.into(),
        }
    }

    /// Fails unless the address stands in `text` under its name, and with `symbols[own]`.
    pub fn check(
        &self,
        text: &PageText,
        symbols: &[&SymbolOutline],
        own: usize,
    ) -> Result<(), Finding> {
        let anchors = [&self.street, &self.postcode];
        let Some(anchor) = anchors.into_iter().find(|part| is_searchable(part)) else {
            return Ok(());
        };

        // Each place of the anchor may be the address, until another part is missing there.
        let found = text.find_with_numbers(anchor).into_iter();
        let fitting = found.filter(|(_, numbers)| anchor != &self.street || self.has(numbers));
        let mut places: Vec<Point> = fitting.map(|(place, _)| place).collect();
        keep_those_with(&mut places, text, &self.house, is_in_line);
        keep_those_with(&mut places, text, &self.box_number, is_in_block);
        keep_those_with(&mut places, text, &self.postcode, is_in_block);
        if places.is_empty() {
            return Err(Finding::of(&kind::PAGE_LACKS_ADDRESS).limit(self.quoted()));
        }

        if let Some(severity) = misplacement(&places, symbols, own) {
            let finding = Finding::of(&kind::ADDRESS_UNDER_OTHER_BARCODE);
            return Err(finding.at_most(severity).limit(self.quoted()));
        }

        keep_those_with(&mut places, text, &self.name, is_in_block);
        if places.is_empty() {
            let finding = Finding::of(&kind::ADDRESS_UNDER_OTHER_NAME);
            return Err(finding.limit(format_args!("\"{}\"", self.name)));
        }
        Ok(())
    }

    /// Whether the numbers that a page has `behind` the street are this address's. `2 bte 254` is
    /// not `254 bte 2`, and `15 bte 7` not `15`.
    fn has(&self, behind: &[&str]) -> bool {
        let mut parts = behind.split(|&number| number == &*self.postcode);
        let shown = parts.next().unwrap_or_default();

        // In "12 rue Haute bte 3", the house number is not among them.
        let house = numbers_in(&self.house).next();
        let house_at = shown.iter().position(|&number| Some(number) == house);
        let is_own = |number: &&str| self.numbers.split(' ').any(|own| own == *number);
        // Digits that are set wide look like several numbers.
        let is_set_wide = || self.numbers.replace(' ', "").contains(&shown.concat());

        house_at.is_none_or(|at| at == 0) && (shown.iter().all(is_own) || is_set_wide())
    }

    /// Such as `"Meir 1, 2000"`.
    fn quoted(&self) -> String {
        let street_line = format!("{} {} {}", self.street, self.house, self.box_number);
        format!("\"{}, {}\"", street_line.trim(), self.postcode)
    }
}

/// Keeps the `places` from which `part` stands at an offset that `fits`. An empty part always does.
fn keep_those_with(places: &mut Vec<Point>, text: &PageText, part: &str, fits: fn(Vec2) -> bool) {
    if is_searchable(part) {
        let parts = text.find(part);
        places.retain(|&place| parts.iter().any(|&part| fits(part - place)));
    }
}

/// The line may run across the page or down it.
fn is_in_line(offset: Vec2) -> bool {
    offset.hypot() < LINE_LENGTH && offset.x.abs().min(offset.y.abs()) < LINE_TOLERANCE
}

fn is_in_block(offset: Vec2) -> bool {
    offset.hypot() < BLOCK_REACH || is_in_line(offset)
}

/// How grave it is if every one of an address's `places` lies under another symbol than its `own`.
fn misplacement(places: &[Point], symbols: &[&SymbolOutline], own: usize) -> Option<Severity> {
    let all_nearer_to_another = |among: Among| {
        let mut nearest = places.iter().map(|&at| nearest_symbol(at, symbols, among));
        nearest.all(|symbol| symbol.is_some_and(|symbol| symbol != own))
    };

    if !all_nearer_to_another(Among::ThoseAbove) {
        None
    } else if all_nearer_to_another(Among::All) {
        Some(Severity::Error)
    } else {
        // The own barcode is still the nearest, so the layout may have it under the address.
        Some(Severity::Warning)
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Among {
    All,
    ThoseAbove,
}

/// The index of the symbol that is nearest to a point of the page.
fn nearest_symbol(at: Point, symbols: &[&SymbolOutline], among: Among) -> Option<usize> {
    let distance_to = |symbol: &SymbolOutline| {
        let at = symbol.frame.inverse() * at;
        let gap = symbol.gap_to(at);
        let is_above = at.y > 0.0;
        (is_above || among == Among::All).then_some(gap.y + gap.x.max(0.0))
    };

    let (nearest, _) = (0..symbols.len())
        .filter_map(|index| Some((index, distance_to(symbols[index])?)))
        .min_by(|(_, a), (_, b)| a.total_cmp(b))?;
    Some(nearest)
}
