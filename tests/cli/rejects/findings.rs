//! `--findings F.csv`, `--affected`, and what a stopped run says.

use super::{HEADER, ID, LIST, rows, shop_with};
use crate::support::{Shop, plain_request};

fn faulty_list(count: usize) -> String {
    let rows = (1..=count).map(|house| format!("{house};#N/A;Meir {house};2000;Antwerpen\n"));
    HEADER.to_owned() + &rows.collect::<String>()
}

#[test]
fn each_command_lists_every_place_though_it_stops() {
    let shop = shop_with(faulty_list(3000));
    let expected: Vec<String> = (2..=3001).map(|line| format!("B{line}")).collect();

    for command in [
        "check list.csv",
        "print list.csv -o out.pdf",
        &format!("number list.csv -o out.xlsx {ID}"),
    ] {
        shop.run(&format!("{command} --findings f.csv")).exits(1);

        let rows = rows(&shop.read("f.csv"), b',');
        assert_eq!(
            rows[0][..10].join(","),
            "severity,code,file,line,cell,item,value,limit,message,remedy"
        );
        let errors: Vec<_> = rows.iter().filter(|row| row[1] == "cell-error").collect();
        assert!(errors.iter().map(|row| &row[4]).eq(&expected), "{command}");
        assert_eq!(
            errors[0][..7],
            [
                "error",
                "cell-error",
                "list.csv",
                "2",
                "B2",
                "1",
                "\"#N/A\""
            ]
        );

        assert_eq!(shop.files(""), ["f.csv", "list.csv"]);
        std::fs::remove_file(shop.path("f.csv")).unwrap();
    }
}

#[test]
fn the_order_does_not_depend_on_the_threads() {
    let shop = shop_with(faulty_list(900) + &LIST[HEADER.len()..].repeat(300));
    shop.run("check list.csv --findings 1.csv --threads 1")
        .exits(1);
    shop.run("check list.csv --findings 5.csv --threads 5")
        .exits(1);
    assert!(shop.read("1.csv") == shop.read("5.csv"));
}

#[test]
fn a_file_that_cannot_be_read_still_has_its_findings() {
    let shop = shop_with("nothing to see");
    shop.run("print list.csv -o out.pdf --findings f.csv")
        .exits(1);
    assert_eq!(rows(&shop.read("f.csv"), b',')[1][1], "unknown-format");
}

#[test]
fn no_spreadsheet_finds_a_formula_among_the_findings() {
    let shop = Shop::new();
    let row = "1;\"x;=1+1,@SUM(1)\";Meir 1;2000;Antwerpen\n";
    shop.write("=list.csv", [HEADER, row, row].concat());
    shop.run("check =list.csv --findings f.csv").exits(0);

    let text = shop.text("f.csv");
    assert!(text.contains("'=list.csv") && text.contains("x;'=1+1,'@SUM(1)"));
    let mut cells = text.split([',', ';', '\n']);
    assert!(!cells.any(|cell| {
        cell.trim_start_matches('"')
            .starts_with(['=', '+', '-', '@'])
    }));
}

#[test]
fn no_report_replaces_an_input_or_an_output() {
    let shop = shop_with(LIST);

    for command in [
        "check list.csv --findings list.csv",
        "check list.csv --findings ./list.csv",
        "print list.csv -o out.pdf --manifest m.csv --findings m.csv",
        "number list.csv -o up.csv --findings list.csv",
        "number list.csv -o up.csv --findings up.csv",
        "number list.csv -o up.csv --skip-invalid --rejects list.csv",
        "number list.csv -o up.xlsx --skip-invalid --findings up.rejects.xlsx",
    ] {
        shop.run(command).exits(2).says(&["choose another name"]);
    }
    shop.run("check list.csv --findings f.xls")
        .exits(2)
        .says(&[".csv or .xlsx"]);

    assert_eq!(shop.text("list.csv"), LIST);
    assert_eq!(shop.files(""), ["list.csv"]);
}

#[test]
fn a_run_that_rows_stop_names_the_way_on() {
    let shop = shop_with(LIST);
    for command in [
        "check list.csv",
        &format!("number list.csv -o up.xlsx {ID}"),
    ] {
        shop.run(command)
            .exits(1)
            .says(&["give --findings", "give --skip-invalid"]);
    }

    // Skipping rows would not give this list its numbers.
    let run = shop.run("print list.csv -o out.pdf").exits(1);
    assert!(run.stderr.contains("--findings") && !run.stderr.contains("--skip-invalid"));
}

#[test]
fn the_affected_list_is_written_also_when_it_is_empty() {
    let shop = Shop::new();
    shop.write("request.xml", plain_request(2))
        .write("broken.xml", "<Mailing");

    for (file, code) in [("request.xml", 0), ("broken.xml", 1)] {
        shop.write("a.csv", "of an earlier run");
        shop.run(&format!("check {file} --affected a.csv"))
            .exits(code);
        assert_eq!(
            shop.text("a.csv"),
            "mailing,seq,code,severity,meaning,detail,address\n"
        );
    }
}
