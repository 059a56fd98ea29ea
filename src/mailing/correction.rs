//! What an address check says about one piece, and which of it is safe to apply.

use super::field::{Field, GROUPS, Group};
use super::packed::unpack;
use super::piece::Piece;
use super::reply::Message;
use super::street::{has_box_word, names_a_street};
use crate::finding::catalogue::Gravity;
use crate::support::text::{numbers_in, words};

/// The messages that say only that an address was not quite right, and come beside its correction.
const NOT_QUITE_RIGHT: [&str; 2] = ["MID-4000", "MID-4060"];

/// Wherever a house number or a box may stand.
const STREET_FIELDS: [Field; 6] = [
    Field::Street,
    Field::Street2,
    Field::Street3,
    Field::HouseNumber,
    Field::BoxNumber,
    Field::StreetLine,
];
const PLACE_FIELDS: [Field; 3] = [Field::Postcode, Field::City, Field::CityLine];

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum RemarkKind {
    Corrected,
    /// A correction that would damage the address, or that another contradicts.
    NotApplied,
    Alternative,
    Suggestion,
    /// A fault for which bpost has no correction.
    Unresolved,
}

impl RemarkKind {
    pub fn name(self) -> &'static str {
        match self {
            Self::Corrected => "corrected",
            Self::NotApplied => "not-applied",
            Self::Alternative => "alternative",
            Self::Suggestion => "suggestion",
            Self::Unresolved => "unresolved",
        }
    }
}

pub(crate) struct Remark<'a> {
    pub kind: RemarkKind,
    /// The code of bpost's message.
    pub code: &'a str,
    pub score: &'a str,
    /// The components concerned, with the text that bpost proposes.
    pub components: Vec<(Field, &'a str)>,
}

impl Remark<'_> {
    /// The one component that a correction is for, whether it is applied or not.
    fn corrected_field(&self) -> Option<Field> {
        match (self.kind, &self.components[..]) {
            (RemarkKind::Corrected | RemarkKind::NotApplied, &[(field, _)]) => Some(field),
            _ => None,
        }
    }
}

/// Corrections and faults in bpost's order, then the addresses to choose from.
pub(crate) fn remarks<'a>(piece: &Piece<'a>) -> Vec<Remark<'a>> {
    let mut remarks = Vec::new();
    for message in Message::all(piece.replies) {
        add_corrections(piece, &message, &mut remarks);
    }
    withhold_contradictions(&mut remarks);
    withhold_damage_to_numbers(piece, &mut remarks);
    withhold_half_a_move(piece, &mut remarks);
    drop_what_is_resolved(&mut remarks);

    remarks.extend(choices(piece.replies));
    remarks
}

fn add_corrections<'a>(piece: &Piece<'a>, message: &Message<'a>, remarks: &mut Vec<Remark<'a>>) {
    let remark = |kind, components| Remark {
        kind,
        code: message.code,
        score: "",
        components,
    };
    let field_coded = |code| Field::component_coded(code).unwrap_or(Field::Unknown);
    let fields: Vec<Field> = message
        .values("compCode")
        .into_iter()
        .map(field_coded)
        .collect();
    let texts = message.values("compCorrection");

    if texts.is_empty() && message.gravity() != Gravity::Info {
        let faulty = fields.iter().map(|&field| (field, "")).collect();
        remarks.push(remark(RemarkKind::Unresolved, faulty));
    }

    for (index, &text) in texts.iter().enumerate() {
        // Unless they come in pairs, nothing says which text is for which component.
        let paired = fields.len() == texts.len();
        let field = if paired {
            fields[index]
        } else {
            Field::Unknown
        };

        let correction = [(field, text)];
        let said_before = remarks
            .iter()
            .any(|earlier| earlier.components == correction);
        if said_before || text == piece.get(field) {
            continue;
        }

        let kind = if fits(piece, field, text) {
            RemarkKind::Corrected
        } else {
            RemarkKind::NotApplied
        };
        remarks.push(remark(kind, correction.into()));
    }
}

/// Of two corrections for one component, neither is applied.
fn withhold_contradictions(remarks: &mut [Remark<'_>]) {
    let corrected: Vec<Field> = remarks.iter().filter_map(Remark::corrected_field).collect();

    for remark in remarks {
        if let Some(field) = remark.corrected_field()
            && corrected.iter().filter(|&&other| other == field).count() > 1
        {
            remark.kind = RemarkKind::NotApplied;
        }
    }
}

/// bpost corrects one component at a time, and one of ours may hold two: `12 bus 3` corrected to
/// `12` would lose its box, and `12/3` with a new box `3` would have it twice.
fn withhold_damage_to_numbers<'a>(piece: &Piece<'a>, remarks: &mut [Remark<'a>]) {
    let before = door_signs(|field| piece.get(field));
    let after = door_signs(|field| applied_to(remarks, field).unwrap_or(piece.get(field)));

    let times = |signs: &[String], sign: &String| signs.iter().filter(|it| *it == sign).count();
    let is_doubled = |sign: &String| times(&after, sign) > times(&before, sign).max(1);
    if after.len() < before.len() || after.iter().any(is_doubled) {
        withhold(remarks, &STREET_FIELDS);
    }
}

/// The numbers and letters that tell a door from its neighbours: `12`, `A` and `3` in `12A bus 3`.
fn door_signs<'a>(text_of: impl Fn(Field) -> &'a str) -> Vec<String> {
    let signs_of = |field| {
        let is_number = matches!(field, Field::HouseNumber | Field::BoxNumber);
        signs_in(text_of(field), is_number)
    };

    // A street may repeat the house number, which bpost then rightly takes out.
    let repeats_house = signs_of(Field::Street) == signs_of(Field::HouseNumber);
    let fields = STREET_FIELDS.into_iter();
    let fields = fields.filter(|&field| field != Field::Street || !repeats_house);
    fields.flat_map(signs_of).collect()
}

