//! PDF/X-4 with PDF/VT-1 document parts: one for each piece, grouped by bundle.

use std::io::{self, Write};
use std::ops::{Range, RangeInclusive};

use jiff::Timestamp;

use super::metadata;
use super::objects::{Id, Objects};
use super::output_profile::OutputProfile;
use crate::output::put::{Hex, put};

/// ISO 16612-2 lists a part's children in arrays of this length.
const PARTS_PER_ARRAY: usize = 8192;

/// The document parts of one file: a leaf for each set, the groups of those, and the job.
pub(super) struct DocumentParts<'a> {
    pub profile: &'a OutputProfile,
    /// The first set of each group, rising from 0.
    pub groups: &'a [usize],
    pub sets: usize,
    /// The leaves are numbered from here, and the groups after them.
    pub first: Id,
}

impl DocumentParts<'_> {
    pub fn leaf(&self, set: usize) -> Id {
        self.first + set as Id
    }

    fn group(&self, index: usize) -> Id {
        self.leaf(self.sets) + index as Id
    }

    pub fn end(&self) -> Id {
        self.group(self.groups.len())
    }

    /// The source of a set's part. A separator has no barcode.
    pub fn put_leaf(
        &self,
        out: &mut Vec<u8>,
        set: usize,
        pages: RangeInclusive<Id>,
        barcode: &str,
    ) {
        let group = self.groups.partition_point(|&first| first <= set) - 1;
        put!(out, "<</Type/DPart/Parent ", self.group(group), " 0 R");

        let (first_page, last_page) = pages.into_inner();
        put!(out, "/Start ", first_page, " 0 R");
        if last_page != first_page {
            put!(out, "/End ", last_page, " 0 R");
        }

        if !barcode.is_empty() {
            put!(out, "/DPM<</MailID(", barcode, ")>>");
        }
        put!(out, ">>");
    }

    /// Writes the parts above the leaves, the output profile and the metadata. Returns the
    /// catalog's entries for them.
    pub fn finish(
        &self,
        objects: &mut Objects,
        out: &mut dyn Write,
        time: Timestamp,
    ) -> io::Result<Vec<u8>> {
        let xmp = metadata::xmp(&objects.identifier(), time);
        let root = self.write_hierarchy(objects, out)?;

        let profile = objects.allocate();
        let channels = format!("/N {}", self.profile.channels);
        objects.compressed(out, profile, &channels, &self.profile.data)?;

        let metadata = objects.allocate();
        objects.stream(out, metadata, b"/Type/Metadata/Subtype/XML", xmp.as_bytes())?;

        let mut entries = Vec::new();
        put!(&mut entries, "/DPartRoot ", root, " 0 R");
        put!(&mut entries, "/Metadata ", metadata, " 0 R");
        self.put_output_intent(&mut entries, profile);
        Ok(entries)
    }

    /// Writes the groups, the job and the root. Returns the root.
    fn write_hierarchy(&self, objects: &mut Objects, out: &mut dyn Write) -> io::Result<Id> {
        let job = objects.allocate();
        let root = objects.allocate();

        for (index, &first) in self.groups.iter().enumerate() {
            let end = self.groups.get(index + 1).copied().unwrap_or(self.sets);
            let leaves = self.leaf(first)..self.leaf(end);
            objects.plain(out, self.group(index), &node(job, leaves))?;
        }
        objects.plain(out, job, &node(root, self.group(0)..self.end()))?;

        let source = format!(
            "<</Type/DPartRoot/DPartRootNode {job} 0 R\
             /NodeNameList[/Job/Bundle/Piece]/RecordLevel 2>>"
        );
        objects.plain(out, root, source.as_bytes())?;
        Ok(root)
    }

    fn put_output_intent(&self, out: &mut Vec<u8>, profile: Id) {
        let name = utf16_with_byte_order_mark(&self.profile.name);

        put!(out, "/OutputIntents[<</Type/OutputIntent/S/GTS_PDFX");
        put!(out, "/OutputConditionIdentifier(Custom)");
        put!(out, "/Info<", Hex(&name), ">");
        put!(out, "/DestOutputProfile ", profile, " 0 R>>]");
    }
}

/// The source of a part that has others under it.
fn node(parent: Id, children: Range<Id>) -> Vec<u8> {
    let mut source = Vec::new();
    put!(&mut source, "<</Type/DPart/Parent ", parent, " 0 R");

    put!(&mut source, "/DParts[[");
    for (index, child) in children.enumerate() {
        if index > 0 && index.is_multiple_of(PARTS_PER_ARRAY) {
            put!(&mut source, "][");
        }
        put!(&mut source, child, " 0 R ");
    }
    put!(&mut source, "]]>>");
    source
}

fn utf16_with_byte_order_mark(text: &str) -> Vec<u8> {
    let units = "\u{FEFF}".encode_utf16().chain(text.encode_utf16());
    units.flat_map(u16::to_be_bytes).collect()
}
