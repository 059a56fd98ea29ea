//! PDF/X-4 with PDF/VT-1 document parts: one for each piece, grouped by bundle.

use std::io::{self, Write};
use std::ops::Range;
use std::path::Path;

use super::import::put_hex;
use super::objects::{Id, Objects};
use crate::finding::{Error, IoContext, Result};
use crate::output::put;

/// ISO 16612-2 lists a part's children in arrays of this length.
const PARTS_PER_ARRAY: usize = 8192;
pub(super) const TITLE: &str = "MAIL ID mailing";
pub(super) const PRODUCER: &str = concat!("mailid ", env!("CARGO_PKG_VERSION"));

/// The ICC profile of the shop's press.
pub(crate) struct OutputProfile {
    name: String,
    data: Vec<u8>,
    channels: u32,
}

impl OutputProfile {
    pub fn read(path: &Path) -> Result<Self> {
        let data = std::fs::read(path).on("read", path)?;
        let fault = |reason| {
            Error::usage(format!(
                "output profile {}: {reason}; use the CMYK or grey printer profile of your press",
                path.display()
            ))
        };
        let declared = data
            .first_chunk()
            .map(|size| u32::from_be_bytes(*size) as usize);
        if data.get(36..40) != Some(b"acsp") || declared > Some(data.len()) {
            return Err(fault("it is no ICC profile, or is cut off"));
        }
        let channels = match (&data[12..16], &data[16..20]) {
            (b"prtr", b"CMYK") => 4,
            (b"prtr", b"GRAY") => 1,
            (b"prtr", _) => return Err(fault("it is not for black ink")),
            _ => return Err(fault("it does not describe a printer")),
        };
        Ok(Self {
            name: path
                .file_stem()
                .unwrap_or_default()
                .to_string_lossy()
                .into(),
            data,
            channels,
        })
    }
}

/// The document parts of one file. Their objects are numbered from `first`.
pub(super) struct Parts<'a> {
    pub profile: &'a OutputProfile,
    /// The first sheet of each group, rising from 0.
    pub groups: &'a [usize],
    pub sheets: usize,
    pub first: Id,
}

impl Parts<'_> {
    pub fn leaf(&self, sheet: usize) -> Id {
        self.first + sheet as Id
    }

    fn group(&self, index: usize) -> Id {
        self.leaf(self.sheets) + index as Id
    }

    pub fn end(&self) -> Id {
        self.group(self.groups.len())
    }

    /// The source of a sheet's part, which covers the pages from `start` to `end`.
    pub fn put_leaf(&self, out: &mut Vec<u8>, sheet: usize, (start, end): (Id, Id), barcode: &str) {
        let group = self.group(self.groups.partition_point(|&first| first <= sheet) - 1);
        put!(
            out,
            "<</Type/DPart/Parent ",
            group,
            " 0 R/Start ",
            start,
            " 0 R"
        );
        if end != start {
            put!(out, "/End ", end, " 0 R");
        }
        if !barcode.is_empty() {
            put!(out, "/DPM<</MailID(", barcode, ")>>");
        }
        put!(out, ">>");
    }

    /// Writes the parts above the leaves, the output intent and the metadata. Returns the catalog's entries.
    pub fn finish(
        &self,
        objects: &mut Objects,
        out: &mut dyn Write,
        time: jiff::Timestamp,
    ) -> io::Result<Vec<u8>> {
        let identifier = objects.identifier();
        let [job, root, profile, metadata] = [(); 4].map(|()| objects.allocate());
        for (index, &first) in self.groups.iter().enumerate() {
            let end = self.groups.get(index + 1).copied().unwrap_or(self.sheets);
            objects.plain(
                out,
                self.group(index),
                &node(job, self.leaf(first)..self.leaf(end)),
            )?;
        }
        objects.plain(out, job, &node(root, self.group(0)..self.end()))?;
        let source = format!(
            "<</Type/DPartRoot/DPartRootNode {job} 0 R/NodeNameList[/Job/Bundle/Piece]/RecordLevel 2>>"
        );
        objects.plain(out, root, source.as_bytes())?;
        objects.compressed(
            out,
            profile,
            &format!("/N {}", self.profile.channels),
            &self.profile.data,
        )?;
        objects.stream(
            out,
            metadata,
            b"/Type/Metadata/Subtype/XML",
            xmp(&identifier, time).as_bytes(),
        )?;

        let mut entries = Vec::new();
        put!(
            &mut entries,
            "/DPartRoot ",
            root,
            " 0 R/Metadata ",
            metadata,
            " 0 R"
        );
        put!(
            &mut entries,
            "/OutputIntents[<</Type/OutputIntent/S/GTS_PDFX/OutputConditionIdentifier(Custom)/Info"
        );
        let name: Vec<u8> = "\u{FEFF}"
            .encode_utf16()
            .chain(self.profile.name.encode_utf16())
            .flat_map(u16::to_be_bytes)
            .collect();
        put_hex(&mut entries, &name);
        put!(&mut entries, "/DestOutputProfile ", profile, " 0 R>>]");
        Ok(entries)
    }
}

fn node(parent: Id, children: Range<Id>) -> Vec<u8> {
    let mut source = Vec::new();
    put!(
        &mut source,
        "<</Type/DPart/Parent ",
        parent,
        " 0 R/DParts[["
    );
    for (index, child) in children.enumerate() {
        put!(
            &mut source,
            if index > 0 && index % PARTS_PER_ARRAY == 0 {
                "]["
            } else {
                ""
            },
            child,
            " 0 R "
        );
    }
    put!(&mut source, "]]>>");
    source
}

fn xmp(identifier: &str, time: jiff::Timestamp) -> String {
    let time = time.strftime("%Y-%m-%dT%H:%M:%SZ");
    let uuid = [0..8, 8..12, 12..16, 16..20, 20..32]
        .map(|part| &identifier[part])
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
