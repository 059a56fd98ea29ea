//! Reviewing a list: its columns, its faulty rows, and the list with its corrections.

use std::io::ErrorKind;

use mailid::{
    Cancel, Corrections, Error, Input, InputKind, Language, ListColumn, PrintJob, Review, Severity,
    TableOptions,
};

const LIST: &str = "\
Klant;Naam;Straat;Nr;Bus;Postcode;Gemeente;Opmerking
007;An Maes;Meir;1;001;2000;Antwerpen;=1+1
008;Jo Claes;Meir;01-Mar;;2000;Antwerpen;\"a;b\"
009;Els Wouters;Veldstraat;3;;#N/A;Gent;
010;Zoé Léonard;Rue Haute;4;;10;Bruxelles;@home
";

fn review_of(list: impl Into<Input>, table: TableOptions) -> Review {
    PrintJob::new([list.into()]).table(table).review().unwrap()
}

fn review(text: &str, table: TableOptions) -> Review {
    review_of(Input::bytes("list.csv", text), table)
}

fn fields(review: &Review) -> Vec<&str> {
    let columns = review.columns().iter();
    columns
        .map(|column| column.field.as_deref().unwrap_or("-"))
        .collect()
}

fn corrected() -> TableOptions {
    let mut corrections = Corrections::new();
    corrections.set_cell(3, 3, "1/3");
    corrections.leave_out(4);
    TableOptions::new().corrections(corrections)
}

#[test]
fn each_column_has_its_samples_and_its_field() {
    let review = review(LIST, TableOptions::new());
    assert_eq!(review.kind(), InputKind::TextTable);

    let postcode = &review.columns()[5];
    assert_eq!((&*postcode.letters, &*postcode.header), ("F", "Postcode"));
    assert_eq!(postcode.samples, ["2000", "#N/A", "10"]);
    assert_eq!(
        fields(&review)[3..],
        ["HOUSE_NUMBER", "BOX_NUMBER", "POSTAL_CODE", "CITY", "-"]
    );
}

#[test]
fn columns_are_there_when_a_doubt_stops_the_reading() {
    let list = "name,street,postcode,postcode,city\nAn Maes,Meir 1,2000,9000,Antwerpen\n";
    let doubted = review(list, TableOptions::new());
    assert!(doubted.other_findings().has_errors());
    assert!(doubted.faulty_lines().is_empty());

    let columns = doubted.columns();
    let doubts: Vec<bool> = columns.iter().map(|column| column.is_doubted).collect();
    assert_eq!(doubts, [false, false, true, true, false]);

    let table = TableOptions::new().column("POSTAL_CODE", &columns[3].name);
    let settled = review(list, table);
    assert_eq!(settled.report().first_addresses()[0][2], "9000 Antwerpen");
}

#[test]
fn every_offered_field_can_be_chosen() {
    for field in ListColumn::fields() {
        let review = review(LIST, TableOptions::new().column(&field, "Opmerking"));
        assert_eq!(review.columns().len(), 8, "{field}");
    }
}

#[test]
fn faulty_rows_come_with_their_cells_and_faults() {
    let review = review(LIST, TableOptions::new());
    let (error, warning) = (Severity::Error, Severity::Warning);
    assert_eq!(
        review.faulty_lines(),
        [(3, error), (4, error), (5, warning)]
    );
    assert!(!review.other_findings().has_errors());

    let rows = review.rows(&[5, 3, 99], Language::En).unwrap();
    assert_eq!(rows.len(), 2);
    assert_eq!(rows[0].cells[7], "a;b");
    let fault = &rows[0].faults[0];
    assert_eq!((&*fault.code, fault.column), ("cell-date", Some(3)));
    assert_eq!(rows[1].faults[0].column, Some(5));
}

#[test]
fn a_row_that_is_left_out_can_still_be_seen() {
    let review = review(LIST, corrected());
    assert_eq!(review.report().pieces(), 3);
    assert_eq!(review.faulty_lines(), [(5, Severity::Warning)]);
    assert_eq!(
        review.rows(&[4], Language::En).unwrap()[0].cells[1],
        "Els Wouters"
    );
}

#[test]
fn the_written_list_reads_the_same_and_loses_nothing_else() {
    let folder = tempfile::tempdir().unwrap();
    let first = review(LIST, corrected());

    let has_workbooks = cfg!(feature = "workbooks");
    for name in ["list.csv", "list.xlsx"][..1 + usize::from(has_workbooks)].iter() {
        let path = folder.path().join(name);
        first.write_list(&path, Language::En).unwrap();

        let again = review_of(&path, TableOptions::new());
        assert_eq!(again.report().pieces(), 3);
        assert_eq!(
            again.report().first_addresses(),
            first.report().first_addresses()
        );

        let rows = again.rows(&[2, 3, 4], Language::En).unwrap();
        let cells: Vec<String> = rows.iter().map(|row| row.cells[..8].join("|")).collect();
        let expected = [
            "007|An Maes|Meir|1|001|2000|Antwerpen|=1+1",
            "008|Jo Claes|Meir|1/3||2000|Antwerpen|a;b",
            "010|Zoé Léonard|Rue Haute|4||10|Bruxelles|@home",
        ];
        assert_eq!(cells, expected, "{name}");
    }

    let text = std::fs::read_to_string(folder.path().join("list.csv")).unwrap();
    assert!(text.contains(";'=1+1;"), "{text}");
}

#[test]
fn corrections_reach_rows_far_down_and_a_caller_can_stop_the_reading() {
    let rows = (2..=2500).map(|line| format!("Klant {line},Meir {line},2000,Antwerpen\n"));
    let list = "name,street,postcode,city\n".to_owned() + &rows.collect::<String>();

    let mut corrections = Corrections::new();
    corrections.leave_out(2000);
    corrections.set_cell(2400, 2, "#N/A");
    let review = review(&list, TableOptions::new().corrections(corrections));
    assert_eq!(review.report().pieces(), 2498);
    assert_eq!(review.faulty_lines(), [(2400, Severity::Error)]);

    let cancel = Cancel::new();
    let switch = cancel.clone();
    let table = TableOptions::new().progress(move |rows| {
        assert_eq!(rows, 1000);
        switch.cancel();
    });
    let job = PrintJob::new([Input::bytes("list.csv", list)]).table(table);
    let Err(Error::Io { source, .. }) = cancel.during(|| job.review()) else {
        panic!("the reading went on");
    };
    assert_eq!(source.kind(), ErrorKind::Interrupted);
}

#[test]
fn a_request_with_its_response_has_no_columns() {
    let job = PrintJob::new(["examples/request.xml", "examples/response.xml"]);
    let review = job.review().unwrap();

    assert_eq!(review.kind(), InputKind::Request);
    assert!(review.has_response() && review.columns().is_empty());
    assert!(matches!(
        review.write_list("list.csv", Language::En),
        Err(Error::Usage(_))
    ));
}
