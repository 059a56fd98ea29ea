//! DL envelopes from printpdf, barcoders and rayon, used as their documentation shows. Checks nothing.
//!
//!     plain-stack REQUEST.XML OUT.pdf FONT.ttf

use std::collections::HashMap;
use std::error::Error;
use std::fs;

use barcoders::sym::code128::Code128;
use printpdf::{
    FontId, Mm, Op, PaintMode, ParsedFont, PdfDocument, PdfFontHandle, PdfPage, PdfSaveOptions,
    Point, Pt, Rect, TextItem,
};
use quick_xml::XmlVersion;
use quick_xml::events::Event;
use rayon::prelude::*;

/// An item's attributes by name, and its components by code.
type Item = HashMap<String, String>;

const MODULE_MM: f32 = 0.296;

fn main() -> Result<(), Box<dyn Error>> {
    let [_, request, output, font] = &std::env::args().collect::<Vec<_>>()[..] else {
        return Err("usage: plain-stack REQUEST.XML OUT.pdf FONT.ttf".into());
    };
    let items = read(&encoding_rs::WINDOWS_1252.decode(&fs::read(request)?).0)?;
    let mut document = PdfDocument::new("envelopes");
    let font = document
        .add_font(&ParsedFont::from_bytes(&fs::read(font)?, 0, &mut Vec::new()).ok_or("no font")?);
    let pages = items
        .par_iter()
        .map(|item| page(item, &font))
        .collect::<Result<_, _>>()?;
    fs::write(
        output,
        document
            .with_pages(pages)
            .save(&PdfSaveOptions::default(), &mut Vec::new()),
    )?;
    Ok(())
}

fn read(text: &str) -> Result<Vec<Item>, Box<dyn Error>> {
    let (mut reader, mut items) = (quick_xml::Reader::from_str(text), Vec::<Item>::new());
    loop {
        let tag = match reader.read_event()? {
            Event::Start(tag) | Event::Empty(tag) => tag,
            Event::Eof => return Ok(items),
            _ => continue,
        };
        let mut values = Item::new();
        for attribute in tag.attributes() {
            let attribute = attribute?;
            values.insert(
                attribute.key.as_ref().into(),
                attribute.normalized_value(XmlVersion::Implicit1_0)?.into(),
            );
        }
        match (tag.name().as_ref(), items.last_mut()) {
            ("Item", _) => items.push(values),
            ("Comp", Some(item)) => {
                drop(item.insert(values["code"].clone(), values["value"].clone()))
            }
            _ => {}
        }
    }
}

fn page(item: &Item, font: &FontId) -> Result<PdfPage, barcoders::error::Error> {
    let modules = Code128::new(format!("ƁJJBEAĆ{}", item["midNum"]))?.encode();
    let (mut ops, mut x) = (Vec::new(), 120.0);
    for run in modules.chunk_by(u8::eq) {
        let width = run.len() as f32 * MODULE_MM;
        if run[0] == 1 {
            let [x, y, width, height] = [x, 55.0, width, 8.0].map(|mm| Mm(mm).into());
            ops.push(Op::DrawRectangle {
                rectangle: Rect {
                    x,
                    y,
                    width,
                    height,
                    mode: Some(PaintMode::Fill),
                    winding_order: None,
                },
            });
        }
        x += width;
    }
    let set_font = |size| Op::SetFont {
        font: PdfFontHandle::External(font.clone()),
        size: Pt(size),
    };
    let show = |text| {
        [
            Op::ShowText {
                items: vec![TextItem::Text(text)],
            },
            Op::AddLineBreak,
        ]
    };
    ops.extend([
        Op::StartTextSection,
        Op::SetTextCursor {
            pos: Point::new(Mm(120.0), Mm(50.0)),
        },
    ]);
    ops.extend([Op::SetLineHeight { lh: Pt(12.0) }, set_font(8.0)]);
    ops.extend(show(format!("JJBEA{}", item["midNum"])));
    ops.push(set_font(10.0));
    let box_word = if item["lang"] == "nl" { "bus" } else { "bte" };
    for codes in [&["2", "4"][..], &["6"], &["9", "12", "13"], &["15", "16"]] {
        let part = |&code: &&str| {
            item.get(code).map(|text| {
                if code == "13" {
                    format!("{box_word} {text}")
                } else {
                    text.clone()
                }
            })
        };
        let line = codes.iter().filter_map(part).collect::<Vec<_>>().join(" ");
        if !line.is_empty() {
            ops.extend(show(line));
        }
    }
    ops.push(Op::EndTextSection);
    Ok(PdfPage::new(Mm(220.0), Mm(110.0), ops))
}
