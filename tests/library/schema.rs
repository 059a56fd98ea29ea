//! `check` refuses a full request after one slip that bpost's schemas refuse.
//!
//! The requests have every action, record and field, one tag to a line. What may be left out or
//! repeated is listed here from the schemas, apart from the library's own description of them.

use std::ops::Range;

use mailid::{Input, PrintJob};
use proptest::prelude::*;
use proptest::sample::Index;
use proptest::test_runner::{RngAlgorithm, RngSeed};

const MAILING: &str = include_str!("../fixtures/requests/mailing.xml");
const REQUESTS: [&str; 5] = [
    MAILING,
    include_str!("../fixtures/requests/check.xml"),
    include_str!("../fixtures/requests/deposit.xml"),
    include_str!("../fixtures/requests/later.xml"),
    include_str!("../fixtures/requests/groups.xml"),
];

/// The attributes that are required wherever they stand; `value` is, but for a `Comp`.
const REQUIRED_ATTRIBUTES: &str = "requestName dataset sender receiver version customerId accountId \
    mode customerFileRef key value seq email expectedDeliveryDate type priority code billTo date \
    sourceMailingRef modelName modelPortalUserName invoiceRef unit region volume id name trNumber brandName";
const REQUIRED_ELEMENTS: &str = "Context Header Files RequestProps FileInfo Format Items Comps \
    ItemCount Contract Deposit Quantities OptionQuantities OptionQuantity Characteristic Prepayment";
/// The elements that may stand twice alike: the first in a mailing request only.
const REPEATABLE: &str = "CustomerRef Distribution";

fn is_among(names: &str, name: &str) -> bool {
    names.split(' ').any(|known| known == name)
}

fn errors_in(request: impl Into<Vec<u8>>) -> Option<String> {
    let job = PrintJob::new([Input::bytes("request", request.into())]);
    let report = job.check().unwrap();
    let findings = report.findings();
    findings.has_errors().then(|| findings.to_string())
}

/// A request as lines, with one of its elements chosen.
struct Place {
    lines: Vec<String>,
    element: Range<usize>,
}

impl Place {
    fn new(request: &str, choice: Index) -> Self {
        let lines: Vec<String> = request.lines().map(String::from).collect();
        // The declaration and the root come first.
        let starts = (2..lines.len()).filter(|&at| !lines[at].trim().starts_with("</"));
        let element = element_at(&lines, *choice.get(&starts.collect::<Vec<_>>()));
        Self { lines, element }
    }

    fn tag(&mut self) -> &mut String {
        &mut self.lines[self.element.start]
    }

    /// The name of an attribute of the start tag, and where it stands with its value.
    fn attribute(&mut self, choice: Index) -> Option<(String, Range<usize>)> {
        let tag = &*self.tag();
        let signs: Vec<usize> = tag.match_indices("=\"").map(|(at, _)| at).collect();
        let sign = *signs.get(choice.index(signs.len().max(1)))?;

        let start = tag[..sign].rfind(' ')? + 1;
        let end = sign + 3 + tag[sign + 2..].find('"')?;
        Some((tag[start..sign].into(), start..end))
    }

    /// The request after `slip`; `None` where the schemas would not mind it.
    fn after(mut self, slip: Slip, choice: Index) -> Option<String> {
        let Range { start, end } = self.element;
        let name = name_in(&self.lines[start]).to_owned();

        match slip {
            Slip::Drop if is_among(REQUIRED_ELEMENTS, &name) => drop(self.lines.drain(start..end)),
            Slip::Repeat if !is_among(REPEATABLE, &name) => {
                let copy = self.lines[start..end].to_vec();
                self.lines.splice(end..end, copy);
            }
            Slip::SwapWithNext => {
                let next = name_in(&self.lines[end]);
                let is_action = self.lines[start].contains(" seq=");
                if next.starts_with('/') || next == name || is_action {
                    return None;
                }
                let both = start..element_at(&self.lines, end).end;
                self.lines[both].rotate_left(end - start);
            }
            Slip::Insert(text) => self.lines.insert(start, text.into()),
            Slip::AddAttribute => {
                *self.tag() = self.tag().replacen(&name, &format!("{name} note=\"1\""), 1);
            }
            Slip::DropAttribute => {
                let (key, range) = self.attribute(choice)?;
                if !is_among(REQUIRED_ATTRIBUTES, &key) || (name == "Comp" && key == "value") {
                    return None;
                }
                self.tag().replace_range(range, "");
            }
            Slip::Lengthen if name != "Sender" => {
                let (_, range) = self.attribute(choice)?;
                self.tag().insert_str(range.end - 1, &"x".repeat(250));
            }
            _ => return None,
        }
        Some(self.lines.join("\n"))
    }
}

