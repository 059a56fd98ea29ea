//! How a tray or container label looks, on each kind of paper.
//!
//! The least type sizes are from the MassPost guide of 2025, part 2, page 81.

use super::pages::{A4_LYING, A4_UPRIGHT, Paper};
use crate::finding::{Finding, kind, phrase};
use crate::layout::drawing::Align;
use crate::layout::form::{Form, Type};

/// The least size of the customer and the zone, in pt.
const LEAST_SIZE: f64 = 36.0;
/// Stays above that when it is rounded down to the dots of any printer.
const LARGE: f64 = 36.4;
/// Between the left and the right text of a line, in mm.
const LEAST_GAP: f64 = 3.0;
const CUT_LINE: f64 = 0.1;
const CUT_LINE_DASH: usize = 2;

/// Where things lie on a label: lengths in mm, from its top to a baseline, and type sizes in pt.
pub(super) struct Stock {
    pub paper: Paper,
    pub labels_per_page: usize,
    margin: f64,
    customer_size: f64,
    customer_on_one_line: f64,
    customer_on_two_lines: [f64; 2],
    rule: f64,
    rule_thickness: f64,
    zone_size: f64,
    centre_size: f64,
    destination: f64,
    details_size: f64,
    details: [f64; 3],
}

/// The size of the built-in roll label.
pub(super) const ROLL: Stock = Stock {
    paper: Paper(100.0, 50.0),
    labels_per_page: 1,
    margin: 3.0,
    customer_size: LARGE,
    customer_on_one_line: 18.5,
    customer_on_two_lines: [12.2, 24.0],
    rule: 27.2,
    rule_thickness: 0.35,
    zone_size: LARGE,
    centre_size: LARGE,
    destination: 37.8,
    details_size: 7.5,
    details: [41.7, 44.7, 47.7],
};

/// On paper, bpost asks 72 pt or more for the centre.
pub(super) const STRIPS: Stock = Stock {
    paper: A4_UPRIGHT,
    labels_per_page: 4,
    margin: 14.0,
    customer_size: LARGE,
    customer_on_one_line: 22.0,
    customer_on_two_lines: [15.0, 27.0],
    rule: 30.5,
    rule_thickness: 0.5,
    zone_size: LARGE,
    centre_size: 72.4,
    destination: 51.5,
    details_size: 11.0,
    details: [58.0, 63.0, 68.0],
};

pub(super) const SHEET: Stock = Stock {
    paper: A4_LYING,
    labels_per_page: 1,
    margin: 18.0,
    customer_size: 54.0,
    customer_on_one_line: 48.0,
    customer_on_two_lines: [36.0, 57.0],
    rule: 70.0,
    rule_thickness: 1.0,
    zone_size: 72.0,
    centre_size: 160.0,
    destination: 135.0,
    details_size: 18.0,
    details: [168.0, 179.0, 190.0],
};

/// What one label says under the customer: each line as its left and its right text.
pub(super) struct Wording {
    pub destination: [String; 2],
    pub details: [[String; 2]; 3],
}

impl Stock {
    /// Draws the label at `place` of its page. Nothing on it is ever cut short.
    pub fn draw(
        &self,
        form: &mut Form<'_>,
        place: usize,
        customer: &str,
        wording: &Wording,
    ) -> Result<(), Finding> {
        let Paper(width, height) = self.paper;
        let label_height = height / self.labels_per_page as f64;
        let top = place as f64 * label_height;
        if place + 1 < self.labels_per_page {
            for dash in (0..width as usize).step_by(2 * CUT_LINE_DASH) {
                form.rule(
                    dash as f64,
                    top + label_height,
                    CUT_LINE_DASH as f64,
                    CUT_LINE,
                );
            }
        }

        self.draw_customer(form, top, customer)?;
        form.rule(
            self.margin,
            top + self.rule,
            self.room(),
            self.rule_thickness,
        );

        let large = [self.zone_size, self.centre_size].map(Type::bold);
        self.draw_line(form, top + self.destination, large, &wording.destination)?;

        let styles = [Type::bold, Type::regular, Type::regular].map(|of| of(self.details_size));
        for ((texts, baseline), style) in wording.details.iter().zip(self.details).zip(styles) {
            self.draw_line(form, top + baseline, [style; 2], texts)?;
        }
        Ok(())
    }

    /// On one line or two, and never smaller than bpost asks.
    fn draw_customer(&self, form: &mut Form<'_>, top: f64, name: &str) -> Result<(), Finding> {
        for style in [self.customer_size, LARGE].map(Type::bold) {
            if measure(form, style, name)? <= self.room() {
                let baseline = top + self.customer_on_one_line;
                form.text(self.margin, baseline, style, Align::Left, name);
                return Ok(());
            }

            let fits = |line: &&str| form.width(style, line).is_ok_and(|mm| mm <= self.room());
            let mut ways = name.rmatch_indices([' ', '-']).map(|(at, _)| {
                let (first, second) = name.split_at(at + 1);
                [first.trim_end(), second.trim_start()]
            });
            if let Some(lines) = ways.find(|lines| lines.iter().all(fits)) {
                for (line, baseline) in lines.into_iter().zip(self.customer_on_two_lines) {
                    form.text(self.margin, top + baseline, style, Align::Left, line);
                }
                return Ok(());
            }
        }

        let finding = Finding::of(&kind::TEXT_TOO_LONG_FOR_LABEL).quoting(name);
        Err(finding.limit(phrase!(
            "two lines of {width} mm at {size} pt",
            width = self.room(),
            size = LEAST_SIZE
        )))
    }

    fn draw_line(
        &self,
        form: &mut Form<'_>,
        baseline: f64,
        [left_style, right_style]: [Type; 2],
        [left, right]: &[String; 2],
    ) -> Result<(), Finding> {
        let needed = measure(form, left_style, left)? + measure(form, right_style, right)?;
        if needed + LEAST_GAP > self.room() {
            let finding = Finding::of(&kind::TEXT_TOO_LONG_FOR_LABEL)
                .value(phrase!("\"{left}\" beside \"{right}\"", left, right))
                .limit(format_args!("{} mm", self.room()));
            return Err(finding);
        }

        let right_end = self.margin + self.room();
        form.text(self.margin, baseline, left_style, Align::Left, left);
        form.text(right_end, baseline, right_style, Align::Right, right);
        Ok(())
    }

    /// Between the margins.
    fn room(&self) -> f64 {
        self.paper.0 - 2.0 * self.margin
    }
}

fn measure(form: &Form<'_>, style: Type, text: &str) -> Result<f64, Finding> {
    form.width(style, text).map_err(|letter| {
        let letter = format!("U+{:04X}", u32::from(letter));
        Finding::of(&kind::UNPRINTABLE_LABEL_TEXT).value(phrase!(
            "{letter} in \"{text}\"",
            letter,
            text
        ))
    })
}
