//! Where a hint would be in the way, or would lead to a wrong piece.

use super::{hints, paste, sample};

#[test]
fn none_after_a_failure_or_beside_data() {
    let shop = sample();

    for (arguments, code) in [
        ("check faulty-list.csv", 1),
        ("number faulty-list.csv -o n.xlsx --skip-invalid", 1),
        ("print request.xml -o out.pdf", 1),
        ("check list.csv --json", 0),
        ("number list.csv -o - --format csv", 0),
        ("print request.xml response.xml -o - --format pdf", 0),
        ("calibrate -o - --format pdf", 0),
        ("templates dl", 0),
        ("print request.xml response.xml -o proof.png --pieces 7", 0),
        ("check list.csv --letters invoices.pdf", 1),
    ] {
        let run = shop.run(arguments).exits(code);
        assert!(
            !run.stderr.contains("next, "),
            "{arguments}: {}",
            run.stderr
        );
    }

    shop.run("print request.xml response.xml -o out.pdf --pieces 1 --manifest m.csv");
    assert_eq!(
        shop.run("verify out.pdf --against m.csv --json")
            .exits(0)
            .stderr,
        ""
    );
}

#[test]
fn none_for_a_list_that_cannot_be_read_again() {
    let shop = sample();
    assert!(hints(&paste(&shop, "mailid check - < list.csv")).is_empty());
}

#[test]
fn what_needs_its_response_is_not_sent_to_print() {
    let shop = sample();
    let dated = "--date 2027-01-15";

    for arguments in [
        "list.csv -o a.xlsx --round-sequence --mailing-ref A".into(),
        "list.csv -o b.xlsx --gen-mid".into(),
        format!("list.csv -o c.xml --round-sequence --mailing-ref C {dated}"),
        // These two ask for Round & Sequence by themselves.
        "c.xml -o d.txt".into(),
        "c.xml -o e.xlsx".into(),
    ] {
        let run = shop.run(&format!("number {arguments}")).exits(0);
        let run = run.says(&["with bpost's response, and not without"]);
        assert!(hints(&run).is_empty(), "{}", run.stderr);
    }
    assert!(hints(&shop.run("check c.xml").exits(0)).is_empty());

    shop.run(&format!("number list.csv -o f.xml --mailing-ref F {dated}"));
    shop.run("number f.xml -o g.txt")
        .says(&["mailid print g.txt"]);
}

#[test]
fn a_template_for_letters_is_not_sent_to_print_without_them() {
    let shop = sample();

    let run = shop.run("number list.csv -o n.xlsx -t a4-window-right-cover");
    assert!(hints(&run.exits(0)).is_empty());
    let run = shop.run("print n.xlsx -o proof.png -t a4-window-right-cover");
    assert!(hints(&run.exits(0)).is_empty());
}
