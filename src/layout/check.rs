//! Holding a laid-out piece against bpost's rules. Only a piece that passes can reach a writer.

use std::ops::Deref;

use super::font::Weight;
use super::label::Label;
use super::model::Layout;
use crate::finding::{Finding, kind, term};
use crate::rules::{self, Rule};
use crate::support::units::Rect;

/// A label that broke no rule. Nothing outside this module can make one.
#[derive(Clone, Copy)]
pub(crate) struct Checked<'a>(&'a Label);

impl Deref for Checked<'_> {
    type Target = Label;

    fn deref(&self) -> &Label {
        self.0
    }
}

/// Hands findings on, and remembers whether one was an error.
struct Referee<F> {
    report: F,
    saw_error: bool,
}

impl<F: FnMut(Finding)> Referee<F> {
    fn report(&mut self, finding: Finding) {
        self.saw_error |= finding.is_error();
        (self.report)(finding);
    }

    #[inline]
    fn judge(&mut self, rule: &Rule, value: f64) {
        if let Some(finding) = rule.judge(value) {
            self.report(finding);
        }
    }
}

impl Layout {
    /// Checks the real geometry of `label`. `report` gets every finding, without a place.
    pub fn check<'a>(&self, label: &'a Label, report: impl FnMut(Finding)) -> Option<Checked<'a>> {
        let mut referee = Referee {
            report,
            saw_error: false,
        };

        self.check_quiet_zone(label, &mut referee);
        self.check_ink(label, &mut referee);
        self.check_reference_style(label, &mut referee);
        self.check_address(label, &mut referee);
        if let Some(envelope) = &self.envelope {
            for (rule, value) in self.worst_placement(label, envelope) {
                referee.judge(rule, value);
            }
        }

        (!referee.saw_error).then_some(Checked(label))
    }

    fn check_quiet_zone(&self, label: &Label, referee: &mut Referee<impl FnMut(Finding)>) {
        let zone = self.quiet_zone(label);

        let mut all_ink = label.drawing.ink().chain(self.fixed_ink());
        if let Some(ink) = all_ink.find(|ink| ink.overlaps(zone)) {
            referee.report(self.intrusion(label, ink, term!("{gap} to other ink")));
        }
        if let Some(strip) = self.beyond_paper(zone) {
            referee.report(self.intrusion(label, strip, term!("{gap} to the edge")));
        }
    }

    /// Ink must be on the paper, and the template's must keep out of the block's text.
    fn check_ink(&self, label: &Label, referee: &mut Referee<impl FnMut(Finding)>) {
        let own_ink = label.drawing.ink().fold(label.bars.area, Rect::union);
        if let Some(finding) = self.check_on_paper(own_ink) {
            referee.report(finding);
        }

        let block = label.block_runs();
        let texts = label.template_runs().iter().map(|run| run.ink);
        let mut added = texts.chain(self.fixed_ink()).chain(label.edge_mark);
        if let Some(ink) = added.find(|&ink| block.iter().any(|run| run.ink.overlaps(ink))) {
            referee.report(Finding::of(&kind::TEMPLATE_INK_IN_BLOCK).value(self.describe(ink)));
        }
        if let Some(finding) = self.check_piece_texts(label) {
            referee.report(finding);
        }
    }

    fn check_reference_style(&self, label: &Label, referee: &mut Referee<impl FnMut(Finding)>) {
        let design = &self.design().reference;
        let font = self.template.font(Weight::of(design.bold));

        if label.reference.is_some() && !design.underline && !font.is_bold {
            referee.report(Finding::of(&kind::PLAIN_SEQUENCE_REFERENCE));
        }
    }

    /// The size of the address, and how it stands to the barcode and the reference.
    fn check_address(&self, label: &Label, referee: &mut Referee<impl FnMut(Finding)>) {
        let Some(address) = label.address else {
            return;
        };

        let mm = |dots| self.pitch.mm(dots).0;
        let below_bars = address.ink.top - label.below_bars;
        referee.judge(&rules::ADDRESS_WIDTH, mm(address.ink.width()));
        referee.judge(&rules::ADDRESS_HEIGHT, mm(address.ink.height()));
        referee.judge(&rules::BARCODE_TO_ADDRESS, mm(below_bars));

        if let Some(reference) = label.reference {
            referee.judge(&rules::REFERENCE_SIZE, reference.size.0 - address.size.0);

            let line = address.size.0 * self.design().address.leading * self.pitch.dots_per_pt();
            let gap = f64::from(address.ink.top - reference.ink.bottom);
            referee.judge(&rules::REFERENCE_GAP, gap / line);
        }

        if label.shrunk {
            referee.report(Finding::of(&kind::ADDRESS_SHRUNK));
        }
    }
}
