//! The steps from a stack of pages to its letters.

use std::ops::Range;

use super::habits::{Evidence, Habits};
use super::letter::Letter;
use super::options::{LetterOptions, LetterStart};
use super::page::{LOWEST_WINDOW, Page, Window, lowest_address};
use super::signs::Squeezed;
use super::starts::Divider;
use super::whereabouts::whereabouts;
use crate::document::stack::PdfStack;
use crate::document::upright::UprightText;
use crate::finding::{Error, Finding, Findings, Result, kind, phrase};
use crate::support::parallel;
use crate::support::units::Rect;

/// The first pages, from which the place of the addresses and the look of a first page are learnt.
const SAMPLE: usize = 256;
/// Pages in one unit of parallel work.
const BATCH: usize = 16;

pub(crate) struct Found {
    /// Each page is in exactly one.
    pub letters: Vec<Letter>,
    /// Where their addresses were read; `None` if they seem to have none.
    pub region: Option<Rect<f64>>,
}

/// Finds the letters, with their addresses in the region of the `options`, else in that `of_template`,
/// else wherever they seem to stand.
pub(crate) fn read(
    stack: &PdfStack,
    options: &LetterOptions,
    of_template: Option<Rect<f64>>,
    findings: &mut Findings,
) -> Result<Found> {
    let start = options.start()?;
    require_named_pages(stack, options)?;
    let given = options.region.map(|region| region.0).or(of_template);
    let mut region = given;
    let mut sample = sample_of(stack, region)?;

    if region.is_none() {
        let found = whereabouts(&sample, has_several_letters(stack, &start));
        if let Some(found) = found.map_err(|finding| finding.file(stack.name()))? {
            findings.push(found.note.file(stack.name()));
            region = Some(found.region);
        }
    } else if let Some(region) = region {
        let is_named = options.region.is_some();
        findings.extend(doubt_unchanging_address(stack, &sample, region, is_named)?);
    }

    let has_address = |region: Rect<f64>| {
        let mut blocks = sample.iter().flat_map(|page| &page.blocks);
        blocks.any(|block| block.rect().overlaps(region))
    };
    if start == LetterStart::Address && !stack.is_collection() && !region.is_some_and(has_address) {
        return Err(why_no_address(stack, &sample, region));
    }

    let habits = Habits::learn(&sample, region.unwrap_or_default());
    if lowest_address(region) != lowest_address(given) {
        sample.clear();
    }
    Ok(Found {
        letters: divide(stack, sample, region, &habits, &start, options, findings)?,
        region,
    })
}

/// Where the addresses seem to stand, by the first pages alone.
pub(crate) fn look_for_addresses(
    stack: &PdfStack,
    options: &LetterOptions,
) -> Result<Option<Rect<f64>>> {
    if let Some(region) = options.region {
        return Ok(Some(region.0));
    }
    let found = whereabouts(&sample_of(stack, None)?, false);
    Ok(found
        .map_err(|finding| finding.file(stack.name()))?
        .map(|it| it.region))
}

/// Where `region` has one address on many pages while those in another place differ, it is mostly
/// the sender's. That is an error, unless the region `is_named` by a flag or the letters leave a doubt.
fn doubt_unchanging_address(
    stack: &PdfStack,
    sample: &[Page],
    region: Rect<f64>,
    is_named: bool,
) -> Result<Option<Finding>> {
    let text_in_region = |page: &Page| match page.window(region) {
        Window::Address(block) => Some(block.text()),
        Window::Unreadable(_) | Window::NoAddress => None,
    };
    let texts: Vec<String> = sample.iter().filter_map(text_in_region).collect();
    if texts.len() < 2 || texts.iter().any(|text| *text != texts[0]) {
        return Ok(None);
    }
    let about_it = |kind| Finding::of(kind).quoting(&texts[0]).file(stack.name());

    match whereabouts(sample, true) {
        Ok(None) => Ok(None),
        Ok(Some(here)) if here.region.overlaps(region) => Ok(None),
        Ok(Some(elsewhere)) if !is_named => {
            let mut findings = Findings::from(about_it(&kind::SENDER_IN_REGION));
            findings.push(elsewhere.note.file(stack.name()));
            Err(Error::Invalid(findings))
        }
        Ok(Some(_)) | Err(_) => Ok(Some(about_it(&kind::ALL_TO_ONE_ADDRESS))),
    }
}

/// Says why no letter of the `stack` shows an address in `region`, and where they do show one.
pub(super) fn explain_lack(stack: &PdfStack, region: Option<Rect<f64>>) -> Error {
    match sample_of(stack, region) {
        Ok(sample) => why_no_address(stack, &sample, region),
        Err(error) => error,
    }
}

