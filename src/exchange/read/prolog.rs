//! What the start of an XML file says about the whole.

use encoding_rs::Encoding;
use quick_xml::Reader;
use quick_xml::events::Event;

use crate::exchange::schema::DocumentKind;
use crate::finding::{Finding, kind, phrase};

/// The kind of document that the root element names.
pub(super) fn document_kind(head: &str) -> Result<DocumentKind, Finding> {
    let Some(root) = root_name(head) else {
        return Err(Finding::of(&kind::XML_WITHOUT_ROOT));
    };

    DocumentKind::named(&root).ok_or_else(|| {
        Finding::of(&kind::UNKNOWN_XML_ROOT).value(phrase!("root element <{name}>", name = root))
    })
}

fn root_name(head: &str) -> Option<String> {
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
pub(super) fn declared_encoding(head: &str) -> Option<&'static Encoding> {
    let mut reader = Reader::from_str(head.trim_start());
    let Ok(Event::Decl(declaration)) = reader.read_event() else {
        return None;
    };

    let label = declaration.encoding()?.ok()?;
    Encoding::for_label(label.as_bytes())
}
