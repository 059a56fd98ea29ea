//! Joining batches of pages into one file, and what all pages share.

use std::io::{self, Write};

use super::content::{UsedLetters, font_name, put_drawing};
use super::import::Importer;
use super::objects::Objects;
use super::vt::{PRODUCER, TITLE};
use super::{ARTWORK, Batch, CATALOG, FIXED, FONTS, INFO, Pdf, font};
use crate::layout::font::Weight;
use crate::output::{Binder, put};
use crate::support::clock;

pub(super) struct PdfBinder<'a> {
    pdf: &'a Pdf<'a>,
    objects: Objects,
    used: UsedLetters,
    letters: Option<Importer<'a>>,
}

impl<'a> PdfBinder<'a> {
    pub fn new(pdf: &'a Pdf<'a>) -> Self {
        let letters = pdf.letters.map(|letters| Importer::new(letters.pdf));
        Self {
            pdf,
            objects: Objects::new(pdf.reserved),
            used: UsedLetters::default(),
            letters,
        }
    }

    /// Writes the form with the artwork, pictures and fixed text. Returns the catalog's entry for the artwork's layers.
    fn fixed_form(&mut self, out: &mut dyn Write) -> io::Result<Vec<u8>> {
        let (layout, objects) = (self.pdf.layout, &mut self.objects);
        let (mut content, mut names, mut layers) = (Vec::new(), String::new(), Vec::new());
        if let Some((artwork, page)) = layout.template.artwork().zip(self.pdf.artwork()) {
            let mut importer = Importer::new(artwork);
            importer.form(objects, out, page, ARTWORK)?;
            layers = importer.layers(objects, out)?;
            // A letter's page draws it itself, under the letter.
            if self.letters.is_none() {
                names += &format!("/A {ARTWORK} 0 R");
                self.pdf.put_artwork(&mut content, page);
            }
        }
        for picture in &layout.pictures {
            let (id, pixels, area) = (
                objects.allocate(),
                &layout.template.pictures()[picture.index],
                picture.area,
            );
            let (width, height) = pixels.dimensions();
            let entries = format!(
                "/Type/XObject/Subtype/Image/Width {width}/Height {height}/ColorSpace/DeviceGray/BitsPerComponent 8"
            );
            objects.compressed(out, id, &entries, pixels)?;
            names += &format!("/P{id} {id} 0 R");
            put!(
                &mut content,
                "q ",
                area.width(),
                " 0 0 ",
                area.height(),
                " ",
                area.left,
                " ",
                -area.bottom,
                " cm/P",
                id,
                " Do Q\n"
            );
        }
        put_drawing(&mut content, &layout.fixed, &mut self.used);
        let (width, height) = (layout.piece.x, layout.piece.y);
        let entries = format!(
            "/Type/XObject/Subtype/Form/BBox[0 -{height} {width} 0]/Resources<</Font {FONTS} 0 R/XObject<<{names}>>>>"
        );
        objects
            .compressed(out, FIXED, &entries, &content)
            .map(|()| layers)
    }

    fn fonts(&mut self, out: &mut dyn Write) -> io::Result<()> {
        let mut names = String::new();
        for weight in Weight::ALL {
            let letters = self.used.of(weight);
            if !letters.is_empty() {
                let id = font::embed(
                    &mut self.objects,
                    out,
                    self.pdf.layout.template.font(weight),
                    &letters,
                )?;
                names += &format!("/{} {id} 0 R", font_name(weight));
            }
        }
        self.objects
            .plain(out, FONTS, format!("<<{names}>>").as_bytes())
    }
}

impl Binder for PdfBinder<'_> {
    type Batch = Batch;

    fn append(&mut self, batch: Batch, out: &mut dyn Write) -> io::Result<()> {
        self.objects.write(out, &batch.streams, &batch.starts)?;
        self.objects.object_stream(out, &batch.pages)?;
        self.objects.digest = self.objects.digest.wrapping_add(batch.digest);
        self.used.merge(&batch.used);
        if let Some((importer, letters)) = self.letters.as_mut().zip(self.pdf.letters) {
            for (page, id) in batch.forms {
                importer.form(&mut self.objects, out, &letters.pdf.pages()[page], id)?;
            }
        }
        Ok(())
    }

    fn finish(mut self, out: &mut dyn Write) -> io::Result<()> {
        let pdf = self.pdf;
        let (mut layers, mut forms) = (Vec::new(), String::new());
        if pdf.has_fixed() {
            layers = self.fixed_form(out)?;
            forms = format!("/XObject<</T {FIXED} 0 R>>");
        }
        if let Some(importer) = &mut self.letters {
            // The job has refused layers in both.
            layers.extend(importer.layers(&mut self.objects, out)?);
        }
        self.fonts(out)?;
        let mut objects = self.objects;
        pdf.tree.write(
            &mut objects,
            out,
            &format!(
                "/MediaBox{}/Resources<</Font {FONTS} 0 R{forms}>>",
                pdf.media_box
            ),
        )?;

        let identifier = objects.identifier();
        let mut catalog = Vec::new();
        put!(
            &mut catalog,
            "<</Type/Catalog/Pages ",
            pdf.tree.root(),
            " 0 R/ViewerPreferences<</PrintScaling/None>>",
            &layers[..]
        );
        // Only PDF/X needs a date. Without one, the same input gives the same bytes on any day.
        let time = pdf
            .parts
            .as_ref()
            .map(|_| clock::now().timestamp())
            .or_else(clock::pinned);
        if let Some((parts, time)) = pdf.parts.as_ref().zip(time) {
            catalog.extend(parts.finish(&mut objects, out, time)?);
        }
        put!(&mut catalog, ">>");
        objects.plain(out, CATALOG, &catalog)?;
        let dates = time.map(|time| {
            format!(
                "/CreationDate({0})/ModDate({0})",
                time.strftime("D:%Y%m%d%H%M%SZ")
            )
        });
        let info = format!(
            "<</Title({TITLE})/Producer({PRODUCER})/Trapped/False{}>>",
            dates.unwrap_or_default()
        );
        objects.plain(out, INFO, info.as_bytes())?;
        objects.finish(
            out,
            &format!("/Root {CATALOG} 0 R/Info {INFO} 0 R/ID[<{identifier}><{identifier}>]"),
        )
    }
}
