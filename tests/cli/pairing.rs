//! Files in which text or a number could end up on another piece, or on none.

use crate::paper::{column, fields, shop};
use crate::support::*;

const PRINT: &str = "-o out.zpl --printer plain.toml --manifest m.csv";

/// The text from the first `from` up to and with the first `to`.
fn part<'a>(text: &'a str, from: &str, to: &str) -> &'a str {
    &text[text.find(from).unwrap()..text.find(to).unwrap() + to.len()]
}

#[test]
fn a_piece_without_a_number_never_prints_blank() {
    let shop = shop();
    let items = [
        plain_item(1, true).replace(&number(1), "TBD"),
        plain_item(2, false),
    ];
    shop.write("q.xml", request(&items));
    shop.run(&format!("print q.xml {PRINT} --pieces 2"))
        .exits(1)
        .says(&["MID-3012", "item 2"]);
    shop.run(&format!("print q.xml {PRINT} --skip-invalid"))
        .exits(1);
    assert!(!shop.path("out.zpl").exists());
}

#[test]
fn text_outside_its_place_in_an_item_stops_the_run() {
    let shop = shop();
    let (request, name) = (plain_request(2), r#"<Comp code="2" value="Anna"/>"#);
    for (from, to, message) in [
        (
            "</Item>",
            r#"</Item><Comp code="6" value="Firm"/>"#,
            "stands outside",
        ),
        (name, r#"<Comp code="2">Anna</Comp>"#, "would be lost"),
        (name, r#"<Comp code="2" valeu="Anna"/>"#, "would be lost"),
    ] {
        shop.write("q.xml", request.replacen(from, to, 1));
        shop.run(&format!("print q.xml {PRINT}"))
            .exits(1)
            .says(&[message, "line 7"]);
    }
    // bpost's schema makes the value optional.
    shop.write(
        "q.xml",
        request.replace(name, r#"<Comp code="2"/><Comp code="3"> </Comp>"#),
    );
    shop.run(&format!("print q.xml {PRINT}")).exits(0);
}

#[test]
fn two_mailings_of_one_name_are_answered_by_the_seq_of_their_action() {
    let shop = shop();
    let (request, response) = (sequenced_request(1), sequenced_response(&[&[1]]));
    let [create, answer] =
        [&request, &response].map(|it| part(it, "<MailingCreate", "</MailingCreate>"));
    let second = |action: &str| action.replacen(r#"seq="1""#, r#"seq="2""#, 1);
    let other = second(answer).replace(&generated_number(1), &generated_number(2));
    shop.write(
        "q.xml",
        request.replace(create, &format!("{create}{}", second(create))),
    )
    .write(
        "r.xml",
        response.replace(answer, &format!("{other}{answer}")),
    );
    shop.run(&format!("print q.xml r.xml {PRINT}")).exits(0);
    let numbers = [1, 2].map(|seq| format!("JJBEA{}", generated_number(seq)));
    assert_eq!(column(&shop.text("m.csv"), "number"), numbers);
}

#[test]
fn a_mailing_that_its_request_deletes_again_is_not_printed() {
    let shop = shop();
    let delete = r#"</MailingCreate><MailingDelete seq="2" mailingRef="spring"/>"#;
    shop.write(
        "q.xml",
        plain_request(1).replace("</MailingCreate>", delete),
    );
    shop.run(&format!("print q.xml {PRINT}"))
        .exits(1)
        .says(&["deletes what it creates"]);
}

#[test]
fn a_response_that_contradicts_itself_stops_the_run() {
    let shop = shop();
    shop.write("q.xml", sequenced_request(2));
    let sound = sequenced_response(&[&[1, 2]]);
    let fatal = r#"</m:MailingCreate><Replies><Reply><Messages><Message code="MID-2040" severity="FATAL"/></Messages></Reply></Replies>"#;
    for (response, message) in [
        (
            sound.replace("</Header>", r#"</Header><Header customerId="4242"/>"#),
            "more than one",
        ),
        (
            sound.replace(
                "<Locations>",
                r#"<XPath>/Item[@seq="2"]</XPath><Locations>"#,
            ),
            "2 and 1",
        ),
        (
            sound
                .replace("<MailingCreate", "<m:MailingCreate")
                .replace("</MailingCreate>", fatal),
            "rejected the whole file",
        ),
    ] {
        shop.write("r.xml", response)
            .run(&format!("print q.xml r.xml {PRINT}"))
            .exits(1)
            .says(&[message]);
    }
}

#[test]
fn txt_columns_are_not_swapped_without_flags_to_confirm_it() {
    let shop = shop();
    let head = "Context|MailingResponse|M037_MID|MID|4242|0200\nHeader|4242\n\
                RequestProps|q.xml|SPRING2027\nMailingCreate|1|SPRING\nStatus|100\n";
    let rows =
        [(3, 1), (1, 2), (2, 3)].map(|(a, b)| format!("Item|{a}|G|9000-Reg-1|{a}|||||||{b}\n"));
    shop.write("q.xml", plain_request(3).replace("MID2", "MID2,RS3"))
        .write("r.txt", head.to_owned() + &rows.concat());
    shop.run(&format!("print q.xml r.txt {PRINT}"))
        .exits(1)
        .says(&["response-columns"]);
}

#[test]
fn an_aft_response_must_be_whole_and_agree_with_its_request() {
    let shop = shop();
    let table = |rows: &[(usize, &str)]| {
        let header = "SEQ|LAST_NAME|ADDRESS_LINE_1|POSTAL_CODE|CITY|MIDNUMBER|PRINTORDER\n";
        let row = |((id, order), seq): (&(usize, &str), usize)| {
            format!("{seq}|Maes|Dijk {seq}|9000|Gent|{}|{order}\n", number(*id))
        };
        header.to_owned() + &rows.iter().zip(1..).map(row).collect::<String>()
    };
    let print = |files: &str, rows: &[(usize, &str)]| {
        shop.write("r.csv", table(rows))
            .run(&format!("print {files} {PRINT}"))
    };
    print("r.csv", &[(1, "3"), (2, "1")])
        .exits(0)
        .says(&["print-order", "no row has 2"]);
    print("r.csv", &[(1, "2"), (2, "x")])
        .exits(1)
        .says(&["no whole number", "line 3"]);
    shop.write("q.csv", table(&[(1, ""), (2, "")]));
    print("q.csv r.csv", &[(1, "2"), (7, "1")])
        .exits(1)
        .says(&["another number", &number(7)]);
}

#[test]
fn a_foreign_address_keeps_its_country_and_gets_its_own_word_for_a_po_box() {
    let shop = shop();
    let abroad = |seq: usize, code, country| {
        let address = [
            (4, "Maes"),
            (14, "12"),
            (15, "1000"),
            (16, "Town"),
            (17, code),
            (18, country),
        ];
        item(
            &format!(r#"seq="{seq}" midNum="{}""#, number(seq)),
            &address,
        )
    };
    let items = [
        abroad(1, "NL", "Nederland"),
        abroad(2, "IE", "Ireland"),
        abroad(3, "BE", "France"),
    ];
    shop.write("q.xml", request(&items))
        .run(&format!("print q.xml {PRINT}"))
        .exits(0);
    let zpl = shop.text("out.zpl");
    let labels = fields(&zpl);
    assert_eq!(
        [labels[0][2], labels[1][2], labels[2][4]],
        ["Postbus 12", "PO Box 12", "France"]
    );
}

/// A request for one piece in each of these `places`, and a response with these `offices`.
fn exchange(places: &[&str], offices: &[&str]) -> (String, String) {
    let mut request = sequenced_request(places.len());
    for place in places {
        let (postcode, city) = place.split_once(' ').unwrap();
        request = request
            .replacen(r#"value="9000""#, &format!("value='{postcode}'"), 1)
            .replacen(r#"value="Gent""#, &format!("value='{city}'"), 1);
    }

    let seqs: Vec<usize> = (1..=places.len()).collect();
    let mut response = sequenced_response(&[&seqs]);
    for office in offices {
        response = response.replacen("9000-Reg-001", &format!("{}-Reg-002", &office[..4]), 1);
    }
    (request, response)
}

#[test]
fn a_response_for_the_same_addresses_in_another_order_stops_the_run() {
    let national = ["2000 Antwerpen", "4000 Liège", "8000 Brugge", "5000 Namur"];
    let local = [
        "8000 Brugge",
        "8400 Oostende",
        "8500 Kortrijk",
        "8900 Ieper",
    ];

    for places in [national, local] {
        let mut offices = places;
        offices.reverse();
        let (request, response) = exchange(&places, &offices);

        let shop = shop();
        shop.write("q.xml", request).write("r.xml", response);
        shop.run(&format!("print q.xml r.xml {PRINT}"))
            .exits(1)
            .says(&["far from its address", "item 1", &places[0][..4]]);
        shop.run(&format!("print q.xml r.xml {PRINT} --trust-response"))
            .exits(0)
            .says(&["warning[response-mismatch]"]);
        shop.run("check q.xml r.xml --trust-response")
            .exits(0)
            .says(&["--guides --trust-response"]);
    }
}

#[test]
fn an_office_may_serve_its_neighbours_and_a_town_across_a_border() {
    let neighbours = (
        ["1476 Genappe", "2018 Antwerpen", "1700 Dilbeek"],
        ["1470", "2000", "1080"],
    );
    let border = (["3290 Diest"; 3], ["3540"; 3]);

    for (places, offices) in [neighbours, border] {
        let (request, response) = exchange(&places, &offices);
        let shop = shop();
        shop.write("q.xml", request).write("r.xml", response);
        let run = shop.run(&format!("print q.xml r.xml {PRINT}")).exits(0);
        assert!(!run.stderr.contains("response-mismatch"), "{}", run.stderr);
    }
}

#[test]
fn references_that_have_lost_a_part_stop_the_run() {
    let response = sequenced_response(&[&[1, 2, 3]]).replace(r#"fieldToPrint1="Ga-M1-W1" "#, "");
    shop()
        .write("q.xml", sequenced_request(3))
        .write("r.xml", response)
        .run(&format!("print q.xml r.xml {PRINT}"))
        .exits(1)
        .says(&["lacks one of its three parts"]);
}

#[test]
fn a_response_that_names_an_earlier_request_is_doubted() {
    let name = |time| format!("MID_0200_4242_SPRING2027_270104{time}_0RQ.XML");
    let response = sequenced_response(&[&[1]]).replace("request.xml", &name("093000"));

    for (time, is_doubted) in [("093000", false), ("110000", true)] {
        let shop = shop();
        shop.write(&name(time), sequenced_request(1))
            .write("r.xml", &response);
        let run = shop.run(&format!("print {} r.xml {PRINT}", name(time)));
        assert_eq!(run.exits(0).stderr.contains("another time"), is_doubted);
    }
}
