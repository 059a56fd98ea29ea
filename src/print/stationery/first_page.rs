//! Whether the first page of a letter can take our block, and what must be covered for that.

use super::backdrop::{Backdrop, DARK, PAPER, Underlay};
use super::cover::{self, Covering};
use crate::document::reader::PageReader;
use crate::finding::{Finding, Kind, kind};
use crate::layout::own_address::Addressing;
use crate::layout::{Label, Layout};
use crate::letters::ShownAddress;
use crate::support::units::{Dots, Pt, Rect};

pub(super) struct FirstPage<'a> {
    pub page: usize,
    /// The letter's own, unless that stands away from the window.
    pub address: Option<&'a ShownAddress>,
    pub layout: &'a Layout,
    /// Whether ink that cannot be read may pass for an address.
    pub trusts_ink: bool,
}

impl FirstPage<'_> {
    /// Gives `label` its covers. The findings have no place yet.
    pub fn check(&self, reader: &mut PageReader<'_>, label: &mut Label) -> Vec<Finding> {
        let layout = self.layout;
        let (origin, area) = (layout.slots[0], self.area_to_draw(label));
        let drawn = Backdrop::draw(Underlay::Letter, reader, self.page, layout, origin, area);
        let mut backdrop = match drawn {
            Ok(backdrop) => backdrop,
            Err(finding) => return vec![finding],
        };

        match layout.addressing() {
            Addressing::Prints => self.under_print(&backdrop, label),
            Addressing::Stamps => self.under_stamp(&backdrop, label),
            Addressing::Covers(extent) => {
                let covering = Covering {
                    layout,
                    page: self.page,
                    address: self.address,
                    extent,
                };
                let mut findings = covering.apply(reader, &mut backdrop, label);
                let clash = backdrop.check(layout, label);
                findings.extend(clash.map(|clash| retold(&clash, &kind::CONTENT_BESIDE_COVER)));
                findings
            }
        }
    }

    /// Only what the checks look at.
    fn area_to_draw(&self, label: &Label) -> Rect<Dots> {
        let layout = self.layout;
        let ours = label
            .drawing
            .ink()
            .fold(layout.quiet_zone(label), Rect::union);
        let own = self.address.map(|address| layout.on_piece(address.rect()));

        let theirs = match layout.addressing() {
            Addressing::Prints => return ours,
            Addressing::Stamps => own.or(Some(layout.below_barcode(label))),
            Addressing::Covers(extent) => cover::reach(layout, own, extent),
        };
        theirs.map_or(ours, |theirs| ours.union(theirs))
    }

    /// Two addresses in one window are wrong even where they do not touch.
    fn under_print(&self, backdrop: &Backdrop, label: &Label) -> Vec<Finding> {
        match self.address {
            Some(address) => {
                let finding = Finding::of(&kind::LETTER_HAS_OWN_ADDRESS);
                vec![finding.quoting(&address.in_one_line())]
            }
            None => Vec::from_iter(backdrop.check(self.layout, label)),
        }
    }

    fn under_stamp(&self, backdrop: &Backdrop, label: &Label) -> Vec<Finding> {
        let layout = self.layout;
        let mut findings = match self.own_ink(backdrop, label) {
            Some((ink, size)) => layout.check_own_address(label, ink, size),
            None => vec![self.lack_of_address(backdrop, label)],
        };

        let has_room = !findings.iter().any(|it| it.is(&kind::NO_ROOM_FOR_BARCODE));
        if has_room && let Some(clash) = backdrop.check(layout, label) {
            findings.push(match self.address {
                Some(_) => retold(&clash, &kind::CONTENT_ABOVE_ADDRESS),
                None => clash,
            });
        }
        findings
    }

    /// The ink of the letter's own address, and its type size if that is known.
    fn own_ink(&self, backdrop: &Backdrop, label: &Label) -> Option<(Rect<Dots>, Option<Pt>)> {
        let layout = self.layout;
        let Some(address) = self.address else {
            let ink = backdrop.ink(layout, layout.below_barcode(label), DARK);
            return ink.filter(|_| self.trusts_ink).map(|ink| (ink, None));
        };

        // A font's own measures are wider than its ink; but one that is not embedded may leave none.
        let outline = layout.on_piece(address.rect());
        let ink = backdrop.ink(layout, outline, PAPER).unwrap_or(outline);
        Some((ink, Some(Pt(address.size()))))
    }

    fn lack_of_address(&self, backdrop: &Backdrop, label: &Label) -> Finding {
        let layout = self.layout;
        if backdrop
            .ink(layout, layout.below_barcode(label), DARK)
            .is_some()
        {
            return Finding::of(&kind::LETTERS_UNREADABLE);
        }
        Finding::of(&kind::STAMP_WITHOUT_ADDRESS)
    }
}

/// The facts of `clash` under a kind that has a better remedy.
fn retold(clash: &Finding, kind: &'static Kind) -> Finding {
    let value = clash.places().first().map(|place| place.value_phrase());
    Finding::of(kind).value(value.unwrap_or_default())
}
