//! What the first pages of one mailing share, learnt from a sample, and each page seen by that.

use std::collections::{HashMap, HashSet};

use super::block::Block;
use super::letter::Unreadable;
use super::mentions::Mentions;
use super::opening::Opening;
use super::page::{LOWEST_WINDOW, Landmark, Page, Window};
use super::phrases::Phrase;
use super::place;
use super::shown::ShownAddress;
use super::signs::{Counter, Squeezed};
use super::wording;
use crate::finding::{Finding, kind};
use crate::mailing::street::names_a_street;
use crate::support::text::fold;
use crate::support::units::Rect;

/// A landmark on a smaller share of the pages with a new address is chance.
const USUAL: f64 = 0.4;
/// With this share of the landmarks, a page looks like a first page.
const LIKE: f64 = 0.7;
/// With less than this share it does not. A first page in another language has more.
const UNLIKE: f64 = 0.15;
/// With fewer letters, nothing is known to be on every first page.
const FEWEST_LETTERS: usize = 3;
/// How far an address's edge strays from letter to letter, in mm.
const SAME_PLACE: f64 = 2.0;
/// A letterhead ends here, in mm.
pub(super) const HIGHEST_WINDOW: f64 = 30.0;

/// Whether a page has what first pages have, and later ones lack.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Likeness {
    Like,
    Unsure,
    Unlike,
}

/// All that is kept of a page.
pub(super) struct Evidence {
    pub is_blank: bool,
    pub address: Option<ShownAddress>,
    pub unreadable: Option<Unreadable>,
    /// The address stands where first pages have theirs, in their type.
    pub is_in_usual_place: bool,
    /// The address has the heading of a delivery address, or may be running text.
    pub is_unlikely_address: bool,
    /// Short lines that stand where an address would.
    pub stub: Option<Stub>,
    /// An address that could show in another window.
    pub stray_address: Option<ShownAddress>,
    /// Somebody's address outside the region, which a letter of another layout may go to.
    pub far_address: Option<ShownAddress>,
    pub counter: Option<Counter>,
    pub likeness: Likeness,
    /// It lacks words that every first page has.
    pub lacks_heading: bool,
    /// It lacks the title, the first line or the salutation of a first page.
    pub lacks_opening: bool,
    pub has_salutation: bool,
    /// It has one, and later pages of this mailing seldom do.
    pub has_rare_salutation: bool,
    /// Folded: a street at either window, where later pages of this mailing seldom have one.
    pub rare_street: Option<String>,
    pub has_start_text: bool,
    /// What else stands in the region.
    pub left_out: Vec<String>,
    /// Warnings of text that is left out of the address, or taken in, without being sure.
    pub doubts: Vec<Finding>,
    pub mentions: Mentions,
    pub digest: u64,
}

pub(super) struct Stub {
    pub text: String,
    pub has_street: bool,
}

#[derive(Default)]
pub(super) struct Habits {
    region: Rect<f64>,
    /// That of the first address, with its em.
    place: Option<(Rect<f64>, f64)>,
    /// Each with the share of first pages that have it.
    landmarks: Vec<(Landmark, f64)>,
    /// The worded landmarks of every first page.
    heading: Vec<Landmark>,
    opening: Opening,
    /// Folded: the sender's, and any other that several letters have outside the region.
    own_addresses: HashSet<String>,
    /// Page counters start anew in each letter.
    counts_by_letter: bool,
    /// Most later pages repeat the address.
    pub repeats_address: bool,
    /// Many later pages have a salutation, as those of letters in two languages do.
    greets_again: bool,
    /// Many later pages have a street at a window, as a list of delivery points does.
    names_streets_again: bool,
}

/// A page of the sample.
struct Sampled<'a> {
    page: &'a Page,
    address: Option<&'a Block>,
    landmarks: Vec<Landmark>,
}

