//! XML to records, one chunk at a time.

use std::borrow::Cow;

use quick_xml::Reader;
use quick_xml::escape::unescape;
use quick_xml::events::Event;

use super::record::Records;
use super::schema::{ACTION_END, ITEM, ITEM_END, Kind, Role, Shape, TEXT};
use super::tags::{Attribute, Markup, Name, Tags, ill_formed, same};
use super::{malformed, second_document};
use crate::finding::{Finding, kind};
use crate::support::limits;

/// The tags that a chunk leaves for its neighbours to match.
#[derive(Default)]
pub(crate) struct LooseTags {
    /// Elements that began in an earlier chunk, with the line of each end tag.
    closed: Vec<(String, u32)>,
    opened: Vec<String>,
    /// Line of the first element that begins after each number of `closed` tags.
    first_start_after: Vec<Option<u32>>,
    last_line: u32,
}

/// The elements that are open between chunks.
#[derive(Default)]
pub(crate) struct Nesting {
    open: Vec<String>,
    root_seen: bool,
    last_line: u32,
}

impl Nesting {
    pub fn advance(&mut self, tags: LooseTags) -> Result<(), Finding> {
        let mut closed = tags.closed.into_iter();
        for start in tags.first_start_after {
            if let Some(line) = start.filter(|_| self.open.is_empty())
                && std::mem::replace(&mut self.root_seen, true)
            {
                return Err(second_document().line(line));
            }
            if let Some((name, line)) = closed.next() {
                let open = self.open.pop().unwrap_or_default();
                if open != name {
                    return Err(unmatched(&name, &open).line(line));
                }
            }
        }
        self.open.extend(tags.opened);
        self.last_line = tags.last_line;
        if self.open.len() > limits::XML_DEPTH {
            Err(too_deep().line(self.last_line))
        } else {
            Ok(())
        }
    }

    pub fn finish(&self) -> Result<(), Finding> {
        self.open.last().map_or(Ok(()), |open| {
            let finding = malformed("the file is cut off").line(self.last_line);
            Err(finding.value(format_args!("<{open}> is never closed")))
        })
    }
}

fn unmatched(closing: &str, open: &str) -> Finding {
    let expected = if open.is_empty() {
        "no more tags".into()
    } else {
        format!("</{open}>")
    };
    malformed("an end tag does not match its start tag")
        .value(format_args!("</{closing}>"))
        .limit(expected)
}

fn stray_value() -> Finding {
    malformed("the text of a Comp is not in its value attribute, and would be lost")
        .fix(r#"write it as <Comp code="4" value="Peeters"/>"#)
}

fn too_deep() -> Finding {
    limits::exceeded(&kind::DEEP_XML, limits::XML_DEPTH, "levels")
}

/// The name of the root element, from the start of a file.
pub(crate) fn root_name(head: &str) -> Option<String> {
    let mut reader = Reader::from_str(head);
    loop {
        match reader.read_event().ok()? {
            Event::Start(tag) | Event::Empty(tag) => {
                return Some(tag.local_name().as_ref().to_owned());
            }
            Event::Eof => return None,
            _ => {}
        }
    }
}

/// The encoding that the XML declaration names.
pub(crate) fn declared_encoding(head: &str) -> Option<&'static encoding_rs::Encoding> {
    let Event::Decl(declaration) = Reader::from_str(head.trim_start()).read_event().ok()? else {
        return None;
    };
    encoding_rs::Encoding::for_label(declaration.encoding()?.ok()?.as_bytes())
}

pub(crate) fn tokenise(
    text: &str,
    first_line: u32,
    kind: Kind,
) -> Result<(Records, LooseTags), Finding> {
    let mut tokeniser = Tokeniser {
        text,
        kind,
        records: Records::with_room_for(text.len()),
        loose: LooseTags {
            first_start_after: vec![None],
            ..LooseTags::default()
        },
        open: Vec::new(),
        content: None,
        line: first_line,
        next_line_end: memchr::memchr(b'\n', text.as_bytes()).unwrap_or(usize::MAX),
    };
    tokeniser
        .run()
        .map_err(|finding| finding.line(tokeniser.line))?;
    let Tokeniser {
        records,
        mut loose,
        open,
        line,
        ..
    } = tokeniser;
    loose.opened = open.into_iter().map(str::to_owned).collect();
    loose.last_line = line;
    Ok((records, loose))
}

struct Tokeniser<'a> {
    text: &'a str,
    kind: Kind,
    records: Records,
    loose: LooseTags,
    open: Vec<&'a str>,
    /// For an element whose text is its first field: where that text starts.
    content: Option<usize>,
    line: u32,
    next_line_end: usize,
}

impl<'a> Tokeniser<'a> {
    fn run(&mut self) -> Result<(), Finding> {
        let mut tags = Tags::new(self.text);
        while let Some(start) = tags.seek() {
            self.count_lines_to(start);
            match tags.open()? {
                Markup::Start(name) => self.element(name, &mut tags)?,
                Markup::End(name) => self.end(name, start)?,
                Markup::DocType => {
                    return Err(
                        malformed("the file has a DOCTYPE, which bpost's files never do")
                            .fix("remove it: entities are not expanded"),
                    );
                }
                Markup::Other => {}
            }
        }
        self.count_lines_to(self.text.len());
        Ok(())
    }

