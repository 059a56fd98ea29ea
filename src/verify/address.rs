//! The text of a PDF page, and whether a piece's address stands in it.

use hayro::kurbo::{Point, Vec2};
use unicode_normalization::UnicodeNormalization;

use super::optics::outline::Outline;
use super::optics::quarter_turns;
use crate::finding::{Finding, Severity};
use crate::mailing::{Field, Piece};

/// Glyphs further apart than this, in ems, are not digits of one number.
const NUMBER_GAP: f64 = 0.72;

/// The furthest that two parts of one address start from each other, in mm.
const BLOCK_REACH: f64 = 75.0;
/// The same for two parts of one line: along it, as wide as an address box may be, and across it.
const LINE_REACH: Vec2 = Vec2::new(125.0, 1.5);

const CHECK_PAIRING: &str = "check how the print program pairs numbers with addresses";

/// The parts of an address that any layout prints. Each may be empty.
pub(super) struct Address {
    /// The street, or else the PO box.
    street: Box<str>,
    house: Box<str>,
    /// Without a word for "box", which a layout may translate.
    box_number: Box<str>,
    postcode: Box<str>,
    name: Box<str>,
}

impl Address {
    pub fn of(piece: &Piece<'_>) -> Self {
        let first = |codes: &[Field]| {
            codes
                .iter()
                .map(|&code| piece.get(code))
                .find(|text| !text.is_empty())
                .unwrap_or_default()
                .into()
        };
        Self {
            street: first(&[Field::Street, Field::StreetLine, Field::PoBox]),
            house: if piece.has(Field::Street) {
                first(&[Field::HouseNumber])
            } else {
                Box::default()
            },
            box_number: piece
                .get(Field::BoxNumber)
                .rsplit(' ')
                .next()
                .unwrap_or_default()
                .into(),
            postcode: piece.postcode().into(),
            name: first(&[
                Field::LastName,
                Field::NameLine,
                Field::Company,
                Field::CompanyLine,
            ]),
        }
    }
}

/// The letters and digits of a page in drawing order. Case, accents, spaces and punctuation are
/// dropped, since programs encode those in many ways.
#[derive(Default)]
pub(super) struct PageText {
    letters: String,
    /// One for each byte of `letters`.
    glyphs: Vec<Glyph>,
    last: Option<Point>,
    /// Letters by the direction in which they run, in quarter turns.
    directions: [u32; 4],
}

#[derive(Clone, Copy)]
struct Glyph {
    at: Point,
    starts_word: bool,
}

fn plain(text: impl IntoIterator<Item = char>) -> impl Iterator<Item = char> {
    text.into_iter()
        .nfkd()
        .flat_map(char::to_uppercase)
        .filter(|letter| letter.is_alphanumeric())
}

impl PageText {
    /// Adds what one glyph stands for. `em` runs along its baseline.
    pub fn push(&mut self, text: impl IntoIterator<Item = char>, at: Point, em: Vec2) {
        let mut before = self.last.take();
        for letter in plain(text) {
            let starts_word = before.is_none_or(|it| it.distance(at) > NUMBER_GAP * em.hypot());
            self.letters.push(letter);
            self.glyphs
                .resize(self.letters.len(), Glyph { at, starts_word });
            self.directions[usize::from(quarter_turns(em).0)] += 1;
            (before, self.last) = (Some(at), Some(at));
        }
    }

    pub fn is_empty(&self) -> bool {
        self.letters.is_empty()
    }

    /// The direction in which most of the text runs, in quarter turns clockwise.
    pub fn direction(&self) -> u8 {
        (0..4)
            .rev()
            .max_by_key(|&turns| self.directions[usize::from(turns)])
            .unwrap_or(0)
    }

    /// Where `wanted` starts, other than inside a longer number, such as 12 in 512 or 12A.
    fn places(&self, wanted: &str) -> Vec<Point> {
        let wanted: String = plain(wanted.chars()).collect();
        let bytes = self.letters.as_bytes();
        let inside_number = |at: usize| {
            (1..bytes.len()).contains(&at)
                && bytes[at - 1].is_ascii_digit()
                && (bytes[at].is_ascii_digit()
                    || self.glyphs.get(at + 1).is_none_or(|next| next.starts_word))
                && !self.glyphs[at].starts_word
        };
        let matches = |&at: &usize| {
            bytes[at..].starts_with(wanted.as_bytes())
                && !inside_number(at)
                && !inside_number(at + wanted.len())
        };
        (0..bytes.len())
            .filter(matches)
            .map(|at| self.glyphs[at].at)
            .collect()
    }

    /// Keeps those of `anchors` that have `part` where `fits` says.
    fn narrow(&self, anchors: &mut Vec<Point>, part: &str, fits: impl Fn(Vec2) -> bool) {
        if plain(part.chars()).next().is_some() {
            let places = self.places(part);
            anchors.retain(|&anchor| places.iter().any(|&at| fits(at - anchor)));
        }
    }

    /// The finding if the address of `symbols[own]` is absent, or only under another symbol.
    pub fn check(&self, address: &Address, symbols: &[&Outline], own: usize) -> Option<Finding> {
        let Address {
            street,
            house,
            box_number,
            postcode,
            name,
        } = address;
        let in_line = |apart: Vec2| {
            apart.hypot() < LINE_REACH.x && apart.x.abs().min(apart.y.abs()) < LINE_REACH.y
        };
        let near = |apart: Vec2| apart.hypot() < BLOCK_REACH || in_line(apart);
        let anchor = [street, postcode]
            .into_iter()
            .find(|part| plain(part.chars()).next().is_some())?;
        let mut blocks = self.places(anchor);
        self.narrow(&mut blocks, house, in_line);
        self.narrow(&mut blocks, box_number, near);
        self.narrow(&mut blocks, postcode, near);
        let wanted = || {
            format!(
                "\"{}, {postcode}\"",
                format!("{street} {house} {box_number}").trim()
            )
        };
        if blocks.is_empty() {
            let finding = Finding::error("wrong-address", "the page lacks its barcode's address");
            return Some(finding.limit(wanted()).fix(CHECK_PAIRING));
        }
        let all_foreign = |must_be_above| {
            blocks
                .iter()
                .all(|&at| nearest(at, symbols, must_be_above).is_some_and(|it| it != own))
        };
        if all_foreign(true) {
            // Where the own barcode is still the nearest, the layout may have it under the address.
            let severity = if all_foreign(false) {
                Severity::Error
            } else {
                Severity::Warning
            };
            let message = "a barcode's address stands under another barcode of the sheet";
            let finding = Finding::new(severity, "address-elsewhere", message).limit(wanted());
            return Some(finding.fix("look at the sheet: two labels may have exchanged barcodes"));
        }
        self.narrow(&mut blocks, name, near);
        blocks.is_empty().then(|| {
            Finding::warning(
                "wrong-name",
                "a barcode's address stands under another name",
            )
            .limit(format_args!("\"{name}\""))
            .fix(CHECK_PAIRING)
        })
    }
}

/// The symbol that is nearest to a point.
fn nearest(at: Point, symbols: &[&Outline], must_be_above: bool) -> Option<usize> {
    let distances = symbols.iter().enumerate().filter_map(|(index, symbol)| {
        let at = symbol.frame.inverse() * at;
        let aside = (-at.x).max(at.x - symbol.bars.x1).max(0.0);
        let apart = (-at.y).max(at.y - symbol.bars.y1);
        (at.y > 0.0 || !must_be_above).then_some((index, apart + aside))
    });
    distances
        .min_by(|a, b| a.1.total_cmp(&b.1))
        .map(|(index, _)| index)
}