impl Sampled<'_> {
    fn has(&self, landmark: &Landmark) -> bool {
        self.landmarks.binary_search(landmark).is_ok()
    }

    fn is_counted_as_later(&self) -> bool {
        self.page.counter().is_some_and(|counter| counter.page > 1)
    }
}

impl Habits {
    pub fn learn(sample: &[Page], region: Rect<f64>) -> Self {
        let (mut new, mut repeated, mut bare) = (Vec::new(), Vec::new(), Vec::new());
        let mut last_address = String::new();
        let mut letters_with: HashMap<String, HashSet<usize>> = HashMap::new();

        for page in sample.iter().filter(|page| !page.is_blank()) {
            let address = match page.window(region) {
                Window::Address(block) if !block.is_of_other() => Some(block),
                Window::Unreadable(_) => continue,
                _ => None,
            };
            let group = match address.map(|block| fold(&block.text())) {
                None => &mut bare,
                Some(text) if text == last_address => &mut repeated,
                Some(text) => {
                    last_address = text;
                    &mut new
                }
            };
            group.push(Sampled {
                page,
                address,
                landmarks: page.landmarks(address, region),
            });

            for block in page.all_blocks() {
                if !block.rect().overlaps(region) {
                    let letters = letters_with.entry(fold(&block.text())).or_default();
                    letters.insert(new.len());
                }
            }
        }
        letters_with.retain(|_, letters| letters.len() >= 2);
        let is_habit = |has: fn(&Page) -> bool| {
            bare.iter().filter(|it| has(it.page)).count() > (new.len() / 4).max(1)
        };

        let mut habits = Self {
            region,
            repeats_address: !repeated.is_empty() && repeated.len() >= bare.len(),
            greets_again: is_habit(Page::has_salutation),
            names_streets_again: is_habit(|page| page.street_at_a_window().is_some()),
            own_addresses: letters_with.into_keys().collect(),
            ..Self::default()
        };
        habits.learn_first_pages(&new);
        habits.forget_what_later_pages_have(&bare, new.len());
        habits
    }

    /// Only the first of the pages with a `new` address is sure to start a letter.
    fn learn_first_pages(&mut self, new: &[Sampled<'_>]) {
        let Some(first) = new.first() else {
            self.counts_by_letter = true;
            return;
        };
        self.place = first.address.map(|block| (block.rect(), block.em()));

        let pages: Vec<&Page> = new.iter().map(|sampled| sampled.page).collect();
        self.opening = Opening::of(first.page, first.address, self.region, &pages);

        if new.len() == 1 {
            let blocks = first.page.all_blocks();
            let texts = blocks.iter().map(|block| fold(&block.text()));
            self.own_addresses.extend(texts);
        }

        for &landmark in &first.landmarks {
            let pages = new.iter().filter(|page| page.has(&landmark)).count();
            let share = pages as f64 / new.len() as f64;
            if share >= USUAL {
                self.landmarks.push((landmark, share));
            }
            if landmark.is_worded && pages == new.len() && pages >= FEWEST_LETTERS {
                self.heading.push(landmark);
            }
        }

        // A counter through the whole file reaches 1 only once, on pages that all look alike.
        let alike = || {
            new.iter()
                .filter(|page| self.share(&page.landmarks) >= Some(LIKE))
        };
        let later = alike().filter(|page| page.is_counted_as_later()).count();
        self.counts_by_letter = later + 1 < FEWEST_LETTERS || later + 1 < alike().count();
    }

    /// Of the pages that are `bare` of an address, beside so many `first_pages`.
    fn forget_what_later_pages_have(&mut self, bare: &[Sampled<'_>], first_pages: usize) {
        let is_alike = |page: &Sampled<'_>| {
            let mut head_and_foot = self.heading.iter().filter(|mark| !mark.is_in_body);
            self.share(&page.landmarks) >= Some(LIKE)
                && head_and_foot.all(|mark| page.has(mark))
                && !self.opening.is_missing_from(page.page)
        };
        let has_own_body = self
            .landmarks
            .iter()
            .any(|(mark, _)| mark.is_worded && mark.is_in_body);
        let alike = bare.iter().filter(|page| is_alike(page)).count();
        let is_rare = has_own_body && alike <= (first_pages / 4).max(1);

        // A first page that has lost its address must not pass for a later one.
        let may_be_first = |page: &Sampled<'_>| {
            let has_stub = self.stub(page.page).is_some_and(|stub| stub.has_street);
            let stands_out = is_alike(page) && (is_rare || page.page.has_salutation());
            (stands_out || has_stub) && !page.is_counted_as_later()
        };
        let later: Vec<_> = bare.iter().filter(|page| !may_be_first(page)).collect();

        self.landmarks.retain(|(landmark, _)| {
            2 * later.iter().filter(|page| page.has(landmark)).count() <= later.len()
        });
    }