    #[inline]
    fn count_lines_to(&mut self, position: usize) {
        while self.next_line_end < position {
            self.line = self.line.saturating_add(1);
            let from = self.next_line_end + 1;
            self.next_line_end = memchr::memchr(b'\n', &self.text.as_bytes()[from..])
                .map_or(usize::MAX, |at| from + at);
        }
    }

    #[inline]
    fn element(&mut self, tag: Name<'a>, tags: &mut Tags<'a>) -> Result<(), Finding> {
        let name = tag.local;
        if self.open.is_empty()
            && let Some(first) = self.loose.first_start_after.last_mut()
            && first.replace(self.line).is_some()
            && Kind::named(name).is_some()
        {
            return Err(second_document().line(self.line));
        }
        let shape = self
            .kind
            .shapes()
            .iter()
            .copied()
            .find(|shape| same(shape.name, name));
        match shape {
            Some(shape) => self.attributes(shape, tags)?,
            None => {
                if self.kind.is_closed() && !self.kind.is_wrapper(name) {
                    self.object("an element is unknown to bpost", name);
                }
                while tags.attribute()?.is_some() {}
            }
        }
        self.content = None;
        if let Some(content_start) = tags.close()? {
            if self.open.len() == limits::XML_DEPTH {
                return Err(too_deep());
            }
            self.open.push(tag.full);
            self.content = shape
                .filter(|shape| same(shape.fields[0], TEXT))
                .map(|_| content_start);
        } else if shape.is_some_and(|shape| matches!(shape.role, Role::Action | Role::Item)) {
            self.mark_end(name);
        }
        Ok(())
    }

    #[inline]
    fn attributes(&mut self, shape: &'static Shape, tags: &mut Tags<'a>) -> Result<(), Finding> {
        self.records.start(shape, self.line);
        let (mut seen, mut unknown) = (0u32, false);
        while let Some(Attribute { key, raw, is_plain }) = tags.attribute()? {
            match shape.fields.iter().position(|field| same(field, key)) {
                Some(position) if seen >> position & 1 != 0 => {
                    return Err(ill_formed(format_args!("attribute {key} stands twice")));
                }
                Some(position) => {
                    seen |= 1 << position;
                    if is_plain {
                        self.records.set_tidy(position, raw)?
                    } else {
                        self.records.set(position, &unescaped(raw)?)?
                    }
                }
                None if self.kind.is_closed() && !key.starts_with("xmlns") => {
                    self.object("an attribute is unknown to bpost, and is ignored", key);
                    unknown = true;
                }
                None => {}
            }
        }
        let lacks_value = shape.role == Role::Comp && seen >> 1 & 1 == 0;
        if lacks_value && self.kind.is_closed() && (unknown || tags.text_follows()) {
            return Err(stray_value());
        }
        Ok(())
    }

    #[cold]
    fn object(&mut self, message: &'static str, name: &str) {
        let finding = Finding::error("MID-2040", message)
            .line(self.line)
            .quoting(name);
        self.records
            .objections
            .push(finding.fix("check its spelling, or remove it"));
    }

    #[inline]
    fn end(&mut self, tag: Name<'_>, position: usize) -> Result<(), Finding> {
        let name = tag.full;
        if let Some(start) = self.content.take() {
            self.records
                .set(0, &character_data(&self.text[start..position])?)?;
        }
        match self.open.pop() {
            Some(open) if same(open, name) => {}
            Some(open) => return Err(unmatched(name, open)),
            None if self.loose.closed.len() == limits::XML_DEPTH => {
                return Err(unmatched(name, ""));
            }
            None => {
                self.loose.closed.push((name.to_owned(), self.line));
                self.loose.first_start_after.push(None);
            }
        }
        self.mark_end(tag.local);
        Ok(())
    }

    /// Keeps what follows an action, or a request's item, out of it.
    #[inline]
    fn mark_end(&mut self, name: &str) {
        let is_action = |shape: &&Shape| shape.role == Role::Action && shape.name == name;
        if self.kind == Kind::MailingRequest && same(name, ITEM.name) {
            self.records.start(&ITEM_END, self.line);
        } else if (name.starts_with("Mailing") || name.starts_with("Deposit"))
            && self.kind.shapes().iter().any(is_action)
        {
            self.records.start(&ACTION_END, self.line);
        }
    }
}

#[inline]
fn unescaped(raw: &str) -> Result<Cow<'_, str>, Finding> {
    if !raw.contains('&') {
        return Ok(raw.into());
    }
    unescape(raw).map_err(|_| ill_formed(format_args!("\"{raw}\"")).limit("& written as &amp;"))
}

/// The text of an element that has no children, without its comments and CDATA marks.
fn character_data(raw: &str) -> Result<Cow<'_, str>, Finding> {
    if !raw.contains('<') {
        return unescaped(raw);
    }
    let (mut reader, mut text) = (Reader::from_str(raw), String::new());
    loop {
        match reader.read_event().map_err(ill_formed)? {
            Event::Text(part) => text += &part,
            Event::CData(part) => text += &part,
            Event::GeneralRef(name) => text += &unescaped(&format!("&{};", &*name))?,
            Event::Eof => return Ok(text.into()),
            _ => {}
        }
    }
}
