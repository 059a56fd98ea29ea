//! From chunks to a document: tokenised in parallel, and built in order.

use std::mem;
use std::sync::Mutex;

use super::dialect::Dialect;
use super::nesting::{LooseTags, Nesting};
use super::request::RequestBuilder;
use super::response::ResponseBuilder;
use super::strict::{Scrutiny, StrictReader};
use super::{presort, prolog, txt, xml};
use crate::exchange::chunks::{Chunk, Chunks};
use crate::exchange::document::{Acknowledgement, FileContent, Reading};
use crate::exchange::record::{Record, Records};
use crate::exchange::request::Request;
use crate::exchange::schema::{DocumentKind, Syntax};
use crate::finding::{Error, Finding, Findings, Result, kind};
use crate::mailing::presort::PresortCodes;
use crate::mailing::response::Response;
use crate::support::parallel::{self, lock};

pub(crate) fn read_xml(mut chunks: Chunks<'_>, scrutiny: Scrutiny) -> Result<Reading> {
    let file = chunks.file;
    let head = chunks.head();
    let document_kind = prolog::document_kind(&head).map_err(|finding| finding.file(file))?;
    let declared_encoding = prolog::declared_encoding(&head);

    chunks.treat_as_xml(declared_encoding);
    let document = read_document(&mut chunks, Notation::Xml(document_kind), scrutiny)?;

    let mut findings = Findings::default();
    if let Some(line) = chunks.line_beyond_latin_1() {
        findings.push(Finding::of(&kind::XML_BEYOND_LATIN_1).file(file).line(line));
    }
    Ok(Reading { document, findings })
}

pub(crate) fn read_txt(
    mut chunks: Chunks<'_>,
    dialect: Dialect,
    scrutiny: Scrutiny,
) -> Result<Reading> {
    let mut document = read_document(&mut chunks, Notation::Txt(dialect), scrutiny)?;

    if let FileContent::Request(request) = &mut document
        && !dialect.is_bposts()
    {
        let finding = Finding::of(&kind::TXT_OF_OTHER_DIALECT);
        request.objections.push(finding.file(chunks.file));
    }
    Ok(Reading {
        document,
        findings: Findings::default(),
    })
}

/// All that must be known of a file to tokenise any of its chunks.
#[derive(Clone, Copy)]
enum Notation {
    Xml(DocumentKind),
    Txt(Dialect),
}

impl Notation {
    fn document_kind(self) -> DocumentKind {
        match self {
            Self::Xml(document_kind) => document_kind,
            Self::Txt(dialect) => dialect.document_kind,
        }
    }

    fn syntax(self) -> Syntax {
        match self {
            Self::Xml(_) => Syntax::Xml,
            Self::Txt(_) => Syntax::Txt,
        }
    }

    fn tokenise(
        self,
        chunk: &Chunk,
        decoded: &mut String,
        records: Records,
    ) -> Result<(Records, LooseTags), Finding> {
        let text = chunk.decode_in(decoded)?;
        match self {
            Self::Xml(document_kind) => {
                xml::tokenise(text, chunk.first_line, document_kind, records)
            }
            Self::Txt(dialect) => {
                let records = txt::tokenise(text, chunk.first_line, dialect, records)?;
                Ok((records, LooseTags::default()))
            }
        }
    }
}

fn read_document(
    chunks: &mut Chunks<'_>,
    notation: Notation,
    scrutiny: Scrutiny,
) -> Result<FileContent> {
    Ok(match notation.document_kind() {
        DocumentKind::MailingRequest => {
            FileContent::Request(Box::new(read_request(chunks, notation, scrutiny)?))
        }
        // It is short, and never printed.
        DocumentKind::DepositRequest => {
            FileContent::Request(Box::new(read_request(chunks, notation, Scrutiny::Strict)?))
        }
        DocumentKind::MailingResponse | DocumentKind::DepositResponse => {
            FileContent::Response(Box::new(read_response(chunks, notation)?))
        }
        DocumentKind::Acknowledgement => {
            FileContent::Acknowledgement(read_acknowledgement(chunks, notation)?)
        }
        DocumentKind::Presort => FileContent::Presort(read_presort(chunks, notation)?),
    })
}

