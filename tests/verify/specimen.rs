//! Pages of known geometry as pixels or PDF, and the report on them as JSON.

use std::fs::{self, File};
use std::path::{Path, PathBuf};

use barcoders::sym::code128::Code128;
use image::GrayImage;
use image::codecs::jpeg::{JpegEncoder, PixelDensity};
use mailid::VerifyJob;
use pdf_writer::{Content, Name, Pdf, Rect, Ref, Str};
use serde_json::Value;
use tempfile::TempDir;
use tiff::encoder::{Rational, TiffEncoder, colortype};
use tiff::tags::ResolutionUnit;

pub const NUMBER: &str = "10123450000001";
pub const TEXT: &str = "JJBEA10123450000001";
/// A good label with that text, for a printer of 203 dpi.
pub const LABEL: &str =
    "^XA^PW480^LL100^FO60,20^BY2^BCN,56,N,N,N,N^FD>:JJBEA>510123450000001^FS^XZ\n";
const PT_PER_MM: f64 = 72.0 / 25.4;

/// The modules for barcoders' `commands`, in which Ɓ and Ć choose a subset and Ź is FNC1.
pub fn modules(commands: &str) -> Vec<u8> {
    Code128::new(commands).unwrap().encode()
}

/// A symbol and marks around it. Lengths are in mm.
#[derive(Clone)]
pub struct Symbol {
    pub modules: Vec<u8>,
    pub module: f64,
    pub height: f64,
    pub growth: f64,
    /// Its middle on the page.
    pub centre: (f64, f64),
    /// Clockwise.
    pub degrees: f64,
    /// Left, top, width and height, from the top of the first bar.
    pub marks: Vec<[f64; 4]>,
}

impl Symbol {
    pub fn of(number: &str, centre: (f64, f64)) -> Self {
        let modules = modules(&format!("ƁJJBEAĆ{number}"));
        Self {
            modules,
            module: 0.26,
            height: 6.5,
            growth: 0.0,
            centre,
            degrees: 0.0,
            marks: Vec::new(),
        }
    }

    pub fn length(&self) -> f64 {
        self.modules.len() as f64 * self.module
    }

    /// Bars and marks as left, top, width and height, from the symbol's middle.
    fn rectangles(&self) -> Vec<[f64; 4]> {
        let (mut all, mut left) = (self.marks.clone(), -self.growth / 2.0);
        for run in self.modules.chunk_by(|a, b| a == b) {
            let width = run.len() as f64 * self.module;
            all.extend((run[0] == 1).then_some([left, 0.0, width + self.growth, self.height]));
            left += width;
        }
        let centred =
            |[x, y, w, h]: [f64; 4]| [x - self.length() / 2.0, y - self.height / 2.0, w, h];
        all.into_iter().map(centred).collect()
    }
}

#[derive(Clone)]
pub struct Sheet {
    pub size: (f64, f64),
    pub symbols: Vec<Symbol>,
    /// Reflectance in percent.
    pub ink: f64,
    pub paper: f64,
    /// Lines of a PDF, each with the start of its baseline.
    pub text: Vec<(&'static str, (f64, f64))>,
    /// A white box, as left, top, width and height, that is painted before the line with this index.
    pub cover: Option<(usize, [f32; 4])>,
    /// Black boxes of a PDF.
    pub bars: Vec<[f32; 4]>,
    /// Left and right change places in a PDF.
    pub is_mirrored: bool,
}

impl Sheet {
    pub fn blank(size: (f64, f64)) -> Self {
        Self {
            size,
            symbols: Vec::new(),
            ink: 8.0,
            paper: 92.0,
            text: Vec::new(),
            cover: None,
            bars: Vec::new(),
            is_mirrored: false,
        }
    }

    /// A label just large enough for one good symbol.
    pub fn label(number: &str) -> Self {
        Self::with((60.0, 13.0), number, |_| {})
    }

    /// A sheet with one symbol in its middle, as `change` leaves it.
    pub fn with(size: (f64, f64), number: &str, change: impl FnOnce(&mut Symbol)) -> Self {
        let mut symbol = Symbol::of(number, (size.0 / 2.0, size.1 / 2.0));
        change(&mut symbol);
        Self {
            symbols: vec![symbol],
            ..Self::blank(size)
        }
    }

