//! Matching the start and end tags of XML from one chunk to the next.
//!
//! A chunk is tokenised without knowing which elements are open where it begins. It notes the tags
//! that it cannot judge, and those are matched when the chunks are put in order.

use crate::finding::{Finding, kind, phrase};
use crate::support::limits::{self, Unit};

/// The tags that a chunk leaves for its neighbours to match.
#[derive(Default)]
pub(super) struct LooseTags {
    /// What stands outside all of the chunk's own elements, in order.
    outermost: Vec<OuterTag>,
    /// The elements that the chunk leaves open, from the outside in.
    pub left_open: Vec<String>,
    pub last_line: u32,
}

enum OuterTag {
    /// One or more elements side by side, with the line in which the last begins.
    Elements { line: u32 },
    /// The end of an element that began in an earlier chunk.
    End { name: String, line: u32 },
}

impl LooseTags {
    /// Whether an element that begins now, outside all others, has a sibling in this chunk.
    #[inline]
    pub fn follows_sibling(&self) -> bool {
        matches!(self.outermost.last(), Some(OuterTag::Elements { .. }))
    }

    /// Notes a start tag whose parent, if it has one, began in an earlier chunk.
    #[inline]
    pub fn note_start(&mut self, line: u32) {
        match self.outermost.last_mut() {
            Some(OuterTag::Elements { line: latest }) => *latest = line,
            _ => self.outermost.push(OuterTag::Elements { line }),
        }
    }

    /// Notes an end tag whose start tag is not in this chunk.
    #[cold]
    pub fn note_end(&mut self, name: &str, line: u32) -> Result<(), Finding> {
        // No more elements than this can have been open.
        let is_end = |tag: &&OuterTag| matches!(tag, OuterTag::End { .. });
        if self.outermost.iter().filter(is_end).count() == limits::XML_DEPTH {
            return Err(unmatched(name, None));
        }

        let name = name.to_owned();
        self.outermost.push(OuterTag::End { name, line });
        Ok(())
    }
}

/// The elements that are open between chunks.
#[derive(Default)]
pub(super) struct Nesting {
    open: Vec<String>,
    root_seen: bool,
    last_line: u32,
}

impl Nesting {
    /// Takes the loose tags of the next chunk.
    pub fn advance(&mut self, tags: LooseTags) -> Result<(), Finding> {
        for tag in tags.outermost {
            match tag {
                OuterTag::Elements { line } => self.start(line)?,
                OuterTag::End { name, line } => self.end(&name, line)?,
            }
        }

        self.open.extend(tags.left_open);
        self.last_line = tags.last_line;
        if self.open.len() > limits::XML_DEPTH {
            return Err(too_deep().line(self.last_line));
        }
        Ok(())
    }

    fn start(&mut self, line: u32) -> Result<(), Finding> {
        if self.open.is_empty() {
            if self.root_seen {
                return Err(Finding::of(&kind::SECOND_DOCUMENT).line(line));
            }
            self.root_seen = true;
        }
        Ok(())
    }

    fn end(&mut self, name: &str, line: u32) -> Result<(), Finding> {
        let open = self.open.pop();
        if open.as_deref() != Some(name) {
            return Err(unmatched(name, open.as_deref()).line(line));
        }
        Ok(())
    }

    /// Fails if an element is still open after the last chunk.
    pub fn finish(&self) -> Result<(), Finding> {
        if let Some(open) = self.open.last() {
            let finding = Finding::of(&kind::RECORDS_CUT_OFF).line(self.last_line);
            return Err(finding.value(phrase!("<{name}> is never closed", name = open)));
        }
        Ok(())
    }
}

/// The finding for an end tag that does not close the innermost `open` element.
#[cold]
pub(super) fn unmatched(end_tag: &str, open: Option<&str>) -> Finding {
    let finding = Finding::of(&kind::UNMATCHED_END_TAG).value(format_args!("</{end_tag}>"));
    match open {
        Some(open) => finding.limit(format_args!("</{open}>")),
        None => finding.limit(phrase!("no more tags")),
    }
}

#[cold]
pub(super) fn too_deep() -> Finding {
    limits::exceeded(&kind::DEEP_XML, limits::XML_DEPTH, Unit::Levels)
}
