//! `mailid optiaddress` and `mailid mailing`.

use crate::number::{attribute, list};
use crate::support::{Shop, plain_request};

const IDS: &str = "--customer-id 4242 --account-id 777";

/// Writes the check of `file` as check.xml, and its response with these replies as rs.txt.
pub fn answer(shop: &Shop, file: &str, status: u32, replies: &str) {
    shop.run(&format!("optiaddress {file} -o check.xml {IDS}"))
        .exits(0);
    let [file, name] =
        ["customerFileRef", "mailingRef"].map(|key| attribute(shop, "check.xml", key).concat());
    let head = "Context|MailingResponse|M037_MID|MID|4242|0200\nHeader|4242";
    shop.write(
        "rs.txt",
        format!("{head}\nRequestProps|x|{file}\nMailingCheck|1|{name}\nStatus|{status}\n{replies}"),
    );
}

pub fn correction(seq: u32, code: u8, text: &str) -> String {
    format!(
        "Reply|1\nLocation|Item|{seq}\nMessage|7001|WARN\nMessageContent|compCode|{code}\nMessageContent|compCorrection|{text}\n"
    )
}

/// The review's rows without their first and last cell.
fn review(shop: &Shop, file: &str) -> Vec<String> {
    let inner = |row: &str| {
        row.split_once(',')
            .unwrap()
            .1
            .split(",\"")
            .next()
            .unwrap()
            .to_owned()
    };
    shop.text(file).lines().skip(1).map(inner).collect()
}

#[test]
fn corrections_are_applied_by_seq_and_choices_are_left_to_a_person() {
    let shop = Shop::new();
    shop.write("list.csv", list("Mier", 3));
    let choices = "Reply|3\nLocation|Item|2\nMessage|MID-4020|ERROR\nAlternative|1\nComp|9|MEERSTRAAT\nComp|12|2\n\
        Item|2\nComp|9|Mier\nSuggestion|1|72\nComp|9|=MEIRE\n";
    answer(
        &shop,
        "list.csv",
        100,
        &(correction(3, 9, "MEIR") + &correction(3, 15, "2000") + choices),
    );
    for source in ["list.csv", "check.xml"] {
        shop.run(&format!("optiaddress rs.txt {source} -o fixed.csv"))
            .exits(0)
            .says(&["2 fields corrected, 1 piece"]);
        let rows = shop.text("fixed.csv");
        let cells = |row: &str| [9, 15].map(|at| row.split('|').nth(at).unwrap()).join(" ");
        assert!(
            rows.lines()
                .skip(1)
                .map(cells)
                .eq(["Mier 9000", "Mier 9000", "MEIR 2000"])
        );
        assert_eq!(
            review(&shop, "fixed.review.csv"),
            [
                "2,unresolved,MID-4020,,,,",
                "2,alternative,MID-4020,ADDRESS_LINE_1 / HOUSE_NUMBER,Mier / 2,MEERSTRAAT / 2,",
                "2,suggestion,MID-4020,ADDRESS_LINE_1,Mier,'=MEIRE,72",
                "3,corrected,MID-7001,ADDRESS_LINE_1,Mier,MEIR,",
                "3,corrected,MID-7001,POSTAL_CODE,9000,2000,",
            ]
        );
    }
    shop.run("optiaddress check.xml rs.txt -o fixed.xml")
        .exits(0);
    shop.run("number fixed.xml -o out.xml --barcode-id 12345 --delivery 2027-01-15")
        .exits(0);
    shop.run("print out.xml -o out.pdf")
        .exits(0)
        .says(&["3 pieces"]);
}

#[test]
fn a_correction_that_would_damage_the_address_is_only_listed() {
    let shop = Shop::new();
    shop.write("in.xml", plain_request(1));
    let unsafe_ones = [
        (92, "MEIR 1"),
        (16, "GAND"),
        (16, "GENT"),
        (12, ""),
        (15, "1234567890123"),
        (55, "X"),
    ];
    answer(
        &shop,
        "in.xml",
        100,
        &unsafe_ones
            .map(|(code, text)| correction(1, code, text))
            .concat(),
    );
    shop.run("optiaddress in.xml rs.txt -o fixed.xml --review r.csv")
        .exits(0)
        .says(&["0 fields", "--renumber"]);
    assert_eq!(
        review(&shop, "r.csv")
            .iter()
            .filter(|row| row.contains("not-applied"))
            .count(),
        6
    );
    assert_eq!(
        attribute(&shop, "fixed.xml", "value"),
        attribute(&shop, "in.xml", "value")
    );
    assert_eq!(attribute(&shop, "fixed.xml", "mailingRef"), ["SPRING"]);
}

