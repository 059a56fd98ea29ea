//! Holding laid-out geometry against bpost's rules. Only a piece that passes can reach a writer.

use super::drawing::Turn;
use super::font::Weight;
use super::template::{Design, Kind};
use super::{Label, Layout};
use crate::finding::{Finding, Findings};
use crate::rules::{self, Rule, SizeClass};
use crate::support::units::{Dots, Mm, Pitch, Rect, decimal};

/// A label that broke no rule. Nothing outside this module can make one.
#[derive(Clone, Copy)]
pub(crate) struct Checked<'a>(&'a Label);

impl std::ops::Deref for Checked<'_> {
    type Target = Label;

    fn deref(&self) -> &Label {
        self.0
    }
}

/// The mail piece that bpost handles, where its edges are known. All in mm.
#[derive(Clone, Copy)]
pub(super) struct Envelope {
    pub width: Mm,
    pub height: Mm,
    /// How far the printed page can slide to the right and down inside it.
    pub slide: (f64, f64),
    /// The part of the page that shows wherever it slides.
    pub visible: Option<Rect<f64>>,
}

impl Design {
    pub(super) fn envelope(&self) -> Option<Envelope> {
        let Some(window) = &self.window else {
            let (width, height) = (self.piece.width, self.piece.height);
            return (self.piece.kind == Kind::Envelope).then_some(Envelope {
                width,
                height,
                slide: (0.0, 0.0),
                visible: None,
            });
        };
        let (width, height) = (window.envelope_width, window.envelope_height);
        let slide = (
            width.0 - self.piece.width.0,
            height.0 - window.folded_height.0,
        );
        let visible = Rect::at(
            window.x.0,
            window.y.0,
            window.width.0 - slide.0,
            window.height.0 - slide.1,
        );
        Some(Envelope {
            width,
            height,
            slide,
            visible: Some(visible),
        })
    }

    /// The class of the mail piece, if the template knows its size.
    pub fn size_class(&self) -> Option<SizeClass> {
        self.envelope()
            .and_then(|envelope| SizeClass::of(envelope.width, envelope.height))
    }
}

impl Layout {
    /// The rules that no piece can change the outcome of.
    pub(super) fn check_template(&self, findings: &mut Findings) {
        let design = self.design();
        let mut found = |finding: Option<Finding>| {
            findings.extend(finding.map(|finding| self.in_template(finding)))
        };
        found(self.printer.judge(self.module, &rules::MODULE));
        found(self.printer.judge(self.bar_height, &rules::BAR_HEIGHT));
        found(
            design
                .readable
                .as_ref()
                .and_then(|readable| rules::READABLE_SIZE.judge(readable.size.0)),
        );
        if design.address.print {
            found(rules::ADDRESS_SIZE.judge(design.address.size.0));
            let font = self.template.font(Weight::Regular);
            found((!font.unsuitable.is_empty()).then(|| {
                Finding::warning(
                    "address-type",
                    "the address font is not of the kind that bpost prefers",
                )
                .value(format_args!(
                    "{} is {}",
                    font.name,
                    font.unsuitable.join(" and ")
                ))
                .limit("sans serif, upright, not bold or narrow")
                .fix("change fonts.regular")
            }));
        }
        match design.envelope() {
            None => found(Some(Finding::note("not-checked", "the edges of the piece are unknown on a label, so placement is not checked")
                .fix("stick it so that the barcode is 30 mm from the bottom, 15 mm from the sides and clear of the franking zone"))),
            Some(envelope) => match SizeClass::of(envelope.width, envelope.height) {
                None => found(Some(SizeClass::misfit(&crate::finding::kind::PIECE_SIZE, envelope.width, envelope.height))),
                Some(SizeClass::Small) => {
                    let along_long_edge = self.turn() == Turn::None && envelope.width >= envelope.height;
                    found(rules::SMALL_DIRECTION.judge(if along_long_edge { 0.0 } else { 90.0 }));
                }
                Some(SizeClass::Large) => {}
            },
        }
        let page_width = self.pitch.mm(self.page.x - 1);
        found(
            self.printer
                .print_width
                .filter(|&most| page_width > most)
                .map(|most| {
                    Finding::error("print-width", "the page is wider than the printer prints")
                        .value(format_args!("{} mm", decimal(page_width.0, 0)))
                        .limit(format_args!(
                            "{} mm on printer {}",
                            most.0, self.printer.name
                        ))
                        .fix(
                            "use a narrower template, or a profile with your printer's print_width",
                        )
                }),
        );
        found(
            self.fixed_ink()
                .reduce(Rect::union)
                .and_then(|ink| self.check_on_paper(ink)),
        );
    }

