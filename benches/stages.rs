//! The stages of a print run on one thread. Each includes those before it, so a stage's own cost is
//! the difference. Run with `cargo bench --bench stages`.

use std::hint::black_box;

use criterion::{Criterion, Throughput, criterion_group, criterion_main};
use mailid::{Input, Output, OutputFormat, PrintJob, Symbol};

const PIECES: u64 = 5000;

/// A TXT and an XML request of the same pieces.
fn requests() -> [(&'static str, String); 2] {
    let (mut txt, mut xml) = (String::new(), String::new());
    for seq in 1..=PIECES {
        let (number, house) = (
            format!("1012345{:07}", seq * 1999),
            (seq % 300 + 1).to_string(),
        );
        let address = [
            (2, "Hélène"),
            (4, "Van den Broeck"),
            (9, "Stationsstraat"),
            (12, &house),
            (15, "9000"),
            (16, "Gent"),
        ];
        txt += &format!("Item|{seq}|nl|{number}||NP\n");
        txt.extend(address.map(|(code, value)| format!("Comp|{code}|{value}\n")));
        xml += &format!(r#"<Item seq="{seq}" lang="nl" midNum="{number}" priority="NP"><Comps>"#);
        xml.extend(
            address.map(|(code, value)| format!(r#"<Comp code="{code}" value="{value}"/>"#)),
        );
        xml += "</Comps></Item>\n";
    }
    [
        (
            "txt",
            format!("Context|MailingRequest\nMailingCreate|1|BENCH\n{txt}ItemCount|{PIECES}\n"),
        ),
        (
            "xml",
            format!(
                r#"<MailingRequest><MailingCreate seq="1"><Items>{xml}</Items></MailingCreate></MailingRequest>"#
            ),
        ),
    ]
}

fn stages(criterion: &mut Criterion) {
    rayon::ThreadPoolBuilder::new()
        .num_threads(1)
        .build_global()
        .unwrap();
    criterion.bench_function("shortest Code 128", |bench| {
        bench.iter(|| Symbol::encode(black_box("JJBEA10123450000001")))
    });

    let mut group = criterion.benchmark_group("pieces");
    group
        .throughput(Throughput::Elements(PIECES))
        .sample_size(20);
    let [_, job] = requests().map(|(syntax, request)| {
        let job = PrintJob::new([Input::bytes(syntax, request)]);
        // With one piece chosen, nearly all the work is reading.
        let first = job.clone().pieces("1".parse().unwrap());
        group.bench_function(format!("read {syntax}"), |bench| {
            bench.iter(|| first.check().unwrap())
        });
        job
    });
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

criterion_group!(benches, stages);
criterion_main!(benches);
