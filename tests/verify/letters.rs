//! Letters of varying length: whole, and under their own numbers.

use std::path::PathBuf;

use mailid::{RunOrder, VerifyJob};

use crate::specimen::{Folder, Outcome, Sheet, Symbol};

const SIZE: (f64, f64) = (90.0, 90.0);
const RECIPIENTS: [[&str; 3]; 3] = [
    ["An Maes", "Molenweg 7", "9000 Gent"],
    ["Luc Simon", "Rue du Pont 12", "4000 Liege"],
    ["Els Claes", "Dorpsplein 3", "2000 Antwerpen"],
];
const LENGTHS: [usize; 3] = [3, 1, 3];

/// The letter and its page, from 1.
type Page = (usize, usize);
const WHOLE: [Page; 7] = [(1, 1), (1, 2), (1, 3), (2, 1), (3, 1), (3, 2), (3, 3)];

#[derive(Clone, Copy, PartialEq)]
enum Footer {
    Counter,
    None,
}

fn number(letter: usize) -> String {
    format!("1012345{letter:07}")
}

fn write(sheet: &mut Sheet, text: String, at: (f64, f64)) {
    sheet.text.push((text.leak(), at));
}

fn address(sheet: &mut Sheet, letter: usize) {
    for (line, y) in RECIPIENTS[letter - 1].into_iter().zip([26.0, 31.0, 36.0]) {
        sheet.text.push((line, (15.0, y)));
    }
}

fn source_page((letter, page): Page, footer: Footer) -> Sheet {
    let mut sheet = Sheet::blank(SIZE);
    if page == 1 {
        address(&mut sheet, letter);
    }
    write(&mut sheet, format!("Amount {letter}{page}"), (15.0, 65.0));
    if footer == Footer::Counter {
        let total = LENGTHS[letter - 1];
        let text = format!("Invoice {letter}, page {page} of {total}");
        write(&mut sheet, text, (15.0, 82.0));
    }
    sheet
}

fn stamped(mut sheet: Sheet, letter: usize) -> Sheet {
    let symbol = Symbol::of(&number(letter), (40.0, 13.0));
    sheet.symbols.push(symbol);
    sheet
}

fn printed(pages: &[Page], footer: Footer) -> Vec<Sheet> {
    let print = |&(letter, page): &Page| match source_page((letter, page), footer) {
        sheet if page == 1 => stamped(sheet, letter),
        sheet => sheet,
    };
    pages.iter().map(print).collect()
}

fn source(folder: &Folder, footer: Footer) -> PathBuf {
    folder.pdf("source.pdf", &WHOLE.map(|page| source_page(page, footer)))
}

fn request(folder: &Folder) -> PathBuf {
    let mut text = String::from("SEQ;NAME;STREET;POSTAL_CODE;CITY;MIDNUMBER\n");
    for ([name, street, town], seq) in RECIPIENTS.into_iter().zip(1..) {
        let town = town.replace(' ', ";");
        text += &format!("{seq};{name};{street};{town};{}\n", number(seq));
    }
    folder.write("mailing.csv", text)
}

/// Each row has a letter, its first page and its sheets.
fn manifest(folder: &Folder, rows: &[[usize; 3]]) -> PathBuf {
    let mut text =
        String::from("position,seq,number,reference,file,page,slot,messages,mailing,sheets\n");
    for [letter, page, sheets] in rows {
        let number = number(*letter);
        text += &format!("{letter},{letter},JJBEA{number},,run.pdf,{page},1,,,{sheets}\n");
    }
    folder.write("manifest.csv", text)
}

const LISTED: [[usize; 3]; 3] = [[1, 1, 3], [2, 4, 1], [3, 5, 3]];

fn job(folder: &Folder, sheets: &[Sheet]) -> VerifyJob {
    VerifyJob::new([folder.pdf("run.pdf", sheets)])
        .pages_per_piece_auto()
        .against(request(folder))
}

/// By source, by manifest, by counters, and by nothing.
fn evidence(outcome: &Outcome) -> [u64; 4] {
    ["by_source", "by_manifest", "by_counters", "unconfirmed"]
        .map(|name| outcome.0["letters"][name].as_u64().unwrap())
}

