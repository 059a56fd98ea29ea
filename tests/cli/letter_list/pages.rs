//! Made-up letters, and what `mailid number` reads in them.

use pdf_writer::{Content, Name, Pdf, Rect, Ref, Str};

use crate::number::attribute;
use crate::support::{Run, Shop};

const PT_PER_MM: f32 = 72.0 / 25.4;
pub const NUMBER: &str = "--barcode-id 12345 --ledger ledger --delivery 2027-01-20 \
    --customer-id 4242 --account-id 777 -o out.xml";

pub const AN: &str = "An Maes|Kerkstraat 12 bus 3|9000 Gent";
pub const LUC: &str = "Luc Noël|Rue Haute 7|4000 Liège";
pub const EVA: &str = "Eva Claes|Meir 1|2000 Antwerpen";
pub const TOM: &str = "Tom Wouters|Naamsesteenweg 80|3001 Heverlee";

/// The width of `text` in mm. All letters of Courier are 0.6 em wide.
pub fn width(text: &str, size: f32) -> f32 {
    text.chars().count() as f32 * 0.6 * size / PT_PER_MM
}

#[derive(Clone)]
pub struct Text {
    pub x: f32,
    pub y: f32,
    pub size: f32,
    pub text: String,
    /// In a font whose glyphs have names that mean nothing.
    pub is_unmapped: bool,
}

/// An A4 page in Courier. Places are in mm from the top left to the baseline.
#[derive(Clone, Default)]
pub struct Page {
    pub texts: Vec<Text>,
    pub is_scan: bool,
    /// Drawn on its side, and turned upright by the page's `Rotate`.
    pub is_turned: bool,
}

impl Page {
    pub fn text(mut self, x: f32, y: f32, size: f32, text: &str) -> Self {
        self.texts.push(Text {
            x,
            y,
            size,
            text: text.into(),
            is_unmapped: false,
        });
        self
    }

    /// Lines that are parted by `|`, in 10 pt.
    pub fn lines(self, x: f32, y: f32, lines: &str) -> Self {
        let lines = lines.split('|').zip(0u8..);
        lines.fold(self, |page, (line, at)| {
            page.text(x, y + 4.5 * f32::from(at), 10.0, line)
        })
    }

    pub fn foot(self, text: &str) -> Self {
        self.text(25.0, 285.0, 8.0, text)
    }

    pub fn letterhead() -> Self {
        Self::default().lines(25.0, 15.0, "De Bron|Industrielaan 12|9300 Aalst")
    }

    /// A first page that still lacks its address.
    pub fn invoice() -> Self {
        let page = Self::letterhead().text(25.0, 105.0, 16.0, "Factuur");
        page.lines(
            25.0,
            120.0,
            "Geachte klant,|Dit is uw afrekening.|Betaal binnen 30 dagen.",
        )
    }

    pub fn to(address: &str) -> Self {
        Self::invoice().lines(106.0, 57.0, address)
    }

    /// A later page, with running text in the window.
    pub fn later() -> Self {
        let line = "Wij leverden in het jaar          2026 voor 1250 euro aan water|";
        Self::default().lines(34.0, 30.0, &line.repeat(20))
    }

    fn content(&self) -> Vec<u8> {
        let mut content = Content::new();
        if self.is_turned {
            content.transform([0.0, 1.0, -1.0, 0.0, 297.0 * PT_PER_MM, 0.0]);
        }
        if self.is_scan {
            content.transform([595.0, 0.0, 0.0, 842.0, 0.0, 0.0]);
            content.x_object(Name(b"Scan"));
        }

        for text in &self.texts {
            let (bytes, _, _) = encoding_rs::WINDOWS_1252.encode(&text.text);
            let font = Name(if text.is_unmapped { b"U" } else { b"F" });
            content.begin_text().set_font(font, text.size);
            content.next_line(text.x * PT_PER_MM, (297.0 - text.y) * PT_PER_MM);
            content.show(Str(&bytes)).end_text();
        }
        content.finish().to_vec()
    }
}