    /// Each pixel is as dark as ink covers it.
    pub fn pixels(&self, dpi: f64) -> GrayImage {
        let per_mm = dpi / 25.4;
        let [width, height] = [self.size.0, self.size.1].map(|mm| (mm * per_mm).round() as usize);
        let mut levels = vec![(2.55 * self.paper).round() as u8; width * height];
        for symbol in &self.symbols {
            let (sin, cos) = symbol.degrees.to_radians().sin_cos();
            for rectangle in symbol.rectangles() {
                let [left, top, across, down] = rectangle.map(|mm| mm * per_mm);
                let (u, v) = (left + across / 2.0, top + down / 2.0);
                let x = symbol.centre.0 * per_mm + u * cos - v * sin;
                let y = symbol.centre.1 * per_mm + u * sin + v * cos;
                let span = |middle: f64, extent: f64, size: usize| {
                    (middle - extent / 2.0 - 1.0) as usize
                        ..((middle + extent / 2.0 + 2.0) as usize).min(size)
                };
                for row in span(y, across * sin.abs() + down * cos.abs(), height) {
                    for column in span(x, across * cos.abs() + down * sin.abs(), width) {
                        let (dx, dy) = (column as f64 + 0.5 - x, row as f64 + 0.5 - y);
                        let inside = |offset: f64, size: f64| {
                            (size / 2.0 + 0.5 - offset.abs()).clamp(0.0, 1.0)
                        };
                        let cover =
                            inside(dx * cos + dy * sin, across) * inside(dy * cos - dx * sin, down);
                        let level = &mut levels[row * width + column];
                        *level = (f64::from(*level) * (1.0 - cover) + 2.55 * self.ink * cover)
                            .round() as u8;
                    }
                }
            }
        }
        GrayImage::from_raw(width as u32, height as u32, levels).unwrap()
    }

    fn content(&self) -> Vec<u8> {
        let mut content = Content::new();
        let upright = [
            PT_PER_MM,
            0.0,
            0.0,
            -PT_PER_MM,
            0.0,
            self.size.1 * PT_PER_MM,
        ];
        content.transform(upright.map(|it| it as f32));
        if self.is_mirrored {
            content.transform([-1.0, 0.0, 0.0, 1.0, self.size.0 as f32, 0.0]);
        }
        for symbol in &self.symbols {
            let (sin, cos) = symbol.degrees.to_radians().sin_cos();
            let frame = [cos, sin, -sin, cos, symbol.centre.0, symbol.centre.1];
            content.save_state().transform(frame.map(|it| it as f32));
            for [x, y, width, height] in symbol.rectangles() {
                content
                    .rect(x as f32, y as f32, width as f32, height as f32)
                    .fill_nonzero();
            }
            content.restore_state();
        }
        for &[x, y, width, height] in &self.bars {
            content.rect(x, y, width, height).fill_nonzero();
        }
        for (index, &(line, (x, y))) in self.text.iter().enumerate() {
            if let Some((before, [x, y, width, height])) = self.cover
                && before == index
            {
                content.set_fill_gray(1.0).rect(x, y, width, height);
                content.fill_nonzero().set_fill_gray(0.0);
            }
            content.begin_text().set_font(Name(b"F"), 3.5);
            content.set_text_matrix([1.0, 0.0, 0.0, -1.0, x as f32, y as f32]);
            content.show(Str(line.as_bytes())).end_text();
        }
        content.finish().to_vec()
    }
}

/// A good label, scanned at 300 dpi, that states `dpi` as its resolution.
pub fn jpeg(dpi: Option<u16>) -> Vec<u8> {
    let mut bytes = Vec::new();
    let mut encoder = JpegEncoder::new_with_quality(&mut bytes, 70);
    encoder.set_pixel_density(dpi.map(PixelDensity::dpi).unwrap_or_default());
    encoder
        .encode_image(&Sheet::label(NUMBER).pixels(300.0))
        .unwrap();
    bytes
}

pub struct Folder(TempDir);

impl Folder {
    pub fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, bytes: impl AsRef<[u8]>) -> PathBuf {
        fs::write(self.path(name), bytes).unwrap();
        self.path(name)
    }

    /// A PNG that states its resolution.
    pub fn png(&self, name: &str, sheet: &Sheet, dpi: f64) -> PathBuf {
        self.png_of(name, &sheet.pixels(dpi), dpi)
    }

