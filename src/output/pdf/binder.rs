//! Joining batches of pages into one file, and what all pages share.

use std::io::{self, Write};

use super::content::{UsedLetters, font_name, put_drawing};
use super::foreign::Importer;
use super::objects::Objects;
use super::pen::EncodedPages;
use super::plan::{ARTWORK, CATALOG, FIXED, FONTS, INFO, Pdf};
use super::{font, metadata, picture};
use crate::layout::artwork::Artwork;
use crate::layout::font::Weight;
use crate::output::print_file::Binder;
use crate::output::put::put;
use crate::support::clock;

/// Without these, layers would print that the source does not print.
const LAYERS: &[&str] = &["OCProperties"];
const INTENTS: &[&str] = &["OutputIntents"];

pub(super) struct PdfBinder<'a> {
    pdf: &'a Pdf<'a>,
    objects: Objects,
    used: UsedLetters,
    letters: Option<Importer<'a>>,
    artwork: Option<Importer<'a>>,
    /// The source of what the catalog holds besides the pages.
    catalog_entries: Vec<u8>,
}

impl Binder for PdfBinder<'_> {
    type Batch = EncodedPages;

    fn append(&mut self, batch: EncodedPages, out: &mut dyn Write) -> io::Result<()> {
        let objects = &mut self.objects;
        objects.write(out, &batch.streams, &batch.stream_starts)?;
        for packed in &batch.dictionaries {
            objects.object_stream(out, packed)?;
        }
        objects.add_to_digest(batch.digest);
        self.used.merge(&batch.used);

        if let Some(letters) = &mut self.letters {
            let is_over_bleed = self.pdf.artwork_surround.is_some();
            for form in batch.letter_forms {
                letters.write_form(objects, out, form.page, form.id, is_over_bleed)?;
            }
        }
        Ok(())
    }

    fn finish(mut self, out: &mut dyn Write) -> io::Result<()> {
        let layout = self.pdf.layout;
        if let Some(artwork) = &mut self.artwork {
            let (objects, entries) = (&mut self.objects, &mut self.catalog_entries);
            artwork.write_form(objects, out, Artwork::PAGE, ARTWORK, false)?;
            artwork.write_from_catalog(objects, out, LAYERS, entries)?;
        }
        if layout.has_fixed_content() {
            self.write_fixed_form(out)?;
        }
        if let Some(letters) = &mut self.letters {
            // The job has refused layers in both the letters and the artwork.
            letters.write_from_catalog(
                &mut self.objects,
                out,
                LAYERS,
                &mut self.catalog_entries,
            )?;
        }
        // PDF/X has the job's own profile as its one output intent.
        if self.pdf.parts.is_none() {
            self.write_intents_of_sources(out)?;
        }

        // Only now is all text known.
        self.write_fonts(out)?;
        self.write_page_tree(out)?;

        let identifier = self.objects.identifier();
        self.write_catalog_and_info(out)?;
        let trailer =
            format!("/Root {CATALOG} 0 R/Info {INFO} 0 R/ID[<{identifier}><{identifier}>]");
        self.objects.finish(out, &trailer)
    }
}

impl<'a> PdfBinder<'a> {
    pub fn new(pdf: &'a Pdf<'a>) -> Self {
        Self {
            pdf,
            objects: Objects::new(pdf.first_free),
            used: UsedLetters::default(),
            letters: pdf.letters.map(Importer::of_letters),
            artwork: pdf.layout.template.artwork().map(Importer::of_artwork),
            catalog_entries: Vec::new(),
        }
    }

    fn write_intents_of_sources(&mut self, out: &mut dyn Write) -> io::Result<()> {
        let source = match (&mut self.letters, &mut self.artwork) {
            (Some(letters), Some(artwork)) if letters.has_intents_before(artwork) => letters,
            (_, Some(source)) | (Some(source), None) => source,
            (None, None) => return Ok(()),
        };
        source.write_from_catalog(&mut self.objects, out, INTENTS, &mut self.catalog_entries)
    }

    /// Writes the form with the artwork, pictures and fixed text.
    fn write_fixed_form(&mut self, out: &mut dyn Write) -> io::Result<()> {
        let layout = self.pdf.layout;
        let mut content = Vec::new();
        let mut names = String::new();

        // A letter's page draws the artwork itself, under the letter.
        if self.pdf.has_artwork() && self.letters.is_none() {
            names += &format!("/A {ARTWORK} 0 R");
            self.pdf.put_artwork(&mut content);
        }
        for (picture, area) in layout.placed_pictures() {
            let id = picture::embed(&mut self.objects, out, picture)?;
            names += &format!("/P{id} {id} 0 R");

            put!(&mut content, "q ", area.width(), " 0 0 ", area.height());
            put!(&mut content, " ", area.left, " ", -area.bottom, " cm");
            put!(&mut content, "/P", id, " Do Q\n");
        }
        put_drawing(&mut content, &layout.fixed, &mut self.used);

        let area = self.pdf.bleed().unwrap_or(layout.piece.area());
        let (left, bottom, right, top) = (area.left, -area.bottom, area.right, -area.top);
        let entries = format!(
            "/Type/XObject/Subtype/Form/BBox[{left} {bottom} {right} {top}]\
             /Resources<</Font {FONTS} 0 R/XObject<<{names}>>>>"
        );
        self.objects.compressed(out, FIXED, &entries, &content)
    }

    fn write_fonts(&mut self, out: &mut dyn Write) -> io::Result<()> {
        let mut names = String::new();
        for weight in Weight::ALL {
            let letters = self.used.of(weight);
            if !letters.is_empty() {
                let font = self.pdf.layout.template.font(weight);
                let id = font::embed(&mut self.objects, out, font, &letters)?;
                names += &format!("/{} {id} 0 R", font_name(weight));
            }
        }

        let source = format!("<<{names}>>");
        self.objects.plain(out, FONTS, source.as_bytes())
    }

    fn write_page_tree(&mut self, out: &mut dyn Write) -> io::Result<()> {
        let mut resources = format!("/Font {FONTS} 0 R");
        if self.pdf.layout.has_fixed_content() {
            resources += &format!("/XObject<</T {FIXED} 0 R>>");
        }

        let media_box = &self.pdf.paper.media_box;
        let inherited = format!("/MediaBox{media_box}/Resources<<{resources}>>");
        self.pdf.tree.write(&mut self.objects, out, &inherited)
    }

    fn write_catalog_and_info(&mut self, out: &mut dyn Write) -> io::Result<()> {
        // Only PDF/X needs a date. Without one, the same input gives the same bytes on any day.
        let mut time = clock::pinned();
        if let Some(parts) = &self.pdf.parts {
            let now = clock::now().timestamp();
            time = Some(now);

            let entries = parts.finish(&mut self.objects, out, now)?;
            self.catalog_entries.extend(entries);
        }

        let mut catalog = Vec::new();
        put!(&mut catalog, "<</Type/Catalog/Pages ", self.pdf.tree.root());
        put!(&mut catalog, " 0 R/ViewerPreferences<</PrintScaling/None");
        if let Some(duplex) = self.pdf.duplex {
            put!(&mut catalog, "/Duplex/", duplex.name());
        }
        put!(&mut catalog, ">>", self.catalog_entries.as_slice(), ">>");
        self.objects.plain(out, CATALOG, &catalog)?;

        let info = metadata::info(time);
        self.objects.plain(out, INFO, info.as_bytes())
    }
}
