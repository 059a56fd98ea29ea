//! The bytes of a format as commands and their parameters.

use std::borrow::Cow;
use std::fmt::{self, Display};

use super::inkless;
use crate::document::zpl::{binary_data, is_line_break};

/// How much of a command's parameters a finding quotes.
const QUOTED_BYTES: usize = 38;

/// The characters that `^CT` and `^CD` can change.
#[derive(Clone, Copy)]
pub(super) struct Syntax {
    control_prefix: u8,
    delimiter: u8,
}

impl Default for Syntax {
    fn default() -> Self {
        Self {
            control_prefix: b'~',
            delimiter: b',',
        }
    }
}

#[derive(Clone)]
pub(super) struct ZplCommand<'a> {
    /// `^` or `~`, and two capitals.
    pub name: [u8; 3],
    /// All that follows the name, without line breaks unless it holds binary data.
    pub text: Cow<'a, [u8]>,
    delimiter: u8,
}

impl ZplCommand<'_> {
    pub fn into_owned(self) -> ZplCommand<'static> {
        ZplCommand {
            name: self.name,
            text: self.text.into_owned().into(),
            delimiter: self.delimiter,
        }
    }

    pub fn parameters(&self) -> impl Iterator<Item = &[u8]> {
        self.text
            .split(|&byte| byte == self.delimiter)
            .map(<[u8]>::trim_ascii)
    }

    /// Empty if it is left out.
    pub fn parameter(&self, index: usize) -> &[u8] {
        self.parameters().nth(index).unwrap_or_default()
    }

    /// A parameter's first character, as a capital.
    pub fn letter(&self, index: usize) -> Option<u8> {
        self.parameter(index).first().map(u8::to_ascii_uppercase)
    }

    /// The number that a parameter starts with. Printers ignore what follows it.
    pub fn number(&self, index: usize) -> Option<f64> {
        let parameter = self.parameter(index);
        let is_numeric = |byte: &&u8| byte.is_ascii_digit() || b"+-.".contains(byte);
        let length = parameter.iter().take_while(is_numeric).count();
        str::from_utf8(&parameter[..length]).ok()?.parse().ok()
    }

    /// A whole number, small enough that products of two cannot overflow.
    pub fn integer(&self, index: usize) -> Option<i64> {
        self.number(index).map(|number| i64::from(number as i32))
    }

    /// Everything from a parameter on, delimiters included.
    pub fn rest(&self, index: usize) -> &[u8] {
        let mut parts = self.text.splitn(index + 1, |&byte| byte == self.delimiter);
        parts.nth(index).unwrap_or_default()
    }
}

impl Display for ZplCommand<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let quoted = &self.text[..self.text.len().min(QUOTED_BYTES)];
        let name = String::from_utf8_lossy(&self.name);
        write!(f, "{name}{}", String::from_utf8_lossy(quoted).trim_end())
    }
}

/// The commands of a format.
pub(super) struct ZplCommands<'a> {
    /// What is not read yet.
    pub rest: &'a [u8],
    pub syntax: Syntax,
}

impl<'a> ZplCommands<'a> {
    fn find_prefix(&self, bytes: &[u8]) -> Option<usize> {
        memchr::memchr2(b'^', self.syntax.control_prefix, bytes)
    }

    /// The name that `bytes` start with, and what follows it; none if it is cut short.
    fn split_name(&self, bytes: &'a [u8]) -> Option<([u8; 3], &'a [u8])> {
        let (&prefix, mut rest) = bytes.split_first()?;
        let mut name = [if prefix == b'^' { b'^' } else { b'~' }; 3];

        for letter in &mut name[1..] {
            let at = rest.iter().position(|&byte| !is_line_break(byte))?;
            if rest[at] == b'^' || rest[at] == self.syntax.control_prefix {
                return None;
            }
            *letter = rest[at].to_ascii_uppercase();
            rest = &rest[at + 1..];
        }
        Some((name, rest))
    }

    /// A tilde that starts no known command is kept as text, which errs towards more ink.
    fn field_data_length(&self, bytes: &'a [u8]) -> usize {
        let ends_data = |&at: &usize| {
            let name = self.split_name(&bytes[at..]).map(|(name, _)| name);
            bytes[at] == b'^' || name.is_some_and(inkless::is_control_command)
        };
        let mut prefixes = memchr::memchr2_iter(b'^', self.syntax.control_prefix, bytes);
        prefixes.find(ends_data).unwrap_or(bytes.len())
    }

    fn change_syntax(&mut self, command: &ZplCommand<'_>) {
        match (command.name, command.text.first()) {
            ([_, b'C', b'T'], Some(&prefix)) => self.syntax.control_prefix = prefix,
            ([_, b'C', b'D'], Some(&delimiter)) => self.syntax.delimiter = delimiter,
            _ => {}
        }
    }
}

impl<'a> Iterator for ZplCommands<'a> {
    type Item = ZplCommand<'a>;

    fn next(&mut self) -> Option<ZplCommand<'a>> {
        let (name, after_name) = loop {
            self.rest = &self.rest[self.find_prefix(self.rest)?..];
            match self.split_name(self.rest) {
                Some(split) => break split,
                None => self.rest = &self.rest[1..],
            }
        };

        let name_length = self.rest.len() - after_name.len();
        let binary = binary_data(self.rest);
        let length = match (name, &binary) {
            (_, Some(data)) => data.end.saturating_sub(name_length),
            // The one character that these take may itself be a prefix.
            ([_, b'C', b'C' | b'D' | b'T'], _) => 1,
            ([b'^', b'F', b'D' | b'V'], _) => self.field_data_length(after_name),
            _ => self.find_prefix(after_name).unwrap_or(after_name.len()),
        };
        let (text, rest) = after_name.split_at(length.min(after_name.len()));
        self.rest = rest;

        let text = if binary.is_some() {
            text.into()
        } else {
            without_line_breaks(text)
        };
        let command = ZplCommand {
            name,
            text,
            delimiter: self.syntax.delimiter,
        };
        self.change_syntax(&command);
        Some(command)
    }
}

fn without_line_breaks(text: &[u8]) -> Cow<'_, [u8]> {
    if memchr::memchr2(b'\r', b'\n', text).is_none() {
        return text.into();
    }
    text.iter()
        .copied()
        .filter(|&byte| !is_line_break(byte))
        .collect()
}
