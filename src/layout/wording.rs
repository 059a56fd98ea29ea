//! A template's text, with `{field}` standing for a value of the piece.

use serde::Deserialize;
use unicode_normalization::UnicodeNormalization;

use crate::finding::phrase;
use crate::mailing::number::MailId;
use crate::mailing::{Field, Piece};

#[derive(Deserialize)]
#[serde(try_from = "String")]
pub(crate) struct Wording(Vec<Token>);

enum Token {
    Literal(char),
    Component(Field),
    PsCode,
    Seq,
    Number,
    MailingRef,
}

impl Token {
    /// What `{name}` stands for.
    fn named(name: &str) -> Result<Self, String> {
        match name {
            "psCode" => Ok(Self::PsCode),
            "seq" => Ok(Self::Seq),
            "number" => Ok(Self::Number),
            "mailingRef" => Ok(Self::MailingRef),
            code => match Field::component_coded(code) {
                Some(field) => Ok(Self::Component(field)),
                None => Err(phrase!(
                    "no field {{{name}}}; use {{psCode}}, {{seq}}, {{number}}, {{mailingRef}} \
                     or a component such as {{70}}, or {{{{ for a brace",
                    name
                )
                .to_string()),
            },
        }
    }

    fn literal(&self) -> Option<char> {
        match self {
            Self::Literal(letter) => Some(*letter),
            _ => None,
        }
    }
}

impl TryFrom<String> for Wording {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        let composed = text.trim_end().nfc();
        let mut letters = composed.filter(|&letter| letter != '\r').peekable();

        let mut tokens = Vec::new();
        while let Some(letter) = letters.next() {
            if matches!(letter, '{' | '}') && letters.peek() == Some(&letter) {
                // A doubled brace is a brace.
                letters.next();
                tokens.push(Token::Literal(letter));
            } else if letter == '{' {
                let name: String = letters.by_ref().take_while(|&next| next != '}').collect();
                tokens.push(Token::named(&name)?);
            } else {
                tokens.push(Token::Literal(letter));
            }
        }
        Ok(Self(tokens))
    }
}

impl Wording {
    /// Whether the text is the same on every piece.
    pub(super) fn is_fixed(&self) -> bool {
        self.0.iter().all(|token| token.literal().is_some())
    }

    /// The text, if it is the same on every piece.
    pub(super) fn fixed_text(&self) -> Option<String> {
        self.0.iter().map(Token::literal).collect()
    }

    /// Appends the text as it reads on `piece`.
    pub(super) fn fill_in(&self, piece: &Piece<'_>, number: MailId, out: &mut String) {
        for token in &self.0 {
            match token {
                Token::Literal(letter) => out.push(*letter),
                Token::Component(field) => out.push_str(piece.get(*field)),
                Token::PsCode => out.push_str(piece.ps_code()),
                Token::Seq => out.push_str(itoa::Buffer::new().format(piece.seq)),
                Token::Number => out.push_str(itoa::Buffer::new().format(number.get())),
                Token::MailingRef => out.push_str(piece.mailing.reference.as_str()),
            }
        }
    }
}
