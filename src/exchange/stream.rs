//! From chunks of XML or TXT to a document: tokenised in parallel, interpreted in order.

use super::chunks::{Chunk, Chunks};
use super::record::Record;
use super::schema::Kind;
use super::txt::Dialect;
use super::xml::Nesting;
use super::{
    Acknowledgement, Document, Reading, Syntax, chunks, malformed, presort, request, response, txt,
    xml,
};
use crate::finding::{Error, Finding, Findings, Result};
use crate::mailing::presort::PresortCodes;
use crate::support::parallel;

pub(crate) fn read_xml(mut chunks: Chunks<'_>) -> Result<Reading> {
    let head = chunks.head();
    let root = xml::root_name(&head).ok_or_else(|| {
        malformed("the XML has no readable root element")
            .file(chunks.file)
            .limit("its whole start tag within the first 32,768 bytes")
    })?;
    let kind = Kind::named(&root).ok_or_else(|| {
        malformed("the XML is none of bpost's documents")
            .file(chunks.file)
            .value(format_args!("root element <{root}>"))
            .limit("MailingRequest, MailingResponse, DepositRequest, DepositResponse, RequestAck or Parameters")
    })?;
    chunks.declared = xml::declared_encoding(&head);
    chunks.cut = chunks::before_last_start_tag;
    let document = interpret(&mut chunks, kind, None)?;
    let mut findings = Findings::default();
    if let Some(line) = chunks.beyond_latin_1 {
        let finding = Finding::note(
            "encoding",
            "letters such as ’ and œ are read as Windows-1252, since Latin-1 lacks them",
        );
        findings.push(finding.file(chunks.file).line(line));
    }
    Ok(Reading { document, findings })
}

pub(crate) fn read_txt(mut chunks: Chunks<'_>, dialect: Dialect) -> Result<Reading> {
    let mut document = interpret(&mut chunks, dialect.kind, Some(dialect))?;
    if let Document::Request(request) = &mut document
        && !dialect.is_bposts()
    {
        let finding = Finding::warning(
            "MID-2040",
            "bpost takes TXT only with | between the fields and no quotes",
        );
        request.objections.push(
            finding
                .file(chunks.file)
                .fix("write the file to upload with `mailid number`"),
        );
    }
    Ok(Reading {
        document,
        findings: Findings::default(),
    })
}

fn interpret(chunks: &mut Chunks<'_>, kind: Kind, txt: Option<Dialect>) -> Result<Document> {
    let file = chunks.file;
    let syntax = if txt.is_some() {
        Syntax::Txt
    } else {
        Syntax::Xml
    };
    match kind {
        Kind::MailingRequest | Kind::DepositRequest => {
            let mut builder = request::Builder::new(file, kind, syntax);
            let objections = each_record(chunks, kind, txt, |record| builder.take(record))?;
            Ok(Document::Request(Box::new(builder.finish(objections)?)))
        }
        Kind::MailingResponse | Kind::DepositResponse => {
            let mut builder = response::Builder::new(file, kind, syntax);
            each_record(chunks, kind, txt, |record| builder.take(record))?;
            Ok(Document::Response(Box::new(builder.finish()?)))
        }
        Kind::Acknowledgement => {
            let mut acknowledgement = Acknowledgement {
                file: file.into(),
                ..Default::default()
            };
            each_record(chunks, kind, txt, |record| {
                [acknowledgement.request_name, acknowledgement.received] =
                    record.fields().map(str::to_owned);
                Ok(())
            })?;
            Ok(Document::Acknowledgement(acknowledgement))
        }
        Kind::Presort => {
            let mut codes = PresortCodes {
                file: file.into(),
                ..Default::default()
            };
            each_record(chunks, kind, txt, |record| {
                presort::take(&mut codes, record)
            })?;
            Ok(Document::Presort(codes))
        }
    }
}

/// Hands each record to `take` in file order. Returns what bpost would object to in the syntax.
fn each_record(
    chunks: &mut Chunks<'_>,
    kind: Kind,
    txt: Option<Dialect>,
    mut take: impl FnMut(Record<'_>) -> Result<()> + Send,
) -> Result<Findings> {
    let file = chunks.file;
    let in_file = |finding: Finding| Error::from(finding.file(file));
    let tokenise = |chunk: Chunk| {
        let text = chunk.decode()?;
        match txt {
            Some(dialect) => Ok((
                txt::tokenise(&text, chunk.first_line, dialect)?,
                Default::default(),
            )),
            None => xml::tokenise(&text, chunk.first_line, kind),
        }
    };
    let (mut nesting, mut objections) = (Nesting::default(), Findings::default());
    parallel::ordered(
        chunks,
        || (),
        |(), chunk| tokenise(chunk).map_err(in_file),
        |(records, loose_tags)| {
            nesting.advance(loose_tags).map_err(in_file)?;
            records.iter().try_for_each(&mut take)?;
            objections.merge(records.objections);
            Ok(())
        },
    )?;
    nesting.finish().map_err(in_file)?;
    Ok(objections.in_file(file))
}