    /// How much of what marks a first page is among `landmarks`; `None` if nothing does.
    fn share(&self, landmarks: &[Landmark]) -> Option<f64> {
        let (mut found, mut all) = (0.0, 0.0);
        for (landmark, share) in &self.landmarks {
            all += share * share;
            if landmarks.binary_search(landmark).is_ok() {
                found += share * share;
            }
        }
        (all > 0.0).then(|| found / all)
    }

    pub fn evidence(&self, page: &Page, start_texts: &[Squeezed]) -> Evidence {
        let (block, unreadable) = match page.window(self.region) {
            Window::Address(block) => (Some(block), None),
            Window::Unreadable(reason) => (None, Some(reason)),
            Window::NoAddress => (None, None),
        };

        let landmarks = page.landmarks(block, self.region);
        let likeness = match self.share(&landmarks) {
            Some(share) if share >= LIKE => Likeness::Like,
            Some(share) if share < UNLIKE => Likeness::Unlike,
            _ => Likeness::Unsure,
        };
        let is_lacking = |landmark| landmarks.binary_search(landmark).is_err();

        let has_start_text = !start_texts.is_empty() && {
            let text = Squeezed::of(page.phrases.iter().map(|phrase| phrase.text.as_str()));
            start_texts.iter().any(|wanted| text.contains(wanted))
        };

        let has_salutation = page.has_salutation();
        let far_address = match block {
            None if has_salutation => self.strangers_address(&page.all_blocks(), |_| true),
            _ => self.strangers_address(&page.blocks, |_| true),
        };
        let could_show = |rect: Rect<f64>| rect.top > HIGHEST_WINDOW && rect.bottom < LOWEST_WINDOW;

        let counter = page.counter_and_its_phrase();
        let counter = counter.filter(|_| self.counts_by_letter);

        Evidence {
            is_blank: page.is_blank(),
            address: block.map(Block::address),
            unreadable,
            is_in_usual_place: block.is_some_and(|block| self.is_in_usual_place(block)),
            is_unlikely_address: block.is_some_and(|block| block.is_of_other() || !block.is_sure),
            stub: self.stub(page).filter(|_| block.is_none()),
            stray_address: self.strangers_address(&page.blocks, could_show),
            far_address,
            counter: counter.map(|(counter, _)| counter),
            likeness,
            lacks_heading: self.heading.iter().any(is_lacking),
            lacks_opening: block.is_some() && self.opening.is_missing_from(page),
            has_salutation,
            has_rare_salutation: has_salutation && !self.greets_again,
            rare_street: self.rare_street(page).filter(|_| block.is_none()),
            has_start_text,
            left_out: block.map_or_else(Vec::new, |block| self.left_out(page, block)),
            doubts: block.map_or_else(Vec::new, |block| doubts_of(page, block)),
            mentions: Mentions::on(page, block, counter),
            digest: page.digest(),
        }
    }

