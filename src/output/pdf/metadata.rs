//! What a file says about itself. PDF/X wants it twice, and the same in both places.

use jiff::Timestamp;

const TITLE: &str = "MAIL ID mailing";
const PRODUCER: &str = concat!("mailid ", env!("CARGO_PKG_VERSION"));

/// The source of the document information dictionary.
pub(super) fn info(time: Option<Timestamp>) -> String {
    let mut source = format!("<</Title({TITLE})/Producer({PRODUCER})/Trapped/False");
    if let Some(time) = time {
        let date = time.strftime("D:%Y%m%d%H%M%SZ");
        source += &format!("/CreationDate({date})/ModDate({date})");
    }
    source + ">>"
}

/// The XMP packet of a PDF/VT file, whose `identifier` has 32 hexadecimal digits.
pub(super) fn xmp(identifier: &str, time: Timestamp) -> String {
    let time = time.strftime("%Y-%m-%dT%H:%M:%SZ");
    let uuid = [0..8, 8..12, 12..16, 16..20, 20..32]
        .map(|digits| &identifier[digits])
        .join("-");

    format!(
        r#"<?xpacket begin="{bom}" id="W5M0MpCehiHzreSzNTczkc9d"?>
<x:xmpmeta xmlns:x="adobe:ns:meta/"><rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
<rdf:Description rdf:about="" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:xmp="http://ns.adobe.com/xap/1.0/"
 xmlns:xmpMM="http://ns.adobe.com/xap/1.0/mm/" xmlns:pdf="http://ns.adobe.com/pdf/1.3/"
 xmlns:pdfxid="http://www.npes.org/pdfx/ns/id/" xmlns:pdfvtid="http://www.npes.org/pdfvt/ns/id/">
<dc:title><rdf:Alt><rdf:li xml:lang="x-default">{TITLE}</rdf:li></rdf:Alt></dc:title>
<xmp:CreateDate>{time}</xmp:CreateDate>
<xmp:ModifyDate>{time}</xmp:ModifyDate>
<xmp:MetadataDate>{time}</xmp:MetadataDate>
<xmpMM:DocumentID>uuid:{uuid}</xmpMM:DocumentID>
<xmpMM:InstanceID>uuid:{uuid}</xmpMM:InstanceID>
<xmpMM:VersionID>1</xmpMM:VersionID>
<xmpMM:RenditionClass>default</xmpMM:RenditionClass>
<pdf:Producer>{PRODUCER}</pdf:Producer>
<pdf:Trapped>False</pdf:Trapped>
<pdfxid:GTS_PDFXVersion>PDF/X-4</pdfxid:GTS_PDFXVersion>
<pdfvtid:GTS_PDFVTVersion>PDF/VT-1</pdfvtid:GTS_PDFVTVersion>
<pdfvtid:GTS_PDFVTModDate>{time}</pdfvtid:GTS_PDFVTModDate>
</rdf:Description></rdf:RDF></x:xmpmeta>
<?xpacket end="w"?>"#,
        bom = '\u{FEFF}'
    )
}
