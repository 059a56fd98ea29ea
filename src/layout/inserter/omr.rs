//! A line of OMR marks: what a profile says of it, its limits, and which marks a sheet gets.
//!
//! The limits are those of Pitney Bowes's operator guides for the DI600 (SV40221, chapter 5) and the
//! DI425 (SV61656, chapter 3).

use std::ops::RangeInclusive;

use serde::{Deserialize, Deserializer, de};

use super::fed_sheet::{FedSheet, wrapped};
use crate::finding::{Result, phrase, term};
use crate::layout::sheet_range::SheetRange;
use crate::layout::stored::TomlOrigin;
use crate::support::units::{Dots, Mm, Pitch, Rect, decimal};

const THICKNESS: RangeInclusive<f64> = 0.35..=0.7;
const LEAST_LENGTH: f64 = 10.0;
const LEAST_SPACING: f64 = 2.54;
const MOST_POSITIONS: usize = 24;
const LONGEST_LINE: f64 = 70.0;
const FROM_CENTRE_LINE: RangeInclusive<f64> = 59.0..=108.0;
const FROM_LEADING_EDGE: f64 = 20.0;
const FROM_TRAILING_EDGE: f64 = 30.0;
const CLEAR_AT_SIDES: f64 = 3.0;
const CLEAR_AT_ENDS: f64 = 20.0;
/// Beyond any sheet.
const FAR: f64 = 1000.0;

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct OmrLine {
    #[serde(default)]
    leading_edge: Edge,
    /// The left end of the marks.
    x: Mm,
    /// The middle of the topmost position.
    y: Mm,
    length: Mm,
    thickness: Mm,
    spacing: Mm,
    clear_sides: Option<Mm>,
    clear_ends: Option<Mm>,
    /// From the top down.
    marks: Vec<Mark>,
}

#[derive(Clone, Copy, Debug, Default, Deserialize)]
#[serde(rename_all = "kebab-case")]
enum Edge {
    #[default]
    Top,
    Bottom,
}

/// Serde refuses unknown keys only in variants with braces.
#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(tag = "kind", rename_all = "kebab-case", deny_unknown_fields)]
enum Mark {
    Benchmark {},
    Safety {},
    Timing {},
    Gap {},
    Beginning {
        sense: Sense,
    },
    End {
        sense: Sense,
    },
    Parity {
        sense: Parity,
    },
    Sequence(Counter),
    Match(Counter),
    SelectFeed {
        sense: Sense,
        #[serde(default, deserialize_with = "sheet_range")]
        sheets: Option<SheetRange>,
    },
}

/// What a mark is when it means yes.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(rename_all = "kebab-case")]
enum Sense {
    Present,
    Absent,
}

#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(rename_all = "kebab-case")]
enum Parity {
    Odd,
    Even,
}

#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
struct Counter {
    bits: u8,
    order: BitOrder,
    zero: bool,
}

#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(rename_all = "kebab-case")]
enum BitOrder {
    LowFirst,
    HighFirst,
}

fn sheet_range<'de, D: Deserializer<'de>>(source: D) -> Result<Option<SheetRange>, D::Error> {
    let text = String::deserialize(source)?;
    text.parse().map(Some).map_err(de::Error::custom)
}

impl Sense {
    fn prints(self, is_so: bool) -> bool {
        is_so == (self == Self::Present)
    }
}

impl Counter {
    fn bits_after(self, steps: usize) -> impl Iterator<Item = bool> {
        let value = wrapped(steps, 1 << self.bits, self.zero);
        (0..self.bits).map(move |index| {
            let bit = match self.order {
                BitOrder::LowFirst => index,
                BitOrder::HighFirst => self.bits - 1 - index,
            };
            value >> bit & 1 == 1
        })
    }
}

impl Mark {
    fn counter(self) -> Option<Counter> {
        match self {
            Self::Sequence(counter) | Self::Match(counter) => Some(counter),
            _ => None,
        }
    }
}

/// The limits.
impl OmrLine {
    /// Those that hold on any sheet.
    pub fn validate(&self, origin: TomlOrigin<'_>) -> Result<()> {
        let [sides, ends] = self.clear_margins();
        origin.hold("omr.x", self.x.0, 0.0..=FAR)?;
        origin.hold("omr.y", self.y.0, 0.0..=FAR)?;
        origin.hold("omr.length", self.length.0, LEAST_LENGTH..=FAR)?;
        origin.hold("omr.thickness", self.thickness.0, THICKNESS)?;
        origin.hold("omr.spacing", self.spacing.0, LEAST_SPACING..=LONGEST_LINE)?;
        origin.hold("omr.clear_sides", sides.0, CLEAR_AT_SIDES..=FAR)?;
        origin.hold("omr.clear_ends", ends.0, CLEAR_AT_ENDS..=FAR)?;
        self.validate_kinds(origin)?;

        let positions = self.positions();
        if positions > MOST_POSITIONS {
            return Err(origin.fault(phrase!(
                "omr.marks take {positions} positions; give at most {most}",
                positions,
                most = MOST_POSITIONS
            )));
        }
        let length = self.area().height();
        if length > LONGEST_LINE {
            return Err(origin.fault(phrase!("omr.marks take {length} mm; lessen omr.spacing or their number to stay within {most} mm", length = decimal(length, 1), most = LONGEST_LINE)));
        }
        Ok(())
    }

