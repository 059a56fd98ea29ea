//! XML to records, one chunk at a time.

use std::borrow::Cow;

use memchr::memchr;
use quick_xml::Reader;
use quick_xml::escape::unescape;
use quick_xml::events::Event;

use super::nesting::{LooseTags, too_deep, unmatched};
use super::tags::{Attribute, Content, Markup, TagName, TagScanner, ill_formed};
use super::usual::UsualTag;
use crate::exchange::record::Records;
use crate::exchange::schema::{
    ACTION_END, COMP, COMPS, DocumentKind, ITEM, ITEM_END, Role, Shape, TEXT,
};
use crate::finding::{Finding, Kind, kind, phrase};
use crate::support::limits;

/// The position of [`TEXT`] among the fields of any shape that has it.
const TEXT_POSITION: usize = 0;
/// The position of `value` among the fields of a `Comp`.
const COMP_VALUE_POSITION: usize = 1;

/// Fills `records`, which are empty.
pub(super) fn tokenise(
    text: &str,
    first_line: u32,
    document_kind: DocumentKind,
    mut records: Records,
) -> Result<(Records, LooseTags), Finding> {
    if document_kind == DocumentKind::MailingRequest {
        records.quote(text);
    }
    let mut tokeniser = Tokeniser {
        text,
        document_kind,
        records,
        loose: LooseTags::default(),
        open: Vec::new(),
        text_start: None,
        line: first_line,
        line_end: line_end_from(text, 0),
    };

    match tokeniser.run() {
        Ok(()) => Ok(tokeniser.finish()),
        Err(finding) => Err(finding.line(tokeniser.line)),
    }
}

struct Tokeniser<'a> {
    text: &'a str,
    document_kind: DocumentKind,
    records: Records,
    loose: LooseTags,

    /// The elements that began in this chunk and have not ended.
    open: Vec<&'a str>,
    /// In an element whose text is a field: where that text starts.
    text_start: Option<usize>,

    /// The line of the current tag, and where that line ends.
    line: u32,
    line_end: usize,
}

impl<'a> Tokeniser<'a> {
    fn run(&mut self) -> Result<(), Finding> {
        let mut scanner = TagScanner::new(self.text);
        while let Some(position) = scanner.seek() {
            self.count_lines_to(position);
            if self.document_kind == DocumentKind::MailingRequest
                && let Some(tag) = UsualTag::read(&mut scanner)
            {
                self.usual_tag(tag, position)?;
            } else {
                scanner = self.any_markup(scanner)?;
            }
        }

        self.count_lines_to(self.text.len());
        Ok(())
    }

    fn finish(mut self) -> (Records, LooseTags) {
        self.loose.left_open = self.open.into_iter().map(str::to_owned).collect();
        self.loose.last_line = self.line;
        (self.records, self.loose)
    }

    #[inline]
    fn count_lines_to(&mut self, position: usize) {
        while self.line_end < position {
            self.line = self.line.saturating_add(1);
            self.line_end = line_end_from(self.text, self.line_end + 1);
        }
    }

    #[inline(always)]
    fn usual_tag(&mut self, tag: UsualTag, position: usize) -> Result<(), Finding> {
        let [item, comps] = [ITEM.name, COMPS.name].map(TagName::without_prefix);
        match tag {
            UsualTag::ItemStart(values) => {
                self.note_usual_start();
                self.records.push_quoting(&ITEM, self.line, values)?;
                self.enter(item)
            }
            UsualTag::CompsStart => {
                self.note_usual_start();
                self.enter(comps)
            }
            UsualTag::Comp(values) => {
                self.note_usual_start();
                self.records.push_quoting(&COMP, self.line, values)
            }
            UsualTag::CompsEnd => self.end_tag(comps, position),
            UsualTag::ItemEnd => self.end_tag(item, position),
        }
    }

    #[inline]
    fn note_usual_start(&mut self) {
        if self.open.is_empty() {
            self.loose.note_start(self.line);
        }
        self.text_start = None;
    }

