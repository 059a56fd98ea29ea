//! Dividing pages into letters. A page that could be either a first or a later one stops the run.

use std::collections::HashSet;
use std::hash::{DefaultHasher, Hash, Hasher};

use super::habits::{Evidence, Likeness};
use super::letter::{Letter, Unreadable};
use super::open::{Count, Open};
use super::options::{LetterOptions, LetterStart, RepeatedAddress};
use super::shown::ShownAddress;
use super::signs::Counter;
use super::strays::Strays;
use crate::document::stack::PdfStack;
use crate::finding::{Finding, Findings, Kind, Result, kind};

/// How many different texts a note quotes as left out of addresses.
const MOST_LEFT_OUT: usize = 8;
/// A counter with a higher total runs through a whole mailing.
const LONGEST_COUNTED: u32 = 99;

enum Verdict {
    First,
    Later,
    Doubt(Finding),
}

pub(super) struct Divider<'a> {
    stack: &'a PdfStack,
    start: &'a LetterStart,
    options: &'a LetterOptions,
    repeats_address: bool,

    letters: Vec<Letter>,
    open: Option<Open>,
    /// The file of the next page.
    file: usize,
    /// Digit-free, so that each kind of reference counts once.
    left_out: HashSet<String>,
    strays: Strays,
    findings: Findings,
}

impl<'a> Divider<'a> {
    pub fn new(
        stack: &'a PdfStack,
        start: &'a LetterStart,
        options: &'a LetterOptions,
        repeats_address: bool,
    ) -> Self {
        Self {
            stack,
            start,
            options,
            repeats_address,
            letters: Vec::new(),
            open: None,
            file: 0,
            left_out: HashSet::new(),
            strays: Strays::default(),
            findings: Findings::default(),
        }
    }

    /// Takes the pages in their order.
    pub fn add(&mut self, page: usize, mut seen: Evidence) {
        while self.stack.files()[self.file].pages.end <= page {
            self.file += 1;
        }
        seen.counter = seen.counter.filter(|&counter| self.heeds(counter));

        match self.judge(page, &seen) {
            Verdict::First => self.begin(page, seen),
            Verdict::Later => self.extend(page, &seen),
            Verdict::Doubt(finding) => {
                self.report(page, finding);
                // Going on as well as can be names all doubts in one run, and no false ones.
                self.stop_counting();
                if seen.address.is_some() || seen.counter.is_some_and(|own| own.page == 1) {
                    let counter = None;
                    self.begin(page, Evidence { counter, ..seen });
                    self.stop_counting();
                }
            }
        }
    }

    /// Only a counter that is plainly a letter's own may contradict the user's count.
    fn heeds(&self, counter: Counter) -> bool {
        if self.options.ignores_counters {
            return false;
        }
        if !matches!(self.start, LetterStart::Every(_)) {
            return true;
        }

        let in_file = self.stack.files()[self.file].pages.len();
        let is_of_letter = |total| total <= LONGEST_COUNTED && total as usize != in_file;
        counter.total.is_some_and(is_of_letter)
    }

    fn stop_counting(&mut self) {
        if let Some(open) = &mut self.open {
            open.is_counted = false;
        }
    }

    pub fn finish(mut self, findings: &mut Findings) -> Result<Vec<Letter>> {
        self.close();
        self.report_strays();
        findings.merge(self.findings.into_result()?);
        Ok(self.letters)
    }

    fn report_strays(&mut self) {
        let mut strays = Vec::new();
        // A page that is added to a run does not fit a count or a file of one letter.
        if matches!(self.start, LetterStart::Address | LetterStart::Text(_)) {
            strays.extend(self.strays.added_pages());
        }
        if !self.options.ignores_counters {
            strays.extend(self.strays.swapped_pages());
        }

        for (page, finding) in strays {
            self.report(page, finding);
        }
    }

    fn report(&mut self, page: usize, finding: Finding) {
        self.findings.push(self.stack.locate(page, finding));
    }

    fn is_named_first(&self, page: usize) -> bool {
        self.options.first_pages.binary_search(&(page + 1)).is_ok()
    }

    fn is_named_later(&self, page: usize) -> bool {
        self.options.later_pages.binary_search(&(page + 1)).is_ok()
    }

    fn judge(&self, page: usize, seen: &Evidence) -> Verdict {
        let in_file = page - self.stack.files()[self.file].pages.start;
        let is_named_later = self.is_named_later(page);

        let is_due = match self.start {
            LetterStart::Every(pages) => in_file.is_multiple_of(*pages),
            LetterStart::File => in_file == 0,
            LetterStart::Text(_) if seen.has_start_text => true,
            LetterStart::Text(_) | LetterStart::Address => {
                in_file == 0 && self.stack.is_collection()
            }
        };
        if self.is_named_first(page) || (is_due && !is_named_later) {
            return Verdict::First;
        }

        let Some(open) = &self.open else {
            return self.judge_before_first_letter(seen);
        };
        match self.start {
            _ if is_named_later || seen.is_blank => Verdict::Later,
            LetterStart::File => Verdict::Later,
            LetterStart::Address => self.judge_by_address(open, page, seen),
            LetterStart::Every(_) | LetterStart::Text(_) => judge_inner_page(open, page, seen),
        }
    }