fn read_request(
    chunks: &mut Chunks<'_>,
    notation: Notation,
    scrutiny: Scrutiny,
) -> Result<Request> {
    let (file, document_kind, syntax) = (chunks.file, notation.document_kind(), notation.syntax());
    let mut builder = RequestBuilder::new(file, document_kind, syntax);
    let mut strict =
        (scrutiny == Scrutiny::Strict).then(|| StrictReader::new(document_kind, syntax));

    let objections = each_chunk(chunks, notation, strict.as_mut(), |record| {
        builder.take(record)
    })?;
    let mut request = builder.finish(objections)?;

    if let Some(strict) = strict {
        let found = strict.finish(chunks);
        // In XML, the strict reader finds all that the tokeniser does.
        if syntax == Syntax::Xml {
            request.objections = Findings::default();
        }
        request.objections.merge(found.of_file.in_file(file));
        request.piece_objections = found.of_pieces.in_file(file);
        request.is_validated = true;
    }
    Ok(request)
}

fn read_response(chunks: &mut Chunks<'_>, notation: Notation) -> Result<Response> {
    let mut builder =
        ResponseBuilder::new(chunks.file, notation.document_kind(), notation.syntax());
    each_record(chunks, notation, |record| builder.take(record))?;
    builder.finish()
}

fn read_acknowledgement(chunks: &mut Chunks<'_>, notation: Notation) -> Result<Acknowledgement> {
    let mut acknowledgement = Acknowledgement {
        file: chunks.file.into(),
        ..Acknowledgement::default()
    };

    each_record(chunks, notation, |record| {
        let [request_name, received] = record.fields();
        acknowledgement.request_name = request_name.into();
        acknowledgement.received = received.into();
        Ok(())
    })?;
    Ok(acknowledgement)
}

fn read_presort(chunks: &mut Chunks<'_>, notation: Notation) -> Result<PresortCodes> {
    let mut codes = PresortCodes {
        file: chunks.file.into(),
        ..PresortCodes::default()
    };

    each_record(chunks, notation, |record| presort::take(&mut codes, record))?;
    Ok(codes)
}

/// Hands each record to `take` in file order. Returns what bpost would object to in the syntax.
fn each_record(
    chunks: &mut Chunks<'_>,
    notation: Notation,
    take: impl FnMut(Record<'_>) -> Result<()>,
) -> Result<Findings> {
    each_chunk(chunks, notation, None, take)
}

/// Like [`each_record`], and then hands each chunk to the `strict` reader.
fn each_chunk(
    chunks: &mut Chunks<'_>,
    notation: Notation,
    mut strict: Option<&mut StrictReader>,
    mut take: impl FnMut(Record<'_>) -> Result<()>,
) -> Result<Findings> {
    let file = chunks.file;
    let in_file = |finding: Finding| Error::from(finding.file(file));
    let mut nesting = Nesting::default();
    let mut objections = Findings::default();
    let keeps_chunks = strict.is_some();
    // Buffers that are used again need no fresh pages from the system.
    let spare_records = Mutex::new(Vec::new());

    parallel::ordered(
        chunks,
        String::new,
        |decoded, chunk| {
            let empty = lock(&spare_records).pop().unwrap_or_default();
            let (records, loose_tags) =
                notation.tokenise(&chunk, decoded, empty).map_err(in_file)?;
            Ok((records, loose_tags, keeps_chunks.then_some(chunk)))
        },
        |(mut records, loose_tags, chunk)| {
            nesting.advance(loose_tags).map_err(in_file)?;
            for record in records.iter() {
                take(record)?;
            }
            if let Some((strict, chunk)) = strict.as_mut().zip(chunk) {
                strict.take(&chunk, &records).map_err(in_file)?;
            }
            objections.merge(mem::take(&mut records.objections));

            records.clear();
            lock(&spare_records).push(records);
            Ok(())
        },
    )?;

    nesting.finish().map_err(in_file)?;
    Ok(objections.in_file(file))
}