    fn is_in_usual_place(&self, block: &Block) -> bool {
        let Some((usual, em)) = self.place else {
            return true;
        };
        let rect = block.rect();
        let is_near = |own: f64, other: f64| (own - other).abs() < SAME_PLACE;

        let is_in_line = is_near(rect.left, usual.left)
            || is_near(rect.right, usual.right)
            || is_near(rect.left + rect.right, usual.left + usual.right);
        let is_in_type = (block.em() / em - 1.0).abs() < 0.15;
        is_in_line && is_in_type && rect.overlaps(usual) && !block.is_of_other()
    }

    /// The lines in an address's place and type, unless other text runs through that place.
    fn stub(&self, page: &Page) -> Option<Stub> {
        const MOST_LINES: usize = 7;
        const LONGEST_LINE: usize = 60;

        let (usual, em) = self.place?;
        let is_in_line = |phrase: &&Phrase| {
            let is_flush = (phrase.left - usual.left).abs() < SAME_PLACE
                || (phrase.right - usual.right).abs() < 0.3;
            is_flush && (phrase.em / em - 1.0).abs() < 0.1 && !wording::is_aside(&phrase.text)
        };
        let lines = page.phrases_in(usual.grown(0.0, em)).filter(is_in_line);
        let texts: Vec<&str> = lines.map(|phrase| phrase.text.as_str()).collect();

        // The rows of a table and the lines of a paragraph go on above and below.
        let column = page
            .phrases_in(usual.grown(0.0, 5.0 * em))
            .filter(is_in_line);
        let is_short = texts.iter().all(|text| text.len() <= LONGEST_LINE);
        if texts.is_empty() || column.count() > MOST_LINES || !is_short {
            return None;
        }

        // "12 boxes" has a number too, but no word for a street.
        let is_of_address = |text: &&str| {
            let is_amount = text.starts_with(|c: char| c.is_ascii_digit()) && !names_a_street(text);
            (wording::is_street(text) && !is_amount) || place::holds_place(text)
        };
        Some(Stub {
            text: texts.join(", "),
            has_street: texts.len() > 1 && texts.iter().any(is_of_address),
        })
    }

    /// The first of `blocks` outside the region that may be a recipient's, in a place that `suits`.
    fn strangers_address(
        &self,
        blocks: &[Block],
        suits: impl Fn(Rect<f64>) -> bool,
    ) -> Option<ShownAddress> {
        self.place?;

        let is_strangers = |block: &&Block| {
            let is_recipients = block.is_sure && !block.is_of_other() && block.lines.len() > 2;
            is_recipients
                && suits(block.rect())
                && !block.rect().overlaps(self.region)
                && !self.own_addresses.contains(&fold(&block.text()))
        };
        blocks.iter().find(is_strangers).map(Block::address)
    }

    /// Whole addresses are judged as such, and the sender's may stand on one line.
    fn rare_street(&self, page: &Page) -> Option<String> {
        if self.names_streets_again || self.place.is_none() {
            return None;
        }

        let street = fold(&page.street_at_a_window()?.text);
        let mut whole = page.blocks.iter().map(|block| fold(&block.text()));
        let is_known = whole.any(|address| address.contains(&street))
            || self.own_addresses.iter().any(|own| own.contains(&street));
        (!is_known).then_some(street)
    }

    fn left_out(&self, page: &Page, block: &Block) -> Vec<String> {
        let near = self.region.union(block.rect().grown(0.0, 2.0 * block.em()));
        let others = page.phrases_around(Some(block));
        let others = others.filter(|phrase| phrase.rect().overlaps(near));
        others.map(|phrase| phrase.text.clone()).collect()
    }
}

fn doubts_of(page: &Page, address: &Block) -> Vec<Finding> {
    let doubts = [
        (address.name_above, &kind::NAME_ABOVE_ADDRESS),
        (address.doubtful_box, &kind::TEXT_TAKEN_FOR_BOX),
    ];
    let quoting =
        |(at, kind): (Option<usize>, _)| Some(Finding::of(kind).quoting(&page.phrases[at?].text));
    doubts.into_iter().filter_map(quoting).collect()
}
