//! Findings as data: typed codes, and every place.

use mailid::{Code, Findings, Input, PrintJob};

use crate::support::{address, job, pool};

fn items(findings: &Findings, code: Code) -> Vec<u64> {
    let mut findings = findings.iter();
    let finding = findings
        .find(|finding| finding.typed_code() == code)
        .unwrap();
    let places = finding.all_places();
    places.map(|place| place.unwrap().item.unwrap()).collect()
}

#[test]
fn every_place_comes_in_one_order_with_any_number_of_threads() {
    let spoiled = |seq: u64| match seq % 3 {
        0 => address(seq).postcode("20"),
        1 => address(seq).street(""),
        _ => address(seq),
    };
    let job = job((1..=6000).map(spoiled));

    for threads in [1, 2, 7] {
        let report = pool(threads).install(|| job.check()).unwrap();
        let findings = report.findings();
        assert!(
            items(findings, Code::Mid(4000))
                .into_iter()
                .eq((3..=6000).step_by(3))
        );
        assert!(
            items(findings, Code::Mid(7002))
                .into_iter()
                .eq((1..=6000).step_by(3))
        );
    }
}

#[test]
fn bposts_own_messages_have_typed_codes_too() {
    let message = |code| format!(r#"<Reply><Message code="{code}" severity="WARN"/></Reply>"#);
    let messages = ["4010", "MID-3012b", "MID-6543", "MPW-0000", "XYZ"].map(message);
    let response = format!(
        r#"<MailingResponse><MailingCreate seq="1" mailingRef="A"><Status code="100"/>{}
        </MailingCreate></MailingResponse>"#,
        messages.concat()
    );

    let report = PrintJob::new([Input::bytes("response", response)])
        .check()
        .unwrap();
    let codes: Vec<_> = report
        .findings()
        .iter()
        .map(|finding| (finding.code(), finding.typed_code()))
        .collect();
    assert_eq!(
        codes,
        [
            ("MID-4010", Code::Mid(4010)),
            ("MID-3012b", Code::Mid(3012)),
            ("MID-6543", Code::Mid(6543)),
            ("MPW-0000", Code::Mpw(0)),
            ("XYZ", Code::Other),
        ]
    );
}