    pub fn png_of(&self, name: &str, pixels: &GrayImage, dpi: f64) -> PathBuf {
        let file = File::create(self.path(name)).unwrap();
        let mut encoder = png::Encoder::new(file, pixels.width(), pixels.height());
        let per_metre = (dpi / 0.0254).round() as u32;
        let unit = png::Unit::Meter;
        encoder.set_pixel_dims(Some(png::PixelDimensions {
            xppu: per_metre,
            yppu: per_metre,
            unit,
        }));
        encoder.set_compression(png::Compression::NoCompression);
        encoder
            .write_header()
            .unwrap()
            .write_image_data(pixels)
            .unwrap();
        self.path(name)
    }

    /// A page for each number, scanned at the resolution beside it.
    pub fn tiff(&self, name: &str, pages: &[(&str, u32)]) -> PathBuf {
        let mut tiff = TiffEncoder::new(File::create(self.path(name)).unwrap()).unwrap();
        for &(number, dpi) in pages {
            let pixels = Sheet::label(number).pixels(dpi.into());
            let mut page = tiff
                .new_image::<colortype::Gray8>(pixels.width(), pixels.height())
                .unwrap();
            page.resolution(ResolutionUnit::Inch, Rational { n: dpi, d: 1 });
            page.write_data(&pixels).unwrap();
        }
        self.path(name)
    }

    pub fn pdf(&self, name: &str, sheets: &[Sheet]) -> PathBuf {
        let mut pdf = Pdf::new();
        let [catalog, tree, font] = [1, 2, 3].map(Ref::new);
        let pages: Vec<_> = (0..sheets.len() as i32)
            .map(|page| Ref::new(4 + 2 * page))
            .collect();
        pdf.catalog(catalog).pages(tree);
        pdf.pages(tree)
            .kids(pages.iter().copied())
            .count(sheets.len() as i32);
        pdf.type1_font(font)
            .base_font(Name(b"Helvetica"))
            .encoding_predefined(Name(b"WinAnsiEncoding"));
        for (sheet, page) in sheets.iter().zip(pages) {
            let [width, height] = [sheet.size.0, sheet.size.1].map(|mm| (mm * PT_PER_MM) as f32);
            pdf.stream(page.next(), &sheet.content());
            let mut writer = pdf.page(page);
            writer
                .parent(tree)
                .media_box(Rect::new(0.0, 0.0, width, height))
                .contents(page.next());
            writer.resources().fonts().pair(Name(b"F"), font);
        }
        self.write(name, pdf.finish())
    }
}

pub struct Outcome(pub Value);

impl Outcome {
    pub fn of(verification: VerifyJob) -> Self {
        Self(serde_json::to_value(verification.run().unwrap()).unwrap())
    }

    pub fn of_file(path: &Path) -> Self {
        Self::of(VerifyJob::new([path]))
    }

    pub fn of_scan(sheet: &Sheet) -> Self {
        Self::of_file(&Folder::new().png("scan.png", sheet, 300.0))
    }

    fn list(&self, name: &str) -> &[Value] {
        self.0[name].as_array().unwrap()
    }

    /// The codes of the findings of a severity, sorted.
    pub fn codes(&self, severity: &str) -> Vec<&str> {
        let chosen = self
            .list("findings")
            .iter()
            .filter(|it| it["severity"] == severity);
        let mut codes: Vec<_> = chosen.map(|it| it["code"].as_str().unwrap()).collect();
        codes.sort_unstable();
        codes
    }

    pub fn errors(&self) -> Vec<&str> {
        self.codes("error")
    }

    /// The pages that a finding names.
    pub fn pages_of(&self, code: &str) -> Vec<u64> {
        let finding = self
            .list("findings")
            .iter()
            .find(|it| it["code"] == code)
            .unwrap();
        finding["places"]
            .as_array()
            .unwrap()
            .iter()
            .map(|it| it["page"].as_u64().unwrap())
            .collect()
    }

    pub fn texts(&self) -> Vec<&str> {
        self.list("symbols")
            .iter()
            .filter_map(|symbol| symbol["text"].as_str())
            .collect()
    }

    /// The measures that fail.
    pub fn failing(&self) -> Vec<&str> {
        let measures = self.0["measures"].as_object().unwrap().iter();
        measures
            .filter(|(_, it)| it["verdict"] == "fail")
            .map(|(name, _)| name.as_str())
            .collect()
    }

    #[track_caller]
    pub fn assert_near(&self, measure: &str, truth: f64, tolerance: f64) {
        let value = self.0["symbols"][0]["measures"][measure]["value"]
            .as_f64()
            .unwrap();
        assert!(
            (value - truth).abs() <= tolerance,
            "{measure} is {value}, not {truth}"
        );
    }
}