pub fn pdf(pages: &[Page]) -> Vec<u8> {
    let [catalog, tree, font, unmapped, glyph, scan] = [1, 2, 3, 4, 5, 6].map(Ref::new);
    let ids = (0..pages.len() as i32).map(|at| Ref::new(10 + 2 * at));

    let mut pdf = Pdf::new();
    pdf.catalog(catalog).pages(tree);
    pdf.pages(tree).kids(ids.clone()).count(pages.len() as i32);
    pdf.type1_font(font)
        .base_font(Name(b"Courier"))
        .encoding_predefined(Name(b"WinAnsiEncoding"));
    write_unmapped_font(&mut pdf, unmapped, glyph);

    let mut image = pdf.image_xobject(scan, &[0, 200, 200, 0]);
    image.width(2).height(2).bits_per_component(8);
    image.color_space().device_gray();
    drop(image);

    for (page, id) in pages.iter().zip(ids) {
        let content = Ref::new(id.get() + 1);
        pdf.stream(content, &page.content());

        let (short, long) = (210.0 * PT_PER_MM, 297.0 * PT_PER_MM);
        let mut writer = pdf.page(id);
        writer.parent(tree).contents(content);
        if page.is_turned {
            writer
                .media_box(Rect::new(0.0, 0.0, long, short))
                .rotate(90);
        } else {
            writer.media_box(Rect::new(0.0, 0.0, short, long));
        }
        let mut resources = writer.resources();
        resources
            .fonts()
            .pair(Name(b"F"), font)
            .pair(Name(b"U"), unmapped);
        if page.is_scan {
            resources.x_objects().pair(Name(b"Scan"), scan);
        }
    }
    pdf.finish()
}

fn write_unmapped_font(pdf: &mut Pdf, id: Ref, glyph: Ref) {
    pdf.stream(glyph, b"600 0 0 0 500 700 d1 0 0 500 700 re f");

    let mut font = pdf.type3_font(id);
    font.bbox(Rect::new(0.0, 0.0, 500.0, 700.0));
    font.matrix([0.001, 0.0, 0.0, 0.001, 0.0, 0.0]);
    font.first_char(0).last_char(255).widths([600.0; 256]);
    font.char_procs().pair(Name(b"shape"), glyph);
    let mut encoding = font.encoding_custom();
    encoding.differences().consecutive(0, [Name(b"shape"); 256]);
}

/// Numbers `pages` into out.xml. Each flag is one argument.
pub fn number(shop: &Shop, pages: &[Page], flags: &[&str]) -> Run {
    shop.write("l.pdf", pdf(pages));
    Run::of(shop.command(&format!("number l.pdf {NUMBER}")).args(flags))
}

/// The components of each item of out.xml, parted by `|`.
pub fn items(shop: &Shop) -> Vec<String> {
    let bytes = shop.read("out.xml");
    let (xml, _, _) = encoding_rs::WINDOWS_1252.decode(&bytes);
    let values = |item: &str| {
        let item = item.split("</Item>").next().unwrap();
        let values = item.split(" value=\"").skip(1);
        let values: Vec<_> = values.map(|rest| rest.split('"').next().unwrap()).collect();
        values.join("|")
    };
    xml.split("<Item ").skip(1).map(values).collect()
}

pub fn mailing_ref(shop: &Shop) -> String {
    attribute(shop, "out.xml", "mailingRef").concat()
}

#[track_caller]
pub fn reads(pages: &[Page], flags: &[&str], expected: &[&str]) -> Run {
    let shop = Shop::new();
    let run = number(&shop, pages, flags).exits(0);
    assert_eq!(items(&shop), expected, "{}", run.stderr);
    run
}

#[track_caller]
pub fn stops(pages: &[Page], flags: &[&str], says: &[&str]) {
    let shop = Shop::new();
    number(&shop, pages, flags).exits(1).says(says);
    assert!(!shop.path("out.xml").exists());
}