fn without(lost: Page) -> Vec<Page> {
    WHOLE.into_iter().filter(|&page| page != lost).collect()
}

fn swapped(a: usize, b: usize) -> Vec<Page> {
    let mut pages = WHOLE.to_vec();
    pages.swap(a, b);
    pages
}

/// Each broken run, the code of its error, and the pages at which that shows against the source.
fn broken_runs() -> [(Vec<Page>, &'static str, Vec<u64>); 5] {
    [
        (without((1, 2)), "letter-broken", vec![2]),
        (without((3, 3)), "letter-broken", vec![6]),
        (swapped(1, 2), "letter-broken", vec![2]),
        (swapped(1, 5), "letter-broken", vec![2, 6]),
        ([&WHOLE[..], &[(3, 3)]].concat(), "stray-page", vec![8]),
    ]
}

#[test]
fn the_report_says_what_showed_the_letters_to_be_whole() {
    let folder = Folder::new();
    let all = job(&folder, &printed(&WHOLE, Footer::Counter))
        .against(manifest(&folder, &LISTED))
        .letters(source(&folder, Footer::Counter));
    let all = Outcome::of(all);
    assert_eq!(evidence(&all), [3, 3, 3, 0]);
    assert!(all.errors().is_empty() && all.codes("warning").is_empty());

    let none = Outcome::of(job(&folder, &printed(&WHOLE, Footer::None)));
    assert_eq!(evidence(&none), [0, 0, 0, 3]);
    assert_eq!(none.codes("warning"), ["letter-evidence"]);
}

#[test]
fn the_source_shows_a_dropped_swapped_or_doubled_page() {
    let folder = Folder::new();
    for (pages, code, places) in broken_runs() {
        let job = job(&folder, &printed(&pages, Footer::None));
        let outcome = Outcome::of(job.letters(source(&folder, Footer::None)));
        assert_eq!(outcome.errors(), [code], "{pages:?}");
        assert_eq!(outcome.pages_of(code), places, "{pages:?}");
    }
}

#[test]
fn page_counters_alone_show_them_too() {
    let folder = Folder::new();
    for (pages, ..) in broken_runs() {
        let outcome = Outcome::of(job(&folder, &printed(&pages, Footer::Counter)));
        assert_eq!(outcome.errors().len(), 1, "{pages:?}");
    }
}

#[test]
fn counters_that_run_through_the_file_are_no_evidence() {
    let folder = Folder::new();
    let mut sheets = printed(&WHOLE, Footer::None);
    for (sheet, page) in sheets.iter_mut().zip(1..) {
        write(sheet, format!("Pagina {page}/7"), (15.0, 82.0));
    }

    let outcome = Outcome::of(job(&folder, &sheets));
    assert!(outcome.errors().is_empty());
    assert_eq!(evidence(&outcome), [0, 0, 0, 3]);
}

#[test]
fn a_page_from_elsewhere_is_not_in_the_source() {
    let folder = Folder::new();
    let mut sheets = printed(&WHOLE, Footer::None);
    sheets[5].text[0].0 = "Amount 320";

    let outcome = Outcome::of(job(&folder, &sheets).letters(source(&folder, Footer::None)));
    assert_eq!(outcome.pages_of("stray-page"), [6]);
}

#[test]
fn the_manifest_blames_only_the_letter_that_lost_a_page() {
    let folder = Folder::new();
    let job = job(&folder, &printed(&without((1, 2)), Footer::None));

    let outcome = Outcome::of(job.against(manifest(&folder, &LISTED)));
    assert_eq!(outcome.errors(), ["letter-broken"]);
    assert_eq!(outcome.pages_of("letter-broken"), [1]);
    assert_eq!(evidence(&outcome), [0, 2, 0, 0]);
}

#[test]
fn a_letter_that_lost_its_barcode_is_found_inside_the_one_before() {
    let folder = Folder::new();
    let mut sheets = printed(&WHOLE, Footer::None);
    sheets[3].symbols.clear();

    let outcome = Outcome::of(job(&folder, &sheets));
    assert_eq!(outcome.errors(), ["missing", "stray-page"]);
    assert_eq!(outcome.pages_of("stray-page"), [4]);
}

#[test]
fn a_letter_may_repeat_its_own_address() {
    let folder = Folder::new();
    let mut sheets = printed(&WHOLE, Footer::Counter);
    address(&mut sheets[1], 1);

    assert!(Outcome::of(job(&folder, &sheets)).errors().is_empty());
}

/// The source's page of `letter`, with its address painted over and that of `under` set instead.
fn covered(letter: usize, under: usize) -> Sheet {
    let mut sheet = stamped(source_page((letter, 1), Footer::None), under);
    sheet.cover = Some((sheet.text.len(), [10.0, 20.0, 70.0, 20.0]));
    address(&mut sheet, under);
    sheet
}

#[test]
fn a_covered_address_does_not_count() {
    let folder = Folder::new();
    let mut sheets = printed(&WHOLE, Footer::None);
    sheets[3] = covered(2, 2);
    let right = job(&folder, &sheets).letters(source(&folder, Footer::None));
    assert_eq!(evidence(&Outcome::of(right)), [3, 0, 0, 0]);

    sheets[3].text.truncate(5);
    assert_eq!(
        Outcome::of(job(&folder, &sheets)).errors(),
        ["wrong-address"]
    );
}

#[test]
fn the_source_shows_whose_letter_lies_under_a_cover() {
    let folder = Folder::new();
    let later = |letter| printed(&[(letter, 2), (letter, 3)], Footer::None);
    let sheets = [
        vec![covered(3, 1)],
        later(3),
        vec![covered(2, 2), covered(1, 3)],
        later(1),
    ];

    let job = job(&folder, &sheets.concat()).letters(source(&folder, Footer::None));
    assert_eq!(Outcome::of(job).pages_of("wrong-address"), [1, 5]);
}

#[test]
fn letters_without_an_address_must_follow_the_request() {
    let folder = Folder::new();
    let bodies = [2, 3].map(|page| source_page((1, page), Footer::None));
    let source = folder.pdf("source.pdf", &bodies);
    let errors_with = |order: [usize; 2]| {
        let sheets = [1, 2].map(|letter| {
            let mut sheet = stamped(bodies[order[letter - 1]].clone(), letter);
            address(&mut sheet, letter);
            sheet
        });
        let listed = manifest(&folder, &[[1, 1, 1], [2, 2, 1]]);
        let outcome = Outcome::of(job(&folder, &sheets).against(listed).letters(&source));
        outcome.errors().join(" ")
    };

    assert_eq!(errors_with([0, 1]), "");
    assert_eq!(errors_with([1, 0]), "wrong-address");
}

#[test]
fn a_letter_ends_with_its_file() {
    let folder = Folder::new();
    let verify = |cut: usize| {
        let sheets = printed(&WHOLE, Footer::None);
        let files = [("1.pdf", &sheets[..cut]), ("2.pdf", &sheets[cut..])];
        let job = VerifyJob::new(files.map(|(name, sheets)| folder.pdf(name, sheets)));
        Outcome::of(job.letters(source(&folder, Footer::None)))
    };

    assert_eq!(evidence(&verify(3)), [3, 0, 0, 0]);
    assert_eq!(verify(2).errors(), ["letter-broken", "no-barcode"]);
}

#[test]
fn blank_backs_separators_and_reverse_order_are_no_faults() {
    let folder = Folder::new();
    let mut separator = Sheet::blank(SIZE);
    separator.text.push(("Bundle 1", (30.0, 45.0)));
    separator.bars = vec![[3.0, 3.0, 84.0, 2.5], [3.0, 84.5, 84.0, 2.5]];

    let mut sheets = Vec::new();
    for letter in [&WHOLE[4..], &WHOLE[3..4], &WHOLE[..3]] {
        sheets.extend(printed(letter, Footer::Counter));
        sheets.extend([Sheet::blank(SIZE), separator.clone(), Sheet::blank(SIZE)]);
    }
    let verify = |sheets: &[Sheet]| {
        let job = job(&folder, sheets).duplex(true).order(RunOrder::Reversed);
        Outcome::of(job.letters(source(&folder, Footer::Counter)))
    };
    let whole = verify(&sheets);
    assert!(whole.errors().is_empty());
    assert_eq!(evidence(&whole), [3, 0, 3, 0]);

    let mut with_moved_back = sheets.clone();
    with_moved_back.swap(2, 3);
    assert_eq!(verify(&with_moved_back).pages_of("letter-broken"), [4]);

    let with_banner = [&[Sheet::blank(SIZE)], &sheets[..]].concat();
    assert_eq!(verify(&with_banner).pages_of("letter-broken"), [2, 8, 12]);

    sheets.remove(3);
    assert_eq!(verify(&sheets).pages_of("letter-broken"), [3]);
}

#[test]
fn a_sample_takes_whole_letters_and_the_length_of_the_file() {
    let folder = Folder::new();
    let whole = Outcome::of(job(&folder, &printed(&WHOLE, Footer::Counter)).sample(1));
    assert!(whole.errors().is_empty());
    assert!(matches!(evidence(&whole), [0, 0, 1..=2, 0]));

    let short = printed(&without((3, 2)), Footer::Counter);
    let last_too = Outcome::of(job(&folder, &short).sample(2));
    assert_eq!(last_too.pages_of("letter-broken"), [6]);

    let long = printed(&[&WHOLE[..], &[(3, 3)]].concat(), Footer::Counter);
    let first_only = job(&folder, &long).against(manifest(&folder, &LISTED));
    assert_eq!(Outcome::of(first_only.sample(1)).errors(), ["page-count"]);
}

#[test]
fn scans_are_held_against_the_sheets_of_the_manifest() {
    let folder = Folder::new();
    let verify = |pages: &[Page]| {
        let scans = printed(pages, Footer::None).into_iter().enumerate();
        let scans = scans.map(|(at, sheet)| folder.png(&format!("{at}.png"), &sheet, 254.0));
        let duplex = manifest(&folder, &[[1, 1, 2], [2, 5, 1]]);
        Outcome::of(VerifyJob::new(scans).pages_per_piece_auto().against(duplex))
    };

    assert_eq!(evidence(&verify(&[(1, 1), (1, 3), (2, 1)])), [0, 2, 0, 0]);
    assert_eq!(verify(&[(1, 1), (2, 1)]).errors(), ["letter-broken"]);
}

#[test]
fn address_sheets_come_last_only_where_that_is_said() {
    let folder = Folder::new();
    let turned = |pages: &[Page]| {
        let print = |&page: &Page| match page {
            (0, 0) => Sheet::blank(SIZE),
            _ => printed(&[page], Footer::Counter).remove(0),
        };
        let sheets: Vec<Sheet> = pages.iter().map(print).collect();
        job(&folder, &sheets).letters(source(&folder, Footer::Counter))
    };
    let back = (0, 0);
    let mut pages = [
        (1, 3),
        back,
        (1, 1),
        (1, 2),
        (2, 1),
        back,
        (3, 3),
        back,
        (3, 1),
        (3, 2),
    ];
    let listed = manifest(&folder, &[[1, 3, 2], [2, 5, 1], [3, 9, 2]]);

    assert!(!Outcome::of(turned(&pages)).errors().is_empty());
    assert_eq!(
        evidence(&Outcome::of(turned(&pages).address_last(true))),
        [3, 0, 3, 0]
    );
    assert_eq!(
        evidence(&Outcome::of(turned(&pages).against(&listed))),
        [3, 3, 3, 0]
    );
    let sample = Outcome::of(turned(&pages).against(&listed).sample(1));
    assert!(sample.errors().is_empty() && evidence(&sample)[0] > 0);

    pages.swap(0, 6);
    assert_eq!(
        Outcome::of(turned(&pages).against(&listed)).0["letters"]["faulty"],
        2
    );
}
