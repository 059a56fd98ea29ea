//! A mailing that is opened once, and then searched and proofed.

use mailid::{Code, Input, OpenMailing, OutputFormat, PrintJob, Printer, Template};

use crate::support::{address, job, number};

fn sample() -> PrintJob {
    PrintJob::new(["examples/request.xml", "examples/response.xml"])
}

fn found(mailing: &OpenMailing, text: &str) -> Vec<u64> {
    let pieces = mailing.find(text, 10).unwrap();
    pieces.iter().map(|piece| piece.position).collect()
}

fn width_of(png: &[u8]) -> u32 {
    u32::from_be_bytes(png[16..20].try_into().unwrap())
}

#[test]
fn pieces_stand_in_the_order_that_bpost_gives() {
    let mailing = sample().open().unwrap();
    let expected = include_str!("../../examples/expected.tsv").lines();
    assert_eq!(mailing.pieces(), expected.clone().count() as u64);

    for (row, position) in expected.zip(1..) {
        let piece = mailing.piece(position).unwrap();
        let barcode = piece.number.unwrap().barcode_text();
        let mut cells = vec![piece.seq.to_string(), barcode, piece.reference];
        cells.extend(piece.address);
        assert_eq!(cells.join("\t"), row);
    }
    assert!(mailing.piece(0).is_err() && mailing.piece(41).is_err());
}

#[test]
fn a_proof_has_the_bytes_of_a_run_of_that_piece() {
    let mailing = sample().open().unwrap();

    for (template, guides) in [("label-100x50", true), ("a4-labels-8", false)] {
        let job = sample()
            .template(Template::load(template).unwrap())
            .printer(Printer::load("inkjet-300").unwrap())
            .guides(guides);
        let proof = mailing.proofs(&job).unwrap().draw(7).unwrap();

        let mut printed = Vec::new();
        let run = job.pieces("7".parse().unwrap());
        run.print_to(&mut printed, OutputFormat::Png).unwrap();
        assert!(proof.png == Some(printed), "{template}");
    }
}

#[test]
fn a_proof_for_a_screen_is_coarser() {
    let proofs = sample().open().unwrap().proofs(&sample()).unwrap();
    assert_eq!(proofs.template_name(), "c4");

    // 324 mm at 150 to the inch.
    let png = proofs.draw_for_screen(1, 150).unwrap().png.unwrap();
    assert_eq!(width_of(&png), 1913);
}

#[test]
fn a_piece_that_may_not_print_has_no_picture_and_spoils_no_other() {
    let job = job([
        address(1),
        address(2).street("W".repeat(40) + " " + &"W".repeat(40)),
    ]);
    let proofs = job.open().unwrap().proofs(&job).unwrap();

    assert!(proofs.draw_for_screen(1, 50).unwrap().png.is_some());
    let faulty = proofs.draw_for_screen(2, 50).unwrap();
    assert!(faulty.png.is_none() && faulty.findings.has_errors());
}

#[test]
fn a_search_ignores_capitals_accents_and_the_order_of_words() {
    let list = "name,street,postcode,city\n\
        An Maes,Meir 1,2000,Antwerpen\n\
        Zoé D'Hondt,Rue de la Montagne Sainte-Walburge 2,4000,Liège\n\
        Иван Maes,Meir 3,2000,Antwerpen";
    let mailing = PrintJob::new([Input::bytes("list.csv", list)]);
    let mailing = mailing.open().unwrap();

    assert_eq!(found(&mailing, "LIEGE dhondt"), [2]);
    assert_eq!(found(&mailing, "maes"), [1, 3]);
    assert_eq!(found(&mailing, "иван"), [3]);
    assert!(found(&mailing, "maes liège").is_empty());
    assert!(found(&mailing, " - ").is_empty());
    assert_eq!(mailing.longest_address().unwrap().unwrap().position, 2);
}

#[test]
fn a_search_goes_through_a_long_mailing_in_order() {
    let mailing = job((1..=9000).map(address)).open().unwrap();

    assert_eq!(found(&mailing, "maes"), Vec::from_iter(1..=10));
    assert_eq!(found(&mailing, "08765"), [8765]);
    assert_eq!(found(&mailing, &number(4097).barcode_text()), [4097]);
}

#[test]
fn a_scan_names_its_piece_or_its_fault() {
    let mailing = job((1..=3).map(address)).open().unwrap();

    for typed in ["]C0JJBEA10123450000002", "JJBEQ&à&é\"'(ààààààé"] {
        let scanned = mailing.scanned(typed).unwrap();
        assert_eq!(scanned.pieces[0].position, 2);
        assert!(!scanned.findings.has_errors());
    }
    for (typed, code) in [
        ("JJBEA10123450000004", Code::ForeignPiece),
        ("JJBEA101234", Code::Mid(3015)),
        ("NOREAD", Code::Mid(3015)),
    ] {
        let scanned = mailing.scanned(typed).unwrap();
        assert!(scanned.pieces.is_empty());
        assert_eq!(scanned.findings.iter().next().unwrap().typed_code(), code);
    }
}
