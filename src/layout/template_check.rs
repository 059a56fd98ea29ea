//! The rules that no piece can change the outcome of.

use super::drawing::Turn;
use super::font::Weight;
use super::model::Layout;
use crate::finding::{Finding, Phrase, decimal, kind, phrase};
use crate::rules::{self, SizeClass};
use crate::support::units::{Rect, figure};

impl Layout {
    /// What is wrong with the template on this printer, without a place.
    pub(super) fn check_template(&self) -> impl Iterator<Item = Finding> {
        let outcomes = [
            self.printer.judge(self.module, &rules::MODULE),
            self.printer.judge(self.bar_height, &rules::BAR_HEIGHT),
            self.check_readable_size(),
            self.check_address_size(),
            self.check_address_font(),
            self.check_envelope(),
            self.check_print_width(),
            self.check_fixed_ink(),
        ];
        outcomes.into_iter().flatten().chain(self.check_zones())
    }

    fn check_readable_size(&self) -> Option<Finding> {
        let readable = self.design().readable.as_ref()?;
        rules::READABLE_SIZE.judge(readable.size.0)
    }

    fn check_address_size(&self) -> Option<Finding> {
        let address = &self.design().address;
        if !address.print {
            return None;
        }
        rules::ADDRESS_SIZE.judge(address.size.0)
    }

    fn check_address_font(&self) -> Option<Finding> {
        let font = self.template.font(Weight::Regular);
        if !self.design().address.print || font.unsuitable.is_empty() {
            return None;
        }

        let traits = font.unsuitable.iter().copied().map(Phrase::term);
        let traits = Phrase::joined(traits, phrase!(" and "));
        let finding = Finding::of(&kind::UNSUITABLE_ADDRESS_FONT);
        Some(finding.value(phrase!("{font} is {traits}", font = font.name, traits)))
    }

    /// The size of the mail piece, and the direction of the barcode on it.
    fn check_envelope(&self) -> Option<Finding> {
        let Some(envelope) = self.envelope else {
            return Some(Finding::of(&kind::LABEL_PLACEMENT_UNKNOWN));
        };

        match envelope.size_class() {
            Some(SizeClass::Large) => None,
            Some(SizeClass::Small) => {
                let is_landscape = envelope.width >= envelope.height;
                let is_along_long_edge = is_landscape && self.block.turn == Turn::None;
                let degrees = if is_along_long_edge { 0.0 } else { 90.0 };
                rules::SMALL_DIRECTION.judge(degrees)
            }
            None => Some(SizeClass::misfit(
                &kind::PIECE_SIZE,
                envelope.width,
                envelope.height,
            )),
        }
    }

    fn check_print_width(&self) -> Option<Finding> {
        let print_width = self.printer.print_width?;
        // The page was rounded up to whole dots, so its last one does not count.
        let page_width = self.pitch.mm(self.page.x - 1);
        if page_width <= print_width {
            return None;
        }

        let printer = &self.printer.name;
        let finding = Finding::of(&kind::PAGE_WIDER_THAN_PRINTER)
            .value(figure(page_width.0, 0).then(" mm"))
            .limit(phrase!(
                "{width} mm on printer {name}",
                width = decimal(print_width.0),
                name = printer
            ));
        Some(finding)
    }

    fn check_fixed_ink(&self) -> Option<Finding> {
        self.check_on_paper(self.fixed_ink().reduce(Rect::union)?)
    }
}