    fn validate_kinds(&self, origin: TomlOrigin<'_>) -> Result<()> {
        for counter in self.marks.iter().filter_map(|mark| mark.counter()) {
            // One bit without zero would never change.
            let fewest = if counter.zero { 1.0 } else { 2.0 };
            origin.hold(
                "bits",
                f64::from(counter.bits),
                fewest..=MOST_POSITIONS as f64,
            )?;
        }

        let count =
            |is_of_kind: fn(&Mark) -> bool| self.marks.iter().filter(|it| is_of_kind(it)).count();
        let benchmarks = count(|mark| matches!(mark, Mark::Benchmark {}));
        let has_outer_benchmark = matches!(
            self.marks[..],
            [Mark::Benchmark {}, ..] | [.., Mark::Benchmark {}]
        );

        let fault = if benchmarks != 1 || !has_outer_benchmark {
            phrase!("omr.marks need one benchmark, as the first or the last")
        } else if count(|mark| matches!(mark, Mark::Beginning { .. } | Mark::End { .. })) == 0 {
            phrase!(
                "omr.marks need a beginning or an end, or no inserter can tell the letters apart"
            )
        } else if count(|mark| matches!(mark, Mark::Parity { .. })) > 1 {
            phrase!("omr.marks have more than one parity; keep one")
        } else {
            return Ok(());
        };
        Err(origin.fault(fault))
    }

    /// Those that depend on the sheet's size.
    pub fn validate_place(&self, origin: TomlOrigin<'_>, width: Mm, height: Mm) -> Result<()> {
        let area = self.area();

        let from_centre = ((area.left + area.right - width.0) / 2.0).abs();
        if !FROM_CENTRE_LINE.contains(&from_centre) {
            let (least, most) = FROM_CENTRE_LINE.into_inner();
            return Err(origin.fault(phrase!("the middle of the marks is {distance} mm from the sheet's centre line; change omr.x to make it {least} to {most}", distance = decimal(from_centre, 2), least, most)));
        }

        let (above, below) = (area.top, height.0 - area.bottom);
        let (leading, trailing) = match self.leading_edge {
            Edge::Top => (above, below),
            Edge::Bottom => (below, above),
        };
        for (edge, distance, least) in [
            (
                term!("the sheet's leading edge"),
                leading,
                FROM_LEADING_EDGE,
            ),
            (
                term!("the sheet's trailing edge"),
                trailing,
                FROM_TRAILING_EDGE,
            ),
        ] {
            if distance < least {
                return Err(origin.fault(phrase!("the marks are {distance} mm from {edge}; change omr.y to make it {least} or more", distance = decimal(distance, 2), edge, least)));
            }
        }
        Ok(())
    }
}

/// The geometry.
impl OmrLine {
    fn positions(&self) -> usize {
        let of_mark = |mark: &Mark| mark.counter().map_or(1, |counter| counter.bits.into());
        self.marks.iter().map(of_mark).sum()
    }

    /// Around all positions, in mm.
    fn area(&self) -> Rect<f64> {
        let span = self.positions().saturating_sub(1) as f64 * self.spacing.0;
        let top = self.y.0 - self.thickness.0 / 2.0;
        Rect::at(self.x.0, top, self.length.0, span + self.thickness.0)
    }

    /// Beside the marks, and above and below them.
    pub fn clear_margins(&self) -> [Mm; 2] {
        [
            self.clear_sides.unwrap_or(Mm(CLEAR_AT_SIDES)),
            self.clear_ends.unwrap_or(Mm(CLEAR_AT_ENDS)),
        ]
    }

    /// The mark at each position, in whole dots.
    pub fn boxes(&self, origin: TomlOrigin<'_>, pitch: Pitch) -> Result<Vec<Rect<Dots>>> {
        let nearest = pitch.dots(self.thickness);
        let is_allowed = |&dots: &Dots| THICKNESS.contains(&pitch.mm(dots).0);
        let Some(thickness) = [nearest, nearest + 1, nearest - 1]
            .into_iter()
            .find(is_allowed)
        else {
            let (least, most) = THICKNESS.into_inner();
            return Err(origin.fault(phrase!("no whole number of the printer's dots is {least} to {most} mm thick; choose a finer printer", least, most)));
        };

        // Each from the sheet's edge, so that rounding does not add up.
        let (left, length) = (pitch.dots(self.x), pitch.dots_up(self.length));
        let first_top = self.y.0 - pitch.mm(thickness).0 / 2.0;
        let at = |index: usize| {
            let top = pitch.dots(Mm(first_top + index as f64 * self.spacing.0));
            Rect::at(left, top, length, thickness)
        };
        Ok((0..self.positions()).map(at).collect())
    }

    /// Whether `sheet` has a mark at each position.
    pub fn pattern(&self, sheet: FedSheet) -> Vec<bool> {
        let mut pattern = Vec::new();
        let mut parity = None;

        for &mark in &self.marks {
            match mark {
                Mark::Benchmark {} | Mark::Safety {} | Mark::Timing {} => pattern.push(true),
                Mark::Gap {} => pattern.push(false),
                Mark::Beginning { sense } => pattern.push(sense.prints(sheet.number == 1)),
                Mark::End { sense } => pattern.push(sense.prints(sheet.number == sheet.sheets)),
                Mark::Sequence(counter) => pattern.extend(counter.bits_after(sheet.fed_before)),
                Mark::Match(counter) => pattern.extend(counter.bits_after(sheet.position - 1)),
                Mark::SelectFeed { sense, sheets } => {
                    let is_chosen = sheets.is_none_or(|range| range.contains(sheet.sheets));
                    pattern.push(sense.prints(is_chosen));
                }
                Mark::Parity { sense } => {
                    parity = Some((pattern.len(), sense));
                    pattern.push(false);
                }
            }
        }

        if let Some((index, wanted)) = parity {
            let others = pattern.iter().filter(|&&prints| prints).count();
            pattern[index] = others.is_multiple_of(2) == (wanted == Parity::Odd);
        }
        pattern
    }
}