/// A short word is a sign only where it `follows_number`.
fn signs_in(text: &str, mut follows_number: bool) -> Vec<String> {
    const LONGEST_LETTERS: usize = 3;

    let mut runs = Vec::new();
    for word in words(text) {
        let letters: Vec<char> = word.to_uppercase().chars().collect();
        let alike = letters.chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit());
        runs.extend(alike.map(String::from_iter));
    }
    let is_number = |run: &String| run.starts_with(|letter: char| letter.is_ascii_digit());

    let mut signs = Vec::new();
    let mut has_box = false;
    for (at, run) in runs.iter().enumerate() {
        // `12 b3` and `12 app 3` have a box, as `12 bus 3` has.
        let is_short_for_box = !has_box
            && matches!(run.as_str(), "B" | "APP" | "APT")
            && runs.get(at + 1).is_some_and(is_number);
        if is_short_for_box || has_box_word(run) {
            has_box = true;
            continue;
        }

        let is_addition = run.len() <= LONGEST_LETTERS && !names_a_street(run);
        follows_number = is_number(run) || (follows_number && is_addition);
        if follows_number {
            signs.push(run.clone());
        }
    }
    signs
}

/// A new postcode is that of the corrected street, and may be wrong for the old one.
fn withhold_half_a_move<'a>(piece: &Piece<'a>, remarks: &mut [Remark<'a>]) {
    let is_street_withheld = remarks.iter().any(|remark| {
        let field = remark.corrected_field();
        remark.kind == RemarkKind::NotApplied && field.is_some_and(|it| STREET_FIELDS.contains(&it))
    });
    let place = applied_to(remarks, Field::Postcode).or(applied_to(remarks, Field::CityLine));
    let postcode = place.and_then(|place| numbers_in(place).next());

    if is_street_withheld && postcode.is_some_and(|new| new != piece.postcode()) {
        withhold(remarks, &PLACE_FIELDS);
    }
}

fn applied_to<'a>(remarks: &[Remark<'a>], field: Field) -> Option<&'a str> {
    let mut applied = remarks.iter().filter(|it| it.kind == RemarkKind::Corrected);
    let remark = applied.find(|remark| remark.corrected_field() == Some(field))?;
    Some(remark.components[0].1)
}

fn withhold(remarks: &mut [Remark<'_>], fields: &[Field]) {
    for remark in remarks {
        if remark
            .corrected_field()
            .is_some_and(|it| fields.contains(&it))
        {
            remark.kind = RemarkKind::NotApplied;
        }
    }
}

/// A correction answers the general complaint, and any about its own component.
fn drop_what_is_resolved(remarks: &mut Vec<Remark<'_>>) {
    let applied = remarks
        .iter()
        .filter(|remark| remark.kind == RemarkKind::Corrected);
    let corrected: Vec<Field> = applied.filter_map(Remark::corrected_field).collect();
    if corrected.is_empty() {
        return;
    }

    let is_resolved = |remark: &Remark<'_>| match &remark.components[..] {
        [] => NOT_QUITE_RIGHT.contains(&remark.code),
        faulty => faulty.iter().all(|(field, _)| corrected.contains(field)),
    };
    remarks.retain(|remark| remark.kind != RemarkKind::Unresolved || !is_resolved(remark));
}

/// Whether bpost would take the address with `text` as its `field`.
fn fits(piece: &Piece<'_>, field: Field, text: &str) -> bool {
    let Some(component) = field.component() else {
        return false;
    };
    let would_mix = |group: &Group| {
        if field == group.line {
            piece
                .components()
                .any(|(part, _)| group.parts.contains(&part))
        } else {
            group.parts.contains(&field) && piece.has(group.line)
        }
    };

    (1..=component.longest).contains(&text.chars().count()) && !GROUPS.iter().any(would_mix)
}

/// The alternatives and suggestions, each with the components that follow it.
fn choices(replies: &str) -> Vec<Remark<'_>> {
    let mut choices = Vec::<Remark<'_>>::new();
    let mut message_code = "";
    let mut in_choice = false;

    for (field, text) in unpack(replies) {
        let kind = match field {
            Field::Alternative => RemarkKind::Alternative,
            Field::Suggestion => RemarkKind::Suggestion,
            Field::Message => {
                message_code = text;
                in_choice = false;
                continue;
            }
            // The components that follow are a copy of the request's item.
            Field::Seq => {
                in_choice = false;
                continue;
            }
            _ => {
                if in_choice
                    && field.is_component()
                    && let Some(choice) = choices.last_mut()
                {
                    choice.components.push((field, text));
                }
                continue;
            }
        };

        in_choice = true;
        choices.push(Remark {
            kind,
            code: message_code,
            score: text,
            components: Vec::new(),
        });
    }
    choices
}
