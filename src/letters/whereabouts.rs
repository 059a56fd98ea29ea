//! Where the addresses stand in letters that come without a template.

use std::collections::HashSet;

use super::block::Block;
use super::habits::HIGHEST_WINDOW;
use super::options::AddressRegion;
use super::page::{LOWEST_WINDOW, Page, prefer, share_in};
use super::shown::SMALL_TYPE;
use super::wording::Heading;
use crate::finding::{Finding, kind};
use crate::support::text::fold;
use crate::support::units::{PT_PER_MM, Rect};

/// How far the edges of addresses in one place differ, in mm.
const SAME_PLACE: f64 = 3.0;
/// An address in smaller type is the sender's, in pt.
const SMALLEST_TYPE: f64 = 7.5;

/// An address on more first pages, and no other in its place, is the sender's.
const MOST_TO_ONE_PERSON: usize = 3;

/// The built-in templates for one window.
struct BuiltIn {
    /// What always shows.
    window: Rect<f64>,
    stamp: &'static str,
    cover: &'static str,
    clear: &'static str,
}

const BUILT_IN: [BuiltIn; 2] = [
    BuiltIn {
        window: window_from(100.0),
        stamp: "a4-window-right-stamp",
        cover: "a4-window-right-cover",
        clear: "a4-window-right-clear",
    },
    BuiltIn {
        window: window_from(20.0),
        stamp: "a4-window-left-stamp",
        cover: "a4-window-left-cover",
        clear: "a4-window-left-clear",
    },
];
/// In [`BUILT_IN`], the window that most Belgian envelopes have.
const RIGHT: usize = 0;
/// The barcode of those that stamp needs the window free down to here, in mm.
const BELOW_BARCODE: f64 = 51.0;

const fn window_from(left: f64) -> Rect<f64> {
    Rect {
        left,
        top: 40.0,
        right: left + 90.0,
        bottom: 80.0,
    }
}

pub(super) struct Whereabouts {
    pub region: Rect<f64>,

    pub note: Finding,
}

/// The addresses that stand in one place.
struct Spot<'a> {
    first: &'a Block,
    first_page: usize,
    extent: Rect<f64>,
    pages: Vec<&'a Page>,
    texts: HashSet<String>,
}

impl Spot<'_> {
    fn takes(&self, block: &Block) -> bool {
        let (own, other) = (self.first.rect(), block.rect());
        let is_near = |a: f64, b: f64| (a - b).abs() < SAME_PLACE;
        let is_in_line = is_near(own.left, other.left)
            || is_near(own.right, other.right)
            || is_near(own.left + own.right, other.left + other.right);
        is_in_line && own.overlaps(other)
    }

    fn varies(&self) -> bool {
        self.texts.len() > 1
    }

    /// For an address that never changes, which the sender's does not either.
    fn could_be_one_persons(&self) -> bool {
        let is_first = |page: &&&Page| page.counter().is_none_or(|counter| counter.page == 1);
        (HIGHEST_WINDOW..LOWEST_WINDOW).contains(&self.extent.top)
            && self.first.em() * PT_PER_MM > SMALLEST_TYPE
            && self.pages.iter().filter(is_first).count() <= MOST_TO_ONE_PERSON
    }

    /// For an address that never changes, beside one that does. All letters may go to one
    /// guardian, employer or insurer, and each be about somebody else.
    fn rivals(&self, changing: &Self, has_letterhead: bool) -> bool {
        let (own, other) = (self.first, changing.first);
        let is_at_right_window = |spot: &Self| spot.shows_in(&BUILT_IN[RIGHT]);

        let could_be_recipient =
            self.window().is_some() && !own.is_of_other() && own.em() > SMALL_TYPE * other.em();
        let has_better_claim = other.heading == Heading::Unknown
            || own.heading == Heading::OfRecipient
            || other.em() < SMALL_TYPE * own.em()
            || (has_letterhead && is_at_right_window(self) && !is_at_right_window(changing));
        could_be_recipient && has_better_claim && other.heading != Heading::OfRecipient
    }

    fn shows_in(&self, built_in: &BuiltIn) -> bool {
        share_in(built_in.window, self.extent) > 0.5
    }

    fn window(&self) -> Option<&'static BuiltIn> {
        BUILT_IN.iter().find(|built_in| self.shows_in(built_in))
    }

    /// In whole millimetres.
    fn region(&self) -> Rect<f64> {
        let extent = self.extent;
        Rect {
            left: extent.left.floor(),
            top: extent.top.floor(),
            right: extent.right.ceil(),
            bottom: extent.bottom.ceil(),
        }
    }
}

