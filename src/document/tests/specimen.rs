//! PDFs written out by hand.

use crate::document::stack::PdfStack;
use crate::support::units::Rect;

pub const ANYWHERE: Rect<f64> = Rect {
    left: -1000.0,
    top: -1000.0,
    right: 1000.0,
    bottom: 1000.0,
};

/// What content can name. The objects are those of [`Specimen::new`].
const RESOURCES: &str = "<<\
    /Font<</F 4 0 R/T3 5 0 R/Odd 7 0 R/Mapped 8 0 R/Unmapped 10 0 R>>\
    /XObject<</Form 11 0 R/Group 12 0 R/Picture 13 0 R/Borrower 16 0 R>>\
    /Properties<</On 14 0 R/Off 15 0 R/NotOff<</Type/OCMD/VE[/Not 15 0 R]>>>>\
    /ExtGState<</Half<</ca 0.5/CA 0.5>>/Clear<</ca 0/CA 0>>/Invert<</BM/Difference>>/Thick<</LW 9>>>>\
    /Shading<</Sh 17 0 R>>/Pattern<</P<</PatternType 2/Shading 17 0 R>>>>>>";

pub struct Specimen {
    /// From number 4.
    objects: Vec<String>,
    kids: Vec<String>,
    pub catalog: String,
}

pub fn stream(entries: &str, data: &str) -> String {
    format!(
        "<<{entries}/Length {}>>stream\n{data}\nendstream",
        data.len()
    )
}

impl Specimen {
    pub fn new() -> Self {
        let composite = "/Type/Font/Subtype/Type0/Encoding/Identity-H/DescendantFonts[<</Subtype\
            /CIDFontType2/BaseFont/Arial/DW 500/CIDSystemInfo<</Registry(Adobe)/Ordering(Identity)\
            /Supplement 0>>/FontDescriptor<</FontName/Arial/Flags 32>>>>]";
        let form = "/Subtype/Form/BBox[0 0 60 40]/Resources 3 0 R";
        let objects = vec![
            "<</Type/Font/Subtype/Type1/BaseFont/Helvetica/Encoding/WinAnsiEncoding>>".into(),
            "<</Type/Font/Subtype/Type3/FontBBox[0 0 1 1]/FontMatrix[0.1 0 0 0.1 0 0]/Resources<<>>\
                /FirstChar 65/LastChar 65/Widths[8]/Encoding<</Differences[65/A]>>/CharProcs<</A 6 0 R>>>>"
                .into(),
            stream("", "8 0 0 0 1 1 d1 -5 -9 20 25 re f"),
            "<</Type/Font/Subtype/Type1/BaseFont/Times-Roman/Encoding<</Differences[1/fi/eacute]>>>>".into(),
            format!("<<{composite}/BaseFont/Arial/ToUnicode 9 0 R>>"),
            stream(
                "",
                "/CIDInit/ProcSet findresource begin 12 dict begin begincmap 1 begincodespacerange \
                <0000> <FFFF> endcodespacerange 3 beginbfchar <0001> <0141> <0002> <00660066> \
                <0003> <E001> endbfchar endcmap end end",
            ),
            format!("<<{composite}/BaseFont/ABCDEF+Secret>>"),
            stream(
                &format!("{form}/Matrix[1 0.2 0 1 5 5]"),
                "BT/F 12 Tf 2 10 Td(form)Tj ET 40 20 90 5 re B",
            ),
            stream(&format!("{form}/Group<</S/Transparency>>"), "1 g 0 0 60 40 re f"),
            stream(
                "/Subtype/Image/Width 2/Height 1/ColorSpace/DeviceGray/BitsPerComponent 8",
                "!z",
            ),
            "<</Type/OCG/Name(one)>>".into(),
            "<</Type/OCG/Name(other)>>".into(),
            stream("/Subtype/Form/BBox[0 0 60 40]", "20 0 0 20 0 0 cm/Picture Do"),
            "<</ShadingType 2/ColorSpace/DeviceGray/Coords[0 0 50 0]/Extend[true true]\
                /Function<</FunctionType 2/Domain[0 1]/N 1/C0[0]/C1[0.6]>>>>"
                .into(),
        ];
        Self {
            objects,
            kids: Vec::new(),
            catalog: "/OCProperties<</OCGs[14 0 R 15 0 R]/D<</OFF[15 0 R]>>>>".into(),
        }
    }

    /// It inherits its resources, and a size of 200 by 144 points.
    pub fn page(mut self, entries: &str, content: &str) -> Self {
        let number = self.objects.len() + 4;
        let page = format!(
            "<</Type/Page/Parent 2 0 R/Contents {} 0 R{entries}>>",
            number + 1
        );
        self.objects.extend([page, stream("", content)]);
        self.kids.push(format!("{number} 0 R"));
        self
    }

    pub fn bytes(&self) -> Vec<u8> {
        let (kids, count) = (self.kids.join(" "), self.kids.len());
        let first = [
            format!("<</Type/Catalog/Pages 2 0 R{}>>", self.catalog),
            format!(
                "<</Type/Pages/Kids[{kids}]/Count {count}/MediaBox[0 0 200 144]/Resources 3 0 R>>"
            ),
            RESOURCES.into(),
        ];

        let size = self.objects.len() + 4;
        let mut file = String::from("%PDF-1.7\n");
        let mut table = format!("xref\n0 {size}\n0000000000 65535 f \n");
        for (number, source) in (1..).zip(first.iter().chain(&self.objects)) {
            table += &format!("{:010} 00000 n \n", file.len());
            file += &format!("{number} 0 obj\n{source}\nendobj\n");
        }
        let trailer = format!(
            "trailer<</Size {size}/Root 1 0 R>>\nstartxref\n{}",
            file.len()
        );
        format!("{file}{table}{trailer}\n%%EOF\n").into_bytes()
    }

    pub fn stack(&self) -> PdfStack {
        PdfStack::from_bytes("specimen.pdf", self.bytes().into()).unwrap()
    }
}

/// The visible text of a page, with `?` for a glyph without Unicode.
pub fn text_of(stack: &PdfStack, page: usize) -> String {
    let glyphs = stack.reader().text(page, ANYWHERE).unwrap().glyphs;
    let each = glyphs.iter().map(|it| it.unicode.as_deref().unwrap_or("?"));
    each.collect()
}
