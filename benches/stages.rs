//! The stages of a print run on one thread, and the compression of its pages against zlib-rs.
//! Run with `cargo bench --bench stages`, or one group with `-- pieces` or `-- compression`.

use std::collections::HashMap;
use std::fs;
use std::hint::black_box;
use std::io::Read;
use std::rc::Rc;

use criterion::measurement::WallTime;
use criterion::{BenchmarkGroup, Criterion, Throughput, criterion_group, criterion_main};
use flate2::read::ZlibDecoder;
use flate2::{Compress, Compression, FlushCompress, Status};
use mailid::{Input, Output, OutputFormat, PrintJob, Symbol};
use memchr::memmem;

use huffman::{PageContent, Phrase};

// The library's own coder, which is not public. Its unit tests are not built here.
#[allow(dead_code, unused_imports)]
#[path = "../src/output/pdf/huffman/mod.rs"]
mod huffman;

const PIECES: u64 = 5000;

fn number(seq: u64) -> String {
    format!("1012345{:07}", seq * 1999)
}

/// The code and the value of each component.
fn address(seq: u64) -> [(u8, String); 6] {
    [
        (2, "Hélène".into()),
        (4, "Van den Broeck".into()),
        (9, "Stationsstraat".into()),
        (12, (seq % 300 + 1).to_string()),
        (15, "9000".into()),
        (16, "Gent".into()),
    ]
}

fn txt_job() -> PrintJob {
    let mut txt = String::from("Context|MailingRequest\nMailingCreate|1|BENCH\n");
    for seq in 1..=PIECES {
        txt += &format!("Item|{seq}|nl|{}||NP\n", number(seq));
        for (code, value) in address(seq) {
            txt += &format!("Comp|{code}|{value}\n");
        }
    }
    txt += &format!("ItemCount|{PIECES}\n");

    PrintJob::new([Input::bytes("txt", txt)])
}