    fn judge_before_first_letter(&self, seen: &Evidence) -> Verdict {
        let has_some_address = seen.address.is_some() || seen.stub.is_some();
        let seems_first = has_some_address || seen.likeness == Likeness::Like;

        if *self.start == LetterStart::Address && (seems_first || seen.unreadable.is_some()) {
            Verdict::First
        } else if let Some(reason) = &seen.unreadable {
            Verdict::Doubt(reason.finding())
        } else if seen.is_blank {
            Verdict::Doubt(Finding::of(&kind::BLANK_BEFORE_FIRST_LETTER))
        } else {
            Verdict::Doubt(Finding::of(&kind::PAGE_BEFORE_FIRST_LETTER))
        }
    }

    fn judge_by_address(&self, open: &Open, page: usize, seen: &Evidence) -> Verdict {
        let count = open.count(page, seen);
        match &seen.address {
            None => judge_without_address(open, count, seen),
            Some(address) if open.has(address) => self.judge_repeated(address, count, seen),
            Some(address) => self.judge_new(address, count, seen),
        }
    }

    fn judge_repeated(&self, address: &ShownAddress, count: Count, seen: &Evidence) -> Verdict {
        let is_whole_first = seen.likeness == Likeness::Like && !seen.lacks_heading;
        let is_usual_later = seen.lacks_heading && self.repeats_address && !seen.has_salutation;

        match (count, self.options.repeated_address) {
            (Count::Restarts, Some(RepeatedAddress::SameLetter)) if !is_whole_first => {
                Verdict::Later
            }
            (Count::Restarts, _) if seen.likeness != Likeness::Unlike => Verdict::First,
            (Count::GoesOn | Count::Jumps, _) => Verdict::Later,
            (_, Some(RepeatedAddress::SameLetter)) => Verdict::Later,
            (_, Some(RepeatedAddress::NewLetter)) => Verdict::First,
            (Count::Absent, None) if is_usual_later || !seen.is_in_usual_place => Verdict::Later,
            // A file is one letter until something says otherwise.
            (Count::Absent, None) if self.stack.is_collection() && !seen.has_salutation => {
                Verdict::Later
            }
            (Count::Absent, None) if is_whole_first && seen.has_salutation => Verdict::First,
            (_, None) => doubt(&kind::ADDRESS_REPEATED, address),
        }
    }

    fn judge_new(&self, address: &ShownAddress, count: Count, seen: &Evidence) -> Verdict {
        let is_usual = seen.is_in_usual_place;
        let is_unlike = seen.likeness == Likeness::Unlike || seen.lacks_opening;
        let is_alike = seen.likeness == Likeness::Like && !is_unlike;
        // Where later pages repeat the address, another one means that pages are mixed up.
        let may_be_mixed_up = is_usual && (self.repeats_address || is_alike);

        match count {
            Count::Restarts if is_usual || !is_unlike => Verdict::First,
            Count::GoesOn if !may_be_mixed_up => Verdict::Later,
            Count::Absent if is_usual && !is_unlike => Verdict::First,
            Count::Absent if !is_usual && !is_alike && seen.is_unlikely_address => Verdict::Later,
            Count::Absent if is_alike && !seen.is_unlikely_address => Verdict::First,
            _ => doubt(&kind::ADDRESS_ON_UNCLEAR_PAGE, address),
        }
    }

    fn begin(&mut self, page: usize, seen: Evidence) {
        self.close();
        self.note_left_out(page, &seen.left_out);
        for doubt in seen.doubts {
            self.report(page, doubt);
        }
        self.strays.begin(seen.mentions, seen.address.is_some());

        let is_counted = *self.start != LetterStart::File && !self.is_named_first(page);
        if is_counted && let Some(counter) = seen.counter.filter(|counter| counter.page > 1) {
            self.report(
                page,
                Finding::of(&kind::LETTER_PAGE_OUT_OF_TURN).value(counter),
            );
        }

        let incomplete = seen
            .stub
            .map(|stub| Unreadable::Incomplete(stub.text.into()));
        self.open = Some(Open {
            letter: Letter {
                pages: page..page + 1,
                address: seen.address,
                digest: seen.digest,
                unreadable: seen.unreadable.or(incomplete),
            },
            counter: seen.counter.map(|counter| (counter, page)),
            is_counted,
        });
    }

