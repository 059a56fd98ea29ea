//! The pages of a run, cut into letters at its barcodes.

use hayro::kurbo::Point;

use super::addressees::{Addressee, is_in_window};
use super::facts::{PageFacts, PageLook};
use crate::finding::Finding;
use crate::mailing::number::MailId;
use crate::verify::arrangement::{AddressSheet, Arrangement, Sides};

/// A page with a MAIL ID barcode, and those that go with it.
pub(super) struct PrintedLetter<'a> {
    /// As they are read, with blank backs and without separators.
    pub pages: Vec<&'a PageFacts>,
    pub number: Option<MailId>,
    pub barcode: Point,
}

impl<'a> PrintedLetter<'a> {
    pub fn is_scan(&self) -> bool {
        self.pages[0].look == PageLook::Pixels
    }

    /// Its pages that are not blank, each with its index.
    pub fn filled_pages(&self) -> impl Iterator<Item = (usize, &'a PageFacts)> {
        let pages = self.pages.iter().copied().enumerate();
        pages.filter(|(_, page)| page.look != PageLook::Blank)
    }

    pub fn in_window(&self, addressees: &[Addressee]) -> Vec<Addressee> {
        let all = addressees.iter().copied();
        all.filter(|it| is_in_window(it.at, self.barcode)).collect()
    }
}

/// A finding about a letter, and the index of the page where it shows.
pub(super) struct Fault {
    pub page: usize,
    pub finding: Finding,
}

#[derive(Default)]
pub(super) struct CutRun<'a> {
    pub letters: Vec<PrintedLetter<'a>>,
    /// Pages that are not blank, and go with no barcode in their file or bundle.
    pub orphans: Vec<&'a PageFacts>,
}

/// `pages` are in the order of the run. Those of a sample have gaps, and a letter that reaches into
/// a gap is left out.
pub(super) fn cut(pages: &[PageFacts], pages_in_run: u64, lie: Arrangement) -> CutRun<'_> {
    let mut run = CutRun::default();
    for pages in pages.chunk_by(|a, b| a.planned.in_run + 1 == b.planned.in_run) {
        let stretch = Stretch {
            pages,
            starts_run: pages[0].planned.in_run == 1,
            ends_run: pages[pages.len() - 1].planned.in_run == pages_in_run,
        };
        match lie.address {
            AddressSheet::First => run.cut_before_barcodes(&stretch, lie.sides),
            AddressSheet::Last => run.cut_after_barcodes(&stretch, lie.sides),
        }
    }
    run
}

/// Pages that follow each other.
struct Stretch<'a> {
    pages: &'a [PageFacts],
    starts_run: bool,
    ends_run: bool,
}

impl<'a> CutRun<'a> {
    fn cut_before_barcodes(&mut self, stretch: &Stretch<'a>, sides: Sides) {
        let parts: Vec<_> = stretch.pages.chunk_by(stay_together).collect();
        for (index, part) in parts.iter().enumerate() {
            let is_whole = if part[0].barcode.is_some() {
                stretch.ends_run || index + 1 < parts.len()
            } else {
                stretch.starts_run || index > 0
            };
            if is_whole {
                self.add(without_separator(part, sides).iter().collect());
            }
        }
    }

    fn cut_after_barcodes(&mut self, stretch: &Stretch<'a>, sides: Sides) {
        let per_sheet = sides.pages(1) as usize;
        let pages = stretch.pages;

        let mut start = 0;
        for end in 1..=pages.len() {
            let has_address_sheet =
                end >= start + per_sheet && pages[end - per_sheet].barcode.is_some();
            let is_cut_off = match pages.get(end) {
                Some(next) if pages[end - 1].barcode.is_some() => {
                    !stay_together(&pages[end - 1], next)
                }
                Some(next) => !may_share_letter(&pages[end - 1], next),
                None => stretch.ends_run,
            };
            if !has_address_sheet && !is_cut_off {
                continue;
            }

            if stretch.starts_run || start > 0 {
                let part = without_separator(&pages[start..end], sides);
                let address_sheet = part.iter().position(|page| page.barcode.is_some());
                let (later, first) = part.split_at(address_sheet.unwrap_or(0));
                self.add(
                    first
                        .iter()
                        .chain(later.rchunks(per_sheet).flatten())
                        .collect(),
                );
            }
            start = end;
        }
    }

    fn add(&mut self, pages: Vec<&'a PageFacts>) {
        match pages.first().and_then(|page| page.barcode) {
            Some(barcode) => self.letters.push(PrintedLetter {
                pages,
                number: barcode.number,
                barcode: barcode.start,
            }),
            None => {
                let filled = pages.iter().filter(|page| page.look != PageLook::Blank);
                self.orphans.extend(filled);
            }
        }
    }
}

/// Whether `next` goes on with the letter of `page`, where address sheets come first.
pub(super) fn stay_together(page: &PageFacts, next: &PageFacts) -> bool {
    next.barcode.is_none() && may_share_letter(page, next)
}

/// A letter ends with its file, unless it is scanned, which often gives a file for each page.
fn may_share_letter(page: &PageFacts, next: &PageFacts) -> bool {
    let is_same_file = page.planned.file == next.planned.file;
    let is_scan = matches!(page.look, PageLook::Pixels | PageLook::Separator)
        && next.look == PageLook::Pixels;
    next.look != PageLook::Separator && (is_same_file || is_scan)
}

fn without_separator(part: &[PageFacts], sides: Sides) -> &[PageFacts] {
    let is_back = |page: &PageFacts| match page.look {
        PageLook::Blank => true,
        PageLook::Pixels => sides == Sides::Both && page.barcode.is_none(),
        PageLook::Separator | PageLook::Written(_) => false,
    };
    match part {
        [front, back, rest @ ..] if front.look == PageLook::Separator && is_back(back) => rest,
        [front, rest @ ..] if front.look == PageLook::Separator => rest,
        _ => part,
    }
}
