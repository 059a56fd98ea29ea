//! A PDF of letters as a list of addresses.

use std::path::Path;
use std::sync::Arc;

use super::find::{explain_lack, read};
use super::letter::Letter;
use super::options::{AddressRegion, LetterOptions};
use super::parts::{Parts, is_only_numbers};
use super::place::{PlaceLine, without_country_code};
use super::wording::{has_unmerged_field, is_title};
use crate::document::stack::PdfStack;
use crate::finding::{Finding, Findings, Result, kind};
use crate::mailing::street::has_box_word;
use crate::mailing::{Field, LetterSource, Mailing, Origin, damage, packed};
use crate::support::units::Rect;

/// How far an address may stick out of its region unnoticed, in mm.
const TOLERANCE: f64 = 0.5;

/// A PDF, or a folder or ZIP of them.
pub(crate) enum Pdfs<'a> {
    At(&'a Path),
    /// With the name that messages call it.
    Bytes(&'a str, Arc<[u8]>),
}

/// Each letter is a piece with its place from 1 as `seq`, and its first page as line.
pub(crate) fn read_list(
    pdfs: Pdfs<'_>,
    options: &LetterOptions,
    of_template: Option<Rect<f64>>,
    findings: &mut Findings,
) -> Result<Mailing> {
    let stack = match pdfs {
        Pdfs::At(path) => PdfStack::open(path)?,
        Pdfs::Bytes(name, bytes) => PdfStack::from_bytes(name, bytes)?,
    };
    findings.extend(stack.remarks());

    let found = read(&stack, options, of_template, findings)?;
    let letters = found.letters;
    if letters.iter().all(|letter| letter.address.is_none()) {
        return Err(explain_lack(&stack, found.region));
    }

    let files = stack.files().iter();
    let source = LetterSource {
        files: files
            .map(|file| (file.name.clone(), file.pages.start))
            .collect(),
        digests: letters.iter().map(|letter| letter.digest).collect(),
    };
    let mut mailing = Mailing::new(stack.name(), Origin::Letters(Arc::new(source)));
    let count = Finding::of(&kind::LETTERS_COUNTED).file(stack.name());
    findings.push(
        count
            .with("letters", letters.len())
            .with("pages", stack.len()),
    );

    let given_region = options.region.map(|region| region.0).or(of_template);
    let mut text = String::new();
    for (letter, seq) in letters.into_iter().zip(1..) {
        let page = letter.pages.start;
        let outside = given_region.and_then(|region| sticks_out(&letter, region));
        for finding in outside.into_iter().chain(doubt_of_name(&letter)) {
            findings.push(stack.locate(page, finding).item(seq));
        }

        text.clear();
        match &letter.address {
            Some(address) => pack(&address.parts(), &mut text),
            None => {
                let lacking = || Finding::of(&kind::LETTER_WITHOUT_ADDRESS);
                damage::push(&mut text, &letter.fault().unwrap_or_else(lacking));
            }
        }
        mailing.push(seq, page as u32 + 1, None, &text)?;
    }
    Ok(mailing)
}

fn sticks_out(letter: &Letter, region: Rect<f64>) -> Option<Finding> {
    let rect = letter.address.as_ref()?.rect();
    (region.margin_around(rect) < -TOLERANCE).then(|| {
        Finding::of(&kind::ADDRESS_LEAVES_REGION)
            .value(format_args!("{} mm", AddressRegion(rect)))
            .limit(format_args!("{} mm", AddressRegion(region)))
    })
}

fn doubt_of_name(letter: &Letter) -> Option<Finding> {
    let address = letter.address.as_ref()?;
    let why = if address.parts().recipient.is_empty() {
        &kind::LETTER_WITHOUT_NAME
    } else if address.texts().any(has_unmerged_field) {
        &kind::LETTER_WITH_UNMERGED_FIELD
    } else {
        return None;
    };
    Some(Finding::of(why).quoting(&address.in_one_line()))
}

fn pack(parts: &Parts<'_>, text: &mut String) {
    use Field::*;

    let name_lines = match parts.recipient[..] {
        [title, name, ..] if is_title(title) && fits(NameLine, &format!("{title} {name}")) => 2,
        _ => 1,
    };
    if let Some((name, others)) = parts.recipient.split_at_checked(name_lines) {
        packed::push(text, NameLine, &name.join(" "));
        match others {
            [_, _] => pack_group(text, others, CompanyLine, &[Department, Company]),
            _ => pack_group(text, others, CompanyLine, &[Department, Company, Building]),
        }
    }
    pack_group(text, &parts.street, StreetLine, &[Street, Street2, Street3]);

    let place = match PlaceLine::read(parts.place) {
        Some(place) => format!("{} {}", place.postcode, place.city),
        None => without_country_code(parts.place).1.into(),
    };
    packed::push(text, CityLine, &place);

    match (parts.foreign_country(), parts.country) {
        (None, _) => {}
        (Some(_), Some((name, _))) => packed::push(text, Country, name),
        (Some(code), None) => packed::push(text, CountryCode, code),
    }
}

/// Packs `lines` as one unstructured component. Where they are too long for it, bpost's structured
/// components of that group take one each. What fits neither is left for the address check to name.
fn pack_group(text: &mut String, lines: &[&str], whole: Field, parts: &[Field]) {
    let mut joined = String::new();
    for line in lines {
        if !joined.is_empty() {
            let goes_on = has_box_word(line) || is_only_numbers(line);
            joined.push_str(if goes_on { " " } else { ", " });
        }
        joined.push_str(line);
    }

    if fits(whole, &joined) || lines.len() == 1 || lines.len() > parts.len() {
        packed::push_filled(text, whole, &joined);
    } else {
        for (&field, line) in parts.iter().zip(lines) {
            packed::push(text, field, line);
        }
    }
}

fn fits(field: Field, line: &str) -> bool {
    let component = field.component();
    component.is_some_and(|known| line.chars().count() <= known.longest)
}