    fn extend(&mut self, page: usize, seen: &Evidence) {
        if !self.is_named_later(page) && !seen.is_blank {
            let has_ended = self.open.as_ref().is_some_and(Open::has_ended);
            self.strays.extend(page, &seen.mentions, seen.digest);
            self.strays.count(page, has_ended, seen.counter.is_some());
        }

        let Some(open) = &mut self.open else { return };
        open.letter.pages.end = page + 1;

        let mut hasher = DefaultHasher::new();
        (open.letter.digest, seen.digest).hash(&mut hasher);
        open.letter.digest = hasher.finish();

        let is_out_of_turn = open.count(page, seen) == Count::Jumps && open.counter.is_some();
        let is_wrong = is_out_of_turn && open.is_counted;
        open.is_counted &= !is_out_of_turn;
        if let Some(counter) = seen.counter {
            open.counter = Some((counter, page));
            if is_wrong {
                self.report(
                    page,
                    Finding::of(&kind::LETTER_PAGE_OUT_OF_TURN).value(counter),
                );
            }
        }
        if seen.is_blank && *self.start == LetterStart::Address {
            self.report(page, Finding::of(&kind::BLANK_PAGE_KEPT));
        }
    }

    fn close(&mut self) {
        let Some(open) = self.open.take() else { return };
        let pages = &open.letter.pages;

        if open.is_counted
            && let Some((counter, at)) = open.counter
            && let Some(total) = counter.total
            && counter.page as usize + (pages.end - 1 - at) < total as usize
        {
            let finding = Finding::of(&kind::LETTER_ENDS_EARLY).value(pages.len());
            self.report(pages.start, finding.limit(total));
        }
        if let LetterStart::Every(count) = *self.start
            && pages.len() != count
            && !self.findings.has_errors()
            && self.options.first_pages.is_empty()
            && self.options.later_pages.is_empty()
        {
            let finding = Finding::of(&kind::LETTER_SHORT_OF_PAGES).value(pages.len());
            self.report(pages.start, finding.limit(count));
        }
        self.letters.push(open.letter);
    }

    fn note_left_out(&mut self, page: usize, texts: &[String]) {
        for text in texts {
            let words = text.replace(|letter: char| letter.is_ascii_digit(), "");
            if self.left_out.len() < MOST_LEFT_OUT && self.left_out.insert(words) {
                self.report(page, Finding::of(&kind::TEXT_BESIDE_ADDRESS).quoting(text));
            }
        }
    }
}

fn judge_without_address(open: &Open, count: Count, seen: &Evidence) -> Verdict {
    let is_alike = seen.likeness == Likeness::Like;
    let has_street = seen.stub.as_ref().is_some_and(|stub| stub.has_street);
    let is_odd = seen.has_rare_salutation || open.meets_other_street(seen);
    let has_remains = seen.stub.is_some() || seen.unreadable.is_some();
    let stray = seen
        .stray_address
        .as_ref()
        .filter(|address| !open.has(address));

    match count {
        Count::GoesOn | Count::Jumps => Verdict::Later,
        Count::Restarts if is_alike || has_street => Verdict::First,
        Count::Absent if is_alike && has_remains => Verdict::First,
        Count::Absent if open.expects(open.letter.pages.end) && !is_alike => Verdict::Later,
        _ => {
            if let Some(reason) = &seen.unreadable {
                Verdict::Doubt(reason.finding())
            } else if let Some(address) = stray.or(open.rival(seen)) {
                doubt(&kind::ADDRESS_ON_UNCLEAR_PAGE, address)
            } else if count == Count::Restarts || is_alike || has_street || is_odd {
                Verdict::Doubt(Finding::of(&kind::PAGE_LIKE_FIRST_PAGE))
            } else {
                Verdict::Later
            }
        }
    }
}

/// For a page that the user's count or text makes a later one: only plain signs contradict that.
fn judge_inner_page(open: &Open, page: usize, seen: &Evidence) -> Verdict {
    let count = open.count(page, seen);
    let Some(address) = seen.address.as_ref().filter(|_| seen.is_in_usual_place) else {
        let elsewhere = seen.address.as_ref().filter(|it| !open.has(it));
        let greeted = elsewhere
            .or(open.rival(seen))
            .filter(|_| seen.has_salutation);
        return match greeted {
            Some(address) if count != Count::GoesOn => doubt(&kind::LETTER_INSIDE_LETTER, address),
            _ => Verdict::Later,
        };
    };
    let may_be_alike = seen.likeness != Likeness::Unlike && !seen.lacks_opening;
    let is_alike = may_be_alike && seen.likeness == Likeness::Like;

    let seems_first = match count {
        Count::Restarts => is_alike || !open.has(address),
        Count::Absent | Count::Jumps => (may_be_alike || seen.has_salutation) && !open.has(address),
        Count::GoesOn => false,
    };
    if seems_first {
        doubt(&kind::LETTER_INSIDE_LETTER, address)
    } else {
        Verdict::Later
    }
}

fn doubt(kind: &'static Kind, address: &ShownAddress) -> Verdict {
    Verdict::Doubt(Finding::of(kind).quoting(&address.in_one_line()))
}
