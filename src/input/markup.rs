//! Text that is no CSV file and none of bpost's: other programs' XML, web pages and documents.

use quick_xml::Reader;
use quick_xml::events::Event;

use crate::finding::{Kind, kind};

/// An export often leaves out `<html>`, and starts with any of these.
const HTML_STARTS: &str = "html head body meta title style link script table div span p br center \
    font b h1 h2 h3 form tr thead";

pub(super) enum Markup {
    FlatWorkbook,
    /// With the finding that says what it is.
    Foreign(&'static Kind),
    OtherXml,
}

impl Markup {
    /// `head` starts at the first letter that is not blank.
    pub fn of(head: &str) -> Option<Self> {
        if head.starts_with("{\\rtf") {
            return Some(Self::Foreign(&kind::TEXT_DOCUMENT));
        }
        // What Excel calls a "Single File Web Page".
        if head.starts_with("MIME-Version:") && head.contains("multipart/related") {
            return Some(Self::Foreign(&kind::WEB_PAGE));
        }
        if !head.starts_with('<') {
            return None;
        }

        let root = root_name(head).unwrap_or_default();
        let has = |namespace| head.contains(namespace);
        let is_html = |name: &str| name.eq_ignore_ascii_case(&root);

        Some(match root.as_str() {
            "Workbook" => Self::FlatWorkbook,
            "document" if has("urn:oasis:names:tc:opendocument") => Self::FlatWorkbook,
            "wordDocument" | "package" if has("Word.Document") => {
                Self::Foreign(&kind::TEXT_DOCUMENT)
            }
            _ if HTML_STARTS.split(' ').any(is_html) => Self::Foreign(&kind::WEB_PAGE),
            _ => Self::OtherXml,
        })
    }
}

fn root_name(head: &str) -> Option<String> {
    let mut reader = Reader::from_str(head);
    loop {
        match reader.read_event().ok()? {
            Event::Start(tag) | Event::Empty(tag) => return Some(tag.local_name().as_ref().into()),
            Event::Eof => return None,
            _ => {}
        }
    }
}
