//! Reading a request a second time, as bpost does.
//!
//! The tokenisers mend and skip what does a print no harm. For a file that is to be uploaded, this
//! goes over the same chunks in order, and gives the validator everything as the file spells it.

use encoding_rs::{Encoding, UTF_8};

use super::strict_xml::StrictXml;
use crate::exchange::chunks::{Chunk, Chunks};
use crate::exchange::record::Records;
use crate::exchange::schema::{DocumentKind, Syntax};
use crate::exchange::validate::{Objections, Validator};
use crate::finding::{Finding, kind, phrase};

/// How closely a request is read.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Scrutiny {
    /// For what it says.
    Lenient,
    /// Also for all that bpost's schema refuses in it.
    Strict,
}

/// The code page in which bpost reads TXT.
const TXT_ENCODING: &str = "ISO-8859-1";
/// The encoding of XML that declares none.
const XML_ENCODING: &str = "UTF-8";

pub(super) struct StrictReader {
    validator: Validator,
    /// `None` for TXT.
    xml: Option<StrictXml>,
    /// The line and the encoding of the first text that is not ASCII.
    beyond_ascii: Option<(u32, &'static Encoding)>,
}

impl StrictReader {
    pub fn new(document_kind: DocumentKind, syntax: Syntax) -> Self {
        let mut validator = Validator::new(document_kind, syntax);
        let xml = (syntax == Syntax::Xml).then(|| StrictXml::new(document_kind));
        if xml.is_none() {
            validator.start(document_kind.root(), 1);
        }

        Self {
            validator,
            xml,
            beyond_ascii: None,
        }
    }

    /// Takes the next chunk, with the `records` that its tokeniser made of it.
    pub fn take(&mut self, chunk: &Chunk, records: &Records) -> Result<(), Finding> {
        if self.beyond_ascii.is_none() {
            self.beyond_ascii = chunk.first_beyond_ascii();
        }

        if let Some(xml) = &mut self.xml {
            return xml.take(&chunk.decode()?, chunk.first_line, &mut self.validator);
        }
        for record in records.iter() {
            self.validator
                .record(record.shape, record.line, record.values());
        }
        Ok(())
    }

    pub fn finish(mut self, chunks: &Chunks<'_>) -> Objections {
        self.check_encoding(chunks.is_utf_16());

        if self.xml.is_some() && chunks.had_padding() {
            let finding = self.validator.finding(&kind::STRAY_TEXT);
            let finding = finding.value(phrase!("control characters after the last tag"));
            self.validator.object(0, finding);
        }
        self.validator.finish()
    }

    /// We tell a file's encoding from its bytes, and bpost goes by its label.
    fn check_encoding(&mut self, is_utf_16: bool) {
        let label = match &self.xml {
            None => TXT_ENCODING,
            Some(xml) => match xml.declared_encoding() {
                Some(label) => label,
                None if is_utf_16 => "UTF-16",
                None => XML_ENCODING,
            },
        };
        let named = Encoding::for_label(label.as_bytes());
        // No other encoding is written as UTF-8 without being it.
        let names_utf_16 =
            named.is_some_and(|named| named != UTF_8 && named.output_encoding() == UTF_8);
        let names_ascii = label.to_ascii_lowercase().contains("ascii");

        let (line, actual) = match self.beyond_ascii {
            _ if is_utf_16 && names_utf_16 => return,
            _ if is_utf_16 => (1, "UTF-16"),
            Some((line, actual)) if named != Some(actual) || names_ascii => (line, actual.name()),
            None if named.is_none() || names_utf_16 => (1, "ASCII"),
            _ => return,
        };

        let finding = Finding::of(&kind::ENCODING_NOT_AS_LABELLED).value(actual);
        self.validator.object(line, finding.limit(label));
    }
}