    /// Reads the markup that `scanner` has found. Lending the scanner would keep it out of registers.
    #[inline(never)]
    fn any_markup(&mut self, mut scanner: TagScanner<'a>) -> Result<TagScanner<'a>, Finding> {
        let position = scanner.position();
        match scanner.open()? {
            Markup::Start(name) => self.start_tag(name, &mut scanner)?,
            Markup::End(name) => self.end_tag(name, position)?,
            Markup::DocType => return Err(Finding::of(&kind::XML_DOCTYPE)),
            Markup::Aside => {}
        }
        Ok(scanner)
    }

    #[inline]
    fn start_tag(
        &mut self,
        name: TagName<'a>,
        scanner: &mut TagScanner<'a>,
    ) -> Result<(), Finding> {
        if self.open.is_empty() {
            self.note_outermost(name.local)?;
        }

        let mut shapes = self.document_kind.shapes().iter().copied();
        let shape = shapes.find(|shape| same(shape.name, name.local));
        match shape {
            Some(shape) => self.read_record(shape, scanner)?,
            None => self.skip_start_tag(name.local, scanner)?,
        }

        self.text_start = None;
        match scanner.close()? {
            Content::StartsAt(position) => {
                self.enter(name)?;
                if shape.is_some_and(|shape| same(shape.fields[TEXT_POSITION], TEXT)) {
                    self.text_start = Some(position);
                }
            }
            Content::Nothing => {
                if shape.is_some_and(|shape| matches!(shape.role, Role::Action | Role::Item)) {
                    self.mark_end(name.local);
                }
            }
        }
        Ok(())
    }

    /// For an element whose parent, if it has one, began in an earlier chunk.
    #[inline]
    fn note_outermost(&mut self, name: &str) -> Result<(), Finding> {
        if self.loose.follows_sibling() && DocumentKind::named(name).is_some() {
            return Err(Finding::of(&kind::SECOND_DOCUMENT));
        }
        self.loose.note_start(self.line);
        Ok(())
    }

    #[inline]
    fn enter(&mut self, name: TagName<'a>) -> Result<(), Finding> {
        if self.open.len() == limits::XML_DEPTH {
            return Err(too_deep());
        }
        self.open.push(name.full);
        Ok(())
    }

    /// Makes a record of the attributes of the open start tag.
    #[inline]
    fn read_record(
        &mut self,
        shape: &'static Shape,
        scanner: &mut TagScanner<'a>,
    ) -> Result<(), Finding> {
        self.records.start(shape, self.line);
        let mut seen = FieldSet::default();
        let mut has_unknown = false;

        while let Some(attribute) = scanner.attribute()? {
            let key = attribute.key;
            if let Some(position) = shape.fields.iter().position(|field| same(field, key)) {
                if seen.contains(position) {
                    return Err(ill_formed(phrase!(
                        "attribute {name} stands twice",
                        name = key
                    )));
                }
                seen.insert(position);
                self.set_field(position, &attribute)?;
            } else if self.document_kind.is_fully_known() && !key.starts_with("xmlns") {
                self.object(&kind::UNKNOWN_XML_ATTRIBUTE, key);
                has_unknown = true;
            }
        }

        // A component may be empty, but not because its text stands somewhere else.
        if shape.role == Role::Comp
            && !seen.contains(COMP_VALUE_POSITION)
            && self.document_kind.is_fully_known()
            && (has_unknown || scanner.text_follows())
        {
            return Err(Finding::of(&kind::COMP_TEXT_OUTSIDE_VALUE));
        }
        Ok(())
    }

    #[inline(always)]
    fn set_field(&mut self, position: usize, attribute: &Attribute<'_>) -> Result<(), Finding> {
        if attribute.is_plain {
            self.records.set_tidy(position, attribute.raw)
        } else {
            self.records.set(position, &unescaped(attribute.raw)?)
        }
    }

    /// Passes the attributes of an element that has no record.
    #[inline]
    fn skip_start_tag(&mut self, name: &str, scanner: &mut TagScanner<'a>) -> Result<(), Finding> {
        let is_fully_known = self.document_kind.is_fully_known();
        if is_fully_known && !self.document_kind.is_wrapper(name) {
            self.object(&kind::UNKNOWN_XML_ELEMENT, name);
        }

        while let Some(Attribute { key, .. }) = scanner.attribute()? {
            // Namespaces, and the way to a schema, are no content.
            if is_fully_known
                && key != "xmlns"
                && !key.contains(':')
                && self.document_kind.is_wrapper(name)
            {
                self.object(&kind::UNKNOWN_XML_ATTRIBUTE, key);
            }
        }
        Ok(())
    }

    /// Notes a `name` that bpost would refuse.
    #[cold]
    fn object(&mut self, objection: &'static Kind, name: &str) {
        let finding = Finding::of(objection).line(self.line).quoting(name);
        self.records.objections.push(finding);
    }

    #[inline]
    fn end_tag(&mut self, name: TagName<'_>, position: usize) -> Result<(), Finding> {
        if let Some(start) = self.text_start.take() {
            let text = character_data(&self.text[start..position])?;
            self.records.set(TEXT_POSITION, &text)?;
        }

        match self.open.pop() {
            Some(open) if same(open, name.full) => {}
            Some(open) => return Err(unmatched(name.full, Some(open))),
            None => self.loose.note_end(name.full, self.line)?,
        }
        self.mark_end(name.local);
        Ok(())
    }

    /// Keeps what follows an action, or a request's item, out of it.
    #[inline]
    fn mark_end(&mut self, name: &str) {
        if self.document_kind == DocumentKind::MailingRequest && same(name, ITEM.name) {
            self.records.start(&ITEM_END, self.line);
        } else if self.is_action(name) {
            self.records.start(&ACTION_END, self.line);
        }
    }

    #[inline]
    fn is_action(&self, name: &str) -> bool {
        // This spares nearly every end tag the search.
        if !name.starts_with("Mailing") && !name.starts_with("Deposit") {
            return false;
        }

        let mut shapes = self.document_kind.shapes().iter();
        shapes.any(|shape| shape.role == Role::Action && shape.name == name)
    }
}

/// Positions among the fields of a shape, a bit for each.
#[derive(Clone, Copy, Default)]
struct FieldSet(u32);

impl FieldSet {
    #[inline]
    fn contains(self, position: usize) -> bool {
        self.0 & (1 << position) != 0
    }

