//! XML as it is spelt, for the validator: every tag, every attribute, and the text between them.

use std::mem::take;

use super::tags::{Attribute, Content, Markup, TagScanner, ill_formed};
use super::xml::{character_data, unescaped};
use crate::exchange::schema::{DocumentKind, SPACES, Shape, TEXT};
use crate::exchange::text::count_line_ends;
use crate::exchange::validate::Validator;
use crate::finding::{Finding, kind, phrase};

/// The namespace of the attributes that point an editor to a schema.
const SCHEMA_INSTANCE: &str = "http://www.w3.org/2001/XMLSchema-instance";

pub(super) struct StrictXml {
    document_kind: DocumentKind,
    declared_encoding: Option<String>,
    is_at_start: bool,
    /// The prefixes that stand for [`SCHEMA_INSTANCE`].
    instance_prefixes: Vec<String>,
    /// How many elements are open from an unknown one in. Nothing inside that is judged.
    unknown_depth: usize,
    /// The content so far of an element whose text is a field.
    text: String,
    line: u32,
}

impl StrictXml {
    pub fn new(document_kind: DocumentKind) -> Self {
        Self {
            document_kind,
            declared_encoding: None,
            is_at_start: true,
            instance_prefixes: Vec::new(),
            unknown_depth: 0,
            text: String::new(),
            line: 1,
        }
    }

    pub fn declared_encoding(&self) -> Option<&str> {
        self.declared_encoding.as_deref()
    }

    /// Takes the next chunk, which the tokeniser has found readable.
    pub fn take(&mut self, chunk: &str, line: u32, judge: &mut Validator) -> Result<(), Finding> {
        self.line = line;
        self.scan(chunk, judge)
            .map_err(|finding| finding.line(self.line))
    }

    fn scan(&mut self, chunk: &str, judge: &mut Validator) -> Result<(), Finding> {
        let mut scanner = TagScanner::new(chunk);
        let mut text_start = 0;
        let mut line_ends = memchr::memchr_iter(b'\n', chunk.as_bytes()).peekable();

        loop {
            let markup_start = scanner.seek();
            let text_end = markup_start.unwrap_or(chunk.len());
            while line_ends.next_if(|&end| end < text_start).is_some() {
                self.line = self.line.saturating_add(1);
            }
            self.take_text(&chunk[text_start..text_end], judge);
            while line_ends.next_if(|&end| end < text_end).is_some() {
                self.line = self.line.saturating_add(1);
            }
            if markup_start.is_none() {
                return Ok(());
            }

            match scanner.open()? {
                Markup::Start(name) => self.start_tag(name.full, &mut scanner, judge)?,
                Markup::End(_) => self.end_element(judge)?,
                Markup::DocType | Markup::Aside => {
                    self.aside(&chunk[text_end..scanner.position()], judge);
                }
            }
            self.is_at_start = false;
            text_start = scanner.position();
        }
    }

    fn take_text(&mut self, text: &str, judge: &mut Validator) {
        if text.is_empty() || self.unknown_depth > 0 {
            return;
        }
        self.is_at_start = false;

        let parent = judge.open_shapes().next();
        if parent.is_some_and(has_text) {
            self.text.push_str(text);
            return;
        }

        // Spaces may stand between elements, but an element that has none must be quite empty.
        let words = text.trim_start_matches(SPACES);
        let finding = match parent {
            _ if !words.is_empty() => judge.finding(&kind::STRAY_TEXT).quoting(words.trim_end()),
            Some(shape) if shape.slots.is_empty() => judge
                .finding(&kind::STRAY_TEXT)
                .value(phrase!("white space in {name}", name = shape.name)),
            _ => return,
        };
        let lines_before = count_line_ends(&text.as_bytes()[..text.len() - words.len()]);
        judge.object(self.line.saturating_add(lines_before as u32), finding);
    }

    fn start_tag(
        &mut self,
        name: &str,
        scanner: &mut TagScanner<'_>,
        judge: &mut Validator,
    ) -> Result<(), Finding> {
        let shape = self.start_element(name, judge);
        let mut hints = Vec::new();

        loop {
            let is_set_apart = scanner.is_at_space();
            let Some(attribute) = scanner.attribute()? else {
                break;
            };
            if !is_set_apart {
                let detail = phrase!("no space before attribute {name}", name = attribute.key);
                judge.object(self.line, ill_formed(detail));
            }

            match shape.map(|shape| shape.position(attribute.key)) {
                Some(Some(position)) => self.take_value(position, &attribute, judge)?,
                Some(None) => hints.push(attribute),
                None => {}
            }
        }
        if !hints.is_empty() {
            self.check_hints(&hints, judge);
        }

        if let Content::Nothing = scanner.close()? {
            if !scanner.passed().ends_with("/>") {
                judge.object(self.line, ill_formed(phrase!("a space between / and >")));
            }
            self.end_element(judge)?;
        }
        Ok(())
    }