fn name_in(line: &str) -> &str {
    let tag = line.trim().trim_start_matches('<');
    tag.split([' ', '>']).next().unwrap()
}

/// The lines of the element that begins in line `start`.
fn element_at(lines: &[String], start: usize) -> Range<usize> {
    let end_tag = format!("</{}>", name_in(&lines[start]));
    if lines[start].ends_with("/>") {
        return start..start + 1;
    }
    let length = lines[start..]
        .iter()
        .position(|line| line.ends_with(&end_tag));
    start..start + length.unwrap() + 1
}

#[derive(Clone, Copy, Debug)]
enum Slip {
    Drop,
    Repeat,
    SwapWithNext,
    Insert(&'static str),
    AddAttribute,
    DropAttribute,
    Lengthen,
}

const SLIPS: [Slip; 9] = [
    Slip::Drop,
    Slip::Repeat,
    Slip::SwapWithNext,
    Slip::Insert("words"),
    Slip::Insert("<Note/>"),
    Slip::Insert("<Contacts/>"),
    Slip::AddAttribute,
    Slip::DropAttribute,
    Slip::Lengthen,
];

#[test]
fn the_full_requests_pass() {
    for request in REQUESTS {
        assert_eq!(errors_in(request), None);
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 500,
        rng_algorithm: RngAlgorithm::XorShift,
        rng_seed: RngSeed::Fixed(2040),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn one_slip_is_refused(request: Index, element: Index, slip: Index, attribute: Index) {
        let place = Place::new(REQUESTS[request.index(REQUESTS.len())], element);
        let changed = place.after(*slip.get(&SLIPS), attribute);
        prop_assume!(changed.is_some());

        let changed = changed.unwrap();
        prop_assert!(errors_in(changed.as_str()).is_some(), "passes:\n{changed}");
    }
}

#[test]
fn what_reading_mends_is_refused_and_still_prints() {
    let long_when_spaced = format!("Maes{}", " ".repeat(70));

    for (right, wrong, said) in [
        (r#"midNum="1"#, r#"midNum="JJBEA1"#, "14 to 18 digits"),
        (r#"lang="nl" midNum"#, r#"lang="" midNum"#, "Item lang"),
        (r#"code="4""#, r#"code="04""#, "leading zero"),
        (
            r#"value="Maes"#,
            &format!("value=\"{long_when_spaced}"),
            "70 characters",
        ),
        (">Small<", "> Small<", "Small or Large"),
        (
            r#""MID2"/>"#,
            r#""MID2"> </FileInfo>"#,
            "white space in FileInfo",
        ),
        (
            "<MailingRequest>",
            r#"<MailingRequest xmlns="urn:x">"#,
            "xmlns",
        ),
        ("<?xml", "\n<?xml", "very start"),
        (r#"" accountId"#, r#""accountId"#, "no space before"),
        ("Claes", "Cla\u{eb}s", "ISO-8859-1"),
        ("ISO-8859-1", "UTF-16", "UTF-16"),
    ] {
        let changed = MAILING.replacen(right, wrong, 1);
        let errors = errors_in(changed.as_str()).unwrap_or_default();
        assert!(errors.contains(said), "{wrong}: {errors}");

        let job = PrintJob::new([Input::bytes("request", changed)]);
        let printed = job.print_to(&mut Vec::new(), mailid::OutputFormat::Pdf);
        assert_eq!(printed.unwrap().pieces(), 2, "{wrong}");
    }
}

#[test]
fn what_xml_leaves_free_passes() {
    let hint = r#"<MailingRequest xmlns:i="http://www.w3.org/2001/XMLSchema-instance" i:noNamespaceSchemaLocation="m.xsd">"#;

    for (one, other) in [
        ("<MailingRequest>", hint),
        (">Small<", "><!-- size --><![CDATA[Sm]]>&#97;ll<"),
        (r#"version="1440""#, "version = ' +01440 '"),
        (r#""MID2"/>"#, r#""MID2"></FileInfo>"#),
        (r#"key="desk""#, r#"key="job""#),
    ] {
        assert_eq!(errors_in(MAILING.replacen(one, other, 1)), None, "{other}");
    }
}
