//! The parts that a number format code is written in.

use std::cmp::Ordering;
use std::str::Chars;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Token {
    Literal(char),
    /// `0`: a digit, or else a zero.
    Zero,
    /// `#` or `?`: a digit, if there is one.
    Digit,
    General,
    Text,
    Point,
    Comma,
    Percent,
    /// Of an exponent or a fraction.
    Notation,
    Date,
}

/// Such as `[<=9999]`.
pub(super) struct Condition {
    operator: String,
    bound: f64,
}

impl Token {
    pub fn is_literal(&self) -> bool {
        matches!(self, Self::Literal(_))
    }

    pub fn is_place(&self) -> bool {
        matches!(self, Self::Zero | Self::Digit | Self::General)
    }
}

impl Condition {
    fn read(text: &str) -> Option<Self> {
        let bound = text.trim_start_matches(['<', '=', '>']);
        let operator = &text[..text.len() - bound.len()];
        let bound = bound.trim().parse().ok()?;

        (!operator.is_empty()).then(|| Self {
            operator: operator.into(),
            bound,
        })
    }

    pub fn holds_for(&self, number: f64) -> bool {
        self.operator.contains(match number.total_cmp(&self.bound) {
            Ordering::Less => '<',
            Ordering::Equal => '=',
            Ordering::Greater => '>',
        })
    }
}

pub(super) fn sections_of(code: &str) -> Vec<(Option<Condition>, Vec<Token>)> {
    let mut sections = Vec::new();
    let (mut condition, mut tokens) = (None, Vec::new());
    let mut rest = code.chars();

    while let Some(letter) = rest.next() {
        match letter {
            ';' => sections.push((condition.take(), std::mem::take(&mut tokens))),
            '"' => tokens.extend(up_to('"', &mut rest).chars().map(Token::Literal)),
            '\\' => tokens.extend(rest.next().map(Token::Literal)),
            // Room as wide as the next letter, and filling with it.
            '_' | '*' => _ = rest.next(),
            '[' => {
                // Elapsed time or a condition; or else a colour, a currency or a language.
                let inner = up_to(']', &mut rest);
                if inner.chars().all(|letter| "hmsHMS".contains(letter)) {
                    tokens.push(Token::Date);
                }
                condition = Condition::read(&inner).or(condition);
            }
            _ => tokens.push(token_of(letter, &mut rest)),
        }
    }

    sections.push((condition, tokens));
    sections
}

fn up_to(end: char, rest: &mut Chars<'_>) -> String {
    rest.take_while(|&letter| letter != end).collect()
}

fn token_of(letter: char, rest: &mut Chars<'_>) -> Token {
    let mut skip = |word: &str| match rest.as_str().split_at_checked(word.len()) {
        Some((start, after)) if start.eq_ignore_ascii_case(word) => {
            *rest = after.chars();
            true
        }
        _ => false,
    };

    match letter.to_ascii_lowercase() {
        '0' => Token::Zero,
        '#' | '?' => Token::Digit,
        '@' => Token::Text,
        '.' => Token::Point,
        ',' => Token::Comma,
        '%' => Token::Percent,
        '/' => Token::Notation,
        'g' if skip("eneral") => Token::General,
        'e' if skip("+") || skip("-") => Token::Notation,
        'd' | 'm' | 'y' | 'h' | 's' | 'e' | 'g' | 'b' => Token::Date,
        _ => Token::Literal(letter),
    }
}

pub(super) fn literals(tokens: &[Token]) -> String {
    let letters = tokens.iter().filter_map(|token| match token {
        Token::Literal(letter) => Some(letter),
        _ => None,
    });
    letters.collect()
}
