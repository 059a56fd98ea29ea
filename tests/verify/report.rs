//! The HTML report as QA files it.

use std::fs;

use mailid::{Input, VerifyJob};

use crate::specimen::{Folder, NUMBER, Sheet, TEXT};

fn html(folder: &Folder, job: VerifyJob) -> String {
    let path = folder.path("report.html");
    job.html_report(&path).run().unwrap();
    fs::read_to_string(path).unwrap()
}

/// The numbers that stand on the drawings.
fn dimensions(html: &str) -> Vec<f64> {
    let number = |group: &str| {
        let (label, _) = group.split_once("</text>")?;
        let label = label.rsplit('>').next()?.trim_start_matches("≥ ");
        label.split(' ').next()?.parse().ok()
    };
    let groups = html.split("<g class=\"dimension").skip(1);
    groups.map(|group| number(group).unwrap()).collect()
}

#[test]
fn a_run_that_passes_shows_a_piece_with_what_was_measured() {
    let folder = Folder::new();
    let sheet = Sheet::with((220.0, 110.0), NUMBER, |symbol| {
        symbol.centre = (150.0, 60.0);
        symbol.height = 8.0;
    });
    let length = sheet.symbols[0].length();
    let job = VerifyJob::new([folder.pdf("run.pdf", &[sheet])]);

    let whole = html(&folder, job.clone().envelope(true));
    let drawn = dimensions(&whole);
    let due = [length, 8.0, 10.0, 10.0, 5.0, 5.0, 46.0, 70.0 - length / 2.0];
    assert_eq!(drawn.len(), due.len());
    for (drawn, due) in drawn.into_iter().zip(due) {
        assert!((drawn - due).abs() < 0.05, "{drawn} is not {due}");
    }
    for part in [
        "<b>Passed</b>",
        "run.pdf",
        "Signature",
        "franking zone<td>yes",
    ] {
        assert!(whole.contains(part), "{part}");
    }

    let unplaced = html(&folder, job);
    assert_eq!(dimensions(&unplaced).len(), 6);
    assert!(unplaced.contains("franking zone<td><b>no</b>"));
}

#[test]
fn the_report_of_a_log_lists_the_missing_and_claims_no_measure() {
    let manifest = format!(
        "position,seq,number,reference,file,page\n\
         1,1,{NUMBER},,a.pdf,1\n2,2,10123450000002,,a.pdf,2\n"
    );
    let job = VerifyJob::from_inputs([Input::bytes("scans.txt", TEXT)]);
    let page = html(
        &Folder::new(),
        job.against(Input::bytes("<m>.csv", manifest)),
    );

    for part in [
        "<b>Failed</b>",
        "<li>JJBEA10123450000002",
        "address<td><b>no</b>",
    ] {
        assert!(page.contains(part), "{part}");
    }
    assert!(!page.contains("<m>"));
}
