//! PDF as presses take it: cut to size, printed and not shown, with its fonts and colours.

mod boxes;
mod colour;
mod layers;
mod settings;

use hayro::hayro_syntax::Pdf;
use hayro::hayro_syntax::object::Dict;

use crate::paper;
use crate::support::*;

const STAMP: &str =
    "print q.xml -o out.pdf --letters l.pdf --pages-per-piece 1 --printer coarse.toml";

/// A PDF of equal pages, from the source of its parts.
#[derive(Clone, Copy)]
struct Document<'a> {
    catalog: &'a str,
    page: &'a str,
    content: &'a str,
    /// Numbered from 4.
    objects: &'a [&'a str],
    pages: usize,
}

/// Blank, and of A4 unless its page says otherwise.
const BLANK: Document<'static> = Document {
    catalog: "",
    page: "",
    content: "",
    objects: &[],
    pages: 1,
};

impl Document<'_> {
    fn pdf(self) -> String {
        let first_page = 4 + self.objects.len();
        let kids = (first_page..).take(self.pages);
        let kids: String = kids.map(|id| format!("{id} 0 R ")).collect();
        let count = self.pages;

        let mut objects = vec![
            format!("<</Type/Catalog/Pages 2 0 R{}>>", self.catalog),
            format!("<</Type/Pages/Count {count}/Kids[{kids}]/MediaBox[0 0 595.276 841.89]>>"),
            stream("", self.content),
        ];
        objects.extend(self.objects.iter().map(ToString::to_string));
        let page = format!("<</Type/Page/Parent 2 0 R/Contents 3 0 R{}>>", self.page);
        objects.extend(vec![page; count]);

        let (mut pdf, mut table) = (String::from("%PDF-1.6\n"), String::new());
        for (object, id) in objects.iter().zip(1..) {
            table += &format!("{:010} 00000 n \n", pdf.len());
            pdf += &format!("{id} 0 obj\n{object}\nendobj\n");
        }

        let (size, start) = (objects.len() + 1, pdf.len());
        format!(
            "{pdf}xref\n0 {size}\n0000000000 65535 f \n{table}\
             trailer<</Size {size}/Root 1 0 R>>\nstartxref\n{start}\n%%EOF\n"
        )
    }
}

fn stream(entries: &str, data: &str) -> String {
    let length = data.len();
    format!("<<{entries}/Length {length}>>stream\n{data}\nendstream")
}

/// With a request of so many pieces, `press.icc`, and `art.toml`: an A4 letter on `art.pdf`.
fn shop(pieces: usize) -> Shop {
    let shop = paper::shop();
    let template = shop.run("templates a4-window-right").exits(0).out();
    shop.write("q.xml", plain_request(pieces))
        .write("press.icc", press_profile())
        .write("art.toml", format!("artwork = 'art.pdf'\n{template}"));
    shop
}

/// The header of a CMYK printer's profile.
fn press_profile() -> String {
    format!("\0\0\0\x7F{:8}prtrCMYK{:16}acsp{:88}", "", "", "")
}

fn output(shop: &Shop) -> Pdf {
    Pdf::new(shop.read("out.pdf")).unwrap()
}

fn catalog(pdf: &Pdf) -> Dict<'_> {
    pdf.xref().get(pdf.xref().root_id()).unwrap()
}
