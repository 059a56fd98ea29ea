//! Joining batches of pages into one file, and what all pages share.

use std::io::{self, Write};

use image::GrayImage;

use super::content::{UsedLetters, font_name, put_drawing};
use super::foreign::Importer;
use super::objects::{Id, Objects};
use super::pen::EncodedPages;
use super::plan::{ARTWORK, CATALOG, FIXED, FONTS, INFO, Pdf};
use super::{font, metadata};
use crate::layout::artwork::Artwork;
use crate::layout::drawing::Point;
use crate::layout::font::Weight;
use crate::output::print_file::Binder;
use crate::output::put::put;
use crate::support::clock;

pub(super) struct PdfBinder<'a> {
    pdf: &'a Pdf<'a>,
    objects: Objects,
    used: UsedLetters,
    letters: Option<Importer<'a>>,
    /// The source of what the catalog holds besides the pages.
    catalog_entries: Vec<u8>,
}

impl Binder for PdfBinder<'_> {
    type Batch = EncodedPages;

    fn append(&mut self, batch: EncodedPages, out: &mut dyn Write) -> io::Result<()> {
        let objects = &mut self.objects;
        objects.write(out, &batch.streams, &batch.stream_starts)?;
        objects.object_stream(out, &batch.dictionaries)?;
        objects.add_to_digest(batch.digest);
        self.used.merge(&batch.used);

        if let Some(letters) = &mut self.letters {
            for form in batch.letter_forms {
                letters.write_form(objects, out, form.page, form.id)?;
            }
        }
        Ok(())
    }

    fn finish(mut self, out: &mut dyn Write) -> io::Result<()> {
        let layout = self.pdf.layout;
        if let Some(artwork) = layout.template.artwork() {
            self.write_artwork(out, artwork)?;
        }
        if layout.has_fixed_content() {
            self.write_fixed_form(out)?;
        }
        if let Some(letters) = &mut self.letters {
            // The job has refused layers in both the letters and the artwork.
            letters.write_layers(&mut self.objects, out, &mut self.catalog_entries)?;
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
            catalog_entries: Vec::new(),
        }
    }

    fn write_artwork(&mut self, out: &mut dyn Write, artwork: &Artwork) -> io::Result<()> {
        let mut importer = Importer::of_artwork(artwork);
        importer.write_form(&mut self.objects, out, Artwork::PAGE, ARTWORK)?;
        importer.write_layers(&mut self.objects, out, &mut self.catalog_entries)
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
        for (pixels, area) in layout.pictures() {
            let id = self.write_picture(out, pixels)?;
            names += &format!("/P{id} {id} 0 R");

            put!(&mut content, "q ", area.width(), " 0 0 ", area.height());
            put!(&mut content, " ", area.left, " ", -area.bottom, " cm");
            put!(&mut content, "/P", id, " Do Q\n");
        }
        put_drawing(&mut content, &layout.fixed, &mut self.used);

        let Point { x, y } = layout.piece;
        let entries = format!(
            "/Type/XObject/Subtype/Form/BBox[0 -{y} {x} 0]\
             /Resources<</Font {FONTS} 0 R/XObject<<{names}>>>>"
        );
        self.objects.compressed(out, FIXED, &entries, &content)
    }

    fn write_picture(&mut self, out: &mut dyn Write, pixels: &GrayImage) -> io::Result<Id> {
        let (width, height) = pixels.dimensions();
        let entries = format!(
            "/Type/XObject/Subtype/Image/Width {width}/Height {height}\
             /ColorSpace/DeviceGray/BitsPerComponent 8"
        );

        let id = self.objects.allocate();
        self.objects.compressed(out, id, &entries, pixels)?;
        Ok(id)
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

        let inherited = format!("/MediaBox{}/Resources<<{resources}>>", self.pdf.media_box);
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
        put!(&mut catalog, " 0 R/ViewerPreferences<</PrintScaling/None>>");
        put!(&mut catalog, self.catalog_entries.as_slice(), ">>");
        self.objects.plain(out, CATALOG, &catalog)?;

        let info = metadata::info(time);
        self.objects.plain(out, INFO, info.as_bytes())
    }
}
