//! Where ink may not be: in the barcode's quiet zone, off the paper, or in the printer's margin.

use super::label::Label;
use super::model::Layout;
use crate::finding::{Finding, Phrase, decimal, kind, phrase};
use crate::rules::{QUIET_ENDS, QUIET_SIDES};
use crate::support::units::{Dots, Mm, Rect};

impl Layout {
    /// The barcode with the blank space that it needs, under every pitch that the printer may have.
    #[inline]
    pub fn quiet_zone(&self, label: &Label) -> Rect<Dots> {
        label.bars.area.grown(self.quiet.x, self.quiet.y)
    }

    /// The finding for `ink` inside the quiet zone; `what` names it.
    #[cold]
    /// `wording` has the blank `{gap}`.
    pub fn intrusion(&self, label: &Label, ink: Rect<Dots>, wording: &str) -> Finding {
        // A gap is negative where the two overlap in that direction.
        let bars = label.bars.area;
        let across = (ink.left - bars.right).max(bars.left - ink.right);
        let down = (ink.top - bars.bottom).max(bars.top - ink.bottom);
        let (at_ends, at_sides) = self.block.turn.swap(across, down);

        let (rule, gap) = if at_sides >= 0 {
            (&QUIET_SIDES, at_sides)
        } else {
            (&QUIET_ENDS, at_ends.max(0))
        };
        let under_each_pitch = self.printer.pitches().map(|pitch| pitch.mm(gap).0);
        let narrowest = under_each_pitch.fold(f64::INFINITY, f64::min);

        rule.finding(Phrase::new(wording, &[("gap", &rule.show(narrowest))]))
    }

    /// The first strip outside the paper that `zone` reaches into.
    #[inline]
    pub(super) fn beyond_paper(&self, zone: Rect<Dots>) -> Option<Rect<Dots>> {
        let paper = self.on_paper;
        if paper.margin_around(zone) >= 0 {
            return None;
        }

        let [mut left, mut right, mut above, mut below] = [zone.grown(1, 1); 4];
        left.right = paper.left;
        right.left = paper.right;
        above.bottom = paper.top;
        below.top = paper.bottom;

        let strips = [left, right, above, below];
        strips.into_iter().find(|strip| strip.overlaps(zone))
    }

    #[inline]
    pub(super) fn check_on_paper(&self, ink: Rect<Dots>) -> Option<Finding> {
        if self.on_paper.margin_around(ink) < 0 {
            let finding = Finding::of(&kind::INK_OFF_PAGE)
                .value(self.describe(ink))
                .limit(self.describe(self.on_paper));
            return Some(finding);
        }

        if self.printable.margin_around(ink) < 0 {
            let Mm(margin) = self.printer.unprintable_margin;
            let finding = Finding::of(&kind::INK_IN_UNPRINTABLE_MARGIN)
                .value(self.describe(ink))
                .limit(phrase!(
                    "{margin} mm from the paper's edge",
                    margin = decimal(margin)
                ));
            return Some(finding);
        }
        None
    }

    /// Where `area` lies, as a template would say it.
    pub(super) fn describe(&self, area: Rect<Dots>) -> Phrase {
        let area = self.pitch.rect_mm(area);
        let Rect {
            left,
            top,
            right,
            bottom,
        } = area.map(|mm| decimal(format_args!("{mm:.1}")));
        phrase!(
            "x {left} to {right} mm, y {top} to {bottom} mm",
            left,
            right,
            top,
            bottom
        )
    }
}