    /// The barcode with the blank space that it needs, under every pitch that the printer may have.
    #[inline]
    pub fn quiet_zone(&self, label: &Label) -> Rect<Dots> {
        label.bars.area.grown(self.quiet.x, self.quiet.y)
    }

    /// Checks the real geometry of `label`. `found` gets every finding, without a place.
    pub fn check<'a>(
        &self,
        label: &'a Label,
        mut found: impl FnMut(Finding),
    ) -> Option<Checked<'a>> {
        let mut passed = true;
        let mut found = |finding: Option<Finding>| {
            if let Some(finding) = finding {
                passed &= finding.severity() != crate::Severity::Error;
                found(finding);
            }
        };
        let zone = self.quiet_zone(label);
        let own_ink = label.drawing.ink();
        let intruder = own_ink
            .clone()
            .chain(self.fixed_ink())
            .find(|ink| ink.overlaps(zone));
        found(intruder.map(|ink| self.intrusion(label, ink, "other ink")));
        if self.on_paper.margin_around(zone) < 0 {
            found(
                self.beyond_paper(zone)
                    .map(|edge| self.intrusion(label, edge, "the edge")),
            );
        }
        found(self.check_on_paper(own_ink.fold(label.bars.area, Rect::union)));

        let (block, added) = label.drawing.runs.split_at(label.block_runs);
        let mut added = added
            .iter()
            .map(|run| run.ink)
            .chain(self.fixed_ink())
            .chain(label.edge_mark);
        found(
            added
                .find(|ink| block.iter().any(|run| run.ink.overlaps(*ink)))
                .map(|ink| {
                    Finding::error(
                        "overlap",
                        "text or a picture of the template runs into the address block",
                    )
                    .value(self.describe(ink))
                    .fix("move it, or the block")
                }),
        );

        self.check_block(label, &mut found);
        if let Some(envelope) = self.envelope {
            let mut worst = self.placement(label, envelope, self.pitch);
            for other in self.printer.pitches().skip(1) {
                for (worst, (_, value)) in
                    worst.iter_mut().zip(self.placement(label, envelope, other))
                {
                    worst.1 = worst.1.min(value);
                }
            }
            worst
                .into_iter()
                .for_each(|(rule, value)| found(rule.judge(value)));
        }
        passed.then_some(Checked(label))
    }

    fn check_block(&self, label: &Label, found: &mut impl FnMut(Option<Finding>)) {
        let design = self.design();
        let mm = |dots| self.pitch.mm(dots).0;
        if label.reference.is_some()
            && !design.reference.underline
            && !self
                .template
                .font(Weight::of(design.reference.bold))
                .is_bold
        {
            found(Some(
                Finding::error(
                    "reference-style",
                    "the sequence reference is neither bold nor underlined",
                )
                .fix("set reference.bold with a bold font, or reference.underline"),
            ));
        }
        let Some(address) = label.address else { return };
        found(rules::ADDRESS_WIDTH.judge(mm(address.ink.width())));
        found(rules::ADDRESS_HEIGHT.judge(mm(address.ink.height())));
        found(rules::BARCODE_TO_ADDRESS.judge(mm(address.ink.top - label.below_bars)));
        if let Some(reference) = label.reference {
            let line = address.size.0 * design.address.leading * self.pitch.dots_per_pt();
            found(rules::REFERENCE_SIZE.judge(reference.size.0 - address.size.0));
            found(
                rules::REFERENCE_GAP
                    .judge(f64::from(address.ink.top - reference.ink.bottom) / line),
            );
        }
        found(
            label
                .shrunk
                .then(|| Finding::note("shrunk", "an address is set smaller to fit")),
        );
    }

    /// Each placement measure where the page has slid to its worst place. All have a lower
    /// limit, so one that does not apply is infinite.
    fn placement(
        &self,
        label: &Label,
        envelope: Envelope,
        pitch: Pitch,
    ) -> [(&'static Rule, f64); 6] {
        let Envelope {
            width,
            height,
            slide: (right, down),
            visible,
        } = envelope;
        let bars = pitch.rect_mm(label.bars.area);
        let swept = |rect: Rect<f64>| rect.union(rect.moved(right, down));
        let [bottom, side, franking] = rules::placement(width, height, swept(bars));
        let address = label
            .address
            .map(|address| swept(pitch.rect_mm(self.block.rect(address.ink))));
        let window = visible.map_or(f64::INFINITY, |visible| {
            let (x, y) = self
                .turn()
                .swap(rules::QUIET_ZONE.0.0, rules::QUIET_ZONE.1.0);
            let runs = label.drawing.runs[..label.block_runs]
                .iter()
                .map(|run| pitch.rect_mm(run.ink));
            visible.margin_around(runs.fold(bars.grown(x, y), Rect::union))
        });
        [
            bottom,
            side,
            franking,
            (&rules::WINDOW_CLEARANCE, window),
            (
                &rules::ADDRESS_BOTTOM,
                address.map_or(f64::INFINITY, |ink| height.0 - ink.bottom),
            ),
            (
                &rules::ADDRESS_RIGHT,
                address.map_or(f64::INFINITY, |ink| width.0 - ink.right),
            ),
        ]
    }

    /// The finding for `ink` inside the quiet zone; `what` names it.
    #[cold]
    pub fn intrusion(&self, label: &Label, ink: Rect<Dots>, what: &str) -> Finding {
        let bars = label.bars.area;
        let across = (ink.left - bars.right).max(bars.left - ink.right);
        let down = (ink.top - bars.bottom).max(bars.top - ink.bottom);
        let (at_ends, at_sides) = self.turn().swap(across, down);
        let (rule, gap) = if at_sides >= 0 {
            (&rules::QUIET_SIDES, at_sides)
        } else {
            (&rules::QUIET_ENDS, at_ends)
        };
        let gap = self
            .printer
            .pitches()
            .map(|pitch| pitch.mm(gap.max(0)).0)
            .fold(f64::INFINITY, f64::min);
        rule.finding(format_args!("{} to {what}", rule.show(gap)))
    }

    /// The first strip outside the paper that `zone` reaches into.
    fn beyond_paper(&self, zone: Rect<Dots>) -> Option<Rect<Dots>> {
        let (paper, far) = (self.on_paper, zone.grown(1, 1));
        let strips = [
            Rect {
                right: paper.left,
                ..far
            },
            Rect {
                left: paper.right,
                ..far
            },
            Rect {
                bottom: paper.top,
                ..far
            },
            Rect {
                top: paper.bottom,
                ..far
            },
        ];
        strips.into_iter().find(|strip| strip.overlaps(zone))
    }

    #[inline]
    fn check_on_paper(&self, ink: Rect<Dots>) -> Option<Finding> {
        if self.on_paper.margin_around(ink) < 0 {
            let finding = Finding::error("off-page", "ink falls outside the piece or the page")
                .value(self.describe(ink));
            return Some(
                finding
                    .limit(self.describe(self.on_paper))
                    .fix("move it inwards, or lessen the printer's offsets"),
            );
        }
        (self.printable.margin_around(ink) < 0).then(|| {
            Finding::warning(
                "unprintable-margin",
                "ink lies in the margin that the printer cannot reach",
            )
            .value(self.describe(ink))
            .limit(format_args!(
                "{} mm from the paper's edge",
                self.printer.unprintable_margin.0
            ))
            .fix("move it inwards")
        })
    }

    fn describe(&self, rect: Rect<Dots>) -> String {
        let Rect {
            left,
            top,
            right,
            bottom,
        } = self.pitch.rect_mm(rect);
        format!("x {left:.1} to {right:.1} mm, y {top:.1} to {bottom:.1} mm")
    }
}