fn why_no_address(stack: &PdfStack, sample: &[Page], region: Option<Rect<f64>>) -> Error {
    let anywhere = Rect::at(0.0, 0.0, f64::MAX, LOWEST_WINDOW);
    let mut findings = Findings::default();

    for (number, page) in sample.iter().enumerate() {
        let reason = page.unreadable(region.unwrap_or(anywhere));
        findings.extend(reason.map(|reason| stack.locate(number, reason.finding())));
    }
    if findings.is_empty() {
        findings.push(Finding::of(&kind::NO_ADDRESS_IN_LETTERS).file(stack.name()));
        if region.is_some()
            && let Ok(Some(elsewhere)) = whereabouts(sample, false)
        {
            findings.push(elsewhere.note.file(stack.name()));
        }
    }
    Error::Invalid(findings)
}

fn require_named_pages(stack: &PdfStack, options: &LetterOptions) -> Result<()> {
    let (first, later) = (&options.first_pages, &options.later_pages);

    if let Some(page) = first
        .iter()
        .chain(later)
        .find(|&&page| page == 0 || page > stack.len())
    {
        return Err(Error::usage(phrase!(
            "{file} has no page {page}; its pages run from 1 to {last}",
            file = stack.name(),
            page,
            last = stack.len()
        )));
    }
    match first.iter().find(|page| later.binary_search(page).is_ok()) {
        Some(page) => Err(Error::usage(phrase!(
            "page {page} is in both --first-pages and --later-pages",
            page
        ))),
        None => Ok(()),
    }
}

/// Whether there are surely too many letters for all to go to one person.
fn has_several_letters(stack: &PdfStack, start: &LetterStart) -> bool {
    const MOST_TO_ONE_PERSON: usize = 2;

    let letters = match start {
        LetterStart::Every(pages) => stack.len() / pages,
        _ => stack.files().len(),
    };
    letters > MOST_TO_ONE_PERSON
}

fn sample_of(stack: &PdfStack, region: Option<Rect<f64>>) -> Result<Vec<Page>> {
    let mut sample = Vec::new();
    let count = stack.len().min(SAMPLE);
    for_each_page(
        stack,
        0..count,
        region,
        |page| page,
        |_, page| sample.push(page),
    )?;
    Ok(sample)
}

/// The `first_pages` have been read already.
fn divide(
    stack: &PdfStack,
    first_pages: Vec<Page>,
    region: Option<Rect<f64>>,
    habits: &Habits,
    start: &LetterStart,
    options: &LetterOptions,
    findings: &mut Findings,
) -> Result<Vec<Letter>> {
    let mut start_texts = Vec::new();
    if let LetterStart::Text(texts) = start {
        start_texts.extend(texts.iter().map(|text| Squeezed::of([text.as_str()])));
    }

    let mut divider = Divider::new(stack, start, options, habits.repeats_address);
    let mut has_start_text = false;
    let examine = |page: Page| habits.evidence(&page, &start_texts);
    let mut take = |page, seen: Evidence| {
        has_start_text |= seen.has_start_text;
        divider.add(page, seen);
    };

    let unread = first_pages.len()..stack.len();
    for (number, page) in first_pages.into_iter().enumerate() {
        take(number, examine(page));
    }
    for_each_page(stack, unread, region, examine, take)?;

    let letters = divider.finish(findings);
    match start {
        LetterStart::Text(texts) if !has_start_text => {
            let finding = Finding::of(&kind::FIRST_PAGE_TEXT_ABSENT).file(stack.name());
            Err(finding.quoting(&texts.join("\", \"")).into())
        }
        _ => letters,
    }
}

/// Reads and examines `pages` in parallel, and hands them on in their order.
fn for_each_page<T: Send>(
    stack: &PdfStack,
    pages: Range<usize>,
    region: Option<Rect<f64>>,
    examine: impl Fn(Page) -> T + Sync,
    mut take: impl FnMut(usize, T),
) -> Result<()> {
    parallel::ordered(
        pages.clone().step_by(BATCH).map(Ok),
        || (stack.reader(), UprightText::default()),
        |(reader, text), first| {
            let mut batch = Vec::with_capacity(BATCH);
            for number in first..pages.end.min(first + BATCH) {
                let page = Page::read(reader, number, region, text);
                batch.push((
                    number,
                    examine(page.map_err(|fault| stack.locate(number, fault))?),
                ));
            }
            Ok(batch)
        },
        |batch| {
            for (number, examined) in batch {
                take(number, examined);
            }
            Ok(())
        },
    )
}