/// Of the same pieces.
fn xml_job() -> PrintJob {
    let mut xml = String::from(r#"<MailingRequest><MailingCreate seq="1"><Items>"#);
    for seq in 1..=PIECES {
        let number = number(seq);
        xml += &format!(r#"<Item seq="{seq}" lang="nl" midNum="{number}" priority="NP"><Comps>"#);
        for (code, value) in address(seq) {
            xml += &format!(r#"<Comp code="{code}" value="{value}"/>"#);
        }
        xml += "</Comps></Item>\n";
    }
    xml += "</Items></MailingCreate></MailingRequest>";

    PrintJob::new([Input::bytes("xml", xml)])
}

/// Each stage includes those before it, so its own cost is the difference.
fn stages(criterion: &mut Criterion) {
    let one_thread = rayon::ThreadPoolBuilder::new().num_threads(1);
    one_thread.build_global().unwrap();

    criterion.bench_function("shortest Code 128", |bench| {
        bench.iter(|| Symbol::encode(black_box("JJBEA10123450000001")))
    });

    let mut group = criterion.benchmark_group("pieces");
    group.throughput(Throughput::Elements(PIECES));
    group.sample_size(20);

    for (syntax, job) in [("txt", txt_job()), ("xml", xml_job())] {
        // With one piece chosen, nearly all the work is reading.
        let first = job.pieces("1".parse().unwrap());
        group.bench_function(format!("read {syntax}"), |bench| {
            bench.iter(|| first.check().unwrap())
        });
    }

    let job = xml_job();
    group.bench_function("lay out and check", |bench| {
        bench.iter(|| job.check().unwrap())
    });

    let folder = tempfile::tempdir().unwrap();
    for format in [OutputFormat::Pdf, OutputFormat::Zpl] {
        let output = Output::file(folder.path().join("out")).format(format);
        group.bench_function(format!("write {format:?}"), |bench| {
            bench.iter(|| job.print(output.clone()).unwrap())
        });
    }
}

/// The content of one envelope's page.
struct Page {
    plain: Vec<u8>,
    /// The same, as the library hands it to its coder: the bars are phrases that were coded before.
    before_bars: Vec<u8>,
    characters: Vec<Rc<Phrase>>,
    after_bars: Vec<u8>,
}

/// Pages share the phrase of a barcode character that they have in the same place.
type Phrases = HashMap<Vec<u8>, Rc<Phrase>>;

impl Page {
    /// `None` for a stream without bars, which is no page.
    fn parse(plain: Vec<u8>, phrases: &mut Phrases) -> Option<Self> {
        const BARS_IN_CHARACTER: usize = 3;
        const BARS_IN_STOP: usize = 4;
        const END_OF_BAR: &[u8] = b" 1 re f\n";

        let lines: Vec<&[u8]> = plain.split_inclusive(|&byte| byte == b'\n').collect();
        let is_bar = |line: &&[u8]| line.ends_with(END_OF_BAR);
        let start = lines.iter().position(is_bar)?;
        let end = lines.iter().rposition(is_bar)? + 1;

        let (before_stop, stop) = lines[start..end].split_at(end - start - BARS_IN_STOP);
        let mut characters = Vec::new();
        for bars in before_stop.chunks(BARS_IN_CHARACTER).chain([stop]) {
            let before: &[u8] = if characters.is_empty() {
                b""
            } else {
                END_OF_BAR
            };
            let known = phrases.entry(bars.concat());
            let phrase = known.or_insert_with_key(|bars| Rc::new(Phrase::after(before, bars)));
            characters.push(Rc::clone(phrase));
        }

        Some(Self {
            before_bars: lines[..start].concat(),
            characters,
            after_bars: lines[end..].concat(),
            plain,
        })
    }
}

/// The pages of a PDF of envelopes that the library prints.
fn printed_pages() -> Vec<Page> {
    const STREAM_START: &[u8] = b">>stream\n";

    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("envelopes.pdf");
    xml_job().print(Output::file(&path)).unwrap();
    let pdf = fs::read(path).unwrap();

    let mut pages = Vec::new();
    let mut phrases = Phrases::new();
    for at in memmem::find_iter(&pdf, STREAM_START) {
        let mut plain = Vec::new();
        let mut decoder = ZlibDecoder::new(&pdf[at + STREAM_START.len()..]);
        if decoder.read_to_end(&mut plain).is_ok()
            && let Some(page) = Page::parse(plain, &mut phrases)
        {
            pages.push(page);
        }
    }

    assert_eq!(pages.len() as u64, PIECES);
    pages
}

/// A way to make the stream of a page. Each keeps its memory from one page to the next.
trait Coder {
    fn stream(&mut self, page: &Page) -> &[u8];
}

/// One copy of the page, for scale.
struct Uncompressed(Vec<u8>);

impl Coder for Uncompressed {
    fn stream(&mut self, page: &Page) -> &[u8] {
        self.0.clone_from(&page.plain);
        &self.0
    }
}

/// What the library does. Coding the phrases is not timed: a run does that once for each.
struct HuffmanWithPhrases(PageContent);

impl Coder for HuffmanWithPhrases {
    fn stream(&mut self, page: &Page) -> &[u8] {
        self.0.plain.extend_from_slice(&page.before_bars);
        for phrase in &page.characters {
            self.0.push(phrase);
        }
        self.0.plain.extend_from_slice(&page.after_bars);
        self.0.take()
    }
}

/// The same content with every byte coded anew and no copies, which is an upper bound on the library's time.
struct HuffmanWithoutPhrases(PageContent);

impl Coder for HuffmanWithoutPhrases {
    fn stream(&mut self, page: &Page) -> &[u8] {
        self.0.plain.extend_from_slice(&page.plain);
        self.0.take()
    }
}

/// One compressor for all pages, and one call for each. Unlike ours, it need not copy its input
/// first. The reset is timed, since every page of a PDF is a stream of its own.
struct Zlib {
    compressor: Compress,
    out: Vec<u8>,
}

impl Zlib {
    fn at_level(level: u32) -> Self {
        let with_zlib_header = true;
        Self {
            compressor: Compress::new(Compression::new(level), with_zlib_header),
            // Far more than a page needs.
            out: vec![0; 1 << 16],
        }
    }
}

impl Coder for Zlib {
    fn stream(&mut self, page: &Page) -> &[u8] {
        let Self { compressor, out } = self;
        compressor.reset();
        let status = compressor.compress(&page.plain, out, FlushCompress::Finish);
        assert_eq!(status.unwrap(), Status::StreamEnd);
        &out[..compressor.total_out() as usize]
    }
}

/// Prints the bytes a page, and then lets criterion time all pages.
fn measure(
    group: &mut BenchmarkGroup<'_, WallTime>,
    pages: &[Page],
    name: &str,
    mut coder: impl Coder,
) {
    let mut code_all = || {
        let mut bytes = 0;
        for page in pages {
            bytes += black_box(coder.stream(page)).len();
        }
        bytes
    };

    let bytes_per_page = code_all() as f64 / pages.len() as f64;
    println!("compression/{name}: {bytes_per_page:.1} bytes a page");
    group.bench_function(name, |bench| bench.iter(&mut code_all));
}

fn compression(criterion: &mut Criterion) {
    let pages = printed_pages();
    let mut with_phrases = HuffmanWithPhrases(PageContent::default());
    let mut without_phrases = HuffmanWithoutPhrases(PageContent::default());
    for page in &pages {
        for stream in [with_phrases.stream(page), without_phrases.stream(page)] {
            let mut plain = Vec::new();
            ZlibDecoder::new(stream).read_to_end(&mut plain).unwrap();
            assert_eq!(plain, page.plain);
        }
    }

    let group = &mut criterion.benchmark_group("compression");
    group.throughput(Throughput::Elements(PIECES));
    group.sample_size(20);

    measure(group, &pages, "none", Uncompressed(Vec::new()));
    measure(group, &pages, "ours, bars pre-coded", with_phrases);
    measure(group, &pages, "ours, nothing pre-coded", without_phrases);
    measure(group, &pages, "zlib-rs level 1", Zlib::at_level(1));
    measure(group, &pages, "zlib-rs level 6", Zlib::at_level(6));
}

criterion_group!(benches, stages, compression);
criterion_main!(benches);
