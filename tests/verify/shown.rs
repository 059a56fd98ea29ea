//! A verified run page by page, and scans one by one.

use mailid::{
    Input, Judgement, Language, MarkKind, ScanCounter, ScanStatus, VerifiedPages, VerifyJob,
};

/// 480 dots wide. Its bars are 178 modules of two dots, 56 high, from (60, 20).
fn label(number: u64, more: &str) -> String {
    format!("^XA^PW480^LL100^FO60,20^BY2^BCN,56,N^FD>:JJBEA>5{number}^FS{more}^XZ")
}

fn verified(labels: &[String], against: Option<Input>) -> VerifiedPages {
    let files = [Input::bytes("labels.zpl", labels.concat())];
    let job = VerifyJob::from_inputs(files.clone()).dpi(203.0);
    let job = against.into_iter().fold(job, VerifyJob::against);
    let run = VerifiedPages::new(job.run().unwrap(), files).unwrap();
    run.dpi(203.0)
}

/// Three pieces.
fn list() -> Input {
    let row = |seq| format!("1012345000000{seq},An,Meir {seq},2000,Antwerpen\n");
    let rows: String = (1..=3).map(row).collect();
    Input::bytes(
        "list.csv",
        format!("midNum,name,street,postcode,city\n{rows}"),
    )
}

fn judgements(run: &VerifiedPages) -> Vec<Judgement> {
    run.pages().iter().map(|page| page.judgement).collect()
}

#[test]
fn a_barcode_is_outlined_a_millimetre_around_its_bars() {
    let run = verified(&[label(10123450000001, "")], None);
    let picture = run.picture(0).unwrap().page;

    let [mark] = picture.marks[..] else {
        panic!("{:?}", picture.marks);
    };
    let [top_left, _, bottom_right, _] = mark.corners;
    let dots = [top_left, bottom_right].concat().into_iter();
    let dots = dots.map(|pixels| pixels * 480.0 / f64::from(picture.width));
    for (found, due) in dots.zip([52.0, 12.0, 424.0, 84.0]) {
        assert!((found - due).abs() < 1.0, "{found} for {due}");
    }
}

#[test]
fn each_page_has_its_own_verdict_and_findings() {
    // The box stands 2 mm before the bars. The fault recurs beyond the places that a message shows.
    let mut labels = vec![label(10123450000001, "")];
    labels.extend((2..=8).map(|it| label(10123450000000 + it, "^FO34,30^GB10,30,10^FS")));
    labels.push(label(10123450000001, ""));
    let run = verified(&labels, None);

    assert_eq!(judgements(&run)[0], Judgement::Pass);
    assert_eq!(judgements(&run)[1..], [Judgement::Fail; 8]);
    let codes = |index| -> Vec<String> {
        let findings = run.findings(index, Language::En).unwrap();
        findings.iter().map(|it| it.finding.code().into()).collect()
    };
    assert!(codes(0).is_empty());
    assert_eq!(codes(7), ["quiet-zone"]);
    assert_eq!(codes(8), ["doubled"]);

    let barcode = &run.picture(7).unwrap().barcodes[0];
    let left = barcode.measures.iter().find(|it| it.name == "quiet_left");
    assert!((left.unwrap().value.unwrap() - 2.0).abs() < 0.1);
    assert_eq!(left.unwrap().judgement, Judgement::Fail);
    let mut marks = barcode.close_up.marks.iter();
    assert!(marks.any(|mark| mark.kind == MarkKind::Ink));
}

#[test]
fn other_files_than_the_verified_ones_are_refused() {
    let file = |labels| {
        [Input::bytes(
            "a.zpl",
            label(10123450000001, "").repeat(labels),
        )]
    };
    let report = VerifyJob::from_inputs(file(1)).dpi(203.0).run().unwrap();

    assert!(VerifiedPages::new(report.clone(), file(2)).is_err());
    assert!(
        VerifiedPages::new(report, file(1))
            .unwrap()
            .picture(1)
            .is_err()
    );
}

#[test]
fn each_scan_is_told_apart_as_it_comes() {
    let mut counter = ScanCounter::new([list()]).unwrap();
    let lines = [
        ("]C0JJBEA10123450000002", ScanStatus::New, None),
        ("JJBEQ&à&é\"'(ààààààé", ScanStatus::Repeated, Some(1)),
        ("10123450000001", ScanStatus::New, None),
        ("JJBEA10123450000002", ScanStatus::Doubled, Some(1)),
        ("JJBEA10123450000009", ScanStatus::Foreign, None),
        ("JJBEA1012345", ScanStatus::Unreadable, None),
        ("]C1JJBEA10123450000003", ScanStatus::Gs1, None),
    ];
    for (line, status, first_line) in lines {
        let scans = counter.add_line(line);
        assert_eq!(scans.len(), 1, "{line}");
        assert_eq!((scans[0].status, scans[0].first_line), (status, first_line));
    }
    assert_eq!(counter.pieces_seen(), 3);

    counter.clear();
    let again = counter.add_line("JJBEA10123450000002")[0];
    assert_eq!((again.status, again.position), (ScanStatus::New, Some(2)));
}