    #[inline]
    fn insert(&mut self, position: usize) {
        self.0 |= 1 << position;
    }
}

/// Equality for short names, most of which differ in length or first letter.
#[inline]
fn same(one: &str, other: &str) -> bool {
    one.len() == other.len() && one.as_bytes().first() == other.as_bytes().first() && one == other
}

/// The position of the next line feed; past any position if there is none.
#[inline]
fn line_end_from(text: &str, start: usize) -> usize {
    memchr(b'\n', &text.as_bytes()[start..]).map_or(usize::MAX, |offset| start + offset)
}

#[inline]
pub(super) fn unescaped(raw: &str) -> Result<Cow<'_, str>, Finding> {
    if !raw.contains('&') {
        return Ok(raw.into());
    }
    unescape(raw).map_err(|_| Finding::of(&kind::BARE_AMPERSAND).quoting(raw))
}

/// The text of an element that has no children, without its comments and CDATA marks.
pub(super) fn character_data(raw: &str) -> Result<Cow<'_, str>, Finding> {
    if !raw.contains('<') {
        return unescaped(raw);
    }

    let mut reader = Reader::from_str(raw);
    let mut text = String::new();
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

#[cfg(test)]
mod tests {
    use super::*;

    /// Each record's name, line and values, or the fault.
    fn read(xml: &str) -> Result<Vec<String>, String> {
        let (records, _) = tokenise(xml, 1, DocumentKind::MailingRequest, Records::default())
            .map_err(|fault| fault.to_string())?;
        let described = records.iter().map(|record| {
            let values: Vec<&str> = record.values().collect();
            format!("{} {} {}", record.shape.name, record.line, values.join("|"))
        });
        Ok(described.collect())
    }

    /// The same XML with a space in each tag that no usual spelling has.
    fn unusual(xml: &str) -> String {
        let xml = xml.replace("=\"", "= \"");
        xml.replace("Comps>", "Comps >")
            .replace("</Item>", "</Item >")
    }

    #[test]
    fn the_usual_tags_give_each_field_its_value() {
        let xml = r#"<Item seq="1" lang="fr" midNum="10123450000001" psCode="B" priority="NP">
            <Comps><Comp code="9" value="Rue de l'Église" /><Comp code="12"/></Comps></Item>"#;

        let expected = [
            "Item 1 1|fr|10123450000001|B|NP",
            "Comp 2 9|Rue de l'Église",
            "Comp 2 12|",
            " 2 ",
        ];
        assert_eq!(read(xml).unwrap(), expected);
    }

    #[test]
    fn usual_and_other_spellings_are_read_alike() {
        let long = "a".repeat(limits::FIELD_BYTES + 1);
        let values = [
            "",
            "An",
            " An",
            "An ",
            "A  n",
            "A &amp; n",
            "A & n",
            "e\u{301}",
            "A\nn",
            &long,
        ];
        let endings = ["</Comps></Item>", "</Item></Comps>", "</Comps></Comps>", ""];

        for value in values {
            for ending in endings {
                let xml = format!(
                    "<Item seq=\"1\" priority=\"{value}\">\n\
                     <Comps><Comp code=\"2\" value=\"{value}\"/>\n{ending}"
                );
                assert_eq!(read(&xml), read(&unusual(&xml)), "{xml}");
            }
        }
    }
}
