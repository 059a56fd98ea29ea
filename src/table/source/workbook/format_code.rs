//! Excel's number format codes, such as `00\-000` (ECMA-376 part 1, 18.8.31).

use super::format_tokens::{Condition, Token, literals, sections_of};
use crate::table::cell::NumberFormat;

/// Excel's own limit. It bounds the text that a format can make of a number.
const MOST_LETTERS: usize = 255;

/// What a code makes of one number.
#[derive(Debug, PartialEq)]
pub(super) enum Shown {
    Number(NumberFormat),
    Date,
    Boolean,
    /// As a zero does under `0;-0;;@`.
    Nothing,
}

/// The default is General.
#[derive(Default)]
pub(super) struct FormatCode {
    /// For numbers above, below and at zero, unless they have conditions.
    sections: Vec<Section>,
    /// What stands before and after a text, if anything does.
    around_text: Option<(String, String)>,
}

struct Section {
    condition: Option<Condition>,
    layout: Layout,
}

#[derive(PartialEq)]
enum Layout {
    /// The same for every number.
    Fixed(NumberFormat),
    Date,
    Decimals(usize),
    /// Text, with or without places for digits.
    Pattern(Vec<Token>),
}

impl FormatCode {
    pub fn read(code: &str) -> Self {
        if code.chars().count() > MOST_LETTERS {
            return Self::always(Layout::Fixed(NumberFormat::Unknown));
        }

        let mut format = Self::default();
        for (condition, tokens) in sections_of(code) {
            if let Some(at) = tokens.iter().position(|&token| token == Token::Text) {
                let (before, after) = (literals(&tokens[..at]), literals(&tokens[at..]));
                let is_bare = before.trim().is_empty() && after.trim().is_empty();
                format.around_text = (!is_bare).then_some((before, after));
            } else if !code.is_empty() {
                let layout = Layout::of(tokens);
                format.sections.push(Section { condition, layout });
            }
        }
        format
    }

    /// The format that a workbook may use by its `id` alone (ECMA-376 part 1, 18.8.30).
    pub fn built_in(id: u32) -> Self {
        match id {
            0 | 49 => Self::default(),
            1 => Self::read("0"),
            2 => Self::read("0.00"),
            9 | 10 => Self::read("0%"),
            14..=22 | 27..=36 | 45..=47 | 50..=58 => Self::always(Layout::Date),
            _ => Self::always(Layout::Fixed(NumberFormat::Amount)),
        }
    }

    fn always(layout: Layout) -> Self {
        let condition = None;
        Self {
            sections: vec![Section { condition, layout }],
            around_text: None,
        }
    }

    pub fn is_general(&self) -> bool {
        let is_general = |section: &Section| section.layout == Layout::Fixed(NumberFormat::General);
        self.around_text.is_none() && self.sections.iter().all(is_general)
    }

    pub fn around_text(&self) -> Option<&(String, String)> {
        self.around_text.as_ref()
    }

    pub fn show(&self, number: f64) -> Shown {
        if self.is_boolean() {
            return Shown::Boolean;
        }

        match self.section_for(number).map(|section| &section.layout) {
            None if self.around_text.is_some() => Shown::Number(NumberFormat::Unknown),
            None => Shown::Number(NumberFormat::General),
            Some(Layout::Fixed(format)) => Shown::Number(format.clone()),
            Some(Layout::Date) => Shown::Date,
            Some(&Layout::Decimals(count)) => {
                Shown::Number(NumberFormat::showing(number, &format!("{number:.count$}")))
            }
            Some(Layout::Pattern(tokens)) => show_in_pattern(number, tokens),
        }
    }

    /// LibreOffice writes `"TRUE";"TRUE";"FALSE"`, in the user's language.
    fn is_boolean(&self) -> bool {
        let [above, below, _] = &self.sections[..] else {
            return false;
        };
        let is_word = |tokens: &[Token]| !tokens.is_empty() && tokens.iter().all(Token::is_literal);
        matches!(&above.layout, Layout::Pattern(tokens) if is_word(tokens))
            && above.layout == below.layout
    }