    /// `None` if the element is not judged.
    fn start_element(&mut self, name: &str, judge: &mut Validator) -> Option<&'static Shape> {
        if self.unknown_depth == 0 {
            let parent = judge.open_shapes().next();
            let child =
                parent.and_then(|parent| parent.children().find(|child| child.name == name));
            if let Some(shape) = child.or_else(|| self.document_kind.element_named(name)) {
                judge.start(shape, self.line);
                return Some(shape);
            }

            let finding = judge.finding(&kind::UNKNOWN_XML_ELEMENT).quoting(name);
            judge.object(self.line, finding);
        }
        self.unknown_depth += 1;
        None
    }

    fn end_element(&mut self, judge: &mut Validator) -> Result<(), Finding> {
        if self.unknown_depth > 0 {
            self.unknown_depth -= 1;
            return Ok(());
        }

        if judge.open_shapes().next().is_some_and(has_text) {
            let raw = take(&mut self.text);
            self.give(0, &character_data(&raw)?, judge);
        }
        judge.end();
        Ok(())
    }

    fn take_value(
        &self,
        position: usize,
        attribute: &Attribute<'_>,
        judge: &mut Validator,
    ) -> Result<(), Finding> {
        if attribute.is_plain {
            judge.value(position, attribute.raw);
        } else {
            self.give(position, &unescaped(attribute.raw)?, judge);
        }
        Ok(())
    }

    fn give(&self, position: usize, value: &str, judge: &mut Validator) {
        if let Some(banned) = value.chars().find(|&letter| is_banned(letter)) {
            let finding = ill_formed(phrase!(
                "character U+{code}",
                code = format_args!("{:04X}", u32::from(banned))
            ));
            judge.object_unless_piece_does(self.line, finding);
        }
        judge.value(position, value);
    }

    /// Of the `attributes` that are no fields, only those that point to a schema are allowed.
    #[cold]
    fn check_hints(&mut self, attributes: &[Attribute<'_>], judge: &mut Validator) {
        for attribute in attributes {
            if let Some(prefix) = attribute.key.strip_prefix("xmlns:")
                && attribute.raw == SCHEMA_INSTANCE
                && !self.is_instance_prefix(prefix)
            {
                self.instance_prefixes.push(prefix.into());
            }
        }

        for attribute in attributes {
            let is_allowed = match attribute.key.split_once(':') {
                Some(("xmlns", _)) => true,
                Some((prefix, "schemaLocation" | "noNamespaceSchemaLocation")) => {
                    self.is_instance_prefix(prefix)
                }
                Some(_) => false,
                // bpost's elements are in no namespace.
                None => attribute.key == "xmlns" && attribute.raw.is_empty(),
            };
            if !is_allowed {
                let finding = judge.finding(&kind::UNKNOWN_XML_ATTRIBUTE);
                judge.object(self.line, finding.quoting(attribute.key));
            }
        }
    }

    fn is_instance_prefix(&self, prefix: &str) -> bool {
        self.instance_prefixes.iter().any(|known| known == prefix)
    }

    /// A comment, CDATA section, instruction or declaration.
    #[cold]
    fn aside(&mut self, markup: &str, judge: &mut Validator) {
        let between = |opening, closing| markup.strip_prefix(opening)?.strip_suffix(closing);

        if let Some(comment) = between("<!--", "-->") {
            if comment.contains("--") || comment.ends_with('-') {
                judge.object(self.line, ill_formed(phrase!("-- inside a comment")));
            }
        } else if let Some(instruction) = between("<?", "?>") {
            let target = instruction.split(SPACES).next().unwrap_or_default();
            if target.eq_ignore_ascii_case("xml") && !self.take_declaration(instruction) {
                let finding = Finding::of(&kind::MALFORMED_XML_DECLARATION).value(markup);
                judge.object(self.line, finding);
            }
        } else {
            self.take_text(markup, judge);
        }
    }

    /// Notes the encoding. Returns whether the declaration is in its place and well formed.
    fn take_declaration(&mut self, instruction: &str) -> bool {
        let Some(attributes) = instruction.strip_prefix("xml") else {
            return false;
        };
        let as_tag = format!("{attributes}>");
        let mut scanner = TagScanner::new(&as_tag);
        let mut keys = Vec::new();

        while scanner.is_at_space()
            && let Ok(Some(Attribute { key, raw, .. })) = scanner.attribute()
        {
            match (key, raw) {
                ("encoding", label) => self.declared_encoding = Some(label.into()),
                ("version", "1.0" | "1.1") | ("standalone", "yes" | "no") => {}
                _ => return false,
            }
            keys.push(key);
        }

        let is_in_order = matches!(
            keys[..],
            ["version"]
                | ["version", "encoding" | "standalone"]
                | ["version", "encoding", "standalone"]
        );
        self.is_at_start && is_in_order && scanner.position() == attributes.len()
    }
}

fn has_text(shape: &Shape) -> bool {
    shape.fields.first() == Some(&TEXT)
}

fn is_banned(letter: char) -> bool {
    (letter < ' ' && !SPACES.contains(&letter)) || matches!(letter, '\u{FFFE}' | '\u{FFFF}')
}
