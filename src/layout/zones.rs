//! What may mislead the machine that looks for the address: ink below it, and a larger sender.

use super::design::TextDesign;
use super::drawing::TextRun;
use super::label::Label;
use super::model::Layout;
use crate::finding::{Finding, Phrase, decimal, kind, phrase};
use crate::mailing::geography::postcodes;
use crate::rules::BLANK_BELOW_ADDRESS;
use crate::support::units::{Dots, Mm, PT_PER_MM, Pitch, Rect};

// The zone lies below any address of ordinary length, so that it is the same for all pieces.
const FEWEST_LINES: f64 = 3.0;
const MOST_LINES: f64 = 6.0;

const ARTWORK_PITCH: Pitch = Pitch { per_mm: 4.0 };
/// Darker than this is ink; a light tint is the colour of the paper.
const DARK: u8 = 180;

impl Layout {
    /// The warnings about the template's fixed texts, its pictures and its artwork.
    pub(super) fn check_zones(&self) -> Vec<Finding> {
        let mut findings = Vec::new();

        if let Some(zone) = self.zone_below_address() {
            let lines = self.fixed.lines();
            for (run, text) in lines.filter(|(run, _)| run.ink.overlaps(zone)) {
                findings.push(self.ink_below(
                    Phrase::of(format_args!("\"{text}\"")),
                    run.ink,
                    zone,
                ));
            }
            for &area in self.picture_areas.iter().filter(|area| area.overlaps(zone)) {
                findings.push(self.ink_below(phrase!("a picture"), area, zone));
            }
            if let Some(ink) = self.ink_of_artwork(zone) {
                findings.push(self.ink_below(phrase!("the artwork"), ink, zone));
            }
        }

        let texts = self.design().texts.iter();
        findings.extend(texts.filter_map(|text| self.check_sender(text)));
        findings
    }

    /// The warning about the template's texts that hold a field of the piece.
    #[inline]
    pub(super) fn check_piece_texts(&self, label: &Label) -> Option<Finding> {
        if label.template_runs().is_empty() {
            return None;
        }

        let zone = self.zone_below_address()?;
        let mut lines = label.drawing.lines().skip(label.block_run_count);
        let (run, text) = lines.find(|(run, _)| run.ink.overlaps(zone))?;
        Some(self.ink_below(Phrase::of(format_args!("\"{text}\"")), run.ink, zone))
    }

    fn ink_below(&self, what: Phrase, ink: Rect<Dots>, zone: Rect<Dots>) -> Finding {
        Finding::of(&kind::INK_BELOW_ADDRESS)
            .value(phrase!(
                "{what} at {place}",
                what,
                place = self.describe(ink)
            ))
            .limit(phrase!("no ink in {place}", place = self.describe(zone)))
    }

    /// As wide as the block. `None` if the address is not ours, or none of the zone can be seen.
    pub(super) fn zone_below_address(&self) -> Option<Rect<Dots>> {
        let design = self.design();
        if !design.address.print {
            return None;
        }

        let mut above = design.barcode.height.0 + design.barcode.gap.0;
        if let Some(readable) = &design.readable {
            above += readable.size.0 / PT_PER_MM + readable.gap.0;
        }
        let line = design.address.size.0 * design.address.leading / PT_PER_MM;
        let end_of = |lines: f64| self.dots(Mm(above + lines * line)).min(self.block.depth());

        let top = end_of(FEWEST_LINES);
        let bottom = end_of(MOST_LINES) + self.dots(BLANK_BELOW_ADDRESS);
        let zone = Rect::at(0, top, self.block.length(), bottom - top);

        let zone = self.block.rect(zone).intersection(self.face());
        (zone.width() > 0 && zone.height() > 0).then_some(zone)
    }

    /// What bpost's machines can see of the page. Of a letter, that is what can slide behind the
    /// window.
    fn face(&self) -> Rect<Dots> {
        let whole = self.piece.area();
        if let Some(envelope) = self.envelope
            && let Some(always) = envelope.always_visible
        {
            let ever = always.grown(envelope.slide_right, envelope.slide_down);
            return ever.map(|mm| self.dots(Mm(mm))).intersection(whole);
        }
        whole
    }

    /// The rectangle around the artwork's ink in `zone`.
    fn ink_of_artwork(&self, zone: Rect<Dots>) -> Option<Rect<Dots>> {
        let area = zone.map(|dots| ARTWORK_PITCH.dots(self.pitch.mm(dots)));
        // Artwork that cannot be drawn is refused where it is opened for the run.
        let grey = self.template.artwork()?.draw(ARTWORK_PITCH, area).ok()?;

        let dark = grey.enumerate_pixels().filter(|(.., grey)| grey[0] < DARK);
        let pixels = dark.map(|(x, y, _)| Rect::at(x as Dots, y as Dots, 1, 1));
        let ink = pixels.reduce(Rect::union)?.moved(area.left, area.top);
        Some(ink.map(|pixels| self.dots(ARTWORK_PITCH.mm(pixels))))
    }

    /// A template does not say which text is the sender, so that is one with a postcode and a town.
    fn check_sender(&self, design: &TextDesign) -> Option<Finding> {
        let address = &self.design().address;
        if !address.print || design.size.0 <= address.size.0 {
            return None;
        }

        let text = design.text.fixed_text()?;
        let town = text.lines().find(|line| names_a_town(line))?;

        let is_seen = |(run, line): (&TextRun, &str)| {
            line == town.trim_end() && run.ink.overlaps(self.face())
        };
        if !self.fixed.lines().any(is_seen) {
            return None;
        }

        let finding = Finding::of(&kind::SENDER_LARGER_THAN_ADDRESS)
            .value(phrase!(
                "\"{text}\" at {size} pt",
                text = town.trim(),
                size = decimal(design.size.0)
            ))
            .limit(phrase!(
                "the address has {size} pt",
                size = decimal(address.size.0)
            ));
        Some(finding)
    }
}

/// Whether `line` has a Belgian postcode before a name: at its start, or after a house number or
/// a mark that parts an address.
fn names_a_town(line: &str) -> bool {
    let mut parts = line.split([',', ';', ':', '-', '–', '|', '/', '·', '•']);
    parts.any(|part| {
        let words: Vec<&str> = part.split_whitespace().collect();
        (1..words.len()).any(|at| {
            let is_placed = at == 1 || words[at - 2].starts_with(|c: char| c.is_ascii_digit());
            let is_postcode = postcodes::read(words[at - 1]).is_some_and(postcodes::exists);
            is_placed && is_postcode && words[at].starts_with(char::is_uppercase)
        })
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_sender_is_told_from_a_slogan() {
        for sender in [
            "9000 Gent",
            "B-4000 Liège",
            "Industrielaan 12, 9000 Gent",
            "Afz. Voorbeeld Meir 1A 2000 Antwerpen",
        ] {
            assert!(names_a_town(sender), "{sender}");
        }
        for other in [
            "Drukkerij Voorbeeld",
            "Win 5000 Euro",
            "2000 prijzen te winnen",
            "PB-PP | B-00000",
            "Catalogus 2030",
            "2027 Wordt jouw jaar",
        ] {
            assert!(!names_a_town(other), "{other}");
        }
    }
}