#[test]
fn a_changed_list_a_rejection_and_overwriting_are_refused() {
    let shop = Shop::new();
    shop.write("list.csv", list("Mier", 2))
        .write("changed.csv", list("Dam", 2));
    answer(&shop, "list.csv", 100, &correction(1, 9, "MEIR"));
    shop.run("optiaddress changed.csv rs.txt -o fixed.csv")
        .exits(1)
        .says(&["response-mismatch"]);
    for flags in [
        "-o list.csv",
        "-o fixed.csv --review list.csv",
        "-o fixed.csv --review fixed.csv",
    ] {
        shop.run(&format!("optiaddress list.csv rs.txt {flags}"))
            .exits(2)
            .says(&["never overwritten"]);
    }
    answer(&shop, "list.csv", 999, "");
    shop.run("optiaddress list.csv rs.txt -o fixed.csv")
        .exits(1)
        .says(&["rejected"]);
    assert_eq!(
        shop.files(""),
        ["changed.csv", "check.xml", "list.csv", "rs.txt"]
    );
}

#[test]
fn a_mailing_is_deleted_or_reused_by_its_reference() {
    let shop = Shop::new();
    shop.run(&format!("mailing delete SPRING -o - --format txt {IDS}"))
        .exits(0)
        .says(&["\nMailingDelete|1|SPRING\n"]);
    let reuse = format!("mailing reuse SPRING --mailing-ref AGAIN --deposit-ref D2 {IDS}");
    shop.run(&format!("{reuse} -o -")).exits(0).says(&[
        r#"<MailingReuse seq="1" mailingRef="AGAIN" sourceMailingRef="SPRING" depositIdentifier="D2" depositIdentifierType="depositRef"/>"#,
    ]);
    shop.run(&format!("{reuse} -o out.txt"))
        .exits(1)
        .says(&["write XML"]);
}

#[test]
fn a_check_that_changed_after_it_was_sent_is_not_corrected() {
    let shop = Shop::new();
    shop.write("list.csv", list("Mier", 3));
    answer(&shop, "list.csv", 100, &correction(3, 9, "MEIR"));
    shop.write(
        "check.xml",
        shop.text("check.xml").replacen("Mier", "Dijk", 1),
    );
    shop.run("optiaddress rs.txt check.xml -o fixed.csv")
        .exits(1)
        .says(&["exactly as it was sent"]);
}

#[test]
fn a_correction_neither_loses_nor_doubles_a_number_nor_moves_half_an_address() {
    let parts = "Naam;Straat;Huisnummer;Postcode;Gemeente\nAn Maes";
    let whole = "Naam;Adres;Postcode;Gemeente\nAn Maes";
    let moved = correction(1, 9, "MEIR") + &correction(1, 15, "2000");

    for (header, address, replies) in [
        (parts, "Meir;12 bus 3;2000", correction(1, 12, "12")),
        (parts, "Meir;12/3;2000", correction(1, 13, "3")),
        (whole, "Mier 12 bus 3;2000", correction(1, 92, "MEIR 12")),
        (whole, "Meir 12 bus A;2000", correction(1, 92, "MEIR 12")),
        (whole, "Meir 1 bus 1;2000", correction(1, 92, "MEIR 1")),
        (
            whole,
            "Meir 12A bus 3;2000",
            correction(1, 92, "MEIR 12 BUS 3"),
        ),
        (parts, "Meir;12 A;2000", correction(1, 13, "A")),
        (whole, "Mier 12;2018", moved),
    ] {
        let shop = Shop::new();
        shop.write("list.csv", format!("{header};{address};Antwerpen\n"));
        answer(&shop, "list.csv", 100, &replies);
        shop.run("optiaddress rs.txt list.csv -o fixed.csv")
            .exits(0)
            .says(&["0 fields corrected, 1 piece"]);
    }
}

#[test]
fn a_correction_may_respell_move_or_change_a_number() {
    let parts = "Naam;Straat;Huisnummer;Postcode;Gemeente\nAn Maes";
    let whole = "Naam;Adres;Postcode;Gemeente\nAn Maes";

    for (header, address, replies) in [
        (parts, "Meir;12", correction(1, 12, "14")),
        (parts, "Meir 12;12", correction(1, 9, "MEIR")),
        (
            parts,
            "Meir;12/3",
            correction(1, 12, "12") + &correction(1, 13, "3"),
        ),
        (
            whole,
            "12a rue de la Paix",
            correction(1, 92, "RUE DE LA PAIX 12 A"),
        ),
        (whole, "Mier 12b3", correction(1, 92, "MEIR 12 BUS 3")),
        (whole, "Mier 12/3", correction(1, 92, "MEIR 12 BUS 3")),
    ] {
        let shop = Shop::new();
        shop.write("list.csv", format!("{header};{address};2000;Antwerpen\n"));
        answer(&shop, "list.csv", 100, &replies);
        shop.run("optiaddress rs.txt list.csv -o fixed.csv")
            .exits(0)
            .says(&["corrected, 0 pieces"]);
    }
}