    fn section_for(&self, number: f64) -> Option<&Section> {
        let first = self.sections.first()?;
        if first.condition.is_some() {
            let fits = |condition: &Condition| condition.holds_for(number);
            let mut sections = self.sections.iter();
            return sections.find(|section| section.condition.as_ref().is_none_or(fits));
        }

        // A number below zero keeps its sign, whatever its own section puts in the place of that.
        match self.sections.get(2) {
            Some(for_zero) if number == 0.0 => Some(for_zero),
            _ => Some(first),
        }
    }
}

impl Layout {
    fn of(tokens: Vec<Token>) -> Self {
        use Token::*;
        let has = |token| tokens.contains(&token);
        let is_bare = NumberFormat::is_trimming(&literals(&tokens));

        match &tokens[..] {
            _ if has(Date) => Self::Date,
            _ if has(Percent) => Self::Fixed(NumberFormat::Unknown),
            _ if has(General) && is_bare => Self::Fixed(NumberFormat::General),
            [Zero, Point, decimals @ ..] if decimals.iter().all(|&token| token == Zero) => {
                Self::Decimals(decimals.len())
            }
            // A comma after the digits divides by a thousand.
            [.., Comma] => Self::Fixed(NumberFormat::Unknown),
            _ if has(Point) || has(Comma) || has(Notation) => Self::Fixed(if is_bare {
                NumberFormat::Amount
            } else {
                NumberFormat::Unknown
            }),
            [.., Zero] if tokens.iter().all(Token::is_place) => {
                let padded = tokens.iter().skip_while(|&&token| token == Digit);
                Self::Fixed(NumberFormat::Padded(padded.count()))
            }
            _ => Self::Pattern(tokens),
        }
    }
}

fn show_in_pattern(number: f64, tokens: &[Token]) -> Shown {
    if number.fract() != 0.0 {
        return Shown::Number(NumberFormat::Amount);
    }

    let text = filled_in(number, tokens);
    if number == 0.0 && !text.contains(char::is_alphanumeric) {
        return Shown::Nothing;
    }
    Shown::Number(NumberFormat::showing(number, &text))
}

/// Digits fill the places from the right, and the first place takes all that are left.
fn filled_in(number: f64, tokens: &[Token]) -> String {
    let own = number.abs().to_string();
    let has_zero = number != 0.0 || tokens.contains(&Token::General);
    let mut digits = own.chars().rev().filter(|_| has_zero);
    let first_place = tokens.iter().position(Token::is_place);

    let mut backwards = Vec::new();
    for (index, &token) in tokens.iter().enumerate().rev() {
        match token {
            Token::Literal(letter) => backwards.push(letter),
            Token::Zero => backwards.push(digits.next().unwrap_or('0')),
            _ => backwards.extend(digits.next()),
        }
        if Some(index) == first_place {
            backwards.extend(&mut digits);
        }
    }

    if number < 0.0 {
        backwards.push('-');
    }
    backwards.iter().rev().collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The texts are those that LibreOffice shows.
    #[test]
    fn text_in_a_format_is_shown_with_the_digits() {
        for (code, number, text) in [
            (r"00\-000", 950.0, "00-950"),
            ("00-000", 1234567.0, "1234-567"),
            (r#"0"A""#, 12.0, "12A"),
            (r#"General" bis""#, 2.0, "2 bis"),
            ("[Red]\"bus \"#", 3.0, "bus 3"),
            (r"000\ 00", 11455.0, "114 55"),
            (r#"0;-0;"z/n""#, 0.0, "z/n"),
            (r#"[<=9999]"L-"0000;00\-000"#, 1009.0, "L-1009"),
            (r#"[<=9999]"L-"0000;00\-000"#, 31042.0, "31-042"),
        ] {
            let expected = Shown::Number(NumberFormat::Dressed(text.into()));
            assert_eq!(FormatCode::read(code).show(number), expected, "{code}");
        }
    }

    #[test]
    fn dates_booleans_and_hidden_zeros_are_no_numbers() {
        for (code, shown) in [
            ("d/mm/yyyy;@", Shown::Date),
            ("[$-813]mmm", Shown::Date),
            ("[h]", Shown::Date),
            (r#""WAAR";"WAAR";"ONWAAR""#, Shown::Boolean),
            ("0;-0;;@", Shown::Nothing),
        ] {
            assert_eq!(FormatCode::read(code).show(0.0), shown, "{code}");
        }
    }
}