/// `None` if the `sample` shows no recipient. With `several_letters`, an address that never changes
/// is the sender's.
pub(super) fn whereabouts(
    sample: &[Page],
    several_letters: bool,
) -> Result<Option<Whereabouts>, Finding> {
    let all = spots_of(sample);
    let mut spots: Vec<&Spot<'_>> = all.iter().collect();
    let has_rival = spots.len() > 1;
    let upper_part = Rect::at(0.0, 0.0, f64::MAX, LOWEST_WINDOW);
    let is_all_legible = sample
        .first()
        .is_some_and(|page| page.unreadable(upper_part).is_none());

    spots.retain(|spot| {
        let is_likely = spot.could_be_one_persons() && (has_rival || spot.window().is_some());
        let is_recipients = spot.varies() || (is_likely && is_all_legible && !several_letters);
        is_recipients && !spot.first.is_of_other()
    });

    // Each step leaves at least one.
    prefer(&mut spots, |spot| spot.varies());
    let earliest = spots.iter().map(|spot| spot.first_page).min();
    let most_pages = spots.iter().map(|spot| spot.pages.len()).max().unwrap_or(0);
    prefer(&mut spots, |spot| 2 * spot.pages.len() > most_pages);
    prefer(&mut spots, |spot| Some(spot.first_page) == earliest);
    prefer(&mut spots, |spot| spot.extent.top > HIGHEST_WINDOW);
    prefer(&mut spots, |spot| spot.window().is_some());
    let largest = spots.iter().map(|spot| spot.first.em()).fold(0.0, f64::max);
    prefer(&mut spots, |spot| {
        spot.varies() || spot.first.em() > 0.95 * largest
    });

    if let [only] = spots[..]
        && only.varies()
    {
        spots.extend(unchanging_rival(&all, only));
    }

    match &spots[..] {
        [] => Ok(None),
        [only] => Ok(Some(describe(only))),
        several => {
            let quote = |spot: &&Spot<'_>| {
                format!("{} \"{}\"", AddressRegion(spot.region()), spot.first.text())
            };
            let places: Vec<String> = several.iter().map(quote).collect();
            Err(Finding::of(&kind::ADDRESSES_IN_SEVERAL_PLACES).value(places.join("; ")))
        }
    }
}

fn unchanging_rival<'a>(all: &'a [Spot<'a>], changing: &Spot<'a>) -> Option<&'a Spot<'a>> {
    let unchanging = || {
        let is_usual = |spot: &&Spot<'_>| 2 * spot.pages.len() > changing.pages.len();
        all.iter().filter(|spot| !spot.varies()).filter(is_usual)
    };
    let is_letterhead =
        |spot: &Spot<'_>, of: &Spot<'_>| spot.extent.top < HIGHEST_WINDOW && spot.texts != of.texts;

    unchanging().find(|spot| {
        let has_letterhead = unchanging().any(|other| is_letterhead(other, spot));
        spot.rivals(changing, has_letterhead)
    })
}

fn spots_of(sample: &[Page]) -> Vec<Spot<'_>> {
    let mut spots: Vec<Spot<'_>> = Vec::new();

    for (number, page) in sample.iter().enumerate() {
        for block in page.blocks.iter().filter(|block| block.is_sure) {
            let at = spots.iter().position(|spot| spot.takes(block));
            let at = at.unwrap_or_else(|| {
                spots.push(Spot {
                    first: block,
                    first_page: number,
                    extent: block.rect(),
                    pages: Vec::new(),
                    texts: HashSet::new(),
                });
                spots.len() - 1
            });

            let spot = &mut spots[at];
            if block.is_of_other() == spot.first.is_of_other() {
                spot.extent = spot.extent.union(block.rect());
                spot.pages.push(page);
                spot.texts.insert(fold(&block.text()));
            }
        }
    }
    spots
}

fn describe(spot: &Spot<'_>) -> Whereabouts {
    let is_a4 = |page: &&Page| (page.height - 297.0).abs() < 2.0;
    let built_in = spot.window().filter(|_| spot.pages.iter().all(is_a4));

    let (template, kind) = match built_in {
        Some(fitting) if has_room(spot, fitting.window) => {
            (Some(fitting.stamp), &kind::ADDRESSES_FIT_TEMPLATE)
        }
        Some(fitting) if has_text_in_the_way(spot, fitting.window) => {
            (Some(fitting.clear), &kind::ADDRESSES_NEED_COVER)
        }
        Some(fitting) => (Some(fitting.cover), &kind::ADDRESSES_NEED_COVER),
        None => (None, &kind::ADDRESSES_FIT_NO_TEMPLATE),
    };

    let region = spot.region();
    let note = Finding::of(kind)
        .with("left", region.left)
        .with("right", region.right)
        .with("top", region.top)
        .with("bottom", region.bottom)
        .with("template", template.unwrap_or_default());
    Whereabouts { region, note }
}

/// Whether text that is no address, such as a sender line, stands where our block would.
fn has_text_in_the_way(spot: &Spot<'_>, window: Rect<f64>) -> bool {
    // The barcode with its quiet zones and three lines, in mm.
    let block = Rect::at(window.left, window.top, 64.0, 24.0);

    spot.pages.iter().any(|page| {
        let address = page.blocks.iter().find(|block| spot.takes(block));
        let mut others = page.phrases_around(address);
        others.any(|phrase| phrase.rect().overlaps(block))
    })
}

/// Whether the addresses show in `window`, with no text where the barcode goes.
fn has_room(spot: &Spot<'_>, window: Rect<f64>) -> bool {
    let for_barcode = Rect {
        bottom: BELOW_BARCODE,
        ..window
    };
    let is_free = |page: &&Page| page.phrases_in(for_barcode).next().is_none();
    window.margin_around(spot.extent) >= 0.0 && spot.pages.iter().all(is_free)
}
